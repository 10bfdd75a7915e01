//! Planning, applying and removing the chosen model.

use kushi_protocol::{Applied, Apply, Goal, Plan};
use kushi_workspace::Kind;
use leptos::prelude::*;

use super::Connection;
use super::plan::{PlanDetails, Verdict};
use crate::browser::setting;
use crate::documents::Workspace;
use crate::model::ModelState;
use crate::shell::View;
use crate::widgets::{Dialog, counted};
use crate::worker::{Task, TaskStatus};

/// The latest plan, and what became of it.
#[derive(Clone, Copy)]
struct Enforcement {
    request: RwSignal<Option<Apply>>,
    plan: RwSignal<Option<Plan>>,
    task: Task<Applied>,
    connection: Connection,
}

impl Enforcement {
    fn start(self, goal: Goal, dry_run: bool) {
        let Some(session) = self.connection.require() else {
            return;
        };
        let request = Apply {
            session,
            goal,
            dry_run,
        };
        self.request.set(Some(request.clone()));
        self.plan.set(None);
        self.task.clear();
        self.task.start("Planning", async move |reporter| {
            let applying = self
                .connection
                .stream(request, reporter, |plan| self.plan.set(Some(plan)));
            applying.await.map_err(|problem| problem.sentences())
        });
    }

    /// Whether an apply ended between its plan and its verdict.
    fn is_cut_short(self) -> bool {
        let changes = self
            .request
            .read()
            .as_ref()
            .is_some_and(|request| !request.dry_run);
        changes && self.task.status.progress.read().is_none() && self.task.answer.read().is_none()
    }

    fn is_removal(self) -> bool {
        self.request
            .read()
            .as_ref()
            .is_some_and(|request| request.goal == Goal::Nothing)
    }

    /// Whether the plan is about the database in use and, unless it is a removal, about `goal`.
    fn is_about(self, goal: &Goal) -> bool {
        match (&*self.request.read(), &*self.connection.session.read()) {
            (Some(request), Some(open)) => {
                request.session == open.session && [goal, &Goal::Nothing].contains(&&request.goal)
            }
            _ => false,
        }
    }
}

/// The pane in which the model meets the database.
#[component]
pub fn EnforcementPane(
    /// Gets the element id of an offender that the user wants to see.
    on_offender: Callback<String>,
) -> impl IntoView {
    let model = expect_context::<ModelState>();
    let rules = expect_context::<Workspace>().shelf(Kind::Rules);
    let with_rules = setting("apply-rules", false);
    let state = Enforcement {
        request: RwSignal::default(),
        plan: RwSignal::default(),
        task: Task::default(),
        connection: expect_context(),
    };
    let goal = move || Goal::Model {
        text: model.shelf.text.read().to_string(),
        rules: with_rules.get().then(|| rules.text.read().to_string()),
        strict: model.strict.get(),
    };
    let current = Memo::new(move |_| state.is_about(&goal()));
    let busy = move || state.task.status.progress.read().is_some();
    let confirming = RwSignal::new(false);
    let remove = move |_| {
        confirming.set(false);
        state.start(Goal::Nothing, false);
    };
    let outcome = move || {
        let plan = state.plan.get().filter(|_| current.get());
        let Some(plan) = plan else {
            return (!busy()).then(|| view! { <Introduction /> }).into_any();
        };
        let verdict = state.task.answer.get().map(|applied| view! { <Verdict applied=Applied::clone(&applied) removal=state.is_removal() on_offender /> });
        let caution = state.is_cut_short().then(|| view! {
            <p class="callout doubtful">"Some of these steps may have been done. Running it again finishes the job."</p>
        });
        view! { <div class="scroll plan" tabindex="0">{verdict} {caution} <PlanDetails plan /></div> }.into_any()
    };
    view! {
        <div class="toolbar">
            <h3 class="model-name"><a href=View::Model.fragment()>{model.shelf.name}</a></h3>
            <span class="spacer"></span>
            <button class="quiet danger" disabled=busy on:click=move |_| confirming.set(state.connection.require().is_some())>"Remove"</button>
            <button disabled=busy on:click=move |_| state.start(goal(), true)>"Plan"</button>
            <button class="primary" disabled=busy on:click=move |_| state.start(goal(), false)>"Apply"</button>
        </div>
        <div class="toolbar">
            <label title="Refuse labels and edge types that the model does not know">
                <input type="checkbox" bind:checked=model.strict /> "Strict"
            </label>
            <label><input type="checkbox" bind:checked=with_rules /> "With the rules of"</label>
            <a class="model-name" href=View::Rules.fragment()>{rules.name}</a>
        </div>
        <TaskStatus status=state.task.status />
        {outcome}
        <Dialog title="Remove Kushi's rules?" open=confirming>
            <p class="field">
                "The database will no longer enforce any model. Its data stays, and so does every constraint and trigger that is not Kushi's."
            </p>
            <div class="actions">
                <button on:click=move |_| confirming.set(false)>"Keep them"</button>
                <button class="danger" on:click=remove>"Remove them"</button>
            </div>
        </Dialog>
    }
}

#[component]
fn Introduction() -> impl IntoView {
    let schema = expect_context::<ModelState>().schema;
    view! {
        <p class="empty">
            "This model has " {move || counted(schema.read().rules.len(), "rule")} ". "
            <strong>"Plan"</strong> " shows what enforcing them would change in the database, and which data breaks them. "
            <strong>"Apply"</strong> " makes those changes, unless data breaks a rule."
        </p>
    }
}
