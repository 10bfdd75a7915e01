//! A grid of square cells that tells which items may be near a place.
//!
//! The grid wraps round, and nothing is ever removed. So an answer may hold items that are far
//! away or have moved, and an item may come twice: callers test what they are given.

use crate::{Point, Rect};

const CELL: f64 = 128.0;
const END: u32 = u32::MAX;

pub(super) struct Buckets<T> {
    /// A power of two.
    side: i64,
    heads: Vec<u32>,
    entries: Vec<(T, u32)>,
}

/// A part of the plane.
#[derive(Clone, Copy)]
pub(super) enum Region {
    Rect(Rect),
    Segment(Point, Point),
}

impl<T: Copy> Buckets<T> {
    pub fn for_items(count: usize) -> Self {
        let side = (count.isqrt() * 2).next_power_of_two().max(16);
        Self {
            side: side as i64,
            heads: vec![END; side * side],
            entries: Vec::with_capacity(count * 3),
        }
    }

    pub fn insert(&mut self, region: Region, item: T) {
        any_cell(self.side, region, |cell| {
            self.entries.push((item, self.heads[cell]));
            self.heads[cell] = self.entries.len() as u32 - 1;
            false
        });
    }

    /// The first item near the region that passes the test. A segment is searched from its start.
    pub fn find(&self, region: Region, mut test: impl FnMut(T) -> bool) -> Option<T> {
        let mut found = None;
        any_cell(self.side, region, |cell| {
            let mut next = self.heads[cell];
            while let Some(&(item, after)) = self.entries.get(next as usize) {
                if test(item) {
                    found = Some(item);
                    return true;
                }
                next = after;
            }
            false
        });
        found
    }
}

fn any_cell(side: i64, region: Region, mut visit: impl FnMut(usize) -> bool) -> bool {
    let cell = |at: f64| (at / CELL).floor() as i64;
    let mut any_in_column = |column: i64, from: i64, to: i64| {
        let step = if to < from { -1 } else { 1 };
        (0..side.min((to - from).abs() + 1)).any(|row| {
            visit(((column & (side - 1)) * side + ((from + row * step) & (side - 1))) as usize)
        })
    };
    match region {
        Region::Rect(rect) => {
            let [low, high] = rect.corners();
            let (left, top, bottom) = (cell(low.x), cell(low.y), cell(high.y));
            (left..(cell(high.x) + 1).min(left + side)).any(|at| any_in_column(at, top, bottom))
        }
        Region::Segment(a, b) => {
            let (mut column, last, mut row) = (cell(a.x), cell(b.x), cell(a.y));
            while column != last {
                let next = column + (last - column).signum();
                let border = column.max(next) as f64 * CELL;
                let leaves = cell(a.y + (b.y - a.y) * (border - a.x) / (b.x - a.x));
                if any_in_column(column, row, leaves) {
                    return true;
                }
                (column, row) = (next, leaves);
            }
            any_in_column(last, row, cell(b.y))
        }
    }
}
