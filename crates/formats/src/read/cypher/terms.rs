//! Parsing patterns and expressions.

use kushi_value::{Value, ValueType};

use super::lexer::Token;
use super::parser::Parser;
use super::syntax::{Element, Entries, Expression, Name, Parsed, Path};
use crate::message::quoted;

const MAX_DEPTH: usize = 32;

impl<'t> Parser<'t> {
    pub fn path(&mut self) -> Parsed<Path<'t>> {
        let (mut nodes, mut edges) = (vec![self.node()?], Vec::new());
        while matches!(self.lexer.token, Token::Mark('-' | '<')) {
            let backwards = self.lexer.eat('<');
            self.expect('-')?;
            self.expect('[')?;
            let edge = self.element()?;
            self.expect(']')?;
            self.expect('-')?;
            if self.lexer.eat('>') == backwards || edge.labels.len() != 1 || edge.bound {
                return Err(self.refusal(
                    "a new edge needs one direction, one type and no variable that is in use",
                ));
            }
            edges.push((edge, backwards));
            nodes.push(self.node()?);
        }
        Ok(Path { nodes, edges })
    }

    pub fn node(&mut self) -> Parsed<Element<'t>> {
        self.expect('(')?;
        let node = self.element()?;
        self.expect(')').map(|()| node)
    }

    pub fn labels(&mut self) -> Parsed<Vec<Name<'t>>> {
        let mut labels = Vec::new();
        while self.lexer.eat(':') {
            labels.push(self.name()?);
        }
        Ok(labels)
    }

    pub fn name(&mut self) -> Parsed<Name<'t>> {
        let name = match &self.lexer.token {
            Token::Word(word) => (*word).into(),
            Token::Name(name) => name.clone(),
            _ => return Err(self.unexpected("a name")),
        };
        self.lexer.advance();
        Ok(name)
    }

    pub fn expression(&mut self, depth: usize) -> Parsed<Expression<'t>> {
        if depth > MAX_DEPTH {
            return Err(self.refusal("the value is nested too deeply"));
        }
        let value = match &mut self.lexer.token {
            Token::Text(text) => Value::String(std::mem::take(text).into_owned()),
            Token::Number(_) | Token::Mark('-' | '+') => self.number()?,
            Token::Mark('[') => {
                return self
                    .sequence(']', |it| it.expression(depth + 1))
                    .map(Expression::List);
            }
            Token::Mark('{') => return self.entries(depth).map(Expression::Map),
            Token::Word(_) | Token::Name(_) => return self.named(depth),
            _ => return Err(self.unexpected("a literal value")),
        };
        self.lexer.advance();
        Ok(Expression::Value(value))
    }

    fn element(&mut self) -> Parsed<Element<'t>> {
        let named = matches!(self.lexer.token, Token::Word(_) | Token::Name(_));
        let name = named.then(|| self.name()).transpose()?;
        let labels = self.labels()?;
        let properties = match self.lexer.token {
            Token::Mark('{') => self.entries(0)?,
            _ => Vec::new(),
        };
        let known = name.as_ref().and_then(|name| self.scope.get(name).copied());
        Ok(Element {
            variable: known.or_else(|| Some(self.declare(name?))),
            bound: known.is_some(),
            labels,
            properties,
        })
    }

    fn entries(&mut self, depth: usize) -> Parsed<Entries<'t>> {
        self.sequence('}', |parser| {
            let key = parser.name()?;
            parser.expect(':')?;
            Ok((key, parser.expression(depth + 1)?))
        })
    }

    /// The items between the present bracket and `close`.
    fn sequence<T>(
        &mut self,
        close: char,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.lexer.advance();
        if self.lexer.eat(close) {
            return Ok(Vec::new());
        }
        let items = self.separated(item)?;
        self.expect(close).map(|()| items)
    }

    fn named(&mut self, depth: usize) -> Parsed<Expression<'t>> {
        if let Token::Word(word) = self.lexer.token
            && !self.scope.contains_key(word)
        {
            let constant = match word.to_ascii_lowercase().as_str() {
                "null" => Some(Expression::Null),
                truth @ ("true" | "false") => Some(Expression::Value((truth == "true").into())),
                "nan" | "inf" | "infinity" => Value::parse(ValueType::Float, word)
                    .ok()
                    .map(Expression::Value),
                _ => None,
            };
            let mut ahead = self.lexer.clone();
            ahead.advance();
            if let Some(constant) = constant {
                self.lexer = ahead;
                return Ok(constant);
            }
            if ahead.eat('(') {
                self.lexer = ahead;
                let argument = self.expression(depth + 1)?;
                return self
                    .expect(')')
                    .map(|()| Expression::Call(word, Box::new(argument)));
            }
        }
        let (variable, mut keys) = (self.variable()?, Vec::new());
        while self.lexer.eat('.') {
            keys.push(self.name()?);
        }
        Ok(Expression::Variable(variable, keys))
    }

    /// Leaves the last token of the number in place.
    fn number(&mut self) -> Parsed<Value> {
        let sign = if !self.lexer.eat('+') && self.lexer.eat('-') {
            "-"
        } else {
            ""
        };
        if self.lexer.is_word("infinity") || self.lexer.is_word("inf") {
            return Ok(Value::Float(if sign == "-" {
                f64::NEG_INFINITY
            } else {
                f64::INFINITY
            }));
        }
        let Token::Number(digits) = self.lexer.token else {
            return Err(self.unexpected("a number"));
        };
        let digits = digits.replace('_', "");
        let int = |digits, radix| {
            i64::from_str_radix(&[sign, digits].concat(), radix)
                .ok()
                .map(Value::Int)
        };
        let value = match digits.split_at_checked(2) {
            Some(("0x", rest)) => int(rest, 16),
            Some(("0o", rest)) => int(rest, 8),
            _ if digits.contains(['.', 'e', 'E']) => {
                Value::parse(ValueType::Float, &[sign, &digits].concat()).ok()
            }
            // Older versions of Neo4j read a leading zero as octal, and newer ones refuse it.
            Some(_) if digits.starts_with('0') => None,
            _ => int(&digits, 10),
        };
        value.ok_or_else(|| {
            self.refusal(format!(
                "{} is not a 64-bit number as Cypher writes them",
                quoted(&digits)
            ))
        })
    }
}
