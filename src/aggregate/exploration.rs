//! The chosen query, its answer on the loaded graph, and the way that led to it.

use std::sync::Arc;

use kushi_chart::Style;
use kushi_jobs::aggregate::{Aggregate, Catalogue, Edit, Step, Survey, Term, Trail};
use kushi_query::{Answer, Document, Query, analyze};
use kushi_workspace::Kind;
use leptos::prelude::*;

use crate::browser::span_of;
use crate::data::{GraphState, LoadedGraph};
use crate::documents::{Shelf, Workspace};
use crate::shell::{Navigation, Notices, View};
use crate::worker::Task;

/// The key of the note that keeps a query's [`Style`].
const STYLE: &str = "style";

#[derive(Clone, Copy)]
pub struct Exploration {
    pub shelf: Shelf,
    pub graph: GraphState,
    pub survey: Task<Catalogue>,
    pub document: Memo<Arc<Document>>,
    /// What is run: the text's query, or the graph by label in its place. `None` during a fault.
    pub query: Memo<Option<Query>>,
    pub terms: Memo<Vec<Term>>,
    pub run: Task<Answered>,
    pub trail: RwSignal<Trail>,
    /// Indexes into the answer's groups.
    pub selection: RwSignal<Vec<usize>>,
    pub style: Memo<Style>,
    /// Whether the text is about some other graph.
    is_foreign: Memo<bool>,
    notices: Notices,
}

/// An answer, and what was asked of which graph.
pub struct Answered {
    pub answer: Arc<Answer>,
    pub query: Query,
    graph: Arc<LoadedGraph>,
}

impl Exploration {
    pub fn new() -> Self {
        let shelf = expect_context::<Workspace>().shelf(Kind::Query);
        let survey = Task::<Catalogue>::default();
        let vocabulary = Memo::new(move |_| {
            survey
                .answer
                .get()
                .map(|it| it.vocabulary())
                .unwrap_or_default()
        });
        let analyse = move |_: Option<&_>| Arc::new(analyze(&shelf.text.get(), &vocabulary.read()));
        let document = Memo::new_with_compare(analyse, |_, _| true);
        let is_foreign = Memo::new(move |_| {
            let (catalogue, document) = (survey.answer.get(), document.get());
            catalogue
                .zip(document.query())
                .is_some_and(|(catalogue, query)| catalogue.is_foreign(query))
        });
        let query = Memo::new(move |_| {
            let document = document.get();
            match document.intact_query() {
                _ if is_foreign.get() || shelf.text.read().trim().is_empty() => {
                    Some(Query::by_label())
                }
                // A text of nothing but comments keeps them.
                Some(it) if it.name.is_empty() && it.pattern.nodes.is_empty() => Some(Query {
                    heading: [&it.heading[..], &it.comments].concat(),
                    ..Query::by_label()
                }),
                _ => document.query().cloned(),
            }
        });
        let terms = move |_: Option<&_>| Some(survey.answer.get()?.terms(query.read().as_ref()?));
        let note = shelf.note(STYLE);
        let exploration = Self {
            shelf,
            graph: expect_context(),
            survey,
            document,
            query,
            terms: Memo::new(move |before| terms(before).unwrap_or_default()),
            run: Task::default(),
            trail: RwSignal::default(),
            selection: RwSignal::default(),
            style: Memo::new(move |_| {
                note.get()
                    .and_then(|it| Style::restored(&it))
                    .unwrap_or_default()
            }),
            is_foreign,
            notices: expect_context(),
        };
        exploration.follow_the_graph();
        exploration
    }

    /// The latest answer, which may be out of date.
    pub fn answered(self) -> Option<Arc<Answered>> {
        self.run.answer.get()
    }

    /// The answer, if it is that of the present query on the present graph.
    pub fn current(self) -> Option<Arc<Answered>> {
        let (query, graph) = (self.query.get()?, self.graph.loaded.get()?);
        self.answered()
            .filter(|it| it.query == query && Arc::ptr_eq(&it.graph, &graph))
    }

