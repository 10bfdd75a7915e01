//! The values of one key in one label set or edge type.

use kushi_value::ValueRef;

use crate::dictionary::{Cell, Dictionary, Kind};
use crate::{KeyId, ValueCode};

/// The values of one key among the nodes of one label set, or the edges of one type.
#[derive(Clone, Copy, Debug)]
pub struct Column<'g, Id> {
    pub(crate) cells: &'g Cells,
    pub(crate) members: &'g [Id],
    pub(crate) dictionary: &'g Dictionary,
}

impl<'g, Id: Copy> Column<'g, Id> {
    /// The property's key.
    pub fn key(&self) -> KeyId {
        self.cells.key
    }

    /// How many elements have the property. Never 0.
    pub fn count(&self) -> usize {
        self.cells.count
    }

    /// The elements that have the property, ascending, each with its value.
    pub fn values(self) -> impl Iterator<Item = (Id, ValueRef<'g>)> {
        (self.cells.iter()).map(move |(row, cell)| (self.members[row], self.dictionary.value(cell)))
    }

    /// The elements that have the property, ascending, each with its value's code.
    pub fn codes(self) -> impl Iterator<Item = (Id, ValueCode)> {
        (self.cells.iter()).map(move |(row, cell)| (self.members[row], self.dictionary.code(cell)))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cells {
    pub key: KeyId,
    count: usize,
    kinds: Vec<Option<Kind>>,
    bits: Vec<u64>,
    /// The row of each cell, ascending. Empty while every cell sits at its own row.
    sparse_rows: Vec<u32>,
}

impl Cells {
    pub fn new(key: KeyId) -> Self {
        Self {
            key,
            count: 0,
            kinds: Vec::new(),
            bits: Vec::new(),
            sparse_rows: Vec::new(),
        }
    }

    /// Rows arrive in ascending order, and a repeated row replaces its cell.
    pub fn set(&mut self, row: u32, cell: Cell) {
        let filled = self.count as u32;
        if self.sparse_rows.last().copied().or(filled.checked_sub(1)) == Some(row) {
            self.kinds[self.count - 1] = Some(cell.kind);
            self.bits[self.count - 1] = cell.bits;
            return;
        }
        if row != filled {
            if self.sparse_rows.is_empty() {
                self.sparse_rows.extend(0..filled);
            }
            self.sparse_rows.push(row);
        }
        self.kinds.push(Some(cell.kind));
        self.bits.push(cell.bits);
        self.count += 1;
    }

    /// Leaves the column sparse exactly if under a third of the rows have a value.
    pub fn finish(&mut self, rows: usize) {
        if self.count * 3 < rows {
            if self.sparse_rows.is_empty() {
                self.sparse_rows.extend(0..self.count as u32);
            }
        } else if !self.sparse_rows.is_empty() {
            let (mut kinds, mut bits) = (vec![None; rows], vec![0; rows]);
            for (row, cell) in self.iter() {
                (kinds[row], bits[row]) = (Some(cell.kind), cell.bits);
            }
            (self.kinds, self.bits, self.sparse_rows) = (kinds, bits, Vec::new());
        }
        self.kinds.shrink_to_fit();
        self.bits.shrink_to_fit();
        self.sparse_rows.shrink_to_fit();
    }

    pub fn sparse_rows(&self) -> &[u32] {
        &self.sparse_rows
    }

    #[inline]
    pub fn get(&self, row: u32) -> Option<Cell> {
        match self.sparse_rows.is_empty() {
            true => self.at(row as usize),
            false => self.at(self.sparse_rows.binary_search(&row).ok()?),
        }
    }

    #[inline]
    fn at(&self, position: usize) -> Option<Cell> {
        let kind = (*self.kinds.get(position)?)?;
        let bits = self.bits[position];
        Some(Cell { kind, bits })
    }

    #[inline]
    fn iter(&self) -> impl Iterator<Item = (usize, Cell)> {
        (0..self.kinds.len()).filter_map(|position| {
            let row = self
                .sparse_rows
                .get(position)
                .map_or(position, |&row| row as usize);
            Some((row, self.at(position)?))
        })
    }
}
