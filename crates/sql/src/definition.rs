//! Tables as a source declares them, and the catalogue that they make together.

use kushi_plan::{Column, Dialect, ForeignKey, Origin, Reference, Table};
use rustc_hash::FxHashMap;

use crate::types::Type;

/// A table's name within its server.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TableName {
    /// The schema, which MySQL calls a database. It may be empty.
    pub schema: String,
    /// The name within the schema.
    pub name: String,
}

/// A table or a view, as declared.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    /// Its name.
    pub name: TableName,
    /// Whether it is a view.
    pub is_view: bool,
    /// Its columns, in order.
    pub columns: Vec<ColumnDefinition>,
    /// The columns of its primary key.
    pub primary_key: Vec<String>,
    /// Its other sets of unique columns.
    pub unique_keys: Vec<Vec<String>>,
    /// Its foreign keys.
    pub foreign_keys: Vec<KeyDefinition>,
}

/// A column, as declared.
#[derive(Clone, Debug, Default)]
pub struct ColumnDefinition {
    /// Its name.
    pub name: String,
    /// Its type, such as `numeric(10,2)` or `text[]`.
    pub declared: String,
    /// Whether it is `NOT NULL`.
    pub required: bool,
    /// The name of its collation, if it has one.
    pub collation: String,
}

/// A foreign key, as declared.
#[derive(Clone, Debug, Default)]
pub struct KeyDefinition {
    /// The referring columns.
    pub columns: Vec<String>,
    /// The table referred to.
    pub table: TableName,
    /// The columns referred to, or none for the primary key.
    pub to: Vec<String>,
}

/// What a server overlooks when it matches a foreign key against a column.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Collation {
    /// The case of letters.
    pub case: bool,
    /// Accents.
    pub accents: bool,
    /// Spaces at the end.
    pub padding: bool,
    /// How a number is written.
    pub notation: bool,
}

impl Definition {
    /// The position of a column. Only where no name is exactly this one does case not count.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        let names = || self.columns.iter().map(|column| &column.name);
        (names().position(|it| it == name))
            .or_else(|| names().position(|it| it.to_lowercase() == name.to_lowercase()))
    }

    fn spelled(&self, names: &[String]) -> Option<Vec<String>> {
        let spelled = |name: &String| Some(self.columns[self.position(name)?].name.clone());
        names.iter().map(spelled).collect()
    }
}

impl Collation {
    pub(crate) fn of(dialect: Dialect, column: &ColumnDefinition) -> Self {
        let (name, of) = (
            column.collation.to_lowercase(),
            Type::of(dialect, &column.declared),
        );
        let is_exact = name.contains("_bin") || name.contains("_cs");
        let (case, accents, padding) = match dialect {
            Dialect::Sqlite => (name == "nocase", false, name == "rtrim"),
            Dialect::Postgres => (column.declared == "citext", false, of.is_padded()),
            Dialect::Mysql => (!is_exact, !is_exact && !name.contains("_as"), true),
            Dialect::SqlServer => (!is_exact, name.contains("_ai"), true),
        };
        Self {
            case,
            accents,
            padding,
            notation: of.is_number(),
        }
    }
}

/// Finds tables by the names that statements and foreign keys give them.
#[derive(Default)]
pub(crate) struct Directory(FxHashMap<String, Vec<(TableName, usize)>>);

impl Directory {
    pub fn add(&mut self, name: &TableName, table: usize) {
        self.remove(name);
        self.0
            .entry(name.name.to_lowercase())
            .or_default()
            .push((name.clone(), table));
    }

    pub fn remove(&mut self, name: &TableName) {
        if let Some(alike) = self.0.get_mut(&name.name.to_lowercase()) {
            alike.retain(|(known, _)| known != name);
        }
    }

    /// Makes every name of one table lead to another.
    pub fn redirect(&mut self, from: usize, to: usize) {
        let entries = self.0.values_mut().flatten();
        entries
            .filter(|(_, table)| *table == from)
            .for_each(|(_, table)| *table = to);
    }

