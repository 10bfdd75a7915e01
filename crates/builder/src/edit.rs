//! The changes that the builder makes to one rule.

use kushi_ged::Dependency;
use kushi_pattern::{Edge, Literal, Node, Operand, Pattern, PatternError, Variable};
use kushi_text::lexical::excerpt;

use crate::names;

/// The two lists of conditions in a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clause {
    /// The premises.
    When,
    /// The conclusions.
    Then,
}

/// An end of a new edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// The node of this index.
    Node(usize),
    /// A new node, with this label or none.
    New(Option<String>),
}

/// One change. What it adds comes last, and what stays keeps its order.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Names the rule.
    Rename(String),
    /// Replaces the rule's documentation.
    Describe(String),
    /// Adds a node, with this label or none.
    AddNode(Option<String>),
    /// Adds a directed edge, of this type or any, from the first end to the second.
    Connect(End, Option<String>, End),
    /// Names a node or an edge, in the conditions too. An empty name makes it anonymous.
    Name(Variable, String),
    /// Replaces a node's labels.
    Label(usize, Vec<String>),
    /// Replaces an edge's type.
    Type(usize, Option<String>),
    /// Turns an edge round.
    Reverse(usize),
    /// Says whether an edge's direction matters.
    Direct(usize, bool),
    /// Removes a node or an edge, with the edges and conditions that need it.
    Remove(Variable),
    /// Adds a condition.
    AddCondition(Clause, Literal),
    /// Replaces a condition.
    SetCondition(Clause, usize, Literal),
    /// Removes a condition.
    RemoveCondition(Clause, usize),
}

/// Why an edit was not made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// The pattern would have no meaning, or pass a limit.
    #[error(transparent)]
    Pattern(#[from] PatternError),
    /// Printing the rule would lose a part of its text.
    #[error("the rule's text has an error, which must be mended first")]
    Broken,
    /// The edit is about something that is not there.
    #[error("that part of the rule is gone")]
    Gone,
    /// A rule, or a variable in use, would lose its name.
    #[error("it needs a name")]
    Nameless,
    /// Two rules would have one name.
    #[error("there is already a rule `{}`", excerpt(.0))]
    RuleExists(String),
    /// What was typed is no value.
    #[error("{0}")]
    NoValue(String),
    /// The result would not read back.
    #[error("the rule language cannot say that")]
    Unwritable,
}

impl Clause {
    /// The conditions of `rule` in this clause.
    pub fn of(self, rule: &Dependency) -> &[Literal] {
        match self {
            Self::When => &rule.premises,
            Self::Then => &rule.conclusions,
        }
    }

    fn of_mut(self, rule: &mut Dependency) -> &mut Vec<Literal> {
        match self {
            Self::When => &mut rule.premises,
            Self::Then => &mut rule.conclusions,
        }
    }
}

impl Edit {
    /// The rule after the change.
    pub fn applied_to(self, rule: &Dependency) -> Result<Dependency, Refusal> {
        let mut rule = rule.clone();
        self.change(&mut rule)?;
        match rule.pattern.validate([]) {
            Ok(()) | Err(PatternError::Empty) => Ok(rule),
            Err(error) => Err(error.into()),
        }
    }

    fn change(self, rule: &mut Dependency) -> Result<(), Refusal> {
        let pattern = &mut rule.pattern;
        match self {
            Self::Rename(name) if name.trim().is_empty() => return Err(Refusal::Nameless),
            Self::Rename(name) => rule.name = name.trim().to_owned(),
            Self::Describe(text) => {
                rule.documentation = text.trim().lines().map(|it| it.trim().into()).collect();
            }
            Self::AddNode(label) => {
                node_at(pattern, End::New(label))?;
            }
            Self::Connect(from, edge_type, to) => {
                let (from, to) = (node_at(pattern, from)?, node_at(pattern, to)?);
                pattern.edges.push(Edge {
                    name: None,
                    edge_type,
                    from,
                    to,
                    directed: true,
                });
            }
            Self::Name(part, name) => rename(rule, part, name.trim())?,
            Self::Label(node, labels) => relabel(rule, node, labels)?,
            Self::Type(edge, edge_type) => at(&mut pattern.edges, edge)?.edge_type = edge_type,
            Self::Reverse(edge) => {
                let edge = at(&mut pattern.edges, edge)?;
                (edge.from, edge.to) = (edge.to, edge.from);
            }
            Self::Direct(edge, directed) => at(&mut pattern.edges, edge)?.directed = directed,
            Self::Remove(part) => remove(rule, part)?,
            Self::AddCondition(clause, literal) => {
                name_what_it_uses(pattern, &literal);
                clause.of_mut(rule).push(literal);
            }
            Self::SetCondition(clause, index, literal) => {
                name_what_it_uses(pattern, &literal);
                *at(clause.of_mut(rule), index)? = literal;
            }
            Self::RemoveCondition(clause, index) => {
                at(clause.of_mut(rule), index)?;
                clause.of_mut(rule).remove(index);
            }
        }
        Ok(())
    }
}

