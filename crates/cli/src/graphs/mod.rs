//! The `GRAPH` and the `TARGET` of a command.

mod database;
mod files;
mod target;

use kushi_formats::{GraphSink, Sink, Written, write_graph};
use kushi_graph::Graph;

pub use self::database::copy as copy_database;
pub use self::target::{TargetOption, database_sink};
use crate::failure::{Failure, Outcome};
use crate::login;
use crate::timings::Timings;

/// The `--graph` option.
#[derive(clap::Args)]
pub struct GraphOption {
    /// Graph files, folders or zips that make one graph, or a bolt:// or neo4j:// URI
    #[arg(long = "graph", value_name = "GRAPH", required = true, num_args = 1..)]
    sources: Vec<String>,
}

impl GraphOption {
    /// The URI, if the graph is in a database and not in files.
    pub fn uri(&self) -> Outcome<Option<&str>> {
        match &self.sources[..] {
            [only] => Ok(Some(only.as_str()).filter(|it| is_uri(it))),
            several if several.iter().any(|it| is_uri(it)) => Err(Failure::job(
                "--graph takes one database, or any number of files, but not both",
            )),
            _ => Ok(None),
        }
    }

    /// Reads the files or copies the database, as the `load` phase, and reports the warnings.
    pub fn load(&self, timings: &Timings) -> Outcome<Graph> {
        let Some(uri) = self.uri()? else {
            return timings.time("load", || files::load(&self.sources));
        };
        let connection = login::connect(uri)?;
        timings.time("load", || {
            let mut sink = GraphSink::default();
            copy_database(&connection, &mut sink).map(|()| sink.into_graph())
        })
    }

    /// Writes the graph to a target. A database is streamed, so it need not fit in memory.
    pub fn copy_to(&self, target: &TargetOption, timings: &Timings) -> Outcome<Written> {
        let Some(uri) = self.uri()? else {
            target.validate()?;
            let graph = self.load(timings)?;
            let sink = target.open(&files::identity(&self.sources))?;
            let go_on = |_, _| std::ops::ControlFlow::Continue(());
            return (timings.time("run", || write_graph(&graph, sink, go_on)))
                .map_err(|error| target.failure(error));
        };
        let connection = login::connect(uri)?;
        let identity = format!("{} {}", connection.uri(), connection.database());
        let mut sink: Box<dyn Sink> = target.open(&identity)?;
        timings.time("run", || {
            copy_database(&connection, &mut *sink)?;
            sink.finish().map_err(|error| target.failure(error))
        })
    }
}

fn is_uri(text: &str) -> bool {
    text.contains("://")
}
