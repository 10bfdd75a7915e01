//! What a graph offers to a query: its properties, their kinds, and which labels its edges join.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use kushi_graph::Graph;
use kushi_pattern::{Pattern, Variable, Vocabulary};
use kushi_query::Query;
use kushi_value::{Value, ValueRef, ValueType};
use serde::{Deserialize, Serialize};

use crate::{Host, Job, Outcome};

/// How many values of a column are looked at.
const SAMPLE: usize = 5_000;
/// How many different values of a property are kept.
const MOST_VALUES: usize = 60;
/// A longer text is not offered as a value.
const LONGEST_VALUE: usize = 200;

/// Makes the [`Catalogue`] of the graph.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Survey;

/// What fills the viewer's menus.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Catalogue {
    /// The properties of each label. Those of nodes without one are under the empty label.
    labels: BTreeMap<String, Fields>,
    edge_types: BTreeMap<String, Fields>,
    /// The label that some edge leaves, its type, and the label that it enters.
    pub(super) hops: BTreeSet<(String, String, String)>,
}

type Fields = BTreeMap<String, Field>;

/// What a sample shows of one property.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Field {
    /// The least and the greatest of its numbers.
    pub range: Option<(f64, f64)>,
    /// Whether it has dates, or text that starts with one.
    pub has_dates: bool,
    /// Some of its values, in order.
    pub values: Vec<Value>,
    /// Whether it has others too.
    pub has_more: bool,
}

impl Job for Survey {
    const NAME: &'static str = "survey";
    type State = Graph;
    type Answer = Catalogue;

    fn run(self, graph: &mut Graph, _: &mut dyn Host) -> Outcome<Catalogue> {
        Ok(Catalogue::of(graph))
    }
}

impl Catalogue {
    pub(super) fn of(graph: &Graph) -> Self {
        let mut catalogue = Self::default();
        let names = |set| {
            graph
                .set_labels(set)
                .iter()
                .map(|&label| graph.label_name(label))
        };
        for set in graph
            .label_sets()
            .filter(|&set| !graph.nodes_in_set(set).is_empty())
        {
            for label in names(set).chain(graph.set_labels(set).is_empty().then_some("")) {
                let fields = catalogue.labels.entry(label.to_owned()).or_default();
                for column in graph.node_columns(set) {
                    let field = fields
                        .entry(graph.key_name(column.key()).to_owned())
                        .or_default();
                    field.note(column.values().map(|(_, value)| value));
                }
            }
        }
        for edge_type in graph.edge_types() {
            let name = graph.type_name(edge_type);
            let fields = catalogue.edge_types.entry(name.to_owned()).or_default();
            for column in graph.edge_columns(edge_type) {
                let field = fields
                    .entry(graph.key_name(column.key()).to_owned())
                    .or_default();
                field.note(column.values().map(|(_, value)| value));
            }
            let ends = graph
                .edges_of_type(edge_type)
                .iter()
                .map(|&edge| graph.ends(edge));
            let sets: HashSet<_> = ends
                .map(|(from, to)| (graph.label_set(from), graph.label_set(to)))
                .collect();
            for (from, to) in sets {
                let hops = names(from).flat_map(|from| names(to).map(move |to| (from, to)));
                catalogue
                    .hops
                    .extend(hops.map(|(from, to)| (from.into(), name.into(), to.into())));
            }
        }
        catalogue
    }

    /// The names, for the editor.
    pub fn vocabulary(&self) -> Vocabulary {
        let keys =
            |(name, fields): (&String, &Fields)| (name.clone(), fields.keys().cloned().collect());
        let mut labels: BTreeMap<_, _> = self.labels.iter().map(keys).collect();
        let unlabelled = labels.remove("").unwrap_or_default();
        Vocabulary {
            labels,
            edge_types: self.edge_types.iter().map(keys).collect(),
            unlabelled,
        }
    }

    /// Whether `query` matches labels, and the graph has none of them.
    pub fn is_foreign(&self, query: &Query) -> bool {
        let mut labels = query
            .pattern
            .nodes
            .iter()
            .flat_map(|node| &node.labels)
            .peekable();
        labels.peek().is_some() && labels.all(|label| !self.labels.contains_key(label))
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = &String> {
        self.labels.keys().filter(|label| !label.is_empty())
    }

    /// The properties that a variable of `pattern` may have.
    pub(super) fn fields(
        &self,
        pattern: &Pattern,
        variable: Variable,
    ) -> BTreeMap<&String, &Field> {
        let (all, names) = match variable {
            Variable::Node(node) => (&self.labels, pattern.nodes[node].labels.as_slice()),
            Variable::Edge(edge) => (&self.edge_types, pattern.edges[edge].edge_type.as_slice()),
        };
        let own = all
            .iter()
            .filter(|(name, _)| names.is_empty() || names.contains(name));
        own.flat_map(|(_, fields)| fields).collect()
    }
}

impl Field {
    fn note<'a>(&mut self, values: impl Iterator<Item = ValueRef<'a>>) {
        for value in values.take(SAMPLE) {
            // JSON cannot carry a range that is not finite.
            if let Some(number) = value.as_f64().filter(|it| it.is_finite()) {
                let (least, most) = self.range.unwrap_or((number, number));
                self.range = Some((least.min(number), most.max(number)));
            }
            self.has_dates |= match value {
                ValueRef::Date(_) | ValueRef::DateTime(_) | ValueRef::LocalDateTime(_) => true,
                ValueRef::String(text) => text.get(..10).is_some_and(|start| {
                    start.as_bytes()[4] == b'-' && Value::parse(ValueType::Date, start).is_ok()
                }),
                _ => false,
            };
            let is_short = match value {
                ValueRef::List(_) | ValueRef::Bytes(_) => false,
                _ => value
                    .as_str()
                    .is_none_or(|text| text.len() <= LONGEST_VALUE),
            };
            match self
                .values
                .binary_search_by(|known| known.view().sort_order(value))
            {
                Ok(_) => {}
                Err(at) if is_short && self.values.len() < MOST_VALUES => {
                    self.values.insert(at, value.to_value())
                }
                Err(_) => self.has_more = true,
            }
        }
    }

    /// A round width that cuts its numbers into 4 to 10 buckets, if they are too many to group by.
    pub fn bucket_width(&self) -> Option<Value> {
        let (least, most) = self.range.filter(|_| self.values.len() > 12)?;
        let rough = most / 10.0 - least / 10.0;
        let exponent = rough.log10().floor() as i32;
        let mut widths = [1, 2, 5, 10]
            .into_iter()
            .filter_map(|step| format!("{step}e{exponent}").parse().ok());
        match widths.find(|&width: &f64| width >= rough && width > 0.0)? {
            width @ 1.0..1e15 => Some(Value::Int(width as i64)),
            width => Some(Value::Float(width)),
        }
    }
}
