//! The editor's services. `§` marks the cursor.

use kushi_eer::{Document, analyze};
use kushi_text::{Analysis, Span, apply_edits};

fn at(marked: &str) -> (Document, usize) {
    (analyze(&marked.replace('§', "")), marked.find('§').unwrap())
}

#[test]
fn every_kind_of_token_has_its_colour() {
    let text = "ent w {} rel r { w -> w (0,*) a b; x?: int * /* c */; key (x) } union U { w; y } spe { w (t,d) }";
    let highlights = analyze(text).highlights(Span::new(0, usize::MAX));
    let seen: Vec<_> = highlights
        .iter()
        .map(|it| format!("{}={:?}", &text[it.span.range()], it.class))
        .collect();
    let expected = "ent=Keyword w=Entity rel=Keyword r=Relationship w=Keyword ->=Operator w=Entity \
        0=Number *=Number a b=Relationship x=Attribute ?=Operator int=Type *=Operator /* c */=Comment \
        key=Keyword x=Attribute union=Keyword U=Entity w=Entity y=Attribute spe=Keyword w=Entity t=Keyword d=Keyword";
    assert_eq!(seen.join(" "), expected);
    assert_eq!(analyze(text).highlights(Span::new(4, 10)), highlights[1..3]);
}

#[test]
fn lines_are_indented_by_their_groups() {
    for (marked, level) in [
        ("ent A {\n§\n}", 1),
        ("ent A {\n§", 1),
        ("ent A {\n  a [\n§x ]}", 2),
        ("ent A {\n  a [\n§     ]\n}", 1),
        ("ent A {\n§  }", 0),
        ("ent A {}\n§", 0),
        ("ent A {\n§  ent B {}", 0),
    ] {
        let (document, offset) = at(marked);
        assert_eq!(document.indent_level(offset), level, "{marked}");
    }
}

#[track_caller]
fn completes(marked: &str, typed: &str, inserts: &[&str]) {
    let (document, offset) = at(&format!("ent Book {{ isbn }} ent `A (b)` {{}}\n{marked}"));
    let completions = document.completions(offset);
    assert_eq!(
        completions
            .items
            .iter()
            .map(|it| &it.insert)
            .collect::<Vec<_>>(),
        inserts
    );
    assert_eq!(&document.text()[completions.replace.range()], typed);
}

#[test]
fn completion_knows_where_it_is() {
    let entities = &["Book", "`A (b)`"];
    completes("re§", "re", &["ent ", "rel ", "aent ", "spe ", "union "]);
    completes("ent B§", "ent B", &[]);
    completes("rel r {\n  Bo§\n}", "Bo", entities);
    completes("rel r {\n  -> w B§", "B", entities);
    completes("rel r { w §}", "", entities);
    completes("rel r { `A§` }", "`A`", entities);
    completes("rel r { Book (§ }", "", &["0,n)", "1,1)", "0,1)", "1,n)"]);
    completes("rel r { Book (1§) }", "1", &["0,n", "1,1", "0,1", "1,n"]);
    completes("rel r { Book (0,n) ro§ }", "ro", &[]);
    completes("spe { Book (§) }", "", &["t,d", "t,o", "p,d", "p,o"]);
    completes("union U { Book; § }", "", &["`A (b)`"]);
    completes(
        "ent E { a; b; c [ x ]; key (a, §) } spe { Book (p,o); E }",
        "",
        &["b", "isbn"],
    );
    completes("ent E { na§ }", "na", &[]);
    completes("rel r { // B§\n}", "", &[]);
    let (document, offset) = at("ent E { a [ x: int | da§ ] }");
    assert_eq!(document.completions(offset).items[4].insert, "date");
}

#[track_caller]
fn hovers(marked: &str, expected: &str) {
    let (document, offset) = at(&format!(
        "/// A text.\nent Book {{}} ent Copy {{}}\n{marked}"
    ));
    let hover = document.hover(offset).unwrap();
    assert_eq!(
        format!("{}: {}", hover.title, hover.paragraphs.join(" ")),
        expected
    );
}

