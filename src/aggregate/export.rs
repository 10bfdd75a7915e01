//! The picture or the answer as a file.

use kushi_chart::to_svg;
use kushi_jobs::aggregate::{ExportAnswer, Form};
use kushi_jobs::files::{Exported, Format};
use leptos::prelude::*;

use super::exploration::Exploration;
use super::stage::Display;
use crate::browser::{download, download_blob, rasterised};
use crate::shell::Notices;
use crate::widgets::{Menu, MenuItem};
use crate::worker::{Task, TaskStatus};

#[component]
pub fn ExportMenu(exploration: Exploration, display: Display) -> impl IntoView {
    let (notices, writing) = (expect_context::<Notices>(), Task::<()>::default());
    let name =
        move |extension: &str| format!("{}.{extension}", exploration.shelf.document().file_stem());
    let current = move || {
        let current = exploration.current();
        if current.is_none() {
            notices.inform("There is no answer to this query to export yet.");
        }
        current
    };
    let picture = move || Some(to_svg(&*current().and(display.figure.get())?, ""));
    let svg = move |_| {
        drop(picture().inspect(|svg| download(&name("svg"), "image/svg+xml", svg.text.as_bytes())))
    };
    let png = move |_| {
        let (Some(svg), name) = (picture(), name("png")) else {
            return;
        };
        writing.start("Drawing", |_| async move {
            let refusal = "The browser could not make a PNG of this picture. Export SVG instead.";
            download_blob(
                &name,
                &rasterised(&svg.text, svg.size).await.map_err(|_| refusal)?,
            );
            Ok(())
        });
    };
    let write = move |form: Form| {
        let (Some(answered), name) = (current(), name(form.extension())) else {
            return;
        };
        writing.start("Writing", |reporter| async move {
            let job = ExportAnswer {
                query: answered.query.clone(),
                form,
            };
            let (Exported { warnings }, file) =
                exploration.graph.worker.ask_for_file(job, reporter).await?;
            download_blob(&name, &file);
            if !warnings.is_empty() {
                notices.error(warnings.join("\n"));
            }
            Ok(())
        });
    };
    let graph = move |format: Format| {
        view! { <MenuItem label=format!("As a graph: {}", format.title()) on:click=move |_| write(Form::Graph(format)) /> }
    };
    view! {
        <Menu label="Export">
            <MenuItem label="SVG" detail="The picture, sharp at any size" on:click=svg />
            <MenuItem label="PNG" detail="The picture, for slides and chats" on:click=png />
            <MenuItem label="CSV" detail="A row for each group and each link" on:click=move |_| write(Form::Csv) />
            <MenuItem label="JSON" detail="The whole answer" on:click=move |_| write(Form::Json) />
            <hr />
            {Format::ALL.map(graph)}
        </Menu>
        <div class="aggregate-writing"><TaskStatus status=writing.status /></div>
    }
}
