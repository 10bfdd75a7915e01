//! What a graph has that a model lacks, and the reverse. How often rules are broken is for a check.

mod edges;
mod nodes;

use kushi_eer::{Attribute, Mapping, Model, Strictness, lower};
use kushi_schema::Demand;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::Inference;
use crate::shape::{Form, Shapes};
use crate::wording::{counted, mention};

/// The differences between a graph and a model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drift {
    /// What the graph has and the model lacks.
    pub only_in_data: Vec<Difference>,
    /// What the model has and the graph lacks.
    pub only_in_model: Vec<Difference>,
}

/// One thing that only one side has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Difference {
    /// What sort of thing it is.
    pub kind: DifferenceKind,
    /// The label or edge type that it is or belongs to. Empty for unlabelled nodes.
    pub subject: String,
    /// The thing in words: `property Book.pages: int, on 12 nodes`.
    pub message: String,
}

/// The sorts of thing that drift, in the order that they are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum DifferenceKind {
    /// A label.
    Label,
    /// An edge type.
    EdgeType,
    /// A pair of labels that a known edge type joins.
    Pair,
    /// A property of a known label or edge type.
    Property,
    /// A type of value in a known property.
    Type,
}

impl Inference<'_> {
    /// How the graph differs from `model`.
    pub fn drift(&self, model: &Model) -> Drift {
        let mut comparison = Comparison {
            inference: self,
            mapping: &Mapping::of(model),
            labels: &self.labels_with_implied(model),
            drift: Drift::default(),
        };
        comparison.nodes();
        comparison.edges();
        let mut drift = comparison.drift;
        drift.only_in_data.sort_by_key(|difference| difference.kind);
        drift
            .only_in_model
            .sort_by_key(|difference| difference.kind);
        drift
    }

    /// The labels of each group, with those of the unions that it counts as carrying.
    fn labels_with_implied(&self, model: &Model) -> Vec<Vec<String>> {
        let mut implied = FxHashMap::<String, Vec<String>>::default();
        for rule in lower(model, Strictness::Open).rules {
            if let Demand::ImpliedLabel { label, members } = rule.demand {
                for member in members.labels {
                    implied.entry(member).or_default().push(label.clone());
                }
            }
        }
        let of_group = |labels: &[usize]| {
            let own = labels.iter().map(|&label| &self.summary.labels[label]);
            let all = own
                .clone()
                .chain(own.filter_map(|name| implied.get(name)).flatten());
            all.cloned()
                .collect::<std::collections::BTreeSet<_>>()
                .into_iter()
                .collect()
        };
        self.summary
            .groups
            .iter()
            .map(|group| of_group(&group.labels))
            .collect()
    }
}

impl Drift {
    /// Both lists, each under a heading.
    pub fn to_text(&self) -> String {
        let sides = [
            ("In the data, but not in the model:", &self.only_in_data),
            ("In the model, but not in the data:", &self.only_in_model),
        ];
        let sections =
            sides
                .into_iter()
                .filter(|(_, side)| !side.is_empty())
                .map(|(heading, side)| {
                    let lines: String = side
                        .iter()
                        .map(|it| format!("  {}\n", it.message))
                        .collect();
                    format!("{heading}\n{lines}")
                });
        match sections.collect::<Vec<_>>() {
            sections if sections.is_empty() => {
                "No drift: the data and the model have the same parts.\n".to_owned()
            }
            sections => sections.join("\n"),
        }
    }
}

struct Comparison<'a> {
    inference: &'a Inference<'a>,
    mapping: &'a Mapping<'a>,
    /// By group.
    labels: &'a [Vec<String>],
    drift: Drift,
}

impl Comparison<'_> {
    fn in_data(&mut self, kind: DifferenceKind, subject: &str, message: String) {
        self.drift.only_in_data.push(Difference {
            kind,
            subject: subject.to_owned(),
            message,
        });
    }

    fn in_model(&mut self, kind: DifferenceKind, subject: &str, message: String) {
        self.drift.only_in_model.push(Difference {
            kind,
            subject: subject.to_owned(),
            message,
        });
    }

    fn undeclared_property(&mut self, subject: &str, property: &str, shapes: &Shapes, noun: &str) {
        let forms: Vec<_> = shapes.forms().into_keys().map(Form::described).collect();
        let (name, holders) = (path(subject, property), counted(shapes.count(), noun));
        let message = format!("property {name}: {}, on {holders}", forms.join(" or "));
        self.in_data(DifferenceKind::Property, subject, message);
    }

    /// Compares a declared attribute with the values that it concerns.
    fn declared_property(
        &mut self,
        subject: &str,
        attribute: &Attribute,
        shapes: Option<&Shapes>,
        noun: &str,
    ) {
        let name = path(subject, &attribute.name.text);
        let Some(shapes) = shapes else {
            return self.in_model(
                DifferenceKind::Property,
                subject,
                format!("property {name}"),
            );
        };
        for (form, count) in shapes
            .forms()
            .into_iter()
            .filter(|&(form, _)| !allows(attribute, form))
        {
            let message = format!(
                "type of {name}: {}, on {}",
                form.described(),
                counted(count, noun)
            );
            self.in_data(DifferenceKind::Type, subject, message);
        }
    }
}

/// The attributes that are properties, which a composite is not.
fn properties(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes
        .iter()
        .filter(|attribute| attribute.parts.is_none())
}

fn allows(attribute: &Attribute, form: Form) -> bool {
    let (untyped, is_list) = (attribute.types.is_empty(), attribute.multivalued.is_some());
    let has = |value_type| untyped || attribute.types.contains(&value_type);
    match form {
        Form::Single(value_type) => !is_list && has(value_type),
        Form::List(items) => (is_list || untyped) && items.iter().all(has),
        Form::Other => untyped,
    }
}

fn path(subject: &str, property: &str) -> String {
    format!("{}.{}", mention(subject), mention(property))
}