#[test]
fn hover_says_what_things_mean() {
    hovers(
        "rel r { Bo§ok (0,1); w Copy (0,n) }",
        "entity Book: A text. In the graph: nodes labelled Book. Each Copy is joined by r to exactly one Book.",
    );
    hovers(
        "rel r { Book (1,1); Copy (2§,3) }",
        "Copy (2,3): Each Book is joined by r to 2 to 3 Copy nodes.",
    );
    hovers(
        "rel r { Book (0,1) seq§uel; Book (0,n) prequel }",
        "role sequel of Book: Each Book has at most one outgoing sequel edge.",
    );
    hovers(
        "rel §r { Book (0,1) sequel; Book (0,n) prequel }",
        "relationship r: In the graph: sequel and prequel edges.",
    );
    hovers(
        "aent L§ { Book (1,1); Copy (1,n); due }",
        "associative entity L: Attributes: due. In the graph: nodes labelled L, joined by associated_to_l edges.",
    );
    hovers(
        "ent E {\n/// Why.\nn?: in§t * }",
        "n?: int *: Why. Optional: an integer. A key: no two have the same value.",
    );
    hovers(
        "ent E {} spe { E (t§,o); Book; Copy }",
        "E (t,o): Total: each E is at least one of Book and Copy. Overlapping: one E may be several of them.",
    );
}

#[test]
fn definitions_are_found() {
    for (marked, declared) in [
        ("rel r { §A (0,n) } ent A {}", Some(22)),
        ("ent P { x } ent K { key (§x) } spe { P (p,o); K }", Some(8)),
        ("union U { §A } aent A {}", Some(19)),
        ("rel r { §A (0,n) }", None),
    ] {
        let (document, offset) = at(marked);
        assert_eq!(
            document.definition(offset).map(|span| span.start),
            declared,
            "{marked}"
        );
    }
}

#[track_caller]
fn renames(marked: &str, new_name: &str, expected: Result<&str, &str>) {
    let (document, offset) = at(marked);
    let renamed = document
        .rename(offset, new_name)
        .map(|edits| apply_edits(document.text(), &edits));
    assert_eq!(
        renamed.as_deref().map_err(|refusal| &*refusal.message),
        expected
    );
}

#[test]
fn rename_reaches_every_use_and_nothing_else() {
    renames(
        "ent`A` { A } union U { §A } rel A { w A (0,n); U (1,1) } spe { U (p,o); A } // A",
        "B",
        Ok("ent B { A } union U { B } rel A { w B (0,n); U (1,1) } spe { U (p,o); B } // A"),
    );
    renames("ent §A {}", "w (x)", Ok("ent `w (x)` {}"));
    renames(
        "rel §r {} rel r {} ent r {}",
        "s",
        Ok("rel s {} rel s {} ent r {}"),
    );
    renames(
        "ent Book {} union U { Book } spe { U (p,o); §Bok }",
        "Book",
        Ok("ent Book {} union U { Book } spe { U (p,o); Book }"),
    );
    let keyed = |x| {
        format!(
            "ent P {{ {x}; c [ x ] }} ent K {{ y; key ({x}, y) }} ent O {{ x; key (x) }} spe {{ P (p,o); K }}"
        )
    };
    renames(&keyed("x").replacen("x", "§x", 1), "z", Ok(&keyed("z")));
    renames(&keyed("x").replacen("(x", "(§x", 1), "z", Ok(&keyed("z")));
}

#[test]
fn rename_refuses_collisions() {
    renames("ent §A {} ent B {}", "B", Err("the name `B` is taken"));
    renames("rel §r {} rel s {}", "s", Err("the name `s` is taken"));
    renames(
        "ent §A {} union U { A; x }",
        "x",
        Err("the name `x` is taken"),
    );
    renames(
        "ent A {} ent B {} union U { A; §x }",
        "B",
        Err("the name `B` is taken"),
    );
    renames(
        "ent A { §x; y }",
        "y",
        Err("the attribute `y` is declared twice"),
    );
    renames(
        "ent P { §x } ent K { y } spe { P (p,o); K }",
        "y",
        Err("`K` already inherits `y` from `P`"),
    );
    renames("ent §A {}", " ", Err("a name cannot be empty"));
    renames("e§nt A {}", "B", Err("there is no name here to rename"));
}
