//! Random graphs with overlapping labels, odd names and mixed values. Neo4j can store them all.

use fastrand::Rng;
use kushi_graph::{Graph, GraphBuilder, NodeId, Value};
use kushi_value::ValueType;

const PLAIN_NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
#[rustfmt::skip]
const ODD_NAMES: [&str; 30] = [
    "A", "a", "B", "two words", " lead", "back`tick", "a/b", "a_b", "../up", "line\nbreak", "*/ //", "w", "w x", "key",
    "rel", "7", "é", "e\u{301}", "人", "$lock", "\\u0060", "it's", "CON", "relationships", "<id>", "<labels>", "<type>",
    "->", "AType", "x\u{A0}y",
];

/// The graph of a seed.
pub fn awkward_graph(seed: u64) -> Graph {
    let rng = &mut Rng::with_seed(seed);
    let names: &[&str] = if rng.bool() { &PLAIN_NAMES } else { &ODD_NAMES };
    let (labels, keys) = (some(rng, names, 1..7), some(rng, names, 1..5));
    let mut builder = GraphBuilder::new();
    let mut kinds = Vec::new();
    for _ in 0..rng.usize(0..8) {
        let fewest = usize::from(rng.u8(..12) > 0);
        let (labels, columns) = (some(rng, &labels, fewest..5), columns(rng, &keys));
        let first = builder.node_count() as u32;
        for _ in 0..size(rng) {
            let properties = properties(rng, &columns, builder.node_count());
            builder.add_node(
                "",
                labels.iter().copied(),
                properties.iter().map(|(key, it)| (*key, it.view())),
            );
        }
        kinds.push(first..builder.node_count() as u32);
    }
    let edge_types = some(rng, names, 1..4);
    for _ in 0..rng.usize(0..=2 * kinds.len()) {
        let (starts, ends) = (pick(rng, &kinds), pick(rng, &kinds));
        let (edge_type, columns) = (pick(rng, &edge_types), columns(rng, &keys));
        let (each_start, each_end) = (rng.bool(), rng.bool());
        let count = if each_start {
            starts.len() as u32
        } else {
            size(rng)
        };
        for index in 0..count {
            let mut node = |among: &std::ops::Range<u32>, in_turn| match in_turn {
                true => NodeId(among.start + index % among.len() as u32),
                false => NodeId(rng.u32(among.clone())),
            };
            let (from, to) = (node(&starts, each_start), node(&ends, each_end));
            let properties = properties(rng, &columns, builder.edge_count());
            builder.add_edge(
                "",
                edge_type,
                from,
                to,
                properties.iter().map(|(key, it)| (*key, it.view())),
            );
        }
    }
    builder.finish()
}

/// How the elements of one kind come by a property.
struct Column {
    key: &'static str,
    /// How many in a hundred lack it.
    absent: u8,
    /// With none, the values count up.
    values: Vec<Value>,
}

fn columns(rng: &mut Rng, keys: &[&'static str]) -> Vec<Column> {
    let keys = some(rng, keys, 0..5);
    let column = |key| Column {
        key,
        absent: pick(rng, &[0, 0, 0, 3, 50]),
        values: (0..pick(rng, &[0, 0, 1, 1, 3]))
            .map(|_| value(rng))
            .collect(),
    };
    keys.into_iter().map(column).collect()
}

fn properties(rng: &mut Rng, columns: &[Column], number: usize) -> Vec<(&'static str, Value)> {
    let property = |column: &Column| {
        let value = match &column.values[..] {
            [] if rng.u8(..100) == 0 => pick(rng, &[Value::Int(0), Value::Float(1.0), "1".into()]),
            [] => Value::Int(number as i64),
            values => pick(rng, values),
        };
        (rng.u8(..100) >= column.absent).then_some((column.key, value))
    };
    columns.iter().filter_map(property).collect()
}

fn value(rng: &mut Rng) -> Value {
    let (value_type, text) = pick(
        rng,
        &[
            (ValueType::String, "Foo"),
            (ValueType::Int, "1"),
            (ValueType::Int, "708663653625634816"),
            (ValueType::Float, "1.0"),
            (ValueType::Float, "NaN"),
            (ValueType::Float, "-Infinity"),
            (ValueType::Bool, "true"),
            (ValueType::Date, "2024-02-29"),
            (ValueType::Time, "12:00:00+01:00"),
            (ValueType::LocalTime, "12:00:00"),
            (
                ValueType::DateTime,
                "2024-03-31T14:30:00+02:00[Europe/Paris]",
            ),
            (ValueType::LocalDateTime, "2024-03-31T14:30:00"),
            (ValueType::Duration, "P1DT2H"),
            (ValueType::Point, "{x: 1, y: 2}"),
        ],
    );
    let single = Value::parse(value_type, text).unwrap();
    if rng.u8(..3) == 0 {
        Value::List(vec![single; rng.usize(..3)])
    } else {
        single
    }
}

/// Mostly a few, and sometimes enough for a key or a near miss.
fn size(rng: &mut Rng) -> u32 {
    if rng.u8(..3) == 0 {
        rng.u32(20..45)
    } else {
        rng.u32(1..4)
    }
}

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn some(rng: &mut Rng, names: &[&'static str], count: std::ops::Range<usize>) -> Vec<&'static str> {
    let count = rng.usize(count);
    rng.choose_multiple(names.iter().copied(), count)
}
