//! `kushi lint`, `kushi fmt` and `kushi json`.

use std::fs;

use kushi_text::Encoding;
use serde_json::Value;

use crate::companion::{Run, Scratch, case, command, kushi};

#[test]
fn lint_is_silent_on_good_files_and_takes_each_on_its_own() {
    let run = kushi(&[
        "lint",
        "tests/cases/library.eer",
        "tests/cases/library.dango.json",
        "tests/cases/awkward.eer",
    ]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", ""));
}

#[test]
fn lint_points_at_errors_and_passes_warnings() {
    let scratch = Scratch::new();
    let bad = scratch.file("bad.eer", "ent Book {}\r\nrel é { Bok (0,n); Book (0,n) }");
    let stderr = kushi(&["lint", &bad]).failed(1);
    assert!(
        stderr.contains("bad.eer:2:9: error: unknown entity `Bok`"),
        "{stderr}"
    );
    assert!(stderr.contains("Did you mean `Book`?"), "{stderr}");
    let odd = scratch.file("odd.eer", "ent A {} ent a {}");
    assert!(kushi(&["lint", &odd]).failed(0).contains("warning"));
}

#[test]
fn lint_goes_on_after_a_file_that_it_cannot_read() {
    let scratch = Scratch::new();
    let (binary, bad) = (
        scratch.file("image.eer", b"\x89PNG\0\0\0\x01"),
        scratch.file("bad.eer", "ent"),
    );
    let stderr = kushi(&["lint", &binary, "missing.eer", &bad]).failed(2);
    for expected in [
        "image.eer: this is not text",
        "cannot read missing.eer",
        "bad.eer:1:1",
    ] {
        assert_eq!(stderr.matches(expected).count(), 1, "{stderr}");
    }
}

#[test]
fn fmt_keeps_the_encoding_and_the_line_endings() {
    let utf16 = Encoding::Utf16 {
        marked: true,
        big_endian: false,
    };
    for encoding in [
        Encoding::Utf8 { marked: true },
        utf16,
        Encoding::Windows1252,
    ] {
        let (scratch, before) = (
            Scratch::new(),
            encoding.encode("ENT École{\r\nid*// é\r\n}").unwrap(),
        );
        let path = scratch.file("model.eer", &before);
        let check = kushi(&["fmt", "--check", &path]);
        assert_eq!(
            (check.status, check.stdout),
            (1, format!("{path} is not formatted\n"))
        );
        assert_eq!(fs::read(&path).unwrap(), before);
        kushi(&["fmt", &path]).succeeded();
        assert_eq!(
            fs::read(&path).ok(),
            encoding.encode("ent École {\r\n  id * // é\r\n}\r\n")
        );
        kushi(&["fmt", "--check", &path]).succeeded();
    }
}

#[test]
fn fmt_leaves_alone_what_is_not_a_valid_model_in_text() {
    let scratch = Scratch::new();
    for (name, text, status) in [
        ("notes.txt", "   Dear reader,", 1),
        ("half.eer", "ent A{\nx", 1),
        ("model.json", "{\"ent\":[]}", 0),
    ] {
        let path = scratch.file(name, text);
        kushi(&["fmt", &path]).failed(status);
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn fmt_filters_standard_input() {
    let scratch = Scratch::new();
    let input = fs::File::open(scratch.file("model.eer", "ent A{x*}")).unwrap();
    assert_eq!(
        Run::of(command(&["fmt", "-"]).stdin(input)).succeeded(),
        "ent A { x * }\n"
    );
}

#[test]
fn json_writes_dangos_shape_from_text_or_json() {
    let expected: Value = serde_json::from_str(&case("library.dango.json")).unwrap();
    for model in ["tests/cases/library.eer", "tests/cases/library.dango.json"] {
        let written = kushi(&["json", model]).succeeded();
        assert_eq!(serde_json::from_str::<Value>(&written).unwrap(), expected);
    }
}

#[test]
fn json_writes_nothing_for_a_model_with_errors() {
    let scratch = Scratch::new();
    let run = kushi(&["json", &scratch.file("model.json", "{\n\"ent\": 7}")]);
    assert_eq!(run.stdout, "");
    assert!(
        run.failed(1)
            .contains("model.json:2:8: error: expected a list")
    );
}
