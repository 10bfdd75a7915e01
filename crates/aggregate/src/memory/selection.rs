//! `where`, split into what the matcher tests as it goes and what is tested on whole matches.

use kushi_graph::Graph;
use kushi_matcher::Match;
use kushi_pattern::{Comparison, Literal, Operand, Pattern, Variable};
use kushi_query::{Condition, Expression, Query, Term};
use kushi_value::Value;

use super::reader::{Reader, resolved};

pub(super) struct Selection<'a> {
    pub premises: Vec<Literal>,
    rest: Vec<Test<'a>>,
}

enum Test<'a> {
    Constant(Reader<'a>, Comparison, &'a Value),
    Both(Reader<'a>, Comparison, Reader<'a>),
    In(Reader<'a>, &'a [Value]),
    Exists(Reader<'a>),
    Identity(Variable, Variable, bool),
    Not(Box<Test<'a>>),
    All(Vec<Test<'a>>),
    Any(Vec<Test<'a>>),
}

impl<'a> Selection<'a> {
    pub fn new(graph: &'a Graph, query: &'a Query) -> Self {
        let (mut premises, mut rest) = (Vec::new(), Vec::new());
        for condition in query.selection.iter().flat_map(Condition::conjuncts) {
            match literal(condition) {
                Some(literal) => premises.push(literal),
                None => rest.push(Test::new(graph, &query.pattern, condition)),
            }
        }
        Self { premises, rest }
    }

    /// Whether a match that satisfies the premises passes.
    #[inline]
    pub fn passes(&self, found: Match<'_>) -> bool {
        self.rest.iter().all(|test| test.holds(found))
    }
}

/// The node or edge that `variable` takes.
#[inline]
pub(super) fn element(found: Match<'_>, variable: Variable) -> u32 {
    match variable {
        Variable::Node(index) => found.node(index).0,
        Variable::Edge(index) => found.edge(index).0,
    }
}

fn literal(condition: &Condition) -> Option<Literal> {
    use Expression::Property;
    Some(match condition.clone() {
        Condition::Compare(Property(left), comparison, right) => {
            let right = match right {
                Term::Constant(value) => Operand::Constant(value),
                Term::Expression(Property(property)) => Operand::Property(property),
                Term::Expression(_) => return None,
            };
            Literal::Compare {
                left,
                comparison,
                right,
            }
        }
        Condition::In(Property(property), values) => Literal::In { property, values },
        Condition::Exists(Property(property)) => Literal::Exists(property),
        Condition::Identity { left, right, same } => Literal::Identity { left, right, same },
        Condition::False => Literal::False,
        _ => return None,
    })
}

impl<'a> Test<'a> {
    fn new(graph: &'a Graph, pattern: &Pattern, condition: &'a Condition) -> Self {
        let reader = |expression| Reader::new(graph, pattern, expression);
        let test = |condition| Self::new(graph, pattern, condition);
        match condition {
            Condition::Compare(left, Comparison::Equal, Term::Expression(right))
                if left == right =>
            {
                Self::Exists(reader(left))
            }
            Condition::Compare(left, sign, Term::Expression(right)) => {
                Self::Both(reader(left), *sign, reader(right))
            }
            Condition::Compare(left, sign, Term::Constant(value)) => {
                Self::Constant(reader(left), *sign, value)
            }
            Condition::In(expression, values) => Self::In(reader(expression), values),
            Condition::Exists(expression) => Self::Exists(reader(expression)),
            Condition::Identity { left, right, same } => {
                Self::Identity(resolved(pattern, left), resolved(pattern, right), *same)
            }
            Condition::False => Self::Any(Vec::new()),
            Condition::Not(inner) => Self::Not(Box::new(test(inner))),
            Condition::And(parts) => Self::All(parts.iter().map(test).collect()),
            Condition::Or(parts) => Self::Any(parts.iter().map(test).collect()),
        }
    }

    fn holds(&self, found: Match<'_>) -> bool {
        let read = |reader: &Reader<'a>| reader.read(element(found, reader.variable));
        match self {
            Self::Constant(left, sign, right) => {
                read(left).is_some_and(|it| sign.holds(it.view(), right.view()))
            }
            Self::Both(left, sign, right) => (read(left).zip(read(right)))
                .is_some_and(|(left, right)| sign.holds(left.view(), right.view())),
            Self::In(reader, values) => {
                read(reader).is_some_and(|own| values.iter().any(|it| own.view().equals(it.view())))
            }
            Self::Exists(reader) => read(reader).is_some(),
            Self::Identity(left, right, same) => {
                (element(found, *left) == element(found, *right)) == *same
            }
            Self::Not(inner) => !inner.holds(found),
            Self::All(parts) => parts.iter().all(|part| part.holds(found)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(found)),
        }
    }
}
