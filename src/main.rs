//! The Kushi app: a thin shell that gives the library crates a page.

mod aggregate;
mod browser;
mod data;
mod database;
mod documents;
mod editor;
mod help;
mod migrate;
mod model;
mod picture;
mod rules;
mod shell;
mod widgets;
mod worker;

fn main() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(shell::App);
}
