//! Attributes, as ovals around a shape or as rows inside it.

use kushi_eer::{Attribute, Name};

use super::figure::{Figure, Slope};
use crate::ShapeKind;
use crate::diagram::Stroke;
use crate::face::{Row, Underline};
use crate::layout::Role;
use crate::lettering::clipped;

/// The keys that some attributes belong to.
#[derive(Clone, Copy, Default)]
pub(super) struct Keys<'a> {
    /// The keys of several attributes.
    pub several: &'a [Vec<Name>],
    /// Whether they are those of a weak entity.
    pub partial: bool,
}

impl Figure {
    pub(super) fn add_ovals(&mut self, owner: usize, attributes: &[Attribute], keys: Keys) {
        for (attribute, (underline, key_note)) in attributes.iter().zip(keys.marks(attributes)) {
            let kind = match attribute {
                Attribute {
                    multivalued: Some(_),
                    ..
                } => ShapeKind::MultivaluedAttribute,
                Attribute { parts: Some(_), .. } => ShapeKind::CompositeAttribute,
                _ => ShapeKind::Attribute,
            };
            let id = format!(
                "attribute:{}/{}",
                self.path(owner),
                clipped(&attribute.name.text)
            );
            let oval = self.add(
                id,
                kind,
                &attribute.name,
                attribute.span,
                Role::Satellite { owner },
            );
            let face = &mut self.shapes[oval].face;
            face.underline = underline;
            face.double = attribute.multivalued.is_some();
            face.note = note(attribute, String::new(), key_note);
            let about = [types(attribute), attribute.doc.clone().unwrap_or_default()];
            face.tooltip = Some(joined(about, "\n")).filter(|text| !text.is_empty());
            self.join([owner, oval], Stroke::Thin, Slope::Down, Vec::new());
            if let Some(parts) = &attribute.parts {
                self.add_ovals(oval, parts, Keys::default());
            }
        }
    }

    /// Lists attributes inside a shape, with the parts of composite ones indented.
    pub(super) fn add_rows(&mut self, shape: usize, attributes: &[Attribute], keys: Keys) {
        self.add_rows_at(0, shape, attributes, keys);
    }

    /// Lists the attributes that are properties, which composite ones are not.
    pub(super) fn add_property_rows(&mut self, shape: usize, attributes: &[Attribute], keys: Keys) {
        let marked = attributes.iter().zip(keys.marks(attributes));
        for (attribute, mark) in marked.filter(|(attribute, _)| attribute.parts.is_none()) {
            self.add_row(0, shape, attribute, mark);
        }
    }

    /// A shape's id without its prefix.
    pub(super) fn path(&self, shape: usize) -> &str {
        self.shapes[shape]
            .id
            .split_once(':')
            .map_or("", |(_, path)| path)
    }

    fn add_rows_at(&mut self, depth: usize, shape: usize, attributes: &[Attribute], keys: Keys) {
        for (attribute, mark) in attributes.iter().zip(keys.marks(attributes)) {
            self.add_row(depth, shape, attribute, mark);
            if let Some(parts) = &attribute.parts {
                self.add_rows_at(depth + 1, shape, parts, Keys::default());
            }
        }
    }

    fn add_row(
        &mut self,
        depth: usize,
        shape: usize,
        attribute: &Attribute,
        (underline, key_note): Mark,
    ) {
        let shape = &mut self.shapes[shape];
        shape.row_spans.push(attribute.name.span);
        shape.face.rows.push(Row {
            depth,
            name: clipped(&attribute.name.text),
            note: note(attribute, types(attribute), key_note),
            underline,
        });
    }
}

/// An attribute's underline, and the numbers of the keys that it shares with other attributes.
type Mark = (Underline, String);

impl Keys<'_> {
    fn marks(self, attributes: &[Attribute]) -> Vec<Mark> {
        let mut numbers = rustc_hash::FxHashMap::<&str, Vec<String>>::default();
        for (number, key) in (1_usize..).zip(self.several) {
            for name in key {
                numbers
                    .entry(&name.text)
                    .or_default()
                    .push(number.to_string());
            }
        }
        let underline = if self.partial {
            Underline::Dashed
        } else {
            Underline::Solid
        };
        let mark = |attribute: &Attribute| match numbers.get(&*attribute.name.text) {
            Some(numbers) => (underline, clipped(&format!("key {}", numbers.join(",")))),
            None if attribute.key => (underline, String::new()),
            None => Mark::default(),
        };
        attributes.iter().map(mark).collect()
    }
}

fn note(attribute: &Attribute, types: String, key_note: String) -> String {
    let optional = if attribute.optional { "?" } else { "" };
    let bounds = attribute.multivalued.map(|bounds| format!("<{bounds}>"));
    joined(
        [types + optional, bounds.unwrap_or_default(), key_note],
        " ",
    )
}

fn types(attribute: &Attribute) -> String {
    Vec::from_iter(attribute.types.iter().map(|it| it.keyword())).join(" | ")
}

fn joined<const N: usize>(pieces: [String; N], separator: &str) -> String {
    Vec::from_iter(pieces.into_iter().filter(|piece| !piece.is_empty())).join(separator)
}
