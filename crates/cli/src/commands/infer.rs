use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use kushi_infer::{Inference, SchemaFile, Summary};

use crate::apply::{Meter, summarize_database};
use crate::failure::{Failure, Outcome};
use crate::graphs::GraphOption;
use crate::output::{self, Output};
use crate::timings::Timings;
use crate::{inputs, login};

/// Recover the model that a graph follows
#[derive(clap::Args)]
#[command(
    after_help = "A bolt:// or neo4j:// graph is read inside the database.\n\n\
                        Example: kushi infer --graph export.jsonl -o model.eer"
)]
pub struct Infer {
    #[command(flatten)]
    graph: GraphOption,

    /// What to write
    #[arg(long, value_enum, default_value = "eer")]
    format: Format,

    /// Instead, list what the graph has and this model lacks, and the reverse
    #[arg(long, value_name = "MODEL", conflicts_with = "format")]
    drift: Option<PathBuf>,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A model in Kushi's notation
    Eer,
    /// A file for each entity and edge type, in the folder or .zip that -o names
    JsonSchema,
    /// A graph type in PG-Schema
    PgSchema,
}

impl Infer {
    /// Writes the schema, or the drift.
    pub fn run(self, timings: &Timings) -> Outcome {
        let read = |path| timings.time("load", || inputs::read_model(std::slice::from_ref(path)));
        let model = self.drift.as_ref().map(read).transpose()?;
        let summary = self.summary(timings)?;
        let inference = timings.time("run", || Inference::of(&summary));
        let text = match (model, self.format) {
            (Some(model), _) => timings.time("run", || inference.drift(model.model()).to_text()),
            (None, Format::Eer) => timings.time("run", || inference.eer()),
            (None, Format::PgSchema) => timings.time("run", || inference.pg_schema()),
            (None, Format::JsonSchema) => {
                return self.write_files(&timings.time("run", || inference.json_schema()));
            }
        };
        self.output.write(text)
    }

    fn summary(&self, timings: &Timings) -> Outcome<Summary> {
        if let Some(uri) = self.graph.uri()? {
            let connection = login::connect(uri)?;
            return Ok(timings.time("run", || summarize_database(&connection, &Meter::default()))?);
        }
        let graph = self.graph.load(timings)?;
        Ok(timings.time("run", || kushi_infer::summarize(&graph, |_, _| {})))
    }

    fn write_files(&self, files: &[SchemaFile]) -> Outcome {
        let Some(path) = self
            .output
            .path
            .as_deref()
            .filter(|&path| path != Path::new("-"))
        else {
            return output::print(as_one_object(files));
        };
        if path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
        {
            let zip =
                kushi_infer::zip(files).map_err(|error| Failure::file("write", path, error))?;
            return output::write_file(path, &zip);
        }
        fs::create_dir_all(path).map_err(|error| Failure::file("make the folder", path, error))?;
        files
            .iter()
            .try_for_each(|file| output::write_file(&path.join(&file.name), file.text.as_bytes()))
    }
}

/// The files as one JSON object, by their names.
fn as_one_object(files: &[SchemaFile]) -> String {
    let entry = |file: &SchemaFile| {
        let name = serde_json::Value::from(file.name.as_str());
        format!("\n  {name}: {}", file.text.trim_end().replace('\n', "\n  "))
    };
    format!(
        "{{{}\n}}\n",
        files.iter().map(entry).collect::<Vec<_>>().join(",")
    )
}
