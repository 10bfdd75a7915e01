//! The edits that the rule builder makes.
