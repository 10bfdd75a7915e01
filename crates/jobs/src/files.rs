//! Loading a graph from files, and writing it to one.

use std::cell::{Cell, RefCell};
use std::io::{self, Cursor, Write};
use std::ops::ControlFlow;

pub use kushi_formats::{ColumnGuess, EXTENSIONS, EndGuess, Format, Guess, Message, Role};
use kushi_formats::{Loader, is_graph_file, write_graph};
use kushi_graph::Graph;
use kushi_protocol::Progress;
use serde::{Deserialize, Serialize};

use crate::{Host, Job, Outcome, Overview, Runner, cancelled, run_json};

/// How many bytes of files, packed or unpacked, a browser tab is given at most.
pub const MAX_BYTES: u64 = 500_000_000;

/// Replaces the graph with the one in the host's files. After a failure the old one stays.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Load {
    /// The user's corrections of the guesses of an earlier load of the same files.
    pub overrides: Vec<Guess>,
}

/// What [`Load`] found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loaded {
    /// What the graph holds.
    pub overview: Overview,
    /// What was read in a way that the user may not expect.
    pub warnings: Vec<Message>,
    /// How each plain CSV file was read.
    pub guesses: Vec<Guess>,
}

/// Writes the graph, as the file that is attached to the answer.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Export {
    /// The file's format.
    pub format: Format,
}

/// What [`Export`] has to say.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exported {
    /// What the format cannot hold, and what the file has instead.
    pub warnings: Vec<String>,
}

/// The job of this name, if it is one of this module's.
pub(crate) fn runner(name: &str) -> Option<Runner> {
    match name {
        Load::NAME => Some(run_json::<Load>),
        Export::NAME => Some(run_json::<Export>),
        _ => None,
    }
}

impl Job for Load {
    const NAME: &'static str = "load";
    type State = Graph;
    type Answer = Loaded;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Loaded> {
        let files = host.files();
        // A folder brings its other files along, but one that was picked alone is meant.
        let known = |name: &str| is_graph_file(name.trim_end_matches(".gz"));
        let any_known = files.iter().any(|(name, _)| known(name));
        let wanted = |name: &str| !any_known || known(name);
        let size: u64 = files.iter().filter(|it| wanted(&it.0)).map(|it| it.1).sum();
        if size > MAX_BYTES {
            return Err(format!(
                "These files have {} MB, and the limit in the browser is {} MB. \
                 The kushi command reads larger ones.",
                size.div_ceil(1_000_000),
                MAX_BYTES / 1_000_000
            ));
        }
        let host = Watched::new(host);
        let loader = Loader::new(|at| {
            host.progress(&|| Progress::counted(format!("Reading {}", at.file), at.done, at.total))
        });
        let mut loader = loader
            .with_overrides(self.overrides)
            .with_unpacked_limit(MAX_BYTES);
        for (index, (name, _)) in files.iter().enumerate() {
            if wanted(name) {
                let bytes = host.host.borrow_mut().read(index)?;
                loader
                    .read(name, bytes)
                    .map_err(|error| host.explain(error))?;
            } else {
                loader.skip(name);
            }
        }
        let loaded = loader.finish().map_err(|error| host.explain(error))?;
        *graph = loaded.graph;
        Ok(Loaded {
            overview: Overview::of(graph),
            warnings: loaded.warnings,
            guesses: loaded.guesses,
        })
    }
}

impl Job for Export {
    const NAME: &'static str = "export";
    type State = Graph;
    type Answer = Exported;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Exported> {
        let host = Watched::new(host);
        let mut attachment = &host;
        let sink = self
            .format
            .sink(&mut attachment, Box::new(Cursor::new(Vec::new())));
        let watch = |done, total| host.progress(&|| Progress::counted("Writing", done, total));
        let written = write_graph(graph, sink, watch).map_err(|error| host.explain(error))?;
        Ok(Exported {
            warnings: written.warnings,
        })
    }
}

/// A host that a job shares with its callbacks, and that remembers a cancellation.
struct Watched<'h> {
    host: RefCell<&'h mut dyn Host>,
    cancelled: Cell<bool>,
}

impl<'h> Watched<'h> {
    fn new(host: &'h mut dyn Host) -> Self {
        Self {
            host: RefCell::new(host),
            cancelled: Cell::new(false),
        }
    }

    fn progress(&self, progress: &dyn Fn() -> Progress) -> ControlFlow<()> {
        let flow = self.host.borrow_mut().progress(progress);
        self.cancelled.set(flow.is_break());
        flow
    }

    fn explain(&self, error: impl ToString) -> String {
        if self.cancelled.get() {
            cancelled()
        } else {
            error.to_string()
        }
    }
}

impl Write for &Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.host.borrow_mut().attach(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_page::Page;

    fn page(name: &'static str, bytes: impl Into<Vec<u8>>) -> Page {
        Page {
            files: vec![(name, bytes.into())],
            ..Page::default()
        }
    }

    #[test]
    fn an_export_loads_again() -> Outcome<()> {
        let (mut graph, mut copy) = (Graph::default(), Graph::default());
        let mut host = page("knows.csv", "from,to\na,b\n");
        let loaded = Load::default().run(&mut graph, &mut host)?;
        assert_eq!((loaded.overview.nodes, loaded.guesses.len()), (2, 1));
        Export {
            format: Format::CsvZip,
        }
        .run(&mut graph, &mut host)?;
        Load::default().run(&mut copy, &mut page("g.zip", host.attached))?;
        assert_eq!(graph.difference(&copy), None);
        Ok(())
    }

    #[test]
    fn a_load_that_fails_keeps_the_graph() -> Outcome<()> {
        let (mut graph, table) = (Graph::default(), || page("A.csv", "id\n1\n2\n"));
        Load::default().run(&mut graph, &mut page("A.csv", "id\n1\n"))?;
        for (mut host, reason) in [
            (
                Page {
                    cancels: true,
                    ..table()
                },
                "Cancelled.",
            ),
            (
                Page {
                    claimed_size: MAX_BYTES + 1,
                    ..table()
                },
                "These files have 501 MB",
            ),
            (page("A.csv", "id\n1\n1\n"), "A.csv:3: "),
        ] {
            let outcome = Load::default().run(&mut graph, &mut host);
            assert!(outcome.is_err_and(|it| it.starts_with(reason)), "{reason}");
            assert_eq!(graph.node_count(), 1);
        }
        Ok(())
    }
}
