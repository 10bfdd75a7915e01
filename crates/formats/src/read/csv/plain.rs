//! A table with a header of bare names, and its rows as nodes.

use std::borrow::Cow;

use kushi_value::{Value, ValueType};
use rustc_hash::FxHashSet;

use super::evidence::Evidence;
use super::guess::{self, ColumnGuess, Guess, Role};
use super::records::Cell;
use super::sheet::Sheet;
use super::values;
use crate::message::quoted;
use crate::read::assembly::Assembly;
use crate::read::{Result, stem};
use crate::typed_json::Field;

pub struct Plain<'t> {
    pub sheet: Sheet<'t>,
    pub guess: Guess,
    types: Vec<ValueType>,
}

impl<'t> Plain<'t> {
    /// Guesses how to read a sheet, unless `given` says so. `tables` are the names of all sheets.
    pub fn new(
        sheet: Sheet<'t>,
        given: Option<&Guess>,
        tables: &[String],
        assembly: &mut Assembly<'_>,
    ) -> Result<Self> {
        let mut evidence = vec![Evidence::default(); sheet.header.len()];
        sheet.each_row(assembly, |cells, _| {
            let filled = cells
                .iter()
                .zip(&mut evidence)
                .filter(|(cell, _)| !cell.is_blank());
            filled.for_each(|(cell, evidence)| evidence.add(cell.trimmed()));
            Ok(())
        })?;
        let assembly = sheet.at_header(assembly);
        if sheet.header.iter().all(|name| name.parse::<f64>().is_ok()) {
            return Err(assembly.error("the file has no header; add a row that names the columns"));
        }
        if ["_id", "_labels", "_start"]
            .iter()
            .all(|name| sheet.header.iter().any(|it| it == name))
        {
            return Err(assembly.error("this is APOC's CSV, which Kushi does not read; export with bulkImport: true, or as JSON"));
        }
        let commas = evidence.iter().any(Evidence::has_decimal_commas);
        let mut columns = Vec::new();
        let mut types = Vec::new();
        for (index, (name, evidence)) in sheet.header.iter().zip(&evidence).enumerate() {
            let name = if name.is_empty() {
                format!("column {}", index + 1)
            } else {
                name.clone()
            };
            if sheet.header[index].is_empty() && !evidence.is_empty() {
                assembly.warn(format_args!("{name} has no name; is this line the header?"));
            }
            let chosen = given.and_then(|it| it.columns.iter().find(|it| it.name == name));
            let value_type = match chosen {
                Some(chosen) => ValueType::from_keyword(&chosen.value_type).ok_or_else(|| {
                    assembly.error(format_args!("{} is not a type", quoted(&chosen.value_type)))
                })?,
                None => {
                    let (value_type, doubt) = evidence.verdict(commas, sheet.separator() == b';');
                    if let Some(doubt) = doubt {
                        assembly.warn(format_args!("in {}, {doubt}", quoted(&name)));
                    }
                    value_type
                }
            };
            types.push(value_type);
            columns.push(ColumnGuess {
                name,
                value_type: value_type.keyword().to_owned(),
            });
        }
        super::require_distinct(columns.iter().map(|it| &*it.name), assembly)?;
        let file = assembly.file().to_owned();
        let name = given.map_or(stem(&file), |it| &it.name).to_owned();
        let role = match given.map(|it| it.role.clone()) {
            Some(role) => role,
            None => match guess::role(&sheet.header, &name, tables) {
                Role::Nodes { id: None } if first_is_key(&sheet, assembly)? => Role::Nodes {
                    id: Some(columns[0].name.clone()),
                },
                role => role,
            },
        };
        Ok(Self {
            sheet,
            types,
            guess: Guess {
                file,
                name,
                role,
                columns,
            },
        })
    }

    pub fn add_nodes(&self, id: Option<&str>, assembly: &mut Assembly<'_>) -> Result {
        let id = id.map(|name| self.position(name, assembly)).transpose()?;
        let (space, mut fields) = (assembly.space(&self.guess.name), Vec::new());
        self.sheet.each_row(assembly, |cells, assembly| {
            self.fill(&mut fields, cells, &[], assembly)?;
            let id = id.map(|at| (space, cells[at].trimmed()));
            if id.is_some_and(|(_, id)| id.is_empty()) {
                return Err(assembly.error("the node has no id"));
            }
            assembly.node(id, [&*self.guess.name], &fields)
        })
    }

    pub fn position(&self, column: &str, assembly: &mut Assembly<'_>) -> Result<usize> {
        self.guess
            .columns
            .iter()
            .position(|it| it.name == column)
            .ok_or_else(|| {
                (self.sheet.at_header(assembly))
                    .error(format_args!("there is no column {}", quoted(column)))
            })
    }

    /// Puts a row's properties in `fields`.
    pub fn fill<'s>(
        &'s self,
        fields: &mut Vec<(Cow<'s, str>, Field<'t>)>,
        cells: &[Cell<'t>],
        except: &[usize],
        assembly: &Assembly<'_>,
    ) -> Result {
        fields.clear();
        for (index, cell) in cells.iter().enumerate() {
            if cell.is_blank() || except.contains(&index) {
                continue;
            }
            let name = &self.guess.columns[index].name;
            let field = match (self.types[index], &cell.text) {
                (ValueType::String, Cow::Borrowed(text)) if !cell.quoted => {
                    Field::Text(text.trim().into())
                }
                (ValueType::String, text) => Field::Text(text.clone()),
                (value_type, _) => {
                    Field::Other(exact_value(value_type, cell.trimmed()).map_err(|cause| {
                        assembly.error(format_args!("{}: {cause}", quoted(name)))
                    })?)
                }
            };
            fields.push((name.into(), field));
        }
        Ok(())
    }
}

/// Among floats, an integer that a float would round stays an integer.
fn exact_value(value_type: ValueType, text: &str) -> Result<Value, String> {
    match (value_type == ValueType::Float).then(|| text.parse::<i64>()) {
        Some(Ok(int)) if int.unsigned_abs() > 1 << 53 => Ok(Value::Int(int)),
        _ => values::parse(value_type, text, true),
    }
}

fn first_is_key(sheet: &Sheet<'_>, assembly: &mut Assembly<'_>) -> Result<bool> {
    let (mut seen, mut distinct) = (FxHashSet::default(), true);
    sheet.each_row(assembly, |cells, _| {
        distinct = distinct && !cells[0].is_blank() && seen.insert(cells[0].trimmed().to_owned());
        Ok(())
    })?;
    Ok(distinct)
}
