//! The model that a summary shows.

use kushi_eer::{Model, Strictness};
use serde::{Deserialize, Serialize};

use crate::attribute::{Entity, entities};
use crate::hierarchy::Hierarchy;
use crate::relationship::{Relationship, relationships};
use crate::wording::unnameable;
use crate::{Drift, SchemaFile, Summary};

/// The entities and relationships of a graph, ready to be written in each notation.
pub struct Inference<'s> {
    pub(crate) summary: &'s Summary,
    pub(crate) hierarchy: Hierarchy,
    /// By label.
    pub(crate) entities: Vec<Entity>,
    /// By edge type.
    pub(crate) relationships: Vec<Vec<Relationship>>,
}

/// All that an [`Inference`] writes, as one message for the app.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inferred {
    /// How many nodes the graph has.
    pub nodes: u64,
    /// How many edges the graph has.
    pub edges: u64,
    /// Whether the graph passes the model in strict mode too.
    pub strict: bool,
    /// The text of the model.
    pub eer: String,
    /// The JSON Schema files.
    pub json_schema: Vec<SchemaFile>,
    /// The PG-Schema text.
    pub pg_schema: String,
    /// The drift, if a model was given.
    pub drift: Option<Drift>,
}

impl<'s> Inference<'s> {
    /// Factors the groups of `summary` into entities, and its edge types into relationships.
    pub fn of(summary: &'s Summary) -> Self {
        let hierarchy = Hierarchy::of(summary);
        let edge_types = 0..summary.edge_types.len();
        Self {
            entities: entities(summary, &hierarchy),
            relationships: edge_types
                .map(|it| relationships(summary, &hierarchy, it))
                .collect(),
            summary,
            hierarchy,
        }
    }

    /// The mode in which the graph passes the inferred model: open if that has to leave something out.
    pub fn strictness(&self) -> Strictness {
        let all_named = self
            .summary
            .edge_types
            .iter()
            .all(|name| unnameable(name).is_none());
        match all_named && self.hierarchy.sizes[self.hierarchy.unlabelled()] == 0 {
            true => Strictness::Strict,
            false => Strictness::Open,
        }
    }

    /// Every notation at once, and the drift from `model` if there is one.
    pub fn everything(&self, model: Option<&Model>) -> Inferred {
        Inferred {
            nodes: self.summary.node_count(),
            edges: self.summary.edge_count(),
            strict: self.strictness() == Strictness::Strict,
            eer: self.eer(),
            json_schema: self.json_schema(),
            pg_schema: self.pg_schema(),
            drift: model.map(|model| self.drift(model)),
        }
    }

    /// The label's name, or `None` for the one that stands for having none.
    pub(crate) fn label(&self, label: usize) -> Option<&'s str> {
        self.summary.labels.get(label).map(String::as_str)
    }
}
