//! CSV in three dialects. Plain tables wait until every file has come, as they depend on each other.

mod edge_list;
mod evidence;
pub mod guess;
mod header;
mod plain;
mod records;
mod sheet;
mod typed;
mod values;

use rustc_hash::FxHashSet;

use self::edge_list::Nodes;
use self::guess::{Guess, Role, folded};
use self::plain::Plain;
use self::sheet::Sheet;
use super::assembly::{Assembly, Place};
use super::{Result, base_name, stem};
use crate::message::quoted;

#[derive(Default)]
pub struct Tables {
    pub overrides: Option<Vec<Guess>>,
    waiting: Vec<(String, Place, String)>,
    headers: Vec<LoneHeader>,
}

/// A header in a file of its own, as `people_header.csv` is for `people_part1.csv`.
struct LoneHeader {
    prefix: String,
    separator: u8,
    names: Vec<String>,
}

impl Tables {
    pub fn read(&mut self, text: String, assembly: &mut Assembly<'_>) -> Result {
        let sheet = Sheet::new(&text, assembly.place());
        if !header::is_typed(sheet.header.iter().map(String::as_str)) {
            self.waiting
                .push((assembly.file().to_owned(), assembly.place(), text));
            return Ok(());
        }
        let base = base_name(assembly.file());
        let name = folded(base.rsplit_once('.').map_or(base, |(name, _)| name));
        if sheet.is_empty() && name.contains("header") {
            self.headers.push(LoneHeader {
                prefix: name.replace("headers", "").replace("header", ""),
                separator: sheet.separator(),
                names: sheet.header,
            });
            return Ok(());
        }
        typed::read(&sheet, assembly)
    }

    pub fn finish(mut self, assembly: &mut Assembly<'_>) -> Result<Vec<Guess>> {
        self.waiting.sort_by(|a, b| a.0.cmp(&b.0));
        let given = |file: &str| self.overrides.iter().flatten().find(|it| it.file == file);
        let names = self
            .waiting
            .iter()
            .map(|(file, ..)| given(file).map_or(stem(file), |it| &it.name));
        let names: Vec<String> = names.map(str::to_owned).collect();
        let mut tables = Vec::new();
        for (file, place, text) in &self.waiting {
            let name = folded(base_name(file));
            let headers = self
                .headers
                .iter()
                .filter(|it| name.starts_with(&it.prefix));
            if let Some(lone) = headers.max_by_key(|it| it.prefix.len()) {
                let sheet = Sheet::headed(text, lone.separator, lone.names.clone(), *place);
                typed::read(&sheet, assembly)?;
                continue;
            }
            let table = Plain::new(Sheet::new(text, *place), given(file), &names, assembly)?;
            if let Role::Nodes { id } = &table.guess.role {
                table.add_nodes(id.as_deref(), assembly)?;
            }
            tables.push(table);
        }
        let nodes = Nodes {
            spaces: assembly
                .spaces()
                .map(|(space, name)| (space, name.to_owned()))
                .collect(),
            given: assembly.builder.node_count() > 0,
            reviewed: self.overrides.is_some(),
        };
        let guesses = tables.iter().map(|table| {
            let mut guess = table.guess.clone();
            if let Role::Edges { from, to } = &mut guess.role {
                nodes.add_edges(table, [from, to], assembly)?;
            }
            Ok(guess)
        });
        guesses.collect()
    }
}

fn require_distinct<'h>(mut names: impl Iterator<Item = &'h str>, assembly: &Assembly) -> Result {
    let mut seen = FxHashSet::default();
    names
        .find(|name| !seen.insert(*name))
        .map_or(Ok(()), |name| {
            Err(assembly.error(format_args!("two columns have the name {}", quoted(name))))
        })
}
