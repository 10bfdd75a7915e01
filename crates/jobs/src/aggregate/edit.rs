//! The changes that the viewer's menus make to a query.

use kushi_pattern::{Edge, Node, Pattern};
use kushi_query::{Argument, Condition, Expression, Hierarchy, Link, Measure, Query, Term};

/// One change. What it leaves without a meaning, such as a centrality without a link, goes too.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Starts again with the nodes of a label, or else with the whole graph by label.
    Facts(Option<String>),
    /// Matches this pattern.
    Match(Pattern),
    /// Adds a condition.
    Where(Condition),
    /// Takes away one of the conditions that `and` joins.
    Unwhere(usize),
    /// Groups by these.
    By(Vec<Expression>),
    /// Switches between `by each` and `by`.
    Each(bool),
    /// Puts the second under the first in a hierarchy.
    Level(Expression, Expression),
    /// Takes away a hierarchy.
    Unlevel(usize),
    /// Links facts like this, or not at all.
    Link(Option<Link>),
    /// Measures these.
    Measures(Vec<Measure>),
}

impl Edit {
    /// The query after the change.
    pub fn applied(&self, old: &Query) -> Query {
        let mut query = old.clone();
        let conditions = || old.selection.iter().flat_map(Condition::conjuncts).cloned();
        match self.clone() {
            Self::Facts(label) => {
                let (name, heading, comments) = (query.name, query.heading, query.comments);
                query = Query {
                    name,
                    heading,
                    comments,
                    ..label.map_or_else(Query::by_label, of_label)
                };
            }
            Self::Match(pattern) => query.pattern = pattern,
            Self::Where(added) => query.selection = Condition::all(conditions().chain([added])),
            Self::Unwhere(index) => {
                let others = conditions().enumerate().filter(|(at, _)| *at != index);
                query.selection = Condition::all(others.map(|(_, condition)| condition));
            }
            Self::By(dimensions) => query = query.grouped_by(dimensions),
            Self::Each(each) => {
                query.each = each && !query.dimensions.is_empty();
                query.drills.clear();
            }
            Self::Level(coarse, fine) => add_level(&mut query, coarse, fine),
            Self::Unlevel(index) if index < query.hierarchies.len() => {
                drop(query.hierarchies.remove(index))
            }
            Self::Unlevel(_) => {}
            Self::Link(link) => query.link = link,
            Self::Measures(measures) => query.measures = measures,
        }
        pruned(query)
    }
}

fn of_label(label: String) -> Query {
    let facts = fresh_name(&label, |_| false);
    let node = Node {
        name: Some(facts.clone()),
        labels: vec![label],
    };
    Query {
        facts,
        pattern: Pattern {
            nodes: vec![node],
            edges: Vec::new(),
        },
        ..Query::default()
    }
}

fn add_level(query: &mut Query, coarse: Expression, fine: Expression) {
    if let Some(hierarchy) = query
        .hierarchies
        .iter_mut()
        .find(|it| it.levels.last() == Some(&coarse))
    {
        return hierarchy.levels.push(fine);
    }
    let mut names = (1..).map(|number| format!("levels{number}"));
    let name = names.find(|name| query.hierarchies.iter().all(|it| it.name != *name));
    query.hierarchies.push(Hierarchy {
        name: name.unwrap_or_default(),
        levels: vec![coarse, fine],
    });
}

fn pruned(mut query: Query) -> Query {
    let pattern = query.pattern.clone();
    let is_known = |expression: &Expression| pattern.variable(expression.variable()).is_some();
    if !query.key_expressions().into_iter().all(is_known) {
        query = query.grouped_by(query.dimensions.iter().filter(|it| is_known(it)).cloned());
    }
    query
        .hierarchies
        .iter_mut()
        .for_each(|hierarchy| hierarchy.levels.retain(is_known));
    query
        .hierarchies
        .retain(|hierarchy| hierarchy.levels.len() > 1);
    let conditions = query.selection.iter().flat_map(Condition::conjuncts);
    query.selection = Condition::all(conditions.filter(|it| reads_only(it, &pattern)).cloned());
    let has_meaning = |measure: &&Measure| match (&measure.argument, measure.variable()) {
        (Argument::Centrality(_), _) => query.link.is_some(),
        (_, Some(variable)) => pattern.variable(variable).is_some() || query.is_on_links(measure),
        (_, None) => true,
    };
    query.measures = query.measures.iter().filter(has_meaning).cloned().collect();
    query
}

fn reads_only(condition: &Condition, pattern: &Pattern) -> bool {
    let has = |variable: &str| pattern.variable(variable).is_some();
    match condition {
        Condition::Compare(left, _, Term::Expression(right)) => {
            has(left.variable()) && has(right.variable())
        }
        Condition::Compare(it, ..) | Condition::In(it, _) | Condition::Exists(it) => {
            has(it.variable())
        }
        Condition::Identity { left, right, .. } => has(left) && has(right),
        _ => condition
            .parts()
            .iter()
            .all(|part| reads_only(part, pattern)),
    }
}

/// The first letter of `word`, with a number if that is taken.
pub fn fresh_name(word: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let letter = word
        .chars()
        .find(char::is_ascii_alphabetic)
        .unwrap_or('n')
        .to_ascii_lowercase();
    let mut names = [letter.to_string()]
        .into_iter()
        .chain((2..).map(|number| format!("{letter}{number}")));
    names.find(|name| !is_taken(name)).unwrap_or_default()
}

/// An anonymous edge between two nodes of a pattern.
pub fn edge(from: usize, edge_type: &str, to: usize) -> Edge {
    Edge {
        name: None,
        edge_type: Some(edge_type.to_owned()),
        from,
        to,
        directed: true,
    }
}

/// `pattern` without a node and its edges.
pub fn without(pattern: &Pattern, node: usize) -> Pattern {
    let mut pattern = pattern.clone();
    pattern.nodes.remove(node);
    pattern
        .edges
        .retain(|edge| edge.from != node && edge.to != node);
    for end in pattern
        .edges
        .iter_mut()
        .flat_map(|edge| [&mut edge.from, &mut edge.to])
    {
        *end -= usize::from(*end > node);
    }
    pattern
}
