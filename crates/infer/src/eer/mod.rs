//! The inferred model as EER text.

mod evidence;
mod lines;

use kushi_eer::quote_name;

use crate::Inference;
use crate::attribute::Attribute;
use crate::hierarchy::{MAX_DEPTH, Specialization};
use crate::relationship::{End, Relationship};
use crate::shape::Typing;
use crate::summary::KEY_EVIDENCE;
use crate::wording::{clause, counted, is_near_miss, mention, percent, unnameable};
use lines::{Line, Lines};

impl Inference<'_> {
    /// The model's text. It has no errors, and the graph passes it in [`Inference::strictness`].
    pub fn eer(&self) -> String {
        let mut lines = Lines::default();
        lines.comments(self.heading());
        let entities = self.hierarchy.entities();
        for &label in &entities {
            self.write_entity(label, &mut lines);
            for specialization in self.hierarchy.specializations(label) {
                self.write_specialization(label, &specialization, &mut lines);
            }
        }
        let mut left_out = self.nodes_left_out();
        for (name, relationships) in self.summary.edge_types.iter().zip(&self.relationships) {
            match self.obstacle(name, relationships) {
                Some(reason) => left_out.push(self.edges_left_out(name, reason, relationships)),
                None => relationships
                    .iter()
                    .for_each(|it| self.write_relationship(name, it, &mut lines)),
            }
        }
        left_out
            .into_iter()
            .for_each(|paragraph| lines.comments(paragraph));
        lines.finish()
    }

    fn heading(&self) -> Vec<String> {
        let (summary, mut heading) = (self.summary, Vec::new());
        let unlabelled = self.hierarchy.sizes[self.hierarchy.unlabelled()];
        if self.strictness() == kushi_eer::Strictness::Open {
            let cause = match unlabelled {
                0 => "Some edges have a type that a model cannot name".to_owned(),
                _ => format!(
                    "{} no label{}",
                    clause(unlabelled, "node", ["has", "have"]),
                    self.nameable_only()
                ),
            };
            heading.push(format!(
                "{cause}, so the graph passes this model only with --no-strict."
            ));
        }
        let (nodes, edges) = (
            counted(summary.node_count(), "node"),
            counted(summary.edge_count(), "edge"),
        );
        heading.push(format!("Inferred from {nodes} and {edges}."));
        if self
            .hierarchy
            .entities()
            .iter()
            .any(|&label| self.hierarchy.sizes[label] < KEY_EVIDENCE)
        {
            heading.push(format!(
                "No key is suggested on fewer than {KEY_EVIDENCE} nodes or edges."
            ));
        }
        heading
    }

    fn nameable_only(&self) -> &'static str {
        let groups = &self.hierarchy.groups[self.hierarchy.unlabelled()];
        match groups
            .iter()
            .all(|&group| self.summary.groups[group].labels.is_empty())
        {
            true => "",
            false => " that a model can name",
        }
    }

    fn write_entity(&self, label: usize, lines: &mut Lines) {
        let (entity, size) = (&self.entities[label], self.hierarchy.sizes[label]);
        let mut items: Vec<_> = entity
            .attributes
            .iter()
            .map(|it| attribute_line(it, "node"))
            .collect();
        for key in entity.keys.iter().filter(|key| unnameable(key).is_none()) {
            items.push(Line::new(
                format!("key ({})", quote_name(key)),
                [evidence::key(size, "node")],
            ));
        }
        let required = entity
            .required
            .iter()
            .map(|name| format!("{} is always present here", mention(name)));
        items.extend(required.chain(self.near_parents(label)).map(Line::comment));
        lines.block(
            Some(counted(size, "node")),
            &format!("ent {}", self.spelled(label)),
            &items,
        );
    }

    /// The labels that are not ancestors of this one, although it hardly occurs without them.
    fn near_parents(&self, label: usize) -> impl Iterator<Item = String> {
        let size = self.hierarchy.sizes[label];
        let companions = self.hierarchy.companions[label].iter();
        let others = companions.filter(move |&(&other, _)| !self.hierarchy.is_a(label, other));
        others.filter_map(move |(&other, &shared)| {
            let name = mention(self.label(other)?);
            if shared == size {
                return Some(format!(
                    "always labelled {name} too, but a hierarchy ends at {MAX_DEPTH} levels"
                ));
            }
            let exceptions = clause(size - shared, "node", ["is", "are"]);
            is_near_miss(size - shared, size).then(|| {
                format!(
                    "{} are labelled {name} too: {exceptions} not",
                    percent(shared, size)
                )
            })
        })
    }

    fn write_specialization(
        &self,
        parent: usize,
        specialization: &Specialization,
        lines: &mut Lines,
    ) {
        let cover = if specialization.total { 't' } else { 'p' };
        let overlap = if specialization.disjoint { 'd' } else { 'o' };
        let notes = evidence::specialization(
            self.summary,
            self.hierarchy.sizes[parent],
            &self.hierarchy,
            specialization,
        );
        let mut items = vec![Line::new(
            format!("{} ({cover},{overlap})", self.spelled(parent)),
            notes,
        )];
        items.extend(
            specialization
                .children
                .iter()
                .map(|&child| Line::new(self.spelled(child), [])),
        );
        lines.block(None, "spe", &items);
    }

    fn write_relationship(&self, name: &str, relationship: &Relationship, lines: &mut Lines) {
        // A cardinality looks across: it is the degree of the nodes at the other end.
        let participant = |arrow: &str, near: &End, far: &End| {
            let line = format!("{arrow}{} ({})", self.spelled(near.label), far.degree());
            Line::new(line, evidence::degree(far, &self.mentioned(far.label)))
        };
        let (from, to) = (&relationship.from, &relationship.to);
        let mut items = vec![participant("", from, to), participant("-> ", to, from)];
        items.extend(
            relationship
                .attributes
                .iter()
                .map(|it| attribute_line(it, "edge")),
        );
        lines.block(
            Some(counted(relationship.edges, "edge")),
            &format!("rel {}", quote_name(name)),
            &items,
        );
    }

    /// Why the edge type cannot be declared. One edge that fits no declaration would break the model.
    fn obstacle(&self, name: &str, relationships: &[Relationship]) -> Option<&'static str> {
        let mut ends = relationships
            .iter()
            .flat_map(|it| [it.from.label, it.to.label]);
        let touches_unlabelled = ends.any(|label| label == self.hierarchy.unlabelled());
        unnameable(name).or(touches_unlabelled.then_some("it touches unlabelled nodes"))
    }

    fn nodes_left_out(&self) -> Vec<Vec<String>> {
        let label = |name: &String| {
            let reason = unnameable(name)?;
            Some(vec![format!(
                "The label {} is left out, as {reason}.",
                mention(name)
            )])
        };
        let mut paragraphs: Vec<_> = self.summary.labels.iter().filter_map(label).collect();
        let attributes = &self.entities[self.hierarchy.unlabelled()].attributes;
        if !attributes.is_empty() {
            let heading = "The unlabelled nodes have these properties:".to_owned();
            let items = attributes
                .iter()
                .map(|it| format!("  {}", declaration(it, mention(&it.name))));
            paragraphs.push([heading].into_iter().chain(items).collect());
        }
        paragraphs
    }

    fn edges_left_out(
        &self,
        name: &str,
        reason: &str,
        relationships: &[Relationship],
    ) -> Vec<String> {
        let mut paragraph = vec![format!(
            "The edge type {} is left out, as {reason}:",
            mention(name)
        )];
        for Relationship {
            from,
            to,
            edges,
            attributes,
        } in relationships
        {
            let (from, to) = (self.mentioned(from.label), self.mentioned(to.label));
            paragraph.push(format!("  {from} -> {to}, {}", counted(*edges, "edge")));
            paragraph.extend(
                attributes
                    .iter()
                    .map(|it| format!("    {}", declaration(it, mention(&it.name)))),
            );
        }
        paragraph
    }

    fn spelled(&self, label: usize) -> String {
        quote_name(self.label(label).unwrap_or_default()).into_owned()
    }

    pub(crate) fn mentioned(&self, label: usize) -> String {
        self.label(label)
            .map_or_else(|| "(no label)".to_owned(), mention)
    }
}

fn attribute_line(attribute: &Attribute, noun: &str) -> Line {
    let name = &attribute.name;
    match unnameable(name) {
        Some(reason) => Line::comment(format!("{} is left out, as {reason}", mention(name))),
        None => Line::new(
            declaration(attribute, quote_name(name).into_owned()),
            evidence::attribute(attribute, noun),
        ),
    }
}

/// `name?: type <min,max> *`
fn declaration(attribute: &Attribute, name: String) -> String {
    let (types, size) = match attribute.shapes.typing() {
        Typing::Single(types) => (types.keywords(), ""),
        Typing::List {
            items,
            may_be_empty,
        } => (
            items.keywords(),
            if may_be_empty { " <0,n>" } else { " <1,n>" },
        ),
        Typing::Untyped => (String::new(), ""),
    };
    let optional = if attribute.is_required() { "" } else { "?" };
    let colon = if types.is_empty() { "" } else { ": " };
    let star = if attribute.is_key() { " *" } else { "" };
    format!("{name}{optional}{colon}{types}{size}{star}")
}
