//! The web server of `kushi serve`: the app's files, and an API of streamed jobs.

mod app;
mod export;
mod guard;
mod job;
mod migrations;
mod models;
mod run;
mod sessions;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::extract::DefaultBodyLimit;
use axum::routing::get;
use axum::serve::ListenerExt;
use axum::{Router, middleware};
use kushi_protocol::{Problem, ProblemKind};

pub use app::App;
pub use guard::Guard;
use job::{Jobs, route};
pub use sessions::Sessions;

const MAX_REQUEST_BYTES: usize = 64_000_000;

/// What all requests share.
struct Companion {
    guard: Guard,
    app: App,
    sessions: Sessions,
    jobs: Jobs,
}

/// Answers requests until the process ends.
pub fn serve(listener: TcpListener, guard: Guard, app: App, sessions: Sessions) -> io::Result<()> {
    let companion = Arc::new(Companion {
        guard,
        app,
        sessions,
        jobs: Jobs::default(),
    });
    let router = api()
        .route("/", get(app::page))
        .route("/index.html", get(app::page))
        .fallback(get(app::file))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(middleware::from_fn_with_state(
            Arc::clone(&companion),
            guard::admit,
        ))
        .with_state(companion);
    listener.set_nonblocking(true)?;
    // Jobs have threads of their own, so one is enough for moving bytes.
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        // A job's short lines must not wait for each other's acknowledgements.
        axum::serve(
            listener.tap_io(|socket| drop(socket.set_nodelay(true))),
            router,
        )
        .await
    })
}

/// The jobs, a line each.
fn api() -> Router<Arc<Companion>> {
    Router::new()
        .merge(route(export::export))
        .merge(route(job::cancel))
        .merge(route(migrations::migrate_file))
        .merge(route(migrations::migrate_server))
        .merge(route(migrations::survey_server))
        .merge(route(models::apply))
        .merge(route(models::check))
        .merge(route(models::infer))
        .merge(route(run::run))
        .merge(route(sessions::connect))
        .merge(route(sessions::disconnect))
        .merge(route(sessions::hello))
}

/// 128 random bits, in hexadecimal.
fn secret() -> Result<String, Problem> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| {
        Problem::new(
            ProblemKind::Companion,
            format!("the system gives no random numbers: {error}"),
        )
    })?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}
