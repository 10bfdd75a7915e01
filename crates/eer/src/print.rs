//! From a model to its text.

use std::borrow::Cow;

use kushi_text::lexical::{is_line_break, is_space, quote};

use crate::syntax::{BlockKind, word_length};
use crate::{Attribute, Block, Model, Participant, Specialization};

/// One level of indentation.
pub(crate) const INDENT: &str = "  ";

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
                .for_each(|member| printer.line(&quote_name(&member.text)));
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
                printer.line(&participant_line(participant));
            }
        });
    }
    printer.text
}

/// `name` as a model spells it: in backticks only if, somewhere, it would not be read back without.
pub fn quote_name(name: &str) -> Cow<'_, str> {
    let (first, rest) = name.split_once(' ').unwrap_or((name, ""));
    let plain = name
        .split(' ')
        .all(|word| !word.is_empty() && word_length(word) == word.len());
    let is_hyphens = first.bytes().all(|byte| byte == b'-');
    let marks_weak = first.eq_ignore_ascii_case("w") && !rest.is_empty();
    let reads_as_bound = name.bytes().all(|byte| byte.is_ascii_digit());
    if plain && !is_hyphens && !marks_weak && !reads_as_bound {
        name.into()
    } else {
        quote(name).into()
    }
}

/// An attribute's line, without the parts of a composite.
pub(crate) fn attribute_line(attribute: &Attribute) -> String {
    let mut line = quote_name(&attribute.name.text).into_owned();
    if attribute.optional {
        line.push('?');
    }
    for (index, value_type) in attribute.types.iter().enumerate() {
        line.extend([if index == 0 { ": " } else { " | " }, value_type.keyword()]);
    }
    line.extend(attribute.multivalued.map(|bounds| format!(" <{bounds}>")));
    line + if attribute.key { " *" } else { "" }
}

/// A participant's line.
pub(crate) fn participant_line(participant: &Participant) -> String {
    let arrow = if participant.target { "-> " } else { "" };
    let weak = if participant.weak { "w " } else { "" };
    let (entity, cardinality) = (
        quote_name(&participant.entity.text),
        participant.cardinality,
    );
    let role = participant
        .role
        .as_ref()
        .map(|role| format!(" {}", quote_name(&role.text)));
    format!(
        "{arrow}{weak}{entity} ({cardinality}){}",
        role.unwrap_or_default()
    )
}

#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    fn block(&mut self, kind: BlockKind, block: &Block, first_items: impl FnOnce(&mut Self)) {
        self.start_block(block.doc.as_deref());
        let header = format!("{} {} {{", kind.keyword(), quote_name(&block.name.text));
        self.group(&header, "}", |printer| {
            first_items(printer);
            printer.attributes(&block.attributes);
            for key in &block.keys {
                let names: Vec<_> = key.iter().map(|name| quote_name(&name.text)).collect();
                printer.line(&format!("key ({})", names.join(", ")));
            }
        });
    }

    fn specialization(&mut self, specialization: &Specialization) {
        self.start_block(specialization.doc.as_deref());
        self.group("spe {", "}", |printer| {
            let cover = if specialization.total { 't' } else { 'p' };
            let overlap = if specialization.disjoint { 'd' } else { 'o' };
            printer.line(&format!(
                "{} ({cover},{overlap})",
                quote_name(&specialization.parent.text)
            ));
            specialization
                .children
                .iter()
                .for_each(|child| printer.line(&quote_name(&child.text)));
        });
    }

    fn attributes(&mut self, attributes: &[Attribute]) {
        for attribute in attributes {
            self.doc(attribute.doc.as_deref());
            let line = attribute_line(attribute);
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
