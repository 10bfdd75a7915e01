//! The database that the page is logged in to.

use js_sys::Array;
use kushi_protocol::{
    Connect, Connected, Disconnect, Event, Export, Greeting, Hello, Job, Problem, ProblemKind,
    SessionId,
};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Blob, File};

use super::client;
use crate::shell::Notices;
use crate::worker::Reporter;

/// The page's session with a database, for every view. It lasts until the page is closed.
#[derive(Clone, Copy)]
pub struct Connection {
    /// Whether the page came from `kushi serve`, without which no database can be reached.
    pub has_companion: bool,
    /// The open session.
    pub session: RwSignal<Option<Connected>>,
    pub(super) greeting: RwSignal<Greeting>,
    pub(super) asking: RwSignal<bool>,
}

impl Connection {
    /// Greets the companion, and logs in if it was started with a login.
    pub fn new() -> Self {
        let connection = Self {
            has_companion: client::token().is_some(),
            session: RwSignal::default(),
            greeting: RwSignal::default(),
            asking: RwSignal::default(),
        };
        let notices = expect_context::<Notices>();
        if connection.has_companion {
            spawn_local(async move {
                if let Err(problem) = connection.greet().await {
                    notices.error(format!("Not connected: {problem}"));
                }
            });
        }
        connection
    }

    /// Whether there is a session.
    pub fn is_open(self) -> bool {
        self.session.with(Option::is_some)
    }

    /// The session for a job. Without one, opens the dialog that makes one.
    pub fn require(self) -> Option<SessionId> {
        let session = self
            .session
            .get_untracked()
            .map(|connected| connected.session);
        self.asking.set(session.is_none());
        session
    }

    /// Runs a job of the companion's as the work of a `Task`. Dropping the future cancels it.
    pub async fn ask<J: Job>(self, job: J, reporter: Reporter) -> Result<J::Output, String> {
        self.stream(job, reporter, drop)
            .await
            .map_err(|problem| problem.sentences())
    }

    /// The whole graph of a session's database, as a file of JSON Lines called `name`.
    pub async fn export(
        self,
        session: SessionId,
        name: &str,
        reporter: Reporter,
    ) -> Result<File, String> {
        let ((), file) = self.collect(Export { session }, name, reporter).await?;
        Ok(file)
    }

    /// As [`Connection::ask`], with the job's items joined into a file called `name`.
    pub async fn collect<J: Job<Item = String>>(
        self,
        job: J,
        name: &str,
        reporter: Reporter,
    ) -> Result<(J::Output, File), String> {
        // Blobs keep the text out of the page's own memory.
        let (parts, mut lost) = (Array::new(), false);
        let keep = |lines: String| match Blob::new_with_str_sequence(&Array::of1(&lines.into())) {
            Ok(part) => drop(parts.push(&part)),
            Err(_) => lost = true,
        };
        let outcome = self.stream(job, reporter, keep).await;
        let output = outcome.map_err(|problem| problem.sentences())?;
        match File::new_with_blob_sequence(&parts, name) {
            Ok(file) if !lost => Ok((output, file)),
            _ => Err("The browser has no room for this graph.".to_owned()),
        }
    }

    /// As [`Connection::ask`], with the job's items as they arrive.
    pub(super) async fn stream<J: Job>(
        self,
        job: J,
        reporter: Reporter,
        mut on_item: impl FnMut(J::Item),
    ) -> Result<J::Output, Problem> {
        let on_event = |event| match event {
            Event::Progress(progress) => reporter.report(progress),
            Event::Item(item) => on_item(item),
            _ => {}
        };
        client::stream(&job, on_event).await.inspect_err(|problem| {
            if problem.kind == ProblemKind::SessionEnded {
                self.session.set(None);
            }
        })
    }

    /// Ends the session, so that the companion forgets the password.
    pub fn close(self) {
        self.replace(None);
    }

    pub(super) fn replace(self, connected: Option<Connected>) {
        if let Some(Connected { session, .. }) = self.session.get_untracked() {
            spawn_local(async move { drop(client::ask(&Disconnect { session }).await) });
        }
        self.session.set(connected);
    }

    async fn greet(self) -> Result<(), Problem> {
        let greeting = client::ask(&Hello {}).await?;
        let has_login = greeting.has_login;
        self.greeting.set(greeting);
        if has_login {
            let connected = client::ask(&Connect::StartUp {}).await?;
            // The user may have been quicker.
            self.session
                .update(|session| _ = session.get_or_insert(connected));
        }
        Ok(())
    }
}

/// Names the database in use, and opens the dialog that changes it.
#[component]
pub fn ConnectionButton() -> impl IntoView {
    let connection = expect_context::<Connection>();
    let text = move || match connection.session.get() {
        Some(session) => format!("{} at {}", session.facts.database, session.uri),
        None => "Connect to Neo4j".to_owned(),
    };
    view! {
        <button
            class="connection"
            class:primary=move || !connection.is_open()
            aria-haspopup="dialog"
            on:click=move |_| connection.asking.set(true)
        >
            <span>{text}</span>
        </button>
    }
}
