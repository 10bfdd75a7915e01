//! The Rules view.

use leptos::prelude::*;

use crate::documents::Example;

/// What the Examples menu offers.
pub const EXAMPLES: &[Example] = &[Example("// Rules: none yet")];

/// The Rules view.
#[component]
pub fn RulesView() -> impl IntoView {}
