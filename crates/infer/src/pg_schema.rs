//! The inferred model as a PG-Schema graph type.

use kushi_cypher::quote;

use crate::Inference;
use crate::attribute::Attribute;
use crate::identifiers::Identifiers;
use crate::relationship::{End, Relationship};
use crate::shape::{Shapes, Types};

impl Inference<'_> {
    /// A strict graph type: the node types, the edge types, and then keys and other constraints.
    pub fn pg_schema(&self) -> String {
        let mut writer = Writer::new(self);
        let unlabelled =
            Some(self.hierarchy.unlabelled()).filter(|&it| self.hierarchy.sizes[it] > 0);
        for label in self.hierarchy.entities().into_iter().chain(unlabelled) {
            writer.node_type(label);
        }
        for (name, relationships) in self.summary.edge_types.iter().zip(&self.relationships) {
            relationships
                .iter()
                .for_each(|it| writer.edge_type(name, it));
        }
        let elements = writer.types.iter().chain(&writer.constraints);
        let body = elements
            .map(|element| format!("\n  {element}"))
            .collect::<Vec<_>>()
            .join(",");
        format!("CREATE GRAPH TYPE inferredGraphType STRICT {{{body}\n}}\n")
    }
}

struct Writer<'a> {
    inference: &'a Inference<'a>,
    identifiers: Identifiers,
    /// The name of each label's type.
    node_types: Vec<String>,
    types: Vec<String>,
    constraints: Vec<String>,
}

impl<'a> Writer<'a> {
    fn new(inference: &'a Inference<'a>) -> Self {
        let mut identifiers = Identifiers::default();
        // A type's name stands where a label can, so the two must differ.
        for label in inference
            .summary
            .labels
            .iter()
            .chain(&inference.summary.edge_types)
        {
            if label.contains("Type") {
                identifiers.make(label);
            }
        }
        let labels = inference
            .summary
            .labels
            .iter()
            .map(String::as_str)
            .chain(["unlabelled"]);
        Self {
            node_types: labels
                .map(|label| identifiers.make(&format!("{label}Type")))
                .collect(),
            inference,
            identifiers,
            types: Vec::new(),
            constraints: Vec::new(),
        }
    }

    fn node_type(&mut self, label: usize) {
        let Inference {
            summary,
            hierarchy,
            entities,
            ..
        } = self.inference;
        let (own, entity) = (&self.node_types[label], &entities[label]);
        let mut labels: Vec<_> = hierarchy.parents[label]
            .iter()
            .map(|&it| self.node_types[it].clone())
            .collect();
        labels.extend(self.inference.label(label).map(name));
        // A closed type fits only nodes with exactly its labels, and an edge's end must fit its type.
        let lineage =
            hierarchy.ancestors[label].len() + usize::from(label != hierarchy.unlabelled());
        let open = hierarchy.groups[label]
            .iter()
            .any(|&it| summary.groups[it].labels.len() > lineage);
        let labels = if labels.is_empty() {
            String::new()
        } else {
            format!(": {}", labels.join(" & "))
        };
        let more = if open { " OPEN" } else { "" };
        self.types.push(format!(
            "({own}{labels}{more}{})",
            record(&entity.attributes, open)
        ));

        let keys = entity
            .attributes
            .iter()
            .filter(|it| it.is_key())
            .map(|it| &it.name)
            .chain(&entity.keys);
        let keys = keys.map(|key| format!("EXCLUSIVE MANDATORY SINGLETON x.{}", name(key)));
        let required = entity
            .required
            .iter()
            .map(|it| format!("MANDATORY x.{}", name(it)));
        let total = hierarchy
            .specializations(label)
            .into_iter()
            .filter(|it| it.total)
            .map(|it| {
                let children: Vec<_> = it
                    .children
                    .iter()
                    .map(|&child| &*self.node_types[child])
                    .collect();
                format!("MANDATORY (x: {})", children.join(" | "))
            });
        let demands = keys.chain(required).chain(total);
        self.constraints
            .extend(demands.map(|demand| format!("FOR (x: {own}) {demand}")));
    }

    fn edge_type(&mut self, edge_type: &str, relationship: &Relationship) {
        let own = self.identifiers.make(&format!("{edge_type}Type"));
        let Relationship {
            from,
            to,
            attributes,
            ..
        } = relationship;
        let (start, end) = (&self.node_types[from.label], &self.node_types[to.label]);
        let (label, record) = (name(edge_type), record(attributes, false));
        self.types
            .push(format!("(:{start})-[{own}: {label}{record}]->(:{end})"));

        let keys = attributes
            .iter()
            .filter(|it| it.is_key())
            .map(|it| name(&it.name));
        let keys =
            keys.map(|key| format!("FOR ()-[e: {own}]->() EXCLUSIVE MANDATORY SINGLETON e.{key}"));
        self.constraints.extend(keys);
        // The summary has no degrees towards unlabelled nodes.
        if ![from.label, to.label].contains(&self.inference.hierarchy.unlabelled()) {
            let outgoing = qualifiers(from)
                .map(|it| format!("FOR (x: {start}) {it} e WITHIN (x)-[e: {own}]->(:{end})"));
            let incoming = qualifiers(to)
                .map(|it| format!("FOR (x: {end}) {it} e WITHIN (:{start})-[e: {own}]->(x)"));
            self.constraints
                .extend(outgoing.into_iter().chain(incoming));
        }
    }
}

fn qualifiers(end: &End) -> Option<&'static str> {
    match (end.without, end.several) {
        (0, 0) => Some("MANDATORY SINGLETON"),
        (0, _) => Some("MANDATORY"),
        (_, 0) => Some("SINGLETON"),
        _ => None,
    }
}

fn record(attributes: &[Attribute], open: bool) -> String {
    let field = |attribute: &Attribute| {
        let optional = if attribute.is_required() {
            ""
        } else {
            "OPTIONAL "
        };
        format!(
            "{optional}{} {}",
            name(&attribute.name),
            property_type(&attribute.shapes)
        )
    };
    let fields: Vec<_> = attributes
        .iter()
        .map(field)
        .chain(open.then(|| "OPEN".to_owned()))
        .collect();
    match fields.len() {
        0 => String::new(),
        1..=3 => format!(" {{{}}}", fields.join(", ")),
        _ => format!(" {{\n    {}\n  }}", fields.join(",\n    ")),
    }
}

fn property_type(shapes: &Shapes) -> String {
    let names = |types: Types| types.iter().map(|it| it.cypher_name().to_owned());
    let list = shapes
        .lists()
        .map(|(items, _)| format!("LIST<{}>", union(names(items).collect())));
    match shapes.has_other() {
        true => union(Vec::new()),
        false => union(names(shapes.singles()).chain(list).collect()),
    }
}

fn union(choices: Vec<String>) -> String {
    match &choices[..] {
        [] => "ANY".to_owned(),
        [only] => only.clone(),
        _ => format!("ANY<{}>", choices.join(" | ")),
    }
}

fn name(name: &str) -> String {
    let is_word = name.starts_with(|it: char| it.is_ascii_alphabetic() || it == '_')
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
    let is_keyword = ["OPEN", "OPTIONAL"]
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(name));
    if is_word && !is_keyword {
        name.to_owned()
    } else {
        quote::name(name)
    }
}
