use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use kushi_enforce::{Options, Target};

use crate::failure::{Failure, Outcome};
use crate::inputs::{self, StrictOption};
use crate::output::Output;
use crate::timings::Timings;

/// Write the Cypher that enforces a model, or audits, repairs or drops it
#[derive(clap::Args)]
#[command(after_help = "Example: kushi cypher library.eer -o library.cypher")]
pub struct Cypher {
    /// Models and rule files; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The kind of database
    #[arg(long, default_value = Target::default().keyword(), value_parser = targets())]
    target: Target,

    /// The Neo4j database that the trigger guards [default: $NEO4J_DATABASE, or neo4j]
    #[arg(long, value_name = "NAME")]
    database: Option<String>,

    #[command(flatten)]
    strict: StrictOption,

    /// Write read-only queries that find the data that breaks the rules
    #[arg(long, group = "script")]
    audit: bool,

    /// Write a script that deletes the data that breaks the model
    #[arg(long, group = "script")]
    repair: bool,

    /// Write a script that removes the constraints and the trigger
    #[arg(long, group = "script")]
    drop: bool,

    #[command(flatten)]
    output: Output,
}

impl Cypher {
    /// Writes the script.
    pub fn run(self, timings: &Timings) -> Outcome {
        if self.repair && self.target == Target::Memgraph {
            return Err(Failure::job(
                "the repair script needs Neo4j with APOC; for Memgraph, --audit finds the data to mend",
            ));
        }
        let strictness = self.strict.strictness();
        let schema = timings
            .time("load", || inputs::read(&self.files, strictness))?
            .schema;
        let mut options = Options::from(self.target);
        let named = self
            .database
            .or_else(|| std::env::var("NEO4J_DATABASE").ok());
        options.database = named
            .filter(|it| !it.is_empty())
            .unwrap_or(options.database);
        self.output.write(timings.time("run", || {
            if self.audit {
                kushi_enforce::audit_script(&schema, &options)
            } else if self.repair {
                kushi_enforce::repair_script(&schema)
            } else if self.drop {
                kushi_enforce::drop_script(&schema, &options)
            } else {
                kushi_enforce::script(&schema, &options)
            }
        }))
    }
}

fn targets() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.map(Target::keyword))
        .try_map(|word| Target::from_keyword(&word).ok_or("no such target"))
}
