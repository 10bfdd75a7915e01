use crate::{reads, refuses};

fn file(keys: &str, body: &str) -> String {
    format!("<?xml version='1.0'?>\n<graphml>{keys}<graph>\n{body}</graph></graphml>")
}

#[test]
fn each_convention_gives_labels_and_types() {
    for (node, edge, labels) in [
        ("labels", "label", ":A:B"),
        ("labelV", "labelE", "A::B"),
        ("label", "label", "A::B"),
    ] {
        let keys = format!(
            "<key id='k' for='node' attr.name='{node}'/><key id='k' for='edge' attr.name='{edge}'/>"
        );
        let body = format!(
            "<edge source='a' target='a'><data key='k'>R</data></edge><node id='a'><data key='k'>{labels}</data></node>"
        );
        assert_eq!(
            reads(&[("g.graphml", &file(&keys, &body))], &["a:A:B", "a-R>a"]),
            ""
        );
    }
}

#[test]
fn keys_have_types_defaults_and_lists() {
    let keys =
        "<key id='n' attr.type='long'><default>7</default></key><key id='l' attr.list='double'/>";
    let body =
        "<node id='a'><data key='n'> 1 </data><data key='s'> 1&lt;&#233;<![CDATA[&]]></data></node>
        <node id='b' labels=':B'><data key='l'>[1, 2.5]</data><data key='y'><shape/></data></node>";
    let expected = ["a n=1 s=' 1<é&'", "b:B l=[1.0, 2.5] n=7"];
    let warnings = reads(&[("g.graphml", &file(keys, body))], &expected);
    assert_eq!(warnings, "g.graphml:4: \"y\" holds XML, and is left out\n");
}

#[test]
fn faults_are_named_with_their_lines() {
    let keys = "<key id='n' attr.type='int'/>";
    for (text, message) in [
        (
            file(keys, "<node id='a'>\n<data key='n'>x</data></node>"),
            "4: \"n\": \"x\" is not",
        ),
        (
            file(keys, "<node id='a'/>\n<node id='a'/>"),
            "4: the node id \"a\" is repeated",
        ),
        (
            file(keys, "<edge source='a' target='a'/>"),
            "3: the edge's end is missing",
        ),
        (
            file(keys, "<node id='a'><data key='s'>&own;</data></node>"),
            "3: the entity \"own\"",
        ),
        (
            file(keys, "<hyperedge/>"),
            "3: a property graph has no hyperedges",
        ),
        (
            file(keys, "<node id='a'/>").replace("</graphml>", ""),
            "3: this is not valid XML",
        ),
    ] {
        refuses(&[("g.graphml", &text)], &format!("g.graphml:{message}"));
    }
    refuses(&[("g.xml", "<html/>")], "g.xml: this is not GraphML");
}
