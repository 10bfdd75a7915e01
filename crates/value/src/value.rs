//! A value, owned and borrowed.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use crate::{Date, DateTime, Duration, LocalDateTime, LocalTime, Point, Time, ValueType};

/// A property's value. `==` tells `1` from `1.0` and `0.0` from `-0.0`, and finds NaN equal to NaN.
#[derive(Clone, Debug)]
pub enum Value {
    /// A 64-bit integer.
    Int(i64),
    /// A 64-bit float.
    Float(f64),
    /// Text.
    String(String),
    /// True or false.
    Bool(bool),
    /// A day.
    Date(Date),
    /// A time of day with an offset.
    Time(Time),
    /// A time of day without an offset.
    LocalTime(LocalTime),
    /// An instant with an offset, and perhaps a named zone.
    DateTime(DateTime),
    /// A day and time without an offset.
    LocalDateTime(LocalDateTime),
    /// Months, days and seconds.
    Duration(Duration),
    /// A point in a coordinate system.
    Point(Point),
    /// A byte array.
    Bytes(Vec<u8>),
    /// A list.
    List(Vec<Value>),
}

/// A borrowed [`Value`], which is what a graph hands out.
#[derive(Clone, Copy, Debug)]
pub enum ValueRef<'a> {
    /// A 64-bit integer.
    Int(i64),
    /// A 64-bit float.
    Float(f64),
    /// Text.
    String(&'a str),
    /// True or false.
    Bool(bool),
    /// A day.
    Date(Date),
    /// A time of day with an offset.
    Time(Time),
    /// A time of day without an offset.
    LocalTime(LocalTime),
    /// An instant with an offset, and perhaps a named zone.
    DateTime(&'a DateTime),
    /// A day and time without an offset.
    LocalDateTime(LocalDateTime),
    /// Months, days and seconds.
    Duration(&'a Duration),
    /// A point in a coordinate system.
    Point(&'a Point),
    /// A byte array.
    Bytes(&'a [u8]),
    /// A list.
    List(&'a [Value]),
}

impl Value {
    /// The value, borrowed. Comparing and writing are methods of the view.
    #[inline]
    pub fn view(&self) -> ValueRef<'_> {
        match self {
            Self::Int(int) => ValueRef::Int(*int),
            Self::Float(float) => ValueRef::Float(*float),
            Self::String(text) => ValueRef::String(text),
            Self::Bool(truth) => ValueRef::Bool(*truth),
            Self::Date(date) => ValueRef::Date(*date),
            Self::Time(time) => ValueRef::Time(*time),
            Self::LocalTime(time) => ValueRef::LocalTime(*time),
            Self::DateTime(instant) => ValueRef::DateTime(instant),
            Self::LocalDateTime(local) => ValueRef::LocalDateTime(*local),
            Self::Duration(duration) => ValueRef::Duration(duration),
            Self::Point(point) => ValueRef::Point(point),
            Self::Bytes(bytes) => ValueRef::Bytes(bytes),
            Self::List(items) => ValueRef::List(items),
        }
    }
}

impl<'a> ValueRef<'a> {
    /// An owned copy.
    pub fn to_value(self) -> Value {
        match self {
            Self::Int(int) => Value::Int(int),
            Self::Float(float) => Value::Float(float),
            Self::String(text) => Value::String(text.to_owned()),
            Self::Bool(truth) => Value::Bool(truth),
            Self::Date(date) => Value::Date(date),
            Self::Time(time) => Value::Time(time),
            Self::LocalTime(time) => Value::LocalTime(time),
            Self::DateTime(instant) => Value::DateTime(instant.clone()),
            Self::LocalDateTime(local) => Value::LocalDateTime(local),
            Self::Duration(duration) => Value::Duration(*duration),
            Self::Point(point) => Value::Point(*point),
            Self::Bytes(bytes) => Value::Bytes(bytes.to_vec()),
            Self::List(items) => Value::List(items.to_vec()),
        }
    }

    /// The type, or `None` for a list.
    #[inline]
    pub fn value_type(self) -> Option<ValueType> {
        Some(match self {
            Self::Int(_) => ValueType::Int,
            Self::Float(_) => ValueType::Float,
            Self::String(_) => ValueType::String,
            Self::Bool(_) => ValueType::Bool,
            Self::Date(_) => ValueType::Date,
            Self::Time(_) => ValueType::Time,
            Self::LocalTime(_) => ValueType::LocalTime,
            Self::DateTime(_) => ValueType::DateTime,
            Self::LocalDateTime(_) => ValueType::LocalDateTime,
            Self::Duration(_) => ValueType::Duration,
            Self::Point(_) => ValueType::Point,
            Self::Bytes(_) => ValueType::Bytes,
            Self::List(_) => return None,
        })
    }

    /// The number, if it is one. An integer above 2^53 is rounded.
    #[inline]
    pub fn as_f64(self) -> Option<f64> {
        match self {
            Self::Int(int) => Some(int as f64),
            Self::Float(float) => Some(float),
            _ => None,
        }
    }

    /// The text, if it is a string.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }
}

impl PartialEq for ValueRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => float_bits(a) == float_bits(b),
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Date(a), Self::Date(b)) => a == b,
            (Self::Time(a), Self::Time(b)) => a == b,
            (Self::LocalTime(a), Self::LocalTime(b)) => a == b,
            (Self::DateTime(a), Self::DateTime(b)) => a == b,
            (Self::LocalDateTime(a), Self::LocalDateTime(b)) => a == b,
            (Self::Duration(a), Self::Duration(b)) => a == b,
            (Self::Point(a), Self::Point(b)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for ValueRef<'_> {}

impl Hash for ValueRef<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        discriminant(self).hash(state);
        match *self {
            Self::Int(int) => int.hash(state),
            Self::Float(float) => float_bits(float).hash(state),
            Self::String(text) => text.hash(state),
            Self::Bool(truth) => truth.hash(state),
            Self::Date(date) => date.hash(state),
            Self::Time(time) => time.hash(state),
            Self::LocalTime(time) => time.hash(state),
            Self::DateTime(instant) => instant.hash(state),
            Self::LocalDateTime(local) => local.hash(state),
            Self::Duration(duration) => duration.hash(state),
            Self::Point(point) => point.hash(state),
            Self::Bytes(bytes) => bytes.hash(state),
            Self::List(items) => items.hash(state),
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.view() == other.view()
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.view().hash(state);
    }
}

impl From<i64> for Value {
    fn from(int: i64) -> Self {
        Self::Int(int)
    }
}

impl From<f64> for Value {
    fn from(float: f64) -> Self {
        Self::Float(float)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

/// Every NaN has the same bits here.
fn float_bits(float: f64) -> u64 {
    if float.is_nan() { f64::NAN } else { float }.to_bits()
}
