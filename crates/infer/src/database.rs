//! The summary of a graph that stays in Neo4j 5.13 or later. No statement writes or needs APOC.

use kushi_cypher::quote;
use kushi_graph::Direction;
use kushi_value::{Value, ValueType};

use crate::hierarchy::Hierarchy;
use crate::shape::{Form, Shape, Types};
use crate::summary::{Join, Reach, Scope, Summary, Tally};

/// One row of a statement's result, with `None` for null.
pub type Row = Vec<Option<Value>>;

const NODES: &str = "MATCH (n) RETURN labels(n), count(*)";
const EDGES: &str = "MATCH (a)-[r]->(b) RETURN type(r), labels(a), labels(b), count(*)";
const NODE_VALUES: &str =
    "MATCH (n) WITH n, labels(n) AS place UNWIND keys(n) AS key WITH place, key, n[key] AS v";
const EDGE_VALUES: &str = "MATCH (a)-[r]->(b) UNWIND keys(r) AS key \
    WITH type(r) AS type, labels(a) AS start, labels(b) AS finish, key, r[key] AS v";

/// Cypher takes a byte array for a list of integers, and only Bolt tells them apart. So of the
/// values that could be either, the least one is returned as a sample.
const SHAPE: &str = "valueType(v) AS kind, \
    CASE WHEN v IS :: LIST<ANY> THEN size(v) = 0 ELSE false END AS empty, \
    CASE WHEN v IS :: FLOAT THEN isNaN(v - v) \
         WHEN v IS :: LIST<FLOAT> THEN any(x IN v WHERE isNaN(x - x)) ELSE false END AS nonFinite, \
    CASE WHEN v IS :: LIST<INTEGER> THEN all(x IN v WHERE -128 <= x <= 127) ELSE false END AS small";
const SHAPE_COUNT: &str =
    "key, kind, empty, nonFinite, small, min(CASE WHEN small THEN v END), count(*)";

/// Counts all that a database holds, with `run` running each statement. After each, `progress` is
/// told how many are done, and of how many as far as is known.
///
/// What is written to the database meanwhile may be counted by some statements and not by others.
pub fn summarize_database<E>(
    mut run: impl FnMut(&str) -> Result<Vec<Row>, E>,
    mut progress: impl FnMut(usize, usize),
) -> Result<Summary, E> {
    const FIXED_STATEMENTS: usize = 6;
    let mut done = 0;
    let mut run = |statement: &str, more: usize| {
        let rows = run(statement)?;
        done += 1;
        progress(done, FIXED_STATEMENTS + more);
        Ok(rows)
    };
    let mut summary = groups(&run(NODES, 0)?, &run(EDGES, 0)?);
    for row in run(&shapes(NODE_VALUES, "place"), 0)? {
        add_node_shape(&mut summary, &mut Cells::of(&row));
    }
    for row in run(&shapes(EDGE_VALUES, "type, start, finish"), 0)? {
        add_edge_shape(&mut summary, &mut Cells::of(&row));
    }
    for direction in [Direction::Out, Direction::In] {
        for row in run(&degrees(direction), 0)? {
            add_degrees(&mut summary, direction, &mut Cells::of(&row));
        }
    }
    let candidates = summary.key_candidates(&Hierarchy::of(&summary));
    let more = candidates.len();
    for (scope, property) in candidates {
        let rows = run(&distinct(&summary, scope, &property), more)?;
        let count = rows.first().and_then(|row| Cells::of(row).count());
        summary
            .distinct
            .extend(count.map(|count| ((scope, property), count)));
    }
    Ok(summary)
}

fn shapes(values: &str, place: &str) -> String {
    format!("{values} WITH {place}, key, v, {SHAPE} RETURN {place}, {SHAPE_COUNT}")
}

/// The subquery counts one node at a time, so the server's memory does not grow with the graph.
fn degrees(direction: Direction) -> String {
    let edge = if direction == Direction::Out {
        "-[r]->"
    } else {
        "<-[r]-"
    };
    format!(
        "MATCH (n) CALL {{ WITH n MATCH (n){edge}(m) UNWIND labels(m) AS label \
         RETURN type(r) AS type, label, count(*) AS degree }} \
         RETURN labels(n), type, label, count(*), sum(CASE WHEN degree > 1 THEN 1 ELSE 0 END)"
    )
}

