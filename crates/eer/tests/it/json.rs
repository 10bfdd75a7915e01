//! Dango's JSON, out and in.

use kushi_eer::{from_json, is_json, to_json};
use serde_json::{Value, json};

use crate::{read, valid};

fn json_of(text: &str) -> Value {
    serde_json::from_str(&to_json(valid(text).model())).unwrap()
}

#[test]
fn the_library_is_dangos_json_both_ways() {
    let dango = read("tests/cases/library.dango.json");
    let expected: Value = serde_json::from_str(&dango).unwrap();
    assert_eq!(json_of(&read("tests/cases/library.eer")), expected);
    assert_eq!(json_of(&from_json(&dango).unwrap()), expected);
}

#[test]
fn additions_get_keys_of_their_own_and_a_version() {
    let written = json_of("/// D\nent A { a?: int; b; c [ x: date ]; key (a, b) }");
    assert_eq!(written["formatVersion"], 1);
    let part = json!({"attributes": ["x"], "compositeAttributes": {}, "multivalued": {}, "pk": [], "types": {"x": ["date"]}});
    let entity = json!({
        "id": "A", "attributes": ["a", "b"], "compositeAttributes": {"c": ["x"]}, "multivalued": {}, "pk": [],
        "optional": ["a"], "types": {"a": ["int"]}, "parts": {"c": part}, "keys": [["a", "b"]], "doc": "D",
    });
    assert_eq!(written["ent"], json!([entity]));
}

#[test]
fn the_deepest_composite_comes_back() {
    let text = format!("ent A {{ {}x?{} }}", "a [ ".repeat(32), " ]".repeat(32));
    let written = to_json(valid(&text).model());
    assert_eq!(
        to_json(valid(&from_json(&written).unwrap()).model()),
        written
    );
}

#[test]
fn keys_may_be_left_out_and_bounds_may_be_numbers() {
    let json = "\u{FEFF} {\"ent\": [{\"id\": \"A\", \"pk\": null, \"multivalued\": {\"x\": {\"min\": 1, \"max\": \"N\"}}}]}";
    assert!(is_json(json) && !is_json("ent A {}") && !is_json("{ x }"));
    assert_eq!(from_json(json).unwrap(), "ent A {\n  x <1,n>\n}\n");
}

#[test]
fn a_fault_is_named_and_pointed_at() {
    for (json, fault, message) in [
        (r#"{"new": 1, "formatVersion": 2}"#, "2", "format version 2"),
        (
            r#"{"ent": [{"id": "A", "atributes": []}]}"#,
            r#""atributes""#,
            "unknown key",
        ),
        (r#"{"ent": [], "ent": []}"#, r#""ent""#, "twice"),
        (r#"{"ent": [{"id": 7}]}"#, "7", "expected a name"),
        (r#"{"ent": [{}]}"#, "{}", "expected `id`"),
        (
            r#"{"ent": [{"id": "A", "pk": ["x"]}]}"#,
            r#""x""#,
            "not an attribute",
        ),
        (
            r#"{"rel": [{"id": "r", "entities": [{"id": "A", "cardinality": "1"}]}]}"#,
            r#""1""#,
            "cardinality",
        ),
        (
            r#"{"unions": [{"id": "U", "entities": ["A"]}]}"#,
            r#""A""#,
            "not an entity",
        ),
        (
            r#"{"unions": [{"id": "U", "attributes": ["U"]}]}"#,
            r#""U""#,
            "is an entity",
        ),
        ("[]", "[]", "expected an object"),
        ("{\"é\": é", "", "not valid JSON"),
        (&"[".repeat(100_000), "", "not valid JSON"),
    ] {
        let diagnostic = from_json(json).unwrap_err();
        assert!(diagnostic.message.contains(message), "{diagnostic:?}");
        assert_eq!(&json[diagnostic.span.range()], fault);
    }
}
