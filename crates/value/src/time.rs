//! Times of day and instants. A named zone is kept beside its offset, so no zone database is needed.

use std::cmp::Ordering;
use std::fmt;

use crate::Date;
use crate::date::number;

pub(crate) const NANOS_IN_SECOND: i64 = 1_000_000_000;
pub(crate) const SECONDS_IN_DAY: i64 = 86_400;

/// A time of day, to the nanosecond.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalTime(i64);

/// How far a clock is ahead of UTC, at most 18 hours either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Offset(i32);

/// A time of day with an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Time {
    /// What the clock shows.
    pub local: LocalTime,
    /// The clock's offset.
    pub offset: Offset,
}

/// A day and time without an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalDateTime {
    /// The day.
    pub date: Date,
    /// The time of day.
    pub time: LocalTime,
}

/// An instant as some clock shows it. As in Cypher, one instant on two clocks is two values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DateTime {
    /// What the clock shows.
    pub local: LocalDateTime,
    /// The clock's offset at that instant.
    pub offset: Offset,
    /// The zone's name, such as `Europe/Paris`.
    pub zone: Option<Box<str>>,
}

impl LocalTime {
    /// The start of the day.
    pub const MIDNIGHT: Self = Self(0);

    /// The time, if a clock can show it.
    pub fn new(hour: u32, minute: u32, second: u32, nanosecond: u32) -> Option<Self> {
        let valid = hour < 24 && minute < 60 && second < 60 && nanosecond < 1_000_000_000;
        valid.then(|| {
            let seconds = i64::from(hour * 3600 + minute * 60 + second);
            Self(seconds * NANOS_IN_SECOND + i64::from(nanosecond))
        })
    }

    /// The time so many nanoseconds after midnight.
    pub fn from_nanos(nanos: i64) -> Option<Self> {
        (0..SECONDS_IN_DAY * NANOS_IN_SECOND)
            .contains(&nanos)
            .then_some(Self(nanos))
    }

    /// Nanoseconds since midnight.
    pub fn nanos(self) -> i64 {
        self.0
    }

    /// Reads `21:40:32.142`, `214032.142`, `21:40` or `21`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.strip_prefix('T').unwrap_or(text);
        let (clock, fraction) = match text.split_once(['.', ',']) {
            Some((clock, fraction)) => (clock, Some(fraction)),
            None => (text, None),
        };
        let ([hour, minute, second], fields) = clock_fields(clock)?;
        let nanosecond = match fraction {
            Some(digits) if fields == 3 => fraction_nanos(digits)?,
            Some(_) => return None,
            None => 0,
        };
        Self::new(hour, minute, second, nanosecond)
    }
}

impl Offset {
    /// No offset.
    pub const UTC: Self = Self(0);

    /// The offset of so many seconds east of Greenwich.
    pub fn from_seconds(seconds: i32) -> Option<Self> {
        (seconds.unsigned_abs() <= 18 * 3600).then_some(Self(seconds))
    }

    /// Seconds east of Greenwich.
    pub fn seconds(self) -> i32 {
        self.0
    }

    /// Reads `Z`, `+01:00`, `-0130` or `+01`.
    pub fn parse(text: &str) -> Option<Self> {
        let sign = match text.split_at_checked(1)? {
            ("Z" | "z", "") => return Some(Self::UTC),
            ("+", _) => 1,
            ("-", _) => -1,
            _ => return None,
        };
        let ([hours, minutes, seconds], _) = clock_fields(&text[1..])?;
        let total = (hours * 3600 + minutes * 60 + seconds).cast_signed();
        Self::from_seconds(sign * total).filter(|_| minutes < 60 && seconds < 60)
    }
}

impl Time {
    /// Reads a time of day and its offset, which defaults to UTC.
    pub fn parse(text: &str) -> Option<Self> {
        let (local, offset) = match text.find(['Z', 'z', '+', '-']) {
            Some(at) => (&text[..at], Offset::parse(&text[at..])?),
            None => (text, Offset::UTC),
        };
        let local = LocalTime::parse(local)?;
        Some(Self { local, offset })
    }

    fn utc_nanos(self) -> i64 {
        self.local.0 - i64::from(self.offset.0) * NANOS_IN_SECOND
    }
}

impl LocalDateTime {
    /// The day and time so long after 1970-01-01T00:00.
    pub fn from_epoch(seconds: i64, nanosecond: u32) -> Option<Self> {
        let nanos = seconds.rem_euclid(SECONDS_IN_DAY) * NANOS_IN_SECOND + i64::from(nanosecond);
        Some(Self {
            date: Date::from_epoch_days(seconds.div_euclid(SECONDS_IN_DAY))?,
            time: LocalTime::from_nanos(nanos)?,
        })
    }

