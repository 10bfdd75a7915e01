use crate::failure::Outcome;
use crate::graphs::{GraphOption, TargetOption};
use crate::report;
use crate::timings::Timings;

/// Write a graph in another format, or copy it from or into Neo4j
#[derive(clap::Args)]
#[command(after_help = "Example: kushi convert --graph people.csv knows.csv --to people.graphml")]
pub struct Convert {
    #[command(flatten)]
    graph: GraphOption,

    #[command(flatten)]
    target: TargetOption,
}

impl Convert {
    /// Writes the graph, and says how large it is.
    pub fn run(self, timings: &Timings) -> Outcome {
        let written = self.graph.copy_to(&self.target, timings)?;
        for warning in &written.warnings {
            report::line(format_args!("warning: {warning}"));
        }
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let (nodes, edges) = (
            counted(written.nodes, "node"),
            counted(written.edges, "edge"),
        );
        report::line(format_args!("Wrote {nodes} and {edges}."));
        Ok(())
    }
}
