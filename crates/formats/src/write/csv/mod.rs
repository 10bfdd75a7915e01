//! CSV files for `neo4j-admin database import`: one for each first label and each edge type, and
//! a further one wherever a key changes its type.

mod cells;
mod folder;
mod table;

use std::io;

use kushi_value::ValueRef;
use rustc_hash::{FxHashMap, FxHashSet};

use self::cells::ColumnType;
pub use self::folder::{Folder, Zipped};
use self::table::Table;
use crate::message::quoted;
use crate::{Edge, Node, Property, Scratch, Sink, Written};

/// A sink that fills a folder with CSV files, and with `import.args`, which lists them for
/// `neo4j-admin`. The rows wait in `scratch` until their headers are known.
pub fn csv_sink<'a>(folder: Box<dyn Folder + 'a>, scratch: Box<dyn Scratch>) -> Box<dyn Sink + 'a> {
    Box::new(Csv {
        folder,
        scratch,
        tables: Vec::new(),
        by_name: Default::default(),
        files: FxHashSet::default(),
        types: Vec::new(),
        written: Written::default(),
    })
}

/// The start of the file's name, and of its header.
const KINDS: [(&str, &str); 2] = [
    ("nodes", ":ID,:LABEL"),
    ("relationships", ":START_ID,:END_ID,:TYPE"),
];

struct Csv<'a> {
    folder: Box<dyn Folder + 'a>,
    scratch: Box<dyn Scratch>,
    tables: Vec<(usize, Table)>,
    by_name: [FxHashMap<String, Vec<usize>>; 2],
    files: FxHashSet<String>,
    types: Vec<ColumnType>,
    written: Written,
}

impl Csv<'_> {
    fn add(
        &mut self,
        kind: usize,
        name: &str,
        fixed: &[&str],
        properties: &[Property<'_>],
    ) -> io::Result<()> {
        self.types.clear();
        for &(key, value) in properties {
            let has_nul = |it: ValueRef<'_>| it.as_str().is_some_and(|it| it.contains('\0'));
            let in_list =
                matches!(value, ValueRef::List(items) if items.iter().any(|it| has_nul(it.view())));
            if key.trim_start() != key || key.is_empty() || has_nul(value) || in_list {
                let key = quoted(key);
                return Err(io::Error::other(format!(
                    "CSV cannot hold {key}: its name is empty or starts with a space, or its text has \
                     a NUL character; write JSON Lines instead"
                )));
            }
            if matches!(value, ValueRef::List([]) | ValueRef::Bytes([])) {
                let key = quoted(key);
                (self.written).warn(format!(
                    "neo4j-admin will leave out {key} where it is an empty array"
                ));
            }
            self.types
                .push(ColumnType::of(value).unwrap_or_else(|what| {
                    let key = quoted(key);
                    (self.written).warn(format!(
                        "CSV cannot hold {what}, so {key} is written as JSON text"
                    ));
                    ColumnType::TEXT
                }));
        }
        let mut known = self.by_name[kind].get(name).into_iter().flatten().copied();
        let taker = known.find(|&it| self.tables[it].1.add(fixed, properties, &self.types));
        let taker = taker.unwrap_or_else(|| {
            let mut table = Table::new(self.file_name(kind, name), KINDS[kind].1);
            table.add(fixed, properties, &self.types);
            self.by_name[kind]
                .entry(name.to_owned())
                .or_default()
                .push(self.tables.len());
            self.tables.push((kind, table));
            self.tables.len() - 1
        });
        self.tables[taker].1.settle(&mut *self.scratch)
    }

    /// A name that is safe, and new even to a file system that ignores case.
    fn file_name(&mut self, kind: usize, name: &str) -> String {
        let safe = name
            .chars()
            .take(60)
            .map(|it| if it.is_ascii_alphanumeric() { it } else { '_' });
        let stem = format!("{}-{}", KINDS[kind].0, safe.collect::<String>());
        let stem = stem.trim_end_matches('-');
        let mut names = (1..).map(|number| match number {
            1 => format!("{stem}.csv"),
            _ => format!("{stem}-{number}.csv"),
        });
        names
            .find(|name| self.files.insert(name.to_lowercase()))
            .unwrap_or_default()
    }
}

impl Sink for Csv<'_> {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.written.count_node(node);
        for label in node.labels.iter().filter(|label| label.contains(';')) {
            let label = quoted(label);
            (self.written).warn(format!(
                "CSV parts labels at a semicolon, so {label} becomes several"
            ));
        }
        let first = node.labels.first().copied().unwrap_or_default();
        match node.labels.len() {
            ..2 => self.add(0, first, &[node.id, first], node.properties),
            _ => self.add(
                0,
                first,
                &[node.id, &node.labels.join(";")],
                node.properties,
            ),
        }
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        self.written.count_edge(edge);
        self.add(
            1,
            edge.edge_type,
            &[edge.from, edge.to, edge.edge_type],
            edge.properties,
        )
    }

    fn finish(mut self: Box<Self>) -> io::Result<Written> {
        let keys = self.tables.iter().flat_map(|(_, table)| table.keys());
        for key in keys.filter(|key| key.contains(['(', '{'])).map(quoted) {
            (self.written).warn(format!(
                "neo4j-admin will misread the brackets in the name {key}"
            ));
        }
        if self.tables.is_empty() {
            self.tables
                .push((0, Table::new("nodes.csv".to_owned(), KINDS[0].1)));
        }
        let (mut arguments, mut multiline) = (String::new(), false);
        for (kind, table) in &self.tables {
            self.folder.start(&table.file)?;
            multiline |= table.write(&mut self.folder, &mut *self.scratch)?;
            arguments += &format!("--{}={}\n", KINDS[*kind].0, table.file);
        }
        arguments += &format!("--multiline-fields={multiline}\n");
        self.folder.start("import.args")?;
        self.folder.write_all(arguments.as_bytes())?;
        self.folder.finish()?;
        Ok(self.written)
    }
}
