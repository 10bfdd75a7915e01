//! Cypher that enforces, audits and repairs a schema.
//!
//! What breaks a rule is written once, in `dialect` and `violations`. The trigger, the audit and
//! the repair only wrap that differently, so they cannot disagree.

mod audit;
mod constraint;
mod dialect;
mod plan;
mod refusal;
mod repair;
mod script;
mod target;
mod trigger;
mod violations;

pub use audit::{AuditQuery, audit_queries, audit_script};
pub use plan::{
    Change, Edition, Installed, InstalledConstraint, InstalledTrigger, Plan, PlanError, Statement,
    Step, plan,
};
pub use refusal::{Refusal, read_refusal};
pub use repair::repair_script;
pub use script::{drop_script, script};
pub use target::{Options, Target};
pub use trigger::TRIGGER_NAME;
