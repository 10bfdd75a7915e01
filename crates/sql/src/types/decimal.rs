//! Decimal numbers as text, with no float in between.

/// No server keeps a number with more digits than this.
const LARGEST_EXPONENT: i64 = 150_000;

/// A number as a server prints it: with no exponent, and rounded half away from zero to `places`.
pub(super) fn rounded(text: &str, places: Option<u32>) -> Option<String> {
    let text = text.trim();
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent
        .parse()
        .ok()
        .filter(|it| (-LARGEST_EXPONENT..LARGEST_EXPONENT).contains(it))?;
    let unsigned = number.strip_prefix(['-', '+']).unwrap_or(number);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut digits = [whole, fraction].concat().into_bytes();
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let given: i64 = fraction.len() as i64 - exponent;
    let places = places.map_or(given.max(0), i64::from);
    // Leading zeros leave room for a carry, and for a digit before the point.
    digits.splice(..0, std::iter::repeat_n(b'0', given.max(0) as usize + 1));
    let kept = (digits.len() as i64 - given + places) as usize;
    let rounds_up = digits.get(kept).is_some_and(|&digit| digit >= b'5');
    digits.resize(kept, b'0');
    if rounds_up {
        let last = digits.iter().rposition(|&digit| digit != b'9')?;
        digits[last] += 1;
        digits[last + 1..].fill(b'0');
    }
    let is_negative = number.starts_with('-') && digits.iter().any(|&digit| digit != b'0');
    let (whole, fraction) = str::from_utf8(&digits)
        .ok()?
        .split_at(kept - places as usize);
    let whole = Some(whole.trim_start_matches('0'))
        .filter(|it| !it.is_empty())
        .unwrap_or("0");
    Some(
        [
            if is_negative { "-" } else { "" },
            whole,
            if places > 0 { "." } else { "" },
            fraction,
        ]
        .concat(),
    )
}

/// A number with at least so many places. None is cut off, as SQLite does not round.
pub(super) fn padded(number: String, places: Option<u32>) -> String {
    let given = number
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    match places {
        Some(places) if places as usize > given => rounded(&number, Some(places)).unwrap_or(number),
        _ => number,
    }
}
