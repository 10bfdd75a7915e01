//! A set of rows, at one bit each.

#[derive(Clone, Default)]
pub(crate) struct Marks(Vec<u64>);

impl Marks {
    pub fn add(&mut self, row: u64) {
        let word = (row / 64) as usize;
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        self.0[word] |= 1 << (row % 64);
    }

    pub fn count(&self) -> u64 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum()
    }
}
