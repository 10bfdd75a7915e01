//! The loaded graph, which every view shares and which comes back after a reload.

use std::sync::Arc;

use kushi_formats::Guess;
use kushi_jobs::files::Load;
use kushi_jobs::{Outcome, Overview};
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::{Deserialize, Serialize};
use web_sys::File;

use super::samples::{SAMPLES, Sample};
use crate::browser::{span_of, store_files, stored_files};
use crate::shell::Notices;
use crate::worker::{Reporter, Task, Worker};

/// The `1` is the version of what is stored: the graph's files, and a [`Recipe`] as JSON.
const STORED: &str = "kushi:graph:1";

/// The graph in the Web Worker.
#[derive(Clone, Copy)]
pub struct GraphState {
    /// Runs jobs on the graph.
    pub worker: Worker,
    /// What the page knows of it.
    pub loaded: RwSignal<Option<Arc<LoadedGraph>>>,
    /// The loading of the next graph.
    pub loading: Task<()>,
    /// The loaded graph's files. `None` until the first load starts.
    files: StoredValue<Option<Vec<File>>, LocalStorage>,
    notices: Notices,
}

/// What the page knows of the loaded graph.
#[derive(Debug, PartialEq)]
pub struct LoadedGraph {
    /// What the user calls it.
    pub name: String,
    /// Its labels and edge types.
    pub overview: Overview,
    /// What was read in a way that the user may not expect.
    pub warnings: Vec<String>,
    /// How its plain CSV files were read.
    pub guesses: Vec<Guess>,
}

/// All that a load needs besides the files.
#[derive(Serialize, Deserialize)]
struct Recipe {
    name: String,
    guesses: Vec<Guess>,
}

impl GraphState {
    /// No graph yet: the worker is fetched only when a view needs it.
    pub fn new() -> Self {
        Self {
            worker: Worker::new("graph-worker_loader.js"),
            loaded: RwSignal::default(),
            loading: Task::default(),
            files: StoredValue::new_local(None),
            notices: expect_context(),
        }
    }

    /// Loads the graph of the last visit, or else a sample, unless a load has been started.
    pub fn wake(self) {
        if self.files.read_value().is_some() {
            return;
        }
        self.start(|reporter| async move {
            let (recipe, files) = match stored_files(STORED).await {
                Some((recipe, files)) => (
                    serde_json::from_str(&recipe)
                        .map_err(|error| format!("The stored graph cannot be read: {error}."))?,
                    files,
                ),
                None => (Recipe::named(SAMPLES[0].name), SAMPLES[0].fetch().await?),
            };
            self.read(&recipe, files, reporter).await
        });
    }

    /// Replaces the graph by the one in `files`.
    pub fn load_files(self, files: Vec<File>) {
        let names: Vec<String> = files.iter().map(File::name).collect();
        self.load(&name_of(&names), |_| async { Ok(files) });
    }

    /// Replaces the graph by the one in the files that `fetch` gives.
    pub fn load<Files>(self, name: &str, fetch: impl FnOnce(Reporter) -> Files)
    where
        Files: Future<Output = Outcome<Vec<File>>> + 'static,
    {
        let recipe = Recipe::named(name);
        self.start(|reporter| {
            let files = fetch(reporter.clone());
            async move { self.read_and_keep(recipe, files.await?, reporter).await }
        });
    }

    pub(super) fn load_sample(self, sample: Sample) {
        self.load(sample.name, |_| sample.fetch());
    }

    /// Reads the same files again, with the user's corrections of how to read them.
    pub(super) fn reread(self, name: String, guesses: Vec<Guess>) {
        let files = self.files.get_value().unwrap_or_default();
        self.start(|reporter| self.read_and_keep(Recipe { name, guesses }, files, reporter));
    }

    fn start<Work>(self, work: impl FnOnce(Reporter) -> Work)
    where
        Work: Future<Output = Outcome<()>> + 'static,
    {
        self.files.write_value().get_or_insert_default();
        self.loading.start("Loading the graph", work);
    }

    async fn read_and_keep(
        self,
        recipe: Recipe,
        files: Vec<File>,
        reporter: Reporter,
    ) -> Outcome<()> {
        self.read(&recipe, files.clone(), reporter).await?;
        let note = serde_json::to_string(&recipe).unwrap_or_default();
        spawn_local(async move {
            if !store_files(STORED, &note, &files).await {
                self.notices.error(
                    "The browser has no room to keep this graph. Open it again after a reload.",
                );
            }
        });
        Ok(())
    }

    async fn read(self, recipe: &Recipe, files: Vec<File>, reporter: Reporter) -> Outcome<()> {
        let job = Load {
            overrides: recipe.guesses.clone(),
        };
        let answer = span_of("kushi:load", self.worker.load(job, files.clone(), reporter)).await?;
        self.files.set_value(Some(files));
        self.loaded.set(Some(Arc::new(LoadedGraph {
            name: recipe.name.clone(),
            overview: answer.overview,
            warnings: answer.warnings.iter().map(ToString::to_string).collect(),
            guesses: answer.guesses,
        })));
        Ok(())
    }
}

impl Recipe {
    fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            guesses: Vec::new(),
        }
    }
}

/// What the names of the files start with, or else the first of them and a count.
fn name_of(files: &[String]) -> String {
    let first = files.first().map_or("", String::as_str);
    let mut cuts = first
        .match_indices(['.', '-', '_', ' '])
        .map(|(at, _)| &first[..=at]);
    let shared = cuts.rfind(|start| files.iter().all(|file| file.starts_with(start)));
    match shared.filter(|start| start.len() > 1) {
        Some(start) => start[..start.len() - 1].to_owned(),
        None if files.len() > 1 => format!("{first} and {} more", files.len() - 1),
        None => first.to_owned(),
    }
}
