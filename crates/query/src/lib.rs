//! The language of aggregation queries.
