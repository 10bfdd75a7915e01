//! The `FILE...` of a command, read and analysed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use kushi_eer::{Document, Strictness};
use kushi_pattern::Vocabulary;
use kushi_schema::{Rule, Schema};
use kushi_text::lexical::excerpt;
use kushi_text::{Analysis, Diagnostic, Span};

use crate::failure::{Failure, Outcome};
use crate::report;
use crate::source::Source;

/// The `--no-strict` option.
#[derive(clap::Args)]
pub struct StrictOption {
    /// Allow labels and edge types that the model does not know
    #[arg(long)]
    no_strict: bool,
}

impl StrictOption {
    /// The mode that the option asks for.
    pub fn strictness(&self) -> Strictness {
        if self.no_strict {
            Strictness::Open
        } else {
            Strictness::Strict
        }
    }
}

/// What the model and rule files of a command demand together.
pub struct Inputs {
    /// The model's rules, and then those of each rule file.
    pub schema: Schema,
    /// Each rule file.
    rule_files: Vec<Source>,
}

impl Inputs {
    /// Warns of the labels, edge types and properties in the rule files that a graph lacks.
    pub fn warn_of_unknown_names(&self, vocabulary: &Vocabulary) -> Outcome {
        self.rule_files.iter().try_for_each(|source| {
            let known = kushi_ged::analyze(&source.text, &Vocabulary::default());
            let document = kushi_ged::analyze(&source.text, vocabulary);
            let mut warnings = document.diagnostics().to_vec();
            warnings.retain(|it| !known.diagnostics().contains(it));
            report::diagnostics(source, &warnings)
        })
    }
}

/// Reads a model's files and rule files, in any order. Reports their diagnostics, and fails if one
/// is an error. Without a model, nothing is strict.
pub fn read(paths: &[PathBuf], strictness: Strictness) -> Outcome<Inputs> {
    let sources = paths.iter().map(|path| read_model_source(path));
    let sources = sources.collect::<Outcome<Vec<_>>>()?;
    if let Some(query) = sources.iter().find(|it| it.has_extension("agg")) {
        let path = query.path.display();
        return Err(Failure::input(format!(
            "{path} is an aggregation query, not a model or a rule file"
        )));
    }
    let (rule_files, model_files): (Vec<_>, Vec<_>) = sources.into_iter().partition(is_rule_file);
    let mut schema = match model_files.is_empty() {
        true => Ok(Schema::default()),
        false => model(&model_files).map(|it| kushi_eer::lower(it.model(), strictness)),
    };
    let mut origins = BTreeMap::new();
    for rule in schema.iter().flat_map(|schema| &schema.rules) {
        origins.insert(rule.name.clone(), "the model".to_owned());
    }
    for source in &rule_files {
        let rules = rules(source, &mut origins);
        schema = schema.and_then(|mut schema| {
            schema.rules.extend(rules?);
            Ok(schema)
        });
    }
    schema.map(|schema| Inputs { schema, rule_files })
}

/// Reads one model, which may be spread over several files. Reports its diagnostics, and fails if
/// one of them is an error.
pub fn read_model(paths: &[PathBuf]) -> Outcome<Document> {
    let sources = paths.iter().map(|path| read_model_source(path));
    let sources = sources.collect::<Outcome<Vec<_>>>()?;
    if let Some(rules) = sources.iter().find(|it| is_rule_file(it)) {
        let path = rules.path.display();
        return Err(Failure::input(format!(
            "{path} is a rule file, not a model"
        )));
    }
    model(&sources)
}

fn model(sources: &[Source]) -> Outcome<Document> {
    let texts: Vec<&str> = sources.iter().map(|source| source.text.as_str()).collect();
    let document = kushi_eer::analyze(&texts.join("\n"));

    let mut outcome = Ok(());
    let mut start = 0;
    for source in sources {
        let extent = Span::new(start, start + source.text.len());
        outcome = outcome.and(report::diagnostics(
            source,
            &within(document.diagnostics(), extent),
        ));
        start = extent.end + 1;
    }
    outcome.map(|()| document)
}

/// The rules of one file. `origins` says where each rule so far comes from.
fn rules(source: &Source, origins: &mut BTreeMap<String, String>) -> Outcome<Vec<Rule>> {
    let document = kushi_ged::analyze(&source.text, &Vocabulary::default());
    let mut diagnostics = document.diagnostics().to_vec();
    for declaration in document.declarations().iter().filter(|it| it.is_valid) {
        let name = &declaration.rule.name;
        if let Some(origin) = origins.insert(name.clone(), source.path.display().to_string()) {
            diagnostics.push(Diagnostic::error(
                declaration.name_span,
                format!("there is already a rule `{}` in {origin}", excerpt(name)),
                "Give each rule a name of its own.",
            ));
        }
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    report::diagnostics(source, &diagnostics)?;
    Ok(document.rules().map(Rule::from).collect())
}

/// By its name or, where that does not tell, by whether it holds a whole rule.
fn is_rule_file(source: &Source) -> bool {
    let holds_a_rule = || {
        let document = kushi_ged::analyze(&source.text, &Vocabulary::default());
        document.rules().next().is_some()
    };
    source.has_extension("ged") || (!source.has_extension("eer") && holds_a_rule())
}

/// Reads a model's text, from Dango's JSON if that is what the file holds.
pub fn read_model_source(path: &Path) -> Outcome<Source> {
    let source = Source::read(path)?;
    if source.has_extension("ged") || !is_json(&source) {
        return Ok(source);
    }
    // Later diagnostics count the lines of the text, so they must not pass for the file's.
    let path = PathBuf::from(format!("{} (as text)", path.display()));
    match kushi_eer::from_json(&source.text) {
        Ok(text) => Ok(Source { path, text }),
        Err(diagnostic) => report::diagnostics(&source, &[diagnostic]).and(Err(Failure::Reported)),
    }
}

/// Whether a file holds JSON, by its name or by how it starts.
pub fn is_json(source: &Source) -> bool {
    source.has_extension("json") || kushi_eer::is_json(&source.text)
}

/// Analyses a text in the language of its file.
pub fn analyze(source: &Source) -> Box<dyn Analysis> {
    let vocabulary = Vocabulary::default();
    if source.has_extension("agg") {
        Box::new(kushi_query::analyze(&source.text, &vocabulary))
    } else if is_rule_file(source) {
        Box::new(kushi_ged::analyze(&source.text, &vocabulary))
    } else {
        Box::new(kushi_eer::analyze(&source.text))
    }
}

/// Does `job` for every file, whatever became of the earlier ones, and fails as the worst did.
pub fn for_each(paths: &[PathBuf], mut job: impl FnMut(&Path) -> Outcome) -> Outcome {
    let mut worst = None;
    for failure in paths.iter().filter_map(|path| job(path).err()) {
        // The failure that is returned is reported on exit, and any other is reported here.
        let other = match worst {
            Some(Failure::Job(_)) => Some(failure),
            _ => worst.replace(failure),
        };
        other.map(Failure::exit);
    }
    worst.map_or(Ok(()), Err)
}

/// The diagnostics that start in `extent`, with their spans counted from its start.
fn within(diagnostics: &[Diagnostic], extent: Span) -> Vec<Diagnostic> {
    diagnostics
        .iter()
        .filter(|diagnostic| extent.touches(diagnostic.span.start))
        .map(|diagnostic| Diagnostic {
            span: Span::new(
                diagnostic.span.start - extent.start,
                diagnostic.span.end.min(extent.end) - extent.start,
            ),
            ..diagnostic.clone()
        })
        .collect()
}
