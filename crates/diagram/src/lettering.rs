//! How wide text is, without a font at hand.

/// The fonts that the widths are those of. They all have the same metrics.
pub const FONT_FAMILY: &str = "Arial, 'Liberation Sans', Helvetica, sans-serif";

/// A longer name is cut, and ends in an ellipsis.
const MOST_CHARACTERS: usize = 200;

/// The advance of each printable ASCII character, in hundredths of the font size.
const ASCII: [u8; 95] = [
    28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72,
    78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,
    56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// The width of `text` in [`FONT_FAMILY`] at a size in pixels. Outside ASCII it is an estimate.
pub fn text_width(text: &str, font_size: f64) -> f64 {
    text.chars().map(advance).sum::<f64>() * font_size
}

/// `text` cut to the length that is drawn.
pub(crate) fn clipped(text: &str) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `text` in lines of about `ems` times the font size, broken between words where that is possible.
pub(crate) fn wrapped(text: &str, ems: f64) -> Vec<String> {
    let text = clipped(text);
    let total = text_width(&text, 1.0);
    if total <= ems {
        return vec![text];
    }
    let limit = ems.max((total * 6.0).sqrt());
    let mut lines = Vec::new();
    let (mut start, mut width, mut last_break, mut previous) = (0, 0.0, 0, ' ');
    for (at, character) in text.char_indices() {
        let step = advance(character);
        if matches!(previous, ' ' | '_' | '-')
            || (previous.is_lowercase() && character.is_uppercase())
        {
            last_break = at;
        }
        let can_break = last_break > start || step >= 1.0 || width > limit * 1.4;
        if width + step > limit && can_break && step > 0.0 && character != ' ' {
            let end = if last_break > start { last_break } else { at };
            lines.push(text[start..end].trim_end().to_owned());
            (start, width) = (end, text_width(&text[end..at], 1.0));
        }
        (width, previous) = (width + step, character);
    }
    lines.push(text[start..].to_owned());
    lines
}

fn advance(character: char) -> f64 {
    match character {
        ' '..='~' => f64::from(ASCII[character as usize - 32]) / 100.0,
        '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' => 0.0,
        '\u{1f000}'..='\u{1ffff}' | '\u{2600}'..='\u{27bf}' => 1.3,
        '\u{1100}'..='\u{11ff}' | '\u{2000}'.. | '\0'..' ' => 1.0,
        '\u{900}'..='\u{10ff}' => 0.85,
        _ if character.is_uppercase() => 0.8,
        _ => 0.62,
    }
}

#[cfg(test)]
mod tests {
    use super::wrapped;

    #[test]
    fn lines_break_between_words_and_lose_nothing() {
        assert_eq!(wrapped("date of birth", 10.0), ["date of birth"]);
        assert_eq!(
            wrapped("date of first registration", 8.0),
            ["date of first", "registration"]
        );
        assert_eq!(
            wrapped("CustomerAccountHolder", 9.0),
            ["CustomerAccount", "Holder"]
        );
        assert_eq!(
            wrapped(&"名".repeat(12), 9.0),
            ["名".repeat(9), "名".repeat(3)]
        );
        assert_eq!(wrapped(&"x".repeat(200), 9.0).concat(), "x".repeat(200));
        assert_eq!(
            wrapped(&"x".repeat(999), 9.0).concat(),
            "x".repeat(200) + "…"
        );
    }
}
