//! The Database view, and the way to the companion that other views share.

mod client;
mod connection;
mod console;
mod dialog;
mod enforcement;
mod plan;
mod results;

use leptos::prelude::*;

pub use connection::{Connection, ConnectionButton};
pub use dialog::ConnectionDialog;

use crate::widgets::{Axis, Split};
use console::{Console, ConsolePane};
use dialog::{CompanionAdvice, Facts};
use enforcement::EnforcementPane;

/// The Database view.
#[component]
pub fn DatabaseView() -> impl IntoView {
    let connection = expect_context::<Connection>();
    let console = Console::new();
    let on_offender = Callback::new(move |id: String| console.show_element(id));
    let facts = move || {
        connection
            .session
            .get()
            .map(|session| view! { <Facts facts=session.facts /> })
    };
    view! {
        <div class="toolbar database-bar">
            <ConnectionButton />
            {facts}
            <span class="spacer"></span>
            <Show when=move || connection.is_open()>
                <button class="quiet" on:click=move |_| connection.close()>"Disconnect"</button>
            </Show>
        </div>
        {(!connection.has_companion).then(|| view! { <CompanionAdvice /> })}
        <Split
            name="database-plan"
            axis=Axis::Row
            share=40
            first=move || view! { <EnforcementPane on_offender /> }
            second=move || view! { <ConsolePane console /> }
        />
    }
}
