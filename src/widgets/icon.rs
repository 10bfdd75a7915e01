use leptos::prelude::*;

/// The pictures that an [`Icon`] can show.
#[derive(Clone, Copy, PartialEq)]
pub enum Glyph {
    Alert,
    Check,
    Close,
    Copy,
    Down,
    Download,
    Fit,
    Format,
    Link,
    Minus,
    Play,
    Plus,
    Redo,
    Search,
    Theme,
    Trash,
    Undo,
    Up,
}

impl Glyph {
    /// Strokes on a square of 16.
    fn path(self) -> &'static str {
        match self {
            Self::Alert => "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1",
            Self::Check => "M3 8.5l3.5 3.5 6.5-7.5",
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Copy => "M5.5 5.5h8v8h-8zM2.5 10.5v-8h8",
            Self::Down => "M4.5 6.5l3.5 3.5 3.5-3.5",
            Self::Download => "M8 2v8M4.5 7l3.5 3.5 3.5-3.5M3 13.5h10",
            Self::Fit => "M2.5 6v-3.5h3.5M10 2.5h3.5v3.5M13.5 10v3.5h-3.5M6 13.5h-3.5v-3.5",
            Self::Format => "M2.5 3h7M6 6.3h7.5M6 9.7h5.5M2.5 13h4",
            Self::Link => {
                "M6.5 9.5l3-3M7.5 4.5l1-1a2.8 2.8 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.8 2.8 0 0 1-4-4l1-1"
            }
            Self::Minus => "M3 8h10",
            Self::Play => "M4.5 3l8 5-8 5z",
            Self::Plus => "M3 8h10M8 3v10",
            Self::Redo => "M10.5 3l3 3-3 3M13 6h-7a3.5 3.5 0 0 0 0 7h2",
            Self::Search => "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.3 10.3l3.2 3.2",
            Self::Theme => "M13.5 9.5a5.7 5.7 0 1 1-7-7 5 5 0 0 0 7 7z",
            Self::Trash => "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
            Self::Undo => "M5.5 3l-3 3 3 3M3 6h7a3.5 3.5 0 0 1 0 7h-2",
            Self::Up => "M4.5 9.5l3.5-3.5 3.5 3.5",
        }
    }
}

/// A small picture beside a text that says the same.
#[component]
pub fn Icon(#[prop(into)] glyph: Signal<Glyph>) -> impl IntoView {
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d=move || glyph.get().path() />
        </svg>
    }
}

/// A button that shows only an icon. `label` is its tooltip and its name for screen readers.
#[component(transparent)]
pub fn IconButton(
    #[prop(into)] glyph: Signal<Glyph>,
    #[prop(into)] label: Signal<String>,
) -> impl IntoView {
    view! {
        <button type="button" class="quiet square" title=label aria-label=label>
            <Icon glyph />
        </button>
    }
}
