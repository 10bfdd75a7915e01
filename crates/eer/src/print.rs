//! From a model to its text.

use kushi_text::lexical::{is_line_break, is_space};

use crate::spelling::{INDENT, Spelling};
use crate::syntax::BlockKind;
use crate::{Attribute, Block, Model, Specialization};

const SPELLING: Spelling<'_> = Spelling::Plain;

/// The text of `model` in the standard layout, with its `///` comments. Spans are ignored.
pub fn print(model: &Model) -> String {
    let mut printer = Printer::default();
    for entity in &model.entities {
        printer.block(BlockKind::Entity, &entity.block, |_| {});
    }
    for specialization in &model.specializations {
        printer.specialization(specialization);
    }
    for union in &model.unions {
        printer.block(BlockKind::Union, &union.block, |printer| {
            union
                .members
                .iter()
                .for_each(|member| printer.line(&SPELLING.name(member)));
        });
    }
    for relationship in &model.relationships {
        let kind = if relationship.associative {
            BlockKind::Associative
        } else {
            BlockKind::Relationship
        };
        printer.block(kind, &relationship.block, |printer| {
            for participant in &relationship.participants {
                printer.doc(participant.doc.as_deref());
                printer.line(&SPELLING.participant(participant));
            }
        });
    }
    printer.text
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    fn block(&mut self, kind: BlockKind, block: &Block, first_items: impl FnOnce(&mut Self)) {
        self.start_block(block.doc.as_deref());
        let header = SPELLING.header(kind, Some(&block.name)) + " {";
        self.group(&header, "}", |printer| {
            first_items(printer);
            printer.attributes(&block.attributes);
            for key in &block.keys {
                printer.line(&SPELLING.key(key));
            }
        });
    }

    fn specialization(&mut self, specialization: &Specialization) {
        self.start_block(specialization.doc.as_deref());
        self.group("spe {", "}", |printer| {
            let Specialization {
                parent,
                total,
                disjoint,
                ..
            } = specialization;
            printer.line(&SPELLING.parent(parent, *total, *disjoint));
            specialization
                .children
                .iter()
                .for_each(|child| printer.line(&SPELLING.name(child)));
        });
    }

    fn attributes(&mut self, attributes: &[Attribute]) {
        for attribute in attributes {
            self.doc(attribute.doc.as_deref());
            let line = SPELLING.attribute(attribute);
            match &attribute.parts {
                Some(parts) => self.group(&(line + " ["), "]", |printer| printer.attributes(parts)),
                None => self.line(&line),
            }
        }
    }

    fn start_block(&mut self, doc: Option<&str>) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.doc(doc);
    }

    fn group(&mut self, opening: &str, closing: &str, items: impl FnOnce(&mut Self)) {
        self.line(opening);
        let length = self.text.len();
        self.depth += 1;
        items(self);
        self.depth -= 1;
        if self.text.len() == length {
            self.text.insert_str(length - 1, closing);
        } else {
            self.line(closing);
        }
    }

    fn doc(&mut self, doc: Option<&str>) {
        let Some(doc) = doc else { return };
        for line in doc.replace("\r\n", "\n").split(is_line_break) {
            self.line(format!("/// {}", line.replace('\0', "\u{FFFD}")).trim_end_matches(is_space));
        }
    }

    fn line(&mut self, line: &str) {
        self.text
            .extend(std::iter::repeat_n(INDENT, self.depth).chain([line, "\n"]));
    }
}
