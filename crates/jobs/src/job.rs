//! The one shape that every job has.

use std::ops::ControlFlow;

use kushi_protocol::Progress;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// An answer, or the sentence that tells the user why there is none.
pub type Outcome<T> = Result<T, String>;

/// A request to a worker. The page sends it as JSON, and only the worker links [`Job::run`].
pub trait Job: Serialize + DeserializeOwned {
    /// What tells it from the worker's other jobs.
    const NAME: &'static str;
    /// What the worker keeps between jobs.
    type State;
    /// What the job ends with.
    type Answer: Serialize + DeserializeOwned;

    /// Does the job.
    fn run(self, state: &mut Self::State, host: &mut dyn Host) -> Outcome<Self::Answer>;
}

/// The world outside a job.
pub trait Host {
    /// The name and the size of each file that came with the job.
    fn files(&self) -> Vec<(String, u64)>;

    /// The contents of one of those.
    fn read(&mut self, index: usize) -> Outcome<Vec<u8>>;

    /// Adds bytes to the file that goes back with the answer.
    fn attach(&mut self, bytes: &[u8]);

    /// Says how far the job is, and learns whether it was cancelled. Cheap enough to call for
    /// every few thousand elements.
    fn progress(&mut self, progress: &dyn Fn() -> Progress) -> ControlFlow<()>;
}

/// Runs a job of type `J` from its JSON, and gives its answer as JSON.
pub fn run_json<J: Job>(json: &str, state: &mut J::State, host: &mut dyn Host) -> Outcome<String> {
    let job: J = serde_json::from_str(json).map_err(|_| mismatch())?;
    serde_json::to_string(&job.run(state, host)?).map_err(|error| error.to_string())
}

/// What to say when the page and the worker do not understand each other.
pub fn mismatch() -> String {
    "Kushi was updated while this page was open. Reload the page.".to_owned()
}

/// What a job ends with when [`Host::progress`] tells it to stop.
pub fn cancelled() -> String {
    "Cancelled.".to_owned()
}
