/// Converts between UTF-8 offsets, which Rust counts in, and UTF-16 offsets, which browsers do.
#[derive(Debug, Default, PartialEq)]
pub struct Utf16Index {
    /// The two offsets after each character that is not ASCII.
    marks: Vec<(usize, usize)>,
}

impl Utf16Index {
    /// Indexes `text`.
    pub fn new(text: &str) -> Self {
        let mut marks = Vec::new();
        let mut surplus = 0;
        if !text.is_ascii() {
            for (offset, character) in text.char_indices().filter(|(_, c)| !c.is_ascii()) {
                let end = offset + character.len_utf8();
                surplus += character.len_utf8() - character.len_utf16();
                marks.push((end, end - surplus));
            }
        }
        Self { marks }
    }

    /// The UTF-16 offset of a character boundary.
    pub fn to_utf16(&self, offset: usize) -> usize {
        let (utf8, utf16) = self.last_mark(|(utf8, _)| *utf8 <= offset);
        utf16 + (offset - utf8)
    }

    /// The UTF-8 offset of a character boundary.
    pub fn to_utf8(&self, offset: usize) -> usize {
        let (utf8, utf16) = self.last_mark(|(_, utf16)| *utf16 <= offset);
        utf8 + (offset - utf16)
    }

    fn last_mark(&self, passed: impl Fn(&(usize, usize)) -> bool) -> (usize, usize) {
        let passed = &self.marks[..self.marks.partition_point(passed)];
        passed.last().copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_boundary_converts_both_ways() {
        let text = "aé名\n😀😀 z";
        let index = Utf16Index::new(text);
        for utf8 in (0..=text.len()).filter(|offset| text.is_char_boundary(*offset)) {
            let utf16 = text[..utf8].encode_utf16().count();
            assert_eq!((index.to_utf16(utf8), index.to_utf8(utf16)), (utf16, utf8));
        }
    }
}