/// One statement for each property, so that the server holds the values of only one at a time.
fn distinct(summary: &Summary, scope: Scope, property: &str) -> String {
    let pattern = match scope {
        Scope::Label(label) => format!("(x:{})", quote::name(&summary.labels[label])),
        Scope::EdgeType(it) => format!("()-[x:{}]->()", quote::name(&summary.edge_types[it])),
    };
    format!(
        "MATCH {pattern} RETURN count(DISTINCT x.{})",
        quote::name(property)
    )
}

fn groups(nodes: &[Row], edges: &[Row]) -> Summary {
    let label_set = |row| {
        let mut cells = Cells::of(row);
        Some((cells.names()?, cells.count()?))
    };
    let label_sets: Vec<_> = nodes.iter().filter_map(label_set).collect();
    let edge_types = edges.iter().filter_map(|row| Cells::of(row).name());
    let mut summary = Summary::new(&label_sets, edge_types);
    for mut cells in edges.iter().map(Cells::of) {
        if let (Some(join), Some(count)) = (cells.join(&summary), cells.count()) {
            summary.edges.entry(join).or_default().count += count;
        }
    }
    summary
}

// These give `None` for a row about a group that appeared after the first statement.

fn add_node_shape(summary: &mut Summary, cells: &mut Cells<'_>) -> Option<()> {
    let group = cells.group(summary)?;
    add_shape(&mut summary.groups[group].tally, cells)
}

fn add_edge_shape(summary: &mut Summary, cells: &mut Cells<'_>) -> Option<()> {
    let join = cells.join(summary)?;
    add_shape(summary.edges.get_mut(&join)?, cells)
}

fn add_shape(tally: &mut Tally, cells: &mut Cells<'_>) -> Option<()> {
    let (property, kind) = (cells.name()?, cells.name()?);
    let (empty, non_finite, _small) = (cells.truth()?, cells.truth()?, cells.truth()?);
    let form = match cells.next() {
        Some(Value::Bytes(_)) => Form::Single(ValueType::Bytes),
        _ if empty => Form::List(Types::default()),
        _ => form(kind).unwrap_or(Form::Other),
    };
    let count = cells.count()?;
    tally
        .shapes_mut(property)
        .add(Shape { form, non_finite }, count);
    Some(())
}

fn add_degrees(summary: &mut Summary, direction: Direction, cells: &mut Cells<'_>) -> Option<()> {
    let reach = Reach {
        group: cells.group(summary)?,
        edge_type: summary.find_type(cells.name()?)?,
        direction,
        label: summary.find_label(cells.name()?)?,
    };
    let (some, several) = (cells.count()?, cells.count()?);
    let degrees = summary.degrees.entry(reach).or_default();
    degrees.some += some;
    degrees.several += several;
    Some(())
}

/// Reads what `valueType()` returns: `LIST<STRING NOT NULL> NOT NULL`.
fn form(kind: &str) -> Option<Form> {
    let kind = kind.replace(" NOT NULL", "");
    match kind
        .strip_prefix("LIST<")
        .and_then(|rest| rest.strip_suffix('>'))
    {
        Some(items) => items
            .split(" | ")
            .map(value_type)
            .collect::<Option<_>>()
            .map(Form::List),
        None => value_type(&kind).map(Form::Single),
    }
}

fn value_type(name: &str) -> Option<ValueType> {
    ValueType::ALL
        .into_iter()
        .find(|&it| it.cypher_name() == name)
}

/// The cells of a row, read from left to right.
struct Cells<'r>(std::slice::Iter<'r, Option<Value>>);

impl<'r> Cells<'r> {
    fn of(row: &'r Row) -> Self {
        Self(row.iter())
    }

    fn next(&mut self) -> Option<&'r Value> {
        self.0.next()?.as_ref()
    }

    fn name(&mut self) -> Option<&'r str> {
        self.next()?.view().as_str()
    }

    fn names(&mut self) -> Option<Vec<&'r str>> {
        match self.next()? {
            Value::List(items) => items.iter().map(|item| item.view().as_str()).collect(),
            _ => None,
        }
    }

    fn count(&mut self) -> Option<u64> {
        self.next()?.view().as_exact_int()?.try_into().ok()
    }

    fn truth(&mut self) -> Option<bool> {
        Some(*self.next()? == Value::Bool(true))
    }

    fn group(&mut self, summary: &Summary) -> Option<usize> {
        summary.find_group(&self.names()?)
    }

    fn join(&mut self, summary: &Summary) -> Option<Join> {
        Some(Join {
            edge_type: summary.find_type(self.name()?)?,
            from: self.group(summary)?,
            to: self.group(summary)?,
        })
    }
}
