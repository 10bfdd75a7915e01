//! The dialog that names a live SQL server.

use kushi_plan::ServerLogin;
use kushi_protocol::Password;
use leptos::prelude::*;
use web_sys::SubmitEvent;

use super::source::Source;
use super::state::Migration;
use crate::database::Connection;
use crate::widgets::Dialog;

#[component]
pub fn ServerDialog(migration: Migration, open: RwSignal<bool>) -> impl IntoView {
    let connection = expect_context::<Connection>();
    let (address, password) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let login = ServerLogin {
            address: address.get().trim().to_owned(),
            password: Some(password.get())
                .filter(|it| !it.is_empty())
                .map(Password::new),
        };
        open.set(false);
        migration.open_server(Source::Server(login, connection));
    };
    view! {
        <Dialog title="Read a SQL server" open>
            <form on:submit=submit>
                <p class="soft">"PostgreSQL, MySQL, MariaDB or SQL Server. It is only read, in one snapshot, and the login is not stored."</p>
                <label class="field">
                    "Address"
                    <input required spellcheck="false" autocomplete="off" placeholder="postgres://user@localhost:5432/shop" bind:value=address />
                </label>
                <label class="field">"Server password" <input type="password" autocomplete="off" bind:value=password /></label>
                <p class="doubtful" hidden=connection.has_companion>"This needs the companion: run " <code>"kushi serve"</code> "."</p>
                <div class="actions"><button class="primary" disabled=!connection.has_companion>"Read the tables"</button></div>
            </form>
        </Dialog>
    }
}
