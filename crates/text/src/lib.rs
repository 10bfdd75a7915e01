//! What Kushi's languages share: spans, diagnostics, decoding, and the services an editor asks for.

mod analysis;
mod decode;
mod diagnostic;
pub mod lexical;
mod lines;
mod span;
mod suggest;
mod utf16;
mod windows_1252;

pub use analysis::{
    Analysis, Completion, Completions, Edit, Highlight, Hover, TokenClass, apply_edits,
};
pub use decode::{DecodeError, Decoded, Encoding, MAX_TEXT_BYTES, decode, decode_any_size};
pub use diagnostic::{Diagnostic, Severity};
pub use lines::{LineIndex, Position, clamp_offset};
pub use span::Span;
pub use suggest::nearest;
pub use utf16::Utf16Index;
