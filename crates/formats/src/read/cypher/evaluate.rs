//! The values of expressions.

use std::rc::Rc;

use kushi_value::{Value, ValueType};

use super::store::Store;
use super::syntax::{Entries, Expression, Name};
use crate::message::quoted;

/// What a variable holds.
#[derive(Clone, Default)]
pub enum Item<'t> {
    #[default]
    Null,
    Value(Value),
    List(Rc<[Self]>),
    Map(Rc<[(Name<'t>, Self)]>),
    Element(usize),
}

pub type Evaluated<T> = Result<T, String>;

impl<'t> Item<'t> {
    /// The item as a property's value.
    pub fn value(&self) -> Evaluated<Option<Value>> {
        match self {
            Self::Null => Ok(None),
            Self::Value(value) => Ok(Some(value.clone())),
            Self::List(items) => {
                let item = |it: &Self| {
                    it.value()?
                        .ok_or("a property's list cannot hold null".to_owned())
                };
                Ok(Some(Value::List(
                    items.iter().map(item).collect::<Evaluated<_>>()?,
                )))
            }
            _ => Err("a property cannot hold a map, a node or an edge".to_owned()),
        }
    }

    /// The entries of a map, as properties.
    pub fn properties(&self) -> Evaluated<Vec<(Name<'t>, Option<Value>)>> {
        let Self::Map(entries) = self else {
            return Err("SET takes a map of properties here".to_owned());
        };
        entries
            .iter()
            .map(|(key, item)| Ok((key.clone(), item.value()?)))
            .collect()
    }
}

impl Store {
    pub fn evaluate<'t>(
        &self,
        expression: &Expression<'t>,
        row: &[Item<'t>],
    ) -> Evaluated<Item<'t>> {
        Ok(match expression {
            Expression::Null => Item::Null,
            Expression::Value(value) => Item::Value(value.clone()),
            Expression::List(items) => Item::List(
                items
                    .iter()
                    .map(|it| self.evaluate(it, row))
                    .collect::<Evaluated<_>>()?,
            ),
            Expression::Map(entries) => {
                let entries = entries
                    .iter()
                    .map(|(key, it)| Ok((key.clone(), self.evaluate(it, row)?)));
                Item::Map(entries.collect::<Evaluated<_>>()?)
            }
            Expression::Variable(variable, keys) => (keys.iter())
                .try_fold(row[*variable].clone(), |item, key| self.look_up(&item, key))?,
            Expression::Call(function, argument) => call(function, self.evaluate(argument, row)?)?,
        })
    }

    pub fn properties<'t>(
        &self,
        entries: &Entries<'t>,
        row: &[Item<'t>],
    ) -> Evaluated<Vec<(Name<'t>, Option<Value>)>> {
        entries
            .iter()
            .map(|(key, it)| Ok((key.clone(), self.evaluate(it, row)?.value()?)))
            .collect()
    }

    fn look_up<'t>(&self, item: &Item<'t>, key: &str) -> Evaluated<Item<'t>> {
        let found = match item {
            Item::Null => None,
            Item::Map(entries) => entries
                .iter()
                .rfind(|(it, _)| it == key)
                .map(|(_, it)| it.clone()),
            Item::Element(element) => self.get(*element, key).cloned().map(Item::Value),
            _ => {
                return Err(format!(
                    "{} is looked up in a value that has no keys",
                    quoted(key)
                ));
            }
        };
        Ok(found.unwrap_or_default())
    }
}

/// The functions that only spell a constant.
fn call<'t>(function: &str, argument: Item<'t>) -> Evaluated<Item<'t>> {
    use ValueType::{Bool, Bytes, DateTime, Float, Int, Point, String, Time};
    let value_type = match function.to_ascii_lowercase().as_str() {
        "tofloat" => Some(Float),
        "tointeger" => Some(Int),
        "toboolean" => Some(Bool),
        other => ValueType::from_keyword(other)
            .filter(|it| ![String, Int, Float, Bool, Bytes].contains(it)),
    };
    let text = match (&argument, value_type) {
        (Item::Null, Some(_)) => return Ok(Item::Null),
        (Item::Value(value), Some(_)) => Some(value.to_string()),
        (Item::Map(_), Some(Point)) => {
            let entry = |(key, value): (_, Option<Value>)| Some(format!("{key}: {}", value?));
            let entries: Vec<_> = argument
                .properties()?
                .into_iter()
                .filter_map(entry)
                .collect();
            Some(format!("{{{}}}", entries.join(", ")))
        }
        _ => None,
    };
    let (value_type, text) = value_type.zip(text).ok_or_else(|| {
        format!(
            "this call of {} is no literal, such as date('2024-03-31') is",
            quoted(function)
        )
    })?;
    let value = Value::parse(value_type, &text).or_else(|error| match value_type {
        // Neo4j's default zone is UTC.
        Time | DateTime => ["Z", "T00:00Z"]
            .iter()
            .find_map(|zone| Value::parse(value_type, &[&text, *zone].concat()).ok())
            .ok_or(error),
        _ => Err(error),
    });
    value.map(Item::Value).map_err(|error| error.to_string())
}
