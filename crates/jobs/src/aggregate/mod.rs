//! Aggregating the graph, and what the viewer offers to do next.

mod catalogue;
mod choices;
mod edit;
mod packed;
mod steps;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use kushi_aggregate::{AggregateError, Aggregation, Memo, Stage, aggregate, export};
use kushi_graph::Graph;
use kushi_protocol::Progress;
use kushi_query::{OpenedGroup, Query};
use serde::{Deserialize, Serialize};

use crate::files::{self, Exported, Format};
use crate::{Host, Job, Outcome, Runner, cancelled, run_json};
pub use catalogue::{Catalogue, Survey};
pub use choices::{Choice, Clause, Term};
pub use edit::Edit;
pub use packed::PackedAnswer;
pub use steps::{Step, Trail, drill_downs, drill_into, roll_ups, steps_on};

/// How many facts of an opened group are shown.
const OPENED_FACTS: usize = 24;

thread_local! {
    /// Outlives a job, so that a roll-up does not compute betweenness again. It holds the fact
    /// graph that its scores belong to, so another graph cannot make it wrong.
    static MEMO: RefCell<Memo> = RefCell::default();
}

/// Answers a query.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Aggregate(pub Query);

/// Fetches some data nodes of one group of a query's answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Open {
    /// The query.
    pub query: Query,
    /// The group's index.
    pub group: usize,
}

/// Writes a query's answer, as the file that is attached.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExportAnswer {
    /// The query.
    pub query: Query,
    /// What to write.
    pub form: Form,
}

/// A way to write an answer.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Form {
    /// A row for each group and each link.
    Csv,
    /// As `kushi aggregate --format json` does.
    Json,
    /// A node for each group and an edge for each link.
    Graph(Format),
}

/// The job of this name, if it is one of this module's.
pub(crate) fn runner(name: &str) -> Option<Runner> {
    match name {
        Survey::NAME => Some(run_json::<Survey>),
        Aggregate::NAME => Some(run_json::<Aggregate>),
        Open::NAME => Some(run_json::<Open>),
        ExportAnswer::NAME => Some(run_json::<ExportAnswer>),
        _ => None,
    }
}

impl Job for Aggregate {
    const NAME: &'static str = "aggregate";
    type State = Graph;
    type Answer = PackedAnswer;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<PackedAnswer> {
        Ok(answered(graph, &self.0, host)?.answer.into())
    }
}

impl Job for Open {
    const NAME: &'static str = "open-group";
    type State = Graph;
    type Answer = OpenedGroup;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<OpenedGroup> {
        Ok(answered(graph, &self.query, host)?.open(graph, self.group, OPENED_FACTS))
    }
}

impl Job for ExportAnswer {
    const NAME: &'static str = "export-answer";
    type State = Graph;
    type Answer = Exported;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Exported> {
        let answer = answered(graph, &self.query, host)?.answer;
        let text = match self.form {
            Form::Csv => export::csv(&answer),
            Form::Json => export::json(&answer),
            Form::Graph(format) => {
                return files::Export { format }.run(&mut export::graph(&answer), host);
            }
        };
        host.attach(text.as_bytes());
        Ok(Exported::default())
    }
}

impl Form {
    /// The extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Graph(format) => format.extension(),
        }
    }
}

fn answered(graph: &Graph, query: &Query, host: &mut dyn Host) -> Outcome<Aggregation> {
    let mut report = |stage: Stage, share: f64| {
        host.progress(&|| Progress::counted(stage.to_string(), (share * 1e3) as usize, 1_000))
    };
    let outcome = MEMO.with_borrow_mut(|memo| aggregate(graph, query, memo, &mut report));
    outcome.map_err(|error| match error {
        AggregateError::Cancelled => cancelled(),
        error => format!("The query has no answer: {error}."),
    })
}
