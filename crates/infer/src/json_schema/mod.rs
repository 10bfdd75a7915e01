//! The inferred model as JSON Schema 2019-09.

mod values;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Write};

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json, json};

use crate::Inference;
use crate::attribute::{Attribute, attributes};
use crate::identifiers::Identifiers;
use crate::summary::{Scope, Summary};

/// The schema of one entity or edge type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SchemaFile {
    /// The file's name, which is its `$id` too. It is safe and distinct on any file system.
    pub name: String,
    /// The JSON text.
    pub text: String,
}

/// A zip archive of the files.
pub fn zip(files: &[SchemaFile]) -> std::io::Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(&file.name, zip::write::SimpleFileOptions::default())?;
        archive.write_all(file.text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}

impl Inference<'_> {
    /// A file for each entity and each edge type. They refer to each other, so they belong in one folder.
    pub fn json_schema(&self) -> Vec<SchemaFile> {
        let writer = Writer::new(self);
        let entities = self
            .hierarchy
            .entities()
            .into_iter()
            .map(|label| writer.entity(label));
        let edge_types = (0..self.summary.edge_types.len()).map(|it| writer.edge_type(it));
        entities.chain(edge_types).collect()
    }
}

struct Writer<'a> {
    inference: &'a Inference<'a>,
    keys: Keys,
    label_files: Vec<String>,
    edge_files: Vec<String>,
    /// For each label, the edge types that leave its nodes, and the entities that each arrives at.
    /// A parent's schema applies to its children, so it must allow their edges too.
    targets: Vec<BTreeMap<usize, BTreeSet<usize>>>,
    /// Whether each node of the label has an edge of one of the label's own relationships.
    mandatory: Vec<bool>,
}

/// The keys of an element that are not its properties.
struct Keys {
    id: String,
    labels: String,
    edge_type: String,
    relationships: String,
}

impl<'a> Writer<'a> {
    fn new(inference: &'a Inference<'a>) -> Self {
        let (summary, hierarchy) = (inference.summary, &inference.hierarchy);
        let mut targets = vec![BTreeMap::<_, BTreeSet<_>>::new(); hierarchy.groups.len()];
        let mut mandatory = vec![false; targets.len()];
        for (edge_type, relationships) in inference.relationships.iter().enumerate() {
            for relationship in relationships {
                mandatory[relationship.from.label] |= relationship.from.without == 0;
                for &label in relationship
                    .from
                    .groups
                    .iter()
                    .flat_map(|&group| &hierarchy.labels[group])
                {
                    targets[label]
                        .entry(edge_type)
                        .or_default()
                        .insert(relationship.to.label);
                }
            }
        }
        Self {
            inference,
            keys: Keys::beside_properties(summary),
            label_files: file_names(&summary.labels, ".json"),
            edge_files: file_names(&summary.edge_types, ".edge.json"),
            targets,
            mandatory,
        }
    }

    fn entity(&self, label: usize) -> SchemaFile {
        let (name, entity) = (
            &self.inference.summary.labels[label],
            &self.inference.entities[label],
        );
        let labels = json!({ "type": "array", "items": { "type": "string" }, "contains": { "const": name } });
        let mut schema = self.object(
            (&self.keys.labels, labels),
            &entity.attributes,
            &entity.required,
        );
        schema["properties"][&self.keys.relationships] = self.relationships(label);
        let parents = &self.inference.hierarchy.parents[label];
        if !parents.is_empty() {
            schema["allOf"] = parents
                .iter()
                .map(|&parent| json!({ "$ref": self.label_files[parent] }))
                .collect();
        }
        file(&self.label_files[label], name, schema)
    }

    fn edge_type(&self, edge_type: usize) -> SchemaFile {
        let summary = self.inference.summary;
        let (name, tally) = (
            &summary.edge_types[edge_type],
            summary.tally_of_type(edge_type),
        );
        let attributes = attributes(summary, &tally, Scope::EdgeType(edge_type), tally.count);
        let schema = self.object(
            (&self.keys.edge_type, json!({ "const": name })),
            &attributes,
            &[],
        );
        file(&self.edge_files[edge_type], name, schema)
    }

