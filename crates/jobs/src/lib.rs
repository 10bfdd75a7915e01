//! What the page asks of the Web Worker that holds the graph, and the answers.
//!
//! The page links only the types. Nothing here knows of a browser, so the jobs are tested natively.

pub mod aggregate;
pub mod files;
pub mod rules;
pub mod sql;

mod inspect;
mod job;
mod model;
mod overview;
mod rows;
mod subgraph;
#[cfg(test)]
mod test_page;

use kushi_graph::Graph;

pub use inspect::{Details, Inspect};
pub use job::{Host, Job, Outcome, cancelled, mismatch, run_json};
pub use model::{Check, Infer, ListViolations, ZipSchemas};
pub use overview::{Overview, Tally};
pub use rows::{Cell, PAGE_ROWS, Page, Row, Rows, Scope};
pub use subgraph::Subgraph;

/// A job as [`run_json`] runs it.
type Runner = fn(&str, &mut Graph, &mut dyn Host) -> Outcome<String>;

/// Runs the job that `name` and `json` describe.
pub fn dispatch(name: &str, json: &str, graph: &mut Graph, host: &mut dyn Host) -> Outcome<String> {
    let run: Runner = match name {
        Inspect::NAME => run_json::<Inspect>,
        Check::NAME => run_json::<Check>,
        Infer::NAME => run_json::<Infer>,
        ListViolations::NAME => run_json::<ListViolations>,
        ZipSchemas::NAME => run_json::<ZipSchemas>,
        Rows::NAME => run_json::<Rows>,
        _ => [aggregate::runner, files::runner, rules::runner]
            .iter()
            .find_map(|runner| runner(name))
            .ok_or_else(mismatch)?,
    };
    run(json, graph, host)
}
