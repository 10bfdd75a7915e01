//! The viewer's menus: for each clause of a query, what it has and what the graph offers.

use kushi_pattern::{Comparison, Edge, Node, Pattern, Property, Variable};
use kushi_query::{
    Argument, Centrality, Condition, DatePart, Expression, Function, Link, Measure, Query,
};
use kushi_value::{Value, ValueType};

use super::catalogue::{Catalogue, Field};
use super::edit::{Edit, edge, fresh_name, without};

/// A longer menu is cut. The text can still say anything.
const MOST_CHOICES: usize = 400;

/// One row of menus.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// Its keyword.
    pub name: &'static str,
    /// What the query has, each with the edit that takes it away, if one can.
    pub items: Vec<(String, Option<Edit>)>,
    /// What can be added, or put in its place.
    pub choices: Vec<Choice>,
}

/// An entry of a menu.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The heading that it stands under.
    pub section: String,
    /// Its words.
    pub label: String,
    /// What it does.
    pub edit: Edit,
}

/// An expression that the graph has values for.
#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// The expression.
    pub expression: Expression,
    /// Some of its values.
    pub values: Vec<Value>,
    /// Whether those are all, or it is made to have few.
    pub is_coarse: bool,
    is_number: bool,
}

impl Term {
    /// That it compares so with what the user typed, read as the kind of value that it has.
    pub fn compared(&self, comparison: Comparison, typed: &str) -> Condition {
        let known = self
            .values
            .iter()
            .find(|value| value.to_string() == typed)
            .cloned();
        let kinds = match self.is_number {
            true => vec![ValueType::Int, ValueType::Float],
            false => Vec::from_iter(
                self.values
                    .first()
                    .and_then(|value| value.view().value_type()),
            ),
        };
        let parsed = || {
            kinds
                .iter()
                .find_map(|&kind| Value::parse(kind, typed).ok())
        };
        let value = known
            .or_else(parsed)
            .unwrap_or_else(|| Value::String(typed.to_owned()));
        Condition::Compare(
            self.expression.clone(),
            comparison,
            kushi_query::Term::Constant(value),
        )
    }
}

impl Catalogue {
    /// The menus for a valid query. That of `where` has no choices, as it needs a [`Term`] and a value.
    pub fn clauses(&self, query: &Query) -> Vec<Clause> {
        let terms = self.terms(query);
        let conditions = query
            .selection
            .iter()
            .flat_map(Condition::conjuncts)
            .enumerate();
        let conditions = conditions.map(|(index, it)| (it.to_string(), Some(Edit::Unwhere(index))));
        let mut clauses = vec![
            self.facts(query),
            self.subgraph(query),
            Clause {
                name: "where",
                items: conditions.collect(),
                choices: Vec::new(),
            },
            dimensions(query, &terms),
            hierarchies(query, &terms),
            self.link(query),
            self.measures(query),
        ];
        clauses
            .iter_mut()
            .for_each(|clause| clause.choices.truncate(MOST_CHOICES));
        clauses
    }

    /// What a match of the query can be grouped or selected by.
    pub fn terms(&self, query: &Query) -> Vec<Term> {
        let mut terms = Vec::new();
        let made = |expression, is_number| Term {
            expression,
            values: Vec::new(),
            is_coarse: true,
            is_number,
        };
        for (name, variable) in query.pattern.variables() {
            if matches!(variable, Variable::Node(node) if query.pattern.nodes[node].labels.is_empty())
            {
                terms.push(made(Expression::Labels(name.to_owned()), false));
            }
            for (key, field) in self.fields(&query.pattern, variable) {
                let property = || Property::new(name, key);
                terms.push(Term {
                    expression: Expression::Property(property()),
                    values: field.values.clone(),
                    is_coarse: !field.has_more,
                    is_number: field.range.is_some(),
                });
                terms.extend(
                    field
                        .bucket_width()
                        .map(|width| made(Expression::Bucket(property(), width), true)),
                );
                let parts = DatePart::ALL[..3].iter().filter(|_| field.has_dates);
                terms.extend(
                    parts.map(|&part| {
                        made(Expression::Date(part, property()), part == DatePart::Year)
                    }),
                );
            }
        }
        terms.truncate(MOST_CHOICES);
        terms
    }

    fn facts(&self, query: &Query) -> Clause {
        let current = fact_node(query).map(|node| alone(&query.pattern.nodes[node]));
        let labels = self
            .labels()
            .map(|label| choice("", label, Edit::Facts(Some(label.clone()))));
        Clause {
            name: "facts",
            items: current.map(|text| (text, None)).into_iter().collect(),
            choices: labels
                .chain([choice("", "All nodes, by label", Edit::Facts(None))])
                .collect(),
        }
    }

