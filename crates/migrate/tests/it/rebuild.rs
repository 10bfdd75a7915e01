//! On random schemas, the rows can be rebuilt from the graph, but for the keys of folded lookups.

use std::collections::BTreeSet;

use fastrand::Rng;
use kushi_graph::{Graph, NodeId};
use kushi_migrate::Survey;
use kushi_plan::{Dialect, Edit, Layout, Link, Plan, Role, Shape};
use kushi_sql::Database;
use kushi_value::{Value, ValueRef};

use crate::{follow, go_on};

type Row = Vec<Option<Value>>;

/// Its columns are `c0`, `c1` and so on, and the first `key` of them are its primary key.
#[derive(Default)]
struct Table {
    key: usize,
    types: Vec<&'static str>,
    references: Vec<(Vec<usize>, usize)>,
    rows: Vec<Row>,
}

#[test]
fn the_rows_can_be_rebuilt_from_the_graph() {
    let mut met = BTreeSet::new();
    for seed in 0..500 {
        let mut random = Rng::with_seed(seed);
        let tables = tables(&mut random);
        let script = script(&tables);
        let dialect = [
            Dialect::Sqlite,
            Dialect::Postgres,
            Dialect::Mysql,
            Dialect::SqlServer,
        ][random.usize(..4)];
        println!("seed {seed}, {dialect}:\n{script}");
        let database = Database::from_bytes(script.as_bytes(), Some(dialect)).unwrap();
        let mut survey =
            Survey::within([0, 3, 1000][random.usize(..3)], database, None, &mut go_on).unwrap();
        let plan = plan(&survey, &mut random);
        let graph = follow(&mut survey, &plan);
        let layout = Layout::new(survey.catalogue(), &plan).unwrap();
        for (position, table) in layout
            .tables
            .iter()
            .enumerate()
            .filter(|(_, it)| it.rows() > 0)
        {
            let sorted = |rows: Vec<Row>| {
                let mut rows: Vec<_> = rows.iter().map(|row| format!("{row:?}")).collect();
                rows.sort();
                rows
            };
            let rebuilt = Rebuilder {
                graph: &graph,
                layout: &layout,
            }
            .rows(position);
            assert_eq!(
                sorted(rebuilt),
                sorted(without_folded_keys(&tables, &layout, position)),
                "t{position}"
            );
            met.insert(format!("{:?}", table.shape));
            for (link, facts) in table.links.iter().map(|link| (link, link.facts.unwrap())) {
                let cases = [
                    ("composite", link.columns.len() > 1),
                    ("cycle", link.target == position),
                    ("dangling", facts.dangling > 0),
                    ("partial", facts.partial > 0),
                ];
                met.extend(cases.iter().filter(|it| it.1).map(|it| it.0.to_owned()));
            }
        }
    }
    assert_eq!(
        Vec::from_iter(met),
        [
            "Edges",
            "Lookup",
            "Nodes",
            "Specialization",
            "composite",
            "cycle",
            "dangling",
            "partial"
        ]
    );
}

