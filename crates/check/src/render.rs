//! A report as text, as JSON and as CSV.

use std::fmt::Write;

use crate::sketch::counted;
use crate::{Example, Report};

impl Report {
    /// The broken rules with their examples, and a last line that sums up.
    pub fn to_text(&self) -> String {
        let mut text = String::new();
        let mut line = |line: String| text.extend([&one_line(&line), "\n"]);
        for verdict in self.broken() {
            line(format!(
                "{}: {}",
                verdict.name,
                counted(verdict.violations, "violation")
            ));
            if !verdict.meaning.is_empty() {
                line(format!("  rule: {}", verdict.meaning));
            }
            for example in &verdict.examples {
                line(format!("  - {}  [{}]", example.message, ids(example)));
            }
            if verdict.unlisted() > 0 && !verdict.examples.is_empty() {
                line(format!("  and {} more", verdict.unlisted()));
            }
            line(String::new());
        }
        line(self.conclusion());
        text
    }

    /// The report's serialized form, indented.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key of a report is a string") + "\n"
    }

    /// A row for each example, with a column for each variable. Where a rule has more violations
    /// than examples, one more row says how many.
    pub fn to_csv(&self) -> String {
        let mut variables: Vec<&str> = Vec::new();
        let examples = self.rules.iter().flat_map(|verdict| &verdict.examples);
        for binding in examples.flat_map(|example| &example.bindings) {
            if !variables.contains(&&*binding.variable) {
                variables.push(&binding.variable);
            }
        }
        let mut csv = spreadsheet_row(["rule", "message"].iter().chain(&variables));
        for verdict in self.broken() {
            let rest = (verdict.unlisted() > 0).then(|| Example {
                message: format!(
                    "{} not listed",
                    counted(verdict.unlisted(), "more violation")
                ),
                bindings: Vec::new(),
            });
            for example in verdict.examples.iter().chain(&rest) {
                let ids = variables.iter().map(|&variable| {
                    let binding = example.bindings.iter().find(|it| it.variable == variable);
                    binding.map_or("", |binding| &binding.id)
                });
                csv += &spreadsheet_row([&*verdict.name, &example.message].into_iter().chain(ids));
            }
        }
        csv
    }

    /// One sentence that sums the report up.
    pub fn conclusion(&self) -> String {
        let graph = format!(
            "{} and {}",
            counted(self.nodes, "node"),
            counted(self.edges, "edge")
        );
        let rules = counted(self.rules.len() as u64, "rule");
        match self.broken().count() {
            0 => format!("No violations of {rules} in {graph}."),
            broken => {
                let violations = counted(self.violations(), "violation");
                format!("{violations} of {broken} out of {rules} in {graph}.")
            }
        }
    }
}

/// One line of CSV. A cell that a spreadsheet would run as a formula gets an apostrophe before it.
pub fn spreadsheet_row(cells: impl IntoIterator<Item: AsRef<str>>) -> String {
    let cells = cells.into_iter().map(|cell| {
        let cell = cell.as_ref();
        let is_formula =
            cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
        let guard = if is_formula { "'" } else { "" };
        // A spreadsheet may split at a semicolon or a tab too, which would start a new cell.
        match cell.contains([',', ';', '\t', '"', '\n', '\r']) {
            true => format!("\"{guard}{}\"", cell.replace('"', "\"\"")),
            false => format!("{guard}{cell}"),
        }
    });
    cells.collect::<Vec<_>>().join(",") + "\n"
}

fn ids(example: &Example) -> String {
    let ids = example
        .bindings
        .iter()
        .map(|it| format!("{} {}", it.variable, it.id));
    ids.collect::<Vec<_>>().join(", ")
}

/// Data must neither forge a line nor steer the terminal.
fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_control() {
            true => drop(write!(line, "{}", character.escape_default())),
            false => line.push(character),
        }
    }
    line
}
