//! The names that a plan makes up, and those that it allows.

use kushi_text::lexical::{is_line_break, nfc};
use rustc_hash::FxHashSet;

use crate::Reference;

/// The most characters that a model allows in a name.
const LONGEST: usize = 1000;
/// The words that end a column's name only to say that it is a key.
const KEY_WORDS: [&str; 3] = ["id", "fk", "key"];

/// The words of a name in any style: `SupportRepID` and `support_rep_id` have three each.
pub fn words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for part in name.split(|character: char| !character.is_alphanumeric()) {
        let (mut start, mut after_lower) = (0, false);
        for (offset, character) in part.char_indices() {
            if after_lower && character.is_uppercase() {
                words.push(&part[start..offset]);
                start = offset;
            }
            after_lower = character.is_lowercase();
        }
        words.push(&part[start..]);
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Why `name` cannot be a label, an edge type or a property, if it cannot.
pub(crate) fn fault(name: &str) -> Option<&'static str> {
    if name.trim().is_empty() {
        Some("is empty")
    } else if name.contains(is_unprintable) {
        Some("holds a control character")
    } else if name.chars().count() > LONGEST {
        Some("is over the limit of 1000 characters")
    } else if nfc(name) != name {
        Some("has decomposed accents")
    } else {
        None
    }
}

/// What a foreign key stands for: `sponsor` for `sponsor_id`, or else the table referred to.
pub(crate) fn role(reference: &Reference) -> &str {
    let [column] = &reference.columns[..] else {
        return &reference.table;
    };
    let stem = match &words(column)[..] {
        [.., last] if is_key_word(last) => column.strip_suffix(last),
        [first, ..] if is_key_word(first) => column.strip_prefix(first),
        _ => None,
    };
    match stem.unwrap_or(column).trim_matches(['_', ' ', '-']) {
        "" => &reference.table,
        stem => stem,
    }
}

/// The names in use in one place.
#[derive(Default)]
pub(crate) struct Taken(FxHashSet<String>);

impl Taken {
    /// The name that is most like `wish`, among those that are allowed and still free.
    pub fn claim(&mut self, wish: &str) -> String {
        let printable = nfc(wish).replace(is_unprintable, " ");
        let base: String = match printable.trim() {
            "" => "unnamed".into(),
            _ => printable.chars().take(LONGEST - 10).collect(),
        };
        let (mut name, mut number) = (base.clone(), 1);
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{base}_{number}");
        }
        name
    }

    /// Whether the name is in use.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }
}

impl<'a> Extend<&'a String> for Taken {
    fn extend<I: IntoIterator<Item = &'a String>>(&mut self, names: I) {
        self.0.extend(names.into_iter().cloned());
    }
}

fn is_unprintable(character: char) -> bool {
    character.is_control() || is_line_break(character)
}

fn is_key_word(word: &str) -> bool {
    KEY_WORDS.iter().any(|it| word.eq_ignore_ascii_case(it))
}
