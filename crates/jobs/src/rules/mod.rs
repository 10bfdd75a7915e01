//! Checking graph dependencies.

mod exhibit;
#[cfg(test)]
mod tests;

use kushi_builder::Lexicon;
use kushi_check::dependency::{self, Unchecked};
use kushi_ged::Dependency;
use kushi_graph::Graph;
use kushi_protocol::Progress;
use serde::{Deserialize, Serialize};

pub use exhibit::{Exhibit, ExhibitEdge, ExhibitNode, Reading};

use crate::{Host, Job, Outcome, Runner, cancelled, run_json};

/// How many violations of a rule are drawn.
pub const MOST_DRAWN: usize = 120;
/// How many violations an exported file lists. It counts the rest.
pub const MOST_LISTED: usize = 100_000;
/// The units in which a search's progress is told.
const STEPS: usize = 1000;

/// Asks for the names and values that fill the builder's menus.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Survey;

/// Asks how the graph stands to one rule.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CheckRule(pub Dependency);

/// How a graph stands to one rule.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// The number of matches in which the premises hold.
    pub matches: u64,
    /// The number of those in which a conclusion does not.
    pub violations: u64,
    /// The first [`MOST_DRAWN`] violations. Those of the same elements share an exhibit.
    pub exhibits: Vec<Exhibit>,
}

/// Asks for the violations of rules as a file, in the form that `kushi check` writes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExportViolations {
    /// The rules.
    pub rules: Vec<Dependency>,
    /// CSV, or else JSON.
    pub as_csv: bool,
}

impl Findings {
    /// How many violations no exhibit shows.
    pub fn undrawn(&self) -> u64 {
        let drawn: u64 = self.exhibits.iter().map(|it| it.orders).sum();
        self.violations.saturating_sub(drawn)
    }
}

impl Job for Survey {
    const NAME: &'static str = "lexicon";
    type State = Graph;
    type Answer = Lexicon;

    fn run(self, graph: &mut Graph, _: &mut dyn Host) -> Outcome<Lexicon> {
        Ok(Lexicon::of_graph(graph))
    }
}

impl Job for CheckRule {
    const NAME: &'static str = "check-rule";
    type State = Graph;
    type Answer = Findings;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Findings> {
        let outcome = check(graph, &self.0, MOST_DRAWN, host)?;
        Ok(Findings {
            matches: outcome.matches,
            violations: outcome.violations,
            exhibits: exhibit::all(graph, &self.0, &outcome.examples),
        })
    }
}

impl Job for ExportViolations {
    const NAME: &'static str = "export-violations";
    type State = Graph;
    type Answer = ();

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<()> {
        let mut report = kushi_check::Report {
            nodes: graph.node_count() as u64,
            edges: graph.edge_count() as u64,
            rules: Vec::new(),
        };
        let mut room = MOST_LISTED;
        for rule in &self.rules {
            let outcome = check(graph, rule, room, host)?;
            room -= outcome.examples.len();
            report.rules.push(dependency::verdict(graph, rule, outcome));
        }
        let text = match self.as_csv {
            true => report.to_csv(),
            false => report.to_json(),
        };
        host.attach(text.as_bytes());
        Ok(())
    }
}

/// The job of this name, if it is one of this module's.
pub(crate) fn runner(name: &str) -> Option<Runner> {
    Some(match name {
        Survey::NAME => run_json::<Survey>,
        CheckRule::NAME => run_json::<CheckRule>,
        ExportViolations::NAME => run_json::<ExportViolations>,
        _ => return None,
    })
}

fn check(
    graph: &Graph,
    rule: &Dependency,
    examples: usize,
    host: &mut dyn Host,
) -> Outcome<dependency::Outcome> {
    let phase = format!("Checking {}", rule.name);
    let mut progress = |share: f64| {
        host.progress(&|| Progress::counted(&phase, (share * STEPS as f64) as usize, STEPS))
    };
    dependency::check(graph, rule, examples, &mut progress).map_err(|error| match error {
        Unchecked::Cancelled(_) => cancelled(),
        Unchecked::Invalid(error) => format!("{} cannot be checked: {error}.", rule.name),
    })
}
