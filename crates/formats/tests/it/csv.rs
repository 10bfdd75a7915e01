use std::ops::ControlFlow;

use kushi_formats::{Loader, Role, load};
use kushi_text::Encoding;

use crate::{elements, reads, refuses};

#[test]
fn admin_files_have_id_spaces_types_and_arrays() {
    let people = "code:ID(P),name,tags:string[],n:long,skip:IGNORE,:LABEL\n1,007,a;b,708663653625634816,x,A;B\n2,\"\",,,x,\n";
    let things = "n:ID(T){id-type:long},at:datetime,:LABEL\n1,2024-03-31T10:00,T\n";
    let edges = ":START_ID(P),:END_ID(T),:TYPE,w:float\n2,1,HAS,2\n";
    let expected = [
        "1:A:B code='1' n=708663653625634816 name='007' tags=['a', 'b']",
        "2 code='2' name=''",
        "1:T at=datetime('2024-03-31T10:00:00Z') n=1",
        "2-HAS>1 w=2.0",
    ];
    assert_eq!(
        reads(
            &[("e.csv", edges), ("p.csv", people), ("t.csv", things)],
            &expected
        ),
        ""
    );
}

#[test]
fn a_header_may_be_in_a_file_of_its_own() {
    let files = [
        ("p_header.csv", ":ID,n:int,:LABEL\n"),
        ("p_1.csv", "a,1,P\n"),
        ("p_2.csv", "b,2,P\n"),
    ];
    reads(&files, &["a:P n=1", "b:P n=2"]);
}

#[test]
fn gremlin_files_are_read() {
    let files = [
        ("n.csv", "~id,~label,n:Int,on:Date\n1,a;b,5,2024-01-02\n"),
        ("e.csv", "~id,~from,~to,~label\n1,1,1,self\n"),
    ];
    reads(&files, &["1:a:b n=5 on=date('2024-01-02')", "1-self>1"]);
}

#[test]
fn a_table_is_the_same_however_it_was_saved() {
    let expected = [
        "1:P height=1.5 id=1 name='Zoë' zip='007'",
        "2:P height=2.0 id=2 name='Bo' zip='120'",
    ];
    let clean = "id,name,height,zip\n1,Zoë,1.5,007\n2,Bo,2,120\n";
    let european = clean.replace(',', ";").replace('.', ",");
    for text in [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(',', "\t"),
        clean.replace(',', "|"),
        clean.replace(',', ", "),
        clean.replace('\n', "\n\n,,,\n"),
        clean.replace('\n', ",,\n"),
        format!("\u{FEFF}{clean}"),
        format!("sep=;\n{european}"),
        european,
    ] {
        assert_eq!(reads(&[("P.csv", &text)], &expected), "");
    }
    for title in ["People\n", "People,,,\n", "People, by id\n\n"] {
        let warnings = reads(&[("P.csv", &format!("{title}{clean}"))], &expected);
        assert_eq!(
            warnings,
            "P.csv:1: \"People\" is above the header, and is skipped\n"
        );
    }
    for encoding in [
        Encoding::Windows1252,
        Encoding::Utf16 {
            marked: true,
            big_endian: false,
        },
    ] {
        let loaded = load([("P.csv", encoding.encode(clean).unwrap())]).unwrap();
        assert_eq!(elements(&loaded.graph), expected);
    }
    reads(
        &[("p.csv", ":id, name, n:INT, :label\na, Bo, 1, P\n")],
        &["a:P n=1 name='Bo'"],
    );
}

