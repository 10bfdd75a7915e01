//! How a plain CSV file is read.

use serde::{Deserialize, Serialize};

/// How a plain CSV file was read. An edited copy tells the loader how to read it instead.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Guess {
    /// The file's name.
    pub file: String,
    /// The label of its nodes, or the type of its edges.
    pub name: String,
    /// What a row is.
    pub role: Role,
    /// Its columns, in order.
    pub columns: Vec<ColumnGuess>,
}

/// What a row of a plain CSV file is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// A node.
    Nodes {
        /// The column by which edges name it.
        id: Option<String>,
    },
    /// An edge.
    Edges {
        /// The node that it leaves.
        from: EndGuess,
        /// The node that it enters.
        to: EndGuess,
    },
}

/// One end of the edges of a file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EndGuess {
    /// The column that holds the node's id.
    pub column: String,
    /// The label of the node table that has the ids. With `None`, the loader looks in all of them.
    /// If no file has nodes, the ids become nodes with this label.
    pub label: Option<String>,
}

/// A column of a plain CSV file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ColumnGuess {
    /// Its name.
    pub name: String,
    /// The keyword of its values' type, such as `int`.
    pub value_type: String,
}

/// A name without its case, spaces and punctuation.
pub(super) fn folded(name: &str) -> String {
    name.chars()
        .filter(|it| it.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// The role that a header suggests. `source_person` and `target (Film)` name their tables too.
pub(super) fn role(header: &[String], name: &str, tables: &[String]) -> Role {
    let end = |word: &str| {
        header.iter().find_map(|column| {
            let rest = folded(column).strip_prefix(word)?.to_owned();
            let is = |table: &str| rest == table || rest.strip_suffix("id") == Some(table);
            let label = tables.iter().find(|table| is(&folded(table))).cloned();
            let column = column.clone();
            (label.is_some() || is("") || is("node")).then_some(EndGuess { column, label })
        })
    };
    let pairs = [("source", "target"), ("from", "to"), ("src", "dst")];
    let own_id = [
        "id".to_owned(),
        folded(name) + "id",
        folded(name.trim_end_matches('s')) + "id",
    ];
    match pairs.iter().find_map(|(from, to)| end(from).zip(end(to))) {
        Some((from, to)) => Role::Edges { from, to },
        None => Role::Nodes {
            id: (own_id
                .iter()
                .find_map(|id| header.iter().find(|it| folded(it) == *id)))
            .cloned(),
        },
    }
}
