//! Follows a plan: all the nodes, and then all the edges.

use std::fmt::Write as _;

use kushi_formats::{Edge, GraphSink, Node, Property, Sink};
use kushi_graph::Graph;
use kushi_plan::{Layout, Link, Plan, Reconciliation, Role, Shape, TableLayout};
use kushi_sql::Row;
use kushi_value::Value;

use crate::account::Folded;
use crate::index::{Index, Key};
use crate::keys::Referent;
use crate::progress::Meter;
use crate::{MigrateError, Phase, Result, Sent, Survey, Watch};

/// A lookup with more rows than this is left where it is, and asked for one row at a time.
const LARGEST_KEPT_LOOKUP: u64 = 10_000;

impl Survey {
    /// Sends the graph that a plan gives to a sink, which the caller then finishes.
    pub fn write(&mut self, plan: &Plan, sink: &mut dyn Sink, watch: Watch<'_>) -> Result<Sent> {
        self.follow(plan, watch)?;
        let layout = Layout::new(&self.catalogue, plan)?;
        let writer = Writer::new(self, &layout)?;
        let mut folded = Folded::new(&layout);
        let passes = [Phase::Nodes, Phase::Edges].map(|phase| {
            let is_read = |table: &TableLayout<'_>| match phase {
                Phase::Nodes => table.shape == Shape::Nodes,
                _ => table.shape == Shape::Edges || table.links_as(Role::Edge).next().is_some(),
            };
            (
                phase,
                (0..layout.tables.len())
                    .filter(|&it| is_read(&layout.tables[it]))
                    .collect::<Vec<_>>(),
            )
        });
        for (phase, tables) in passes {
            let total = tables
                .iter()
                .map(|&table| layout.tables[table].rows())
                .sum();
            let mut meter = Meter::new(watch, phase, Some(total));
            for table in tables {
                match (phase, layout.tables[table].shape) {
                    (Phase::Nodes, _) => writer.nodes(table, sink, &mut folded, &mut meter)?,
                    (_, Shape::Edges) => writer.joins(table, sink, &mut folded, &mut meter)?,
                    _ => writer.references(table, sink, &mut meter)?,
                }
            }
        }
        Ok(Sent::new(&layout, &folded))
    }

    /// The graph that a plan gives, in memory.
    pub fn to_graph(&mut self, plan: &Plan, watch: Watch<'_>) -> Result<(Graph, Reconciliation)> {
        let mut sink = GraphSink::default();
        let reconciliation = self
            .write(plan, &mut sink, watch)?
            .reconcile(sink.written());
        Ok((sink.into_graph(), reconciliation))
    }
}

struct Writer<'a> {
    survey: &'a Survey,
    layout: &'a Layout<'a>,
    tables: Vec<Prepared<'a>>,
}

struct Prepared<'a> {
    /// One for each link.
    referents: Vec<&'a Referent>,
    /// The id of the first node. The nodes of a table are numbered as its rows are.
    first_node: u64,
    /// For a specialization, the node of each row and the row of each node.
    ties: Option<[Index; 2]>,
    /// The values of a small lookup.
    values: Vec<Option<Value>>,
}

type Properties<'a> = Vec<(&'a str, Value)>;

impl<'a> Writer<'a> {
    fn new(survey: &'a Survey, layout: &'a Layout<'a>) -> Result<Self> {
        let mut included = layout
            .tables
            .iter()
            .filter(|table| table.shape != Shape::Omitted);
        if let Some(unread) = included.find(|table| table.table.facts.is_none()) {
            return Err(MigrateError::Unread(unread.table.name.clone()));
        }
        let (database, mut writer, mut nodes) = (
            &survey.database,
            Self {
                survey,
                layout,
                tables: Vec::new(),
            },
            0,
        );
        for (position, table) in layout.tables.iter().enumerate() {
            let referents = table
                .links
                .iter()
                .map(|link| &survey.referents[&(link.target, link.to.clone())])
                .collect();
            let mut values = Vec::new();
            match (table.shape, table.table.lookup_column()) {
                (Shape::Lookup, Some(column)) if table.rows() <= LARGEST_KEPT_LOOKUP => {
                    database.scan(position, &[column], |_, row| -> Result {
                        values.push(row[column].take());
                        Ok(())
                    })?;
                }
                (Shape::Lookup | Shape::Specialization, _) => database.number(position)?,
                _ => {}
            }
            writer.tables.push(Prepared {
                referents,
                first_node: nodes,
                ties: None,
                values,
            });
            nodes += if table.shape == Shape::Nodes {
                table.rows()
            } else {
                0
            };
        }
        for root in
            (0..layout.tables.len()).filter(|&table| layout.tables[table].shape == Shape::Nodes)
        {
            for &child in &layout.family(root)[1..] {
                writer.tables[child].ties = Some(writer.ties(child)?);
            }
        }
        Ok(writer)
    }

