//! A graph entity dependency, compiled so that no back end has to know its language.

/// A dependency as its own text, for the in-memory checker, and as Cypher, for the others.
///
/// Both sets of clauses lack a `RETURN`. They leave one row for each violation, in which the
/// variables of the `bindings` are in scope.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CompiledDependency {
    /// The rule as a rule file would hold it.
    pub text: String,
    /// The clauses that find every violation.
    pub violations: String,
    /// The clauses that find the violations that use one of `$nodes` or `$edges`.
    pub violations_touching: String,
    /// The nodes and named edges of a violation. Never empty, and the first is a node.
    pub bindings: Vec<BoundVariable>,
    /// A string expression that says what is wrong in a row.
    pub message: String,
    /// Labels of which each node of a match has one, or `None` if a node may have any.
    pub labels: Option<Vec<String>>,
    /// The types of a match's edges, or `None` if an edge may have any.
    pub edge_types: Option<Vec<String>>,
    /// Each label and property by which `violations_touching` looks nodes up.
    pub indexes: Vec<(String, String)>,
    /// Where a trigger falls short for this rule, in sentences.
    pub caveats: Vec<String>,
}

/// A node or a named edge of a violation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BoundVariable {
    /// Its name in the rule.
    pub name: String,
    /// Its Cypher variable, quoted.
    pub variable: String,
}
