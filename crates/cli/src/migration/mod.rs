//! The sources of a migration.
