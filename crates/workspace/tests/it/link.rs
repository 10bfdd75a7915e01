use kushi_workspace::link::{from_fragment, to_fragment};
use kushi_workspace::{Document, FormatError, Kind};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn version_1_opens() {
    let link = "#share=eJyrVipLLSrOzM9TsjLUUUrJTy7NTc0rUbKqVsrOzEtRslLKzU9JzVHSUcpLzE0FcoMz8guAvJLUCqAiJaBSBUeF6lql2loAfx8XxA";
    let expected = Document::new(Kind::Model, "Shop", "ent A {}");
    assert_eq!(from_fragment(link), Some(Ok(expected)));
}

#[test]
fn another_fragment_is_no_link() {
    assert_eq!(from_fragment("#/model"), None);
}

#[test]
fn a_text_past_the_limit_is_refused() {
    let document = Document::new(
        Kind::Model,
        "A",
        &" ".repeat(kushi_text::MAX_TEXT_BYTES + 1),
    );
    assert_eq!(
        from_fragment(&to_fragment(&document)),
        Some(Err(FormatError::TooLarge))
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(64)
    })]

    #[test]
    fn a_whole_link_opens_and_a_cut_one_is_refused(name: String, text: String, cut in 1..20usize) {
        let document = Document::new(Kind::Model, &name, &text);
        let link = to_fragment(&document);
        prop_assert_eq!(from_fragment(&link), Some(Ok(document)));
        prop_assert_eq!(from_fragment(&link[..link.len() - cut]), Some(Err(FormatError::Damaged)));
    }
}