    fn subgraph(&self, query: &Query) -> Clause {
        let pattern = &query.pattern;
        let others = (0..pattern.nodes.len()).filter(|&node| Some(node) != fact_node(query));
        // Only a leaf can go without cutting the pattern in two.
        let item = |node: usize| {
            let is_leaf = pattern
                .edges
                .iter()
                .filter(|it| it.from == node || it.to == node)
                .count()
                < 2;
            (
                alone(&pattern.nodes[node]),
                is_leaf.then(|| Edit::Match(without(pattern, node))),
            )
        };
        let mut choices = Vec::new();
        for (index, node) in pattern.nodes.iter().enumerate() {
            for (from, edge_type, to) in &self.hops {
                for (near, far, leaves) in [(from, to, true), (to, from, false)] {
                    if !node.labels.contains(near) {
                        continue;
                    }
                    let name = fresh_name(far, |name| is_taken(query, name));
                    let (mut grown, added) = (pattern.clone(), pattern.nodes.len());
                    grown.nodes.push(Node {
                        name: Some(name),
                        labels: vec![far.clone()],
                    });
                    let (from, to) = if leaves {
                        (index, added)
                    } else {
                        (added, index)
                    };
                    grown.edges.push(edge(from, edge_type, to));
                    let label = if leaves {
                        format!("{edge_type} → {far}")
                    } else {
                        format!("{edge_type} ← {far}")
                    };
                    choices.push(choice(&alone(node), &label, Edit::Match(grown)));
                }
            }
        }
        Clause {
            name: "match",
            items: others.map(item).collect(),
            choices,
        }
    }

    fn link(&self, query: &Query) -> Clause {
        let labels = fact_node(query).map_or(&[][..], |node| &query.pattern.nodes[node].labels);
        let is_free = |name: &str| query.pattern.variable(name).is_none();
        let (own, other) = (query.facts.clone(), fresh_name("b", |name| !is_free(name)));
        let named = |name: &String| Node {
            name: Some(name.clone()),
            labels: Vec::new(),
        };
        let linked = |directed, nodes, edges| {
            let (from, to) = (own.clone(), other.clone());
            Edit::Link(Some(Link {
                from,
                to,
                directed,
                pattern: Pattern { nodes, edges },
            }))
        };
        let (mut direct, mut shared) = (Vec::new(), Vec::new());
        for (from, edge_type, to) in &self.hops {
            if labels.is_empty() || (labels.contains(from) && labels.contains(to)) {
                let name = Some(fresh_name("r", |name| !is_free(name)));
                let step = Edge {
                    name,
                    ..edge(0, edge_type, 1)
                };
                for (directed, way) in [(true, ""), (false, ", either way")] {
                    let edit = linked(
                        directed,
                        vec![named(&own), named(&other)],
                        vec![step.clone()],
                    );
                    let choice = choice("By an edge", &format!("{edge_type}{way}"), edit);
                    if !direct.contains(&choice) {
                        direct.push(choice);
                    }
                }
            }
            let sides = [
                (from, to, [(0, 1), (2, 1)], "→"),
                (to, from, [(1, 0), (1, 2)], "←"),
            ];
            for (_, far, ends, arrow) in sides.into_iter().filter(|side| labels.contains(side.0)) {
                let nodes = vec![
                    named(&own),
                    Node {
                        name: None,
                        labels: vec![far.clone()],
                    },
                    named(&other),
                ];
                let edit = linked(
                    false,
                    nodes,
                    ends.map(|(from, to)| edge(from, edge_type, to)).to_vec(),
                );
                shared.push(choice(
                    "By a shared neighbour",
                    &format!("{edge_type} {arrow} the same {far}"),
                    edit,
                ));
            }
        }
        let items = query
            .link
            .iter()
            .map(|link| (link.to_string(), Some(Edit::Link(None))));
        Clause {
            name: "link",
            items: items.collect(),
            choices: [direct, shared].concat(),
        }
    }

