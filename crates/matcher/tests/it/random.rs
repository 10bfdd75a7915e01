//! Small random graphs and rules, with few names and values so that they meet.

use fastrand::Rng;
use kushi_ged::Dependency;
use kushi_graph::{Graph, GraphBuilder, NodeId};
use kushi_pattern::{Comparison, Edge, Literal, Node, Operand, Pattern, Property};
use kushi_value::{Value, ValueType};

pub const LABELS: [&str; 2] = ["A", "b `c"];
pub const TYPES: [&str; 2] = ["t", "it's"];
pub const KEYS: [&str; 2] = ["k", "l\\u0060"];
const VARIABLES: [&str; 6] = ["x", "when", "_1", "a b", "y", "z"];

/// A graph with loops, parallel edges, missing properties and values of mixed types.
pub fn graph(random: &mut Rng, most_nodes: u32) -> Graph {
    let mut builder = GraphBuilder::new();
    let nodes = random.u32(2..=most_nodes);
    for node in 0..nodes {
        let labels = LABELS.into_iter().filter(|_| random.u8(..3) > 0);
        let labels: Vec<&str> = labels.collect();
        let properties = properties(random);
        let properties = properties.iter().map(|(key, value)| (*key, value.view()));
        builder.add_node(&node.to_string(), labels, properties);
    }
    for edge in 0..random.u32(nodes..=nodes * 4) {
        let (from, to) = (NodeId(random.u32(..nodes)), NodeId(random.u32(..nodes)));
        let properties = properties(random);
        let properties = properties.iter().map(|(key, value)| (*key, value.view()));
        builder.add_edge(
            &edge.to_string(),
            pick(random, &TYPES),
            from,
            to,
            properties,
        );
    }
    builder.finish()
}

/// A valid rule of any shape: cyclic, disconnected, with wildcards and named edges.
pub fn rule(random: &mut Rng, most_nodes: usize) -> Dependency {
    let mut pattern = Pattern::default();
    for (index, name) in VARIABLES
        .iter()
        .take(random.usize(1..=most_nodes))
        .enumerate()
    {
        let labels = LABELS.into_iter().filter(|_| random.u8(..4) == 0);
        pattern.nodes.push(Node {
            labels: labels.map(str::to_owned).collect(),
            name: (index == 0 || random.u8(..6) > 0).then(|| (*name).to_owned()),
        });
    }
    let nodes = pattern.nodes.len();
    for index in 0..random.usize(..=nodes) {
        pattern.edges.push(Edge {
            name: (random.u8(..3) == 0).then(|| format!("r{index}")),
            edge_type: (random.u8(..4) > 0).then(|| pick(random, &TYPES).to_owned()),
            from: random.usize(..nodes),
            to: random.usize(..nodes),
            directed: random.u8(..4) > 0,
        });
    }
    let mut literals = |least| {
        let count = random.usize(least..=2);
        (0..count).map(|_| literal(random, &pattern)).collect()
    };
    Dependency {
        name: "random".to_owned(),
        premises: literals(0),
        conclusions: literals(1),
        pattern,
        ..Dependency::default()
    }
}

fn literal(random: &mut Rng, pattern: &Pattern) -> Literal {
    let variables: Vec<&str> = pattern.variables().map(|(name, _)| name).collect();
    let (one, other) = (pick(random, &variables), pick(random, &variables));
    let left = Property::new(one, pick(random, &KEYS));
    let right = Operand::Property(Property::new(other, pick(random, &KEYS)));
    let (comparison, right) = match random.u8(..20) {
        0 => return Literal::False,
        1 => return Literal::Exists(left),
        2 => {
            let values = (0..random.u8(..4)).map(|_| value(random)).collect();
            return Literal::In {
                property: left,
                values,
            };
        }
        3..=7 if one.starts_with('r') == other.starts_with('r') => {
            return Literal::Identity {
                left: one.to_owned(),
                right: other.to_owned(),
                same: random.bool(),
            };
        }
        8..=10 => (
            pick(random, &Comparison::ALL),
            Operand::Constant(value(random)),
        ),
        11..=13 => (pick(random, &Comparison::ALL), right),
        _ => (Comparison::Equal, right),
    };
    Literal::Compare {
        left,
        comparison,
        right,
    }
}

fn properties(random: &mut Rng) -> Vec<(&'static str, Value)> {
    let property = |key| (random.u8(..6) > 0).then(|| (key, value(random)));
    KEYS.into_iter().filter_map(property).collect()
}

pub fn value(random: &mut Rng) -> Value {
    let small = random.u8(..2);
    match random.u8(..24) {
        0 | 1 => Value::Float(small.into()),
        2 => Value::Float(f64::NAN),
        3 => Value::Float(-0.0),
        4 => Value::String(small.to_string()),
        5 => Value::String("it's \"\\ 100%s\n".to_owned()),
        6 => Value::Bool(small == 0),
        7 => Value::List(vec![Value::Int(small.into())]),
        8 => Value::List(vec![Value::Float(small.into())]),
        9 => Value::parse(ValueType::Date, &format!("202{small}-01-31")).unwrap(),
        _ => Value::Int(small.into()),
    }
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
