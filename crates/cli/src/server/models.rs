//! The jobs in which a model meets a database: apply, check and infer.

use kushi_bolt::{Problem, ProblemKind, Result};
use kushi_check::{CheckDatabase, Report};
use kushi_eer::Strictness;
use kushi_infer::{InferDatabase, Inference, Inferred};
use kushi_protocol::{Applied, Apply, Goal, Job, Progress};
use kushi_schema::{Rule, Schema};
use kushi_text::{Analysis, LineIndex};

use super::job::Context;
use crate::apply::{Watcher, check_database, summarize_database};

/// Does what `kushi apply` does.
pub(super) fn apply(request: Apply, context: &Context<Apply>) -> Result<Applied> {
    let schema = match &request.goal {
        Goal::Model {
            text,
            rules,
            strict,
        } => schema(text, rules.as_deref(), *strict)?,
        Goal::Nothing => Schema::default(),
    };
    let connection = context.connection(&request.session)?;
    let planned = |plan| context.item(plan);
    crate::apply::apply(
        &connection,
        &connection.facts()?,
        &schema,
        request.dry_run,
        context,
        planned,
    )
}

/// Does what `kushi check` does.
pub(super) fn check(request: CheckDatabase, context: &Context<CheckDatabase>) -> Result<Report> {
    let schema = schema(&request.model, request.rules.as_deref(), request.strict)?;
    let examples = request.examples.unwrap_or(usize::MAX);
    check_database(
        &context.connection(&request.session)?,
        &schema,
        examples,
        context,
    )
}

/// Does what `kushi infer` does, in every format at once.
pub(super) fn infer(request: InferDatabase, context: &Context<InferDatabase>) -> Result<Inferred> {
    let summary = summarize_database(&context.connection(&request.session)?, context)?;
    let document = request.model.as_deref().map(kushi_eer::analyze);
    Ok(Inference::of(&summary).everything(document.as_ref().map(|document| document.model())))
}

fn schema(model: &str, rules: Option<&str>, strict: bool) -> Result<Schema> {
    let document = kushi_eer::analyze(model);
    require_no_error("the model", model, &document)?;
    // As on the command line, nothing is strict without a model.
    let strictness = if strict && !model.trim().is_empty() {
        Strictness::Strict
    } else {
        Strictness::Open
    };
    let mut schema = kushi_eer::lower(document.model(), strictness);
    if let Some(rules) = rules {
        let document = kushi_ged::analyze(rules, &Default::default());
        require_no_error("the rule document", rules, &document)?;
        for rule in document.rules().map(Rule::from) {
            if schema.rules.iter().any(|known| known.name == rule.name) {
                let message = format!("the model has a rule `{}` already", rule.name);
                return Err(Problem::new(ProblemKind::Input, message)
                    .with_hint("rename the one in the rule document"));
            }
            schema.rules.push(rule);
        }
    }
    Ok(schema)
}

/// The valid part of a text with errors would lack rules that the user means to have.
fn require_no_error(what: &str, text: &str, analysis: &impl Analysis) -> Result<()> {
    let Some(error) = analysis
        .diagnostics()
        .iter()
        .find(|diagnostic| diagnostic.is_error())
    else {
        return Ok(());
    };
    let line = LineIndex::new(text).position(error.span.start).line;
    let message = format!("{what} has an error in line {line}: {}", error.message);
    Err(Problem::new(ProblemKind::Input, message).with_hint(&error.hint))
}

impl<J: Job> Watcher for Context<J> {
    fn progressed(&self, progress: Progress) -> Result<()> {
        self.progress(progress)
    }
}
