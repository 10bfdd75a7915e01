//! The plan file: JSON that is meant to be read and edited.

use std::fmt::Write;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use crate::{Layout, Plan, PlanError, TablePlan};

const FORMAT: &str = "kushi-plan";
const VERSION: u64 = 1;
/// The depth below which the file has no more line breaks: a column or a key is one line.
const BROKEN_LEVELS: usize = 4;

impl Plan {
    /// Reads a plan file. Whether the plan fits a source is for [`Layout::new`] to say.
    pub fn from_file(text: &str) -> Result<Self, PlanError> {
        let malformed = |error: serde_json::Error| PlanError::Malformed(error.to_string());
        let header: Header = serde_json::from_str(text).map_err(malformed)?;
        if header.format != FORMAT {
            return Err(PlanError::Malformed(format!(
                "its format is not \"{FORMAT}\""
            )));
        }
        if header.version > VERSION {
            return Err(PlanError::Newer(header.version));
        }
        let file: File = serde_json::from_str(text).map_err(malformed)?;
        Ok(Self {
            tables: file.tables,
        })
    }
}

impl Layout<'_> {
    /// The plan's file. Its notes and suggestions are for people, and are ignored when it is read.
    pub fn plan_file(&self) -> String {
        let tables: Vec<_> = self.tables.iter().filter_map(|table| table.plan).collect();
        let remark = |table, text| format!("{table}: {text}");
        let notes = self.notes().into_iter().map(|it| remark(it.table, it.text));
        let suggestions = self
            .suggestions()
            .into_iter()
            .map(|it| remark(it.table, it.reason));
        let file = json!({
            "format": FORMAT,
            "version": VERSION,
            "notes": notes.collect::<Vec<_>>(),
            "suggestions": suggestions.collect::<Vec<_>>(),
            "tables": tables,
        });
        let mut text = String::new();
        write_json(&file, 0, &mut text);
        text + "\n"
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
#[expect(
    dead_code,
    reason = "the fields are named so that any other is refused"
)]
struct File {
    format: IgnoredAny,
    version: IgnoredAny,
    notes: Option<IgnoredAny>,
    suggestions: Option<IgnoredAny>,
    tables: Vec<TablePlan>,
}

fn write_json(value: &Value, depth: usize, text: &mut String) {
    let (brackets, members): (_, Vec<(Option<&String>, &Value)>) = match value {
        Value::Array(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
        Value::Object(map) => (
            ['{', '}'],
            map.iter().map(|(key, item)| (Some(key), item)).collect(),
        ),
        scalar => return text.push_str(&scalar.to_string()),
    };
    let is_broken = depth < BROKEN_LEVELS && !members.is_empty();
    let new_line = |depth| {
        if is_broken {
            format!("\n{}", "  ".repeat(depth))
        } else {
            String::new()
        }
    };
    text.push(brackets[0]);
    for (position, (key, member)) in members.into_iter().enumerate() {
        if position > 0 {
            text.push_str(if is_broken { "," } else { ", " });
        }
        text.push_str(&new_line(depth + 1));
        if let Some(key) = key {
            let _ = write!(text, "\"{key}\": ");
        }
        write_json(member, depth + 1, text);
    }
    text.push_str(&new_line(depth));
    text.push(brackets[1]);
}
