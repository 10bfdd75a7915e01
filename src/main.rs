//! The Kushi app.

fn main() {}
