//! The shape that is looked for in a graph.

use kushi_text::lexical::excerpt;
use serde::{Deserialize, Serialize};

use crate::Literal;

/// The most nodes, anonymous ones included, and named edges that a pattern has together.
pub const MAX_VARIABLES: usize = 16;
/// The most edges that a pattern has.
pub const MAX_EDGES: usize = 64;
/// The most labels that a node of a pattern has.
pub const MAX_LABELS: usize = 64;

/// Nodes and edges, matched by homomorphism: two of them may take the same element of the graph.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pattern {
    /// The nodes, in the order of their first mention.
    pub nodes: Vec<Node>,
    /// The edges, in the order of the text.
    pub edges: Vec<Edge>,
}

/// A node of a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Node {
    /// Its variable, unless it is anonymous.
    pub name: Option<String>,
    /// The labels that it must all have.
    pub labels: Vec<String>,
}

/// An edge of a pattern.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge {
    /// Its variable. Only a named edge tells one match from another.
    pub name: Option<String>,
    /// Its type, or `None` for any.
    pub edge_type: Option<String>,
    /// The index of the node that it leaves.
    pub from: usize,
    /// The index of the node that it enters.
    pub to: usize,
    /// Whether it must run from `from` to `to`, and not either way.
    pub directed: bool,
}

/// What a name stands for: an index into a pattern's nodes or edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Variable {
    /// A node.
    Node(usize),
    /// An edge.
    Edge(usize),
}

/// Why a pattern, or a literal over it, has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PatternError {
    /// There is nothing to match.
    #[error("the pattern has no node")]
    Empty,
    /// There are more than [`MAX_VARIABLES`].
    #[error("the pattern has more than the limit of {MAX_VARIABLES} variables")]
    TooManyVariables,
    /// There are more than [`MAX_EDGES`].
    #[error("the pattern has more than the limit of {MAX_EDGES} edges")]
    TooManyEdges,
    /// An edge's end is no node of the pattern.
    #[error("an edge of the pattern ends at no node")]
    LooseEdge,
    /// One name stands for two things.
    #[error("the variable `{}` names two things", excerpt(.0))]
    NameTaken(String),
    /// A literal uses a name that the pattern lacks.
    #[error("the pattern has no variable `{}`", excerpt(.0))]
    UnknownVariable(String),
    /// A literal asks whether a node is an edge.
    #[error("a node is never the same as an edge")]
    NodeAgainstEdge,
}

impl Pattern {
    /// What `name` stands for.
    pub fn variable(&self, name: &str) -> Option<Variable> {
        self.variables()
            .find_map(|(found, variable)| (found == name).then_some(variable))
    }

    /// The named nodes, then the named edges.
    pub fn variables(&self) -> impl Iterator<Item = (&str, Variable)> {
        let nodes = self.nodes.iter().enumerate();
        let edges = self.edges.iter().enumerate();
        nodes
            .filter_map(|(index, node)| Some((node.name.as_deref()?, Variable::Node(index))))
            .chain(
                edges.filter_map(|(index, edge)| {
                    Some((edge.name.as_deref()?, Variable::Edge(index)))
                }),
            )
    }

    /// How many variables count towards [`MAX_VARIABLES`].
    pub fn variable_count(&self) -> usize {
        self.nodes.len() + self.edges.iter().filter(|edge| edge.name.is_some()).count()
    }

    /// A name for each node: its own, or `_1`, `_2` and so on, which no variable has.
    pub fn node_names(&self) -> Vec<String> {
        let mut spare = (1..)
            .map(|number: usize| format!("_{number}"))
            .filter(|name| self.variable(name).is_none());
        self.nodes
            .iter()
            .filter_map(|node| node.name.clone().or_else(|| spare.next()))
            .collect()
    }

    /// For each node, the first node of its connected part.
    pub fn parts(&self) -> Vec<usize> {
        let mut parts: Vec<usize> = (0..self.nodes.len()).collect();
        for edge in &self.edges {
            let (from, to) = (parts[edge.from], parts[edge.to]);
            let merged = parts.iter_mut().filter(|part| **part == from.max(to));
            merged.for_each(|part| *part = from.min(to));
        }
        parts
    }

    /// Whether the pattern and `literals` over it have a meaning. Those read without errors have.
    pub fn validate<'a>(
        &self,
        literals: impl IntoIterator<Item = &'a Literal>,
    ) -> Result<(), PatternError> {
        if self.nodes.is_empty() {
            return Err(PatternError::Empty);
        }
        if self.variable_count() > MAX_VARIABLES {
            return Err(PatternError::TooManyVariables);
        }
        if self.edges.len() > MAX_EDGES {
            return Err(PatternError::TooManyEdges);
        }
        if !self.edges.iter().all(|edge| self.holds_ends_of(edge)) {
            return Err(PatternError::LooseEdge);
        }
        let mut variables = self.variables();
        if let Some((name, _)) = variables.find(|&(name, it)| self.variable(name) != Some(it)) {
            return Err(PatternError::NameTaken(name.to_owned()));
        }
        literals
            .into_iter()
            .try_for_each(|literal| self.validate_literal(literal))
    }

    /// What `name` stands for, or the error that it stands for nothing.
    pub fn resolve(&self, name: &str) -> Result<Variable, PatternError> {
        self.variable(name)
            .ok_or_else(|| PatternError::UnknownVariable(name.to_owned()))
    }

    pub(crate) fn holds_ends_of(&self, edge: &Edge) -> bool {
        edge.from.max(edge.to) < self.nodes.len()
    }

    fn validate_literal(&self, literal: &Literal) -> Result<(), PatternError> {
        let is_node = |name| Ok(matches!(self.resolve(name)?, Variable::Node(_)));
        match literal {
            Literal::Identity { left, right, .. } if is_node(left)? != is_node(right)? => {
                Err(PatternError::NodeAgainstEdge)
            }
            _ => literal
                .variables()
                .try_for_each(|name| self.resolve(name).map(drop)),
        }
    }
}

impl Edge {
    /// Whether `node` is one of its ends.
    pub fn touches(&self, node: usize) -> bool {
        self.from == node || self.to == node
    }

    /// The end that is not `node`, or `node` again for a loop.
    pub fn other_end(&self, node: usize) -> usize {
        if self.from == node {
            self.to
        } else {
            self.from
        }
    }
}
