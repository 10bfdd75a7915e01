//! The Migrate view.

use leptos::prelude::*;

use crate::documents::Example;

/// What the Examples menu offers.
pub const EXAMPLES: &[Example] = &[Example("")];

/// The Migrate view.
#[component]
pub fn MigrateView() -> impl IntoView {}
