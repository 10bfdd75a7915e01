//! Values as text, as JSON and in comparisons.
#![allow(clippy::unwrap_used)]

use std::cmp::Ordering::{Equal, Greater, Less};

use kushi_value::{Date, PlainJson, Value, ValueType};

/// A value from its type's keyword and its text.
fn value(typed: &str) -> Value {
    if let Some(items) = typed.strip_prefix("list ") {
        return Value::List(items.split(';').map(value).collect());
    }
    let (keyword, text) = typed.split_once(' ').unwrap();
    Value::parse(ValueType::from_keyword(keyword).unwrap(), text).unwrap()
}

/// In ascending order, each as it is written.
const SORTED: &[&str] = &[
    "bytes gA==",
    "bytes AQI=",
    "point point({x: 2.4, y: 48.9, crs: 'wgs-84'})",
    "point point({x: 1.0, y: 2.0, z: -3.5, crs: 'cartesian-3d'})",
    "datetime 2024-03-31T14:30:00+02:00",
    "datetime 2024-03-31T14:30:00+02:00[Europe/Paris]",
    "datetime 2024-03-31T13:30:00.000000001Z",
    "localdatetime 1969-12-31T23:59:59.5",
    "date -999999999-01-01",
    "date -0001-12-31",
    "date 2024-02-29",
    "date +999999999-12-31",
    "time 12:00:00+05:30",
    "time 08:00:00-00:00:30",
    "localtime 00:00:00",
    "duration P-1Y-2M",
    "duration PT-1H-0.5S",
    "duration PT0S",
    "duration PT24H",
    "duration P1D",
    "duration P1Y2M3DT4H5M6.007S",
    "string 1",
    "bool false",
    "float -Infinity",
    "int -9223372036854775808",
    "float 0.1",
    "float 143524185.0",
    "float 9007199254740992.0",
    "int 9007199254740993",
    "int 708663653625634816",
    "int 9223372036854775807",
    "float 9.223372036854776e18",
    "float NaN",
];

#[test]
fn text_and_json_read_back_exactly() {
    for typed in SORTED {
        let original = value(typed);
        assert_eq!(original.to_string(), typed.split_once(' ').unwrap().1);
        let json = serde_json::to_string(&original).unwrap();
        assert_eq!(serde_json::from_str::<Value>(&json).unwrap(), original);
    }
}

#[test]
fn sorting_is_total_and_keys_follow_equality() {
    for (i, a) in SORTED.iter().map(|typed| value(typed)).enumerate() {
        for (j, b) in SORTED.iter().map(|typed| value(typed)).enumerate() {
            assert_eq!(a.view().sort_order(b.view()), i.cmp(&j), "{a} and {b}");
            assert_eq!(a.view().key() == b.view().key(), i == j, "{a} and {b}");
        }
    }
}

#[test]
fn comparisons_are_cyphers() {
    for (a, b, order) in [
        ("int 1", "float 1.0", Some(Equal)),
        ("float -0.0", "int 0", Some(Equal)),
        ("int 1", "string 1", None),
        (
            "int 9007199254740993",
            "float 9007199254740992",
            Some(Greater),
        ),
        (
            "int 9223372036854775807",
            "float 9223372036854775807",
            Some(Less),
        ),
        ("float NaN", "float NaN", None),
        ("duration P1D", "duration PT24H", None),
        ("date 2024-01-01", "localdatetime 2024-01-01", None),
        (
            "datetime 2024-01-01T11:00Z",
            "datetime 2024-01-01T12:00+01",
            Some(Less),
        ),
        ("list int 1;int 2", "list float 1;float 2", Some(Equal)),
        ("list int 1", "list int 1;int 0", Some(Less)),
        ("list int 1", "list string 1", None),
    ] {
        let (a, b) = (value(a), value(b));
        assert_eq!(a.view().compare(b.view()), order, "{a} and {b}");
        assert_eq!(
            a.view().equals(b.view()),
            order == Some(Equal),
            "{a} and {b}"
        );
        assert!(order != Some(Equal) || a.view().key() == b.view().key());
    }
}

#[test]
fn other_spellings_are_read() {
    for (typed, text) in [
        ("date 20150721", "2015-07-21"),
        ("date 2015-W30-2", "2015-07-21"),
        ("date 2015-202", "2015-07-21"),
        ("date 2015-Q3-21", "2015-07-21"),
        ("date 2015-7", "2015-07-01"),
        ("time 2140-0130", "21:40:00-01:30"),
        ("datetime 2015-07-21 21:40", "2015-07-21T21:40:00Z"),
        ("duration P0.75M", "P22DT19H51M49.5S"),
        ("duration -P2.5W", "P-17DT-12H"),
        ("float 1.43524185E8", "143524185.0"),
        (
            r#"point {"latitude":1,"longitude":2,"height":null}"#,
            "point({x: 2.0, y: 1.0, crs: 'wgs-84'})",
        ),
    ] {
        assert_eq!(value(typed).to_string(), text);
    }
}

#[test]
fn near_misses_are_refused() {
    use ValueType as T;
    for (expected, texts) in [
        (
            T::Date,
            &[
                "2023-02-29",
                "2015-W54",
                "2015-",
                "2015-2016",
                "1/2/2015",
                "43339",
                "201é",
                "",
            ][..],
        ),
        (
            T::LocalTime,
            &["24:00", "12:", "12:30.5", "1:2:3:4", "12:00:00.1234567890"],
        ),
        (
            T::DateTime,
            &["2024-01-01T00:00[Europe/Paris]", "2024-01-01T00:00+19"],
        ),
        (
            T::Duration,
            &["P", "PT", "P1D1Y", "1D", "P9223372036854775807Y"],
        ),
        (
            T::Point,
            &["{x: 1}", "{x: 1, y: NaN}", "{x: 1, y: 2, crs: 'wgs-84-3d'}"],
        ),
        (T::Int, &["9223372036854775808", "1.0"]),
        (T::Float, &["1e999", "1,5"]),
    ] {
        for text in texts {
            assert!(Value::parse(expected, text).is_err(), "{text}");
        }
    }
}

#[test]
fn the_calendar_counts_every_day_once() {
    let days = (1599..=2401)
        .flat_map(|year| {
            (1..=12).flat_map(move |month| (1..=31).map(move |day| (year, month, day)))
        })
        .filter_map(|(year, month, day)| Some((Date::new(year, month, day)?, (year, month, day))));
    for (expected, (date, parts)) in (-135_505..).zip(days) {
        assert_eq!(
            (date.epoch_days(), date.year_month_day()),
            (expected, parts)
        );
    }
}

#[test]
fn literals_and_plain_json() {
    let list = value("list string it's;date 2024-03-31;float NaN;int 708663653625634816");
    assert_eq!(
        list.view().cypher_literal(),
        r"['it\'s', date('2024-03-31'), toFloat('NaN'), 708663653625634816]"
    );
    assert_eq!(
        serde_json::to_string(&PlainJson(list.view())).unwrap(),
        r#"["it's","2024-03-31","NaN",708663653625634816]"#
    );
}
