//! Amounts of time, in units that do not convert into each other.

use std::cmp::Ordering;
use std::fmt;

use crate::time::{NANOS_IN_SECOND, SECONDS_IN_DAY, fraction_nanos, write_fraction};

/// Months, days and seconds, each with its own sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Duration {
    months: i64,
    days: i64,
    seconds: i64,
    nanos: u32,
}

const BILLION: i128 = NANOS_IN_SECOND as i128;
const DAY: i128 = SECONDS_IN_DAY as i128;
/// The seconds in an average month, by which Neo4j spreads a fraction of one.
const MONTH: i128 = 2_629_746;

impl Duration {
    /// The duration, unless its seconds overflow. `nanos` may be negative, or more than a second.
    pub fn new(months: i64, days: i64, seconds: i64, nanos: i64) -> Option<Self> {
        Some(Self {
            months,
            days,
            seconds: seconds.checked_add(nanos.div_euclid(NANOS_IN_SECOND))?,
            nanos: nanos.rem_euclid(NANOS_IN_SECOND) as u32,
        })
    }

    /// The months, days, seconds, and the nanoseconds to add to those, from 0 to 999,999,999.
    pub fn parts(&self) -> (i64, i64, i64, u32) {
        (self.months, self.days, self.seconds, self.nanos)
    }

    /// Reads ISO 8601 with units, such as `P1Y2M3W4DT5H6M7.5S`, `P0.5D` or `PT-90M`.
    pub fn parse(text: &str) -> Option<Self> {
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let text = text
            .strip_prefix(['+', '-'])
            .unwrap_or(text)
            .to_ascii_uppercase();
        let amounts = text.strip_prefix('P').filter(|rest| !rest.is_empty())?;
        let (date, time) = amounts.split_once('T').unwrap_or((amounts, ""));
        let [years, months, weeks, days] = billionths(date, ['Y', 'M', 'W', 'D'])?;
        let [hours, minutes, seconds] = billionths(time, ['H', 'M', 'S'])?;
        if amounts.ends_with('T') {
            return None;
        }
        let (months, days) = (sign * (years * 12 + months), sign * (weeks * 7 + days));
        let day_nanos = days * DAY + months % BILLION * MONTH;
        let nanos = sign * (hours * 3600 + minutes * 60 + seconds) + day_nanos % (DAY * BILLION);
        Some(Self {
            months: (months / BILLION).try_into().ok()?,
            days: (day_nanos / (DAY * BILLION)).try_into().ok()?,
            seconds: nanos.div_euclid(BILLION).try_into().ok()?,
            nanos: nanos.rem_euclid(BILLION) as u32,
        })
    }

    pub(crate) fn sort_order(&self, other: &Self) -> Ordering {
        let key = |it: &Self| {
            let length = i128::from(it.months) * MONTH + i128::from(it.days) * DAY;
            (
                length + i128::from(it.seconds),
                it.nanos,
                it.months,
                it.days,
            )
        };
        key(self).cmp(&key(other))
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nanos = i128::from(self.seconds) * BILLION + i128::from(self.nanos);
        let (seconds, rest) = ((nanos / BILLION) as i64, (nanos % (60 * BILLION)) as i64);
        let unit = |f: &mut fmt::Formatter<'_>, amount: i64, letter: char| match amount {
            0 => Ok(()),
            _ => write!(f, "{amount}{letter}"),
        };
        f.write_str("P")?;
        unit(f, self.months / 12, 'Y')?;
        unit(f, self.months % 12, 'M')?;
        unit(f, self.days, 'D')?;
        if nanos == 0 {
            return f.write_str(if (self.months, self.days) == (0, 0) {
                "T0S"
            } else {
                ""
            });
        }
        f.write_str("T")?;
        unit(f, seconds / 3600, 'H')?;
        unit(f, seconds / 60 % 60, 'M')?;
        if rest == 0 {
            return Ok(());
        }
        write!(
            f,
            "{}{}",
            if rest < 0 { "-" } else { "" },
            rest.abs() / NANOS_IN_SECOND
        )?;
        write_fraction(f, (rest.abs() % NANOS_IN_SECOND) as u32)?;
        f.write_str("S")
    }
}

/// The amount before each of the units, which come in order, in billionths.
fn billionths<const N: usize>(mut text: &str, units: [char; N]) -> Option<[i128; N]> {
    let mut amounts = [0; N];
    for (amount, unit) in amounts.iter_mut().zip(units) {
        if let Some((number, rest)) = text.split_once(unit) {
            let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, "0"));
            let sign = if whole.starts_with('-') { -1 } else { 1 };
            let whole = i128::from(whole.parse::<i64>().ok()?);
            *amount = whole * BILLION + sign * i128::from(fraction_nanos(fraction)?);
            text = rest;
        }
    }
    text.is_empty().then_some(amounts)
}
