//! The graph that is checked or inferred from: the loaded one, or the connected database.

use kushi_check::{CheckDatabase, DEFAULT_EXAMPLES, Report};
use kushi_infer::{InferDatabase, Inferred};
use kushi_jobs::{Check, Infer, ListViolations, Outcome};
use kushi_protocol::SessionId;
use leptos::prelude::*;

use super::GraphState;
use crate::browser::{download, download_blob, span_of};
use crate::database::Connection;
use crate::documents::DocumentChoice;
use crate::model::ModelState;
use crate::worker::{Reporter, Worker};

/// Where the graph is, and so who does the work.
#[derive(Clone)]
pub(super) enum Subject {
    Loaded {
        name: String,
        worker: Worker,
    },
    Database {
        name: String,
        connection: Connection,
        session: SessionId,
    },
}

impl Subject {
    /// The connected database if it is wanted and there is one, and else the loaded graph.
    pub fn chosen(graph: GraphState, connection: Connection, in_database: bool) -> Option<Self> {
        match in_database.then(|| connection.session.get()).flatten() {
            Some(connected) => Some(Self::Database {
                name: connected.facts.database,
                connection,
                session: connected.session,
            }),
            None => graph.loaded.get().map(|loaded| Self::Loaded {
                name: loaded.name.clone(),
                worker: graph.worker,
            }),
        }
    }

    pub fn name(&self) -> &str {
        let (Self::Loaded { name, .. } | Self::Database { name, .. }) = self;
        name
    }

    pub async fn check(self, check: Check, reporter: Reporter) -> Outcome<Report> {
        match self {
            Self::Loaded { worker, .. } => worker.ask(check, reporter).await,
            Self::Database {
                connection,
                session,
                ..
            } => {
                let job = in_database(check, session, Some(DEFAULT_EXAMPLES));
                connection.ask(job, reporter).await
            }
        }
    }

    pub async fn download_violations(self, job: ListViolations, reporter: Reporter) -> Outcome<()> {
        let name = if job.as_csv {
            "violations.csv"
        } else {
            "violations.json"
        };
        match self {
            Self::Loaded { worker, .. } => {
                download_blob(name, &worker.ask_for_file(job, reporter).await?.1);
            }
            Self::Database {
                connection,
                session,
                ..
            } => {
                let report = connection
                    .ask(in_database(job.check, session, None), reporter)
                    .await?;
                let text = if job.as_csv {
                    report.to_csv()
                } else {
                    report.to_json()
                };
                download(name, "application/octet-stream", text.as_bytes());
            }
        }
        Ok(())
    }

    /// With a model's text, the answer has the drift from it.
    pub async fn infer(self, model: Option<String>, reporter: Reporter) -> Outcome<Inferred> {
        match self {
            Self::Loaded { worker, .. } => {
                span_of("kushi:infer", worker.ask(Infer { model }, reporter)).await
            }
            Self::Database {
                connection,
                session,
                ..
            } => {
                connection
                    .ask(InferDatabase { session, model }, reporter)
                    .await
            }
        }
    }
}

fn in_database(check: Check, session: SessionId, examples: Option<usize>) -> CheckDatabase {
    CheckDatabase {
        session,
        model: check.model,
        rules: None,
        strict: check.strict,
        examples,
    }
}

/// Chooses the model that the graph is held against.
#[component]
pub(super) fn ModelChoice() -> impl IntoView {
    let shelf = expect_context::<ModelState>().shelf;
    view! { <DocumentChoice shelf label=Signal::derive(move || format!("Model: {}", shelf.name.read())) /> }
}
