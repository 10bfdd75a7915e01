//! The open source, and the chosen plan as it applies to that.

use std::sync::Arc;

use kushi_jobs::Outcome;
use kushi_plan::{Catalogue, Edit, Layout, Plan, PlanError};
use kushi_workspace::{Document, Kind};
use leptos::prelude::*;
use web_sys::File;

use super::source::Source;
use crate::browser::{fetch_file, store_files, stored_files};
use crate::documents::{Shelf, Workspace};
use crate::shell::Notices;
use crate::worker::{Reporter, Task, Worker};

/// The `1` is the version of what is stored: the source's file, and no note.
const STORED: &str = "kushi:source:1";
const SAMPLE: &str = "databases/bikes.sql";

#[derive(Clone, Copy)]
pub struct Migration {
    /// The user's plans, as the text of their files.
    pub shelf: Shelf,
    pub source: RwSignal<Option<Source>, LocalStorage>,
    pub catalogue: RwSignal<Option<Arc<Catalogue>>>,
    /// The chosen plan, or why it does not fit the source. `None` while there is no source.
    pub plan: Memo<Option<Result<Arc<Plan>, PlanError>>>,
    pub surveying: Task<()>,
    worker: Worker,
    notices: Notices,
}

impl Migration {
    pub fn new() -> Self {
        let shelf = expect_context::<Workspace>().shelf(Kind::Plan);
        let catalogue = RwSignal::<Option<Arc<Catalogue>>>::default();
        let migration = Self {
            shelf,
            source: RwSignal::new_local(None),
            catalogue,
            plan: Memo::new(move |_| {
                Some(fitted(&shelf.text.read(), &*catalogue.get()?).map(Arc::new))
            }),
            surveying: Task::default(),
            worker: Worker::new("sql-worker_loader.js"),
            notices: expect_context(),
        };
        Effect::watch(
            move || migration.plan.track(),
            move |(), _, _| untrack(|| migration.survey_again()),
            false,
        );
        migration
    }

    /// Opens the file of the last visit, or else the sample.
    pub fn restore(self) {
        self.surveying.start("Opening", |reporter| async move {
            let files = match stored_files(STORED).await {
                Some((_, files)) => files,
                None => sample().await?,
            };
            self.read(Source::Files(files, self.worker), reporter).await
        });
    }

    pub fn open_sample(self) {
        self.surveying.start("Opening", |reporter| async move {
            self.read_files(sample().await?, reporter).await
        });
    }

    pub fn open_files(self, files: Vec<File>) {
        self.surveying.start("Reading the database", |reporter| {
            self.read_files(files, reporter)
        });
    }

    pub fn open_server(self, server: Source) {
        self.surveying
            .start("Connecting", |reporter| self.read(server, reporter));
    }

    /// What `look` makes of the plan's layout, if there is one.
    pub fn with_layout<T>(self, look: impl FnOnce(&Layout<'_>, &Plan) -> T) -> Option<T> {
        let (catalogue, plan) = (self.catalogue.get()?, self.plan.get()?.ok()?);
        Some(look(&Layout::new(&catalogue, &plan).ok()?, &plan))
    }

    /// Changes the plan, or says why it cannot. Gives whether it did.
    pub fn edit(self, table: &str, edit: Edit) -> bool {
        let edited = self.with_layout(|layout, plan| {
            file_of(
                &plan.edited(layout.catalogue, table, edit)?,
                layout.catalogue,
            )
        });
        match &edited {
            Some(Ok(text)) => self.shelf.set_text(text.as_str().into()),
            Some(Err(error)) => self.notices.error(format!("Not changed: {error}.")),
            None => {}
        }
        matches!(edited, Some(Ok(_)))
    }

    /// Chooses the default plan, and keeps the one that was chosen.
    pub fn propose(self) {
        let (Some(source), Some(catalogue)) =
            (self.source.get_untracked(), self.catalogue.get_untracked())
        else {
            return;
        };
        match file_of(&Plan::propose(&catalogue), &catalogue) {
            Ok(text) => self
                .shelf
                .open(Document::new(Kind::Plan, &source.name(), &text)),
            Err(error) => self
                .notices
                .error(format!("There is no default plan: {error}.")),
        }
    }

    async fn read_files(self, files: Vec<File>, reporter: Reporter) -> Outcome<()> {
        self.read(Source::Files(files.clone(), self.worker), reporter)
            .await?;
        if !store_files(STORED, "", &files).await {
            self.notices.error(
                "The browser has no room to keep this database. Open it again after a reload.",
            );
        }
        Ok(())
    }

    async fn read(self, source: Source, reporter: Reporter) -> Outcome<()> {
        let catalogue = Arc::new(source.clone().survey(None, reporter).await?);
        let fits = |document: &Document| fitted(&document.text, &catalogue).is_ok();
        self.source.set(Some(source));
        self.catalogue.set(Some(catalogue.clone()));
        if !self.shelf.choose_where(fits) {
            self.propose();
        }
        Ok(())
    }

    /// A plan that takes in a view or adds a key needs facts that the survey did not gather.
    fn survey_again(self) {
        let unread = self
            .with_layout(|layout, plan| plan.needs_survey(layout.catalogue).then(|| plan.clone()));
        let (Some(Some(plan)), Some(source)) = (unread, self.source.get_untracked()) else {
            return;
        };
        self.surveying.start("Surveying", |reporter| async move {
            let catalogue = source.survey(Some(plan), reporter).await?;
            // The user may have edited on meanwhile.
            let latest = Plan::from_file(&self.shelf.text.get_untracked());
            let settled = latest.and_then(|plan| file_of(&plan.settled(&catalogue)?, &catalogue));
            self.catalogue.set(Some(Arc::new(catalogue)));
            self.shelf
                .set_text(settled.map_err(|error| error.to_string())?.into());
            Ok(())
        });
    }
}

fn fitted(text: &str, catalogue: &Catalogue) -> Result<Plan, PlanError> {
    let plan = Plan::from_file(text)?;
    Layout::new(catalogue, &plan)?;
    Ok(plan)
}

fn file_of(plan: &Plan, catalogue: &Catalogue) -> Result<String, PlanError> {
    Ok(Layout::new(catalogue, plan)?.plan_file())
}

async fn sample() -> Outcome<Vec<File>> {
    Ok(vec![
        fetch_file(SAMPLE)
            .await
            .ok_or("The sample could not be fetched.")?,
    ])
}
