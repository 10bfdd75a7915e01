//! The layout that all scripts share.

use std::fmt::{Arguments, Write};

use kushi_cypher::quote;
use kushi_schema::{Demand, Rule};

/// A script in the making.
#[derive(Default)]
pub struct Page<'a> {
    pub text: String,
    heading: Option<&'a str>,
}

impl<'a> Page<'a> {
    /// A line of comment.
    pub fn note(&mut self, line: &str) {
        self.text.extend([quote::comment(line).trim_end(), "\n"]);
    }

    /// Starts a part of the script.
    pub fn part(&mut self, title: &str) {
        self.text.push('\n');
        self.note(&format!("======== {title} ========"));
        self.heading = None;
    }

    /// Names what the rule comes from, unless the last one came from there too.
    pub fn subject(&mut self, rule: &'a Rule) {
        let heading = rule.subject.as_deref().unwrap_or(match rule.demand {
            Demand::Dependency(_) => &rule.name,
            _ => "Strict mode",
        });
        if self.heading.replace(heading) != Some(heading) {
            self.text.push('\n');
            self.note(&["---- ", heading, " ----"].concat());
        }
    }

    /// A statement below the meaning of its rule.
    pub fn rule(&mut self, rule: &'a Rule, statement: &str) {
        self.subject(rule);
        self.text.push('\n');
        self.note(&rule.meaning);
        self.statement(statement);
    }

    pub fn statement(&mut self, statement: &str) {
        self.text.extend([statement, ";\n"]);
    }

    pub fn write(&mut self, text: Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.text.write_fmt(text);
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// Each line moved right. A line break in a quoted name is written as an escape, so none is moved.
pub fn indented(text: &str, spaces: usize) -> String {
    let margin = " ".repeat(spaces);
    [
        &margin,
        text.replace('\n', &["\n", &margin].concat()).as_str(),
    ]
    .concat()
}