    fn ties(&self, child: usize) -> Result<[Index; 2]> {
        let [mut nodes, mut rows] = [(); 2].map(|()| Index::new(&self.survey.allowance));
        for (turn, link) in self.links(child, Role::Parent) {
            self.survey
                .database
                .scan(child, &link.columns, |position, row| -> Result {
                    if let Some(node) = self.end(child, turn, row)? {
                        nodes.add(Key::position(position), node)?;
                        rows.add(Key::position(node), position)?;
                    }
                    Ok(())
                })?;
        }
        Ok([nodes, rows])
    }

    fn nodes(
        &self,
        root: usize,
        sink: &mut dyn Sink,
        folded: &mut Folded,
        meter: &mut Meter<'_>,
    ) -> Result {
        let (table, family, database) = (
            &self.layout.tables[root],
            self.layout.family(root),
            &self.survey.database,
        );
        let (mut labels, mut properties, mut id) = (vec![table.name], Vec::new(), String::new());
        database.scan(root, &wanted(table, Role::Fold), |position, row| {
            let node = self.tables[root].first_node + position;
            self.gather(root, row, &mut properties, folded)?;
            for &child in &family[1..] {
                if let Some([_, rows]) = &self.tables[child].ties
                    && let Some(position) = rows.get(Key::position(node))?
                {
                    labels.push(self.layout.tables[child].name);
                    self.gather(
                        child,
                        &mut database.row(child, position)?,
                        &mut properties,
                        folded,
                    )?;
                }
            }
            sink.node(Node {
                id: spell(node, &mut id),
                labels: &labels,
                properties: &views(&properties),
            })?;
            labels.truncate(1);
            properties.clear();
            meter.tick(&table.table.name)
        })
    }

    /// The edges that the rows of a table become.
    fn joins(
        &self,
        position: usize,
        sink: &mut dyn Sink,
        folded: &mut Folded,
        meter: &mut Meter<'_>,
    ) -> Result {
        let table = &self.layout.tables[position];
        let (mut properties, mut ids) = (Vec::new(), [String::new(), String::new()]);
        self.survey
            .database
            .scan(position, &wanted(table, Role::End), |_, row| {
                if let (Some(from), Some(to)) =
                    (self.end(position, 0, row)?, self.end(position, 1, row)?)
                {
                    self.gather(position, row, &mut properties, folded)?;
                    send_edge(sink, table.name, [from, to], &views(&properties), &mut ids)?;
                    properties.clear();
                }
                meter.tick(&table.table.name)
            })
    }

    /// The edges that the foreign keys of a table become.
    fn references(&self, position: usize, sink: &mut dyn Sink, meter: &mut Meter<'_>) -> Result {
        let (table, mut ids) = (
            &self.layout.tables[position],
            [String::new(), String::new()],
        );
        let columns: Vec<_> = table
            .links_as(Role::Edge)
            .flat_map(|link| link.columns.clone())
            .collect();
        self.survey.database.scan(position, &columns, |own, row| {
            let own = self.node(position, own)?;
            for (turn, link) in self.links(position, Role::Edge) {
                if let (Some(own), Some(other)) = (own, self.end(position, turn, row)?) {
                    let ends = if link.key.reversed {
                        [other, own]
                    } else {
                        [own, other]
                    };
                    send_edge(sink, link.name(), ends, &[], &mut ids)?;
                }
            }
            meter.tick(&table.table.name)
        })
    }

