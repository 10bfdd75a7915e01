//! The EER model that a migrated graph satisfies.

use std::collections::BTreeMap;

use kushi_eer::{Attribute, Block, Entity, Model, Name, Participant, Relationship, Specialization};
use kushi_schema::Bounds;
use kushi_text::Span;
use rustc_hash::FxHashSet;

use crate::catalogue::is_subset;
use crate::{Column, Layout, Link, Role, Shape, TableLayout};

impl Layout<'_> {
    /// The text of the model. It demands what the database declares, as far as the rows bear it out.
    pub fn model(&self) -> String {
        let mut model = Model::default();
        let mut ownership = Ownership::new(self);
        for (position, table) in self.tables.iter().enumerate() {
            if table.shape == Shape::Edges {
                model.relationships.extend(self.join(table));
            }
            if !table.shape.has_nodes() {
                continue;
            }
            let mut owner_columns = Vec::new();
            for link in table.links_as(Role::Edge) {
                let weak = may_own(table, link) && ownership.add(position, link.target);
                owner_columns.extend(link.key.reference.columns.iter().filter(|_| weak).cloned());
                model
                    .relationships
                    .push(self.relationship(table, link, weak));
            }
            model.entities.push(Entity {
                block: self.block(table, &owner_columns),
            });
            if !table.children.is_empty() {
                model.specializations.push(self.hierarchy(table));
            }
        }
        kushi_eer::print(&model)
    }

    /// A weak entity's keys are partial: they leave out the columns that name its owners.
    fn block(&self, table: &TableLayout<'_>, owner_columns: &[String]) -> Block {
        let mut attributes = BTreeMap::new();
        for property in &table.properties {
            let column = &table.table.columns[property.column];
            let optional = column.nullable || !property.strays_of.is_empty();
            attributes.insert(
                (property.column, 0),
                attribute(property.name, column, optional),
            );
        }
        for (link, turn) in table.links_as(Role::Fold).zip(1..) {
            let lookup = self.tables[link.target].table;
            let column = &lookup.columns[lookup.lookup_column().unwrap_or(0)];
            let has_nulls = lookup
                .facts
                .as_ref()
                .and_then(|facts| facts.lookup)
                .is_none_or(|facts| !facts.distinct);
            let optional = !is_required(table, link) || column.nullable && has_nulls;
            attributes.insert(
                (link.columns[0], turn),
                attribute(link.name(), column, optional),
            );
        }
        let attributes = attributes.into_values().collect();
        let mut block = Block {
            name: Name::new(table.name),
            attributes,
            ..Block::default()
        };
        let mut seen = FxHashSet::default();
        for key in table.table.keys() {
            let own: Vec<_> = key
                .iter()
                .filter(|it| !owner_columns.contains(it))
                .cloned()
                .collect();
            if let Some(names) = table
                .properties_of(&own)
                .filter(|names| seen.insert(names.clone()))
            {
                add_key(&mut block, &names);
            }
        }
        block
    }

    fn relationship(&self, table: &TableLayout<'_>, link: &Link<'_>, weak: bool) -> Relationship {
        let min = u32::from(is_required(table, link));
        let referrer = participant(table, referrers(table, link), link.key.reversed);
        let one = Bounds { min, max: Some(1) };
        let target = participant(&self.tables[link.target], one, !link.key.reversed);
        Relationship {
            block: Block {
                name: Name::new(link.name()),
                ..Block::default()
            },
            associative: false,
            participants: vec![Participant { weak, ..referrer }, target],
        }
    }

    fn join(&self, table: &TableLayout<'_>) -> Option<Relationship> {
        let [start, end] = &table.links[..] else {
            return None;
        };
        Some(Relationship {
            block: self.block(table, &[]),
            associative: false,
            participants: vec![
                participant(&self.tables[start.target], referrers(table, end), false),
                participant(&self.tables[end.target], referrers(table, start), true),
            ],
        })
    }

    /// SQL cannot declare a specialization total or disjoint, so the model demands neither.
    fn hierarchy(&self, parent: &TableLayout<'_>) -> Specialization {
        let children = parent
            .children
            .iter()
            .map(|&child| Name::new(self.tables[child].name));
        Specialization {
            doc: None,
            span: Span::default(),
            parent: Name::new(parent.name),
            total: false,
            disjoint: false,
            children: children.collect(),
        }
    }
}

/// The owners and the parent of each table, which a model does not allow to form a cycle.
struct Ownership(Vec<Vec<usize>>);

impl Ownership {
    fn new(layout: &Layout<'_>) -> Self {
        let parent =
            |table: &TableLayout<'_>| table.parent().map(|link| link.target).into_iter().collect();
        Self(layout.tables.iter().map(parent).collect())
    }

    /// Gives `weak` an owner, unless it already owns that owner.
    fn add(&mut self, weak: usize, owner: usize) -> bool {
        let (mut waiting, mut seen) = (vec![owner], FxHashSet::default());
        while let Some(table) = waiting.pop() {
            if table == weak {
                return false;
            }
            waiting.extend(self.0[table].iter().filter(|&&next| seen.insert(next)));
        }
        self.0[weak].push(owner);
        true
    }
}

fn may_own(table: &TableLayout<'_>, link: &Link<'_>) -> bool {
    link.key.weak
        && is_required(table, link)
        && !link.is_respelled()
        && is_subset(&link.key.reference.columns, &table.table.primary_key)
}

fn is_required(table: &TableLayout<'_>, link: &Link<'_>) -> bool {
    link.is_total()
        && link
            .columns
            .iter()
            .all(|&column| !table.table.columns[column].nullable)
}

/// How many rows of `table` may refer to one row by `link`.
fn referrers(table: &TableLayout<'_>, link: &Link<'_>) -> Bounds {
    let is_unique = table.table.is_unique(&link.key.reference.columns) && !link.is_respelled();
    Bounds {
        min: 0,
        max: is_unique.then_some(1),
    }
}

fn participant(table: &TableLayout<'_>, cardinality: Bounds, target: bool) -> Participant {
    Participant {
        entity: Name::new(table.name),
        doc: None,
        span: Span::default(),
        cardinality,
        weak: false,
        target,
        role: None,
    }
}

/// A column that holds both lists and other values gets no type, as a model cannot name that one.
fn attribute(name: &str, column: &Column, optional: bool) -> Attribute {
    let lists = column.holds.iter().filter(|holds| holds.list).count();
    let is_list = lists > 0 && lists == column.holds.len();
    let types = column
        .holds
        .iter()
        .filter(|_| lists == 0 || is_list)
        .map(|holds| holds.item);
    Attribute {
        name: Name::new(name),
        optional: optional && !is_list,
        types: types.collect(),
        multivalued: is_list.then_some(Bounds::ANY),
        ..Attribute::default()
    }
}

/// A model's keys are made of attributes that are always there, and are no lists.
fn add_key(block: &mut Block, names: &[&str]) {
    let mut members: Vec<_> = (block.attributes.iter_mut())
        .filter(|attribute| names.contains(&attribute.name.text.as_str()))
        .collect();
    match &mut members[..] {
        [] => {}
        members
            if members
                .iter()
                .any(|it| it.optional || it.multivalued.is_some()) => {}
        [only] => only.key = true,
        _ => block
            .keys
            .push(names.iter().map(|&name| Name::new(name)).collect()),
    }
}
