use std::io::Cursor;
use std::ops::ControlFlow;

use fastrand::Rng;
use kushi_formats::{Format, Loader, load, write_graph};
use kushi_graph::{Graph, GraphBuilder, NodeId};
use kushi_value::{Value, ValueType};

const VALUES: &str = include_str!("../../../../tests/cases/values.jsonl");
const NAMES: [&str; 14] = [
    "a", "A", "$lock", "b`c", "label", "labels", "x:int", ":ID", "q\"'", "<&>", "é 日", "l\nm",
    "\\u0060", "n(1){2}",
];
const PIECES: [&str; 16] = [
    "a", "007", " ", ",", "\"", "'", "\n", "\r", "\t", "\\", "]]>&", "\u{1}", "\u{85}", "\u{FEFF}",
    "\u{FFFF}", "😀",
];

fn write(graph: &Graph, format: Format) -> (Vec<u8>, Vec<String>) {
    let mut bytes = Vec::new();
    let sink = format.sink(&mut bytes, Box::new(Cursor::new(Vec::new())));
    let written = write_graph(graph, sink, |_, _| ControlFlow::Continue(())).unwrap();
    assert_eq!(
        written.nodes as usize + written.edges as usize,
        graph.node_count() + graph.edge_count()
    );
    let is_own = |warning: &String| !warning.starts_with("neo4j-admin will");
    (bytes, written.warnings.into_iter().filter(is_own).collect())
}

/// What differs after writing and reading, and the writer's warnings.
fn round_trip(graph: &Graph, format: Format) -> (Option<String>, Vec<String>) {
    let (bytes, warnings) = write(graph, format);
    let read = load([(format!("g.{}", format.extension()).as_str(), &bytes)]);
    let read = read.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(&bytes)));
    (graph.difference(&read.graph), warnings)
}

fn scalar(rng: &mut Rng, kind: usize) -> Value {
    let samples = [
        (ValueType::Date, "-0044-03-15"),
        (ValueType::Time, "23:59:59.999999999-11:30"),
        (ValueType::LocalTime, "00:00"),
        (
            ValueType::DateTime,
            "2024-10-27T02:30:00+01:00[Europe/Paris]",
        ),
        (ValueType::LocalDateTime, "2024-02-29T12:00:00.001"),
        (ValueType::Duration, "P1Y-2DT-0.5S"),
        (
            ValueType::Point,
            "{latitude: -1.5, longitude: 2, height: 3}",
        ),
    ];
    match kind {
        0 => Value::Int([i64::MIN, 0, rng.i64(..)][rng.usize(..3)]),
        1 => Value::Float(
            [
                f64::NAN,
                f64::INFINITY,
                -0.0,
                1.0,
                f64::from_bits(rng.u64(..)),
            ][rng.usize(..5)],
        ),
        2 => Value::Bool(rng.bool()),
        3..10 => Value::parse(samples[kind - 3].0, samples[kind - 3].1).unwrap(),
        _ => Value::String(
            (0..rng.usize(1..5))
                .map(|_| PIECES[rng.usize(..PIECES.len())])
                .collect(),
        ),
    }
}

/// A `wild` value may be one that some format cannot hold.
fn value(rng: &mut Rng, wild: bool) -> Value {
    let kind = rng.usize(..14);
    match rng.usize(..if wild { 10 } else { 7 }) {
        0 => Value::List((0..rng.usize(1..4)).map(|_| scalar(rng, kind)).collect()),
        1 => "".into(),
        7 => Value::Bytes((0..rng.usize(..4)).map(|_| rng.u8(..)).collect()),
        8 => Value::List((0..rng.usize(..3)).map(|_| value(rng, true)).collect()),
        9 => Value::List(vec!["a;b".into()]),
        _ => scalar(rng, kind),
    }
}

fn graph(seed: u64, wild: bool, size: u32) -> Graph {
    let (rng, mut builder) = (&mut Rng::with_seed(seed), GraphBuilder::new());
    let names = |rng: &mut Rng| {
        NAMES
            .into_iter()
            .filter(|_| rng.usize(..8) == 0)
            .collect::<Vec<_>>()
    };
    for element in 0..size * 2 {
        let values: Vec<_> = names(rng)
            .into_iter()
            .map(|key| (key, value(rng, wild)))
            .collect();
        let properties = values.iter().map(|(key, value)| (*key, value.view()));
        let name = NAMES[rng.usize(..NAMES.len())];
        if element < size {
            builder.add_node(name, names(rng), properties);
        } else {
            builder.add_edge(
                "",
                name,
                NodeId(rng.u32(..size)),
                NodeId(rng.u32(..size)),
                properties,
            );
        }
    }
    builder.finish()
}

