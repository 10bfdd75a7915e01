//! SQLite files and SQL dumps.
