//! The message loop of a Web Worker. What the jobs are is up to each binary.
//!
//! The page posts `[name, json, files, lifeline]`. The worker posts `[kind, json, file]`, where the
//! kind is `ready`, `progress`, `done` or `failed`.

use std::ops::ControlFlow;

use js_sys::{Array, Date, Uint8Array};
use kushi_jobs::{Host, Outcome};
use kushi_protocol::Progress;
use wasm_bindgen::prelude::*;
use web_sys::{
    Blob, DedicatedWorkerGlobalScope, File, FileReaderSync, MessageEvent, XmlHttpRequest,
};

/// How often a job reports progress and looks for a cancellation, in milliseconds.
const PULSE: f64 = 80.0;

/// Runs the job that a name and its JSON describe.
pub type Dispatch<State> = fn(&str, &str, &mut State, &mut dyn Host) -> Outcome<String>;

/// Answers the page's messages from now on.
pub fn serve<State: Default + 'static>(dispatch: Dispatch<State>) {
    serve_from(State::default(), dispatch);
}

/// As [`serve`], for a state that has no default.
pub fn serve_from<State: 'static>(mut state: State, dispatch: Dispatch<State>) {
    console_error_panic_hook::set_once();
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = Array::from(&event.data());
        let text = |index| request.get(index).as_string().unwrap_or_default();
        let mut host = Page {
            files: Array::from(&request.get(2))
                .iter()
                .map(File::from)
                .collect(),
            lifeline: text(3),
            attached: Array::new(),
            last_pulse: Date::now(),
        };
        let name = text(0);
        match measured(&name, || dispatch(&name, &text(1), &mut state, &mut host)) {
            Ok(answer) => {
                let file = Blob::new_with_blob_sequence(&host.attached);
                post("done", &answer, &file.map_or(JsValue::NULL, JsValue::from));
            }
            Err(reason) => post("failed", &reason, &JsValue::NULL),
        }
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post("ready", "", &JsValue::NULL);
}

struct Page {
    files: Vec<File>,
    /// A `blob:` URL that the page revokes to cancel the job. A busy worker gets no messages, and
    /// shared memory needs headers that a static host does not send, but it can try to read this.
    lifeline: String,
    attached: Array,
    last_pulse: f64,
}

impl Host for Page {
    fn files(&self) -> Vec<(String, u64)> {
        self.files
            .iter()
            .map(|file| (file.name(), file.size() as u64))
            .collect()
    }

    fn read(&mut self, index: usize) -> Outcome<Vec<u8>> {
        let file = &self.files[index];
        let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(file));
        let buffer = buffer
            .map_err(|_| format!("The browser cannot read {}. Open it again.", file.name()))?;
        Ok(Uint8Array::new(&buffer).to_vec())
    }

    fn attach(&mut self, bytes: &[u8]) {
        self.attached.push(&Uint8Array::from(bytes));
    }

    fn progress(&mut self, progress: &dyn Fn() -> Progress) -> ControlFlow<()> {
        if Date::now() - self.last_pulse < PULSE {
            return ControlFlow::Continue(());
        }
        let json = serde_json::to_string(&progress()).unwrap_or_default();
        post("progress", &json, &JsValue::NULL);
        let alive = XmlHttpRequest::new().and_then(|request| {
            request.open_with_async("GET", &self.lifeline, false)?;
            request.send()
        });
        if alive.is_err() {
            return ControlFlow::Break(());
        }
        self.last_pulse = Date::now();
        ControlFlow::Continue(())
    }
}

/// Does `work`, and leaves its latest duration under `name` for the profiler and the benchmarks.
fn measured<T>(name: &str, work: impl FnOnce() -> T) -> T {
    let Some(performance) = scope().performance() else {
        return work();
    };
    performance.clear_measures_with_measure_name(name);
    let _ = performance.mark(name);
    let result = work();
    let _ = performance.measure_with_start_mark(name, name);
    performance.clear_marks();
    result
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(kind: &str, json: &str, file: &JsValue) {
    let _ = scope().post_message(&Array::of3(&kind.into(), &json.into(), file));
}
