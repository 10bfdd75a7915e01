//! The messages between the app and the companion.
//!
//! Every request is a [`Job`], and every answer a stream of [`Event`]s, one JSON line each.

mod apply;
mod datum;
mod export;
mod job;
mod login;
mod problem;
mod run;
mod table;

pub use apply::{Applied, Apply, BrokenRule, Goal, Offender, Plan, RuleChange};
pub use datum::{Datum, Node, Path, Properties, Relationship};
pub use export::Export;
pub use job::{API_PATH, Cancel, Event, Job, Lines, Progress, TOKEN_META};
pub use login::{
    Connect, Connected, Disconnect, Greeting, Hello, Login, Password, ServerFacts, SessionId,
    Triggers,
};
pub use problem::{Problem, ProblemKind};
pub use run::{Access, Run, RunItem, Statement, Summary};
pub use table::{Subgraph, Table};
