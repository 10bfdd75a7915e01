//! The sources of a migration.

mod bar;
mod origin;

pub use bar::Bar;
pub use origin::Origin;
