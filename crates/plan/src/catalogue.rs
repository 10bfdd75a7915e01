//! What a database declares, and what its rows turned out to be.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use kushi_schema::ValueType;
use serde::{Deserialize, Serialize};

/// The tables of a database, with the facts about their rows that a plan depends on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Catalogue {
    /// The kind of server that the database is from.
    pub dialect: Dialect,
    /// The tables and views, sorted by name.
    pub tables: Vec<Table>,
    /// How many statements of each kind held no tables or rows.
    pub skipped: BTreeMap<String, u64>,
    /// What else the reader has to tell the user.
    pub warnings: Vec<String>,
}

/// A family of SQL servers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Dialect {
    /// SQLite.
    Sqlite,
    /// PostgreSQL.
    Postgres,
    /// MySQL and MariaDB.
    Mysql,
    /// Microsoft SQL Server.
    SqlServer,
}

/// A table or a view.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// Its name, after its schema's if another schema has a table of that name too.
    pub name: String,
    /// Whether it is a view.
    pub is_view: bool,
    /// Its columns, in order.
    pub columns: Vec<Column>,
    /// The columns of its primary key, or none.
    pub primary_key: Vec<String>,
    /// Its other sets of unique columns.
    pub unique_keys: Vec<Vec<String>>,
    /// Its foreign keys, in the order of their columns.
    pub foreign_keys: Vec<ForeignKey>,
    /// What its rows are like, unless they were not read because the plan leaves them out.
    pub facts: Option<TableFacts>,
}

/// What a survey found in a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableFacts {
    /// The number of rows.
    pub rows: u64,
    /// For each column, the number of rows in which it is not NULL.
    pub values: Vec<u64>,
    /// For a table of one key column and at most one other, that some table refers to.
    pub lookup: Option<LookupFacts>,
}

/// Whether folding a table would lose anything but its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LookupFacts {
    /// The number of rows that nothing refers to.
    pub unused: u64,
    /// Whether every row has a value, and no two the same.
    pub distinct: bool,
}

/// A column.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Column {
    /// Its name.
    pub name: String,
    /// Its type as declared, such as `varchar(40)`.
    pub declared: String,
    /// Whether it may hold NULL, or does.
    pub nullable: bool,
    /// The kinds of value that it becomes: those that it holds, or else the one it is declared for.
    pub holds: BTreeSet<Holds>,
}

/// A kind of value: one of a type, or a list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Holds {
    /// The type of the value, or of its items.
    pub item: ValueType,
    /// Whether the value is a list.
    pub list: bool,
}

/// Columns that refer to columns of a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reference {
    /// The referring columns.
    pub columns: Vec<String>,
    /// The table referred to.
    pub table: String,
    /// The columns referred to, one for each of `columns`.
    pub to: Vec<String>,
}

/// A foreign key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForeignKey {
    /// What refers to what.
    pub reference: Reference,
    /// Who says so.
    pub origin: Origin,
    /// How the rows bear it out, if the rows of both tables were read.
    pub facts: Option<KeyFacts>,
}

/// Where a foreign key comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    /// The database declares it.
    Declared,
    /// Names and values suggest it.
    Suggested,
    /// The plan of the survey added it.
    Added,
}

/// What a survey found of a foreign key. Each row counts once, in the first four counts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KeyFacts {
    /// Rows that refer to a row.
    pub matched: u64,
    /// Rows whose key is NULL in every column.
    pub absent: u64,
    /// Rows whose key is NULL in some columns only.
    pub partial: u64,
    /// Rows whose key points at nothing.
    pub dangling: u64,
    /// A few of the keys that point at nothing.
    pub examples: Vec<String>,
    /// Whether some key matches without being the very same value, as `'abc'` may match `'ABC'`.
    pub respelled: bool,
    /// Whether the columns referred to are not unique, so that the key cannot be followed.
    pub ambiguous: bool,
}

impl Catalogue {
    /// The position of the table with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        let by_name = |table: &Table| table.name.as_str().cmp(name);
        self.tables.binary_search_by(by_name).ok()
    }

    /// The table with this name.
    pub fn table(&self, name: &str) -> Option<&Table> {
        self.position(name).map(|position| &self.tables[position])
    }
}

impl Table {
    /// The position of the column with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.name == name)
    }

    /// The primary key, if there is one, and the other unique keys.
    pub fn keys(&self) -> impl Iterator<Item = &Vec<String>> {
        let all = std::iter::once(&self.primary_key).chain(&self.unique_keys);
        all.filter(|key| !key.is_empty())
    }

    /// Whether a key keeps two rows from agreeing in all of `columns`.
    pub fn is_unique(&self, columns: &[String]) -> bool {
        self.keys().any(|key| is_subset(key, columns))
    }

    /// The column whose values a fold would keep, if the table is small enough for a lookup.
    pub fn lookup_column(&self) -> Option<usize> {
        match (&self.primary_key[..], &self.columns[..]) {
            ([_], [_]) => Some(0),
            ([key], [first, _]) => Some(usize::from(first.name == *key)),
            _ => None,
        }
    }

    /// The foreign key that makes this reference.
    pub fn foreign_key(&self, reference: &Reference) -> Option<&ForeignKey> {
        (self.foreign_keys.iter()).find(|key| key.reference == *reference)
    }
}

impl KeyFacts {
    /// Whether every row refers to a row.
    pub fn is_total(&self) -> bool {
        self.absent == 0 && !self.has_strays()
    }

    /// Whether some row holds a value that leads to no row.
    pub fn has_strays(&self) -> bool {
        self.partial + self.dangling > 0
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sqlite => "SQLite",
            Self::Postgres => "PostgreSQL",
            Self::Mysql => "MySQL",
            Self::SqlServer => "SQL Server",
        })
    }
}

/// `(shop, number) -> order`.
impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.columns[..] {
            [column] => write!(f, "{column} -> {}", self.table),
            columns => write!(f, "({}) -> {}", columns.join(", "), self.table),
        }
    }
}

impl From<Holds> for String {
    fn from(holds: Holds) -> Self {
        [holds.item.keyword(), if holds.list { "[]" } else { "" }].concat()
    }
}

impl TryFrom<String> for Holds {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (word, list) = (text.trim_end_matches("[]"), text.ends_with("[]"));
        let item = ValueType::from_keyword(word).ok_or(format!("`{text}` is no type"))?;
        Ok(Self { item, list })
    }
}

pub(crate) fn is_subset(part: &[String], whole: &[String]) -> bool {
    part.iter().all(|name| whole.contains(name))
}
