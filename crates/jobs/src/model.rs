//! The graph beside a model: checking it, and inferring one.

use kushi_check::{DEFAULT_EXAMPLES, Report};
use kushi_eer::Strictness;
use kushi_graph::Graph;
use kushi_infer::{Inference, Inferred, SchemaFile};
use kushi_protocol::Progress;
use serde::{Deserialize, Serialize};

use crate::{Host, Job, Outcome};

/// Asks where the graph breaks a model.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Check {
    /// The model's text.
    pub model: String,
    /// Whether unknown labels and edge types are violations.
    pub strict: bool,
}

/// Asks for every violation of a [`Check`], as a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ListViolations {
    /// The check.
    pub check: Check,
    /// CSV, or else JSON.
    pub as_csv: bool,
}

/// Asks for the model that the graph follows.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Infer {
    /// The text of a model to measure the drift from.
    pub model: Option<String>,
}

/// Asks for JSON Schema files as one zip.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ZipSchemas(pub Vec<SchemaFile>);

impl Check {
    fn report(&self, graph: &Graph, examples: usize, host: &mut dyn Host) -> Report {
        let strictness = if self.strict {
            Strictness::Strict
        } else {
            Strictness::Open
        };
        let schema = kushi_eer::lower(kushi_eer::analyze(&self.model).model(), strictness);
        kushi_check::check(graph, &schema, examples, reporting("Checking", host))
    }
}

impl Job for Check {
    const NAME: &'static str = "check";
    type State = Graph;
    type Answer = Report;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Report> {
        Ok(self.report(graph, DEFAULT_EXAMPLES, host))
    }
}

impl Job for ListViolations {
    const NAME: &'static str = "list-violations";
    type State = Graph;
    type Answer = ();

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<()> {
        let report = self.check.report(graph, usize::MAX, host);
        let text = if self.as_csv {
            report.to_csv()
        } else {
            report.to_json()
        };
        host.attach(text.as_bytes());
        Ok(())
    }
}

impl Job for Infer {
    const NAME: &'static str = "infer";
    type State = Graph;
    type Answer = Inferred;

    fn run(self, graph: &mut Graph, host: &mut dyn Host) -> Outcome<Inferred> {
        let summary = kushi_infer::summarize(graph, reporting("Inferring", host));
        let document = self.model.as_deref().map(kushi_eer::analyze);
        Ok(Inference::of(&summary).everything(document.as_ref().map(kushi_eer::Document::model)))
    }
}

impl Job for ZipSchemas {
    const NAME: &'static str = "zip-schemas";
    type State = Graph;
    type Answer = ();

    fn run(self, _: &mut Graph, host: &mut dyn Host) -> Outcome<()> {
        host.attach(&kushi_infer::zip(&self.0).map_err(|error| error.to_string())?);
        Ok(())
    }
}

/// Progress for work of linear time, which runs to its end. Should that take long after a
/// cancellation, the page ends the worker.
fn reporting<'a>(phase: &'a str, host: &'a mut dyn Host) -> impl FnMut(usize, usize) + 'a {
    move |done, total| {
        let _ = host.progress(&|| Progress::counted(phase, done, total));
    }
}
