use crate::{CompiledDependency, Holder, Hop, Link, Nodes, ValueType};

/// All that a model demands of a graph.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schema {
    /// The rules, with those of one subject next to each other.
    pub rules: Vec<Rule>,
}

/// One demand, with the words that people know it by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// A short name, distinct within its schema, that depends on no unrelated part of the model:
    /// `Member.name required`.
    pub name: String,
    /// The name of the entity, relationship or union that the rule comes from. The rules of strict
    /// mode have none.
    pub subject: Option<String>,
    /// What must hold, as a clause: `every Member has a name`.
    pub meaning: String,
    /// What must hold.
    pub demand: Demand,
}

/// What must hold in a graph.
///
/// A violation is one node or one edge that breaks one demand, so every back end counts the same.
/// Values compare as in Cypher: `1 = 1.0`, `1 <> "1"`, and NaN equals nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Demand {
    /// The property is present.
    Required {
        /// What has the property.
        holder: Holder,
        /// The property's key.
        property: String,
    },
    /// Where the property is present, it is one value, not a list, of one of the types.
    Type {
        /// What has the property.
        holder: Holder,
        /// The property's key.
        property: String,
        /// Never empty.
        types: Vec<ValueType>,
    },
    /// The property is a list whose size is within bounds. An absent one has size 0.
    List {
        /// What has the property.
        holder: Holder,
        /// The property's key.
        property: String,
        /// The sizes allowed.
        size: Bounds,
        /// Whether the property may be absent even though `size` starts above 0.
        optional: bool,
        /// Each item has one of these types. With none, any item will do.
        types: Vec<ValueType>,
    },
    /// No two holders that have all of the properties agree on all of them.
    /// Each holder that agrees with another is a violation.
    Unique {
        /// What has the key.
        holder: Holder,
        /// Never empty.
        properties: Vec<String>,
    },
    /// As [`Demand::Unique`], but two nodes clash only if they have an owner in common along every
    /// one of the paths.
    PartialKey {
        /// The weak entity.
        nodes: Nodes,
        /// Never empty.
        properties: Vec<String>,
        /// The ways from a weak node to its owners: one hop for a binary relationship, and two
        /// through the node of an n-ary one. Never empty.
        owners: Vec<Vec<Hop>>,
    },
    /// Every edge of the type fits at least one of the links.
    Endpoints {
        /// The edges' type.
        edge_type: String,
        /// Never empty.
        links: Vec<Link>,
    },
    /// Each node has a number of edges along the hop that is within bounds.
    /// Parallel edges each count, and a loop counts once.
    Degree {
        /// The nodes whose edges are counted.
        nodes: Nodes,
        /// The edges that count.
        hop: Hop,
        /// Never `0..n`.
        bounds: Bounds,
    },
    /// Each of the nodes carries at least one of the labels.
    AnyLabel {
        /// The nodes concerned.
        nodes: Nodes,
        /// Never empty.
        labels: Vec<String>,
    },
    /// No node is in two of the sets.
    Disjoint {
        /// At least two.
        sets: Vec<Nodes>,
    },
    /// The members count as carrying the label, and the trigger adds it. Nothing violates this.
    ImpliedLabel {
        /// The label of a union without attributes.
        label: String,
        /// The union's members.
        members: Nodes,
    },
    /// Every node carries at least one of the labels.
    KnownLabels {
        /// Every label of the model.
        labels: Vec<String>,
    },
    /// Every edge has one of the types.
    KnownEdgeTypes {
        /// Every edge type of the model.
        edge_types: Vec<String>,
    },
    /// Wherever a pattern matches and some premises hold, some conclusions hold. Here a violation
    /// is one assignment of the pattern's nodes and named edges.
    Dependency(Box<CompiledDependency>),
}

/// A least and a greatest number, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// The least.
    pub min: u32,
    /// The greatest, if there is one.
    pub max: Option<u32>,
}

impl Bounds {
    /// The bounds that every number is within.
    pub const ANY: Self = Self { min: 0, max: None };

    /// Whether `count` is within the bounds.
    pub fn admit(self, count: usize) -> bool {
        count >= self.min as usize && self.max.is_none_or(|max| count <= max as usize)
    }
}

/// As a model writes them between its brackets: `0,n`.
impl std::fmt::Display for Bounds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.max {
            Some(max) => write!(f, "{},{max}", self.min),
            None => write!(f, "{},n", self.min),
        }
    }
}
