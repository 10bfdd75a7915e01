//! One running Web Worker. `kushi-worker` is the other side of these messages.

use std::fmt;

use futures::StreamExt;
use futures::channel::mpsc::{UnboundedReceiver, unbounded};
use js_sys::Array;
use kushi_jobs::Outcome;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Event, File, MessageEvent, Url};

use super::Reporter;

/// A job, ready to be posted.
pub struct Request {
    pub name: &'static str,
    pub json: String,
    pub files: Vec<File>,
    pub replaces_state: bool,
}

/// What a job ended with.
pub struct Answer {
    pub json: String,
    pub file: Blob,
}

/// Why a worker gave no answer.
pub enum Crash {
    NotStarted,
    Stopped,
}

impl fmt::Display for Crash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotStarted => {
                "A part of Kushi could not be loaded. Check the connection, and reload the page."
            }
            Self::Stopped => {
                "The work stopped, most likely for lack of memory. Your texts are intact. \
                 Try again, or use the kushi command for data of this size."
            }
        })
    }
}

/// A job runs for as long as this lives.
pub struct Lifeline(String);

impl Lifeline {
    pub fn new() -> Self {
        let url = Blob::new().and_then(|blob| Url::create_object_url_with_blob(&blob));
        Self(url.unwrap_or_default())
    }

    pub fn url(&self) -> String {
        self.0.clone()
    }
}

impl Drop for Lifeline {
    fn drop(&mut self) {
        let _ = Url::revoke_object_url(&self.0);
    }
}

/// The worker ends when this is dropped.
pub struct Process {
    worker: web_sys::Worker,
    /// `None` stands for an error that nothing in the worker caught.
    messages: UnboundedReceiver<Option<Array>>,
    _listener: Closure<dyn Fn(Event)>,
}

impl Process {
    pub async fn start(script: &str) -> Result<Self, Crash> {
        let worker = web_sys::Worker::new(script).map_err(|_| Crash::NotStarted)?;
        let (sender, messages) = unbounded();
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let message = event.dyn_ref().map(MessageEvent::data);
            let _ = sender.unbounded_send(message.as_ref().map(Array::from));
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        let mut process = Self {
            worker,
            messages,
            _listener: listener,
        };
        process
            .messages
            .next()
            .await
            .flatten()
            .ok_or(Crash::NotStarted)?;
        Ok(process)
    }

    pub async fn run(
        &mut self,
        request: &Request,
        lifeline: &str,
        reporter: &Reporter,
    ) -> Result<Outcome<Answer>, Crash> {
        let files: Array = request.files.iter().collect();
        let message = Array::of4(
            &request.name.into(),
            &request.json.as_str().into(),
            &files,
            &lifeline.into(),
        );
        self.worker
            .post_message(&message)
            .map_err(|_| Crash::Stopped)?;
        loop {
            let message = self.messages.next().await.flatten().ok_or(Crash::Stopped)?;
            let text = |index| message.get(index).as_string().unwrap_or_default();
            match text(0).as_str() {
                "done" => {
                    return Ok(Ok(Answer {
                        json: text(1),
                        file: message.get(2).unchecked_into(),
                    }));
                }
                "failed" => return Ok(Err(text(1))),
                _ => {
                    if let Ok(progress) = serde_json::from_str(&text(1)) {
                        reporter.report(progress);
                    }
                }
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}
