//! A plan that has been checked against its catalogue, with every name looked up.

mod distinct;
mod fit;
mod shapes;

use crate::catalogue::is_subset;
use crate::{Catalogue, KeyFacts, KeyPlan, Plan, PlanError, Shape, Table, TablePlan};

/// Where each value of a database goes. Tables and columns are named by their positions.
#[derive(Clone, Debug)]
pub struct Layout<'a> {
    /// The source.
    pub catalogue: &'a Catalogue,
    /// One for each table of the catalogue, in its order.
    pub tables: Vec<TableLayout<'a>>,
}

/// Where the values of one table go.
#[derive(Clone, Debug)]
pub struct TableLayout<'a> {
    /// The table.
    pub table: &'a Table,
    /// What its rows become.
    pub shape: Shape,
    /// Its label, or its edge type.
    pub name: &'a str,
    /// The foreign keys that are followed. A table of edges has two: their start, then their end.
    pub links: Vec<Link<'a>>,
    /// The columns that become properties.
    pub properties: Vec<Property<'a>>,
    /// The tables that specialise it.
    pub children: Vec<usize>,
    pub(crate) plan: Option<&'a TablePlan>,
    /// The table of each link that leads here.
    pub(crate) referrers: Vec<usize>,
}

/// A foreign key that is followed.
#[derive(Clone, Debug)]
pub struct Link<'a> {
    /// Its entry in the plan.
    pub key: &'a KeyPlan,
    /// What it becomes.
    pub role: Role,
    /// The referring columns.
    pub columns: Vec<usize>,
    /// The table referred to.
    pub target: usize,
    /// The columns referred to.
    pub to: Vec<usize>,
    /// How the rows bear it out, if they were surveyed.
    pub facts: Option<&'a KeyFacts>,
}

/// What a foreign key becomes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An edge for each row.
    Edge,
    /// One end of the edges that its table becomes.
    End,
    /// A property that holds the lookup's value.
    Fold,
    /// The tie of a specialization to its parent.
    Parent,
}

/// A column that becomes a property.
#[derive(Clone, Debug)]
pub struct Property<'a> {
    /// The column.
    pub column: usize,
    /// The property.
    pub name: &'a str,
    /// Unless this is empty, a row has the property only if one of these links leads to no row.
    pub strays_of: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// The layout of a plan, or the reason why it cannot be followed.
    pub fn new(catalogue: &'a Catalogue, plan: &'a Plan) -> Result<Self, PlanError> {
        let layout = Self::unnamed(catalogue, plan)?;
        distinct::check(&layout)?;
        Ok(layout)
    }

    /// A table and all that specialise it, each after its parent.
    pub fn family(&self, table: usize) -> Vec<usize> {
        let (mut family, mut next) = (vec![table], 0);
        while let Some(&member) = family.get(next) {
            family.extend(&self.tables[member].children);
            next += 1;
        }
        family
    }

    /// The table whose rows are the nodes that the rows of this one are, or are part of.
    pub fn root(&self, mut table: usize) -> usize {
        while let Some(parent) = self.tables[table].parent() {
            table = parent.target;
        }
        table
    }

    /// The layout, whose names may still clash.
    pub(crate) fn unnamed(catalogue: &'a Catalogue, plan: &'a Plan) -> Result<Self, PlanError> {
        let entries = fit::entries(catalogue, plan)?;
        let table = |position| TableLayout::new(catalogue, &entries, position);
        let tables = (0..entries.len()).map(table).collect();
        let mut layout = Self { catalogue, tables };
        let mut referred: Vec<Vec<usize>> = vec![Vec::new(); entries.len()];
        for position in 0..entries.len() {
            for link in layout.tables[position].links.clone() {
                let target = &mut layout.tables[link.target];
                target.referrers.push(position);
                target
                    .children
                    .extend((link.role == Role::Parent).then_some(position));
                referred[link.target].extend(link.to);
            }
        }
        shapes::check(&layout)?;
        for (table, referred) in layout.tables.iter_mut().zip(referred) {
            table.properties = table.kept_columns(&referred);
        }
        Ok(layout)
    }
}

