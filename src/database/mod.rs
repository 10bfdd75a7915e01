//! The Database view, and the way to the companion that other views share.

mod client;
mod connection;
mod dialog;

use leptos::prelude::*;

pub use connection::{Connection, ConnectionButton};
pub use dialog::ConnectionDialog;

/// The Database view.
#[component]
pub fn DatabaseView() -> impl IntoView {}
