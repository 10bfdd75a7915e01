//! The statements that a script may have.

use std::borrow::Cow;

use kushi_value::Value;

pub type Name<'t> = Cow<'t, str>;
pub type Entries<'t> = Vec<(Name<'t>, Expression<'t>)>;

/// Why a script is refused, and at which byte.
pub struct Refusal(pub usize, pub String);

pub type Parsed<T> = Result<T, Refusal>;

/// The clauses, each with its offset, and the variables' names by number.
#[derive(Default)]
pub struct Statement<'t> {
    pub clauses: Vec<(usize, Clause<'t>)>,
    pub variables: Vec<Name<'t>>,
    /// Where a query starts that follows the last change, and is skipped.
    pub query: Option<usize>,
}

pub enum Clause<'t> {
    Create(Path<'t>),
    Merge {
        path: Path<'t>,
        on_create: Vec<Change<'t>>,
        on_match: Vec<Change<'t>>,
    },
    Match(Element<'t>),
    Unwind(Expression<'t>, usize),
    Change(Vec<Change<'t>>),
    Limit(usize),
}

/// One more node than it has edges.
pub struct Path<'t> {
    pub nodes: Vec<Element<'t>>,
    /// Each edge, and whether it points backwards.
    pub edges: Vec<(Element<'t>, bool)>,
}

/// A node, or an edge with its type as its one label.
pub struct Element<'t> {
    pub variable: Option<usize>,
    /// Whether an earlier pattern gave the variable its value.
    pub bound: bool,
    pub labels: Vec<Name<'t>>,
    pub properties: Entries<'t>,
}

/// An item of `SET` or `REMOVE`, and the variable that it changes.
pub struct Change<'t>(pub usize, pub Action<'t>);

pub enum Action<'t> {
    /// `n += map`, which `n.key = value` and `REMOVE n.key` come to as well.
    Update(Expression<'t>),
    /// `n = map`
    Replace(Expression<'t>),
    AddLabels(Vec<Name<'t>>),
    RemoveLabels(Vec<Name<'t>>),
}

pub enum Expression<'t> {
    Null,
    Value(Value),
    List(Vec<Self>),
    Map(Entries<'t>),
    /// A variable, and the keys that are looked up in it in turn.
    Variable(usize, Vec<Name<'t>>),
    Call(&'t str, Box<Self>),
}
