//! Every value as a kind and 64 bits: small values themselves, the others by their number.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use kushi_value::{Date, Value, ValueRef};
use rustc_hash::FxBuildHasher;

use crate::ids::next_id;
use crate::strings::Interner;

/// A value of one graph as integers. `==` and `Hash` are Cypher's grouping: `1` and `1.0` have one
/// code, and so has every NaN. The order of codes is not that of their values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueCode(Cell);

impl ValueCode {
    /// Cypher's `=`, which differs from `==` only in that NaN equals nothing.
    #[inline]
    pub fn equals(self, other: Self) -> bool {
        self == other && self.0.kind != Kind::HoldsNan
    }

    /// For a string or a small integer, a number that no other code has. Strings are numbered as
    /// the graph met them, so an array by this number is read in order where a hash table is not.
    #[inline]
    pub fn number(self) -> Option<usize> {
        let half = usize::try_from(self.0.bits).ok()?.checked_mul(2)?;
        match self.0.kind {
            Kind::String => Some(half),
            Kind::Int => Some(half + 1),
            _ => None,
        }
    }
}

/// A value exactly as it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    pub kind: Kind,
    pub bits: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Int,
    Float,
    Bool,
    Date,
    String,
    Other,
    /// Stored as `Other` is, but unequal to itself.
    HoldsNan,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Dictionary {
    strings: Interner,
    others: Vec<Value>,
    /// For each of `others`, the one that stands for all that group with it.
    representatives: Vec<u32>,
    numbers: HashTable<u32>,
}

impl Dictionary {
    pub fn intern(&mut self, value: ValueRef<'_>) -> Cell {
        inline_cell(value).unwrap_or_else(|| match value {
            ValueRef::String(text) => string_cell(self.strings.intern(text)),
            _ => other_cell(value, self.intern_other(value)),
        })
    }

    pub fn find_code(&self, value: ValueRef<'_>) -> Option<ValueCode> {
        let cell = inline_cell(value).or_else(|| match value {
            ValueRef::String(text) => self.strings.find(text).map(string_cell),
            _ => Some(other_cell(
                value,
                self.find_other(value.key().value().view())?,
            )),
        })?;
        Some(self.code(cell))
    }

    #[inline]
    pub fn value(&self, Cell { kind, bits }: Cell) -> ValueRef<'_> {
        match kind {
            Kind::Int => ValueRef::Int(bits.cast_signed()),
            Kind::Float => ValueRef::Float(f64::from_bits(bits)),
            Kind::Bool => ValueRef::Bool(bits != 0),
            Kind::Date => ValueRef::Date(
                Date::from_epoch_days(bits.cast_signed()).expect("the bits came from a date"),
            ),
            Kind::String => ValueRef::String(self.strings.get(bits as u32)),
            Kind::Other | Kind::HoldsNan => self.others[bits as usize].view(),
        }
    }

    #[inline]
    pub fn code(&self, Cell { kind, bits }: Cell) -> ValueCode {
        let (kind, bits) = match kind {
            Kind::Float => match ValueRef::Float(f64::from_bits(bits)).as_exact_int() {
                Some(int) => (Kind::Int, int.cast_unsigned()),
                None => (kind, bits),
            },
            Kind::Other | Kind::HoldsNan => (kind, self.representatives[bits as usize].into()),
            _ => (kind, bits),
        };
        ValueCode(Cell { kind, bits })
    }

    #[inline]
    pub fn decode(&self, code: ValueCode) -> ValueRef<'_> {
        self.value(code.0)
    }

    pub fn shrink_to_fit(&mut self) {
        self.strings.shrink_to_fit();
        self.others.shrink_to_fit();
        self.representatives.shrink_to_fit();
    }

    fn find_other(&self, value: ValueRef<'_>) -> Option<u32> {
        let same = |&number: &u32| self.others[number as usize].view() == value;
        self.numbers
            .find(FxBuildHasher.hash_one(value), same)
            .copied()
    }

    fn intern_other(&mut self, value: ValueRef<'_>) -> u32 {
        if let Some(number) = self.find_other(value) {
            return number;
        }
        let key = matches!(value, ValueRef::List(_)).then(|| value.key());
        let representative = key
            .filter(|key| key.value().view() != value)
            .map(|key| self.intern_other(key.value().view()));
        let number = next_id(self.others.len());
        self.others.push(value.to_value());
        self.representatives.push(representative.unwrap_or(number));
        let hash = |&number: &u32| FxBuildHasher.hash_one(self.others[number as usize].view());
        self.numbers.insert_unique(hash(&number), number, hash);
        number
    }
}

fn inline_cell(value: ValueRef<'_>) -> Option<Cell> {
    let (kind, bits) = match value {
        ValueRef::Int(int) => (Kind::Int, int.cast_unsigned()),
        ValueRef::Float(float) if !float.is_nan() => (Kind::Float, float.to_bits()),
        ValueRef::Bool(truth) => (Kind::Bool, truth.into()),
        ValueRef::Date(date) => (Kind::Date, date.epoch_days().cast_unsigned()),
        _ => return None,
    };
    Some(Cell { kind, bits })
}

fn string_cell(number: u32) -> Cell {
    let (kind, bits) = (Kind::String, number.into());
    Cell { kind, bits }
}

fn other_cell(value: ValueRef<'_>, number: u32) -> Cell {
    let kind = if value.equals(value) {
        Kind::Other
    } else {
        Kind::HoldsNan
    };
    let bits = number.into();
    Cell { kind, bits }
}
