//! The EER model language: a superset of Dango's "EER as text".

mod model;

pub use model::*;
