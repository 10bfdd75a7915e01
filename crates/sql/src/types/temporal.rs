//! Dates, times and intervals, from the ways that scripts write them to ISO 8601.

use kushi_plan::Dialect;
use kushi_value::{Date, DateTime, Duration, LocalDateTime, LocalTime, Offset, Time};

use super::Kind;

const DAYS_FROM_1900: i64 = 25_567;
const DAYS_FROM_YEAR_1: i64 = 719_162;

/// The ISO form of a value for a column of this kind, if the text is one.
pub(super) fn iso(kind: Kind, dialect: Dialect, text: &str) -> Option<String> {
    let text = text.trim();
    if kind == Kind::Duration {
        return interval(text).map(|it| it.to_string());
    }
    if matches!(kind, Kind::LocalTime | Kind::Time) {
        let (local, offset) = clock(text)?;
        return Some(match kind {
            Kind::Time => Time { local, offset }.to_string(),
            _ => local.to_string(),
        });
    }
    let (day, time) = text.split_once([' ', 'T']).unwrap_or((text, "0:0"));
    let (date, (time, offset)) = (date(dialect, day)?, clock(time.trim())?);
    let local = LocalDateTime { date, time };
    let zoned = DateTime {
        local,
        offset,
        zone: None,
    };
    Some(match kind {
        Kind::Date => date.to_string(),
        Kind::DateTime => zoned.to_string(),
        Kind::Instant => {
            DateTime::from_epoch(zoned.epoch().0, zoned.epoch().1, Offset::UTC)?.to_string()
        }
        _ => local.to_string(),
    })
}

/// The ISO form of the bytes that older tools for SQL Server write for a date.
pub(super) fn from_bytes(kind: Kind, bytes: &[u8]) -> Option<String> {
    let moment = |days: i64, millis: i64| {
        let seconds = (days - DAYS_FROM_1900) * 86_400 + millis / 1000;
        Some(LocalDateTime::from_epoch(seconds, (millis % 1000) as u32 * 1_000_000)?.to_string())
    };
    match (kind, bytes) {
        (Kind::Date, &[a, b, c]) => Some(
            Date::from_epoch_days(i64::from(u32::from_le_bytes([a, b, c, 0])) - DAYS_FROM_YEAR_1)?
                .to_string(),
        ),
        (Kind::LocalDateTime, &[a, b, c, d]) => moment(
            u16::from_be_bytes([a, b]).into(),
            i64::from(u16::from_be_bytes([c, d])) * 60_000,
        ),
        // The second half counts ticks of 1/300 second.
        (Kind::LocalDateTime, &[a @ (0 | 0xFF), b, c, d, e, f, g, h]) => moment(
            i32::from_be_bytes([a, b, c, d]).into(),
            (i64::from(u32::from_be_bytes([e, f, g, h])) * 10 + 1) / 3,
        ),
        _ => None,
    }
}

/// A year comes first, or else last, after the month and the day as those servers assume.
fn date(dialect: Dialect, text: &str) -> Option<Date> {
    let (year, month, day) = match text.split(['-', '/', '.']).collect::<Vec<_>>()[..] {
        [all] if all.len() == 8 && all.is_ascii() => (&all[..4], &all[4..6], &all[6..]),
        [year, month, day] if year.len() == 4 => (year, month, day),
        [month, day, year] if year.len() == 4 && dialect != Dialect::Mysql => (year, month, day),
        _ => return None,
    };
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
}

/// A time with no offset is taken to be in UTC.
fn clock(text: &str) -> Option<(LocalTime, Offset)> {
    let text = text.strip_suffix(" UTC").unwrap_or(text);
    let (time, offset) = match text.find(['+', '-', 'Z']) {
        Some(at) => (text[..at].trim_end(), Offset::parse(&text[at..])?),
        None => (text, Offset::UTC),
    };
    Some((
        LocalTime::from_nanos(nanoseconds(time, 60)?.try_into().ok()?)?,
        offset,
    ))
}

/// `9:05` or `838:59:59.5`, with fewer hours than `most_hours`.
fn nanoseconds(text: &str, most_hours: u64) -> Option<i128> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let fields: Option<Vec<u64>> = whole.split(':').map(|it| it.parse().ok()).collect();
    let (hours, minutes, seconds) = match fields?[..] {
        [hours, minutes] if fraction.is_empty() => (hours, minutes, 0),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    let nanos: u32 = format!("{fraction:0<9}")
        .parse()
        .ok()
        .filter(|_| fraction.len() <= 9)?;
    let is_valid = hours < most_hours && minutes < 60 && seconds < 60;
    is_valid.then(|| {
        i128::from(hours * 3600 + minutes * 60 + seconds) * 1_000_000_000 + i128::from(nanos)
    })
}

/// `1 year 2 mons -3 days +04:05:06`, or an ISO duration.
fn interval(text: &str) -> Option<Duration> {
    if text.starts_with('P') {
        return Duration::parse(text);
    }
    let (mut months, mut days, mut nanos) = (0, 0, 0);
    let mut words = text.split_whitespace().peekable();
    words.peek()?;
    while let Some(word) = words.next() {
        if word.contains(':') {
            let sign = if word.starts_with('-') { -1 } else { 1 };
            nanos += sign * nanoseconds(word.trim_start_matches(['-', '+']), u32::MAX.into())?;
            continue;
        }
        let count = i128::from(word.parse::<i32>().ok()?);
        match words.next()?.to_lowercase().trim_end_matches('s') {
            "year" => months += count * 12,
            "mon" | "month" => months += count,
            "week" => days += count * 7,
            "day" => days += count,
            "hour" => nanos += count * 3_600_000_000_000,
            "min" | "minute" => nanos += count * 60_000_000_000,
            "sec" | "second" => nanos += count * 1_000_000_000,
            _ => return None,
        }
    }
    let [months, days, seconds, nanos] =
        [months, days, nanos / 1_000_000_000, nanos % 1_000_000_000].map(i64::try_from);
    Duration::new(months.ok()?, days.ok()?, seconds.ok()?, nanos.ok()?)
}
