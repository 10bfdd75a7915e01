//! The Cypher that finds a rule's violations: all of them, or those that a write touched.

use std::collections::{BTreeMap, BTreeSet};

use kushi_cypher::quote;
use kushi_pattern::cypher::Compiler;
use kushi_pattern::{Edge, Literal, Pattern, Property, Variable, print_variable};
use kushi_schema::{BoundVariable, CompiledDependency, Demand, Rule};

use crate::Dependency;

/// Starts every variable of the pattern, so that none is a variable of the surrounding statement.
const PREFIX: &str = "v_";
const TOUCHED_EDGE: &str = "touched_edge";

/// The rule must be [valid](Dependency::validate) and have a name and a conclusion, as those of
/// [`Document::rules`](crate::Document::rules) do.
impl From<&Dependency> for Rule {
    fn from(rule: &Dependency) -> Self {
        let queries = Queries {
            rule,
            compiler: Compiler::new(&rule.pattern, PREFIX),
        };
        let compiled = CompiledDependency {
            text: rule.to_string(),
            violations: queries.violations(),
            violations_touching: queries.violations_touching(),
            bindings: queries.bindings(),
            message: queries.message(),
            labels: queries.labels(),
            edge_types: queries.edge_types(),
            indexes: queries.indexes(),
            caveats: queries.caveats(),
        };
        Self {
            name: rule.name.clone(),
            subject: None,
            meaning: rule.meaning(),
            demand: Demand::Dependency(Box::new(compiled)),
        }
    }
}

/// Writes the fields of a [`CompiledDependency`].
struct Queries<'a> {
    rule: &'a Dependency,
    compiler: Compiler<'a>,
}

