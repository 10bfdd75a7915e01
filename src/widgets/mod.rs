//! The controls that every view is made of. None knows what the app is about.
//!
//! A control that takes `on:` or `attr:` from its caller is `transparent`. When Leptos redraws a
//! component whose type it has erased, it keeps the listeners that were first spread onto it.

mod count;
mod dialog;
mod icon;
mod menu;
mod split;
mod tabs;

pub use count::{counted, grouped};
pub use dialog::Dialog;
pub use icon::{Glyph, Icon, IconButton};
pub use menu::{Menu, MenuItem};
pub use split::{Axis, Split};
pub use tabs::Tabs;