#[test]
fn a_doubtful_column_stays_text_and_says_so() {
    for (text, expected, warning) in [
        (
            "id,n\n1,\"1,234\"\n",
            &["1:P id=1 n='1,234'"][..],
            "decimals or thousands",
        ),
        (
            "id;n;m\n1;1.234;0,5\n",
            &["1:P id=1 m=0.5 n='1.234'"],
            "decimals or thousands",
        ),
        (
            "id,n\n1,03/04/2020\n",
            &["1:P id=1 n='03/04/2020'"],
            "is no date",
        ),
        (
            "id,n\n1,5\n2,n/a\n",
            &["1:P id=1 n='5'", "2:P id=2 n='n/a'"],
            "\"n/a\" is unlike",
        ),
    ] {
        let warnings = reads(&[("P.csv", text)], expected);
        assert!(warnings.contains(warning), "{warnings}");
    }
    let codes = ["1:P a='12E3' b='99999999999999999999' c='+49' id=1"];
    reads(
        &[("P.csv", "id,a,b,c\n1,12E3,99999999999999999999,+49\n")],
        &codes,
    );
}

#[test]
fn an_edge_list_alone_makes_its_nodes() {
    let expected = [
        "a:Node id='a'",
        "b:Node id='b'",
        "a-knows>b w=1",
        "b-knows>a",
    ];
    reads(
        &[("knows.csv", "Source,Target,w\na,b,1\nb,a,\n")],
        &expected,
    );
}

#[test]
fn ids_that_two_tables_share_need_a_choice() {
    let files = |edges| {
        [
            ("A.csv", "id,x\n1,a\n2,a\n"),
            ("B.csv", "id,x\n1,b\n"),
            ("R.csv", edges),
        ]
    };
    let expected = [
        "1:A id=1 x='a'",
        "2:A id=2 x='a'",
        "1:B id=1 x='b'",
        "2-R>1",
    ];
    refuses(
        &files("from,to\n2,1\n"),
        "R.csv:1: the ids in \"to\" are those of both A and B",
    );
    reads(&files("from,to_B\n2,1\n"), &expected);

    let reviewed = |overrides| {
        let mut loader = Loader::new(|_| ControlFlow::Continue(())).with_overrides(overrides);
        for (name, text) in files("from,to\n2,1\n") {
            loader.read(name, text.into()).unwrap();
        }
        loader.finish().unwrap()
    };
    let mut first = reviewed(Vec::new());
    assert!(first.warnings[0].cause.ends_with("A is taken"));
    let Role::Edges { to, .. } = &mut first.guesses[2].role else {
        panic!("R.csv has edges")
    };
    to.label = Some("Film".to_owned());
    first.guesses[1].name = "Film".to_owned();
    first.guesses[1].columns[0].value_type = "string".to_owned();
    let second = reviewed(first.guesses);
    let named = load(files("from,to_B\n2,1\n")).unwrap().graph;
    assert_eq!(
        second.graph.ends(kushi_graph::EdgeId(0)),
        named.ends(kushi_graph::EdgeId(0))
    );
    assert!(elements(&second.graph).contains(&"1:Film id='1' x='b'".to_owned()));
    assert_eq!(second.warnings, []);
}

#[test]
fn faults_are_named_with_their_lines() {
    for (text, message) in [
        (
            "id,a\n1,\"x\ny\"\n2,x,y\n3,x\n",
            "4: the row has 3 fields, and the header has 2",
        ),
        (
            "id,a\n1,x\n2,\"y\n",
            "3: a quote is opened and never closed",
        ),
        (
            "id,a\n1,x\n1,y\n",
            "3: the node id \"1\" is repeated; it was first given at f.csv:2",
        ),
        ("id,a,a\n1,2,3\n", "1: two columns have the name \"a\""),
        ("1,2\n3,4\n", "1: the file has no header"),
        (
            ":ID,n:int\n1,x\n",
            "2: \"n:int\": \"x\" is not a 64-bit integer",
        ),
        (
            ":ID,n:number\n",
            "1: \"number\" in the column \"n:number\" is not a type",
        ),
        (
            ":START_ID,:END_ID,:TYPE\n\n1,2,R\n",
            "3: the edge's end is missing: no node has the id \"1\"",
        ),
        (
            "_id,_labels,_start,_end,_type\n1,:A,,,\n",
            "1: this is APOC's CSV",
        ),
    ] {
        refuses(&[("f.csv", text)], &format!("f.csv:{message}"));
    }
}
