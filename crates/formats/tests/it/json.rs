use crate::{reads, refuses};

const NODE: &str =
    r#"{"type":"node","id":"0","labels":["A"],"properties":{"n":1.0,"d":"2024-01-02","no":null}}"#;
const BARE: &str = r#"{"type":"node","id":1}"#;
const EDGE: &str =
    r#"{"type":"relationship","id":"0","label":"R","start":{"id":"0"},"end":{"id":"1"}}"#;

#[test]
fn the_four_shapes_of_apoc_agree() {
    let expected = ["0:A d='2024-01-02' n=1.0", "1", "0-R>1"];
    for text in [
        format!("{EDGE}\n{NODE}\r\n\n{BARE}"),
        format!("[{NODE},{BARE},{EDGE}]"),
        format!(r#"{{"nodes":[{NODE},{BARE}],"rels":[{EDGE}]}}"#),
        format!(r#"{{"nodes":{{"0":{NODE},"1":{BARE}}},"rels":{{"0":{EDGE}}}}}"#),
    ] {
        assert_eq!(reads(&[("g.json", &text)], &expected), "");
    }
    reads(
        &[("a.json", NODE), ("b.json", EDGE), ("c.json", BARE)],
        &expected,
    );
}

#[test]
fn an_edge_may_carry_its_nodes() {
    let end = r#"{"id":"7","labels":["A"],"properties":{"n":1}}"#;
    let edge = format!(r#"{{"type":"relationship","label":"R","start":{end},"end":{end}}}"#);
    assert!(reads(&[("g.json", &edge)], &["7:A n=1", "7-R>7"]).contains("the edge's copy"));
}

#[test]
fn what_is_no_value_is_kept_as_text() {
    let node = r#"{"type":"node","id":0,"properties":{"m":{"a":1},"n":18446744073709551616}}"#;
    let warnings = reads(
        &[("g.json", node)],
        &[r#"0 m='{"a":1}' n='18446744073709551616'"#],
    );
    assert_eq!(warnings.lines().count(), 2);
}

#[test]
fn each_arrows_diagram_has_its_own_ids() {
    let text = r#"{"style":{},"nodes":[{"id":"n0","caption":"Bo","labels":["A"],"properties":{"n":"1"}}],
        "relationships":[{"id":"n0","fromId":"n0","toId":"n0","type":"","properties":{}}]}"#;
    let expected = ["n0:A caption='Bo' n='1'", "n0-RELATED>n0"].repeat(2);
    assert!(reads(&[("a.json", text), ("b.json", text)], &expected).contains("has no type"));
}

#[test]
fn faults_are_named_with_their_lines() {
    for (text, message) in [
        (
            format!("{NODE}\n{NODE}"),
            "2: the node id \"0\" is repeated",
        ),
        (
            format!("{NODE}\n{BARE}\n{EDGE}\n{EDGE}"),
            "4: the edge id \"0\" is repeated",
        ),
        (
            format!("[\n{NODE},\n{EDGE}]"),
            "3: the edge's end is missing: no node has the id \"1\"",
        ),
        (
            format!("{NODE}\n{{\"type\":\n}}"),
            "3: this is not valid JSON",
        ),
        (
            NODE.replace("\"no\":null", "\"n\":2"),
            "1: the property \"n\" is given twice",
        ),
        (
            NODE.replace("}}", r#"},"types":{"d":"time"}}"#),
            "1: \"d\": \"2024-01-02\" is not a time",
        ),
        (r#"{"count":3}"#.to_owned(), "1: this is not a graph"),
        (
            r#"{"nodes":[],"links":[]}"#.to_owned(),
            "1: this JSON is in a shape",
        ),
    ] {
        refuses(&[("g.json", &text)], &format!("g.json:{message}"));
    }
}
