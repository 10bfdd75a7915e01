//! Where the rows are, and so who reads them: the SQL worker for a file, the companion for a server.

use js_sys::Array;
use kushi_formats::Format;
use kushi_jobs::Outcome;
use kushi_jobs::sql::{Follow, Migrate, Open};
use kushi_plan::{
    Catalogue, MigrateFile, MigrateServer, Migrated, Plan, ServerLogin, SurveyServer,
};
use kushi_protocol::SessionId;
use web_sys::File;

use crate::browser::read_file;
use crate::database::Connection;
use crate::worker::{Reporter, Worker};

#[derive(Clone)]
pub enum Source {
    Files(Vec<File>, Worker),
    Server(ServerLogin, Connection),
}

impl Source {
    /// The name of the file or of the database, which never holds a password.
    pub fn name(&self) -> String {
        match self {
            Self::Files(files, _) => {
                let name = files.first().map(File::name).unwrap_or_default();
                name.rsplit_once('.')
                    .map_or(&*name, |(stem, _)| stem)
                    .to_owned()
            }
            Self::Server(login, _) => {
                let after_login = login.address.rsplit('@').next().unwrap_or_default();
                let path = after_login.split(['?', ';']).next().unwrap_or_default();
                path.rsplit('/').next().unwrap_or_default().to_owned()
            }
        }
    }

    /// With no plan, reads the source for the first time.
    pub async fn survey(self, plan: Option<Plan>, reporter: Reporter) -> Outcome<Catalogue> {
        match (self, plan) {
            (Self::Files(files, worker), None) => worker.load(Open, files, reporter).await,
            (Self::Files(_, worker), Some(plan)) => worker.ask(Follow(plan), reporter).await,
            (Self::Server(server, companion), plan) => {
                companion.ask(SurveyServer { server, plan }, reporter).await
            }
        }
    }

    /// The formats in which this source's graph can be had.
    pub fn formats(&self) -> &'static [Format] {
        match self {
            Self::Files(..) => &Format::ALL,
            Self::Server(..) => &[Format::JsonLines],
        }
    }

    pub async fn into_file(
        self,
        plan: Plan,
        format: Format,
        reporter: Reporter,
    ) -> Outcome<(Migrated, File)> {
        let name = format!("{}.{}", self.name(), format.extension());
        match self {
            Self::Files(_, worker) => {
                let (migrated, blob) = worker
                    .ask_for_file(Migrate { plan, format }, reporter)
                    .await?;
                let file = File::new_with_blob_sequence(&Array::of1(&blob), &name);
                Ok((
                    migrated,
                    file.map_err(|_| "The browser has no room for this graph.")?,
                ))
            }
            Self::Server(server, companion) => {
                let job = MigrateServer {
                    server,
                    plan,
                    session: None,
                };
                companion.collect(job, &name, reporter).await
            }
        }
    }

    pub async fn into_database(
        self,
        plan: Plan,
        (companion, session): (Connection, SessionId),
        reporter: Reporter,
    ) -> Outcome<Migrated> {
        match self {
            Self::Files(files, _) => {
                let file = &files[0];
                if file.size() > MigrateFile::MAX_BYTES as f64 {
                    let limit = MigrateFile::MAX_BYTES / 1_000_000;
                    return Err(format!(
                        "The page sends at most {limit} MB to Neo4j. Save the plan, and use `kushi migrate --plan`."
                    ));
                }
                let bytes = read_file(file, MigrateFile::MAX_BYTES).await;
                let bytes = bytes.ok_or("The browser cannot read the file. Open it again.")?;
                companion
                    .ask(
                        MigrateFile::new(&file.name(), &bytes, plan, session),
                        reporter,
                    )
                    .await
            }
            Self::Server(server, _) => {
                let job = MigrateServer {
                    server,
                    plan,
                    session: Some(session),
                };
                companion.ask(job, reporter).await
            }
        }
    }
}
