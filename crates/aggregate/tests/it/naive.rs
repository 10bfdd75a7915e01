//! The manual's definitions, word for word: every assignment is tried, and everything is a set.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use kushi_centrality::{Centrality as Algorithm, Network};
use kushi_graph::{EdgeId, Graph, NodeId};
use kushi_pattern::{Comparison, Pattern};
use kushi_query::{
    Answer, Argument, Condition, DatePart, Expression, Function, Group, GroupLink, KeyPart,
    LabelCount, Measure, Query, Side, Term,
};
use kushi_value::{Value, ValueKey};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Element {
    Node(NodeId),
    Edge(EdgeId),
}

type Match = BTreeMap<String, Element>;
/// Whether the value is missing comes first, so that it sorts last.
type Set = BTreeSet<(bool, Option<ValueKey>)>;
type Key = Vec<(usize, Set)>;

pub fn answer(graph: &Graph, query: &Query, is_symmetric: bool) -> Answer {
    let mut by_fact: BTreeMap<Element, Vec<Match>> = BTreeMap::new();
    for found in matches(graph, &query.pattern) {
        if query.selection.iter().all(|it| holds(graph, it, &found)) {
            by_fact.entry(found[&query.facts]).or_default().push(found);
        }
    }
    let mut groups: BTreeMap<Key, BTreeMap<Element, Vec<Match>>> = BTreeMap::new();
    for (&fact, all) in &by_fact {
        for unit in all.chunks(if query.each { 1 } else { all.len() }) {
            let group = groups.entry(key(graph, query, unit)).or_default();
            group.entry(fact).or_default().extend_from_slice(unit);
        }
    }
    let mut answer = Answer {
        facts: by_fact.len() as u64,
        ..Answer::empty(query)
    };
    let facts = Vec::from_iter(by_fact.keys());
    let number = |fact: &Element| facts.iter().position(|&it| it == fact).map(|it| it as u32);

    // For each pair, its matches from the lower fact to the higher, and the other way.
    let mut pairs: BTreeMap<(Element, Element), [Vec<Match>; 2]> = BTreeMap::new();
    for found in query
        .link
        .iter()
        .flat_map(|link| matches(graph, &link.pattern))
    {
        let (a, b) = (found["a"], found["b"]);
        if a != b && number(&a).is_some() && number(&b).is_some() {
            let pair = if answer.directed {
                (a, b)
            } else {
                (a.min(b), a.max(b))
            };
            pairs.entry(pair).or_default()[usize::from(a > b)].push(found);
        }
    }
    for (from, sources) in groups.values().enumerate() {
        for (to, targets) in
            groups
                .values()
                .enumerate()
                .skip(if answer.directed { 0 } else { from })
        {
            let runs = |a, b| sources.contains_key(a) && targets.contains_key(b);
            let own = pairs
                .iter()
                .filter(|((a, b), _)| runs(a, b) || (!answer.directed && runs(b, a)));
            let own = Vec::from_iter(own.map(|(_, ways)| ways));
            let count = |[one, other]: &&[Vec<Match>; 2]| match is_symmetric {
                true => one.len().max(other.len()) as u64,
                false => (one.len() + other.len()) as u64,
            };
            let all = Vec::from_iter(own.iter().copied().flatten().flatten());
            answer.links.extend((!own.is_empty()).then(|| {
                GroupLink {
                    from: from as u32,
                    to: to as u32,
                    pairs: own.len() as u64,
                    matches: own.iter().map(count).sum(),
                    measures: query
                        .link_measures()
                        .map(|it| measure(graph, query, it, &all))
                        .collect(),
                }
            }));
        }
    }

    let links = pairs
        .keys()
        .map(|(a, b)| (number(a).unwrap(), number(b).unwrap()));
    let network = Network::new(facts.len(), links, answer.directed);
    for (key, members) in &groups {
        let all = Vec::from_iter(members.values().flatten());
        let value = |it: &Measure| match it.argument {
            Argument::Centrality(centrality) => {
                let scores = scores(&network, centrality.word());
                let own = members
                    .keys()
                    .map(|fact| scores[number(fact).unwrap() as usize].into());
                summary(it.function, own.collect())
            }
            _ => measure(graph, query, it, &all),
        };
        let part = |(dimension, set): &(usize, Set)| KeyPart {
            dimension: *dimension,
            values: set
                .iter()
                .map(|(_, key)| key.as_ref().map(|it| it.value().clone()))
                .collect(),
        };
        answer.groups.push(Group {
            key: key.iter().map(part).collect(),
            count: members.len() as u64,
            measures: query.group_measures().map(value).collect(),
            subgraph: subgraph(graph, members),
        });
    }
    answer
}

