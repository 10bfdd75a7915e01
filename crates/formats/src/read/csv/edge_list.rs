//! The rows of a plain table as edges, whose ends do not say which table their nodes are in.

use super::guess::EndGuess;
use super::plain::Plain;
use crate::message::quoted;
use crate::read::Result;
use crate::read::assembly::{Assembly, Slot, Space};
use crate::typed_json::Field;

/// What is known when the edge lists are read.
pub struct Nodes {
    /// The id spaces of the files that gave nodes, with their names.
    pub spaces: Vec<(Space, String)>,
    /// Whether any file gave nodes.
    pub given: bool,
    /// Whether a user sees the guesses and can correct them.
    pub reviewed: bool,
}

enum Lookup {
    Among(Vec<Space>),
    /// There are no node files, so each new id is a new node with this label.
    Create(Space, String),
}

impl Nodes {
    /// Adds the edges, and notes in `ends` which tables their nodes were found in.
    pub fn add_edges(
        &self,
        table: &Plain<'_>,
        ends: [&mut EndGuess; 2],
        assembly: &mut Assembly<'_>,
    ) -> Result {
        let [from, to] = ends;
        let at = [
            table.position(&from.column, assembly)?,
            table.position(&to.column, assembly)?,
        ];
        let lookups = [
            self.lookup(table, from, at[0], assembly)?,
            self.lookup(table, to, at[1], assembly)?,
        ];
        let mut fields = Vec::new();
        table.sheet.each_row(assembly, |cells, assembly| {
            table.fill(&mut fields, cells, &at, assembly)?;
            let from = lookups[0].slot(cells[at[0]].trimmed(), assembly)?;
            let to = lookups[1].slot(cells[at[1]].trimmed(), assembly)?;
            assembly.edge("", &table.guess.name, [from, to], &fields)
        })
    }

    fn lookup(
        &self,
        table: &Plain<'_>,
        end: &mut EndGuess,
        at: usize,
        assembly: &mut Assembly<'_>,
    ) -> Result<Lookup> {
        if !self.given {
            let label = end.label.get_or_insert_with(|| "Node".to_owned());
            return Ok(Lookup::Create(assembly.space(label), label.clone()));
        }
        let named = self
            .spaces
            .iter()
            .filter(|(_, name)| Some(name) == end.label.as_ref());
        let mut holders: Vec<_> = named.collect();
        if holders.is_empty() {
            holders = self.spaces.iter().collect();
        }
        if holders.len() > 1 {
            table.sheet.each_row(assembly, |cells, assembly| {
                holders.retain(|(space, _)| assembly.find(*space, cells[at].trimmed()).is_some());
                Ok(())
            })?;
        }
        if let [(_, first), (_, second), ..] = holders[..]
            && !table.sheet.is_empty()
        {
            let doubt = format!(
                "the ids in {} are those of both {first} and {second}",
                quoted(&end.column)
            );
            let assembly = table.sheet.at_header(assembly);
            if !self.reviewed {
                let example = quoted(&format!("{}_{first}", end.column));
                return Err(assembly.error(format_args!(
                    "{doubt}; name the table in the header, as in {example}"
                )));
            }
            assembly.warn(format_args!("{doubt}; {first} is taken"));
        }
        end.label = holders
            .first()
            .map(|(_, name)| name.clone())
            .filter(|it| !it.is_empty());
        Ok(Lookup::Among(match holders.first() {
            Some((space, _)) => vec![*space],
            None => self.spaces.iter().map(|(space, _)| *space).collect(),
        }))
    }
}

impl Lookup {
    fn slot(&self, id: &str, assembly: &mut Assembly<'_>) -> Result<Slot> {
        if id.is_empty() {
            return Err(assembly.error("the edge's end is missing: its cell is empty"));
        }
        match self {
            Self::Create(space, label) => {
                if assembly.find(*space, id).is_none() {
                    let fields = [("id".into(), Field::Text(id.into()))];
                    assembly.node(Some((*space, id)), [label.as_str()], &fields)?;
                }
                Ok(assembly.slot(*space, id))
            }
            Self::Among(spaces) => {
                let mut found = spaces.iter().filter_map(|&space| assembly.find(space, id));
                match (found.next(), found.next()) {
                    (Some(slot), None) => Ok(slot),
                    (None, _) => Err(format!(
                        "the edge's end is missing: no node has the id {}",
                        quoted(id)
                    )),
                    _ => Err(format!(
                        "several tables have the id {}, and none has every id of this column",
                        quoted(id)
                    )),
                }
                .map_err(|cause| assembly.error(cause))
            }
        }
    }
}
