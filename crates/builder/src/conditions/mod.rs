//! The menus that state premises and conclusions.
//!
//! A condition reads as a subject, a verb and an object. Whichever is chosen, the other two follow
//! so that the condition always has a meaning.

mod typed;
mod wording;

use kushi_ged::Dependency;
use kushi_pattern::{
    Comparison, Literal, Operand, Pattern, Property, Variable, print_constant, print_variable,
};
use kushi_value::Value;

use self::wording::Wording;
use crate::choice::{marked, menu};
use crate::{Choice, Clause, Edit, Group, Lexicon};

/// The conditions that can be added to a clause, one for each subject.
pub fn new_conditions(rule: &Dependency, clause: Clause, lexicon: &Lexicon) -> Vec<Group> {
    let wording = Wording::new(rule, lexicon);
    let add = |literal| Edit::AddCondition(clause, literal);
    let mut groups = wording.subjects(|property| wording.first_about(property), add);
    if clause == Clause::Then && !rule.conclusions.contains(&Literal::False) {
        let forbid = Choice::new("This must never occur", add(Literal::False));
        groups.extend(menu([("The whole pattern", vec![forbid])]));
    }
    groups
}

/// A condition on a property of which nothing is known, for the user to name.
pub fn blank_condition(rule: &Dependency, clause: Clause) -> Option<Edit> {
    let named = crate::names::all_named(&rule.pattern);
    let property = Property::new(named.variables().next()?.0, "name");
    Some(Edit::AddCondition(clause, Literal::Exists(property)))
}

/// One condition of a rule, and the ways to change it.
pub struct Row<'a> {
    wording: Wording<'a>,
    clause: Clause,
    index: usize,
    literal: &'a Literal,
}

impl<'a> Row<'a> {
    /// The condition at `index` of `clause`, if there is one.
    pub fn new(
        rule: &'a Dependency,
        clause: Clause,
        index: usize,
        lexicon: &'a Lexicon,
    ) -> Option<Self> {
        Some(Self {
            literal: clause.of(rule).get(index)?,
            wording: Wording::new(rule, lexicon),
            clause,
            index,
        })
    }

    /// What the condition can be about.
    pub fn subjects(&self) -> Vec<Group> {
        let text = match self.literal {
            Literal::Identity { left, .. } => format!("{} itself", print_variable(left)),
            _ => self
                .property()
                .map_or_else(String::new, Property::to_string),
        };
        let about = |property: &Property| self.about(property);
        let mut groups = self.wording.subjects(about, |it| self.set(it));
        // The menu's own version of an identity may differ from this one in its verb or object.
        let choices = groups.iter_mut().flat_map(|group| &mut group.choices);
        for choice in choices.filter(|choice| choice.text == text) {
            choice.edit = self.set(self.literal.clone());
        }
        self.marked(groups, text)
    }

    /// What can be said of the subject.
    pub fn verbs(&self) -> Vec<Group> {
        let mut verbs = Vec::new();
        let mut offer = |text: &str, literal| verbs.push(Choice::new(text, self.set(literal)));
        if let Literal::Identity { left, right, .. } = self.literal {
            for (text, same) in [("is the same as", true), ("is other than", false)] {
                let (left, right) = (left.clone(), right.clone());
                offer(text, Literal::Identity { left, right, same });
            }
        }
        if let Some(property) = self.property() {
            let right = self.object(property);
            for comparison in Comparison::ALL {
                let literal = Literal::Compare {
                    left: property.clone(),
                    comparison,
                    right: right.clone(),
                };
                offer(verb(comparison), literal);
            }
            let values = match (self.literal, right) {
                (Literal::In { values, .. }, _) => values.clone(),
                (_, Operand::Constant(value)) => vec![value],
                _ => vec![self.wording.usual_value(property)],
            };
            let property = || property.clone();
            offer(
                "is one of",
                Literal::In {
                    property: property(),
                    values,
                },
            );
            offer("exists", Literal::Exists(property()));
        }
        self.marked(menu([("", verbs)]), "")
    }

