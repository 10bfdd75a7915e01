//! Finds and counts the matches of a pattern in a graph, by homomorphism.
//!
//! A match is one distinct assignment of the pattern's nodes, anonymous ones included, and of its
//! named edges. Each of those has a *slot*. A plan is a forest of *steps* that each bind one slot:
//! once a step has bound its slot, its subtrees have nothing to do with each other, so their counts
//! multiply. Memory is linear in the graph, however many matches there are.

mod candidates;
mod condition;
mod domain;
mod estimate;
mod found;
mod groups;
mod link;
mod matcher;
mod plan;
mod problem;
mod run;
mod slots;
mod step;
mod tally;
mod trie;
mod vocabulary;

pub use found::Match;
pub use matcher::{Cancelled, Matcher, Progress, Search};
pub use tally::Tally;
pub use vocabulary::vocabulary;
