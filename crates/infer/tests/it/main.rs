//! The laws of inference, on graphs that are made to be awkward.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod awkward_graph;
mod laws;
mod limits;
mod validation;

use kushi_eer::Strictness;
use kushi_graph::Graph;
use kushi_infer::{Inference, Inferred, summarize};
use kushi_text::{Analysis, Severity};

/// Infers the model of `graph`, which must have no errors and hold in the graph.
#[track_caller]
fn lawful_inference(graph: &Graph) -> Inferred {
    let inferred = Inference::of(&summarize(graph, |_, _| {})).everything(None);
    let (text, document) = (&inferred.eer, kushi_eer::analyze(&inferred.eer));
    for diagnostic in document.diagnostics() {
        let in_the_data = [
            "only one child",
            "differ only by case",
            "is an attribute here",
        ];
        let is_unavoidable = in_the_data.iter().any(|it| diagnostic.message.contains(it));
        assert!(
            diagnostic.severity != Severity::Error && is_unavoidable,
            "{diagnostic:?}\n{text}"
        );
    }
    let check = |strictness| {
        kushi_check::check(
            graph,
            &kushi_eer::lower(document.model(), strictness),
            3,
            |_, _| {},
        )
    };
    let open = check(Strictness::Open);
    assert_eq!(open.violations(), 0, "{}\n{text}", open.to_text());
    assert_eq!(
        check(Strictness::Strict).violations() == 0,
        inferred.strict,
        "{text}"
    );
    let first_line = text.lines().next().unwrap();
    assert_eq!(
        first_line.contains("--no-strict"),
        !inferred.strict,
        "{text}"
    );
    inferred
}
