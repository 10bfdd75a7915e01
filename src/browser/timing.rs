//! Durations, for the profiler and the benchmarks.

use leptos::prelude::*;

/// Does `work`, and leaves its latest duration under `name` for the profiler and the benchmarks.
pub fn measured<T>(name: &str, work: impl FnOnce() -> T) -> T {
    begin(name);
    let result = work();
    end(name);
    result
}

/// As [`measured`], for work that is awaited.
pub async fn span_of<T>(name: &str, work: impl Future<Output = T>) -> T {
    begin(name);
    let result = work.await;
    end(name);
    result
}

fn begin(name: &str) {
    if let Some(performance) = window().performance() {
        performance.clear_marks_with_mark_name(name);
        performance.clear_measures_with_measure_name(name);
        let _ = performance.mark(name);
    }
}

fn end(name: &str) {
    if let Some(performance) = window().performance() {
        let _ = performance.measure_with_start_mark(name, name);
    }
}