    fn object(
        &self,
        (key, kind): (&str, Json),
        attributes: &[Attribute],
        inherited: &[String],
    ) -> Json {
        let mut properties = Map::new();
        properties.insert(
            self.keys.id.clone(),
            json!({ "type": ["string", "integer"] }),
        );
        properties.insert(key.to_owned(), kind);
        properties.extend(
            attributes
                .iter()
                .map(|it| (it.name.clone(), values::schema(&it.shapes))),
        );
        let own = attributes
            .iter()
            .filter(|it| it.is_required())
            .map(|it| &it.name);
        json!({ "type": "object", "properties": properties, "required": own.chain(inherited).collect::<Vec<_>>() })
    }

    fn relationships(&self, label: usize) -> Json {
        let pairs = self.targets[label]
            .iter()
            .flat_map(|(&edge_type, targets)| {
                targets
                    .iter()
                    .map(move |&target| self.pair(edge_type, target, targets))
            });
        let pairs: Vec<_> = pairs.collect();
        if pairs.is_empty() {
            return json!({ "type": "array", "maxItems": 0 });
        }
        let mut schema = json!({ "type": "array", "items": { "oneOf": pairs } });
        let mut lineage = self.inference.hierarchy.ancestors[label]
            .iter()
            .chain([&label]);
        if lineage.any(|&it| self.mandatory[it]) {
            schema["minItems"] = 1.into();
        }
        schema
    }

    /// `oneOf` allows one match only, so a node that is several of the targets counts as the first.
    fn pair(&self, edge_type: usize, target: usize, targets: &BTreeSet<usize>) -> Json {
        let Inference {
            summary, hierarchy, ..
        } = self.inference;
        let mut node = json!({ "required": [self.keys.labels] });
        let earlier: Vec<_> = match self.label_files.get(target) {
            Some(file) => {
                node["$ref"] = file.as_str().into();
                let companions = hierarchy.companions[target]
                    .range(..target)
                    .map(|(other, _)| other);
                companions.filter(|other| targets.contains(other)).collect()
            }
            None => targets.range(..target).collect(),
        };
        if !earlier.is_empty() {
            let names: Vec<_> = earlier
                .into_iter()
                .map(|&other| &summary.labels[other])
                .collect();
            node["properties"][&self.keys.labels] =
                json!({ "not": { "contains": { "enum": names } } });
        }
        json!({
            "title": format!("{} to {}", summary.edge_types[edge_type], self.inference.label(target).unwrap_or("an unlabelled node")),
            "type": "array",
            "items": [{ "required": [self.keys.edge_type], "$ref": self.edge_files[edge_type] }, node],
            "minItems": 2,
            "maxItems": 2,
        })
    }
}

impl Keys {
    /// A property keeps its name, so a key that one has taken gets underscores before it.
    fn beside_properties(summary: &Summary) -> Self {
        let tallies = summary
            .groups
            .iter()
            .map(|group| &group.tally)
            .chain(summary.edges.values());
        let free = |key: &str| {
            let mut key = key.to_owned();
            while tallies
                .clone()
                .any(|tally| tally.properties.contains_key(&key))
            {
                key.insert(0, '_');
            }
            key
        };
        Self {
            id: free("<id>"),
            labels: free("<labels>"),
            edge_type: free("<type>"),
            relationships: free("relationships"),
        }
    }
}

fn file_names(names: &[String], extension: &str) -> Vec<String> {
    let mut identifiers = Identifiers::default();
    names
        .iter()
        .map(|name| identifiers.make(name) + extension)
        .collect()
}

fn file(name: &str, title: &str, body: Json) -> SchemaFile {
    let mut schema = json!({
        "$schema": "https://json-schema.org/draft/2019-09/schema",
        "$id": name,
        "title": title,
    });
    if let (Json::Object(schema), Json::Object(body)) = (&mut schema, body) {
        schema.extend(body);
    }
    SchemaFile {
        name: name.to_owned(),
        text: format!("{schema:#}\n"),
    }
}
