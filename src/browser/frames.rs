//! Work and its place among the browser's frames.

use std::time::Duration;

use leptos::prelude::*;

/// Does `work` once the next frame is on the screen, so that it cannot delay that frame.
pub fn after_paint(work: impl FnOnce() + 'static) {
    request_animation_frame(|| set_timeout(work, Duration::ZERO));
}

/// Does `work`, and leaves its latest duration under `name` for the profiler and the benchmarks.
pub fn measured<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let Some(performance) = window().performance() else {
        return work();
    };
    performance.clear_marks_with_mark_name(name);
    performance.clear_measures_with_measure_name(name);
    let _ = performance.mark(name);
    let result = work();
    let _ = performance.measure_with_start_mark(name, name);
    result
}
