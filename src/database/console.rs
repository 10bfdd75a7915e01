//! Running Cypher by hand.

use kushi_protocol::{
    Access, Datum, Problem, ProblemKind, Properties, Run, RunItem, Statement, Table,
};
use kushi_schema::Schema;
use leptos::prelude::*;

use super::Connection;
use super::results::Results;
use crate::browser::{remember, remembered};
use crate::editor::{Editor, Language, Text};
use crate::model::ModelState;
use crate::widgets::{Axis, Glyph, Icon, Split};
use crate::worker::{Task, TaskStatus};

const ROW_LIMIT: u64 = 1000;
const DRAFT: &str = "console";
const EXAMPLE: &str = "MATCH (n)\nOPTIONAL MATCH (n)-[r]->(m)\nRETURN n, r, m\nLIMIT 25";
const SURROUNDINGS: &str = "CALL { \
        MATCH (n) WHERE elementId(n) = $id OPTIONAL MATCH (n)-[r]-(m) RETURN n, r, m \
        UNION ALL MATCH (n)-[r]->(m) WHERE elementId(r) = $id RETURN n, r, m \
    } RETURN n, r, m LIMIT 50";

/// What the console last ran.
#[derive(Clone, Copy)]
pub struct Console {
    task: Task<Result<Vec<Table>, Problem>>,
    connection: Connection,
}

impl Console {
    /// A console that has run nothing.
    pub fn new() -> Self {
        Self {
            task: Task::default(),
            connection: expect_context(),
        }
    }

    /// Shows a node with its neighbours, or an edge with its ends.
    pub fn show_element(self, id: String) {
        self.run(
            Access::Read,
            vec![Statement::new(SURROUNDINGS).with("id", id)],
        );
    }

    fn submit(self, access: Access, script: &str, parameters: &str) {
        let statements = parse_parameters(parameters).map(|parameters| {
            let statement = |text: &str| Statement {
                text: text.to_owned(),
                parameters: parameters.clone(),
            };
            kushi_cypher::statements(script)
                .into_iter()
                .map(statement)
                .collect()
        });
        match statements {
            Ok(statements) => self.run(access, statements),
            Err(problem) => self.task.answer.set(Some(Err(problem).into())),
        }
    }

    fn is_running(self) -> bool {
        self.task.status.progress.read().is_some()
    }

    fn run(self, access: Access, statements: Vec<Statement>) {
        let Some(session) = self.connection.require().filter(|_| !self.is_running()) else {
            return;
        };
        let request = Run {
            session,
            access,
            statements,
            row_limit: Some(ROW_LIMIT),
        };
        self.task.clear();
        self.task.start("Running", async move |reporter| {
            // Rows are shown once they are committed: a rule may still refuse the transaction.
            let mut tables = Vec::new();
            let collect = |item: RunItem| item.add_to(&mut tables);
            let outcome = self.connection.stream(request, reporter, collect).await;
            Ok(outcome.map(|()| tables))
        });
    }
}

/// An editor for statements, above their results.
#[component]
pub fn ConsolePane(console: Console) -> impl IntoView {
    let script = RwSignal::new(Text::from(remembered(DRAFT).as_deref().unwrap_or(EXAMPLE)));
    let parameters = RwSignal::new(String::new());
    let read_only = RwSignal::new(false);
    let run = move || {
        let text = script.get();
        // Statements that manage users hold their passwords.
        if !text.to_lowercase().contains("password") {
            remember(DRAFT, &text);
        }
        let access = if read_only.get() {
            Access::Read
        } else {
            Access::Write
        };
        console.submit(access, &text, &parameters.get());
    };
    let editor = move || {
        view! {
            <div class="toolbar">
                <h3>"Console"</h3>
                <input class="parameters" aria-label="Parameters" placeholder=r#"Parameters, as {"name": "Ada"}"# spellcheck="false" bind:value=parameters />
                <label><input type="checkbox" bind:checked=read_only /> "Read only"</label>
                <button class="primary" title="Ctrl+Enter" disabled=move || console.is_running() on:click=move |_| run()>
                    <Icon glyph=Glyph::Play /> "Run"
                </button>
            </div>
            <Editor
                label="Text of the statements"
                text=script
                language=Language::Tokens(kushi_cypher::tokens)
                on_change=move |text| script.set(text)
                on_submit=move |()| run()
            />
        }
    };
    let outcome = move || view! { <Outcome console /> };
    view! { <Split name="database-console" axis=Axis::Column share=30 first=editor second=outcome /> }
}

#[component]
fn Outcome(console: Console) -> impl IntoView {
    let schema = expect_context::<ModelState>().schema;
    let outcome = move || match console.task.answer.get().as_deref() {
        None => view! { <Results tables=Vec::new() idle=!console.is_running() /> }.into_any(),
        Some(Ok(tables)) => view! { <Results tables=tables.clone() idle=true /> }.into_any(),
        Some(Err(problem)) => explain(problem, &schema.read_untracked()),
    };
    view! { <TaskStatus status=console.task.status /> {outcome} }
}

fn explain(problem: &Problem, schema: &Schema) -> AnyView {
    match kushi_enforce::read_refusal(&problem.message, schema) {
        // Neo4j points at a syntax error with a caret on the next line.
        None => view! {
            <div class="callout problem bad" role="alert">
                <p class:excerpt=problem.message.contains('\n')>{problem.sentences()}</p>
            </div>
        }
        .into_any(),
        Some(refusal) => view! {
            <div class="callout problem bad" role="alert">
                <p><strong>"Refused by the rule " <code>{refusal.rule}</code></strong></p>
                <p class="hint">{refusal.meaning}</p>
                <p class="excerpt">{refusal.offender}</p>
                <p class="hint">"Its transaction was rolled back."</p>
            </div>
        }
        .into_any(),
    }
}

fn parse_parameters(json: &str) -> Result<Properties, Problem> {
    let cause = match serde_json::from_str(json).map(Datum::from_plain_json) {
        _ if json.trim().is_empty() => return Ok(Properties::new()),
        Ok(Datum::Map(parameters)) => return Ok(parameters),
        Ok(_) => "they have no names".to_owned(),
        Err(error) => error.to_string(),
    };
    Err(Problem::new(
        ProblemKind::Input,
        format!("the parameters are not a JSON object: {cause}"),
    )
    .with_hint(r#"write them like {"name": "Ada", "age": 36}"#))
}
