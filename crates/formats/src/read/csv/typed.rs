//! Files whose header says what each column is: `neo4j-admin`'s and Gremlin's.

use std::borrow::Cow;

use kushi_value::{Value, ValueType};

use super::header::{Column, Kind};
use super::records::Cell;
use super::sheet::Sheet;
use super::values;
use crate::message::quoted;
use crate::read::assembly::Assembly;
use crate::read::{Result, stem};
use crate::typed_json::Field;

pub fn read(sheet: &Sheet<'_>, assembly: &mut Assembly<'_>) -> Result {
    let assembly = sheet.at_header(assembly);
    let gremlin = sheet
        .header
        .iter()
        .any(|name| name.eq_ignore_ascii_case("~id") || name.eq_ignore_ascii_case("~from"));
    let columns = sheet.header.iter().map(|name| Column::parse(name, gremlin));
    let columns = columns
        .collect::<Result<Vec<_>, _>>()
        .map_err(|cause| assembly.error(cause))?;
    let all = |kind| {
        (0..columns.len())
            .filter(|&it| columns[it].kind == kind)
            .collect::<Vec<_>>()
    };
    let [ids, starts, ends] = [Kind::Id, Kind::Start, Kind::End].map(all);
    let names = [all(Kind::Label), all(Kind::Type)].concat();
    let is_edges = !starts.is_empty() || !ends.is_empty();
    if is_edges && (starts.len() != 1 || ends.len() != 1 || names.len() > 1) {
        return Err(
            assembly.error("a file of edges needs one start, one end and at most one type column")
        );
    }
    let stored = |it: &&Column| !it.name.is_empty() && is_property(it.kind);
    super::require_distinct(columns.iter().filter(stored).map(|it| it.name), assembly)?;
    let mut space = |at: &[usize]| assembly.space(at.first().map_or("", |&it| columns[it].space));
    let [id_space, start_space, end_space] = [&ids, &starts, &ends].map(|at| space(at));

    let id_column = ids.first().map(|&it| &columns[it]).filter(|_| !is_edges);
    let declared = id_column.and_then(|it| it.option("label"));
    let fallback = (declared.is_none() && names.is_empty()).then(|| {
        let space = id_column.map(|it| it.space).filter(|it| !it.is_empty());
        let name = space.unwrap_or(stem(assembly.file())).to_owned();
        let what = if is_edges { "type" } else { "label" };
        assembly.warn(format_args!(
            "no column gives the {what}, so it is {}",
            quoted(&name)
        ));
        name
    });
    let fixed_name = declared.or(fallback.as_deref());

    let (mut fields, decimal_comma) = (Vec::new(), sheet.separator() == b';');
    sheet.each_row(assembly, |cells, assembly| {
        fields.clear();
        for ((column, cell), title) in columns.iter().zip(cells).zip(&sheet.header) {
            if title.is_empty() && !cell.is_blank() {
                assembly.warn("a column has no name, and is left out");
            }
            let field = field(column, cell, decimal_comma)
                .map_err(|cause| assembly.error(format_args!("{}: {cause}", quoted(title))))?;
            fields.extend(field.map(|field| (Cow::from(column.name), field)));
        }
        let id = joined(&ids, cells);
        let named = names.iter().map(|&it| exact(&cells[it]));
        if !is_edges {
            if id.is_empty() && !ids.is_empty() {
                return Err(assembly.error("the node has no id"));
            }
            let labels = named.flat_map(|it| it.split(';')).chain(fixed_name);
            let id = (!ids.is_empty()).then_some((id_space, &*id));
            return assembly.node(id, labels, &fields);
        }
        assembly.claim_edge_id(&id)?;
        let ends = [(start_space, starts[0]), (end_space, ends[0])]
            .map(|(space, at)| assembly.slot(space, exact(&cells[at])));
        let edge_type = named.chain(fixed_name).next().unwrap_or_default();
        assembly.edge(&id, edge_type, ends, &fields)
    })
}

fn is_property(kind: Kind) -> bool {
    !matches!(
        kind,
        Kind::Label | Kind::Start | Kind::End | Kind::Type | Kind::Ignore
    )
}

/// A name or an id, whose outer spaces count only within quotes.
fn exact<'c>(cell: &'c Cell<'_>) -> &'c str {
    if cell.quoted {
        &cell.text
    } else {
        cell.trimmed()
    }
}

/// The id that one or several columns make.
fn joined<'c>(columns: &[usize], cells: &'c [Cell<'_>]) -> Cow<'c, str> {
    match columns {
        [only] => exact(&cells[*only]).into(),
        _ => columns.iter().map(|&it| exact(&cells[it])).collect(),
    }
}

fn field<'t>(
    column: &Column,
    cell: &Cell<'t>,
    decimal_comma: bool,
) -> Result<Option<Field<'t>>, String> {
    if column.name.is_empty() || !is_property(column.kind) || cell.text.is_empty() && !cell.quoted {
        return Ok(None);
    }
    let one = |value_type, text: &str| match value_type {
        ValueType::String => Ok(text.into()),
        _ => with_defaults(column, value_type, text.trim(), decimal_comma),
    };
    let items = || cell.text.split(';').filter(|_| !cell.text.is_empty());
    let value = match column.kind {
        Kind::One(ValueType::String) => return Ok(Some(Field::Text(cell.text.clone()))),
        Kind::Id => match column.option("id-type") {
            Some(given) if !given.eq_ignore_ascii_case("string") => {
                one(ValueType::Int, &cell.text)?
            }
            _ => exact(cell).into(),
        },
        Kind::Many(item) => Value::List(items().map(|it| one(item, it)).collect::<Result<_, _>>()?),
        Kind::Bytes => {
            let byte = |it: &str| match it.trim().parse() {
                Ok(number @ -128..=255_i16) => Ok(number as u8),
                _ => Err(format!("{} is not a byte", quoted(it))),
            };
            Value::Bytes(items().map(byte).collect::<Result<_, _>>()?)
        }
        _ if cell.is_blank() => return Ok(None),
        Kind::One(value_type) => one(value_type, &cell.text)?,
        _ if cell.text.contains(':') => one(ValueType::DateTime, &cell.text)?,
        _ => one(ValueType::Date, &cell.text)?,
    };
    Ok(Some(Field::Other(value)))
}

/// A time without an offset has the column's, or else UTC, and a point has the column's system.
fn with_defaults(
    column: &Column,
    value_type: ValueType,
    text: &str,
    decimal_comma: bool,
) -> Result<Value, String> {
    let parse = |text: &str| values::parse(value_type, text, decimal_comma);
    match (value_type, column.option("crs")) {
        (ValueType::Point, Some(crs)) if !text.contains("crs") => {
            parse(&text.replacen('{', &format!("{{crs: {crs}, "), 1))
        }
        (ValueType::Time | ValueType::DateTime, _) => parse(text).or_else(|cause| {
            let zone = column.option("timezone").filter(|&it| it != "UTC");
            parse(&format!("{text}{}", zone.unwrap_or("Z"))).map_err(|_| cause)
        }),
        _ => parse(text),
    }
}
