//! Days of the proleptic Gregorian calendar.

use std::fmt;

/// A day between the years -999,999,999 and 999,999,999.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(i64);

const MAX_YEAR: i64 = 999_999_999;
const DAYS_IN_400_YEARS: i64 = 146_097;
/// From 0000-03-01, where a cycle of 400 years starts with its leap days last, to 1970-01-01.
const EPOCH: i64 = 719_468;

impl Date {
    /// The day, if the calendar has it.
    pub fn new(year: i64, month: u32, day: u32) -> Option<Self> {
        let plausible = (-MAX_YEAR..=MAX_YEAR).contains(&year)
            && (1..=12).contains(&month)
            && (1..=31).contains(&day);
        let date = plausible.then(|| Self(epoch_days(year, month, day)))?;
        (day <= 28 || date.year_month_day().2 == day).then_some(date)
    }

    /// The day so many days after 1970-01-01.
    #[inline]
    pub fn from_epoch_days(days: i64) -> Option<Self> {
        const FIRST: i64 = epoch_days(-MAX_YEAR, 1, 1);
        const LAST: i64 = epoch_days(MAX_YEAR, 12, 31);
        (FIRST..=LAST).contains(&days).then_some(Self(days))
    }

    /// Days since 1970-01-01.
    #[inline]
    pub fn epoch_days(self) -> i64 {
        self.0
    }

    /// The year, the month from 1 and the day from 1.
    pub fn year_month_day(self) -> (i64, u32, u32) {
        let days = self.0 + EPOCH;
        let in_cycle = days.rem_euclid(DAYS_IN_400_YEARS);
        let years = (in_cycle - in_cycle / 1460 + in_cycle / 36_524 - in_cycle / 146_096) / 365;
        let in_year = in_cycle - (365 * years + years / 4 - years / 100);
        let from_march = (5 * in_year + 2) / 153;
        let day = in_year - (153 * from_march + 2) / 5 + 1;
        let month = (from_march + 2) % 12 + 1;
        let year = days.div_euclid(DAYS_IN_400_YEARS) * 400 + years + i64::from(month <= 2);
        (year, month as u32, day as u32)
    }

    /// Reads what Cypher's `date()` reads: `2015-07-21`, `20150721`, `2015-07`, `2015`,
    /// `2015-W30-2`, `2015-Q3-21` and `2015-202`.
    pub fn parse(text: &str) -> Option<Self> {
        let (year, rest) = split_year(text)?;
        let dashed = rest.starts_with('-');
        let rest = rest.strip_prefix('-').unwrap_or(rest);
        if let Some(week) = rest.strip_prefix('W') {
            let (week, weekday) = two_numbers(week, 2)?;
            return Self::in_week(year, week, weekday);
        }
        if let Some(quarter) = rest.strip_prefix('Q') {
            let (quarter, day) = two_numbers(quarter, 1)?;
            let month = (1..=4).contains(&quarter).then(|| quarter * 3 - 2)?;
            return Self::counted_from(year, month, day, 3);
        }
        match rest.len() {
            0 if !dashed => Self::new(year, 1, 1),
            // Five digits are a spreadsheet's count of days, and no year and month.
            1 if !dashed => None,
            3 if !rest.contains('-') => Self::counted_from(year, 1, number(rest)?, 12),
            4 if dashed && !rest.contains('-') => None,
            _ => two_numbers(rest, 2).and_then(|(month, day)| Self::new(year, month, day)),
        }
    }

    fn in_week(year: i64, week: u32, weekday: u32) -> Option<Self> {
        // A week belongs to the year of its Thursday, and 1970-01-01 was a Thursday.
        let new_year = Self::new(year, 1, 1)?.0;
        let thursday = new_year + (-new_year).rem_euclid(7) + (i64::from(week) - 1) * 7;
        let valid = Self(thursday).year_month_day().0 == year && (1..=7).contains(&weekday);
        Self::from_epoch_days(thursday + i64::from(weekday) - 4).filter(|_| valid)
    }

    fn counted_from(year: i64, month: u32, day: u32, months: u32) -> Option<Self> {
        let date = Self(Self::new(year, month, 1)?.0 + i64::from(day) - 1);
        let (found_year, found_month, _) = date.year_month_day();
        (found_year == year && (month..month + months).contains(&found_month)).then_some(date)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = self.year_month_day();
        match year {
            0..=9999 => write!(f, "{year:04}-{month:02}-{day:02}"),
            _ => write!(f, "{year:+05}-{month:02}-{day:02}"),
        }
    }
}

/// One to nine digits and nothing else.
pub(crate) fn number(digits: &str) -> Option<u32> {
    let plain = digits.len() <= 9 && digits.bytes().all(|byte| byte.is_ascii_digit());
    digits.parse().ok().filter(|_| plain)
}

const fn epoch_days(year: i64, month: u32, day: u32) -> i64 {
    let year = year - (month <= 2) as i64;
    let years = year.rem_euclid(400);
    let in_year = (153 * ((month as i64 + 9) % 12) + 2) / 5 + day as i64 - 1;
    year.div_euclid(400) * DAYS_IN_400_YEARS + years * 365 + years / 4 - years / 100 + in_year
        - EPOCH
}

fn split_year(text: &str) -> Option<(i64, &str)> {
    let Some(unsigned) = text.strip_prefix(['+', '-']) else {
        let (year, rest) = text.split_at_checked(4)?;
        return Some((number(year)?.into(), rest));
    };
    let (year, rest) = unsigned.split_at(unsigned.find('-').unwrap_or(unsigned.len()));
    let sign = if text.starts_with('-') { -1 } else { 1 };
    Some((sign * i64::from(number(year)?), rest))
}

/// `07-21`, `0721` or `07`, where the first number has `width` digits and the second defaults to 1.
fn two_numbers(text: &str, width: usize) -> Option<(u32, u32)> {
    let (first, second) = match text.split_once('-') {
        Some(parts) => parts,
        None if text.len() <= width => (text, "1"),
        None => text.split_at_checked(width)?,
    };
    (first.len() <= width && second.len() <= 2).then_some((number(first)?, number(second)?))
}
