//! The count of the statements that were passed over, and the doubts about them.

use std::collections::BTreeMap;

use kushi_text::lexical::excerpt;

use super::tokens::Tokens;

/// The first words of the statements that are known to hold no tables or rows.
const HARMLESS: &str = "alter analyze attach begin checkpoint cluster comment commit create dbcc deallocate declare \
    delete deny desc describe detach discard drop end explain flush grant if insert listen lock optimize pragma prepare \
    print raiserror refresh reindex release reset return revoke rollback savepoint security select set show start \
    truncate unlock update use vacuum with";
/// These run code that may hold rows.
const CALLS: [&str; 3] = ["CALL", "DO", "EXECUTE"];
/// These hold statements, which are not run.
const ROUTINES: [&str; 6] = [
    "FUNCTION",
    "PROCEDURE",
    "TRIGGER",
    "RULE",
    "EVENT",
    "POLICY",
];
const MOST_DOUBTS: usize = 10;

#[derive(Default)]
pub(super) struct Skipped {
    pub counts: BTreeMap<String, u64>,
    doubts: Vec<String>,
}

impl Skipped {
    /// Takes note of a statement that has been read from `line` on, and skipped if it has a kind.
    pub fn note(&mut self, kind: Option<String>, line: u64, tokens: &mut Tokens<'_>) {
        let name = kind.as_deref().unwrap_or("");
        if let Some(line) = tokens
            .swallowed
            .take()
            .filter(|_| !ROUTINES.iter().any(|it| name.ends_with(it)))
        {
            self.doubt(
                line,
                "a statement is skipped as part of the one before; is a semicolon missing?",
            );
        }
        let Some(kind) = kind else { return };
        let verb = kind.split(' ').next().unwrap_or("");
        let is_known = HARMLESS.split(' ').any(|it| it.eq_ignore_ascii_case(verb))
            || verb == "EXEC"
            || verb.starts_with(['\\', '.', ':']);
        if !self.counts.contains_key(&kind) && CALLS.contains(&verb) {
            self.doubt(
                line,
                &format!("{verb} is not run, so any rows that it would write are missing"),
            );
        } else if !self.counts.contains_key(&kind) && !is_known {
            self.doubt(
                line,
                &format!(
                    "a statement that Kushi does not know ({}) is skipped",
                    excerpt(&kind)
                ),
            );
        }
        *self.counts.entry(kind).or_default() += 1;
    }

    /// What is to be said of a dump, once it has been read.
    pub fn warnings(&self, tokens: &Tokens<'_>) -> impl Iterator<Item = String> {
        let lexer = &tokens.lexer;
        let closing = [
            (
                lexer.charset.has_guessed,
                "the dump is not UTF-8, so it was read as Windows-1252",
            ),
            (
                lexer.awaits_trailer,
                "the dump lacks the comment that its tool ends with, so it may be cut short",
            ),
            (
                lexer.is_in_statement,
                "the last statement has no semicolon, so the dump may be cut short",
            ),
        ];
        let closing: Vec<_> = closing
            .into_iter()
            .filter(|it| it.0)
            .map(|it| it.1.to_owned())
            .collect();
        self.doubts.clone().into_iter().chain(closing)
    }

    fn doubt(&mut self, line: u64, text: &str) {
        if self.doubts.len() < MOST_DOUBTS {
            self.doubts.push(format!("line {line}: {text}"));
        }
    }
}
