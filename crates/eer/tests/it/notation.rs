//! The many ways to write one model.

use kushi_eer::{print, quote_name};
use kushi_text::Analysis;

use crate::{read, valid};

/// `text` has no diagnostics, and means what `standard` does.
#[track_caller]
fn check(text: &str, standard: &str) {
    let document = valid(text);
    assert_eq!(document.diagnostics(), []);
    assert_eq!(print(document.model()), print(valid(standard).model()));
}

#[test]
fn keywords_and_letters_take_any_case() {
    check(
        "ENT A{x:INT<1,N>} Ent B{} ent C{} REL r{W A(0,M);B(1,1)} SPE{C(T,D);A;B} AENT L{A(0,*);B(0,m)} UNION U{A}",
        "ent A { x: int <1,n> }\nent B {}\nent C {}\nrel r { w A (0,n); B (1,1) }\nspe { C (t,d); A; B }\naent L { A (0,n); B (0,n) }\nunion U { A }",
    );
}

#[test]
fn spacing_and_line_endings_do_not_matter() {
    let library = read("tests/cases/library.eer");
    for (from, to) in [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", " \n\n"),
        (" ", "\t "),
        (" ", "\u{A0}"),
        (" {", "\n{"),
        (" [", "\n["),
        (",", " , "),
        ("\n", "// }\n"),
    ] {
        check(&format!("\u{FEFF}{}", library.replace(from, to)), &library);
    }
}

#[test]
fn accents_compose_and_invisible_characters_vanish() {
    check(
        "ent E\u{301}cole {} union U { `École` }",
        "ent École {} union U { École }",
    );
    check("ent Bo\u{200B}ok {}", "ent Book {}");
}

#[test]
fn keywords_are_names_where_a_name_belongs() {
    check(
        "ent rel { ent\nunion x\nkey\nw } ent key {} ent w {} rel rel { rel (0,n); key (0,n); a; b; key (a, b) } rel s { w w (0,n); key (1,1) }",
        "ent `rel` { `ent`; `union x`; `key`; `w` } ent `key` {} ent `w` {} rel `rel` { `rel` (0,n); `key` (0,n); a; b; key (a, b) } rel s { w `w` (0,n); `key` (1,1) }",
    );
}

#[test]
fn markers_and_choices_come_in_either_order() {
    let entities = "ent A {} ent B {} ent C {}";
    check(
        &format!(
            "{entities} rel r {{ w -> A (0,n); B (1,1) }} spe {{ C (overlapping, total); A; B }}"
        ),
        &format!("{entities} rel r {{ -> w A (0,n); B (1,1) }} spe {{ C (t,o); A; B }}"),
    );
}

#[test]
fn a_doc_comment_belongs_to_the_next_item() {
    let document =
        valid("/// One.\n// aside\n///  Two.\nent A {\n  x //// ruler\n  /// Why.\n\n  y\n  z\n}");
    let block = &document.model().entities[0].block;
    assert_eq!(block.doc.as_deref(), Some("One.\n Two."));
    let docs: Vec<_> = block
        .attributes
        .iter()
        .map(|it| it.doc.as_deref())
        .collect();
    assert_eq!(docs, [None, Some("Why."), None]);
}

#[test]
fn only_names_that_need_backticks_get_them() {
    for plain in [
        "date of birth",
        "Non-Developer",
        "名前",
        "w",
        "key",
        "e.g.",
        "2nd",
    ] {
        assert_eq!(quote_name(plain), plain);
    }
    for quoted in [
        "w x", "a  b", " a", "42", "a->b", "a//b", "a/", "-", "$lock", "a\nb", "",
    ] {
        assert_eq!(quote_name(quoted), format!("`{quoted}`"));
    }
    assert_eq!(quote_name("a`b"), "`a``b`");
}
