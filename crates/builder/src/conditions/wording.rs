//! What the conditions of one rule can speak of, and the likeliest things to say.

use std::cmp::Ordering;

use kushi_ged::Dependency;
use kushi_pattern::{Comparison, Literal, Operand, Pattern, Property, Variable, print_variable};
use kushi_value::{Value, ValueType};

use super::kinship;
use crate::choice::menu;
use crate::shapes::title;
use crate::{Choice, Edit, Field, Group, Lexicon, names};

pub(super) struct Wording<'a> {
    /// The rule's pattern, with a name for everything.
    pub pattern: Pattern,
    lexicon: &'a Lexicon,
}

impl<'a> Wording<'a> {
    pub fn new(rule: &Dependency, lexicon: &'a Lexicon) -> Self {
        let pattern = names::all_named(&rule.pattern);
        Self { pattern, lexicon }
    }

    /// For each variable, a condition about each of its properties, and one about itself.
    pub fn subjects(
        &self,
        about: impl Fn(&Property) -> Literal,
        edit: impl Fn(Literal) -> Edit,
    ) -> Vec<Group> {
        menu(self.pattern.variables().map(|(name, part)| {
            let properties = self.properties_of(name, part).into_iter();
            let properties =
                properties.map(|(it, _)| Choice::new(it.to_string(), edit(about(&it))));
            let peer = self
                .peers(name)
                .into_iter()
                .next()
                .filter(|peer| matches!(part, Variable::Node(_)) || self.is_twin(name, peer));
            let itself = peer.map(|right| {
                let (left, same) = (name.to_owned(), true);
                let text = format!("{} itself", print_variable(name));
                Choice::new(text, edit(Literal::Identity { left, right, same }))
            });
            (
                title(&self.pattern, part),
                properties.chain(itself).collect(),
            )
        }))
    }

    /// The variables that `name` could be the same as, first those that look like it.
    pub fn peers(&self, name: &str) -> Vec<String> {
        let Some(own) = self.pattern.variable(name) else {
            return Vec::new();
        };
        let others = self.pattern.variables().filter(|&(_, part)| part != own);
        let mut peers: Vec<_> = others
            .filter_map(|(other, part)| Some((other, kinship(&self.pattern, own, part)?)))
            .collect();
        peers.sort_by_key(|&(_, is_twin)| !is_twin);
        peers.into_iter().map(|(it, _)| it.to_owned()).collect()
    }

    /// The other properties in the pattern: those of a type that compares with this, and the rest.
    pub fn comparable(&self, property: &Property) -> (Vec<Property>, Vec<Property>) {
        let family = |field: &Field| match field.value_type()? {
            ValueType::Float => Some(ValueType::Int),
            other => Some(other),
        };
        let own = self.field(property).and_then(family);
        let (mut alike, mut unlike) = (Vec::new(), Vec::new());
        let variables = self.pattern.variables();
        for (other, field) in variables.flat_map(|(name, part)| self.properties_of(name, part)) {
            match own.zip(family(field)) {
                _ if other == *property => {}
                Some((own, theirs)) if own != theirs => unlike.push(other),
                _ => alike.push(other),
            }
        }
        (alike, unlike)
    }

    /// The frequent values of a property, in their order.
    pub fn values(&self, property: &Property) -> Vec<Value> {
        let field = self.field(property);
        let mut values = field.map(|it| it.values.clone()).unwrap_or_default();
        let order = |a: &Value, b: &Value| a.view().compare(b.view());
        if values
            .iter()
            .all(|a| values.iter().all(|b| order(a, b).is_some()))
        {
            values.sort_by(|a, b| order(a, b).unwrap_or(Ordering::Equal));
        }
        values
    }

    pub fn usual_value(&self, property: &Property) -> Value {
        let usual = self.field(property).and_then(|it| it.values.first());
        usual.cloned().unwrap_or(Value::String(String::new()))
    }

    /// The same property of a variable that looks the same, or else the most frequent value.
    pub fn likely_object(&self, property: &Property) -> Operand {
        let name = &property.variable;
        match self.peers(name).first() {
            Some(peer) if self.is_twin(name, peer) => {
                Operand::Property(Property::new(peer, &property.key))
            }
            _ => Operand::Constant(self.usual_value(property)),
        }
    }

    pub fn first_about(&self, property: &Property) -> Literal {
        Literal::Compare {
            left: property.clone(),
            comparison: Comparison::Equal,
            right: self.likely_object(property),
        }
    }

    pub fn field(&self, property: &Property) -> Option<&'a Field> {
        let part = self.pattern.variable(&property.variable)?;
        let fields = self.lexicon.fields(&self.pattern, part);
        fields.get(property.key.as_str()).copied()
    }

    fn is_twin(&self, one: &str, other: &str) -> bool {
        let parts = self.pattern.variable(one).zip(self.pattern.variable(other));
        parts.and_then(|(one, other)| kinship(&self.pattern, one, other)) == Some(true)
    }

    fn properties_of(&self, name: &str, part: Variable) -> Vec<(Property, &'a Field)> {
        let fields = self.lexicon.fields(&self.pattern, part).into_iter();
        fields
            .map(|(key, it)| (Property::new(name, key), it))
            .collect()
    }
}
