//! Why a plan cannot be read or followed.

use crate::Shape;

/// Why a plan, or an edit of one, is refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlanError {
    /// The text is no plan file.
    #[error("this is not a migration plan: {0}")]
    Malformed(String),
    /// A later Kushi wrote the file.
    #[error("this plan has version {0}, which a newer Kushi wrote; update Kushi to read it")]
    Newer(u64),
    /// The plan and the source differ in their tables, columns or keys, in each of these ways.
    #[error("the plan does not fit this source:\n  {}", .0.join("\n  "))]
    Misfit(Vec<String>),
    /// A table cannot become what the plan says.
    #[error("`{table}` cannot become {}: {reason}", .shape.noun())]
    Shape {
        /// The table.
        table: String,
        /// What the plan makes of it.
        shape: Shape,
        /// What stands in the way.
        reason: String,
    },
    /// A label, an edge type or a property is not allowed, or is taken.
    #[error("in `{table}`, {reason}")]
    Name {
        /// The table that uses the name.
        table: String,
        /// What is wrong with it.
        reason: String,
    },
}
