//! The views, and which of them is on show.

use leptos::ev;
use leptos::prelude::*;

use crate::aggregate::AggregateView;
use crate::data::DataView;
use crate::database::DatabaseView;
use crate::help::HelpView;
use crate::migrate::MigrateView;
use crate::model::ModelView;
use crate::rules::RulesView;

/// One of the app's screens.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Model,
    Data,
    Rules,
    Aggregate,
    Migrate,
    Database,
    Help,
}

impl View {
    /// In the order of the top bar.
    const ALL: &[Self] = &[
        Self::Model,
        Self::Data,
        Self::Rules,
        Self::Aggregate,
        Self::Migrate,
        Self::Database,
        Self::Help,
    ];

    fn title(self) -> &'static str {
        match self {
            Self::Model => "Model",
            Self::Data => "Data",
            Self::Rules => "Rules",
            Self::Aggregate => "Aggregate",
            Self::Migrate => "Migrate",
            Self::Database => "Database",
            Self::Help => "Help",
        }
    }

    fn render(self) -> AnyView {
        match self {
            Self::Model => view! { <ModelView /> }.into_any(),
            Self::Data => view! { <DataView /> }.into_any(),
            Self::Rules => view! { <RulesView /> }.into_any(),
            Self::Aggregate => view! { <AggregateView /> }.into_any(),
            Self::Migrate => view! { <MigrateView /> }.into_any(),
            Self::Database => view! { <DatabaseView /> }.into_any(),
            Self::Help => view! { <HelpView /> }.into_any(),
        }
    }

    /// The URL fragment that shows the view.
    pub fn fragment(self) -> String {
        format!("#/{}", self.title().to_lowercase())
    }
}

/// The URL's fragment, which names the view on show. Being a fragment, it needs no server.
#[derive(Clone, Copy)]
pub struct Navigation {
    /// The fragment, with its `#`.
    pub fragment: RwSignal<String>,
    /// The view on show.
    pub view: Memo<View>,
}

impl Navigation {
    pub(super) fn new() -> Self {
        let read = || location().hash().unwrap_or_default();
        let fragment = RwSignal::new(read());
        window_event_listener(ev::hashchange, move |_| fragment.set(read()));
        let view = Memo::new(move |shown: Option<&View>| {
            let fragment = fragment.read();
            let named = |view: &&View| {
                let rest = fragment.strip_prefix(&view.fragment());
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
            };
            let unchanged = shown.filter(|_| !fragment.is_empty());
            *View::ALL
                .iter()
                .find(named)
                .or(unchanged)
                .unwrap_or(&View::Model)
        });
        let navigation = Self { fragment, view };
        window_event_listener(ev::keydown, move |event| {
            let digit = event.code().strip_prefix("Digit").map(str::parse::<usize>);
            let view = digit.and_then(|digit| View::ALL.get(digit.ok()?.checked_sub(1)?));
            // Where Alt and a digit type a character, as on a Mac, the character wins.
            let is_plain = event.key().chars().all(|key| key.is_ascii_digit()) && !event.ctrl_key();
            if let Some(&view) = view.filter(|_| event.alt_key() && is_plain) {
                event.prevent_default();
                navigation.go(view);
            }
        });
        navigation
    }

    /// Shows a view.
    pub fn go(self, view: View) {
        let _ = location().set_hash(&view.fragment());
    }

    /// Shows a view, and takes the present fragment out of the browser's history.
    pub fn replace(self, view: View) {
        let _ = location().replace(&view.fragment());
    }
}

#[component]
pub(super) fn ViewLinks() -> impl IntoView {
    let shown = expect_context::<Navigation>().view;
    let link = move |&view: &View| {
        let current = move || (shown.get() == view).then_some("page");
        view! { <a href=view.fragment() aria-current=current>{view.title()}</a> }
    };
    view! { <nav aria-label="Views">{View::ALL.iter().map(link).collect_view()}</nav> }
}

/// A view is made when it is first shown, and then kept with all its state.
#[component]
pub(super) fn Views() -> impl IntoView {
    let shown = expect_context::<Navigation>().view;
    let section = move |&view: &View| {
        let visited =
            Memo::new(move |visited: Option<&bool>| visited == Some(&true) || shown.get() == view);
        view! {
            <section class="view" aria-label=view.title() hidden=move || shown.get() != view>
                {move || visited.get().then(|| view.render())}
            </section>
        }
    };
    view! { <main>{View::ALL.iter().map(section).collect_view()}</main> }
}
