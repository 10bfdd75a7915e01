//! A document in a URL's fragment, which a browser never sends to a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use kushi_text::MAX_TEXT_BYTES;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::{Document, FormatError};

const PREFIX: &str = "#share=";

/// The fragment, with its `#`, that holds `document`.
pub fn to_fragment(document: &Document) -> String {
    // The zlib wrapper has a checksum, so a link that lost its tail is refused and not misread.
    let packed = compress_to_vec_zlib(document.to_json().as_bytes(), 9);
    format!("{PREFIX}{}", URL_SAFE_NO_PAD.encode(packed))
}

/// The document in `fragment`, or nothing if that is no share link.
pub fn from_fragment(fragment: &str) -> Option<Result<Document, FormatError>> {
    fragment.strip_prefix(PREFIX).map(unpack)
}

fn unpack(encoded: &str) -> Result<Document, FormatError> {
    let packed = URL_SAFE_NO_PAD
        .decode(encoded)
        .map_err(|_| FormatError::Damaged)?;
    // JSON's escapes and the notes come on top of the text.
    let json =
        decompress_to_vec_zlib_with_limit(&packed, 2 * MAX_TEXT_BYTES).map_err(
            |error| match error.status {
                TINFLStatus::HasMoreOutput => FormatError::TooLarge,
                _ => FormatError::Damaged,
            },
        )?;
    let document = Document::from_json(str::from_utf8(&json).map_err(|_| FormatError::Damaged)?)?;
    if document.text.len() > MAX_TEXT_BYTES {
        return Err(FormatError::TooLarge);
    }
    Ok(document)
}
