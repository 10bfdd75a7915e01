//! An answer as tables: aligned for a terminal, or CSV for a spreadsheet.

use std::collections::BTreeSet;

use kushi_check::spreadsheet_row;
use kushi_query::{Answer, Group, GroupLink, KeyPart};
use kushi_value::Value;
use unicode_width::UnicodeWidthStr;

use super::json::plain;

/// A terminal's cell is cut after this many characters.
const CELL_WIDTH: usize = 60;

/// One table, whose `kind` column tells groups from links. A set or a list is written as JSON.
pub fn csv(answer: &Answer) -> String {
    let labels = subgraph_labels(answer);
    let mut heading = Vec::from(["kind", "id"].map(str::to_owned));
    heading.extend(answer.dimensions.iter().map(|it| it.name.clone()));
    heading.push("count".to_owned());
    heading.extend(answer.group_measures.iter().cloned());
    heading.extend(
        labels
            .iter()
            .flat_map(|it| ["count", "distinct"].map(|what| format!("subgraph {it} {what}"))),
    );
    let group_columns = heading.len();
    heading.extend(["from", "to", "pairs", "matches"].map(str::to_owned));
    heading.extend(answer.link_measures.iter().cloned());

    let mut table = spreadsheet_row(&heading);
    let mut add = |mut row: Vec<String>| {
        row.resize(heading.len(), String::new());
        table.extend([row.join(",").as_str(), "\n"]);
    };
    for (id, group) in answer.groups.iter().enumerate() {
        let mut row = vec!["group".to_owned(), id.to_string()];
        row.extend(key_cells(answer, group, |part| {
            csv_text(&serde_json::Value::from_iter(part.values.iter().map(plain)).to_string())
        }));
        row.push(group.count.to_string());
        row.extend(group.measures.iter().map(csv_value));
        row.extend(
            labels
                .iter()
                .flat_map(|it| subgraph_counts(group, it))
                .map(|it| it.to_string()),
        );
        add(row);
    }
    for link in &answer.links {
        let mut row = vec!["link".to_owned()];
        row.resize(group_columns, String::new());
        row.extend(
            [link.from.into(), link.to.into(), link.pairs, link.matches]
                .map(|it: u64| it.to_string()),
        );
        row.extend(link.measures.iter().map(csv_value));
        add(row);
    }
    table
}

/// The totals, a table of groups, and a table of links if there are any.
pub fn text(answer: &Answer) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut text = format!(
        "{} in {}, with {}\n",
        counted(answer.facts as usize, "fact"),
        counted(answer.groups.len(), "group"),
        counted(answer.links.len(), "link"),
    );
    for table in [group_table(answer), link_table(answer)] {
        if table.len() > 1 {
            text.extend(["\n", &aligned(&table)]);
        }
    }
    text
}

fn group_table(answer: &Answer) -> Vec<Vec<String>> {
    let labels = subgraph_labels(answer);
    let mut heading = vec!["group".to_owned()];
    heading.extend(answer.dimensions.iter().map(|it| it.name.clone()));
    heading.push("count".to_owned());
    heading.extend(answer.group_measures.iter().cloned());
    heading.extend(
        labels
            .iter()
            .map(|&it| format!("{} (distinct)", if it.is_empty() { "no label" } else { it })),
    );
    let row = |(id, group): (usize, &Group)| {
        let mut row = vec![id.to_string()];
        row.extend(key_cells(answer, group, KeyPart::title));
        row.push(group.count.to_string());
        row.extend(group.measures.iter().map(text_value));
        let counts = labels.iter().map(|it| subgraph_counts(group, it));
        row.extend(counts.map(|[count, distinct]| format!("{count} ({distinct})")));
        row
    };
    [heading]
        .into_iter()
        .chain(answer.groups.iter().enumerate().map(row))
        .collect()
}

