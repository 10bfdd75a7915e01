//! Windows-1252. `encoding_rs` has it too, but would bring the page its East Asian tables.

/// The characters of the bytes 0x80 to 0x9F, which is where it differs from Latin-1.
const SPECIAL: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub(crate) fn character(byte: u8) -> char {
    match byte {
        0x80..=0x9F => SPECIAL.chars().nth(usize::from(byte - 0x80)),
        _ => None,
    }
    .unwrap_or(char::from(byte))
}

pub(crate) fn byte(wanted: char) -> Option<u8> {
    let mut candidates = u8::try_from(wanted).into_iter().chain(0x80..=0x9F);
    candidates.find(|&byte| character(byte) == wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_as_encoding_rs_has_it() {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes);
        assert!(bytes.iter().copied().map(character).eq(text.chars()));
        assert_eq!(text.chars().map(byte).collect::<Option<_>>(), Some(bytes));
        assert_eq!(['\u{80}', 'ł'].map(byte), [None, None]);
    }
}
