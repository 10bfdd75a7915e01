//! Edits written back into a rule file. Each gives the new text, and touches only its own rule.

use kushi_ged::{Declaration, Dependency, Document, analyze};
use kushi_pattern::Vocabulary;
use kushi_text::Analysis;

use crate::{Edit, Refusal, names};

/// The text with `edit` made to the rule of this index.
pub fn edited(document: &Document, index: usize, edit: Edit) -> Result<String, Refusal> {
    let declaration = intact(document, index)?;
    let rule = edit.applied_to(&declaration.rule)?;
    if rule == declaration.rule {
        return Ok(document.text().to_owned());
    }
    if rule.name != declaration.rule.name && has_rule(document, &rule.name) {
        return Err(Refusal::RuleExists(rule.name));
    }
    let mut text = document.text().to_owned();
    text.replace_range(declaration.span.range(), &printed(&rule)?);
    Ok(text)
}

/// The text with `rule` at its end, under a name that no other rule has.
pub fn with_rule(document: &Document, mut rule: Dependency) -> Result<String, Refusal> {
    rule.name = names::unused(&rule.name, |name| has_rule(document, name));
    let before = document.text().trim_end();
    let gap = if before.is_empty() { "" } else { "\n\n" };
    Ok(format!("{before}{gap}{}\n", printed(&rule)?))
}

/// The text without the rule of this index, its documentation and the gap after it.
pub fn without_rule(document: &Document, index: usize) -> Result<String, Refusal> {
    let (text, span) = (document.text(), intact(document, index)?.span);
    let (before, after) = (&text[..span.start], text[span.end..].trim_start());
    Ok(match (before.trim_end(), after) {
        ("", "") => String::new(),
        (before, "") => format!("{before}\n"),
        _ => format!("{before}{after}"),
    })
}

/// The index of the last rule that starts at or before `offset`.
pub fn rule_at(document: &Document, offset: usize) -> Option<usize> {
    let declarations = document.declarations();
    declarations.iter().rposition(|it| it.span.start <= offset)
}

fn intact(document: &Document, index: usize) -> Result<&Declaration, Refusal> {
    let declaration = document.declarations().get(index).ok_or(Refusal::Gone)?;
    declaration
        .is_intact
        .then_some(declaration)
        .ok_or(Refusal::Broken)
}

fn has_rule(document: &Document, name: &str) -> bool {
    let declarations = document.declarations();
    declarations.iter().any(|it| it.rule.name == name)
}

/// The text of a rule, if that reads back whole.
fn printed(rule: &Dependency) -> Result<String, Refusal> {
    let text = rule.to_string();
    match analyze(&text, &Vocabulary::default()).declarations() {
        [only] if only.is_intact => Ok(text),
        _ => Err(Refusal::Unwritable),
    }
}
