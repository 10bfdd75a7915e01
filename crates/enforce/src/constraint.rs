//! The rules that a database enforces by itself, and the indexes that the trigger relies on.

use kushi_schema::{Demand, Holder, Rule, Schema, ValueType};
use rustc_hash::FxHashSet;

use crate::Target;
use crate::dialect::{Dialect, neo4j_type};

const PREFIX: &str = "kushi_";
/// How much of a label and its properties a name repeats.
const LONGEST_STEM: usize = 48;
const HASH_DIGITS: usize = 10;

/// A constraint or an index.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Definition<'a> {
    pub place: Place<'a>,
    pub properties: &'a [String],
    pub kind: Kind,
}

/// The nodes of one label, or the edges of one type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place<'a> {
    pub name: &'a str,
    pub on_edges: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Unique,
    Key,
    Exists,
    Typed(String),
    Index,
}

/// A schema's rules, divided by what enforces them. Each part keeps the schema's order.
pub struct Division<'a> {
    pub native: Vec<(&'a Rule, Definition<'a>)>,
    pub rest: Vec<&'a Rule>,
}

impl<'a> Division<'a> {
    pub fn new(schema: &'a Schema, target: Target) -> Self {
        let mut native = Vec::new();
        let mut rest = Vec::with_capacity(schema.rules.len());
        for rule in &schema.rules {
            match definition(&rule.demand).filter(|it| it.suits(target)) {
                Some(definition) => native.push((rule, definition)),
                None => rest.push(rule),
            }
        }
        if target == Target::Enterprise {
            promote_keys(&mut native);
        }
        Self { native, rest }
    }

    /// The indexes by which the trigger finds what a changed node or edge may clash with.
    pub fn indexes(&self) -> Vec<(&'a Rule, Definition<'a>)> {
        let wanted = self
            .rest
            .iter()
            .flat_map(|&rule| lookups(&rule.demand).into_iter().map(move |it| (rule, it)));
        let mut wanted = wanted.peekable();
        if wanted.peek().is_none() {
            return Vec::new();
        }
        let keys = self
            .native
            .iter()
            .map(|(_, it)| it)
            .filter(|it| it.is_indexed());
        let mut indexed: FxHashSet<_> = keys.map(|it| (it.place, it.properties)).collect();
        wanted
            .filter(|(_, it)| indexed.insert((it.place, it.properties)))
            .collect()
    }
}

impl Definition<'_> {
    /// `IF NOT EXISTS` skips a name that is taken, so two definitions must not share one.
    pub fn name(&self) -> String {
        let (kind, types) = match &self.kind {
            Kind::Unique => ("unique", ""),
            Kind::Key => ("key", ""),
            Kind::Exists => ("exists", ""),
            Kind::Typed(types) => ("type", types.as_str()),
            Kind::Index => ("index", ""),
        };
        let words = || {
            [self.place.name]
                .into_iter()
                .chain(self.properties.iter().map(String::as_str))
        };
        let spelled = words().flat_map(|word| word.chars().chain(['_']));
        let plain = spelled.map(|it| if it.is_ascii_alphanumeric() { it } else { '_' });
        let stem: String = plain.take(LONGEST_STEM).collect();
        let hash = hash(words().chain([self.variable(), kind, types])) >> (64 - 4 * HASH_DIGITS);
        format!("{PREFIX}{stem}{kind}_{hash:0HASH_DIGITS$x}")
    }

    /// The statement that creates it in Neo4j.
    pub fn create(&self) -> String {
        let (name, variable) = (self.name(), self.variable());
        let place = Dialect::Neo4j.name(self.place.name);
        let (pattern, element) = match self.place.on_edges {
            true => (["()-[e:", &place, "]-()"].concat(), "RELATIONSHIP"),
            false => (["(n:", &place, ")"].concat(), "NODE"),
        };
        let properties = Dialect::Neo4j.properties(variable, self.properties);
        let demand = match &self.kind {
            Kind::Index => {
                return format!(
                    "CREATE INDEX {name} IF NOT EXISTS\nFOR {pattern} ON ({properties})"
                );
            }
            Kind::Unique => ["UNIQUE", ""],
            Kind::Key => [element, " KEY"],
            Kind::Exists => ["NOT NULL", ""],
            Kind::Typed(types) => [":: ", types],
        };
        let (open, close) = if self.properties.len() > 1 {
            ("(", ")")
        } else {
            ("", "")
        };
        let pieces = [
            "CREATE CONSTRAINT ",
            &name,
            " IF NOT EXISTS\nFOR ",
            &pattern,
            " REQUIRE ",
            open,
            &properties,
            close,
            " IS ",
            demand[0],
            demand[1],
        ];
        pieces.concat()
    }

    /// The statement that drops it in Neo4j.
    pub fn drop(&self) -> String {
        drop_statement(&self.name(), self.kind == Kind::Index)
    }

    fn variable(&self) -> &'static str {
        if self.place.on_edges { "e" } else { "n" }
    }

    fn is_indexed(&self) -> bool {
        matches!(self.kind, Kind::Unique | Kind::Key)
    }

    fn suits(&self, target: Target) -> bool {
        match target {
            Target::Community => self.kind == Kind::Unique,
            Target::Enterprise | Target::GraphType => true,
            Target::Memgraph => {
                !self.place.on_edges && matches!(self.kind, Kind::Unique | Kind::Exists)
            }
        }
    }
}

