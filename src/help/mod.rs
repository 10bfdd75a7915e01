//! The manual, in the app. `scripts/assets` turns each page of `docs/` into HTML.

use gloo_net::http::Request;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

use crate::shell::{Navigation, View};

/// The file and the title of each page that is about using Kushi.
const PAGES: &[(&str, &str)] = &[
    ("model", "The model notation"),
    ("editor", "Editor and files"),
    ("diagram", "The diagram"),
    ("enforcement", "Enforcing a model"),
    ("database", "A live database"),
    ("graphs", "Graph files"),
    ("data", "The Data view"),
    ("checking", "Checking a graph"),
    ("inference", "Inferring a model"),
    ("rules", "Graph dependencies"),
    ("rule-builder", "The rule builder"),
    ("aggregation", "Aggregation queries"),
    ("viewer", "The Aggregate view"),
    ("migration", "Migrating from SQL"),
    ("migrate-view", "The Migrate view"),
    ("proxy", "The companion's server"),
    ("command-line", "The command line"),
];

/// The Help view. `#/help/NAME` shows the page of that name.
#[component]
pub fn HelpView() -> impl IntoView {
    let fragment = expect_context::<Navigation>().fragment;
    let page = Memo::new(move |shown: Option<&String>| {
        let named = fragment
            .read()
            .strip_prefix(&address(""))
            .map(str::to_owned);
        // The page goes into the document as HTML, so its name must not lead out of `help/`.
        let named = named.filter(|name| name.chars().all(|c| c.is_ascii_lowercase() || c == '-'));
        named
            .or(shown.cloned())
            .unwrap_or_else(|| PAGES[0].0.to_owned())
    });
    let html = LocalResource::new(move || fetch_page(page.get()));
    let link = move |&(name, title): &(&'static str, &'static str)| {
        let current = move || (page.get() == name).then_some("page");
        view! { <a href=address(name) aria-current=current>{title}</a> }
    };
    view! {
        <div class="help">
            <nav aria-label="Help pages">{PAGES.iter().map(link).collect_view()}</nav>
            {move || html.get().map(|html| match html {
                Some(html) => view! { <article tabindex="0" inner_html=html on:click=follow_link></article> }.into_any(),
                None => view! { <p class="empty">"This page of the manual could not be loaded."</p> }.into_any(),
            })}
        </div>
    }
}

fn address(page: &str) -> String {
    format!("{}/{page}", View::Help.fragment())
}

async fn fetch_page(name: String) -> Option<String> {
    let response = Request::get(&format!("help/{name}.html"))
        .send()
        .await
        .ok()?;
    Some(response)
        .filter(|response| response.ok())?
        .text()
        .await
        .ok()
}

/// The manual's links name Markdown files and headings, which are not addresses in the app.
fn follow_link(event: MouseEvent) {
    let link = event_target::<Element>(&event).closest("a").ok().flatten();
    let target = link.and_then(|link| link.get_attribute("href"));
    let Some(target) = target.filter(|target| !target.contains("://")) else {
        return;
    };
    event.prevent_default();
    if let Some((page, _)) = target.split_once(".md") {
        let _ = location().set_hash(&address(page));
    }
}
