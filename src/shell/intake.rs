//! What comes in from outside the page: files that are dropped or chosen, and share links.

use kushi_text::MAX_TEXT_BYTES;
use kushi_workspace::{Contents, Document, HEAD_BYTES, archive, link};
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{DragEvent, File};

use super::{Navigation, Notices, View};
use crate::browser::{dropped_files, read_file};
use crate::data::GraphState;
use crate::documents::{Workspace, document_in_file, view_of};
use crate::widgets::counted;

/// Hands each file and link to the view that it belongs in.
#[derive(Clone, Copy)]
pub struct Intake {
    /// SQLite files and dumps that wait for the Migrate view to take them.
    pub databases: RwSignal<Vec<File>, LocalStorage>,
    workspace: Workspace,
    graph: GraphState,
    navigation: Navigation,
    notices: Notices,
}

impl Intake {
    pub(super) fn new() -> Self {
        let intake = Self {
            databases: RwSignal::new_local(Vec::new()),
            workspace: expect_context(),
            graph: expect_context(),
            navigation: expect_context(),
            notices: expect_context(),
        };
        let fragment = intake.navigation.fragment;
        Effect::watch(
            move || fragment.get(),
            move |fragment, _, _| intake.open_link(fragment),
            true,
        );
        intake
    }

    /// Opens each document beside those that are there already, and all graph files as one graph.
    pub fn open_files(self, files: Vec<File>) {
        spawn_local(async move {
            let (mut graph, mut databases, mut others) = (Vec::new(), Vec::new(), Vec::new());
            for file in files {
                let head = read_file(&file, HEAD_BYTES).await.unwrap_or_default();
                match Contents::of(&file.name(), &head) {
                    Contents::Graph => graph.push(file),
                    Contents::Database => databases.push(file),
                    contents => others.push((file, contents)),
                }
            }
            if !graph.is_empty() {
                self.graph.load_files(graph);
                let shown = self.navigation.view.get_untracked();
                if !matches!(shown, View::Rules | View::Aggregate) {
                    self.navigation.go(View::Data);
                }
            }
            for (file, contents) in others {
                if let Err(cause) = self.open_text(&file, contents).await {
                    let name = file.name();
                    self.notices.error(format!("Cannot open {name}: {cause}."));
                }
            }
            if !databases.is_empty() {
                self.databases.set(databases);
                self.navigation.go(View::Migrate);
            }
        });
    }

    async fn open_text(self, file: &File, contents: Contents) -> Result<(), String> {
        let bytes = read_file(file, MAX_TEXT_BYTES + 1).await;
        let bytes = bytes.ok_or("the browser cannot read it")?;
        let decoded = kushi_text::decode(&bytes).map_err(|error| error.to_string())?;
        if let Contents::Document(kind) = contents {
            let document = document_in_file(kind, &file.name(), &decoded.text)?;
            self.navigation.go(self.open(document));
        } else {
            let documents = archive::from_file(&decoded.text).map_err(|error| error.to_string())?;
            let count = counted(documents.len(), "document");
            self.notices.inform(format!("Opened {count}."));
            for document in documents {
                self.open(document);
            }
        }
        Ok(())
    }

    fn open_link(self, fragment: &str) {
        match link::from_fragment(fragment) {
            Some(Ok(document)) => self.navigation.replace(self.open(document)),
            Some(Err(cause)) => self
                .notices
                .error(format!("Cannot open the link: {cause}.")),
            None => {}
        }
    }

    fn open(self, document: Document) -> View {
        let kind = document.kind;
        self.workspace.shelf(kind).open(document);
        view_of(kind)
    }
}

/// Makes the whole page accept dropped files.
#[component]
pub(super) fn DropTarget() -> impl IntoView {
    let intake = expect_context::<Intake>();
    let hovering = RwSignal::new(false);
    let files_in = |event: &DragEvent| {
        let data = event.data_transfer();
        data.filter(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragover, move |event| {
        if files_in(&event).is_some() {
            event.prevent_default();
            hovering.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |event| {
        if event.related_target().is_none() {
            hovering.set(false);
        }
    });
    window_event_listener(ev::drop, move |event| {
        hovering.set(false);
        if let Some(data) = files_in(&event) {
            event.prevent_default();
            let files = dropped_files(&data);
            spawn_local(async move {
                match files.await {
                    Some(files) => intake.open_files(files),
                    None => intake
                        .notices
                        .error("The browser cannot read what was dropped."),
                }
            });
        }
    });
    view! { <div class="drop-target" hidden=move || !hovering.get()>"Drop to open"</div> }
}