    /// The table with this very name, or else the only one that it can mean.
    pub fn find(&self, name: &TableName) -> Option<usize> {
        self.exactly(name).or_else(|| {
            let fits = |known: &TableName| {
                name.schema.is_empty()
                    || known.schema.is_empty()
                    || known.schema.eq_ignore_ascii_case(&name.schema)
            };
            let mut alike = self
                .0
                .get(&name.name.to_lowercase())?
                .iter()
                .filter(|it| fits(&it.0));
            Some(alike.next().filter(|_| alike.next().is_none())?.1)
        })
    }

    pub fn exactly(&self, name: &TableName) -> Option<usize> {
        let alike = self.0.get(&name.name.to_lowercase())?;
        alike.iter().find(|(known, _)| known == name).map(|it| it.1)
    }
}

/// The name in the catalogue of each table: with its schema's only where that tells two apart.
pub(crate) fn catalogue_names(definitions: &[&Definition]) -> Vec<String> {
    let mut uses = FxHashMap::<&str, usize>::default();
    for definition in definitions {
        *uses.entry(&definition.name.name).or_default() += 1;
    }
    let name = |TableName { schema, name }: &TableName| match uses[name.as_str()] {
        1 => name.clone(),
        _ => format!("{schema}.{name}"),
    };
    definitions.iter().map(|it| name(&it.name)).collect()
}

/// The catalogue's entry for each definition. A foreign key that leads nowhere becomes a warning.
pub(crate) fn tables(
    dialect: Dialect,
    definitions: &[&Definition],
    warnings: &mut Vec<String>,
) -> Vec<Table> {
    let names = catalogue_names(definitions);
    let mut directory = Directory::default();
    for (position, definition) in definitions.iter().enumerate() {
        directory.add(&definition.name, position);
    }
    let mut tables = Vec::new();
    for (definition, name) in definitions.iter().zip(&names) {
        let mut table = without_foreign_keys(dialect, definition, name);
        for key in &definition.foreign_keys {
            let reference = directory.find(&key.table).and_then(|position| {
                let target = definitions[position];
                let to = target.spelled(if key.to.is_empty() {
                    &target.primary_key
                } else {
                    &key.to
                })?;
                let columns = definition
                    .spelled(&key.columns)
                    .filter(|it| it.len() == to.len())?;
                Some(Reference {
                    columns,
                    table: names[position].clone(),
                    to,
                })
            });
            match reference {
                Some(reference) if table.foreign_key(&reference).is_some() => {}
                Some(reference) => table.foreign_keys.push(ForeignKey { reference, origin: Origin::Declared, facts: None }),
                None => warnings.push(format!(
                    "the key ({}) of `{name}` refers to a table or columns that the source lacks (`{}`), so its columns stay properties",
                    key.columns.join(", "),
                    key.table.name
                )),
            }
        }
        table.foreign_keys.sort_by_cached_key(|key| {
            let columns = key
                .reference
                .columns
                .iter()
                .map(|it| definition.position(it));
            (columns.collect::<Vec<_>>(), key.reference.table.clone())
        });
        tables.push(table);
    }
    tables
}

fn without_foreign_keys(dialect: Dialect, definition: &Definition, name: &str) -> Table {
    let primary_key = definition
        .spelled(&definition.primary_key)
        .unwrap_or_default();
    let mut unique_keys: Vec<_> = (definition.unique_keys.iter())
        .filter_map(|key| definition.spelled(key).filter(|key| *key != primary_key))
        .collect();
    unique_keys.sort();
    unique_keys.dedup();
    let column = |column: &ColumnDefinition| Column {
        name: column.name.clone(),
        declared: column.declared.clone(),
        nullable: !column.required && !primary_key.contains(&column.name),
        holds: Type::of(dialect, &column.declared)
            .holds()
            .into_iter()
            .collect(),
    };
    Table {
        name: name.to_owned(),
        is_view: definition.is_view,
        columns: definition.columns.iter().map(column).collect(),
        primary_key,
        unique_keys,
        ..Table::default()
    }
}
