//! Between Kushi's values and the driver's.

use std::collections::HashMap;

use chrono::{FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Offset as _, TimeZone, Timelike};
use kushi_protocol::{Node, Path, Properties, Relationship};
use kushi_value::{Crs, DateTime, Duration, LocalDateTime, LocalTime, Offset, Point, Time, Value};
use neo4j::value::{graph, spatial, time};
use neo4j::{ValueReceive, ValueSend};

use crate::{Datum, Problem, ProblemKind, Result};

/// How deeply lists and maps may nest in a result.
const MAX_DEPTH: usize = 32;

pub(crate) fn parameters(parameters: Properties) -> Result<HashMap<String, ValueSend>> {
    let entry = |(key, datum)| Ok((key, sent(datum)?));
    parameters.into_iter().map(entry).collect()
}

pub(crate) fn received(value: ValueReceive) -> Result<Datum> {
    datum(value, 0)
}

fn sent(datum: Datum) -> Result<ValueSend> {
    Ok(match datum {
        Datum::Null => ValueSend::Null,
        Datum::Value(value) => sent_value(value)?,
        Datum::List(items) => ValueSend::List(items.into_iter().map(sent).collect::<Result<_>>()?),
        Datum::Map(entries) => ValueSend::Map(parameters(entries)?),
        Datum::Node(_) | Datum::Relationship(_) | Datum::Path(_) => {
            let message = "a node, a relationship or a path cannot be a parameter";
            return Err(Problem::new(ProblemKind::Input, message).with_hint("pass its element id"));
        }
    })
}

fn sent_value(value: Value) -> Result<ValueSend> {
    Ok(match value {
        Value::Int(integer) => ValueSend::Integer(integer),
        Value::Float(float) => ValueSend::Float(float),
        Value::String(text) => ValueSend::String(text),
        Value::Bool(truth) => ValueSend::Boolean(truth),
        Value::Bytes(bytes) => ValueSend::Bytes(bytes),
        Value::List(items) => {
            ValueSend::List(items.into_iter().map(sent_value).collect::<Result<_>>()?)
        }
        structured => sent_structure(&structured).ok_or_else(|| {
            let message =
                format!("{structured} has a year or a time zone that the Bolt driver cannot send");
            Problem::new(ProblemKind::Unsupported, message)
                .with_hint("pass it as a string, and convert it in Cypher")
        })?,
    })
}

fn sent_structure(value: &Value) -> Option<ValueSend> {
    let offset = |offset: Offset| FixedOffset::east_opt(offset.seconds());
    let instant = |(seconds, nanos)| chrono::DateTime::from_timestamp(seconds, nanos);
    let clock = |time: LocalTime| NaiveTime::MIN + chrono::TimeDelta::nanoseconds(time.nanos());
    Some(match value {
        Value::Date(date) => {
            ValueSend::Date(instant((date.epoch_days().checked_mul(86_400)?, 0))?.date_naive())
        }
        Value::LocalTime(time) => ValueSend::LocalTime(clock(*time)),
        Value::Time(time) => ValueSend::Time(time::Time {
            time: clock(time.local),
            offset: offset(time.offset)?,
        }),
        Value::LocalDateTime(local) => {
            ValueSend::LocalDateTime(instant(local.epoch())?.naive_utc())
        }
        Value::DateTime(zoned) => match (instant(zoned.epoch())?, &zoned.zone) {
            (utc, Some(zone)) => {
                ValueSend::DateTime(utc.with_timezone(&zone.parse::<time::Tz>().ok()?))
            }
            (utc, None) => ValueSend::DateTimeFixed(utc.with_timezone(&offset(zoned.offset)?)),
        },
        Value::Duration(duration) => {
            let (months, days, seconds, nanos) = duration.parts();
            ValueSend::Duration(time::Duration::new(
                months,
                days,
                seconds,
                nanos.try_into().ok()?,
            )?)
        }
        Value::Point(point) => match (point.crs().is_geographic(), point.coordinates()) {
            (false, &[x, y]) => ValueSend::Cartesian2D(spatial::Cartesian2D::new(x, y)),
            (false, &[x, y, z]) => ValueSend::Cartesian3D(spatial::Cartesian3D::new(x, y, z)),
            (true, &[x, y]) => ValueSend::WGS84_2D(spatial::WGS84_2D::new(x, y)),
            (true, &[x, y, z]) => ValueSend::WGS84_3D(spatial::WGS84_3D::new(x, y, z)),
            _ => return None,
        },
        _ => return None,
    })
}