impl Queries<'_> {
    /// Every violation in the database.
    fn violations(&self) -> String {
        let mut lines = self.compiler.clauses(&[]);
        lines.push(self.filter(self.hashed_premises()));
        lines.push(self.compiler.distinct());
        lines.join("\n")
    }

    /// A write can break a rule only through what it created, labelled, or changed a property of.
    /// So there is a branch for each place that such a node or edge can have in a match.
    fn violations_touching(&self) -> String {
        let pattern = &self.rule.pattern;
        let from_nodes = (0..pattern.nodes.len()).map(|index| {
            let start = format!("UNWIND $nodes AS {}", self.compiler.node(index));
            self.branch(vec![start], &[index], None)
        });
        let from_edges = pattern.edges.iter().enumerate().map(|(index, edge)| {
            let name = edge.name.as_deref();
            let variable = name.map_or(TOUCHED_EDGE.to_owned(), |it| self.compiler.variable(it));
            let mut start = vec![format!("UNWIND $edges AS {variable}")];
            if edge.from == edge.to {
                // With `e` bound, Neo4j 5.26 lets any edge match `(x)-[e]->(x)`.
                start.push(format!(
                    "WITH {variable} WHERE startNode({variable}) = endNode({variable})"
                ));
            }
            start.push(format!("MATCH {}", self.compiler.edge_as(edge, &variable)));
            self.branch(start, &[edge.from, edge.to], Some(index))
        });
        let branches: Vec<String> = from_nodes.chain(from_edges).collect();
        format!(
            "CALL {{\n{}\n}}\nWITH DISTINCT {}",
            branches.join("\n  UNION\n"),
            self.compiler.variables().join(", ")
        )
    }

    /// The nodes, then the named edges.
    fn bindings(&self) -> Vec<BoundVariable> {
        let pattern = &self.rule.pattern;
        let edges = pattern.edges.iter().filter_map(|edge| edge.name.clone());
        let names = pattern.node_names().into_iter().chain(edges);
        let bound = |(name, variable)| BoundVariable { name, variable };
        let named = names.zip(self.compiler.variables());
        named.map(bound).collect()
    }

    /// A string expression that names a violation's elements and its first failing conclusion.
    fn message(&self) -> String {
        let elements = self.bindings().into_iter().map(|bound| {
            let name = quote::string(&format!("{} is ", print_variable(&bound.name)));
            format!("{name} + elementId({})", bound.variable)
        });
        let elements = Vec::from_iter(elements).join(" + ', ' + ");
        let fault = |literal: &Literal| match literal {
            Literal::False => quote::string("the pattern is forbidden"),
            _ => quote::string(&format!("{literal} does not hold")),
        };
        let fault = match self.rule.conclusions.split_last() {
            None => "''".to_owned(),
            Some((only, [])) => fault(only),
            Some((last, others)) => {
                let cases = others.iter().map(|literal| {
                    let fails = self.compiler.any_fails([literal]);
                    format!("WHEN {fails} THEN {}", fault(literal))
                });
                let cases = Vec::from_iter(cases).join(" ");
                format!("CASE {cases} ELSE {} END", fault(last))
            }
        };
        format!("{fault} + ' where ' + {elements}")
    }

    /// Labels of which each node of a match has one, or `None` if a node may have any.
    fn labels(&self) -> Option<Vec<String>> {
        let nodes = self.rule.pattern.nodes.iter();
        let labels: Option<Vec<&[String]>> = nodes
            .map(|node| (!node.labels.is_empty()).then_some(node.labels.as_slice()))
            .collect();
        let labels: BTreeSet<String> = labels?.into_iter().flatten().cloned().collect();
        Some(Vec::from_iter(labels))
    }

    /// The types of a match's edges, or `None` if an edge may have any.
    fn edge_types(&self) -> Option<Vec<String>> {
        let edges = self.rule.pattern.edges.iter();
        let types: Option<BTreeSet<String>> = edges.map(|edge| edge.edge_type.clone()).collect();
        types.map(Vec::from_iter)
    }

    /// Where a trigger falls short for this rule, in sentences.
    fn caveats(&self) -> Vec<String> {
        let pattern = &self.rule.pattern;
        let mut caveats = Vec::new();
        // A write to a node locks it, so the writers of a match that is one node take turns.
        if pattern.nodes.len() > 1 || !pattern.edges.is_empty() {
            caveats.push(
                "Concurrent transactions that each write a part of a violation can both commit."
                    .to_owned(),
            );
        }
        if !self.parts_are_indexed() {
            caveats.push(
                "No index leads from each part of the pattern to the others, so a write may scan them."
                    .to_owned(),
            );
        }
        caveats
    }

    fn branch(&self, mut lines: Vec<String>, bound: &[usize], matched: Option<usize>) -> String {
        lines.extend(self.compiler.clauses_without(bound, matched));
        let premises = self.rule.premises.iter();
        lines.push(self.filter(premises.map(|it| self.compiler.literal(it)).collect()));
        lines.push(format!("RETURN {}", self.compiler.variables().join(", ")));
        Vec::from_iter(lines.iter().map(|line| format!("  {line}"))).join("\n")
    }

    fn filter(&self, mut premises: Vec<String>) -> String {
        premises.push(self.compiler.any_fails(&self.rule.conclusions));
        format!("WHERE {}", premises.join(" AND "))
    }

    /// Neo4j hashes on only one equality between two parts, and that may be the year of a paper and
    /// not its title. So several become one equality of lists, and `coalesce` hides the originals
    /// from the planner.
    fn hashed_premises(&self) -> Vec<String> {
        let mut premises = Vec::new();
        let mut joins: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for literal in &self.rule.premises {
            match self.join(literal) {
                Some((parts, sides)) => joins.entry(parts).or_default().push((literal, sides)),
                None => premises.push(self.compiler.literal(literal)),
            }
        }
        for join in joins.values() {
            let literals = self.compiler.all(join.iter().map(|(literal, _)| *literal));
            if join.len() == 1 {
                premises.push(literals);
                continue;
            }
            let side = |side: usize| {
                Vec::from_iter(join.iter().map(|it| self.compiler.property(it.1[side])))
            };
            let (left, right) = (side(0), side(1));
            premises.extend(
                left.iter()
                    .chain(&right)
                    .map(|it| format!("{it} IS NOT NULL")),
            );
            premises.push(format!("[{}] = [{}]", left.join(", "), right.join(", ")));
            premises.push(format!("coalesce({literals}, false)"));
        }
        premises
    }

    /// The two parts, in order, whose properties `literal` equates, and those properties.
    fn join<'l>(&self, literal: &'l Literal) -> Option<([usize; 2], [&'l Property; 2])> {
        let (left, right) = literal.equality()?;
        let pattern = &self.rule.pattern;
        let (one, other) = (part_of(pattern, left)?, part_of(pattern, right)?);
        (one != other).then_some(match one < other {
            true => ([one, other], [left, right]),
            false => ([other, one], [right, left]),
        })
    }

    /// The two parts and the two properties of each equality between parts.
    fn joins(&self) -> impl Iterator<Item = ([usize; 2], [&Property; 2])> {
        self.rule.premises.iter().filter_map(|it| self.join(it))
    }

    fn indexes(&self) -> Vec<(String, String)> {
        let sides = self.joins().flat_map(|(_, sides)| sides);
        let indexes: BTreeSet<_> = sides.filter_map(|it| self.index(it)).collect();
        Vec::from_iter(indexes)
    }

    /// The index that finds a node by `property`. A node without a label has none.
    fn index(&self, property: &Property) -> Option<(String, String)> {
        let pattern = &self.rule.pattern;
        let Variable::Node(node) = pattern.variable(&property.variable)? else {
            return None;
        };
        let label = pattern.nodes[node].labels.first()?;
        Some((label.clone(), property.key.clone()))
    }

    /// Whether equalities that are indexed on both sides connect all parts of the pattern.
    fn parts_are_indexed(&self) -> bool {
        let mut joined = self.rule.pattern.clone();
        for ([from, to], sides) in self.joins() {
            if sides.iter().all(|side| self.index(side).is_some()) {
                joined.edges.push(Edge {
                    name: None,
                    edge_type: None,
                    from,
                    to,
                    directed: false,
                });
            }
        }
        joined.parts().iter().all(|&part| part == 0)
    }
}

fn part_of(pattern: &Pattern, property: &Property) -> Option<usize> {
    let node = match pattern.variable(&property.variable)? {
        Variable::Node(node) => node,
        Variable::Edge(edge) => pattern.edges[edge].from,
    };
    Some(pattern.parts()[node])
}
