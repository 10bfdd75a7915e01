use kushi_text::{Diagnostic, LineIndex};
use leptos::prelude::*;

use super::{AnyAnalysis, Command, EditorHandle};
use crate::widgets::{Glyph, Icon, counted};

/// Past this many, the rest are only counted.
const MOST_LISTED: usize = 100;

/// The errors and warnings under an editor. A click on one selects its text.
#[component]
pub fn Problems(analysis: Signal<AnyAnalysis>, editor: EditorHandle) -> impl IntoView {
    let counts = Memo::new(move |_| {
        let analysis = analysis.get();
        let errors = analysis
            .diagnostics()
            .iter()
            .filter(|d| d.is_error())
            .count();
        (errors, analysis.diagnostics().len() - errors)
    });
    let listed = Memo::new(move |_| {
        let analysis = analysis.get();
        if analysis.diagnostics().is_empty() {
            return Vec::new();
        }
        let lines = LineIndex::new(analysis.text());
        let first = analysis.diagnostics().iter().take(MOST_LISTED);
        first
            .map(|d| (lines.position(d.span.start).line, d.clone()))
            .collect()
    });
    let summary = move || match counts.get() {
        (0, 0) => "No problems".to_owned(),
        (errors, 0) => counted(errors, "error"),
        (0, warnings) => counted(warnings, "warning"),
        (errors, warnings) => format!(
            "{}, {}",
            counted(errors, "error"),
            counted(warnings, "warning")
        ),
    };
    let row = move |(line, diagnostic): (usize, Diagnostic)| {
        let (span, tone) = (
            diagnostic.span,
            if diagnostic.is_error() {
                "bad"
            } else {
                "doubtful"
            },
        );
        let show = move |_| {
            editor.select(span);
            editor.run(Command::Focus);
        };
        view! {
            <li>
                <button on:click=show>
                    <span class=tone>"Line " {line}</span>
                    <span>{diagnostic.message} <small>{diagnostic.hint}</small></span>
                </button>
            </li>
        }
    };
    view! {
        <section class="problems" aria-label="Problems">
            <ul>{move || listed.get().into_iter().map(row).collect_view()}</ul>
            <p role="status" class:bad=move || { counts.get().0 > 0 }>
                {move || {
                    let glyph = if counts.get() == (0, 0) { Glyph::Check } else { Glyph::Alert };
                    view! { <Icon glyph /> }
                }}
                {summary}
            </p>
        </section>
    }
}
