//! From the bytes of a file to text, and back.

use crate::windows_1252;

/// The size of the largest model, rule or query file.
pub const MAX_TEXT_BYTES: usize = 10_000_000;

/// A file's text, and how the file stored it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The text, without a byte-order mark and with its line endings as they were.
    pub text: String,
    /// How it was stored.
    pub encoding: Encoding,
}

/// A way to store text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8.
    Utf8 {
        /// Whether a byte-order mark comes first.
        marked: bool,
    },
    /// UTF-16.
    Utf16 {
        /// Whether a byte-order mark comes first.
        marked: bool,
        /// Whether the high byte of each unit comes first.
        big_endian: bool,
    },
    /// Windows-1252, which covers Latin-1.
    Windows1252,
}

/// Why bytes cannot be read as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    /// There are more than [`MAX_TEXT_BYTES`].
    #[error("the text is larger than the limit of {} MB", MAX_TEXT_BYTES / 1_000_000)]
    TooLarge,
    /// The bytes are no text in any encoding that Kushi reads.
    #[error("this is not text in UTF-8, UTF-16 or Windows-1252")]
    Binary,
    /// The bytes are text, but in a code page that they do not name.
    #[error("this looks like text in a code page other than Windows-1252; save it as UTF-8")]
    OtherCodePage,
    /// The text is in a known encoding, but damaged.
    #[error("line {line} is not valid {encoding}, as the rest of the text is")]
    Malformed {
        /// The encoding's name.
        encoding: &'static str,
        /// The first damaged line, from 1.
        line: usize,
    },
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > MAX_TEXT_BYTES {
        return Err(DecodeError::TooLarge);
    }
    decode_any_size(bytes)
}

/// As [`decode`], for a file that has a size limit of its own.
pub fn decode_any_size(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let decoded = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest, true)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, true, false)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, true, true)?,
        _ if bytes.contains(&0) => unmarked_utf16(bytes)?,
        _ => match utf8(bytes, false) {
            Err(_) if !is_mostly_utf8(bytes) => windows_1252(bytes)?,
            result => result?,
        },
    };
    if decoded.text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    Ok(decoded)
}

impl Encoding {
    /// The bytes that [`decode`] reads as `text`, if the encoding has all of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let mark = |marked| if marked { "\u{FEFF}" } else { "" };
        match self {
            Self::Utf8 { marked } => Some([mark(marked), text].concat().into_bytes()),
            Self::Utf16 { marked, big_endian } => {
                let units = mark(marked).encode_utf16().chain(text.encode_utf16());
                let ordered = if big_endian {
                    u16::to_be_bytes
                } else {
                    u16::to_le_bytes
                };
                Some(units.flat_map(ordered).collect())
            }
            Self::Windows1252 => text.chars().map(windows_1252::byte).collect(),
        }
    }
}

fn utf8(bytes: &[u8], marked: bool) -> Result<Decoded, DecodeError> {
    let text = str::from_utf8(bytes).map_err(|error| DecodeError::Malformed {
        encoding: "UTF-8",
        line: 1 + bytes[..error.valid_up_to()]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count(),
    })?;
    Ok(Decoded {
        text: text.to_owned(),
        encoding: Encoding::Utf8 { marked },
    })
}

/// One damaged byte must not turn every accent of a UTF-8 file into two wrong letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk
            .valid()
            .chars()
            .filter(|character| !character.is_ascii())
            .count();
        invalid += chunk.invalid().len();
    }
    valid >= invalid
}

fn utf16(bytes: &[u8], marked: bool, big_endian: bool) -> Result<Decoded, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let ordered = if big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    let mut characters = char::decode_utf16(pairs.iter().copied().map(ordered)).peekable();
    let mut text = String::with_capacity(pairs.len());
    while let Some(Ok(character)) = characters.next_if(Result::is_ok) {
        text.push(character);
    }
    if characters.next().is_some() || !odd_byte.is_empty() {
        return Err(DecodeError::Malformed {
            encoding: "UTF-16",
            line: 1 + text.matches('\n').count(),
        });
    }
    Ok(Decoded {
        text,
        encoding: Encoding::Utf16 { marked, big_endian },
    })
}

/// Kushi's languages are punctuated in ASCII, whose high bytes in UTF-16 are zero.
fn unmarked_utf16(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let zeros_from = |first| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros_from(0), zeros_from(1));
    if even.max(odd) * 20 < bytes.len() {
        return Err(DecodeError::Binary);
    }
    plausible(utf16(bytes, false, even > odd).map_err(|_| DecodeError::Binary)?)
}

fn windows_1252(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let text = bytes.iter().copied().map(windows_1252::character).collect();
    let decoded = plausible(Decoded {
        text,
        encoding: Encoding::Windows1252,
    })?;
    if is_another_script(bytes) {
        Err(DecodeError::OtherCodePage)
    } else {
        Ok(decoded)
    }
}

/// Western accents come in ones and twos, whereas whole words of other scripts lie beyond ASCII.
/// No-break spaces come in runs too, as indentation.
fn is_another_script(bytes: &[u8]) -> bool {
    let (mut in_words, mut scattered) = (0, 0);
    for run in bytes.split(|&byte| byte.is_ascii() || byte == 0xA0) {
        let is_word = run.len() >= 4 && run.iter().any(|&byte| byte != run[0]);
        *(if is_word {
            &mut in_words
        } else {
            &mut scattered
        }) += run.len();
    }
    in_words >= 8 && in_words > scattered
}

/// Almost any bytes decode in a guessed encoding, so control characters tell a wrong guess.
fn plausible(guess: Decoded) -> Result<Decoded, DecodeError> {
    if guess
        .text
        .chars()
        .any(|character| character.is_control() && !character.is_whitespace())
    {
        return Err(DecodeError::Binary);
    }
    Ok(guess)
}
