//! The controls that every view is made of. None knows what the app is about.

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
