use leptos::prelude::*;

/// A row of tabs, of which `selected` holds the chosen one.
#[component(transparent)]
pub fn Tabs<T>(
    /// What a screen reader calls the row.
    label: &'static str,
    tabs: Vec<(T, &'static str)>,
    selected: RwSignal<T>,
) -> impl IntoView
where
    T: Copy + PartialEq + Send + Sync + 'static,
{
    let tab = move |(value, name): (T, &'static str)| {
        let chosen = move || {
            if selected.get() == value {
                "true"
            } else {
                "false"
            }
        };
        view! { <button role="tab" aria-selected=chosen on:click=move |_| selected.set(value)>{name}</button> }
    };
    view! { <div class="tabs" role="tablist" aria-label=label>{tabs.into_iter().map(tab).collect_view()}</div> }
}
