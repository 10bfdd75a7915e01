//! What the user types where no menu offers it.

use kushi_pattern::syntax::Parser;
use kushi_pattern::{Literal, Operand, Property};
use kushi_value::{Value, ValueType};

use super::Row;
use crate::{Edit, Field, Refusal};

impl Row<'_> {
    /// Makes the condition about `x.key`, or about `key` of its present variable.
    pub fn typed_subject(&self, text: &str) -> Result<Edit, Refusal> {
        let text = text.trim();
        let variable = self.literal.variables().next().ok_or(Refusal::Gone)?;
        if text.is_empty() {
            return Err(Refusal::Nameless);
        }
        let property = self.property_in(text);
        let property = property.unwrap_or_else(|| Property::new(variable, text));
        Ok(self.set(self.about(&property)))
    }

    /// Compares the subject with a value or with `x.key`. A value is read as one of the subject's
    /// type, so text needs no quotes; in quotes it is text whatever the subject.
    pub fn typed_object(&self, text: &str) -> Result<Edit, Refusal> {
        let subject = self.property().ok_or(Refusal::Gone)?;
        let is_list = matches!(self.literal, Literal::In { .. });
        if let Some(property) = self.property_in(text).filter(|_| !is_list) {
            return Ok(self.with_object(Operand::Property(property)));
        }
        let expected = self.wording.field(subject).and_then(Field::value_type);
        let value = match (expected, constant_in(text)) {
            (_, Some(quoted @ Value::String(_))) => quoted,
            (Some(ValueType::String), _) | (None, None) => Value::String(text.to_owned()),
            (_, Some(constant)) => constant,
            (Some(expected), None) => Value::parse(expected, text.trim())
                .map_err(|error| Refusal::NoValue(error.to_string()))?,
        };
        Ok(self.with_object(Operand::Constant(value)))
    }

    fn property_in(&self, text: &str) -> Option<Property> {
        let (variable, key) = text.trim().split_once('.')?;
        self.wording.pattern.variable(variable)?;
        (!key.is_empty()).then(|| Property::new(variable, key))
    }
}

fn constant_in(text: &str) -> Option<Value> {
    let mut parser = Parser::new(text);
    let value = parser.constant().ok().filter(|_| parser.at_end());
    value.filter(|_| parser.finish().1.is_empty())
}