    fn measures(&self, query: &Query) -> Clause {
        let mut offered: Vec<(String, Function, Argument)> = Vec::new();
        for centrality in Centrality::EXACT
            .into_iter()
            .filter(|_| query.link.is_some())
        {
            let functions = [Function::Avg, Function::Max, Function::Sum];
            offered.extend(functions.map(|it| {
                (
                    "Centrality".to_owned(),
                    it,
                    Argument::Centrality(centrality),
                )
            }));
        }
        let centralities = offered.len();
        let on_links = query.link.iter().flat_map(|link| {
            let edges = link
                .pattern
                .variables()
                .filter(|it| matches!(it.1, Variable::Edge(_)));
            edges.map(|(name, variable)| (&link.pattern, name, variable))
        });
        let on_groups = query
            .pattern
            .variables()
            .map(|(name, it)| (&query.pattern, name, it));
        for (pattern, name, variable) in on_groups.chain(on_links) {
            if name != query.facts {
                offered.push((
                    name.to_owned(),
                    Function::Count,
                    Argument::Variable(name.to_owned()),
                ));
            }
            for (key, field) in self.fields(pattern, variable) {
                let argument = Argument::Expression(Expression::property(name, key));
                offered.extend(
                    functions_of(field)
                        .iter()
                        .map(|&it| (name.to_owned(), it, argument.clone())),
                );
            }
        }
        offered.rotate_left(centralities);
        let added = |(section, function, argument): (String, _, _)| {
            let measure = Measure { function, argument };
            let (label, is_new) = (measure.to_string(), !query.measures.contains(&measure));
            is_new.then(|| {
                choice(
                    &section,
                    &label,
                    Edit::Measures([&query.measures[..], &[measure]].concat()),
                )
            })
        };
        let choices = offered.into_iter().filter_map(added).collect();
        Clause {
            name: "measure",
            items: removable(&query.measures, Edit::Measures),
            choices,
        }
    }
}

fn functions_of(field: &Field) -> &'static [Function] {
    match field.range {
        Some(_) => &[Function::Avg, Function::Sum, Function::Min, Function::Max],
        None if field.has_dates => &[Function::Min, Function::Max],
        None => &[Function::CountDistinct, Function::Collect],
    }
}

fn dimensions(query: &Query, terms: &[Term]) -> Clause {
    let mut fresh = Vec::from_iter(
        terms
            .iter()
            .filter(|term| !query.dimensions.contains(&term.expression)),
    );
    fresh.sort_by_key(|term| !term.is_coarse);
    let added = |term: &Term| {
        let all = query
            .dimensions
            .iter()
            .chain([&term.expression])
            .cloned()
            .collect();
        let section = if term.is_coarse {
            "Few values"
        } else {
            "Many values"
        };
        choice(section, &term.expression.to_string(), Edit::By(all))
    };
    Clause {
        name: "by",
        items: removable(&query.dimensions, Edit::By),
        choices: fresh.into_iter().map(added).collect(),
    }
}

fn hierarchies(query: &Query, terms: &[Term]) -> Clause {
    let item = |(index, it): (usize, &kushi_query::Hierarchy)| {
        let levels = Vec::from_iter(it.levels.iter().map(ToString::to_string));
        (levels.join(" > "), Some(Edit::Unlevel(index)))
    };
    let is_level = |it: &Expression| {
        query
            .hierarchies
            .iter()
            .any(|hierarchy| hierarchy.levels.contains(it))
    };
    let bottoms = query
        .hierarchies
        .iter()
        .filter_map(|hierarchy| hierarchy.levels.last());
    let mut choices = Vec::new();
    for coarse in bottoms.chain(query.dimensions.iter().filter(|it| !is_level(it))) {
        let finer = terms
            .iter()
            .map(|term| &term.expression)
            .filter(|it| *it != coarse && !is_level(it));
        choices.extend(finer.map(|fine| {
            choice(
                &format!("Under {coarse}"),
                &format!("{coarse} > {fine}"),
                Edit::Level(coarse.clone(), fine.clone()),
            )
        }));
    }
    Clause {
        name: "hierarchy",
        items: query.hierarchies.iter().enumerate().map(item).collect(),
        choices,
    }
}

fn removable<T: Clone + PartialEq + ToString>(
    all: &[T],
    edit: fn(Vec<T>) -> Edit,
) -> Vec<(String, Option<Edit>)> {
    let others = |item: &T| all.iter().filter(|it| *it != item).cloned().collect();
    all.iter()
        .map(|item| (item.to_string(), Some(edit(others(item)))))
        .collect()
}

fn choice(section: &str, label: &str, edit: Edit) -> Choice {
    Choice {
        section: section.to_owned(),
        label: label.to_owned(),
        edit,
    }
}

fn fact_node(query: &Query) -> Option<usize> {
    query
        .pattern
        .nodes
        .iter()
        .position(|node| node.name.as_ref() == Some(&query.facts))
}

fn is_taken(query: &Query, name: &str) -> bool {
    let mut patterns = query
        .link
        .iter()
        .map(|link| &link.pattern)
        .chain([&query.pattern]);
    patterns.any(|pattern| pattern.variable(name).is_some())
}

/// `(a:Author)`.
fn alone(node: &Node) -> String {
    Pattern {
        nodes: vec![node.clone()],
        edges: Vec::new(),
    }
    .to_string()
}
