//! Long work, away from the page: in a Web Worker, with progress, and open to cancelling.

mod process;
mod task;

use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures::channel::oneshot;
use futures::future::{Either, select};
use futures::lock::Mutex;
use kushi_jobs::{Job, Outcome, mismatch};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Blob, File};

use process::{Answer, Crash, Lifeline, Process, Request};
pub use task::{Reporter, Task, TaskStatus};

/// How long a cancelled job may take to notice, before its worker is ended by force.
const GRACE: Duration = Duration::from_secs(3);

/// A Web Worker that runs one job at a time. It starts with its first job, and again after a crash.
///
/// Dropping the future of a job cancels the job.
#[derive(Clone, Copy)]
pub struct Worker(StoredValue<Rc<Mutex<Slot>>, LocalStorage>);

struct Slot {
    script: &'static str,
    process: Option<Process>,
    /// The job that gives a new process the state of the old one.
    foundation: Option<Request>,
}

impl Worker {
    /// The worker that Trunk's loader `script` starts.
    pub fn new(script: &'static str) -> Self {
        let slot = Slot {
            script,
            process: None,
            foundation: None,
        };
        Self(StoredValue::new_local(Rc::new(Mutex::new(slot))))
    }

    /// Runs a job that leaves the worker's state as it is.
    pub async fn ask<J: Job>(self, job: J, reporter: Reporter) -> Outcome<J::Answer> {
        Ok(self.ask_for_file(job, reporter).await?.0)
    }

    /// As [`Worker::ask`], with the file that the job attaches.
    pub async fn ask_for_file<J: Job>(
        self,
        job: J,
        reporter: Reporter,
    ) -> Outcome<(J::Answer, Blob)> {
        let answer = self
            .submit(request(&job, Vec::new(), false), reporter)
            .await?;
        Ok((parse::<J>(&answer)?, answer.file))
    }

    /// Runs a job that replaces the worker's state if it succeeds.
    pub async fn load<J: Job>(
        self,
        job: J,
        files: Vec<File>,
        reporter: Reporter,
    ) -> Outcome<J::Answer> {
        parse::<J>(&self.submit(request(&job, files, true), reporter).await?)
    }

    async fn submit(self, request: Request, reporter: Reporter) -> Outcome<Answer> {
        let lifeline = Lifeline::new();
        let (slot, url) = (self.0.get_value(), lifeline.url());
        let (mut sender, receiver) = oneshot::channel();
        // A task of its own, because the worker is busy until it answers, wanted or not.
        spawn_local(async move {
            let mut slot = slot.lock().await;
            if !sender.is_canceled() {
                let outcome = slot.run(request, &url, reporter, &mut sender).await;
                let _ = sender.send(outcome.unwrap_or_else(|crash| Err(crash.to_string())));
            }
        });
        receiver
            .await
            .unwrap_or_else(|_| Err(Crash::Stopped.to_string()))
    }
}

impl Slot {
    /// The process is put back only if its state is known to be the foundation's.
    async fn run(
        &mut self,
        request: Request,
        lifeline: &str,
        reporter: Reporter,
        caller: &mut oneshot::Sender<Outcome<Answer>>,
    ) -> Result<Outcome<Answer>, Crash> {
        let mut process = match self.process.take() {
            Some(process) => process,
            None => self.start(&reporter).await?,
        };
        let overdue = async {
            caller.cancellation().await;
            sleep(GRACE).await;
        };
        let outcome = match select(
            pin!(process.run(&request, lifeline, &reporter)),
            pin!(overdue),
        )
        .await
        {
            Either::Left((outcome, _)) => outcome?,
            Either::Right(_) => return Err(Crash::Stopped),
        };
        if request.replaces_state && outcome.is_ok() {
            if caller.is_canceled() {
                return Err(Crash::Stopped);
            }
            self.foundation = Some(request);
        }
        self.process = Some(process);
        Ok(outcome)
    }

    async fn start(&mut self, reporter: &Reporter) -> Result<Process, Crash> {
        let mut process = Process::start(self.script).await?;
        // A foundation that fails is given up, or it would fail before every later job.
        if let Some(foundation) = self.foundation.take() {
            let lifeline = Lifeline::new();
            let restored = process.run(&foundation, &lifeline.url(), reporter).await?;
            restored.map_err(|_| Crash::Stopped)?;
            self.foundation = Some(foundation);
        }
        Ok(process)
    }
}

fn request<J: Job>(job: &J, files: Vec<File>, replaces_state: bool) -> Request {
    let json = serde_json::to_string(job).unwrap_or_default();
    Request {
        name: J::NAME,
        json,
        files,
        replaces_state,
    }
}

fn parse<J: Job>(answer: &Answer) -> Outcome<J::Answer> {
    serde_json::from_str(&answer.json).map_err(|_| mismatch())
}

async fn sleep(time: Duration) {
    let (wake, woken) = oneshot::channel();
    set_timeout(move || wake.send(()).unwrap_or_default(), time);
    let _ = woken.await;
}