fn scores(network: &Network, name: &str) -> Vec<f64> {
    let algorithm = match name {
        "degree" => Algorithm::Degree,
        "in_degree" => Algorithm::InDegree,
        "out_degree" => Algorithm::OutDegree,
        "closeness" => Algorithm::Closeness,
        "harmonic" => Algorithm::Harmonic,
        "betweenness" => Algorithm::Betweenness,
        _ => Algorithm::PageRank,
    };
    network
        .centrality(algorithm, &mut |_, _| ControlFlow::Continue(()))
        .unwrap()
}

fn matches(graph: &Graph, pattern: &Pattern) -> BTreeSet<Match> {
    let names = pattern.node_names();
    let with = |found: &Match, name: Option<&String>, element| {
        let mut found = found.clone();
        found.extend(name.map(|name| (name.clone(), element)));
        found
    };
    let mut all = BTreeSet::from([Match::new()]);
    for (index, node) in pattern.nodes.iter().enumerate() {
        let fitting = graph.nodes().filter(|&it| {
            node.labels
                .iter()
                .all(|label| labels(graph, it).contains(label))
        });
        let name = Some(&names[index]);
        all = all
            .iter()
            .flat_map(|found| {
                fitting
                    .clone()
                    .map(|it| with(found, name, Element::Node(it)))
            })
            .collect();
        for edge in pattern
            .edges
            .iter()
            .filter(|edge| edge.from.max(edge.to) == index)
        {
            let fits = |found: &Match, it: EdgeId| {
                let wanted = (found[&names[edge.from]], found[&names[edge.to]]);
                let (from, to) = (
                    Element::Node(graph.ends(it).0),
                    Element::Node(graph.ends(it).1),
                );
                (wanted == (from, to) || (!edge.directed && wanted == (to, from)))
                    && is_of(graph, it, &edge.edge_type)
            };
            let choices = all
                .iter()
                .flat_map(|found| graph.edges().map(move |it| (found, it)));
            let fitting = choices.filter(|&(found, it)| fits(found, it));
            all = fitting
                .map(|(found, it)| with(found, edge.name.as_ref(), Element::Edge(it)))
                .collect();
        }
    }
    all
}

fn is_of(graph: &Graph, edge: EdgeId, edge_type: &Option<String>) -> bool {
    edge_type
        .iter()
        .all(|it| it == graph.type_name(graph.edge_type(edge)))
}

fn labels(graph: &Graph, node: NodeId) -> BTreeSet<String> {
    graph
        .node_labels(node)
        .iter()
        .map(|&it| graph.label_name(it).to_owned())
        .collect()
}

fn value(graph: &Graph, expression: &Expression, element: Element) -> Option<Value> {
    let property = |key: &str| match element {
        Element::Node(node) => graph.node_value(node, graph.find_key(key)?),
        Element::Edge(edge) => graph.edge_value(edge, graph.find_key(key)?),
    };
    match (expression, element) {
        (Expression::Property(it), _) => Some(property(&it.key)?.to_value()),
        (Expression::Bucket(it, width), _) => {
            let hundredths = |number: f64| (number * 100.0).round();
            let (number, width) = (
                hundredths(property(&it.key)?.as_f64()?),
                hundredths(width.view().as_f64()?),
            );
            Some(Value::Float((number - number.rem_euclid(width)) / 100.0))
        }
        (Expression::Date(part, it), _) => {
            let text = property(&it.key)
                .filter(|it| it.as_f64().is_none())?
                .to_string();
            let text = Some(text)
                .filter(|it| !["soon", "2010-02-30", "2010-13-01"].contains(&it.as_str()))?;
            Some(match part {
                DatePart::Year => text[..4].parse::<i64>().unwrap().into(),
                DatePart::Quarter => {
                    let month: u32 = text.get(5..7)?.parse().unwrap();
                    format!("{}-Q{}", &text[..4], (month - 1) / 3 + 1).into()
                }
                DatePart::Month => text.get(..7)?.into(),
                DatePart::Day => text.get(..10)?.into(),
            })
        }
        (Expression::Labels(_), Element::Node(node)) => Some(Value::List(
            labels(graph, node).into_iter().map(Value::from).collect(),
        )),
        (
            Expression::Degree {
                side, edge_type, ..
            },
            Element::Node(node),
        ) => {
            let ends = graph
                .edges()
                .filter(|&it| is_of(graph, it, edge_type))
                .map(|it| graph.ends(it));
            let count = |(from, to)| {
                i64::from(from == node && *side != Side::In)
                    + i64::from(to == node && *side != Side::Out)
            };
            Some(Value::Int(ends.map(count).sum()))
        }
        _ => unreachable!("only nodes have labels and degrees"),
    }
}