pub fn drop_statement(name: &str, is_index: bool) -> String {
    format!(
        "DROP {} {name} IF EXISTS",
        if is_index { "INDEX" } else { "CONSTRAINT" }
    )
}

/// Whether a name has the form of those that Kushi gives. Such a name needs no quotes.
pub fn is_ours(name: &str) -> bool {
    let parts = name
        .strip_prefix(PREFIX)
        .and_then(|rest| rest.rsplit_once('_'));
    parts.is_some_and(|(stem, hash)| {
        stem.bytes()
            .all(|it| it.is_ascii_alphanumeric() || it == b'_')
            && hash.len() == HASH_DIGITS
            && hash.bytes().all(|it| it.is_ascii_hexdigit())
    })
}

fn definition(demand: &Demand) -> Option<Definition<'_>> {
    let one = std::slice::from_ref;
    let (holder, properties, kind) = match demand {
        Demand::Unique { holder, properties } => (holder, &properties[..], Kind::Unique),
        Demand::Required { holder, property } => (holder, one(property), Kind::Exists),
        Demand::Type {
            holder,
            property,
            types,
        } if !types.contains(&ValueType::Bytes) => {
            (holder, one(property), Kind::Typed(neo4j_type(types)?))
        }
        _ => return None,
    };
    let place = match holder {
        Holder::Nodes(nodes) if nodes.labels.len() == 1 => Place {
            name: nodes.name(),
            on_edges: false,
        },
        Holder::Edges(edges) if edges.fitting.is_none() => Place {
            name: &edges.edge_type,
            on_edges: true,
        },
        _ => return None,
    };
    Some(Definition {
        place,
        properties,
        kind,
    })
}

/// A unique set of required properties is a key.
fn promote_keys(native: &mut [(&Rule, Definition<'_>)]) {
    let existing = native
        .iter()
        .map(|(_, it)| it)
        .filter(|it| it.kind == Kind::Exists);
    let required: FxHashSet<_> = existing.map(|it| (it.place, it.properties)).collect();
    for (_, definition) in native.iter_mut().filter(|(_, it)| it.kind == Kind::Unique) {
        let place = definition.place;
        if definition
            .properties
            .chunks(1)
            .all(|it| required.contains(&(place, it)))
        {
            definition.kind = Kind::Key;
        }
    }
}

fn lookups<'a>(demand: &'a Demand) -> Vec<Definition<'a>> {
    let index = |name: &'a String, on_edges, properties| Definition {
        place: Place { name, on_edges },
        properties,
        kind: Kind::Index,
    };
    match demand {
        Demand::Unique {
            holder: Holder::Edges(edges),
            properties,
        } => vec![index(&edges.edge_type, true, properties)],
        Demand::Dependency(dependency) => {
            let indexes = dependency.indexes.iter();
            indexes
                .map(|(label, key)| index(label, false, std::slice::from_ref(key)))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// FNV-1a, with a byte after each word that no text holds. Databases keep the names made from it.
fn hash<'a>(words: impl Iterator<Item = &'a str>) -> u64 {
    let bytes = words.flat_map(|word| word.bytes().chain([0xFF]));
    bytes.fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3)
    })
}
