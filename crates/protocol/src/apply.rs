//! Making a database enforce a model.

use serde::{Deserialize, Serialize};

use crate::{Job, SessionId};

/// Changes what a database enforces, or only says what that would change.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Apply {
    /// The session of the database.
    pub session: SessionId,
    /// What the database shall enforce.
    pub goal: Goal,
    /// Plan and audit, but change nothing.
    pub dry_run: bool,
}

impl Job for Apply {
    const ROUTE: &'static str = "apply";
    /// Sent once, before the audit.
    type Item = Plan;
    type Output = Applied;
}

/// What a database shall enforce.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Goal {
    /// A model.
    Model {
        /// The model's text.
        text: String,
        /// The text of a rule document to enforce with it.
        #[serde(default)]
        rules: Option<String>,
        /// Whether labels and edge types that the model does not know are refused.
        strict: bool,
    },
    /// Nothing: all that Kushi installed is removed.
    Nothing,
}

/// The difference between what a database enforces and what it shall.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    /// The rules that are new.
    pub added: Vec<RuleChange>,
    /// The rules that go.
    pub removed: Vec<RuleChange>,
    /// How many rules stay.
    pub kept: usize,
    /// What is done to the server, in order. Empty when nothing differs.
    pub steps: Vec<String>,
    /// What the plan cannot do on this server.
    pub warning: Option<String>,
}

/// A rule that comes or goes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RuleChange {
    /// The rule's name.
    pub rule: String,
    /// What the rule demands.
    pub meaning: String,
}

/// How an apply ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Applied {
    /// The database enforced the goal already.
    Unchanged,
    /// A dry run found that the plan can be carried out.
    Ready,
    /// The plan was carried out, and is in force.
    Changed,
    /// The data breaks these rules, so nothing was changed.
    Stopped(Vec<BrokenRule>),
    /// The plan is in force, but writes made while it was being carried out break these rules.
    Overtaken(Vec<BrokenRule>),
}

/// A rule that existing data breaks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BrokenRule {
    /// The rule's name.
    pub rule: String,
    /// What the rule demands.
    pub meaning: String,
    /// How many nodes or edges break it.
    pub violations: u64,
    /// The first few of them.
    pub examples: Vec<Offender>,
}

/// A node or an edge that breaks a rule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Offender {
    /// Its element id.
    pub id: String,
    /// How a person would recognise it.
    pub description: String,
}