fn tables(random: &mut Rng) -> Vec<Table> {
    let mut tables: Vec<Table> = (0..random.usize(1..7)).map(|_| Table::default()).collect();
    for table in &mut tables {
        table.key = [0, 1, 1, 1, 2][random.usize(..5)];
        table.types = vec!["int"; table.key];
        table.rows = (0..random.usize(..6))
            .map(|_| {
                (0..table.key)
                    .map(|_| Some(random.i64(-1..3).into()))
                    .collect()
            })
            .collect();
        let mut seen = BTreeSet::new();
        table
            .rows
            .retain(|row| row.is_empty() || seen.insert(format!("{row:?}")));
    }
    let keys: Vec<_> = tables.iter().map(|it| (it.key, it.rows.clone())).collect();
    for table in &mut tables {
        for _ in 0..random.usize(..4) {
            let target = random.usize(..keys.len());
            let ((width, known), had) = (&keys[target], table.types.len());
            // Some keys share columns with the primary key, or with each other.
            let first = if had >= *width && random.u8(..3) == 0 {
                random.usize(..=had - width)
            } else {
                had
            };
            let reference = ((first..first + width).collect(), target);
            if *width == 0 || table.references.contains(&reference) {
                continue;
            }
            table.references.push(reference);
            table.types.resize(had.max(first + width), "int");
            let is_sloppy = random.u8(..3) == 0;
            for row in table.rows.iter_mut().filter(|_| first == had) {
                match random.choice(known).filter(|_| !is_sloppy) {
                    Some(key) => row.extend(key.clone()),
                    None => row.extend(
                        (0..*width).map(|_| random.bool().then(|| random.i64(0..5).into())),
                    ),
                }
            }
        }
        for _ in 0..random.usize(usize::from(table.types.is_empty())..3) {
            table.types.push("varchar(9)");
            for row in &mut table.rows {
                row.push(
                    random
                        .choice([
                            None,
                            Some(""),
                            Some("a'b"),
                            Some("é"),
                            Some("7"),
                            Some("x;y"),
                        ])
                        .unwrap()
                        .map(Value::from),
                );
            }
        }
    }
    tables
}

fn script(tables: &[Table]) -> String {
    let list = |columns: &mut dyn Iterator<Item = usize>| {
        columns
            .map(|it| format!("c{it}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut script = String::new();
    for (position, table) in tables.iter().enumerate() {
        let mut parts: Vec<_> = table
            .types
            .iter()
            .enumerate()
            .map(|(column, of)| format!("c{column} {of}"))
            .collect();
        parts.extend(
            (table.key > 0).then(|| format!("PRIMARY KEY ({})", list(&mut (0..table.key)))),
        );
        for (columns, target) in &table.references {
            parts.push(format!(
                "FOREIGN KEY ({}) REFERENCES t{target}",
                list(&mut columns.iter().copied())
            ));
        }
        script += &format!("CREATE TABLE t{position} ({});\n", parts.join(", "));
        for row in &table.rows {
            let literal = |value: &Option<Value>| match value {
                Some(Value::String(text)) => format!("'{}'", text.replace('\'', "''")),
                value => value.as_ref().map_or("NULL".into(), Value::to_string),
            };
            script += &format!(
                "INSERT INTO t{position} VALUES ({});\n",
                row.iter().map(literal).collect::<Vec<_>>().join(", ")
            );
        }
    }
    script
}

/// The default plan, after some of the edits that lose nothing.
fn plan(survey: &Survey, random: &mut Rng) -> Plan {
    let catalogue = survey.catalogue();
    let mut plan = Plan::propose(catalogue);
    for table in plan.tables.clone() {
        let mut edits = vec![
            Edit::Reverse,
            Edit::Shape(Shape::Specialization),
            Edit::Shape(Shape::Edges),
        ];
        edits.extend(
            table
                .keys
                .iter()
                .map(|key| Edit::ReverseKey(key.reference.clone())),
        );
        for edit in edits.into_iter().filter(|_| random.bool()) {
            plan = plan.edited(catalogue, &table.table, edit).unwrap_or(plan);
        }
    }
    plan
}

/// A lookup is its values, and a row has each folded value after its columns, in place of the key.
fn without_folded_keys(tables: &[Table], layout: &Layout<'_>, position: usize) -> Vec<Row> {
    let table = &layout.tables[position];
    let fold = |row: &Row| {
        if table.shape == Shape::Lookup {
            return vec![row[row.len() - 1].clone()];
        }
        let found = |link: &Link<'_>| {
            tables[link.target]
                .rows
                .iter()
                .find(|it| it[0] == row[link.columns[0]])?
                .last()?
                .clone()
        };
        with_folds(
            row.clone(),
            table.links_as(Role::Fold).map(|link| (link, found(link))),
        )
    };
    tables[position].rows.iter().map(fold).collect()
}

fn with_folds<'a>(mut row: Row, folds: impl Iterator<Item = (&'a Link<'a>, Option<Value>)>) -> Row {
    for (link, value) in folds {
        row[link.columns[0]].take_if(|_| value.is_some());
        row.push(value);
    }
    row
}

/// Knows the plan and the graph, and not the rows.
struct Rebuilder<'a> {
    graph: &'a Graph,
    layout: &'a Layout<'a>,
}

