//! Reading `x.a = 1`, `x <> y`, `exists x.a` and the other literals.

use kushi_value::Value;

use super::{Parsed, Parser, Role};
use crate::{Comparison, Literal, Operand, Property};

const LITERAL_HINT: &str =
    "Write `x.a = 1`, `x.a < y.b`, `x.a in [1, 2]`, `exists x.a` or `x = y`.";

enum Side {
    Variable(String),
    Operand(Operand),
}

impl Parser<'_> {
    /// Reads one literal. A constant on the left moves to the right.
    pub fn literal(&mut self) -> Parsed<Literal> {
        if self.eat("exists", Role::Keyword) {
            return self.existing_property().map(Literal::Exists);
        }
        if self.at("false") && !Comparison::ALL.iter().any(|it| it.sign() == self.peek(1)) {
            self.take(Role::Keyword);
            return Ok(Literal::False);
        }
        let start = self.mark();
        let left = self.side("a literal")?;
        if let Side::Operand(Operand::Property(property)) = &left
            && self.eat("in", Role::Keyword)
        {
            return Ok(Literal::In {
                property: property.clone(),
                values: self.constants()?,
            });
        }
        let Some(comparison) = self.comparison() else {
            return Err(self.expected("a comparison", self.comparison_hint()));
        };
        let right = self.side("a value or a property")?;
        combine(left, comparison, right)
            .map_err(|(message, hint)| self.fault(self.span_since(start), message, hint))
    }

    /// Takes the sign of a comparison, if one is next.
    pub fn comparison(&mut self) -> Option<Comparison> {
        Comparison::ALL
            .into_iter()
            .find(|it| self.eat(it.sign(), Role::Operator))
    }

    /// Reads a variable, outside a pattern.
    pub fn variable(&mut self) -> Parsed<String> {
        if !self.at_variable() {
            let hint = "A variable that is spelled like a keyword goes in backticks.";
            return Err(self.expected("a variable", hint));
        }
        self.name(Role::Variable, "a variable")
    }

    /// Reads `x.a`.
    pub fn property(&mut self) -> Parsed<Property> {
        let variable = self.variable()?;
        self.expect(".", Role::Plain, "A property is written `x.name`.")?;
        Ok(Property {
            variable,
            key: self.name(Role::Key, "a property's name")?,
        })
    }

    /// Reads the property after `exists`, which Cypher's users put in brackets.
    pub fn existing_property(&mut self) -> Parsed<Property> {
        let bracketed = self.eat("(", Role::Plain);
        let property = self.property()?;
        if bracketed {
            self.expect(")", Role::Plain, "Write `exists x.name`.")?;
        }
        Ok(property)
    }

    fn side(&mut self, what: &str) -> Parsed<Side> {
        if self.at_constant() || self.at_call() {
            self.constant()
                .map(|value: Value| Side::Operand(Operand::Constant(value)))
        } else if !self.at_variable() {
            let hint = match self.peek(0) {
                "“" | "”" | "‘" | "’" => "A string takes straight quotes: \" or '.",
                _ if self.at("not") => "Turn the comparison round: `<>` for `=`, `>=` for `<`.",
                _ => LITERAL_HINT,
            };
            Err(self.expected(what, hint))
        } else if self.peek(1) == "." {
            self.property()
                .map(|property| Side::Operand(Operand::Property(property)))
        } else {
            self.variable().map(Side::Variable)
        }
    }

    fn comparison_hint(&self) -> &'static str {
        match self.peek(0) {
            "!=" | "≠" => "Write `<>` for \"differs from\".",
            "==" => "Write a single `=`.",
            _ if self.at("is") => "To say that a property is there, write `exists x.name`.",
            _ => LITERAL_HINT,
        }
    }
}

/// The literal, or a message and a hint.
fn combine(
    left: Side,
    comparison: Comparison,
    right: Side,
) -> Result<Literal, (&'static str, &'static str)> {
    match (left, right) {
        (Side::Operand(Operand::Property(left)), Side::Operand(right)) => Ok(Literal::Compare {
            left,
            comparison,
            right,
        }),
        (Side::Operand(right), Side::Operand(Operand::Property(left))) => Ok(Literal::Compare {
            left,
            comparison: comparison.mirrored(),
            right,
        }),
        (Side::Variable(left), Side::Variable(right)) => match comparison {
            Comparison::Equal => Ok(Literal::Identity {
                left,
                right,
                same: true,
            }),
            Comparison::NotEqual => Ok(Literal::Identity {
                left,
                right,
                same: false,
            }),
            _ => Err((
                "nodes and edges have no order",
                "Use `=` or `<>`, or compare properties.",
            )),
        },
        (Side::Operand(_), Side::Operand(_)) => Err((
            "this compares two constants",
            "Make one side a property, such as `x.name`.",
        )),
        _ => Err((
            "this compares a variable with a value",
            "Put text in quotes, or name a property, such as `x.name`.",
        )),
    }
}
