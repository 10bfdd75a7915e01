//! Logging in.

use kushi_protocol::{Connect, Connected, Disconnect, Login, Password, ServerFacts, Triggers};
use leptos::prelude::*;
use web_sys::SubmitEvent;

use super::{Connection, client};
use crate::browser::{remember, remembered};
use crate::widgets::Dialog;
use crate::worker::{Reporter, Task, TaskStatus};

const URI: &str = "database-uri";
const USER: &str = "database-user";
const NAME: &str = "database-name";

/// The dialog that [`Connection`] opens. The page has one.
#[component]
pub fn ConnectionDialog() -> impl IntoView {
    let connection = expect_context::<Connection>();
    view! {
        <Dialog title="Connect to Neo4j" open=connection.asking>
            {if connection.has_companion {
                view! { <LoginForm /> }.into_any()
            } else {
                view! { <CompanionAdvice /> }.into_any()
            }}
        </Dialog>
    }
}

/// How to start the companion.
#[component]
pub fn CompanionAdvice() -> impl IntoView {
    view! {
        <p class="callout">
            "A web page cannot reach Neo4j by itself. Run " <code>"kushi serve"</code> " (or "
            <code>"scripts/run"</code> " in Kushi's folder) and open the address that it prints. "
            "Save your model to a file to take it along."
        </p>
    }
}

/// The version, the edition and the state of APOC.
#[component]
pub fn Facts(facts: ServerFacts) -> impl IntoView {
    let enforcing = facts.triggers == Triggers::Enabled;
    let apoc = match &facts.apoc {
        Some(version) => format!("APOC {version}, triggers {}", facts.triggers),
        None => "No APOC".to_owned(),
    };
    view! {
        <span class="badge">"Neo4j " {facts.version} " " {facts.edition}</span>
        <span class="badge" class:good=enforcing class:doubtful=!enforcing>{apoc}</span>
    }
}

#[derive(Clone, Copy)]
struct Form {
    uri: RwSignal<String>,
    username: RwSignal<String>,
    password: RwSignal<String>,
    database: RwSignal<String>,
    task: Task<ServerFacts>,
    connection: Connection,
}

impl Form {
    fn new() -> Self {
        let field = |name, default: &str| {
            RwSignal::new(remembered(name).unwrap_or_else(|| default.to_owned()))
        };
        Self {
            uri: field(URI, "bolt://localhost:7687"),
            username: field(USER, "neo4j"),
            password: RwSignal::default(),
            database: field(NAME, ""),
            task: Task::default(),
            connection: expect_context(),
        }
    }

    async fn log_in(self, reporter: Reporter) -> Result<Connected, String> {
        let login = Login {
            uri: self.uri.get_untracked(),
            username: self.username.get_untracked(),
            password: Password::new(self.password.get_untracked()),
            database: Some(self.database.read_untracked().trim().to_owned()),
        };
        self.connection.ask(Connect::Login(login), reporter).await
    }

    fn test(self) {
        self.task.start("Testing", async move |reporter| {
            let Connected { session, facts, .. } = self.log_in(reporter).await?;
            drop(client::ask(&Disconnect { session }).await);
            Ok(facts)
        });
    }

    fn connect(self) {
        let database = self.database.get_untracked();
        self.task.start("Connecting", async move |reporter| {
            let connected = self.log_in(reporter).await?;
            // Only what the server has accepted is stored, so a password in the wrong field is not.
            remember(URI, &connected.uri);
            remember(USER, &connected.username);
            remember(NAME, &database);
            let facts = connected.facts.clone();
            self.connection.replace(Some(connected));
            self.connection.asking.set(false);
            Ok(facts)
        });
    }

    fn reset(self) {
        self.password.set(String::new());
        self.task.clear();
    }
}

#[component]
fn LoginForm() -> impl IntoView {
    let form = Form::new();
    let Connection {
        greeting, asking, ..
    } = form.connection;
    Effect::new(move || {
        if let Some(first) = greeting.read().uris.first() {
            form.uri.set(first.clone());
        }
    });
    Effect::watch(move || asking.get(), move |_, _, _| form.reset(), false);
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        form.connect();
    };
    let offered = move || {
        greeting
            .get()
            .uris
            .into_iter()
            .map(|uri| view! { <option value=uri></option> })
            .collect_view()
    };
    let busy = move || form.task.status.progress.read().is_some();
    view! {
        <form class="login" on:submit=submit on:input=move |_| form.task.clear()>
            <label class="field">
                "URI" <input bind:value=form.uri list="offered-uris" required spellcheck="false" autocapitalize="off" />
            </label>
            <datalist id="offered-uris">{offered}</datalist>
            <label class="field">"User" <input bind:value=form.username autocomplete="username" autocapitalize="off" /></label>
            <label class="field">"Password" <input bind:value=form.password type="password" autocomplete="off" /></label>
            <label class="field">"Database" <input bind:value=form.database placeholder="The default one" autocapitalize="off" /></label>
            <small>"The password is kept only in the companion's memory, until you disconnect."</small>
            <TaskStatus status=form.task.status />
            {move || form.task.current().map(|facts| view! {
                <p class="tested" role="status">"The login works." <Facts facts=ServerFacts::clone(&facts) /></p>
            })}
            <div class="actions">
                <button type="button" disabled=busy on:click=move |_| form.test()>"Test"</button>
                <button type="submit" class="primary" disabled=busy>"Connect"</button>
            </div>
        </form>
    }
}
