//! Small graphs with awkward values, and queries on them, from a seed. The tests on Neo4j share them.

use fastrand::Rng;
use kushi_graph::{Graph, GraphBuilder, NodeId};
use kushi_query::{Answer, Query};
use kushi_text::Analysis;
use kushi_value::{Value, ValueType};

/// Each pattern of a link, and whether it reads the same from both ends.
pub const LINKS: [(&str, bool); 11] = [
    ("(a)-[e]->(b)", false),
    ("(a)-[:R]->(b)", false),
    ("(a)<-[e:S]-(b:A)", false),
    ("(a)-[e:R]-(b)", true),
    ("(a:B)-[]-(b)", true),
    ("(a)-[:R]->()<-[:R]-(b)", true),
    ("(a)-[e]->(:A)<-[]-(b)", true),
    ("(a)-[]->()-[e:S]->(b)", false),
    ("(a)-[:R]-(:A)-[:S]-(:B)-[:R]-(b)", false),
    ("(a)-[e:R]->(b)-[:R]->(a)", true),
    ("(a), (b:A)", true),
];

const PATTERNS: [&str; 8] = [
    "(x), (y:A:B)",
    "(x:A)-[r]->(y)",
    "(x)-[r:R]-(y)",
    "(x)-[]-(y)",
    "(y)-[:S]->(x)",
    "(x)-[:R]->()<-[r]-(y)",
    "(y)-[]->(x)-[r]->(:B)",
    "(x)-[r]->(y)-[]->(x)",
];

#[track_caller]
pub fn query(clauses: &str) -> Query {
    let text = format!("aggregate q {{\n{clauses}\n}}");
    let document = kushi_query::analyze(&text, &Default::default());
    let query = document.query().cloned();
    query.unwrap_or_else(|| panic!("{text}\n{:?}", document.diagnostics()))
}

/// `n` is always a number, `d` mostly a date, and `v` anything.
pub fn graph(rng: &mut Rng) -> Graph {
    let typed = |value_type, text| Value::parse(value_type, text).unwrap();
    let numbers: Vec<Value> = vec![
        0.into(),
        1.into(),
        1.0.into(),
        7.into(),
        (-3).into(),
        2.5.into(),
        (-0.25).into(),
        7.3.into(),
    ];
    let mut dates = Vec::from(
        [
            "2010-08-02",
            "2010-08",
            "2011",
            "2010-02-30",
            "2010-12-31 23:59",
            "2011-01-01T00:00Z",
            "soon",
            "2010-13-01",
        ]
        .map(Value::from),
    );
    dates.extend([
        typed(ValueType::Date, "2010-08-20"),
        typed(ValueType::Date, "2011-04-01"),
        typed(ValueType::DateTime, "2010-12-31T23:30:00-05:00"),
        typed(ValueType::LocalDateTime, "2010-01-10T08:00:00"),
        2010.into(),
    ]);
    let anything: Vec<Value> = vec![
        1.into(),
        1.0.into(),
        2.into(),
        f64::NAN.into(),
        "1".into(),
        "it's `x`".into(),
        true.into(),
        Value::List(vec![1.into(), 2.into()]),
        Value::List(Vec::new()),
        typed(ValueType::Date, "2010-08-20"),
    ];
    let properties = |rng: &mut Rng| {
        let pools = [("n", &numbers), ("d", &dates), ("v", &anything)].into_iter();
        let picked = pools.map(|(key, pool)| {
            (rng.u8(..5) > 0).then(|| (key, pool[rng.usize(..pool.len())].view()))
        });
        Vec::from_iter(picked.flatten())
    };
    let mut builder = GraphBuilder::new();
    let nodes = rng.u32(4..10);
    for _ in 0..nodes {
        let labels: &[&str] = pick(rng, &[&[][..], &["A"], &["A"], &["B"], &["B", "A"]]);
        builder.add_node("", labels.iter().copied(), properties(rng));
    }
    for _ in 0..rng.u32(nodes..3 * nodes) {
        let (from, to) = (NodeId(rng.u32(..nodes)), NodeId(rng.u32(..nodes)));
        builder.add_edge("", pick(rng, &["R", "S"]), from, to, properties(rng));
    }
    builder.finish()
}

/// A query without drills, and whether its link reads the same from both ends.
pub fn any_query(rng: &mut Rng) -> (Query, bool) {
    let pattern = pick(rng, &PATTERNS);
    let variables = if pattern.contains("[r") {
        &["x", "y", "r"][..]
    } else {
        &["x", "y"]
    };
    let mut clauses = format!("facts x match {pattern}");
    if rng.bool() {
        clauses += &format!("\nwhere {}", condition(rng, variables, 2));
    }
    let dimensions = distinct((0..rng.u8(..3)).map(|_| expression(rng, variables)));
    if !dimensions.is_empty() {
        clauses += &format!(
            "\nby {}{}",
            pick(rng, &["", "each "]),
            dimensions.join(", ")
        );
    }
    let (link, is_symmetric) = pick(rng, &LINKS);
    let mut measures = Vec::from_iter((0..3).map(|_| measure(rng, variables)));
    if rng.u8(..5) > 0 {
        clauses += &format!("\nlink a {} b via {link}", pick(rng, &["->", "--"]));
        let function = pick(rng, &["sum", "avg", "min", "max", "count"]);
        let centrality = pick(
            rng,
            &[
                "degree",
                "in_degree",
                "out_degree",
                "closeness",
                "harmonic",
                "betweenness",
                "pagerank",
            ],
        );
        measures.push(format!("{function}({centrality})"));
        measures.extend(
            (0..2)
                .filter(|_| link.contains("[e"))
                .map(|_| measure(rng, &["e"])),
        );
    }
    clauses += &format!("\nmeasure {}", distinct(measures).join(", "));
    (query(&clauses), is_symmetric)
}

