use std::path::{Path, PathBuf};

use clap::ValueEnum;
use kushi_diagram::{Layout, Notation};

use crate::failure::{Failure, Outcome};
use crate::inputs;
use crate::output::Output;
use crate::timings::Timings;

/// Draw a model
#[derive(clap::Args)]
#[command(after_help = "Example: kushi diagram library.eer --notation compact -o library.svg")]
pub struct Diagram {
    /// The model; - is standard input
    model: PathBuf,

    /// How to draw it
    #[arg(long, value_enum, default_value = "chen")]
    notation: NotationOption,

    /// How to arrange the shapes
    #[arg(long, value_enum, default_value = "organic")]
    layout: LayoutOption,

    /// What to write [default: what the extension of the output says, or else svg]
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationOption {
    /// Rectangles, diamonds and ovals
    Chen,
    /// Attributes listed inside each box
    Compact,
    /// The labels and edge types that Neo4j will hold
    Graph,
}

#[derive(Clone, Copy, ValueEnum)]
enum LayoutOption {
    /// What is related lies close together
    Organic,
    /// In rows from the top down
    Layered,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A picture
    Svg,
    /// A graph for Graphviz
    Dot,
    /// The geometry of the shapes and lines
    Json,
}

impl Diagram {
    /// Writes the diagram.
    pub fn run(self, timings: &Timings) -> Outcome {
        let format = self
            .format
            .map_or_else(|| Format::of(self.output.path.as_deref()), Ok)?;
        let notation = match self.notation {
            NotationOption::Chen => Notation::Chen,
            NotationOption::Compact => Notation::Compact,
            NotationOption::Graph => Notation::Graph,
        };
        let layout = match self.layout {
            LayoutOption::Organic => Layout::Organic,
            LayoutOption::Layered => Layout::Layered,
        };
        let document = timings.time("load", || inputs::read_model(&[self.model]))?;
        let text = timings.time("run", || {
            kushi_diagram::draw(document.model(), notation, layout).map(|diagram| match format {
                Format::Svg => diagram.to_svg(),
                Format::Dot => diagram.to_dot(),
                Format::Json => diagram.to_json(),
            })
        });
        self.output.write(text.map_err(|error| match notation {
            Notation::Chen => Failure::job(format!("{error}; --notation compact needs fewer")),
            _ => Failure::job(error),
        })?)
    }
}

impl Format {
    fn of(output: Option<&Path>) -> Outcome<Self> {
        let extension = output.and_then(Path::extension).unwrap_or_default();
        match extension.to_ascii_lowercase().to_str() {
            Some("dot" | "gv") => Ok(Self::Dot),
            Some("json") => Ok(Self::Json),
            Some(other @ ("png" | "pdf" | "jpg" | "jpeg")) => Err(Failure::job(format!(
                "cannot write a .{other} file: the formats are svg, dot and json, and the app exports PNG"
            ))),
            _ => Ok(Self::Svg),
        }
    }
}
