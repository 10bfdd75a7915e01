//! Tests of what the languages share.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

use kushi_text::lexical::{doc_line, quote, quoted_name, unquote};
use kushi_text::{
    DecodeError, Decoded, Encoding, LineIndex, MAX_TEXT_BYTES, Span, decode, nearest,
};

#[test]
fn every_encoding_is_told_from_the_bytes() {
    let text = "ent École {\r\n  prix €\r\n}";
    let mut encodings = vec![Encoding::Windows1252];
    for marked in [false, true] {
        encodings.push(Encoding::Utf8 { marked });
        encodings.extend([false, true].map(|big_endian| Encoding::Utf16 { marked, big_endian }));
    }
    for encoding in encodings {
        assert_eq!(
            decode(&encoding.encode(text).unwrap()),
            Ok(Decoded {
                text: text.into(),
                encoding
            })
        );
    }
    assert_eq!(decode(b"\xC9 \x80").unwrap().text, "É €");
    assert_eq!(decode(b"\xFF\xFEa\0").unwrap().text, "a");
    assert_eq!(Encoding::Windows1252.encode("名"), None);
}

#[test]
fn what_is_not_text_is_refused() {
    let malformed = |encoding, line| DecodeError::Malformed { encoding, line };
    for (bytes, error) in [
        (&b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"[..], DecodeError::Binary),
        (
            b"ent \xD1\xF2\xF3\xE4\xE5\xED\xF2\xFB {}",
            DecodeError::OtherCodePage,
        ),
        (b"\x1F\x8B\x08", DecodeError::Binary),
        (b"\xFF\xFE\0\0a\0\0\0", DecodeError::Binary),
        (b"\xC3\xA9\xC3\xA9\n\xE9", malformed("UTF-8", 2)),
        (b"\xFF\xFEa\0\n\0b", malformed("UTF-16", 2)),
        (&vec![b' '; MAX_TEXT_BYTES + 1], DecodeError::TooLarge),
    ] {
        assert_eq!(decode(bytes), Err(error));
    }
    assert!(DecodeError::TooLarge.to_string().contains("10 MB"));
}

#[test]
fn positions_count_characters_and_every_line_ending() {
    let lines = LineIndex::new("éa\r\nb\rc\n");
    let positions = [0, 1, 2, 5, 7, 99].map(|offset| lines.position(offset).to_string());
    assert_eq!(positions, ["1:1", "1:1", "1:2", "2:1", "3:1", "4:1"]);
    assert_eq!(
        [1, 5].map(|line| lines.line_span(line)),
        [Some(Span::new(0, 3)), None]
    );
}

#[test]
fn quoted_names_and_doc_comments_are_read() {
    assert_eq!(quoted_name("`a``b` c`"), Ok((" c`", "`a``b`")));
    assert!(quoted_name("`a``").is_err());
    assert_eq!(unquote(&quote("`e\u{301}")), "`é");
    assert_eq!(
        ["///  a ", "// a", "//// a"].map(doc_line),
        [Some(" a"), None, None]
    );
}

#[test]
fn only_a_near_name_is_suggested() {
    let near = |name| nearest(name, ["Book", "Author", "A"]);
    assert_eq!(
        ["BOOK", "Autohr", "Bok", "B", "Loan"].map(near),
        [Some("Book"), Some("Author"), Some("Book"), None, None]
    );
}
