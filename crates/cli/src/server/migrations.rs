//! The routes of migrations.

use kushi_bolt::Result;
use kushi_plan::{Catalogue, MigrateFile, MigrateServer, Migrated, SurveyServer};

use super::job::Context;
use crate::migration;

pub(super) fn survey_server(
    request: SurveyServer,
    context: &Context<SurveyServer>,
) -> Result<Catalogue> {
    migration::survey_server(&request, &|progress| context.progress(progress))
}

pub(super) fn migrate_server(
    request: MigrateServer,
    context: &Context<MigrateServer>,
) -> Result<Migrated> {
    let neo4j = request
        .session
        .as_ref()
        .map(|it| context.connection(it))
        .transpose()?;
    migration::migrate_server(
        &request,
        neo4j,
        &|progress| context.progress(progress),
        &|lines| context.item(lines),
    )
}

pub(super) fn migrate_file(
    request: MigrateFile,
    context: &Context<MigrateFile>,
) -> Result<Migrated> {
    let neo4j = context.connection(&request.session)?;
    migration::migrate_file(&request, neo4j, &|progress| context.progress(progress))
}
