//! Names and numbers as the outputs write them.

use kushi_text::lexical::{excerpt, nfc};

/// The most characters that a model allows in a name.
const MAX_NAME_LENGTH: usize = 1000;

/// Why a model cannot spell `name`, if it cannot.
pub fn unnameable(name: &str) -> Option<&'static str> {
    if name.is_empty() {
        Some("its name is empty")
    } else if name.contains('\0') {
        Some("its name holds a NUL character")
    } else if name.len() > MAX_NAME_LENGTH && name.chars().count() > MAX_NAME_LENGTH {
        Some("its name is too long")
    } else if nfc(name) != name {
        Some("its name is not in Unicode's composed form (NFC)")
    } else {
        None
    }
}

/// A name inside a comment or a message: short, and on one line.
pub fn mention(name: &str) -> String {
    excerpt(&kushi_eer::quote_name(name))
}

/// `12,345`
pub fn number(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", self::number(number / 1000), number % 1000),
    }
}

/// `1 node`, `12,345 nodes`
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        number(count),
        if count == 1 { "" } else { "s" }
    )
}

/// `1 node has`, `2 nodes have`, given both forms of the verb.
pub fn clause(count: u64, noun: &str, [one, several]: [&str; 2]) -> String {
    format!(
        "{} {}",
        counted(count, noun),
        if count == 1 { one } else { several }
    )
}

/// `99.7%`. It is rounded down, so that only all is 100%.
pub fn percent(part: u64, whole: u64) -> String {
    let tenths = u128::from(part) * 1000 / u128::from(whole.max(1));
    match (tenths / 10, tenths % 10) {
        (0, 0) => "under 0.1%".to_owned(),
        (units, 0) => format!("{units}%"),
        (units, tenth) => format!("{units}.{tenth}%"),
    }
}

/// Whether there are exceptions, but so few that they are more likely mistakes than the rule.
pub fn is_near_miss(exceptions: u64, all: u64) -> bool {
    exceptions > 0 && exceptions <= all / 20
}