    /// Why the picture is not that of the text.
    pub fn caveat(self) -> Option<&'static str> {
        if self.is_foreign.get() {
            Some(
                "This graph has none of the query's labels, so it is shown by label. The menus start a new query.",
            )
        } else {
            self.query
                .read()
                .is_none()
                .then_some("The query has an error. The answer follows once that is fixed.")
        }
    }

    pub fn edit(self, edit: &Edit) {
        if let Some(query) = self.query.get_untracked() {
            self.write(&edit.applied(&query));
        }
    }

    pub fn take(self, step: &Step) {
        let (start, from) = match self.is_foreign.get_untracked() {
            true => ("By label".to_owned(), Query::by_label().to_string()),
            false => (
                self.shelf.name.get_untracked(),
                self.shelf.text.get_untracked().to_string(),
            ),
        };
        if self.write(&step.query) {
            self.trail.write().extend(&start, &from, step);
        }
    }

    pub fn restyle(self, change: impl FnOnce(&mut Style)) {
        let mut style = self.style.get_untracked();
        change(&mut style);
        if style != self.style.get_untracked() {
            self.shelf.set_note(STYLE, style.stored());
        }
    }

    /// Selects `groups`. When `adding`, they join the selection, or leave it if they are all in it.
    pub fn select(self, groups: Vec<usize>, adding: bool) {
        let mut selection = self.selection.write();
        let is_in = groups.iter().all(|group| selection.contains(group));
        selection.retain(|group| adding && !groups.contains(group));
        if !adding || !is_in {
            selection.extend(groups);
        }
    }

    /// Makes `query` the text, unless it is past a limit. A text about another graph is kept.
    fn write(self, query: &Query) -> bool {
        if let Err(error) = query.validate() {
            self.notices.error(format!("That cannot be done: {error}."));
            return false;
        }
        if self.is_foreign.get_untracked() {
            let name = self
                .graph
                .loaded
                .get_untracked()
                .map(|it| it.name.clone())
                .unwrap_or_default();
            self.shelf.add(kushi_workspace::Document::new(
                Kind::Query,
                &name,
                &query.to_string(),
            ));
        } else {
            let before = self.query.get_untracked().unwrap_or_default();
            self.shelf.set_text(query.to_string().into());
            // What suited the old groups may not suit the new ones.
            if before.key_expressions() != query.key_expressions() {
                self.restyle(|style| (style.links, style.arrangement) = (None, None));
            }
        }
        true
    }

    /// The worker is shared, so nothing starts while another view is on show.
    fn follow_the_graph(self) {
        let shown = expect_context::<Navigation>().view;
        let loaded = move || {
            self.graph
                .loaded
                .get()
                .filter(|_| shown.get() == View::Aggregate)
        };
        let surveyed = StoredValue::new(None::<Arc<LoadedGraph>>);
        let asked = StoredValue::new(None::<Query>);
        Effect::new(move || {
            let Some(graph) = loaded() else { return };
            if !surveyed
                .read_value()
                .as_ref()
                .is_some_and(|it| Arc::ptr_eq(it, &graph))
            {
                surveyed.set_value(Some(graph.clone()));
                asked.set_value(None);
                self.run.clear();
                self.survey.clear();
                self.look();
            }
            let query = self.survey.answer.get().and(self.query.get());
            if let Some(query) = query.filter(|it| asked.read_value().as_ref() != Some(it)) {
                asked.set_value(Some(query.clone()));
                self.ask(query, graph);
            }
        });
        Effect::new(move || {
            self.run.answer.track();
            self.selection.set(Vec::new());
        });
    }

    /// Whether there is no answer to the query, and none on its way, as after a cancel.
    pub fn has_stopped(self) -> bool {
        let statuses = [self.run.status, self.survey.status];
        let is_idle = statuses.iter().all(|it| it.progress.read().is_none());
        let can_run = self.query.read().is_some() && self.graph.loaded.read().is_some();
        is_idle && can_run && self.current().is_none()
    }

    /// Takes up the work that has stopped.
    pub fn resume(self) {
        match (
            self.survey.answer.get(),
            self.query.get(),
            self.graph.loaded.get(),
        ) {
            (Some(_), Some(query), Some(graph)) => self.ask(query, graph),
            _ => self.look(),
        }
    }

    fn look(self) {
        self.survey.start("Looking at the graph", |reporter| {
            self.graph.worker.ask(Survey, reporter)
        });
    }

    fn ask(self, query: Query, graph: Arc<LoadedGraph>) {
        self.run.start("Aggregating", |reporter| {
            span_of("kushi:aggregate", async move {
                let packed = self
                    .graph
                    .worker
                    .ask(Aggregate(query.clone()), reporter)
                    .await?;
                Ok(Answered {
                    answer: Arc::new(packed.into()),
                    query,
                    graph,
                })
            })
        });
    }
}