    /// What the subject can be compared with, or for `in`, the values that can join the list.
    pub fn objects(&self) -> Vec<Group> {
        match self.literal {
            Literal::Identity { left, right, same } => {
                let choices = self.wording.peers(left).into_iter().map(|right| {
                    let (text, left, same) = (print_variable(&right), left.clone(), *same);
                    Choice::new(text, self.set(Literal::Identity { left, right, same }))
                });
                self.marked(menu([("", choices.collect())]), print_variable(right))
            }
            Literal::Compare { left, right, .. } => {
                let choice = |it: Operand| Choice::new(it.to_string(), self.with_object(it));
                let (alike, unlike) = self.wording.comparable(left);
                let properties = |all: Vec<Property>| {
                    all.into_iter().map(Operand::Property).map(choice).collect()
                };
                let values = self.wording.values(left).into_iter();
                let groups = menu([
                    ("Properties", properties(alike)),
                    (
                        "Values",
                        values.map(Operand::Constant).map(choice).collect(),
                    ),
                    ("Properties of other types", properties(unlike)),
                ]);
                self.marked(groups, right.to_string())
            }
            Literal::In { property, values } => {
                let others = self.wording.values(property).into_iter();
                let others = others.filter(|it| !values.contains(it)).map(|it| {
                    let text = print_constant(it.view());
                    Choice::new(text, self.with_object(Operand::Constant(it)))
                });
                self.marked(menu([("Values", others.collect())]), "add…")
            }
            Literal::Exists(_) | Literal::False => Vec::new(),
        }
    }

    /// The values after `in`, each with the edit that takes it out.
    pub fn members(&self) -> Vec<Choice> {
        let Literal::In { property, values } = self.literal else {
            return Vec::new();
        };
        let member = |(index, value): (usize, &Value)| {
            let (property, mut values) = (property.clone(), values.clone());
            values.remove(index);
            let edit = self.set(Literal::In { property, values });
            Choice::new(print_constant(value.view()), edit)
        };
        values.iter().enumerate().map(member).collect()
    }

    fn property(&self) -> Option<&'a Property> {
        self.literal.properties().next()
    }

    /// The present object, or else the likeliest.
    fn object(&self, property: &Property) -> Operand {
        match self.literal {
            Literal::Compare { right, .. } => right.clone(),
            Literal::In { values, .. } if !values.is_empty() => {
                Operand::Constant(values[0].clone())
            }
            _ => self.wording.likely_object(property),
        }
    }

    /// This condition's verb, said of another property.
    fn about(&self, subject: &Property) -> Literal {
        let property = subject.clone();
        match self.literal {
            _ if self.property() == Some(subject) => self.literal.clone(),
            Literal::Exists(_) => Literal::Exists(property),
            Literal::In { .. } => Literal::In {
                values: vec![self.wording.usual_value(subject)],
                property,
            },
            &Literal::Compare { comparison, .. } => Literal::Compare {
                left: property,
                comparison,
                right: self.wording.likely_object(subject),
            },
            _ => self.wording.first_about(subject),
        }
    }

    fn with_object(&self, object: Operand) -> Edit {
        let mut literal = self.literal.clone();
        match (&mut literal, object) {
            (Literal::Compare { right, .. }, object) => *right = object,
            (Literal::In { values, .. }, Operand::Constant(value)) => values.push(value),
            _ => {}
        }
        self.set(literal)
    }

    fn set(&self, literal: Literal) -> Edit {
        Edit::SetCondition(self.clause, self.index, literal)
    }

    fn marked(&self, groups: Vec<Group>, text: impl Into<String>) -> Vec<Group> {
        marked(groups, Choice::new(text, self.set(self.literal.clone())))
    }
}

fn verb(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Equal => "equals",
        Comparison::NotEqual => "differs from",
        Comparison::Less => "is less than",
        Comparison::AtMost => "is at most",
        Comparison::Greater => "is more than",
        Comparison::AtLeast => "is at least",
    }
}

/// Whether two parts of a pattern are both nodes or both edges, and whether they look the same.
fn kinship(pattern: &Pattern, one: Variable, other: Variable) -> Option<bool> {
    match (one, other) {
        (Variable::Node(a), Variable::Node(b)) => {
            Some(pattern.nodes[a].labels == pattern.nodes[b].labels)
        }
        (Variable::Edge(a), Variable::Edge(b)) => {
            Some(pattern.edges[a].edge_type == pattern.edges[b].edge_type)
        }
        _ => None,
    }
}
