//! Names for what the user has not named.

use kushi_pattern::{Pattern, Variable};

/// The first of `stem`, `stem2`, `stem3` and so on that is not taken.
pub(crate) fn unused(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = stem.to_owned();
    let mut number = 1;
    while is_taken(&name) {
        number += 1;
        name = format!("{stem}{number}");
    }
    name
}

/// A free variable for a node, after the initial of its label.
pub(crate) fn for_node(pattern: &Pattern, label: Option<&String>) -> String {
    let initial = label.and_then(|label| label.chars().find(char::is_ascii_alphabetic));
    let stem = initial.unwrap_or('n').to_ascii_lowercase().to_string();
    unused(&stem, |name| pattern.variable(name).is_some())
}

/// Whether `name` is one that [`for_node`] gives a node with this label.
pub(crate) fn is_automatic(name: &str, label: Option<&String>) -> bool {
    name.strip_prefix(&for_node(&Pattern::default(), label))
        .is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The pattern with a name for everything. A condition that uses such a name makes it real.
pub(crate) fn all_named(pattern: &Pattern) -> Pattern {
    let mut named = pattern.clone();
    for (index, node) in pattern.nodes.iter().enumerate() {
        if node.name.is_none() {
            named.nodes[index].name = Some(for_node(&named, node.labels.first()));
        }
    }
    for (index, edge) in pattern.edges.iter().enumerate() {
        if edge.name.is_none() {
            named.edges[index].name = Some(unused("r", |name| named.variable(name).is_some()));
        }
    }
    named
}

/// Where the name of a node or an edge is kept.
pub(crate) fn slot(pattern: &mut Pattern, part: Variable) -> Option<&mut Option<String>> {
    match part {
        Variable::Node(index) => pattern.nodes.get_mut(index).map(|node| &mut node.name),
        Variable::Edge(index) => pattern.edges.get_mut(index).map(|edge| &mut edge.name),
    }
}

/// `MADE_BY` and `madeBy` as `made_by`.
pub(crate) fn snake_case(text: &str) -> String {
    let mut snake = String::new();
    let mut last = ' ';
    for character in text.chars() {
        if character.is_alphanumeric() {
            let starts_word =
                !last.is_alphanumeric() || (last.is_lowercase() && character.is_uppercase());
            if starts_word && !snake.is_empty() {
                snake.push('_');
            }
            snake.extend(character.to_lowercase());
        }
        last = character;
    }
    snake
}
