//! Editing dependencies by drawing and by menus.
//!
//! The text of a rule file is the only state. A gesture or a [`Choice`] is an [`Edit`] to one rule,
//! and [`file`] writes the edited rule back. A [`Lexicon`] fills the menus, and a [`Scene`] is what
//! the canvas draws. Nothing here knows a browser.

mod arrange;
mod choice;
pub mod conditions;
mod edit;
pub mod file;
mod lexicon;
mod names;
mod places;
mod scene;
pub mod shapes;
mod template;
mod viewport;

pub use choice::{Choice, Group};
pub use edit::{Clause, Edit, End, Refusal};
pub use lexicon::{Connection, Entry, Field, Lexicon};
pub use places::Places;
pub use scene::{Arrow, Curve, Disc, Scene, Tag, Tie};
pub use template::Template;
pub use viewport::Viewport;