fn link_table(answer: &Answer) -> Vec<Vec<String>> {
    let ends = if answer.directed {
        ["from", "to"]
    } else {
        ["between", "and"]
    };
    let mut heading = Vec::from([ends[0], ends[1], "pairs", "matches"].map(str::to_owned));
    heading.extend(answer.link_measures.iter().cloned());
    let end = |id: u32| format!("{id}: {}", answer.groups[id as usize].title());
    let row = |link: &GroupLink| {
        let mut row = vec![
            end(link.from),
            end(link.to),
            link.pairs.to_string(),
            link.matches.to_string(),
        ];
        row.extend(link.measures.iter().map(text_value));
        row
    };
    [heading]
        .into_iter()
        .chain(answer.links.iter().map(row))
        .collect()
}

fn subgraph_labels(answer: &Answer) -> BTreeSet<&str> {
    let counts = answer.groups.iter().flat_map(|group| &group.subgraph);
    counts.map(|it| it.label.as_str()).collect()
}

fn subgraph_counts(group: &Group, label: &str) -> [u64; 2] {
    let found = group.subgraph.iter().find(|it| it.label == label);
    found.map_or([0, 0], |it| [it.count, it.distinct])
}

/// A cell for each dimension, which is empty where only other groups were drilled into.
fn key_cells(answer: &Answer, group: &Group, cell: impl Fn(&KeyPart) -> String) -> Vec<String> {
    let mut cells = vec![String::new(); answer.dimensions.len()];
    group
        .key
        .iter()
        .for_each(|part| cells[part.dimension] = cell(part));
    cells
}

/// A negative number stays a number, while text is kept from running as a formula.
fn csv_value(value: &Option<Value>) -> String {
    match value {
        None => String::new(),
        Some(Value::Int(int)) => int.to_string(),
        Some(Value::Float(float)) if float.is_finite() => format!("{float:?}"),
        Some(Value::List(_)) => csv_text(&plain(value).to_string()),
        Some(other) => csv_text(&other.to_string()),
    }
}

fn csv_text(text: &str) -> String {
    let mut cell = spreadsheet_row([text]);
    cell.pop();
    cell
}

fn text_value(value: &Option<Value>) -> String {
    match value {
        None => "null".to_owned(),
        Some(Value::Float(float)) if float.is_finite() => {
            let digits = if float.abs() < 1e6 { 7 } else { 11 };
            let rounded = format!("{float:.digits$e}").parse().unwrap_or(*float);
            Value::Float(rounded)
                .to_string()
                .trim_end_matches(".0")
                .to_owned()
        }
        Some(other) => other.to_string(),
    }
}

/// Columns of numbers are set to the right. A user's text must not drive the terminal.
fn aligned(table: &[Vec<String>]) -> String {
    let shown = |cell: &String| {
        let mut characters = cell.chars().map(|it| {
            if it.is_control() {
                char::REPLACEMENT_CHARACTER
            } else {
                it
            }
        });
        let start: String = characters.by_ref().take(CELL_WIDTH).collect();
        start + characters.next().map_or("", |_| "…")
    };
    let table = Vec::from_iter(
        table
            .iter()
            .map(|row| Vec::from_iter(row.iter().map(shown))),
    );
    let is_number = |cell: &str| matches!(cell, "" | "null") || cell.parse::<f64>().is_ok();
    let columns = Vec::from_iter((0..table[0].len()).map(|column| {
        let width = table.iter().map(|row| row[column].width()).max();
        (
            width.unwrap_or(0),
            table[1..].iter().all(|row| is_number(&row[column])),
        )
    }));
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&columns).map(|(cell, &(width, is_right))| {
            let padding = " ".repeat(width - cell.width());
            if is_right {
                padding + cell
            } else {
                format!("{cell}{padding}")
            }
        });
        Vec::from_iter(cells).join("  ").trim_end().to_owned() + "\n"
    };
    table.iter().map(line).collect()
}
