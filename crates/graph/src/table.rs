//! Elements in groups (nodes by label set, edges by type), each group with its own columns.

use rustc_hash::FxHashMap;

use crate::column::Cells;
use crate::dictionary::{Cell, Dictionary};
use crate::strings::Strings;
use crate::{Column, KeyId};

#[derive(Clone, Debug)]
pub(crate) struct Table<Id> {
    pub places: Vec<Place>,
    pub groups: Vec<Group<Id>>,
    pub source_ids: Strings,
    /// While building, where a group keeps a key's column.
    positions: FxHashMap<(u32, KeyId), usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub group: u32,
    row: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Group<Id> {
    pub members: Vec<Id>,
    /// In the order in which their keys first came.
    columns: Vec<Cells>,
    by_key: Vec<(KeyId, u32)>,
    dense_columns: Vec<u32>,
    /// Row and column of each sparse cell, so that listing a row never visits every rare key.
    sparse_cells: Vec<(u32, u32)>,
}

impl<Id> Default for Table<Id> {
    fn default() -> Self {
        Self {
            places: Vec::new(),
            groups: Vec::new(),
            source_ids: Strings::default(),
            positions: FxHashMap::default(),
        }
    }
}

impl<Id: Copy> Table<Id> {
    /// `group` is an existing group or the next one.
    pub fn push(
        &mut self,
        id: Id,
        source_id: &str,
        group: u32,
        cells: impl Iterator<Item = (KeyId, Cell)>,
    ) {
        if group as usize == self.groups.len() {
            self.groups.push(Group::new());
        }
        let Group {
            members, columns, ..
        } = &mut self.groups[group as usize];
        let row = members.len() as u32;
        members.push(id);
        self.places.push(Place { group, row });
        match source_id {
            "" => self.source_ids.push(&(self.places.len() - 1).to_string()),
            given => self.source_ids.push(given),
        };
        for (key, cell) in cells {
            let position = *self.positions.entry((group, key)).or_insert_with(|| {
                columns.push(Cells::new(key));
                columns.len() - 1
            });
            columns[position].set(row, cell);
        }
    }

    pub fn finish(&mut self) {
        self.positions = FxHashMap::default();
        self.places.shrink_to_fit();
        self.source_ids.shrink_to_fit();
        self.groups.iter_mut().for_each(Group::finish);
    }

    #[inline]
    pub fn cell(&self, element: usize, key: KeyId) -> Option<Cell> {
        let Place { group, row } = self.places[element];
        self.groups[group as usize].cells(key)?.get(row)
    }

    pub fn cells(&self, element: usize) -> impl Iterator<Item = (KeyId, Cell)> {
        let Place { group, row } = self.places[element];
        let group = &self.groups[group as usize];
        let first = group
            .sparse_cells
            .partition_point(|&(other, _)| other < row);
        let sparse = group.sparse_cells[first..].iter();
        let sparse = sparse.map_while(move |(other, column)| (*other == row).then_some(column));
        group
            .dense_columns
            .iter()
            .chain(sparse)
            .filter_map(move |&column| {
                let cells = &group.columns[column as usize];
                Some((cells.key, cells.get(row)?))
            })
    }
}

impl<Id> Group<Id> {
    pub fn columns<'g>(
        &'g self,
        dictionary: &'g Dictionary,
    ) -> impl Iterator<Item = Column<'g, Id>> {
        let members = &self.members;
        (self.columns.iter()).map(move |cells| Column {
            cells,
            members,
            dictionary,
        })
    }

    pub fn column<'g>(&'g self, key: KeyId, dictionary: &'g Dictionary) -> Option<Column<'g, Id>> {
        let (cells, members) = (self.cells(key)?, &self.members);
        Some(Column {
            cells,
            members,
            dictionary,
        })
    }

    fn new() -> Self {
        Self {
            members: Vec::new(),
            columns: Vec::new(),
            by_key: Vec::new(),
            dense_columns: Vec::new(),
            sparse_cells: Vec::new(),
        }
    }

    #[inline]
    fn cells(&self, key: KeyId) -> Option<&Cells> {
        let found = self
            .by_key
            .binary_search_by_key(&key, |&(key, _)| key)
            .ok()?;
        Some(&self.columns[self.by_key[found].1 as usize])
    }

    fn finish(&mut self) {
        for (cells, column) in self.columns.iter_mut().zip(0..) {
            cells.finish(self.members.len());
            self.by_key.push((cells.key, column));
            match cells.sparse_rows() {
                [] => self.dense_columns.push(column),
                rows => self
                    .sparse_cells
                    .extend(rows.iter().map(|&row| (row, column))),
            }
        }
        self.by_key.sort_unstable();
        self.sparse_cells.sort_unstable();
        self.sparse_cells.shrink_to_fit();
        self.members.shrink_to_fit();
        self.columns.shrink_to_fit();
    }
}
