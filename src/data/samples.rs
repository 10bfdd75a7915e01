//! The graphs that come with the app.

use kushi_jobs::Outcome;
use web_sys::File;

use crate::browser::fetch_file;

/// A graph in `examples/graphs`.
#[derive(Clone, Copy)]
pub struct Sample {
    pub name: &'static str,
    pub about: &'static str,
    files: &'static [&'static str],
}

/// The first is what a new user finds.
pub const SAMPLES: &[Sample] = &[
    Sample {
        name: "Films",
        about: "Made-up films, people and studios, with a few faults",
        files: &["films.nodes.csv", "films.edges.csv"],
    },
    Sample {
        name: "Library",
        about: "Fits the Library model, but for four of its rules",
        files: &["library.cypher"],
    },
];

impl Sample {
    pub async fn fetch(self) -> Outcome<Vec<File>> {
        let mut files = Vec::new();
        for name in self.files {
            let file = fetch_file(&format!("graphs/{name}")).await;
            files.push(
                file.ok_or_else(|| format!("The sample's file {name} could not be fetched."))?,
            );
        }
        Ok(files)
    }
}
