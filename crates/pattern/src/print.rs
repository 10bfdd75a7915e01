//! Patterns, literals and constants as the text that reads back as them.

use std::fmt::{self, Display, Formatter, Write};

use kushi_text::lexical::quote;
use kushi_value::{Value, ValueRef};

use crate::syntax::{is_plain_word, is_reserved};
use crate::{Edge, Literal, Operand, Pattern, Property};

/// A label, edge type, property or rule's name, in backticks if it needs them.
pub fn print_name(name: &str) -> String {
    if is_plain_word(name) && name != "_" {
        name.to_owned()
    } else {
        quote(name)
    }
}

/// A variable, in backticks if it needs them or is a word of the language.
pub fn print_variable(name: &str) -> String {
    if is_reserved(name) {
        quote(name)
    } else {
        print_name(name)
    }
}

/// A value as a constant: `-1`, `2.0`, `"text"`, `date("2024-03-31")`, `[1, 2]`.
pub fn print_constant(value: ValueRef<'_>) -> String {
    match value {
        ValueRef::String(text) => print_string(text),
        ValueRef::Int(_) | ValueRef::Bool(_) => value.to_string(),
        ValueRef::Float(float) if float.is_finite() => value.to_string(),
        ValueRef::List(items) => print_list(items),
        _ => {
            let function = value.value_type().map_or("", |it| it.keyword());
            format!("{function}({})", print_string(&value.to_string()))
        }
    }
}

/// Keeps the order of nodes and edges. An anonymous node that must be mentioned twice gets a name.
impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let paths = self.paths();
        let mut mentions = vec![0_usize; self.nodes.len()];
        for path in &paths {
            mentions[path.start] += 1;
            path.steps.iter().for_each(|&(_, node)| mentions[node] += 1);
        }
        let names = self.node_names();
        let mut labelled = vec![false; self.nodes.len()];
        let mut node = |index: usize| {
            let named = self.nodes[index].name.is_some() || mentions[index] > 1;
            let mut text = if named {
                print_variable(&names[index])
            } else {
                String::new()
            };
            if !std::mem::replace(&mut labelled[index], true) {
                for label in &self.nodes[index].labels {
                    text += &format!(":{}", print_name(label));
                }
            }
            format!("({text})")
        };
        for (number, path) in paths.iter().enumerate() {
            write!(
                f,
                "{}{}",
                if number == 0 { "" } else { ", " },
                node(path.start)
            )?;
            for &(edge, end) in &path.steps {
                write!(f, "{}{}", print_edge(edge, end), node(end))?;
            }
        }
        Ok(())
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Compare {
                left,
                comparison,
                right,
            } => {
                write!(f, "{left} {} {right}", comparison.sign())
            }
            Self::In { property, values } => write!(f, "{property} in {}", print_list(values)),
            Self::Exists(property) => write!(f, "exists {property}"),
            Self::Identity { left, right, same } => {
                let sign = if *same { "=" } else { "<>" };
                write!(
                    f,
                    "{} {sign} {}",
                    print_variable(left),
                    print_variable(right)
                )
            }
            Self::False => f.write_str("false"),
        }
    }
}

impl Display for Property {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}.{}",
            print_variable(&self.variable),
            print_name(&self.key)
        )
    }
}

impl Display for Operand {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Property(property) => property.fmt(f),
            Self::Constant(value) => f.write_str(&print_constant(value.view())),
        }
    }
}

fn print_edge(edge: &Edge, towards: usize) -> String {
    let name = edge.name.as_deref().map(print_variable).unwrap_or_default();
    let edge_type = edge
        .edge_type
        .as_deref()
        .map(|it| format!(":{}", print_name(it)));
    let (tail, head) = match edge.directed {
        false => ("-", "-"),
        true if edge.to == towards => ("-", "->"),
        true => ("<-", "-"),
    };
    format!("{tail}[{name}{}]{head}", edge_type.unwrap_or_default())
}

fn print_list(items: &[Value]) -> String {
    let items: Vec<String> = items
        .iter()
        .map(|item| print_constant(item.view()))
        .collect();
    format!("[{}]", items.join(", "))
}

fn print_string(text: &str) -> String {
    let mut printed = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => printed.extend(['\\', character]),
            '\n' => printed.push_str("\\n"),
            '\r' => printed.push_str("\\r"),
            '\t' => printed.push_str("\\t"),
            _ if character.is_control() => {
                let _ = write!(printed, "\\u{:04X}", u32::from(character));
            }
            _ => printed.push(character),
        }
    }
    printed + "\""
}