impl<'a> TableLayout<'a> {
    /// The link of a specialization to its parent.
    pub fn parent(&self) -> Option<&Link<'a>> {
        self.links_as(Role::Parent).next()
    }

    /// The links that have this role.
    pub fn links_as(&self, role: Role) -> impl Iterator<Item = &Link<'a>> {
        self.links.iter().filter(move |link| link.role == role)
    }

    /// The number of rows, or 0 if they were not read.
    pub fn rows(&self) -> u64 {
        self.table.facts.as_ref().map_or(0, |facts| facts.rows)
    }

    /// The properties of these columns, if every row keeps them all.
    pub fn properties_of(&self, columns: &[String]) -> Option<Vec<&'a str>> {
        let property = |column: &String| {
            let position = self.table.position(column)?;
            let property = self.properties.iter().find(|it| it.column == position)?;
            property.strays_of.is_empty().then_some(property.name)
        };
        columns.iter().map(property).collect()
    }

    fn new(catalogue: &'a Catalogue, entries: &[Option<&'a TablePlan>], position: usize) -> Self {
        let shape_of = |table: usize| entries[table].map_or(Shape::Omitted, |plan| plan.shape);
        let (table, plan, shape) = (
            &catalogue.tables[position],
            entries[position],
            shape_of(position),
        );
        let keys = plan.iter().flat_map(|plan| &plan.keys);
        let followed = keys.filter(|key| !key.omitted && shape != Shape::Omitted);
        let mut links: Vec<Link<'a>> = followed
            .filter_map(|key| Link::new(catalogue, table, key))
            .filter(|link| shape_of(link.target) != Shape::Omitted)
            .filter(|link| !link.facts.is_some_and(|facts| facts.ambiguous))
            .collect();
        let mut seeks_parent = shape == Shape::Specialization;
        for link in &mut links {
            if shape == Shape::Edges {
                link.role = Role::End;
            } else if shape_of(link.target) == Shape::Lookup {
                link.role = Role::Fold;
            } else if seeks_parent && link.is_primary_key_of(table) {
                (link.role, seeks_parent) = (Role::Parent, false);
            }
        }
        if shape == Shape::Edges && plan.is_some_and(|plan| plan.reversed) {
            links.reverse();
        }
        Self {
            table,
            shape,
            name: plan.map_or(&table.name, |plan| &plan.name),
            links,
            properties: Vec::new(),
            children: Vec::new(),
            plan,
            referrers: Vec::new(),
        }
    }

    /// A key's value can be read off the row referred to, which therefore always keeps its own.
    fn kept_columns(&self, referred: &[usize]) -> Vec<Property<'a>> {
        let Some(plan) = self
            .plan
            .filter(|_| !matches!(self.shape, Shape::Lookup | Shape::Omitted))
        else {
            return Vec::new();
        };
        let included = plan.columns.iter().filter(|entry| !entry.omitted);
        let property = |entry: &'a crate::ColumnPlan| {
            let column = self.table.position(&entry.column)?;
            let links = || (self.links.iter()).filter(|link| link.columns.contains(&column));
            let is_inherited = links().any(|link| link.role == Role::Parent);
            let is_respelled = links().any(|link| link.role != Role::Fold && link.is_respelled());
            let always = links().next().is_none()
                || is_respelled
                || referred.contains(&column) && !is_inherited;
            let strays = (self.links.iter().enumerate())
                .filter(|(_, link)| !always && link.columns.contains(&column))
                .filter(|(_, link)| link.facts.is_none_or(KeyFacts::has_strays));
            let strays_of: Vec<usize> = strays.map(|(position, _)| position).collect();
            let name = entry.property.as_str();
            (always || !strays_of.is_empty()).then_some(Property {
                column,
                name,
                strays_of,
            })
        };
        included.filter_map(property).collect()
    }
}

impl<'a> Link<'a> {
    /// The property of a fold, or else the edge type.
    pub fn name(&self) -> &'a str {
        match (self.role, &self.key.property) {
            (Role::Fold, Some(property)) => property,
            (Role::Fold, None) => &self.key.reference.table,
            _ => &self.key.edge,
        }
    }

    /// Whether every row is known to refer to a row.
    pub fn is_total(&self) -> bool {
        self.facts.is_some_and(KeyFacts::is_total)
    }

    /// Whether two different keys may lead to one row.
    pub(crate) fn is_respelled(&self) -> bool {
        self.facts.is_some_and(|facts| facts.respelled)
    }

    pub(crate) fn is_primary_key_of(&self, table: &Table) -> bool {
        let columns = &self.key.reference.columns;
        is_subset(columns, &table.primary_key) && is_subset(&table.primary_key, columns)
    }

    fn new(catalogue: &'a Catalogue, table: &'a Table, key: &'a KeyPlan) -> Option<Self> {
        let positions = |table: &Table, names: &[String]| -> Option<Vec<usize>> {
            names.iter().map(|name| table.position(name)).collect()
        };
        let target = catalogue.position(&key.reference.table)?;
        Some(Self {
            key,
            role: Role::Edge,
            columns: positions(table, &key.reference.columns)?,
            target,
            to: positions(&catalogue.tables[target], &key.reference.to)?,
            facts: (table.foreign_key(&key.reference)).and_then(|key| key.facts.as_ref()),
        })
    }
}