fn datum(value: ValueReceive, depth: usize) -> Result<Datum> {
    if depth > MAX_DEPTH {
        let message = format!("a result nests lists and maps more than {MAX_DEPTH} levels deep");
        return Err(Problem::new(ProblemKind::Unsupported, message));
    }
    Ok(match value {
        ValueReceive::Null => Datum::Null,
        ValueReceive::Boolean(truth) => truth.into(),
        ValueReceive::Integer(integer) => integer.into(),
        ValueReceive::Float(float) => float.into(),
        ValueReceive::String(text) => text.into(),
        ValueReceive::Bytes(bytes) => Value::Bytes(bytes).into(),
        ValueReceive::List(items) => items
            .into_iter()
            .map(|item| datum(item, depth + 1))
            .collect::<Result<_>>()?,
        ValueReceive::Map(entries) => Datum::Map(properties(entries, depth)?),
        ValueReceive::Node(received) => Datum::Node(Box::new(node(received, depth)?)),
        ValueReceive::Relationship(received) => Datum::Relationship(Box::new(Relationship {
            id: received.element_id,
            edge_type: received.type_,
            start: received.start_node_element_id,
            end: received.end_node_element_id,
            properties: properties(received.properties, depth)?,
        })),
        ValueReceive::Path(received) => Datum::Path(path(&received, depth)?),
        ValueReceive::BrokenValue(broken) => return Err(unreadable(broken.reason())),
        other => structure(&other)
            .ok_or_else(|| unreadable(&format!("{other:?}")))?
            .into(),
    })
}

fn structure(value: &ValueReceive) -> Option<Value> {
    let point = |crs, coordinates: &[f64]| Point::new(crs, coordinates).map(Value::Point);
    let clock = |time: &NaiveTime| {
        LocalTime::new(time.hour(), time.minute(), time.second(), time.nanosecond())
    };
    let local = |local: NaiveDateTime| {
        LocalDateTime::from_epoch(local.and_utc().timestamp(), local.nanosecond())
    };
    let day = |date: &NaiveDate| local(date.and_time(NaiveTime::MIN)).map(|local| local.date);
    match value {
        ValueReceive::Cartesian2D(p) => point(Crs::Cartesian, &[p.x(), p.y()]),
        ValueReceive::Cartesian3D(p) => point(Crs::Cartesian3d, &[p.x(), p.y(), p.z()]),
        ValueReceive::WGS84_2D(p) => point(Crs::Wgs84, &[p.longitude(), p.latitude()]),
        ValueReceive::WGS84_3D(p) => point(
            Crs::Wgs84Height,
            &[p.longitude(), p.latitude(), p.altitude()],
        ),
        ValueReceive::Duration(d) => {
            Duration::new(d.months(), d.days(), d.seconds(), d.nanoseconds().into())
                .map(Value::Duration)
        }
        ValueReceive::Date(date) => day(date).map(Value::Date),
        ValueReceive::LocalTime(time) => clock(time).map(Value::LocalTime),
        ValueReceive::Time(time) => Some(Value::Time(Time {
            local: clock(&time.time)?,
            offset: Offset::from_seconds(time.offset.local_minus_utc())?,
        })),
        ValueReceive::LocalDateTime(value) => local(*value).map(Value::LocalDateTime),
        ValueReceive::DateTime(zoned) => instant(zoned, Some(zoned.timezone().name())),
        ValueReceive::DateTimeFixed(fixed) => instant(fixed, None),
        _ => None,
    }
}

fn instant<Z: TimeZone>(value: &chrono::DateTime<Z>, zone: Option<&str>) -> Option<Value> {
    let offset = Offset::from_seconds(value.offset().fix().local_minus_utc())?;
    let fixed = DateTime::from_epoch(value.timestamp(), value.timestamp_subsec_nanos(), offset)?;
    Some(Value::DateTime(DateTime {
        zone: zone.map(Into::into),
        ..fixed
    }))
}

fn properties(entries: HashMap<String, ValueReceive>, depth: usize) -> Result<Properties> {
    let entry = |(key, value)| Ok((key, datum(value, depth + 1)?));
    entries.into_iter().map(entry).collect()
}

fn node(node: graph::Node, depth: usize) -> Result<Node> {
    Ok(Node {
        id: node.element_id,
        labels: node.labels,
        properties: properties(node.properties, depth)?,
    })
}

fn path(received: &graph::Path, depth: usize) -> Result<Path> {
    let (mut last, hops) = received.traverse();
    let mut path = Path {
        nodes: vec![node(last.clone(), depth)?],
        relationships: Vec::new(),
    };
    for (direction, relationship, next) in hops {
        let (start, end) = match direction {
            graph::RelationshipDirection::To => (last, next),
            graph::RelationshipDirection::From => (next, last),
        };
        path.relationships.push(Relationship {
            id: relationship.element_id.clone(),
            edge_type: relationship.type_.clone(),
            start: start.element_id.clone(),
            end: end.element_id.clone(),
            properties: properties(relationship.properties.clone(), depth)?,
        });
        path.nodes.push(node(next.clone(), depth)?);
        last = next;
    }
    Ok(path)
}

fn unreadable(reason: &str) -> Problem {
    Problem::new(
        ProblemKind::Unsupported,
        format!("the Bolt driver cannot read a value of the result: {reason}"),
    )
    .with_hint("return it as text, with toString()")
}
