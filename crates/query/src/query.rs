//! One query, as data and as text.

use std::fmt::{self, Display, Formatter};

use kushi_pattern::{Edge, Node, Pattern, Variable, print_constant, print_variable};
use kushi_text::lexical::{block_comment, is_line_break};
use serde::{Deserialize, Serialize};

use crate::{Condition, Expression, Measure, ValueSet};

/// Which facts there are, how they are grouped and linked, and what is measured.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Query {
    /// The query's name.
    pub name: String,
    /// The comments before it, as they are written.
    pub heading: Vec<String>,
    /// The other comments, as they are written. They print at the top of its body.
    pub comments: Vec<String>,
    /// The node of `pattern` that takes the facts.
    pub facts: String,
    /// What follows `match`.
    pub pattern: Pattern,
    /// What follows `where`.
    pub selection: Option<Condition>,
    /// Whether a fact counts under each of its values, and not under their exact set.
    pub each: bool,
    /// What follows `by`.
    pub dimensions: Vec<Expression>,
    /// The levels to roll up and drill down along.
    pub hierarchies: Vec<Hierarchy>,
    /// The single groups that are split further.
    pub drills: Vec<Drill>,
    /// What links two facts.
    pub link: Option<Link>,
    /// What follows `measure`.
    pub measures: Vec<Measure>,
}

/// `hierarchy place: c.continent > c.name`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hierarchy {
    /// Its name.
    pub name: String,
    /// From coarse to fine.
    pub levels: Vec<Expression>,
}

/// `drill year(p.date) = [2010] into month(p.date)`: one group is split, and the others stay.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Drill {
    /// The whole key of the group.
    pub key: Vec<(Expression, ValueSet)>,
    /// The dimension that its key gains.
    pub into: Expression,
}

/// `link a -> b via PATTERN`. Its variables have nothing to do with those of `match`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Link {
    /// The node of `pattern` that takes the fact which a link leaves.
    pub from: String,
    /// The node of `pattern` that takes the fact which it enters.
    pub to: String,
    /// Whether it is written `->` and not `--`.
    pub directed: bool,
    /// What follows `via`.
    pub pattern: Pattern,
}

impl Query {
    /// The whole graph grouped by label. The `matches` of a link are its edges.
    pub fn by_label() -> Self {
        let node = |name: &str| Node {
            name: Some(name.to_owned()),
            labels: Vec::new(),
        };
        let edge = Edge {
            name: Some("r".to_owned()),
            edge_type: None,
            from: 0,
            to: 1,
            directed: true,
        };
        Self {
            name: "by_label".to_owned(),
            facts: "a".to_owned(),
            pattern: Pattern {
                nodes: vec![node("a")],
                edges: Vec::new(),
            },
            dimensions: vec![Expression::Labels("a".to_owned())],
            link: Some(Link {
                from: "a".to_owned(),
                to: "b".to_owned(),
                directed: true,
                pattern: Pattern {
                    nodes: vec![node("a"), node("b")],
                    edges: vec![edge],
                },
            }),
            ..Self::default()
        }
    }

    /// The dimensions, then each other expression that a drill adds to some keys.
    pub fn key_expressions(&self) -> Vec<&Expression> {
        let mut all: Vec<&Expression> = self.dimensions.iter().collect();
        for drill in &self.drills {
            if !all.contains(&&drill.into) {
                all.push(&drill.into);
            }
        }
        all
    }

    /// Whether `measure` reads a named edge of the link's pattern, and so goes on links.
    pub fn is_on_links(&self, measure: &Measure) -> bool {
        let variable = (self.link.as_ref()).and_then(|it| it.pattern.variable(measure.variable()?));
        matches!(variable, Some(Variable::Edge(_)))
    }

    /// The measures that go on groups.
    pub fn group_measures(&self) -> impl Iterator<Item = &Measure> {
        self.measures.iter().filter(|it| !self.is_on_links(it))
    }

    /// The measures that go on links.
    pub fn link_measures(&self) -> impl Iterator<Item = &Measure> {
        self.measures.iter().filter(|it| self.is_on_links(it))
    }
}

/// The whole text, with a clause a line. A clause with nothing in it is left out.
impl Display for Query {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_comments(f, "", &self.heading)?;
        writeln!(f, "aggregate {} {{", print_variable(&self.name))?;
        write_comments(f, "  ", &self.comments)?;
        if !self.facts.is_empty() {
            writeln!(f, "  facts {}", print_variable(&self.facts))?;
        }
        if !self.pattern.nodes.is_empty() {
            writeln!(f, "  match {}", self.pattern)?;
        }
        if let Some(selection) = &self.selection {
            writeln!(f, "  where {selection}")?;
        }
        if !self.dimensions.is_empty() {
            let each = if self.each { "each " } else { "" };
            writeln!(f, "  by {each}{}", joined(&self.dimensions, ", "))?;
        }
        for Hierarchy { name, levels } in &self.hierarchies {
            let name = print_variable(name);
            writeln!(f, "  hierarchy {name}: {}", joined(levels, " > "))?;
        }
        for drill in &self.drills {
            writeln!(f, "  drill {drill}")?;
        }
        if let Some(link) = &self.link {
            writeln!(f, "  link {link}")?;
        }
        if !self.measures.is_empty() {
            writeln!(f, "  measure {}", joined(&self.measures, ", "))?;
        }
        writeln!(f, "}}")
    }
}

impl Display for Drill {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let parts = self.key.iter().map(|(expression, values)| {
            let values = values.iter().map(|value| match value {
                Some(value) => print_constant(value.view()),
                None => "null".to_owned(),
            });
            format!("{expression} = [{}]", joined(values, ", "))
        });
        write!(f, "{} into {}", joined(parts, ", "), self.into)
    }
}

impl Display for Link {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (from, to) = (print_variable(&self.from), print_variable(&self.to));
        let arrow = if self.directed { "->" } else { "--" };
        write!(f, "{from} {arrow} {to} via {}", self.pattern)
    }
}

fn joined(items: impl IntoIterator<Item = impl Display>, joint: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(joint)
}

/// Whatever a comment holds, it stays a comment.
fn write_comments(f: &mut Formatter<'_>, indent: &str, comments: &[String]) -> fmt::Result {
    for comment in comments {
        if block_comment(comment).is_ok_and(|(rest, _)| rest.is_empty()) {
            writeln!(f, "{indent}{comment}")?;
            continue;
        }
        for line in comment.split(is_line_break) {
            let slashes = if line.starts_with("//") { "" } else { "// " };
            writeln!(f, "{indent}{slashes}{line}")?;
        }
    }
    Ok(())
}
