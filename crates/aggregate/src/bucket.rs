//! The arithmetic of `bucket`, which memory and Cypher must do alike.

use kushi_value::{Value, ValueRef};

/// 7.3 ÷ 0.1 is a hair under 73 in floats, and still belongs in the bucket 7.3.
pub(crate) const SLACK: f64 = 1e-9;

/// A bucket's width.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Width {
    /// The width if it is whole, with which integers stay exact.
    pub whole: Option<i64>,
    pub width: f64,
    /// The width is `units ÷ scale`. Dividing last makes a bound the float nearest to its decimal.
    pub units: f64,
    pub scale: f64,
}

impl Width {
    pub fn new(value: &Value) -> Self {
        let width = value.view().as_f64().unwrap_or(1.0);
        let mut scales = (0..10).map(|digits| f64::from(10_u32.pow(digits)));
        let decimal = scales.find(|scale| (width * scale).round() / scale == width);
        let (units, scale) = decimal.map_or((width, 1.0), |it| ((width * it).round(), it));
        let whole = value.view().as_exact_int();
        Self {
            whole,
            width,
            units,
            scale,
        }
    }

    /// The lower bound of the bucket of `value`, if that is a number.
    pub fn bound(self, value: ValueRef<'_>) -> Option<ValueRef<'static>> {
        if let (Some(int), Some(whole)) = (value.as_exact_int(), self.whole)
            && let Some(bound) = int.checked_sub(int.rem_euclid(whole))
        {
            return Some(ValueRef::Int(bound));
        }
        let index = (value.as_f64()? / self.width + SLACK).floor();
        let bound = ValueRef::Float(index * self.units / self.scale);
        Some(bound.as_exact_int().map_or(bound, ValueRef::Int))
    }
}
