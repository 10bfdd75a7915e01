use crate::{Diagnostic, Span};

/// One analysed text, in any of Kushi's languages, as the editor and the command line see it.
///
/// Offsets are UTF-8 bytes into [`Analysis::text`]. No method panics, whatever the offset.
pub trait Analysis {
    /// The text that was analysed.
    fn text(&self) -> &str;

    /// Every error and warning, in the order of the text.
    fn diagnostics(&self) -> &[Diagnostic];

    /// The coloured tokens that overlap `within`, in order and not overlapping each other.
    fn highlights(&self, within: Span) -> Vec<Highlight>;

    /// How many levels deep the line that starts at `offset` belongs.
    fn indent_level(&self, offset: usize) -> usize;

    /// What could be typed at `offset`. The editor filters the list by what is typed already.
    fn completions(&self, offset: usize) -> Completions;

    /// An explanation of what stands at `offset`.
    fn hover(&self, offset: usize) -> Option<Hover>;

    /// Where the name at `offset` is declared.
    fn definition(&self, offset: usize) -> Option<Span>;

    /// The name at `offset`, without its quotes, if it can be renamed.
    fn name_at(&self, offset: usize) -> Option<String>;

    /// The edits that rename what stands at `offset` everywhere, or why that cannot be done.
    fn rename(&self, offset: usize, new_name: &str) -> Result<Vec<Edit>, Diagnostic>;

    /// The text in the standard layout, with its comments and any lines that do not parse.
    fn formatted(&self) -> String;

    /// Whether any diagnostic is an error.
    fn has_errors(&self) -> bool {
        self.diagnostics().iter().any(Diagnostic::is_error)
    }
}

/// A token to colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// The token.
    pub span: Span,
    /// What kind of token it is.
    pub class: TokenClass,
}

/// The kinds of token that get a colour of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    /// A word of the language.
    Keyword,
    /// An entity or a label.
    Entity,
    /// A relationship, a role or an edge type.
    Relationship,
    /// An attribute or a property.
    Attribute,
    /// The name of a value type, or of a function.
    Type,
    /// A variable of a pattern.
    Variable,
    /// A number, a bound or a boolean.
    Number,
    /// A quoted string.
    String,
    /// A comment.
    Comment,
    /// A sign with a meaning, such as `*`, `?` or `->`.
    Operator,
}

/// The choices at a cursor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The partly typed text that a choice replaces.
    pub replace: Span,
    /// The choices, best first.
    pub items: Vec<Completion>,
}

/// One thing that could be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What the list shows.
    pub label: String,
    /// A few words shown beside the label.
    pub detail: String,
    /// What kind of thing it is.
    pub class: TokenClass,
    /// The text to insert.
    pub insert: String,
}

/// An explanation, as plain text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The text that is explained.
    pub span: Span,
    /// What it is, on one line.
    pub title: String,
    /// Its documentation and meaning, a paragraph an item.
    pub paragraphs: Vec<String>,
}

/// A replacement of one span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The text to take out.
    pub span: Span,
    /// The text to put in its place.
    pub text: String,
}

/// `text` after `edits`, which must be in order and not overlap.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        result.push_str(&text[copied..edit.span.start]);
        result.push_str(&edit.text);
        copied = edit.span.end;
    }
    result + &text[copied..]
}
