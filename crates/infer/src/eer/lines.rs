//! The layout of a model's text. Its comments must hold no line break.

/// An item of a block, a comment, or both.
pub struct Line {
    item: String,
    comment: String,
}

impl Line {
    pub fn new(item: String, notes: impl IntoIterator<Item = String>) -> Self {
        let comment = notes.into_iter().collect::<Vec<_>>().join("; ");
        Self { item, comment }
    }

    pub fn comment(comment: String) -> Self {
        Self {
            item: String::new(),
            comment,
        }
    }
}

/// Paragraphs, with a blank line between them.
#[derive(Default)]
pub struct Lines {
    paragraphs: Vec<String>,
}

impl Lines {
    pub fn comments(&mut self, comments: Vec<String>) {
        let lines = comments.iter().map(|comment| format!("// {comment}\n"));
        self.paragraphs.push(lines.collect());
    }

    pub fn block(&mut self, doc: Option<String>, header: &str, lines: &[Line]) {
        let doc = doc.map(|doc| format!("/// {doc}\n")).unwrap_or_default();
        let commented = lines.iter().filter(|line| !line.comment.is_empty());
        let width = commented
            .map(|line| line.item.chars().count())
            .max()
            .unwrap_or(0);
        let line = |Line { item, comment }: &Line| match (item.is_empty(), comment.is_empty()) {
            (_, true) => format!("  {item}\n"),
            (true, _) => format!("  // {comment}\n"),
            _ => format!("  {item:width$}  // {comment}\n"),
        };
        let body: String = lines.iter().map(line).collect();
        let opening = if body.is_empty() { "" } else { "\n" };
        self.paragraphs
            .push(format!("{doc}{header} {{{opening}{body}}}\n"));
    }

    pub fn finish(self) -> String {
        self.paragraphs.join("\n")
    }
}
