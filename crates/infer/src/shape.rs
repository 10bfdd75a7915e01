//! What kinds of value a property holds.

use std::collections::BTreeMap;

use kushi_value::{Value, ValueRef, ValueType};

/// All that inference keeps of one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    pub form: Form,
    /// Whether it is or holds NaN or an infinity, which JSON writes as text.
    pub non_finite: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Form {
    Single(ValueType),
    /// The types of the items. An empty list has none.
    List(Types),
    /// What a model has no word for: a list of lists, or a type of a newer Neo4j.
    Other,
}

/// A set of types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Types(u16);

/// How many values of one property have each shape.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Shapes(BTreeMap<Shape, u64>);

/// What a model can say of all the values of a property.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    Single(Types),
    List { items: Types, may_be_empty: bool },
    Untyped,
}

impl Shape {
    #[inline]
    pub fn of(value: ValueRef<'_>) -> Self {
        let is_non_finite =
            |value: ValueRef<'_>| matches!(value, ValueRef::Float(it) if !it.is_finite());
        let ValueRef::List(items) = value else {
            let form = value.value_type().map_or(Form::Other, Form::Single);
            return Self {
                form,
                non_finite: is_non_finite(value),
            };
        };
        let mut items = items.iter().map(Value::view);
        let types: Option<Types> = items.clone().map(ValueRef::value_type).collect();
        Self {
            form: types.map_or(Form::Other, Form::List),
            non_finite: items.any(is_non_finite),
        }
    }
}

impl Form {
    /// `int`, `list of string`
    pub fn described(self) -> String {
        match self {
            Self::Single(value_type) => value_type.keyword().to_owned(),
            Self::List(items) if items.is_empty() => "empty list".to_owned(),
            Self::List(items) => format!("list of {}", items.keywords()),
            Self::Other => "another kind of value".to_owned(),
        }
    }
}

impl Types {
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = ValueType> {
        ValueType::ALL
            .into_iter()
            .filter(move |&it| self.0 & (1 << it as u16) != 0)
    }

    /// `string | int`
    pub fn keywords(self) -> String {
        self.iter()
            .map(ValueType::keyword)
            .collect::<Vec<_>>()
            .join(" | ")
    }
}

impl FromIterator<ValueType> for Types {
    fn from_iter<I: IntoIterator<Item = ValueType>>(types: I) -> Self {
        Self(
            types
                .into_iter()
                .fold(0, |bits, it| bits | (1 << it as u16)),
        )
    }
}

impl Shapes {
    pub fn add(&mut self, shape: Shape, count: u64) {
        *self.0.entry(shape).or_default() += count;
    }

    pub fn merge(&mut self, other: &Self) {
        for (&shape, &count) in &other.0 {
            self.add(shape, count);
        }
    }

    /// The number of values.
    pub fn count(&self) -> u64 {
        self.0.values().sum()
    }

    /// The number of values of each form.
    pub fn forms(&self) -> BTreeMap<Form, u64> {
        let mut forms = BTreeMap::new();
        for (shape, count) in &self.0 {
            *forms.entry(shape.form).or_default() += count;
        }
        forms
    }

    pub fn has_non_finite(&self) -> bool {
        self.0.keys().any(|shape| shape.non_finite)
    }

    /// Whether the values are of the types that people identify things by. Measurements and
    /// instants are often distinct, but only by chance.
    pub fn can_identify(&self) -> bool {
        let identifies =
            |shape: &Shape| matches!(shape.form, Form::Single(ValueType::String | ValueType::Int));
        self.0.keys().all(identifies)
    }

    /// The types of the values that are not lists.
    pub fn singles(&self) -> Types {
        let single = |shape: &Shape| match shape.form {
            Form::Single(value_type) => Some(value_type),
            _ => None,
        };
        self.0.keys().filter_map(single).collect()
    }

    /// If some values are lists, the types of their items and whether one is empty.
    pub fn lists(&self) -> Option<(Types, bool)> {
        let lists = self.0.keys().filter_map(|shape| match shape.form {
            Form::List(items) => Some((items, items.is_empty())),
            _ => None,
        });
        lists.reduce(|a, b| (Types(a.0.0 | b.0.0), a.1 || b.1))
    }

    pub fn has_other(&self) -> bool {
        self.0.keys().any(|shape| shape.form == Form::Other)
    }

    pub fn typing(&self) -> Typing {
        match (self.singles(), self.lists()) {
            _ if self.has_other() => Typing::Untyped,
            (types, None) => Typing::Single(types),
            (types, Some((items, may_be_empty))) if types.is_empty() => Typing::List {
                items,
                may_be_empty,
            },
            _ => Typing::Untyped,
        }
    }
}