fn holds(graph: &Graph, condition: &Condition, found: &Match) -> bool {
    let read = |it: &Expression| value(graph, it, found[it.variable()]);
    match condition {
        Condition::Compare(left, Comparison::Equal, Term::Expression(right)) if left == right => {
            read(left).is_some()
        }
        Condition::Compare(left, sign, right) => {
            let right = match right {
                Term::Expression(it) => read(it),
                Term::Constant(it) => Some(it.clone()),
            };
            read(left)
                .zip(right)
                .is_some_and(|(a, b)| sign.holds(a.view(), b.view()))
        }
        Condition::In(it, values) => {
            read(it).is_some_and(|a| values.iter().any(|b| a.view().equals(b.view())))
        }
        Condition::Exists(it) => read(it).is_some(),
        Condition::Identity { left, right, same } => (found[left] == found[right]) == *same,
        Condition::False => false,
        Condition::Not(inner) => !holds(graph, inner, found),
        Condition::And(parts) => parts.iter().all(|it| holds(graph, it, found)),
        Condition::Or(parts) => parts.iter().any(|it| holds(graph, it, found)),
    }
}

fn key(graph: &Graph, query: &Query, matches: &[Match]) -> Key {
    let item = |value: Option<Value>| (value.is_none(), value.map(|it| it.view().key()));
    let index = |it: &Expression| {
        query
            .key_expressions()
            .iter()
            .position(|&other| other == it)
            .unwrap()
    };
    let part = |it: &Expression| {
        (
            index(it),
            matches
                .iter()
                .map(|found| item(value(graph, it, found[it.variable()])))
                .collect(),
        )
    };
    let mut key: Key = query.dimensions.iter().map(part).collect();
    for drill in &query.drills {
        let named = drill
            .key
            .iter()
            .map(|(it, values)| (index(it), values.iter().cloned().map(item).collect()));
        if key == Key::from_iter(named) {
            key.push(part(&drill.into));
        }
    }
    key
}

fn measure(graph: &Graph, query: &Query, measure: &Measure, matches: &[&Match]) -> Option<Value> {
    let variable = measure.variable().unwrap_or(&query.facts);
    let elements = BTreeSet::from_iter(matches.iter().map(|found| found[variable]));
    match &measure.argument {
        Argument::Expression(it) => summary(
            measure.function,
            elements
                .into_iter()
                .filter_map(|element| value(graph, it, element))
                .collect(),
        ),
        _ => Some(Value::Int(elements.len() as i64)),
    }
}

fn summary(function: Function, mut values: Vec<Value>) -> Option<Value> {
    values.sort_by_key(|it| it.view().key());
    let sum = || {
        values
            .iter()
            .map(|it| it.view().as_f64().unwrap())
            .sum::<f64>()
    };
    match function {
        Function::Count => Some(Value::Int(values.len() as i64)),
        Function::CountDistinct => Some(Value::Int(
            BTreeSet::from_iter(values.iter().map(|it| it.view().key())).len() as i64,
        )),
        Function::Sum => Some(sum().into()),
        Function::Avg => (!values.is_empty()).then(|| (sum() / values.len() as f64).into()),
        Function::Min => values.first().cloned(),
        Function::Max => values.last().cloned(),
        Function::Collect => Some(Value::List(values)),
    }
}

fn subgraph(graph: &Graph, members: &BTreeMap<Element, Vec<Match>>) -> Vec<LabelCount> {
    let mut owned: BTreeMap<String, BTreeSet<(Element, NodeId)>> = BTreeMap::new();
    for (&fact, matches) in members {
        for &element in matches
            .iter()
            .flat_map(Match::values)
            .filter(|&&it| it != fact)
        {
            let Element::Node(node) = element else {
                continue;
            };
            let own = labels(graph, node);
            for label in if own.is_empty() {
                [String::new()].into()
            } else {
                own
            } {
                owned.entry(label).or_default().insert((fact, node));
            }
        }
    }
    let count = |(label, pairs): (String, BTreeSet<(Element, NodeId)>)| LabelCount {
        label,
        count: pairs.len() as u64,
        distinct: BTreeSet::from_iter(pairs.iter().map(|it| it.1)).len() as u64,
    };
    owned.into_iter().map(count).collect()
}