    /// Whole seconds since 1970-01-01T00:00, and the nanoseconds left over.
    pub fn epoch(self) -> (i64, u32) {
        let seconds = self.date.epoch_days() * SECONDS_IN_DAY + self.time.0 / NANOS_IN_SECOND;
        (seconds, (self.time.0 % NANOS_IN_SECOND) as u32)
    }

    /// Reads a date, and a time after `T` or a space, which defaults to midnight.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.split_once(['T', ' ']).unwrap_or((text, "00"));
        Some(Self {
            date: Date::parse(date)?,
            time: LocalTime::parse(time)?,
        })
    }
}

impl DateTime {
    /// The instant so long after 1970-01-01T00:00Z, on a clock with this offset.
    pub fn from_epoch(seconds: i64, nanosecond: u32, offset: Offset) -> Option<Self> {
        let local = LocalDateTime::from_epoch(seconds.checked_add(offset.0.into())?, nanosecond)?;
        let zone = None;
        Some(Self {
            local,
            offset,
            zone,
        })
    }

    /// Whole seconds since 1970-01-01T00:00Z, and the nanoseconds left over.
    pub fn epoch(&self) -> (i64, u32) {
        let (seconds, nanosecond) = self.local.epoch();
        (seconds - i64::from(self.offset.0), nanosecond)
    }

    /// Reads `2015-07-21T21:40:32+02:00[Europe/Paris]`. Without a zone the offset defaults to UTC;
    /// a zone other than UTC needs its offset.
    pub fn parse(text: &str) -> Option<Self> {
        let (text, zone) = match text.strip_suffix(']') {
            Some(open) => open
                .split_once('[')
                .map(|(text, zone)| (text, Some(zone)))?,
            None => (text, None),
        };
        let (date, time) = text.split_once(['T', ' ']).unwrap_or((text, "00"));
        let has_offset = time.contains(['Z', 'z', '+', '-']);
        if zone.is_some_and(|zone| !is_zone_name(zone) || !(has_offset || zone == "UTC")) {
            return None;
        }
        let (
            date,
            Time {
                local: time,
                offset,
            },
        ) = (Date::parse(date)?, Time::parse(time)?);
        Some(Self {
            local: LocalDateTime { date, time },
            offset,
            zone: zone.map(Box::from),
        })
    }
}

impl Ord for Time {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.utc_nanos(), self.offset).cmp(&(other.utc_nanos(), other.offset))
    }
}

impl PartialOrd for Time {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for DateTime {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.epoch(), self.offset, &self.zone).cmp(&(other.epoch(), other.offset, &other.zone))
    }
}

impl PartialOrd for DateTime {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.0 / NANOS_IN_SECOND;
        write!(
            f,
            "{:02}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        )?;
        write_fraction(f, (self.0 % NANOS_IN_SECOND) as u32)
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, seconds) = (if self.0 < 0 { '-' } else { '+' }, self.0.abs());
        match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
            (0, 0, 0) => f.write_str("Z"),
            (hours, minutes, 0) => write!(f, "{sign}{hours:02}:{minutes:02}"),
            (hours, minutes, seconds) => write!(f, "{sign}{hours:02}:{minutes:02}:{seconds:02}"),
        }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.local, self.offset)
    }
}

impl fmt::Display for LocalDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.date, self.time)
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.local, self.offset)?;
        self.zone.iter().try_for_each(|zone| write!(f, "[{zone}]"))
    }
}

/// The digits after a decimal point, as billionths.
pub(crate) fn fraction_nanos(digits: &str) -> Option<u32> {
    Some(number(digits)? * 10_u32.pow(9 - digits.len() as u32))
}

pub(crate) fn write_fraction(f: &mut fmt::Formatter<'_>, mut nanos: u32) -> fmt::Result {
    if nanos == 0 {
        return Ok(());
    }
    let mut width = 9;
    while nanos.is_multiple_of(10) {
        (nanos, width) = (nanos / 10, width - 1);
    }
    write!(f, ".{nanos:0width$}")
}

/// Up to three numbers, between colons or two digits each, and how many there were.
fn clock_fields(text: &str) -> Option<([u32; 3], usize)> {
    let (mut fields, mut rest) = ([0; 3], text);
    let colons = text.contains(':');
    for index in 0..fields.len() {
        let (field, after) = match rest.split_once(':') {
            Some(parts) => parts,
            None if colons => (rest, ""),
            None => rest.split_at_checked(2)?,
        };
        fields[index] = number(field).filter(|_| field.len() <= 2)?;
        if after.is_empty() && !rest.ends_with(':') {
            return Some((fields, index + 1));
        }
        rest = after;
    }
    None
}

fn is_zone_name(zone: &str) -> bool {
    let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"/_+-:".contains(&byte);
    !zone.is_empty() && zone.bytes().all(allowed)
}
