//! The choices that turn a catalogue into a graph.

use serde::{Deserialize, Serialize};

use crate::{Catalogue, Reference};

/// What becomes of each table. Only a plan with a [`Layout`](crate::Layout) can be followed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// One entry for each table of the catalogue. A view may have none.
    pub tables: Vec<TablePlan>,
}

/// What becomes of one table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TablePlan {
    /// The table's name in the catalogue.
    pub table: String,
    /// What its rows become.
    #[serde(rename = "as")]
    pub shape: Shape,
    /// Its label, or its edge type.
    pub name: String,
    /// Whether its edges run from the second key's table to the first's.
    #[serde(default, skip_serializing_if = "is_false")]
    pub reversed: bool,
    /// One entry for each column.
    pub columns: Vec<ColumnPlan>,
    /// One entry for each declared foreign key, and for each added one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub keys: Vec<KeyPlan>,
}

/// What a table's rows become.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// A node each, and an edge for each foreign key.
    Nodes,
    /// An edge each, between the rows that its two foreign keys refer to.
    Edges,
    /// A property of the rows that refer to them.
    Lookup,
    /// One more label, and more properties, on the node that their primary key refers to.
    Specialization,
    /// Nothing.
    Omitted,
}

/// What becomes of one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ColumnPlan {
    /// The column's name in the catalogue.
    pub column: String,
    /// Its property. A foreign key's column needs one only where no edge stands for its value.
    pub property: String,
    /// Whether it is left out.
    #[serde(default, skip_serializing_if = "is_false")]
    pub omitted: bool,
}

/// What becomes of one foreign key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeyPlan {
    /// The key.
    pub reference: Reference,
    /// Its edge type, while it joins nodes.
    pub edge: String,
    /// Its property, while it refers to a lookup.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub property: Option<String>,
    /// Whether its edges run from the row referred to.
    #[serde(default, skip_serializing_if = "is_false")]
    pub reversed: bool,
    /// Whether the model shows the referring table as a weak entity, where the rows allow that.
    #[serde(default, skip_serializing_if = "is_false")]
    pub weak: bool,
    /// Whether the plan adds it, and the database does not declare it.
    #[serde(default, skip_serializing_if = "is_false")]
    pub added: bool,
    /// Whether it is not followed, so that its columns are plain ones.
    #[serde(default, skip_serializing_if = "is_false")]
    pub omitted: bool,
}

impl Plan {
    /// The entry of the table with this name.
    pub fn table(&self, name: &str) -> Option<&TablePlan> {
        self.tables.iter().find(|table| table.table == name)
    }

    /// Whether the rows of this table or view are migrated.
    pub fn includes(&self, name: &str) -> bool {
        (self.table(name)).is_some_and(|table| table.shape != Shape::Omitted)
    }

    /// Whether the plan uses a table or a key whose rows the survey did not read. Survey the
    /// source again with this plan, and the model and the notes become exact.
    pub fn needs_survey(&self, catalogue: &Catalogue) -> bool {
        let mut included = self.tables.iter().filter(|it| it.shape != Shape::Omitted);
        included.any(|plan| {
            let Some(table) = catalogue.table(&plan.table) else {
                return false;
            };
            let is_unread = |key: &KeyPlan| {
                let known = table.foreign_key(&key.reference);
                known.is_none_or(|known| known.facts.is_none())
                    && !key.omitted
                    && self.includes(&key.reference.table)
            };
            table.facts.is_none() || plan.keys.iter().any(is_unread)
        })
    }
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 5] = [
        Self::Nodes,
        Self::Edges,
        Self::Lookup,
        Self::Specialization,
        Self::Omitted,
    ];

    /// Whether each row is, or is part of, a node.
    pub fn has_nodes(self) -> bool {
        matches!(self, Self::Nodes | Self::Specialization)
    }

    /// The words for the shape, to follow "becomes".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Nodes => "nodes",
            Self::Edges => "edges",
            Self::Lookup => "a property",
            Self::Specialization => "a specialization",
            Self::Omitted => "nothing",
        }
    }
}

fn is_false(flag: &bool) -> bool {
    !flag
}