#[test]
fn every_format_reads_back_equal() {
    // The last is large enough to go through the scratch file and several batches.
    for (seed, size) in (0..120)
        .map(|seed| (seed, seed as u32 % 7))
        .chain([(0, 1500)])
    {
        let graph = graph(seed, false, size);
        for format in Format::ALL {
            assert_eq!(
                round_trip(&graph, format),
                (None, Vec::new()),
                "{format:?}, seed {seed}"
            );
        }
    }
}

#[test]
fn a_format_warns_of_what_it_cannot_hold() {
    let mut losses = 0;
    for (seed, format) in (0..120).flat_map(|seed| Format::ALL.map(|it| (seed, it))) {
        if let (Some(difference), warnings) = round_trip(&graph(seed, true, 2), format) {
            let is_lossy = matches!(format, Format::Cypher | Format::CsvZip);
            assert!(
                is_lossy && !warnings.is_empty(),
                "{format:?}, seed {seed}: {difference}"
            );
            losses += 1;
        }
    }
    assert!(losses > 20);
}

#[test]
fn values_that_other_tools_damage_stay_exact() {
    let graph = load([("values.jsonl", VALUES)]).unwrap().graph;
    let all = crate::elements(&graph).concat();
    for part in [
        "big=708663653625634816",
        "float=143524185.0",
        "$lock=true",
        ":Odd`one",
        "[Europe/Paris]')",
    ] {
        assert!(all.contains(part), "{part}");
    }
    for format in Format::ALL {
        assert_eq!(round_trip(&graph, format).0, None, "{format:?}");
    }
}

#[test]
fn long_tables_survive_the_scratch_file() {
    let mut builder = GraphBuilder::new();
    let (text, labels) = (
        "x".repeat(500),
        (0..30).map(|it| format!("L{it}")).collect::<Vec<_>>(),
    );
    for number in 0..1000 {
        let key = format!("k{}", number / 300);
        let labels = labels[number % 2..].iter().map(String::as_str);
        builder.add_node(
            "",
            labels,
            [(
                key.as_str(),
                kushi_value::ValueRef::String(&text[number % 9..]),
            )],
        );
    }
    let graph = builder.finish();
    assert_eq!(round_trip(&graph, Format::CsvZip), (None, Vec::new()));

    let mut loader = Loader::new(|_| ControlFlow::Continue(())).with_unpacked_limit(100_000);
    let error = loader
        .read("g.zip", write(&graph, Format::CsvZip).0)
        .unwrap_err();
    assert!(error.cause.starts_with("unpacks to more than"), "{error}");
}

#[test]
fn a_damaged_file_is_read_or_refused_by_name() {
    let (graph, rng) = (
        load([("values.jsonl", VALUES)]).unwrap().graph,
        &mut Rng::with_seed(1),
    );
    let written = Format::ALL.map(|it| (format!("g.{}", it.extension()), write(&graph, it).0));
    let tables = [
        "T\nid;é\n1;\"1,5\"\n2;2024-01-02\n",
        ":ID(a),b:int[],:LABEL\né,1;2,\"A\"\n",
    ];
    for (name, bytes) in written
        .into_iter()
        .chain(tables.map(|it| ("g.csv".to_owned(), it.into())))
    {
        let mut refusals = 0;
        for _ in 0..400 {
            let (mut damaged, at) = (bytes.clone(), rng.usize(..bytes.len()));
            match rng.usize(..3) {
                0 => damaged.truncate(at),
                1 => damaged[at] = bytes[rng.usize(..bytes.len())],
                _ => drop(damaged.drain(at..bytes.len().min(at + rng.usize(1..9)))),
            }
            if let Err(error) = load([(name.as_str(), damaged)]) {
                assert!(error.file.starts_with(&name), "{error}");
                refusals += 1;
            }
        }
        assert!(refusals > 0, "{name}");
    }
}