fn at<T>(items: &mut [T], index: usize) -> Result<&mut T, Refusal> {
    items.get_mut(index).ok_or(Refusal::Gone)
}

/// The index of the node at `end`. It gets a name, as the text may have to mention it twice.
fn node_at(pattern: &mut Pattern, end: End) -> Result<usize, Refusal> {
    let index = match end {
        End::Node(index) => index,
        End::New(label) => {
            pattern.nodes.push(Node {
                name: None,
                labels: label.into_iter().collect(),
            });
            pattern.nodes.len() - 1
        }
    };
    if at(&mut pattern.nodes, index)?.name.is_none() {
        let name = names::for_node(pattern, pattern.nodes[index].labels.first());
        pattern.nodes[index].name = Some(name);
    }
    Ok(index)
}

fn name_what_it_uses(pattern: &mut Pattern, literal: &Literal) {
    let named = names::all_named(pattern);
    for name in literal.variables() {
        if let Some(slot) = named.variable(name).and_then(|it| names::slot(pattern, it)) {
            *slot = Some(name.to_owned());
        }
    }
}

fn rename(rule: &mut Dependency, part: Variable, name: &str) -> Result<(), Refusal> {
    let slot = names::slot(&mut rule.pattern, part).ok_or(Refusal::Gone)?;
    let old = std::mem::replace(slot, (!name.is_empty()).then(|| name.to_owned()));
    let literals = rule.premises.iter_mut().chain(&mut rule.conclusions);
    for used in literals.flat_map(variables_of) {
        if Some(&*used) == old.as_ref() {
            if name.is_empty() {
                return Err(Refusal::Nameless);
            }
            name.clone_into(used);
        }
    }
    Ok(())
}

fn variables_of(literal: &mut Literal) -> Vec<&mut String> {
    match literal {
        Literal::Compare {
            left,
            right: Operand::Property(right),
            ..
        } => vec![&mut left.variable, &mut right.variable],
        Literal::Compare { left: property, .. }
        | Literal::In { property, .. }
        | Literal::Exists(property) => vec![&mut property.variable],
        Literal::Identity { left, right, .. } => vec![left, right],
        Literal::False => Vec::new(),
    }
}

/// The variable of a node that had no label follows its first one, unless the user chose it.
fn relabel(rule: &mut Dependency, index: usize, labels: Vec<String>) -> Result<(), Refusal> {
    let node = at(&mut rule.pattern.nodes, index)?;
    let is_automatic = |name: &String| names::is_automatic(name, None);
    let follows = node.labels.is_empty() && node.name.as_ref().is_some_and(is_automatic);
    node.labels.clear();
    for label in labels {
        if !node.labels.contains(&label) {
            node.labels.push(label);
        }
    }
    let first = node.labels.first().cloned();
    let fits = |name: &String| names::is_automatic(name, first.as_ref());
    if follows && !node.name.as_ref().is_some_and(fits) {
        let name = names::for_node(&rule.pattern, first.as_ref());
        rename(rule, Variable::Node(index), &name)?;
    }
    Ok(())
}

fn remove(rule: &mut Dependency, part: Variable) -> Result<(), Refusal> {
    let before = rule.pattern.clone();
    let pattern = &mut rule.pattern;
    names::slot(pattern, part).ok_or(Refusal::Gone)?;
    match part {
        Variable::Edge(index) => drop(pattern.edges.remove(index)),
        Variable::Node(index) => {
            pattern.nodes.remove(index);
            pattern.edges.retain(|edge| !edge.touches(index));
            for edge in &mut pattern.edges {
                edge.from -= usize::from(edge.from > index);
                edge.to -= usize::from(edge.to > index);
            }
        }
    }
    let is_lost = |name: &str| before.variable(name).is_some() && pattern.variable(name).is_none();
    for literals in [&mut rule.premises, &mut rule.conclusions] {
        literals.retain(|literal| !literal.variables().any(is_lost));
    }
    Ok(())
}
