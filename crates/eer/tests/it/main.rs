//! Tests of the model language.
use kushi_text::Analysis;
#[test]
fn cases() {
    for name in ["library", "extended", "awkward"] {
        let text = std::fs::read_to_string(format!("../../tests/cases/{name}.eer")).unwrap();
        let document = kushi_eer::analyze(&text);
        assert_eq!(document.diagnostics(), []);
        for rule in kushi_eer::lower(document.model(), kushi_eer::Strictness::Strict).rules {
            println!("{}: {}", rule.name, rule.meaning);
        }
    }
}