impl Rebuilder<'_> {
    fn rows(&self, position: usize) -> Vec<Row> {
        let (graph, table) = (self.graph, &self.layout.tables[position]);
        let columns = 0..table.table.columns.len();
        match table.shape {
            Shape::Lookup => {
                let links = self
                    .layout
                    .tables
                    .iter()
                    .flat_map(|host| host.links.iter().map(move |link| (host, link)));
                let holders =
                    links
                        .filter(|it| it.1.target == position)
                        .flat_map(|(host, link)| {
                            self.nodes(host.name).iter().map(move |&it| (it, link))
                        });
                let values: std::collections::HashSet<_> = holders
                    .filter_map(|(node, link)| self.property(node, link.name()))
                    .collect();
                values.into_iter().map(|value| vec![Some(value)]).collect()
            }
            Shape::Edges => {
                let cell = |edge, column| {
                    let property = table.properties.iter().find(|it| it.column == column);
                    let own = property
                        .and_then(|it| graph.edge_value(edge, graph.find_key(it.name)?))
                        .map(ValueRef::to_value);
                    own.or_else(|| {
                        table
                            .links
                            .iter()
                            .zip(<[NodeId; 2]>::from(graph.ends(edge)))
                            .find_map(|(link, end)| self.across(link, end, column))
                    })
                };
                let edges = graph.edges_of_type(graph.find_type(table.name).unwrap());
                edges
                    .iter()
                    .map(|&edge| columns.clone().map(|column| cell(edge, column)).collect())
                    .collect()
            }
            _ => {
                let row = |&node| {
                    let folds = table
                        .links_as(Role::Fold)
                        .map(|link| (link, self.property(node, link.name())));
                    with_folds(
                        columns
                            .clone()
                            .map(|column| self.cell(position, node, column))
                            .collect(),
                        folds,
                    )
                };
                self.nodes(table.name).iter().map(row).collect()
            }
        }
    }

    fn cell(&self, table: usize, node: NodeId, column: usize) -> Option<Value> {
        let table = &self.layout.tables[table];
        let own = table
            .properties
            .iter()
            .find(|it| it.column == column)
            .and_then(|it| self.property(node, it.name));
        let inherited = || self.across(table.parent()?, node, column);
        own.or_else(inherited).or_else(|| {
            table.links_as(Role::Edge).find_map(|link| {
                let ends = self
                    .graph
                    .edges_of_type(self.graph.find_type(link.name())?)
                    .iter()
                    .map(|&it| self.graph.ends(it));
                let mut ends = ends.map(|(from, to)| {
                    if link.key.reversed {
                        (to, from)
                    } else {
                        (from, to)
                    }
                });
                self.across(link, ends.find(|it| it.0 == node)?.1, column)
            })
        })
    }

    /// The value of a key's column, read off the node that the key leads to.
    fn across(&self, link: &Link<'_>, end: NodeId, column: usize) -> Option<Value> {
        self.cell(
            link.target,
            end,
            link.to[link.columns.iter().position(|&it| it == column)?],
        )
    }

    fn nodes(&self, label: &str) -> &[NodeId] {
        self.graph
            .find_label(label)
            .map_or(&[], |it| self.graph.nodes_with_label(it))
    }

    fn property(&self, node: NodeId, name: &str) -> Option<Value> {
        self.graph
            .node_value(node, self.graph.find_key(name)?)
            .map(ValueRef::to_value)
    }
}
