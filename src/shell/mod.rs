//! The frame around the views: the top bar, navigation, notices and dropped files.

mod intake;
mod notices;
mod theme;
mod views;
mod workspace_menu;

use leptos::prelude::*;
use wasm_bindgen::prelude::wasm_bindgen;

pub use intake::Intake;
pub use notices::Notices;
pub use views::{Navigation, View};

use crate::data::{GraphLoading, GraphState};
use crate::database::{Connection, ConnectionDialog};
use crate::documents::{UnsavedBanner, Workspace};
use crate::model::ModelState;

#[wasm_bindgen(js_namespace = kushi)]
extern "C" {
    #[wasm_bindgen(js_name = keepForOffline)]
    fn keep_for_offline();
}

/// The whole app.
#[component]
pub fn App() -> impl IntoView {
    // Each context may use those before it.
    provide_context(Notices::default());
    provide_context(Connection::new());
    provide_context(Navigation::new());
    provide_context(Workspace::open());
    provide_context(ModelState::new());
    provide_context(GraphState::new());
    provide_context(Intake::new());

    // The companion's page holds its token, which must stay out of caches.
    if !expect_context::<Connection>().has_companion {
        keep_for_offline();
    }

    view! {
        <header class="top">
            <h1><img src="icon.svg" alt="" width="22" height="22" /> <span>"Kushi"</span></h1>
            <views::ViewLinks />
            <workspace_menu::WorkspaceMenu />
            <theme::ThemeButton />
        </header>
        <UnsavedBanner />
        <GraphLoading />
        <views::Views />
        <ConnectionDialog />
        <intake::DropTarget />
        <notices::NoticeList />
    }
}
