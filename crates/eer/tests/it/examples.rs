//! The models that come with Kushi, and those in its manual.

use kushi_eer::print;
use kushi_text::Analysis;

use crate::{files, read, valid};

#[track_caller]
fn exemplary(text: &str) {
    let document = valid(text);
    assert_eq!(document.diagnostics(), [], "{text}");
    assert_eq!(document.formatted(), text);
}

#[test]
fn examples_are_clean_and_have_a_title() {
    for text in files("examples/models").into_iter().map(read) {
        exemplary(&text);
        let first = text.lines().next().unwrap();
        assert!(
            first.starts_with("// ") && first.contains(": ") && first.ends_with('.'),
            "{first}"
        );
    }
}

#[test]
fn the_library_example_is_the_library_case() {
    let [example, case] = ["examples/models/library.eer", "tests/cases/library.eer"].map(read);
    assert_eq!(print(valid(&example).model()), print(valid(&case).model()));
}

#[test]
fn the_cases_have_no_diagnostics() {
    for name in ["library", "extended", "awkward"] {
        assert_eq!(
            valid(&read(format!("tests/cases/{name}.eer"))).diagnostics(),
            []
        );
    }
}

#[test]
fn every_model_in_the_manual_is_clean() {
    let manual = read("docs/model.md");
    let models: Vec<_> = manual
        .split("```eer\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    assert!(models.len() > 5);
    models.into_iter().for_each(exemplary);
}
