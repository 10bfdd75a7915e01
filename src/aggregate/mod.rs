//! The Aggregate view.

use leptos::prelude::*;

use crate::documents::Example;

/// What the Examples menu offers.
pub const EXAMPLES: &[Example] = &[Example("// Query: none yet")];

/// The Aggregate view.
#[component]
pub fn AggregateView() -> impl IntoView {}
