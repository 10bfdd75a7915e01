//! Text to rules, against `serde_json` reading the same model as JSON: `cargo bench -p kushi-eer`.

use std::hint::black_box;
use std::time::Instant;

use kushi_eer::{Strictness, analyze, lower, to_json};
use kushi_text::{Analysis, Span};

fn main() {
    for size in [400, 4000] {
        let text = model(size);
        let document = analyze(&text);
        assert_eq!(document.diagnostics(), []);
        let json = to_json(document.model());
        let reading = median(|| analyze(&text));
        let lowering = median(|| lower(document.model(), Strictness::Strict));
        let peer = median(|| serde_json::from_str::<serde_json::Value>(&json));
        let keystroke = median(|| analyze(&text).highlights(Span::new(0, 2000)));
        let formatting = median(|| document.formatted());
        println!(
            "{size} entities and relationships, {} lines: analyze {reading:.2} ms, lower {lowering:.2} ms, \
             together {:.2} times serde_json's {peer:.2} ms; analyze and highlight {keystroke:.2} ms, format {formatting:.2} ms",
            text.lines().count(),
            (reading + lowering) / peer,
        );
    }
}

/// A ring of entities and relationships with three attributes each.
fn model(size: usize) -> String {
    let entity = |n| format!("ent Entity{n} {{\n  id *\n  name\n  created\n}}\n");
    let relationship = |n| {
        let next = (n + 1) % size;
        format!(
            "rel links{n} {{\n  Entity{n} (1,1)\n  Entity{next} (0,n)\n  since\n  weight\n  note\n}}\n"
        )
    };
    (0..size)
        .map(entity)
        .chain((0..size).map(relationship))
        .collect()
}

/// The median time of `work` in milliseconds, dropping its result included.
fn median<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times = [0.0; 51].map(|_: f64| {
        let start = Instant::now();
        drop(black_box(work()));
        start.elapsed().as_secs_f64() * 1000.0
    });
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}
