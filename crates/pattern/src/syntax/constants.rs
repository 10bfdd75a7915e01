//! Reading numbers, strings, booleans, lists and `date("…")`.

use std::str::Chars;

use kushi_text::lexical::excerpt;
use kushi_value::{Value, ValueType};

use super::tokens::Kind;
use super::{Parsed, Parser, Role};

const CONSTANT_HINT: &str =
    "Write a number, a string in quotes, `true`, `false`, a list or `date(\"2024-03-31\")`.";

impl Parser<'_> {
    /// Whether a constant comes next.
    pub fn at_constant(&self) -> bool {
        matches!(self.token(0).kind, Kind::Number | Kind::String)
            || ["true", "false", "null", "[", "-"]
                .iter()
                .any(|start| self.at(start))
            || (self.at_call() && ValueType::from_keyword(self.peek(0)).is_some())
    }

    /// Reads a value, or a list of values.
    pub fn constant(&mut self) -> Parsed<Value> {
        if self.at("[") {
            self.list(Self::scalar).map(Value::List)
        } else {
            self.scalar()
        }
    }

    /// Reads the list after `in`, whose items may be lists.
    pub fn constants(&mut self) -> Parsed<Vec<Value>> {
        self.list(Self::constant)
    }

    fn list(&mut self, item: fn(&mut Self) -> Parsed<Value>) -> Parsed<Vec<Value>> {
        let hint = "A list is written `[1, 2, 3]`.";
        self.expect("[", Role::Plain, hint)?;
        let mut items = Vec::new();
        while !self.eat("]", Role::Plain) {
            items.push(item(self)?);
            if !self.at("]") && !self.eat(",", Role::Plain) {
                return Err(self.expected("`,` or `]`", hint));
            }
        }
        Ok(items)
    }

    fn scalar(&mut self) -> Parsed<Value> {
        match self.token(0).kind {
            Kind::String => self.string().map(Value::String),
            Kind::Number => self.number(),
            _ if self.at("-") => self.number(),
            _ if self.eat("true", Role::Constant) => Ok(Value::Bool(true)),
            _ if self.eat("false", Role::Constant) => Ok(Value::Bool(false)),
            _ if self.at("null") => {
                let hint = "To say that a property is there, write `exists x.name`.";
                Err(self.fault(self.span(), "no property holds null", hint))
            }
            _ if self.at_call() => self.typed(),
            _ if self.at("[") => {
                Err(self.expected("a value", "No property holds a list of lists."))
            }
            _ => Err(self.expected("a value", CONSTANT_HINT)),
        }
    }

    fn number(&mut self) -> Parsed<Value> {
        let start = self.mark();
        let sign = if self.eat("-", Role::Constant) {
            "-"
        } else {
            ""
        };
        if self.token(0).kind != Kind::Number {
            return Err(self.expected("a number", CONSTANT_HINT));
        }
        let digits = self.peek(0);
        self.take(Role::Constant);
        let (value_type, hint) = match digits.bytes().all(|byte| byte.is_ascii_digit()) {
            true => (
                ValueType::Int,
                "For a float, add `.0`. For text, add quotes.",
            ),
            false => (
                ValueType::Float,
                "Write a number like `42`, `-0.5` or `6.02e23`.",
            ),
        };
        Value::parse(value_type, &format!("{sign}{digits}"))
            .map_err(|error| self.fault(self.span_since(start), error.to_string(), hint))
    }

    fn typed(&mut self) -> Parsed<Value> {
        let Some(value_type) = ValueType::from_keyword(self.peek(0)) else {
            let message = format!("there is no function `{}`", excerpt(self.peek(0)));
            return Err(self.fault(self.span(), message, CONSTANT_HINT));
        };
        let hint = format!(
            "Write the value as a string: `{}(\"…\")`.",
            value_type.keyword()
        );
        self.take(Role::Function);
        self.take(Role::Plain);
        let span = self.span();
        if self.token(0).kind != Kind::String {
            return Err(self.expected("a string", &hint));
        }
        let text = self.string()?;
        self.expect(")", Role::Plain, &hint)?;
        Value::parse(value_type, &text)
            .map_err(|error| self.fault(span, error.to_string(), "Write it in that form."))
    }

    fn string(&mut self) -> Parsed<String> {
        let quoted = self.peek(0);
        let span = self.take(Role::Constant);
        unescape(&quoted[1..quoted.len() - 1]).ok_or_else(|| {
            let hint = r#"The escapes are \\ \" \' \n \r \t and \u00E9. Double a plain backslash."#;
            self.fault(span, "this string has an unknown escape", hint)
        })
    }
}

fn unescape(escaped: &str) -> Option<String> {
    let mut text = String::with_capacity(escaped.len());
    let mut characters = escaped.chars();
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => unicode_escape(&mut characters)?,
                itself @ ('\\' | '"' | '\'') => itself,
                _ => return None,
            },
            plain => plain,
        });
    }
    Some(text)
}

/// Four hexadecimal digits, followed by a second escape if they are half a surrogate pair.
fn unicode_escape(characters: &mut Chars<'_>) -> Option<char> {
    let unit = |characters: &mut Chars<'_>| {
        (0..4).try_fold(0_u16, |unit, _| {
            Some(unit << 4 | characters.next()?.to_digit(16)? as u16)
        })
    };
    let first = unit(characters)?;
    char::from_u32(first.into()).or_else(|| {
        *characters = characters.as_str().strip_prefix("\\u")?.chars();
        char::decode_utf16([first, unit(characters)?]).next()?.ok()
    })
}
