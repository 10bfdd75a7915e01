use kushi_workspace::{Contents, Document, FormatError, Kind, archive};

const VERSION_1: &str = r#"{"format": "kushi-workspace", "version": 1, "documents": [
    {"kind": "model", "name": "Shop", "text": "a\r\nb", "notes": {"pins": "x"}},
    {"kind": "rules", "name": "Keys", "text": ""},
    {"kind": "query", "name": "By year", "text": "q"},
    {"kind": "plan", "name": "shop", "text": "{}"}]}"#;

#[test]
fn a_workspace_of_version_1_opens_whole_and_saves_back() {
    let mut model = Document::new(Kind::Model, "Shop", "a\nb");
    model.notes.insert("pins".to_owned(), "x".to_owned());
    let documents = vec![
        model,
        Document::new(Kind::Rules, "Keys", ""),
        Document::new(Kind::Query, "By year", "q"),
        Document::new(Kind::Plan, "shop", "{}"),
    ];
    assert_eq!(archive::from_file(VERSION_1).unwrap(), documents);
    let saved = archive::to_file(&documents);
    assert_eq!(archive::from_file(&saved).unwrap(), documents);
    assert_eq!(
        Contents::of("a.json", saved.as_bytes()),
        Contents::Workspace
    );
}

#[test]
fn a_newer_or_damaged_workspace_is_refused() {
    let newer = VERSION_1.replace(r#""version": 1"#, r#""version": 2"#);
    assert_eq!(archive::from_file(&newer), Err(FormatError::Newer(2)));
    for damaged in [&VERSION_1[..90], &VERSION_1.replace("kushi-", ""), ""] {
        assert_eq!(archive::from_file(damaged), Err(FormatError::Damaged));
    }
}

#[test]
fn a_file_goes_where_it_belongs() {
    let model = Contents::Document(Kind::Model);
    let cases: [(&str, &[u8], Contents); 10] = [
        ("a.EER", b"", model),
        ("a.txt", b"", model),
        ("a.json", b"\xff\xfe{\0\"\0e\0n\0t\0\"\0", model),
        ("a.json", br#"{"nodes": [{"ent": 1}]}"#, Contents::Graph),
        (
            "a.json",
            br#"{ "format": "kushi-plan" }"#,
            Contents::Document(Kind::Plan),
        ),
        ("a.ged", b"", Contents::Document(Kind::Rules)),
        ("a.b.csv", b"", Contents::Graph),
        ("a.sql", b"", Contents::Database),
        ("chinook", b"SQLite format 3\0", Contents::Database),
        ("a.kushi", b"", Contents::Workspace),
    ];
    for (name, head, contents) in cases {
        assert_eq!(Contents::of(name, head), contents, "{name}");
    }
}