/// `query` with one group of its `answer` split further.
pub fn drilled(rng: &mut Rng, query: &Query, answer: &Answer) -> Query {
    let Some(group) = rng.choice(&answer.groups) else {
        return query.clone();
    };
    let other = self::query(&format!(
        "facts x match (x), (y) by {}",
        expression(rng, &["x", "y"])
    ));
    query.drilled_into(&answer.key_of(group), &other.dimensions[0])
}

/// Sums of floats depend on their order, and `min` may give either of 1 and 1.0.
#[track_caller]
pub fn assert_same(found: &Answer, expected: &Answer, context: &str) {
    fn is_near(a: &Value, b: &Value) -> bool {
        match (a, b, a.view().as_f64().zip(b.view().as_f64())) {
            (Value::List(a), Value::List(b), _) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_near(a, b))
            }
            (.., Some((x, y))) => a == b || (x - y).abs() <= 1e-9 * x.abs().max(1.0),
            _ => a == b,
        }
    }
    let mut found = found.clone();
    let groups = found
        .groups
        .iter_mut()
        .zip(&expected.groups)
        .map(|(a, b)| (&mut a.measures, &b.measures));
    let links = found
        .links
        .iter_mut()
        .zip(&expected.links)
        .map(|(a, b)| (&mut a.measures, &b.measures));
    for (own, other) in groups.chain(links).flat_map(|(a, b)| a.iter_mut().zip(b)) {
        if own
            .as_ref()
            .zip(other.as_ref())
            .is_some_and(|(a, b)| is_near(a, b))
        {
            own.clone_from(other);
        }
    }
    for (own, other) in found.groups.iter().zip(&expected.groups) {
        assert_eq!(own, other, "{context}");
    }
    for (own, other) in found.links.iter().zip(&expected.links) {
        assert_eq!(own, other, "{context}");
    }
    assert!(found == *expected, "{context}\n{found:?}\n{expected:?}");
}

fn expression(rng: &mut Rng, variables: &[&str]) -> String {
    let variable = pick(rng, variables);
    let forms = [
        "$.v",
        "$.v",
        "$.n",
        "$.absent",
        "year($.d)",
        "quarter($.d)",
        "month($.d)",
        "day($.d)",
        "bucket($.n, 2)",
        "bucket($.n, 0.1)",
        "bucket($.v, 2)",
        "labels($)",
        "degree($)",
        "in_degree($, R)",
        "out_degree($, S)",
    ];
    let is_node = matches!(variable, "x" | "y");
    pick(rng, &forms[..forms.len() - if is_node { 0 } else { 4 }]).replace('$', variable)
}

fn condition(rng: &mut Rng, variables: &[&str], depth: u8) -> String {
    let variable = pick(rng, variables);
    let sign = pick(rng, &["=", "<>", "<", "<=", ">", ">="]);
    let inner = |rng: &mut Rng| condition(rng, variables, depth - 1);
    match rng.u8(..if depth == 0 { 8 } else { 14 }) {
        0 => format!(
            "{variable}.v {sign} {}",
            pick(rng, &["1", "1.5", "'1'", "true", "[1, 2]"])
        ),
        1 => format!("{variable}.n {sign} 1"),
        2 => format!(
            "{} {sign} {}",
            expression(rng, variables),
            expression(rng, variables)
        ),
        3 => format!("exists {}", expression(rng, variables)),
        4 => format!("{variable}.v in [1, 'x', [1, 2], true]"),
        5 => format!("x {} y", pick(rng, &["=", "<>"])),
        6 => format!("year({variable}.d) {sign} 2010"),
        7 => pick(
            rng,
            &[
                "degree(x, R) >= 2",
                "labels(y) in [['B', 'A'], []]",
                "not false",
            ],
        )
        .to_owned(),
        8 | 9 => format!("not ({})", inner(rng)),
        10 => format!("({}) and ({})", inner(rng), inner(rng)),
        _ => format!("{} or {}", inner(rng), inner(rng)),
    }
}

fn measure(rng: &mut Rng, variables: &[&str]) -> String {
    match rng.u8(..8) {
        0 => "count".to_owned(),
        1 => format!(
            "{}({})",
            pick(rng, &["count", "count_distinct"]),
            pick(rng, variables)
        ),
        2 | 3 => format!("{}({}.n)", pick(rng, &["sum", "avg"]), pick(rng, variables)),
        _ => {
            let function = pick(rng, &["count", "count_distinct", "min", "max", "collect"]);
            format!("{function}({})", expression(rng, variables))
        }
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn distinct(items: impl IntoIterator<Item = String>) -> Vec<String> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(items))
}
