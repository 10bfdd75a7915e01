//! Identifiers made from labels and edge types: safe as file names, in URIs and in PG-Schema.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const MAX_LENGTH: usize = 80;

/// Gives out identifiers that differ by more than their case.
#[derive(Default)]
pub struct Identifiers {
    taken: FxHashSet<String>,
    /// The last number that was tried after each stem.
    numbers: FxHashMap<String, usize>,
}

impl Identifiers {
    /// ASCII letters, digits and underscores that look like `name`.
    pub fn make(&mut self, name: &str) -> String {
        let stem = stem(name);
        let number = self.numbers.entry(stem.to_lowercase()).or_insert(1);
        let mut identifier = stem.clone();
        while !self.taken.insert(identifier.to_lowercase()) {
            *number += 1;
            identifier = format!("{stem}_{number}");
        }
        identifier
    }
}

fn stem(name: &str) -> String {
    let mut stem = String::new();
    for character in name.nfd().filter(|&it| !is_combining_mark(it)).nfc() {
        match character {
            _ if stem.len() >= MAX_LENGTH => break,
            _ if character.is_ascii_alphanumeric() => stem.push(character),
            _ if character.is_alphanumeric() => stem += &format!("u{:04X}", u32::from(character)),
            _ => stem.push('_'),
        }
    }
    if stem.is_empty() || stem.starts_with(|it: char| it.is_ascii_digit()) || is_device(&stem) {
        stem.insert(0, '_');
    }
    stem
}

/// Windows keeps these names for itself, whatever the extension.
fn is_device(stem: &str) -> bool {
    matches!(
        stem.to_uppercase().as_bytes(),
        b"CON"
            | b"PRN"
            | b"AUX"
            | b"NUL"
            | [b'C', b'O', b'M', b'0'..=b'9']
            | [b'L', b'P', b'T', b'0'..=b'9']
    )
}
