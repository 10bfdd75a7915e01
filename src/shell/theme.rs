use leptos::prelude::*;

use crate::browser::setting;
use crate::widgets::{Glyph, IconButton};

/// Switches between light and dark. Until it is pressed, the system decides.
#[component]
pub(super) fn ThemeButton() -> impl IntoView {
    let theme = setting("theme", String::new());
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("data-theme", &theme.read());
        }
    });
    let toggle = move |_| {
        let system = window()
            .match_media("(prefers-color-scheme: dark)")
            .ok()
            .flatten();
        let dark = match theme.get().as_str() {
            "" => system.is_some_and(|query| query.matches()),
            chosen => chosen == "dark",
        };
        theme.set(if dark { "light" } else { "dark" }.to_owned());
    };
    view! { <IconButton glyph=Glyph::Theme label="Switch between light and dark" on:click=toggle /> }
}
