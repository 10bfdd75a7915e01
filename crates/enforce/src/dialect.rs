//! The pieces that queries are made of, as each database spells them.
//!
//! In every query a node under test is `n`, and an edge is `e`, from `source` to `target`.

use std::borrow::Cow;

use kushi_cypher::quote;
use kushi_schema::{Bounds, Direction, Hop, Link, Nodes, ValueType};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Neo4j,
    Memgraph,
}

impl Dialect {
    /// A label, edge type or property key.
    pub fn name(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::Neo4j => quote::name_if_needed(text),
            Self::Memgraph => quote::memgraph_name(text).into(),
        }
    }

    /// `n.key`.
    pub fn property(self, variable: &str, key: &str) -> String {
        [variable, ".", &self.name(key)].concat()
    }

    /// `n.a, n.b`.
    pub fn properties(self, variable: &str, keys: &[String]) -> String {
        joined(keys.iter().map(|key| self.property(variable, key)), ", ")
    }

    /// `(n:A|B)`.
    pub fn node(self, variable: &str, nodes: &Nodes) -> String {
        let labels = joined(nodes.labels.iter().map(|label| self.name(label)), "|");
        ["(", variable, ":", &labels, ")"].concat()
    }

    /// `-[e:type]->`.
    pub fn edge(self, variable: &str, edge_type: &str, direction: Direction) -> String {
        let (tail, head) = match direction {
            Direction::Outgoing => ("-[", "]->"),
            Direction::Incoming => ("<-[", "]-"),
            Direction::Either => ("-[", "]-"),
        };
        [tail, variable, ":", &self.name(edge_type), head].concat()
    }

    /// `-[edge:type]->(far:A)`.
    pub fn step(self, edge: &str, hop: &Hop, far: &str) -> String {
        self.edge(edge, &hop.edge_type, hop.direction) + &self.node(far, &hop.to)
    }

    /// Whether a node has one of the labels.
    pub fn carries(self, variable: &str, labels: &[String]) -> String {
        any_of(
            labels
                .iter()
                .map(|label| [variable, ":", &self.name(label)].concat()),
        )
    }

    /// Whether `e` fits one of the links.
    pub fn fits(self, links: &[Link]) -> String {
        let ways = links.iter().flat_map(|link| {
            let backwards = !link.directed && link.from != link.to;
            [
                Some((&link.from, &link.to)),
                backwards.then_some((&link.to, &link.from)),
            ]
        });
        let fit = |(from, to): (&Nodes, &Nodes)| {
            [
                &self.carries("source", &from.labels),
                " AND ",
                &self.carries("target", &to.labels),
            ]
            .concat()
        };
        ["(", &joined(ways.flatten().map(fit), " OR "), ")"].concat()
    }

    /// Whether a value is null or has one of the types.
    pub fn has_type(self, value: &str, types: &[ValueType]) -> String {
        if self == Self::Memgraph {
            let names = types
                .iter()
                .filter_map(|&it| memgraph_type(it))
                .chain(["NULL"]);
            let names = joined(names.map(quote::string), ", ");
            return format!("valueType({value}) IN [{names}]");
        }
        let plain = neo4j_type(types).map(|name| [value, " IS :: ", &name].concat());
        // Cypher sees a byte array as a list of small integers.
        let bytes = types.contains(&ValueType::Bytes).then(|| {
            format!("CASE WHEN {value} IS :: LIST<INTEGER> THEN all(byte IN coalesce({value}, []) WHERE -128 <= byte <= 127) ELSE false END")
        });
        any_of(plain.into_iter().chain(bytes))
    }

    /// Whether a value is null or a list whose items have one of the types, if any are given.
    pub fn is_list(self, value: &str, types: &[ValueType]) -> String {
        match self {
            Self::Memgraph if types.is_empty() => format!("valueType({value}) IN ['LIST', 'NULL']"),
            Self::Memgraph => format!(
                "CASE valueType({value}) WHEN 'LIST' THEN size([item IN {value} WHERE NOT {}]) = 0 ELSE {value} IS NULL END",
                self.has_type("item", types)
            ),
            Self::Neo4j if types.is_empty() => format!("{value} IS :: LIST<ANY>"),
            // Neo4j stores no list of byte arrays, so only an empty list is one.
            Self::Neo4j => {
                let names = neo4j_type(types).unwrap_or_else(|| "NOTHING".to_owned());
                // A stored list has items of one type, and fails a test for `LIST<A | B>`.
                format!("{value} IS :: LIST<{}>", names.replace(" | ", "> | LIST<"))
            }
        }
    }

    /// Whether the number of edges from `n` along the hop is out of bounds.
    pub fn degree_outside(self, hop: &Hop, bounds: Bounds) -> String {
        if self == Self::Memgraph {
            return outside(
                &format!("size([(n){} | 1])", self.step("", hop, "")),
                bounds,
            );
        }
        let step = self.step("", hop, "");
        // A node with very many edges is counted no further than its bounds need.
        let count = match (bounds.min, bounds.max) {
            (1, None) => return ["NOT EXISTS { (n)", &step, " }"].concat(),
            (min, None) => format!("COUNT {{ MATCH (n){step} RETURN 1 LIMIT {min} }}"),
            _ => ["COUNT { (n)", &step, " }"].concat(),
        };
        outside(&count, bounds)
    }
}

/// Whether a number is out of bounds.
pub fn outside(number: &str, bounds: Bounds) -> String {
    match (bounds.min, bounds.max) {
        (min, None) => format!("{number} < {min}"),
        (0, Some(max)) => format!("{number} > {max}"),
        (min, Some(max)) if min == max => format!("{number} <> {min}"),
        (min, Some(max)) => format!("NOT {min} <= {number} <= {max}"),
    }
}

/// `INTEGER | FLOAT`, without bytes, which Cypher has no name for.
pub fn neo4j_type(types: &[ValueType]) -> Option<String> {
    let named = types.iter().filter(|&&it| it != ValueType::Bytes);
    let names = named.map(|it| it.cypher_name());
    Some(joined(names, " | ")).filter(|text| !text.is_empty())
}

/// What Memgraph's `valueType` returns for a type that it can store.
pub fn memgraph_type(value_type: ValueType) -> Option<&'static str> {
    Some(match value_type {
        ValueType::String => "STRING",
        ValueType::Int => "INTEGER",
        ValueType::Float => "FLOAT",
        ValueType::Bool => "BOOLEAN",
        ValueType::Date => "DATE",
        ValueType::DateTime => "ZONED_DATE_TIME",
        ValueType::LocalTime => "LOCAL_TIME",
        ValueType::LocalDateTime => "LOCAL_DATE_TIME",
        ValueType::Duration => "DURATION",
        ValueType::Point => "POINT",
        ValueType::Time | ValueType::Bytes => return None,
    })
}

/// The parts with a separator between them.
pub fn joined<Part: AsRef<str> + Into<String>>(
    parts: impl IntoIterator<Item = Part>,
    separator: &str,
) -> String {
    let mut parts = parts.into_iter();
    let first = parts.next().map_or_else(String::new, Into::into);
    parts.fold(first, |text, part| text + separator + part.as_ref())
}

/// Whether one of the conditions holds, in a form that `NOT` and `AND` take whole.
fn any_of(mut conditions: impl Iterator<Item = String>) -> String {
    match (conditions.next(), conditions.next()) {
        (None, _) => "false".to_owned(),
        (Some(only), None) => only,
        (Some(first), Some(second)) => {
            format!(
                "({})",
                joined([first, second].into_iter().chain(conditions), " OR ")
            )
        }
    }
}
