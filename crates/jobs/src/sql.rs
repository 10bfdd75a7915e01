//! What the page asks of the worker that holds a SQL database.

use kushi_formats::Format;
use kushi_plan::{Catalogue, Migrated, Plan};
use serde::{Deserialize, Serialize};

use crate::files::MAX_BYTES;
use crate::{Host, Job, Outcome, mismatch, run_json};

/// Does the jobs. It is a trait so that SQLite stays out of the page and of the graph's worker.
pub trait Engine {
    /// Replaces the database, and surveys all its tables.
    fn open(&mut self, bytes: Vec<u8>, host: &mut dyn Host) -> Outcome<Catalogue>;

    /// Surveys what a plan includes.
    fn follow(&mut self, plan: &Plan, host: &mut dyn Host) -> Outcome<Catalogue>;

    /// Attaches the graph.
    fn migrate(&mut self, job: &Migrate, host: &mut dyn Host) -> Outcome<Migrated>;
}

/// Reads the host's one file: a SQLite file or a dump.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Open;

/// Asks for the catalogue, with the facts that a plan depends on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Follow(pub Plan);

/// Follows a plan. The graph is the file that is attached to the answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Migrate {
    /// The plan.
    pub plan: Plan,
    /// The file's format.
    pub format: Format,
}

/// Runs the job that `name` and `json` describe.
pub fn dispatch(
    name: &str,
    json: &str,
    engine: &mut Box<dyn Engine>,
    host: &mut dyn Host,
) -> Outcome<String> {
    let run = match name {
        Open::NAME => run_json::<Open>,
        Follow::NAME => run_json::<Follow>,
        Migrate::NAME => run_json::<Migrate>,
        _ => return Err(mismatch()),
    };
    run(json, engine, host)
}

impl Job for Open {
    const NAME: &'static str = "open";
    type State = Box<dyn Engine>;
    type Answer = Catalogue;

    fn run(self, engine: &mut Self::State, host: &mut dyn Host) -> Outcome<Catalogue> {
        let [(name, size)] = &host.files()[..] else {
            return Err(
                "Open one database at a time: a SQLite file, or a dump in one file.".to_owned(),
            );
        };
        if *size > MAX_BYTES {
            let limit = MAX_BYTES / 1_000_000;
            return Err(format!(
                "{name} is over the browser's limit of {limit} MB. `kushi migrate` reads larger files."
            ));
        }
        let bytes = host.read(0)?;
        engine
            .open(bytes, host)
            .map_err(|cause| format!("{name}: {cause}"))
    }
}

impl Job for Follow {
    const NAME: &'static str = "follow";
    type State = Box<dyn Engine>;
    type Answer = Catalogue;

    fn run(self, engine: &mut Self::State, host: &mut dyn Host) -> Outcome<Catalogue> {
        engine.follow(&self.0, host)
    }
}

impl Job for Migrate {
    const NAME: &'static str = "migrate";
    type State = Box<dyn Engine>;
    type Answer = Migrated;

    fn run(self, engine: &mut Self::State, host: &mut dyn Host) -> Outcome<Migrated> {
        engine.migrate(&self, host)
    }
}
