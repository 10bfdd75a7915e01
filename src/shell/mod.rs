//! The frame around the views: the top bar, navigation, notices and dropped files.

mod intake;
mod notices;
mod theme;
mod views;

use leptos::prelude::*;

pub use intake::Intake;
pub use notices::Notices;
pub use views::{Navigation, View};

use crate::documents::{UnsavedBanner, Workspace};
use crate::model::ModelState;

/// The whole app.
#[component]
pub fn App() -> impl IntoView {
    // Each context may use those before it.
    provide_context(Notices::default());
    provide_context(Navigation::new());
    provide_context(Workspace::open());
    provide_context(ModelState::new());
    provide_context(Intake::new());

    view! {
        <header class="top">
            <h1><img src="icon.svg" alt="" width="22" height="22" /> <span>"Kushi"</span></h1>
            <views::ViewLinks />
            <theme::ThemeButton />
        </header>
        <UnsavedBanner />
        <views::Views />
        <intake::DropTarget />
        <notices::NoticeList />
    }
}
