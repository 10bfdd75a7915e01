//! The sources of a migration, and the page's jobs.

mod bar;
mod jobs;
mod origin;

pub use bar::Bar;
pub use jobs::{migrate_file, migrate_server, survey_server};
pub use origin::Origin;
