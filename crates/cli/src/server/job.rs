//! A request as a job: it runs on a thread of its own, streams events, and can be cancelled.

use std::collections::HashMap;
use std::convert::Infallible;
use std::marker::PhantomData;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::State;
use axum::extract::rejection::BytesRejection;
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::post;
use kushi_bolt::{Cancellation, Connection, Result};
use kushi_protocol::{API_PATH, Cancel, Event, Job, Problem, ProblemKind, Progress, SessionId};
use tokio::sync::mpsc;

use super::{Companion, MAX_REQUEST_BYTES, secret};

/// How many events may wait for a slow reader before the job waits too.
const BACKLOG: usize = 256;

/// What does a job. It may block.
pub(super) type Handler<J> = fn(J, &Context<J>) -> Result<<J as Job>::Output>;

/// The route of a job.
pub(super) fn route<J: Job>(handler: Handler<J>) -> Router<Arc<Companion>> {
    let answer = move |State(companion), body: Result<Bytes, BytesRejection>| async move {
        match parse(body) {
            Ok(job) => start(companion, job, handler)
                .unwrap_or_else(|problem| refusal(StatusCode::SERVICE_UNAVAILABLE, &problem)),
            Err((status, message)) => refusal(status, &Problem::new(ProblemKind::Input, message)),
        }
    };
    Router::new().route(&format!("{API_PATH}{}", J::ROUTE), post(answer))
}

/// What a running job can use.
pub(super) struct Context<J> {
    /// The server's state.
    pub companion: Arc<Companion>,
    /// Set off when the page cancels the job or goes away.
    pub cancellation: Cancellation,
    lines: mpsc::Sender<Vec<u8>>,
    job: PhantomData<fn(J)>,
}

impl<J: Job> Context<J> {
    /// A session's database, which stops working when this job is cancelled.
    pub fn connection(&self, session: &SessionId) -> Result<Connection> {
        Ok(self
            .companion
            .sessions
            .get(session)?
            .cancelled_by(&self.cancellation))
    }

    /// Says how far the job is. Fails once it has been cancelled.
    pub fn progress(&self, progress: Progress) -> Result<()> {
        self.cancellation.check()?;
        self.send(&Event::Progress(progress))
    }

    /// Sends a piece of the result. Fails once the job has been cancelled.
    pub fn item(&self, item: J::Item) -> Result<()> {
        self.cancellation.check()?;
        self.send(&Event::Item(item))
    }

    fn send(&self, event: &Event<J::Item, J::Output>) -> Result<()> {
        let mut line = serde_json::to_vec(event).map_err(own_fault)?;
        line.push(b'\n');
        self.lines
            .blocking_send(line)
            .map_err(|_| Problem::cancelled())
    }
}

/// The running jobs.
#[derive(Default)]
pub(super) struct Jobs(Mutex<HashMap<String, Cancellation>>);

impl Jobs {
    fn running(&self) -> MutexGuard<'_, HashMap<String, Cancellation>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn cancel(&self, id: &str) {
        if let Some(cancellation) = self.running().remove(id) {
            cancellation.cancel();
        }
    }
}

/// Stops a job. One that has ended is no error, since the request races with its end.
pub(super) fn cancel(request: Cancel, context: &Context<Cancel>) -> Result<()> {
    context.companion.jobs.cancel(&request.job);
    Ok(())
}

/// The answer to a request that does not become a job.
pub(super) fn refusal(status: StatusCode, problem: &Problem) -> Response {
    let body = serde_json::to_string(problem).unwrap_or_default();
    (status, [(CONTENT_TYPE, "application/json")], body).into_response()
}

fn parse<J: Job>(body: Result<Bytes, BytesRejection>) -> Result<J, (StatusCode, String)> {
    let body = body.map_err(|rejection| match rejection.status() {
        status @ StatusCode::PAYLOAD_TOO_LARGE => (
            status,
            format!(
                "a request may have at most {} MB",
                MAX_REQUEST_BYTES / 1_000_000
            ),
        ),
        status => (status, rejection.body_text()),
    })?;
    serde_json::from_slice(&body).map_err(|error| {
        (
            StatusCode::BAD_REQUEST,
            format!("the request is malformed: {error}"),
        )
    })
}

fn start<J: Job>(companion: Arc<Companion>, job: J, handler: Handler<J>) -> Result<Response> {
    let id = secret()?;
    let cancellation = Cancellation::default();
    companion
        .jobs
        .running()
        .insert(id.clone(), cancellation.clone());
    let reader = Reader {
        companion: Arc::clone(&companion),
        id: id.clone(),
    };
    let (lines, mut receiver) = mpsc::channel(BACKLOG);
    let context = Context {
        companion,
        cancellation,
        lines,
        job: PhantomData,
    };
    thread::Builder::new()
        .spawn(move || work(id, job, handler, &context))
        .map_err(own_fault)?;

    let chunks = futures_util::stream::poll_fn(move |waker| {
        let _lives_as_long_as_the_answer = &reader;
        let mut waiting = Vec::new();
        let received = receiver.poll_recv_many(waker, &mut waiting, BACKLOG);
        received.map(|count| (count > 0).then(|| Ok::<_, Infallible>(waiting.concat())))
    });
    let headers = [
        (CONTENT_TYPE, "application/x-ndjson"),
        (CACHE_CONTROL, "no-store"),
    ];
    Ok((headers, Body::from_stream(chunks)).into_response())
}

fn work<J: Job>(id: String, job: J, handler: Handler<J>, context: &Context<J>) {
    let outcome = context
        .send(&Event::Started(Cancel { job: id }))
        .and_then(|()| {
            panic::catch_unwind(AssertUnwindSafe(|| handler(job, context))).unwrap_or_else(|_| {
                Err(own_fault(
                    "the job crashed, and its terminal has the details",
                ))
            })
        });
    // Sending fails only when nobody is left to tell.
    let _ = context.send(&outcome.map_or_else(Event::Failed, Event::Done));
}

/// Cancels a job when its answer is dropped, as it is when the page goes away.
struct Reader {
    companion: Arc<Companion>,
    id: String,
}

impl Drop for Reader {
    fn drop(&mut self) {
        self.companion.jobs.cancel(&self.id);
    }
}

fn own_fault(cause: impl std::fmt::Display) -> Problem {
    Problem::new(
        ProblemKind::Companion,
        format!("the companion failed: {cause}"),
    )
}
