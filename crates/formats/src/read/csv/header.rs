//! The column names of `neo4j-admin` and Gremlin.

use kushi_value::ValueType;

use crate::message::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Id,
    Label,
    Start,
    End,
    Type,
    Ignore,
    One(ValueType),
    Many(ValueType),
    /// `byte[]`, as signed numbers.
    Bytes,
    /// Neptune's `Date`, which may have a time.
    Instant,
}

/// `name:kind(space){options}`
#[derive(Debug)]
pub struct Column<'h> {
    pub name: &'h str,
    pub kind: Kind,
    pub space: &'h str,
    options: &'h str,
}

/// Whether a row is the header of one of these dialects.
pub fn is_typed<'h>(mut names: impl Iterator<Item = &'h str>) -> bool {
    names.any(|name| {
        Column::parse(name, false).is_ok_and(|it| {
            matches!(
                (it.name, it.kind),
                (_, Kind::Id | Kind::Start) | ("", Kind::Label)
            )
        })
    })
}

impl<'h> Column<'h> {
    pub fn parse(text: &'h str, gremlin: bool) -> Result<Self, String> {
        let column = |name, kind| Self {
            name,
            kind,
            space: "",
            options: "",
        };
        let system = [
            ("~id", Kind::Id),
            ("~label", Kind::Label),
            ("~from", Kind::Start),
            ("~to", Kind::End),
        ];
        if let Some((_, kind)) = system
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text))
        {
            return Ok(column("", *kind));
        }
        let (rest, options) = bracketed(text, '{', '}');
        let (rest, listed) = rest
            .strip_suffix("[]")
            .map_or((rest, false), |rest| (rest, true));
        let (rest, space) = bracketed(rest, '(', ')');
        let Some((name, word)) = rest.rsplit_once(':') else {
            let kind = if text.is_empty() {
                Kind::Ignore
            } else {
                Kind::One(ValueType::String)
            };
            return Ok(column(text, kind));
        };
        let typed = |it| {
            if listed {
                Kind::Many(it)
            } else {
                Kind::One(it)
            }
        };
        let kind = match word.trim().to_ascii_lowercase().as_str() {
            "id" => Kind::Id,
            "label" => Kind::Label,
            "start_id" => Kind::Start,
            "end_id" => Kind::End,
            "type" => Kind::Type,
            "ignore" => Kind::Ignore,
            "byte" if listed => Kind::Bytes,
            "date" | "datetime" if gremlin && !listed => Kind::Instant,
            "long" | "short" | "byte" | "integer" => typed(ValueType::Int),
            "double" => typed(ValueType::Float),
            "boolean" => typed(ValueType::Bool),
            "char" => typed(ValueType::String),
            other => typed(ValueType::from_keyword(other).ok_or_else(|| {
                let (word, text) = (quoted(word), quoted(text));
                format!("{word} in the column {text} is not a type; if it is part of the name, add :string")
            })?),
        };
        if name.is_empty() && matches!(kind, Kind::One(_) | Kind::Many(_) | Kind::Bytes) {
            return Err(format!("the column {} has no name", quoted(text)));
        }
        Ok(Self {
            name,
            kind,
            space,
            options,
        })
    }

    pub fn option(&self, name: &str) -> Option<&'h str> {
        let mut options = self.options.split(',').filter_map(|it| it.split_once(':'));
        let (_, value) = options.find(|(key, _)| key.trim().eq_ignore_ascii_case(name))?;
        Some(value.trim().trim_matches(['\'', '"']))
    }
}

/// What comes before a closing pair of brackets, and what they hold.
fn bracketed(text: &str, open: char, close: char) -> (&str, &str) {
    (text
        .strip_suffix(close)
        .and_then(|rest| rest.rsplit_once(open)))
    .unwrap_or((text, ""))
}
