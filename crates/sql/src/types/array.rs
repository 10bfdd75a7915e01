//! PostgreSQL's arrays.

use kushi_plan::Dialect;
use kushi_value::Value;

use super::{Kind, Literal, Type};

/// The list for `{1,2}`. A property can hold no list with NULLs, lists, bytes or items of two
/// types, so such an array stays the text that it is.
pub(super) fn list(kind: Kind, text: &str) -> Option<Value> {
    let of = Type {
        kind,
        is_array: false,
    };
    let expected = of.holds().filter(|_| !of.is_binary())?.item;
    let item = |text: String| {
        let cell = of.store(Dialect::Postgres, Literal::Text(text)).ok()?;
        of.read((&cell).into())
            .filter(|value| value.view().value_type() == Some(expected))
    };
    items(text)?
        .into_iter()
        .map(item)
        .collect::<Option<_>>()
        .map(Value::List)
}

/// The text of `ARRAY[...]`.
pub(crate) fn array_text(items: Vec<Literal>) -> Option<String> {
    let item = |item| match item {
        Literal::Null => Some("NULL".into()),
        Literal::Bool(truth) => Some(truth.to_string()),
        Literal::Number(digits) => Some(digits),
        Literal::Text(text) => Some(format!(
            "\"{}\"",
            text.replace('\\', "\\\\").replace('"', "\\\"")
        )),
        Literal::Bytes(_) => None,
    };
    let items: Option<Vec<_>> = items.into_iter().map(item).collect();
    Some(format!("{{{}}}", items?.join(",")))
}

fn items(text: &str) -> Option<Vec<String>> {
    let mut rest = text
        .trim()
        .strip_prefix('{')?
        .strip_suffix('}')?
        .trim_ascii();
    let mut items = Vec::new();
    while !rest.is_empty() {
        let (item, after) = match rest.strip_prefix('"') {
            Some(quoted) => unquoted(quoted)?,
            None => {
                let (bare, after) = rest.split_at(rest.find(',').unwrap_or(rest.len()));
                let bare = bare.trim_ascii();
                if bare.contains(['{', '\\']) || bare.eq_ignore_ascii_case("null") {
                    return None;
                }
                (bare.to_owned(), after)
            }
        };
        items.push(item);
        rest = match after.trim_ascii() {
            "" => "",
            after => after.strip_prefix(',')?.trim_ascii(),
        };
    }
    Some(items)
}

/// The item before the closing quote, and what follows that.
fn unquoted(text: &str) -> Option<(String, &str)> {
    let (mut item, mut characters) = (String::new(), text.chars());
    loop {
        match characters.next()? {
            '"' => return Some((item, characters.as_str())),
            '\\' => item.push(characters.next()?),
            character => item.push(character),
        }
    }
}
