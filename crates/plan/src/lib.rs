//! How a relational database becomes a graph. This crate knows no SQL, so the page can link it.
//!
//! A survey of the source gives a [`Catalogue`], from which [`Plan::propose`] makes the default
//! [`Plan`]. An [`Edit`] changes it. A plan that fits its catalogue has a [`Layout`], which gives
//! the EER model and the notes, and is what a migration follows. That ends in a [`Reconciliation`].

mod catalogue;
mod edit;
mod error;
mod file;
mod jobs;
mod layout;
mod model;
mod names;
mod notes;
mod plan;
mod propose;
mod reconciliation;
mod suggestions;

pub use catalogue::{
    Catalogue, Column, Dialect, ForeignKey, Holds, KeyFacts, LookupFacts, Origin, Reference, Table,
    TableFacts,
};
pub use edit::Edit;
pub use error::PlanError;
pub use jobs::{MigrateFile, MigrateServer, Migrated, ServerLogin, SurveyServer};
pub use layout::{Layout, Link, Property, Role, TableLayout};
pub use names::words;
pub use notes::{Note, counted};
pub use plan::{ColumnPlan, KeyPlan, Plan, Shape, TablePlan};
pub use reconciliation::{Measure, Reconciliation, TableAccount, Tally};
pub use suggestions::Suggestion;
