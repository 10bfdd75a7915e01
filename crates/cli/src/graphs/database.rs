//! A graph in Neo4j, read an element at a time.

use kushi_bolt::{Access, Connection, Datum};
use kushi_formats::{Edge, Node, Property, Sink};
use kushi_value::Value;

use crate::failure::{Failure, Outcome};

const NODES: &str = "MATCH (n) RETURN elementId(n), labels(n), properties(n)";
const EDGES: &str = "MATCH (a)-[r]->(b) RETURN elementId(a), elementId(b), type(r), properties(r)";

/// Gives every node and then every edge to `sink`, in one transaction that only reads.
pub fn copy(connection: &Connection, sink: &mut dyn Sink) -> Outcome {
    let refused = |error| Failure::job(format!("cannot copy {}: {error}", connection.uri()));
    connection.transaction(Access::Read, |transaction| {
        for row in transaction.stream(NODES)? {
            let mut row = row?;
            let values = values(row.pop())?;
            let labels: Vec<&str> = row[1].items().iter().map(text).collect();
            let (id, labels, properties) = (text(&row[0]), &labels, &views(&values));
            sink.node(Node {
                id,
                labels,
                properties,
            })
            .map_err(refused)?;
        }
        for row in transaction.stream(EDGES)? {
            let mut row = row?;
            let values = values(row.pop())?;
            let [from, to, edge_type] = [0, 1, 2].map(|column| text(&row[column]));
            let properties = &views(&values);
            sink.edge(Edge {
                edge_type,
                from,
                to,
                properties,
            })
            .map_err(refused)?;
        }
        Ok(())
    })
}

fn text(datum: &Datum) -> &str {
    datum.as_str().unwrap_or_default()
}

fn values(map: Option<Datum>) -> Outcome<Vec<(String, Value)>> {
    let Some(Datum::Map(entries)) = map else {
        return Err(Failure::job("the server sent no map of properties"));
    };
    let value = |(key, datum): (String, Datum)| match datum.into_value() {
        Some(value) => Ok((key, value)),
        None => Err(Failure::job(format!(
            "the property {key:?} has a type that Kushi lacks"
        ))),
    };
    entries.into_iter().map(value).collect()
}

fn views(values: &[(String, Value)]) -> Vec<Property<'_>> {
    values
        .iter()
        .map(|(key, value)| (key.as_str(), value.view()))
        .collect()
}
