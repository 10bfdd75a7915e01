//! The trigger's parameters, laid out for people to read.

use kushi_cypher::quote;
use serde_json::{Map, Value};

use super::key;

/// Past this width a list goes on in the next line.
const LINE_WIDTH: usize = 100;

pub fn write_parameters(params: &Map<String, Value>, out: &mut String) {
    for (index, (name, value)) in params.iter().enumerate() {
        let separator = if index == 0 { "" } else { ",\n" };
        out.extend([separator, "\n  // ", explanation(name), "\n  ", name, ": "]);
        write(value, 1, out);
    }
}

fn explanation(parameter: &str) -> &'static str {
    match parameter {
        key::NODE_RULES => {
            "By label: WHEN the node n is like this, THEN it breaks [the rule, which means]."
        }
        key::EDGE_RULES => "By type: the same for the edge e, which runs from source to target.",
        key::SEARCHES => {
            "The rules that compare nodes or edges. Each runs if one of its labels or types changed."
        }
        key::IMPLIED_LABELS => "The labels that are added to a union's members.",
        key::KNOWN_LABELS | key::KNOWN_EDGE_TYPES => "Strict mode.",
        _ => "The version of this layout, by which kushi apply reads it.",
    }
}

fn write(value: &Value, depth: usize, out: &mut String) {
    match value {
        Value::String(code) if code.starts_with('\n') => quote::push_code(out, code),
        Value::String(text) => quote::push_string(out, text),
        Value::Array(items) => {
            out.push('[');
            let mut line_start = out.rfind('\n').unwrap_or(0);
            for (index, item) in items.iter().enumerate() {
                if index > 0 && item.is_string() && out.len() - line_start > LINE_WIDTH {
                    out.push(',');
                    line_start = out.len();
                    new_line(depth + 1, out);
                } else if index > 0 {
                    out.push_str(", ");
                }
                write(item, depth, out);
            }
            out.push(']');
        }
        Value::Object(entries) => {
            out.push('{');
            for (index, (name, entry)) in entries.iter().enumerate() {
                out.extend((index > 0).then_some(','));
                new_line(depth + 1, out);
                out.extend([&quote::name_if_needed(name), ": "]);
                write(entry, depth + 1, out);
            }
            new_line(depth, out);
            out.push('}');
        }
        plain => out.push_str(&plain.to_string()),
    }
}

fn new_line(depth: usize, out: &mut String) {
    out.push('\n');
    out.extend(std::iter::repeat_n("  ", depth));
}
