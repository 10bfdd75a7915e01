//! Patterns and literals as Cypher that matches by homomorphism.

use kushi_cypher::quote;

use crate::{Comparison, Edge, Literal, Operand, Pattern, Property};

/// Writes Cypher for one valid pattern.
///
/// One `MATCH` never takes an edge twice, so every edge gets a clause of its own. A variable `x` is
/// called `` `x` `` after a prefix that the caller chooses, to keep it apart from the caller's own.
#[derive(Clone, Debug)]
pub struct Compiler<'a> {
    pattern: &'a Pattern,
    prefix: &'a str,
    nodes: Vec<String>,
}

impl<'a> Compiler<'a> {
    /// A compiler whose variables all start with `prefix`.
    pub fn new(pattern: &'a Pattern, prefix: &'a str) -> Self {
        let names = pattern.node_names();
        let nodes = names
            .iter()
            .map(|name| quote::name(&format!("{prefix}{name}")))
            .collect();
        Self {
            pattern,
            prefix,
            nodes,
        }
    }

    /// The Cypher variable of the node of this index.
    pub fn node(&self, index: usize) -> &str {
        &self.nodes[index]
    }

    /// The Cypher variable of a named node or edge.
    pub fn variable(&self, name: &str) -> String {
        quote::name(&format!("{}{name}", self.prefix))
    }

    /// The variables that tell one match from another: every node, then every named edge.
    pub fn variables(&self) -> Vec<String> {
        let edges = self
            .pattern
            .edges
            .iter()
            .filter_map(|edge| edge.name.as_deref());
        self.nodes
            .iter()
            .cloned()
            .chain(edges.map(|name| self.variable(name)))
            .collect()
    }

    /// `x.a`.
    pub fn property(&self, property: &Property) -> String {
        format!(
            "{}.{}",
            self.variable(&property.variable),
            quote::name(&property.key)
        )
    }

    /// `(x:A:B)`.
    pub fn labelled(&self, index: usize) -> String {
        let labels = self.pattern.nodes[index].labels.iter();
        let labels: String = labels
            .map(|label| format!(":{}", quote::name(label)))
            .collect();
        format!("({}{labels})", self.nodes[index])
    }

    /// `(x:A)-[r:t]->(y:B)`.
    pub fn edge(&self, edge: &Edge) -> String {
        let name = edge
            .name
            .as_deref()
            .map(|name| self.variable(name))
            .unwrap_or_default();
        self.edge_as(edge, &name)
    }

    /// As [`edge`](Self::edge), with `name` as the edge's Cypher variable.
    pub fn edge_as(&self, edge: &Edge, name: &str) -> String {
        let edge_type = edge
            .edge_type
            .as_deref()
            .map(|it| format!(":{}", quote::name(it)));
        let (from, to) = (self.labelled(edge.from), self.labelled(edge.to));
        let head = if edge.directed { ">" } else { "" };
        format!(
            "{from}-[{name}{}]-{head}{to}",
            edge_type.unwrap_or_default()
        )
    }

    /// `MATCH` clauses with a row for each match and each choice among parallel unnamed edges.
    ///
    /// Nodes that are `bound` already come first, and the clauses spread out from them.
    /// [`distinct`](Self::distinct) leaves a row a match.
    pub fn clauses(&self, bound: &[usize]) -> Vec<String> {
        self.clauses_without(bound, None)
    }

    /// As [`clauses`](Self::clauses), less the edge of the index that the caller has `matched`.
    pub fn clauses_without(&self, bound: &[usize], matched: Option<usize>) -> Vec<String> {
        let mut reached = bound.to_vec();
        let mut left: Vec<&Edge> = self.pattern.edges.iter().collect();
        if let Some(index) = matched {
            left.remove(index);
        }
        let mut clauses = Vec::new();
        while !left.is_empty() {
            let new_ends = |edge: &Edge| {
                [edge.from, edge.to]
                    .iter()
                    .filter(|it| !reached.contains(it))
                    .count()
            };
            let nearest = (0..left.len()).min_by_key(|&index| new_ends(left[index]));
            let edge = left.remove(nearest.unwrap_or_default());
            reached.extend([edge.from, edge.to]);
            clauses.push(format!("MATCH {}", self.edge(edge)));
        }
        let is_alone = |&node: &usize| !self.pattern.edges.iter().any(|edge| edge.touches(node));
        let alone = (0..self.nodes.len()).filter(is_alone);
        clauses.extend(alone.map(|node| format!("MATCH {}", self.labelled(node))));
        clauses
    }

    /// The `WITH` clause that leaves one row for each match.
    pub fn distinct(&self) -> String {
        let multiplies = self.pattern.edges.iter().any(|edge| edge.name.is_none());
        format!(
            "WITH {}{}",
            if multiplies { "DISTINCT " } else { "" },
            self.variables().join(", ")
        )
    }

    /// An expression that is true where `literal` holds, and false or null elsewhere.
    pub fn literal(&self, literal: &Literal) -> String {
        match literal {
            Literal::Exists(property) => format!("{} IS NOT NULL", self.property(property)),
            Literal::Compare { left, .. } if literal.existence().is_some() => {
                format!("{} IS NOT NULL", self.property(left))
            }
            Literal::Compare {
                left,
                comparison,
                right,
            } => {
                let left = self.property(left);
                match right {
                    Operand::Property(right) => {
                        compare_zeros(&left, *comparison, &self.property(right))
                    }
                    Operand::Constant(value) if value.view().as_exact_int() == Some(0) => {
                        compare_zeros(&left, *comparison, "0")
                    }
                    Operand::Constant(value) => {
                        compare(&left, *comparison, &value.view().cypher_literal())
                    }
                }
            }
            Literal::In { property, values } => {
                let values: Vec<String> =
                    values.iter().map(|it| it.view().cypher_literal()).collect();
                format!("{} IN [{}]", self.property(property), values.join(", "))
            }
            Literal::Identity { left, right, same } => {
                let sign = if *same { "=" } else { "<>" };
                format!("{} {sign} {}", self.variable(left), self.variable(right))
            }
            Literal::False => "false".to_owned(),
        }
    }

    /// An expression that is true where all `literals` hold, and false or null elsewhere.
    pub fn all<'l>(&self, literals: impl IntoIterator<Item = &'l Literal>) -> String {
        let each: Vec<String> = literals.into_iter().map(|it| self.literal(it)).collect();
        if each.is_empty() {
            "true".to_owned()
        } else {
            each.join(" AND ")
        }
    }

    /// An expression that is true where one of `literals` does not hold, and false elsewhere.
    pub fn any_fails<'l>(&self, literals: impl IntoIterator<Item = &'l Literal>) -> String {
        format!("NOT coalesce({}, false)", self.all(literals))
    }
}

/// Two Cypher expressions, compared as a literal compares its sides.
pub fn compare(left: &str, comparison: Comparison, right: &str) -> String {
    format!("{left} {} {right}", comparison.sign())
}

/// As [`compare`], where both sides may be zero. Neo4j finds `-0.0` equal to `0`, and also less.
fn compare_zeros(left: &str, comparison: Comparison, right: &str) -> String {
    let plain = compare(left, comparison, right);
    match comparison {
        Comparison::Equal | Comparison::NotEqual => plain,
        Comparison::Less | Comparison::Greater => format!("({plain} AND {left} <> {right})"),
        Comparison::AtMost | Comparison::AtLeast => format!("({plain} OR {left} = {right})"),
    }
}
