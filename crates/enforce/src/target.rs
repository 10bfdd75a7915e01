//! The databases that a script can be written for.

use crate::dialect::Dialect;

/// A kind of database.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Target {
    /// Any Neo4j with APOC: uniqueness constraints, and a trigger for the rest.
    #[default]
    Community,
    /// Neo4j Enterprise with APOC: also constraints on existence and type.
    Enterprise,
    /// Neo4j Enterprise or Aura with Cypher 25: a graph type, and audit queries for the rest.
    GraphType,
    /// Memgraph: its constraints, and a trigger for the rest.
    Memgraph,
}

/// What a script is written for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The kind of database.
    pub target: Target,
    /// The Neo4j database that the trigger guards.
    pub database: String,
}

impl Target {
    /// Every target.
    pub const ALL: [Self; 4] = [
        Self::Community,
        Self::Enterprise,
        Self::GraphType,
        Self::Memgraph,
    ];

    /// Its name on the command line.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Community => "community",
            Self::Enterprise => "enterprise",
            Self::GraphType => "graph-type",
            Self::Memgraph => "memgraph",
        }
    }

    /// Its name in a menu.
    pub fn title(self) -> &'static str {
        match self {
            Self::Community => "Neo4j Community",
            Self::Enterprise => "Neo4j Enterprise",
            Self::GraphType => "Neo4j graph type",
            Self::Memgraph => "Memgraph",
        }
    }

    /// The target of that name on the command line.
    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|target| target.keyword() == word)
    }

    pub(crate) fn dialect(self) -> Dialect {
        match self {
            Self::Memgraph => Dialect::Memgraph,
            _ => Dialect::Neo4j,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Target::default().into()
    }
}

/// For the database that Neo4j starts with.
impl From<Target> for Options {
    fn from(target: Target) -> Self {
        Self {
            target,
            database: "neo4j".to_owned(),
        }
    }
}
