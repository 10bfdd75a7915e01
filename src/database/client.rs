//! Requests to the companion that served this page.

use gloo_net::http::{Request, Response};
use js_sys::{Reflect, Uint8Array};
use kushi_protocol::{API_PATH, Event, Job, Lines, Problem, ProblemKind, TOKEN_META};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortController, AbortSignal, ReadableStreamDefaultReader};

/// The token that the companion put in the page. A static host puts none there.
pub fn token() -> Option<String> {
    let meta = document().query_selector(&format!("meta[name={TOKEN_META}]"));
    meta.ok()??.get_attribute("content")
}

/// Runs a job whose progress and items are of no interest.
pub async fn ask<J: Job>(job: &J) -> Result<J::Output, Problem> {
    stream(job, drop).await
}

/// Runs a job, and hands over each event before the last as it arrives. Dropping the
/// future closes the request, on which the companion stops the job.
pub async fn stream<J: Job>(
    job: &J,
    mut on_event: impl FnMut(Event<J::Item, J::Output>),
) -> Result<J::Output, Problem> {
    let abort = AbortOnDrop(AbortController::new().map_err(|_| gone())?);
    let body = post(job, &abort.0.signal())
        .await?
        .body()
        .ok_or_else(gone)?;
    let reader: ReadableStreamDefaultReader = body.get_reader().unchecked_into();
    let mut lines = Lines::default();
    let mut outcome = Err(gone());
    while let Some(chunk) = next_chunk(&reader).await {
        for line in lines.push(&chunk) {
            match serde_json::from_slice(&line).map_err(garbled)? {
                Event::Done(output) => outcome = Ok(output),
                Event::Failed(problem) => outcome = Err(problem),
                event => on_event(event),
            }
        }
    }
    outcome
}

struct AbortOnDrop(AbortController);

impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}

async fn post<J: Job>(job: &J, abort: &AbortSignal) -> Result<Response, Problem> {
    let token = token().ok_or_else(|| {
        Problem::new(
            ProblemKind::Companion,
            "this page was not served by the companion",
        )
        .with_hint("run `kushi serve`, and open the address that it prints")
    })?;
    // Relative, so that it works behind a reverse proxy with a path of its own.
    let request = Request::post(&format!(".{API_PATH}{}", J::ROUTE))
        .header("Authorization", &format!("Bearer {token}"))
        .abort_signal(Some(abort))
        .json(job);
    let response = request.map_err(garbled)?.send().await.map_err(|_| gone())?;
    if response.ok() {
        return Ok(response);
    }
    let status = response.status();
    Err(response
        .json()
        .await
        .unwrap_or_else(|_| garbled(format!("status {status}"))))
}

async fn next_chunk(reader: &ReadableStreamDefaultReader) -> Option<Vec<u8>> {
    let read = JsFuture::from(reader.read()).await.ok()?;
    let bytes = Reflect::get(&read, &"value".into()).ok()?;
    Some(bytes.dyn_into::<Uint8Array>().ok()?.to_vec())
}

fn gone() -> Problem {
    Problem::new(ProblemKind::Companion, "the companion does not answer")
        .with_hint("start `kushi serve` again, and reload the page")
}

fn garbled(cause: impl std::fmt::Display) -> Problem {
    Problem::new(
        ProblemKind::Companion,
        format!("the page and the companion do not understand each other: {cause}"),
    )
    .with_hint("reload the page")
}
