//! Where a graph is written.

mod file;
mod folder;
mod neo4j;

use std::fmt::Display;
use std::path::Path;

use kushi_bolt::Uri;
use kushi_formats::{Format, Sink};

pub use self::neo4j::open as database_sink;
use crate::failure::{Failure, Outcome};
use crate::login;

/// The `--to` option.
#[derive(clap::Args)]
pub struct TargetOption {
    /// A .jsonl, .graphml, .cypher or .zip file, a folder for neo4j-admin CSV, or a bolt:// or
    /// neo4j:// URI
    #[arg(long, value_name = "TARGET")]
    to: String,
}

enum Kind {
    Database,
    File(Format),
    Folder,
}

impl TargetOption {
    /// Fails if the option names no kind of target, before any work is done.
    pub fn validate(&self) -> Outcome {
        self.kind().map(drop)
    }

    /// A sink that leaves files as they were until it is finished. `source` is the same whenever
    /// the same graph is written, so that a run finds what a killed one left in a database.
    pub fn open(&self, source: &str) -> Outcome<Box<dyn Sink>> {
        let path = self.path();
        match self.kind()? {
            Kind::File(format) => file::open(path, format),
            Kind::Database => database_sink(login::connect(&self.to)?, source),
            Kind::Folder => folder::open(path),
        }
        .map_err(|error| self.failure(error))
    }

    /// The option as it was given. `-` is standard output.
    pub fn path(&self) -> &Path {
        Path::new(&self.to)
    }

    /// The failure for an error of the sink.
    pub fn failure(&self, error: impl Display) -> Failure {
        Failure::job(format!("cannot write to {}: {error}", self.to))
    }

    fn kind(&self) -> Outcome<Kind> {
        if super::is_uri(&self.to) {
            return self
                .to
                .parse::<Uri>()
                .map(|_| Kind::Database)
                .map_err(Failure::job);
        }
        let path = self.path();
        let extension = path.extension().map(|it| it.to_string_lossy());
        let is_folder = path.is_dir() || self.to.ends_with(std::path::is_separator);
        match extension.filter(|_| !is_folder) {
            None if self.to == "-" => Ok(Kind::File(Format::JsonLines)),
            None => Ok(Kind::Folder),
            Some(extension) => Format::from_extension(&extension)
                .map(Kind::File)
                .ok_or_else(|| {
                    let known = Format::ALL.map(Format::extension).join(", .");
                    self.failure(format_args!(
                        "Kushi writes no .{extension} file\nhint: use .{known}, or a folder for CSV"
                    ))
                }),
        }
    }
}
