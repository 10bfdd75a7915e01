//! One rule, as data and as text.

use std::fmt::{self, Display, Formatter};

use kushi_pattern::{Literal, Pattern, PatternError, print_variable};
use kushi_text::lexical::{block_comment, is_line_break};
use serde::{Deserialize, Serialize};

/// A clause that is longer than this has a literal a line.
const LINE_WIDTH: usize = 100;

/// Wherever the pattern matches and all premises hold, all conclusions must hold.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dependency {
    /// The rule's name.
    pub name: String,
    /// The lines of the `///` comment before it, without their slashes.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub documentation: Vec<String>,
    /// The other comments within it, as they are written. They print at the top of its body.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub comments: Vec<String>,
    /// What follows `match`.
    pub pattern: Pattern,
    /// What follows `when`.
    pub premises: Vec<Literal>,
    /// What follows `then`.
    pub conclusions: Vec<Literal>,
}

impl Dependency {
    /// The premises, then the conclusions.
    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.premises.iter().chain(&self.conclusions)
    }

    /// Whether the rule can be run. One without a conclusion can, and always holds.
    pub fn validate(&self) -> Result<(), PatternError> {
        self.pattern.validate(self.literals())
    }

    /// What must hold: the documentation, or else the clauses.
    pub fn meaning(&self) -> String {
        match self.documentation.join(" ").trim() {
            "" => self.summary(),
            documentation => documentation.to_owned(),
        }
    }

    /// The rule's clauses on one line.
    pub fn summary(&self) -> String {
        let clauses = self
            .clauses()
            .map(|(word, parts)| format!("{word} {}", parts.join(" and ")));
        Vec::from_iter(clauses).join(" ")
    }

    fn clauses(&self) -> impl Iterator<Item = (&'static str, Vec<String>)> {
        let printed = |literals: &[Literal]| literals.iter().map(Literal::to_string).collect();
        let pattern = (!self.pattern.nodes.is_empty()).then(|| self.pattern.to_string());
        [
            ("match", Vec::from_iter(pattern)),
            ("when", printed(&self.premises)),
            ("then", printed(&self.conclusions)),
        ]
        .into_iter()
        .filter(|(_, parts)| !parts.is_empty())
    }
}

/// From the documentation to the closing brace. A clause with nothing in it is left out.
impl Display for Dependency {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for line in self
            .documentation
            .iter()
            .flat_map(|text| text.split(is_line_break))
        {
            writeln!(f, "{}", format!("/// {line}").trim_end())?;
        }
        writeln!(f, "rule {} {{", print_variable(&self.name))?;
        for comment in &self.comments {
            write_comment(f, comment)?;
        }
        for (word, parts) in self.clauses() {
            let width: usize = parts
                .iter()
                .map(|part| part.chars().count() + " and ".len())
                .sum();
            let joint = if width > LINE_WIDTH {
                "\n    and "
            } else {
                " and "
            };
            writeln!(f, "  {word} {}", parts.join(joint))?;
        }
        f.write_str("}")
    }
}

/// Whatever `comment` holds, it stays a comment.
fn write_comment(f: &mut Formatter<'_>, comment: &str) -> fmt::Result {
    if block_comment(comment).is_ok_and(|(rest, _)| rest.is_empty()) {
        return writeln!(f, "  {comment}");
    }
    comment.split(is_line_break).try_for_each(|line| {
        writeln!(
            f,
            "  {}{line}",
            if line.starts_with("//") { "" } else { "// " }
        )
    })
}
