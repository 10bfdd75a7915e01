//! Live SQL servers, read as a database.
