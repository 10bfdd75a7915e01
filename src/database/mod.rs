//! The Database view.

use leptos::prelude::*;

/// The Database view.
#[component]
pub fn DatabaseView() -> impl IntoView {}