    /// Moves the properties of a row to `properties`.
    fn gather(
        &self,
        position: usize,
        row: &mut Row,
        properties: &mut Properties<'a>,
        folded: &mut Folded,
    ) -> Result {
        let table = &self.layout.tables[position];
        let mut folds = Vec::new();
        for (turn, link) in self.links(position, Role::Fold) {
            if let Some(found) = self.lead(position, turn, row)? {
                let value = self.lookup_value(link.target, found)?;
                folded.add(position, turn, link.target, found, value.is_some());
                folds.extend(value.map(|value| (link.name(), value)));
            }
        }
        let mut found = Vec::new();
        for property in table
            .properties
            .iter()
            .filter(|it| !it.strays_of.is_empty())
        {
            let mut leads = property
                .strays_of
                .iter()
                .map(|&turn| self.lead(position, turn, row));
            if leads.try_fold(true, |all, lead| lead.map(|it| all && it.is_some()))? {
                found.push(property.column);
            }
        }
        let kept = table
            .properties
            .iter()
            .filter(|it| !found.contains(&it.column));
        properties.extend(kept.filter_map(|it| Some((it.name, row[it.column].take()?))));
        properties.append(&mut folds);
        Ok(())
    }

    fn lookup_value(&self, lookup: usize, row: u64) -> Result<Option<Value>> {
        match self.tables[lookup].values.get(row as usize) {
            Some(value) => Ok(value.clone()),
            None => {
                let column = self.layout.tables[lookup]
                    .table
                    .lookup_column()
                    .unwrap_or(0);
                Ok(self.survey.database.row(lookup, row)?.swap_remove(column))
            }
        }
    }

    fn links(&self, table: usize, role: Role) -> impl Iterator<Item = (usize, &'a Link<'a>)> {
        self.layout.tables[table]
            .links
            .iter()
            .enumerate()
            .filter(move |(_, link)| link.role == role)
    }

    /// The row that a link of a row leads to.
    fn lead(&self, table: usize, turn: usize, row: &Row) -> Result<Option<u64>> {
        let columns = &self.layout.tables[table].links[turn].columns;
        Ok(self.tables[table].referents[turn]
            .find(&self.survey.database, row, columns)?
            .row())
    }

    /// The node that a link of a row leads to.
    fn end(&self, table: usize, turn: usize, row: &Row) -> Result<Option<u64>> {
        let target = self.layout.tables[table].links[turn].target;
        self.lead(table, turn, row)?
            .map_or(Ok(None), |found| self.node(target, found))
    }

    fn node(&self, table: usize, row: u64) -> Result<Option<u64>> {
        match &self.tables[table].ties {
            Some([nodes, _]) => nodes.get(Key::position(row)),
            None => Ok(Some(self.tables[table].first_node + row)),
        }
    }
}

/// The columns that the properties of a table, and its links of one role, depend on.
fn wanted(table: &TableLayout<'_>, role: Role) -> Vec<usize> {
    let strays = table
        .properties
        .iter()
        .flat_map(|it| &it.strays_of)
        .map(|&turn| &table.links[turn]);
    let linked = table
        .links_as(role)
        .chain(strays)
        .flat_map(|link| link.columns.iter().copied());
    let mut columns: Vec<_> = table
        .properties
        .iter()
        .map(|it| it.column)
        .chain(linked)
        .collect();
    columns.sort_unstable();
    columns.dedup();
    columns
}

fn send_edge(
    sink: &mut dyn Sink,
    edge_type: &str,
    ends: [u64; 2],
    properties: &[Property<'_>],
    [from, to]: &mut [String; 2],
) -> Result {
    Ok(sink.edge(Edge {
        edge_type,
        from: spell(ends[0], from),
        to: spell(ends[1], to),
        properties,
    })?)
}

fn views<'a>(properties: &'a Properties<'_>) -> Vec<Property<'a>> {
    properties
        .iter()
        .map(|(name, value)| (*name, value.view()))
        .collect()
}

fn spell(node: u64, id: &mut String) -> &str {
    id.clear();
    let _ = write!(id, "{node}");
    id
}
