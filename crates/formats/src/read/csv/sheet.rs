//! A file's separator and header, and the rows under it.

use super::header;
use super::records::{Cell, Records};
use crate::message::quoted;
use crate::read::Result;
use crate::read::assembly::{Assembly, Place};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// How many records are looked at for the separator, and how many of them may be a title.
const SAMPLE: usize = 40;
const MAX_TITLE: usize = 8;

#[derive(Clone)]
pub struct Sheet<'t> {
    pub place: Place,
    pub header: Vec<String>,
    pub header_line: usize,
    title: Option<(usize, String)>,
    rows: Records<'t>,
}

impl<'t> Sheet<'t> {
    /// Finds the separator under which the most rows agree with the header.
    pub fn new(text: &'t str, place: Place) -> Self {
        let declared = text
            .strip_prefix("sep=")
            .and_then(|rest| rest.bytes().next());
        let declared = declared.filter(|it| SEPARATORS.contains(it));
        let separators = SEPARATORS
            .into_iter()
            .filter(|&it| declared.is_none_or(|own| own == it));
        let readings = separators.rev().filter_map(|separator| {
            let mut records = Records::new(text, separator);
            if declared.is_some() {
                records.next(&mut Vec::new()).ok()?;
            }
            Self::under(records, place)
        });
        let best = readings.max_by_key(|(score, _)| *score);
        best.map_or_else(
            || Self::headed(text, b',', Vec::new(), place),
            |(_, sheet)| sheet,
        )
    }

    /// A file whose header is in another.
    pub fn headed(text: &'t str, separator: u8, header: Vec<String>, place: Place) -> Self {
        Self {
            place,
            header,
            header_line: 0,
            title: None,
            rows: Records::new(text, separator),
        }
    }

    pub fn separator(&self) -> u8 {
        self.rows.separator
    }

    pub fn is_empty(&self) -> bool {
        self.rows.clone().next(&mut Vec::new()) == Ok(false)
    }

    /// Moves to the header, for a message about it.
    pub fn at_header<'a, 'w>(&self, assembly: &'a mut Assembly<'w>) -> &'a mut Assembly<'w> {
        assembly.return_to(self.place);
        assembly.on_line(self.header_line)
    }

    /// Gives `take` each row, with a cell for each column.
    pub fn each_row<'w>(
        &self,
        assembly: &mut Assembly<'w>,
        mut take: impl FnMut(&[Cell<'t>], &mut Assembly<'w>) -> Result,
    ) -> Result {
        assembly.return_to(self.place);
        if let Some((line, title)) = &self.title {
            let warning = format_args!("{} is above the header, and is skipped", quoted(title));
            assembly.on_line(*line).warn(warning);
        }
        let (mut records, mut cells, width) = (self.rows.clone(), Vec::new(), self.header.len());
        loop {
            match records.next(&mut cells) {
                Ok(true) => assembly.advance(records.line, records.offset)?,
                Ok(false) => return Ok(()),
                Err(cause) => return Err(assembly.on_line(records.line).error(cause)),
            }
            while cells.len() > width && cells.last().is_some_and(Cell::is_blank) {
                cells.pop();
            }
            if cells.len() != width {
                let count = cells.len();
                let fields = if count == 1 { "field" } else { "fields" };
                let cause =
                    format_args!("the row has {count} {fields}, and the header has {width}");
                return Err(assembly.error(cause));
            }
            if width > 1
                && cells
                    .iter()
                    .zip(&self.header)
                    .all(|(cell, name)| cell.text == *name)
            {
                assembly.warn("the header is repeated, and is skipped");
                continue;
            }
            take(&cells, assembly)?;
        }
    }

    fn under(mut records: Records<'t>, place: Place) -> Option<((bool, usize, usize), Self)> {
        let (mut sample, mut cells) = (Vec::new(), Vec::new());
        while sample.len() < SAMPLE && records.next(&mut cells) == Ok(true) {
            sample.push((cells.clone(), records.clone()));
        }
        let top = || sample.iter().take(MAX_TITLE).map(|(cells, _)| cells);
        let typed = top().position(|cells| header::is_typed(cells.iter().map(Cell::trimmed)));
        let agreeing = |row: usize| {
            let width = sample[row].0.len();
            sample[row..]
                .iter()
                .filter(|(cells, _)| cells.len() == width)
                .count()
        };
        let is_title = |row: usize| {
            let ((cells, here), next) = (&sample[row], sample.get(row + 1));
            let set_apart = |(below, there): &(Vec<Cell>, Records)| {
                there.line > here.line + 1 && filled(below) > filled(cells)
            };
            filled(cells) == 1 || cells[0].text.starts_with("# ") || next.is_some_and(set_apart)
        };
        let untitled = (0..top().len()).find(|&row| !is_title(row));
        let row = typed.or(untitled.filter(|&row| agreeing(row) * 2 > sample.len() - row + 1));
        let row = row.unwrap_or(0);
        let (cells, mut rows) = sample.get(row)?.clone();
        rows.spaced = cells.get(1).is_some_and(|cell| cell.text.starts_with(' '));
        let split = if cells.len() > 1 { agreeing(row) } else { 0 };
        let title = |(cells, at): &(Vec<Cell>, Records)| (at.line, cells[0].trimmed().to_owned());
        let sheet = Self {
            place,
            header: cells.iter().map(|cell| cell.trimmed().to_owned()).collect(),
            header_line: rows.line,
            title: sample[..row].first().map(title),
            rows,
        };
        Some(((typed.is_some() && split > 0, split, cells.len()), sheet))
    }
}

/// The width of a row without the empty cells at its end.
fn filled(cells: &[Cell<'_>]) -> usize {
    cells
        .iter()
        .rposition(|cell| !cell.is_blank())
        .map_or(0, |last| last + 1)
}
