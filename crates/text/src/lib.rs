//! What Kushi's languages share: spans, diagnostics, decoding, and the services an editor asks for.

mod analysis;
mod diagnostic;
mod span;

pub use analysis::{
    Analysis, Completion, Completions, Edit, Highlight, Hover, TokenClass, apply_edits,
};
pub use diagnostic::{Diagnostic, Severity};
pub use span::Span;
