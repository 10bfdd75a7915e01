//! The scripts that start and end enforcement.

mod graph_type;
mod memgraph;
mod neo4j;
mod page;

use kushi_schema::Schema;

use crate::constraint::Division;
use crate::{Options, Target};

pub(crate) use page::{Page, indented};

/// The script that makes a database enforce `schema`.
pub fn script(schema: &Schema, options: &Options) -> String {
    let mut page = Page::default();
    page.text.reserve(schema.rules.len() * 200);
    page.note(&format!(
        "Enforces the model. Written by Kushi for the target {}.",
        options.target.keyword()
    ));
    page.note("");
    let division = Division::new(schema, options.target);
    match options.target {
        Target::Community | Target::Enterprise => neo4j::install(&mut page, &division, options),
        Target::GraphType => graph_type::install(&mut page, division),
        Target::Memgraph => memgraph::install(&mut page, &division),
    }
    page.finish()
}

/// The script that removes what [`script`] installs.
pub fn drop_script(schema: &Schema, options: &Options) -> String {
    let mut page = Page::default();
    page.note(&format!("Stops enforcing the model, and leaves the data as it is. Written by Kushi for the target {}.", options.target.keyword()));
    let division = Division::new(schema, options.target);
    match options.target {
        Target::Community | Target::Enterprise => neo4j::remove(&mut page, &division, options),
        Target::GraphType => graph_type::remove(&mut page, division),
        Target::Memgraph => memgraph::remove(&mut page, &division),
    }
    page.finish()
}
