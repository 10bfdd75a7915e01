//! JSON Schema files, judged by a third-party validator.

use std::collections::{HashMap, HashSet};

use boon::{Compiler, SchemaIndex, Schemas};
use kushi_graph::{Direction, EdgeId, Graph, KeyId, NodeId, ValueRef};
use kushi_infer::SchemaFile;
use kushi_value::PlainJson;
use serde_json::{Value as Json, json};

/// Compiled files, for the elements of one graph.
pub struct Validator<'g> {
    graph: &'g Graph,
    schemas: Schemas,
    by_label: HashMap<String, SchemaIndex>,
}

impl<'g> Validator<'g> {
    /// Fails unless the files are valid against the meta-schema and their references resolve.
    pub fn new(graph: &'g Graph, files: &[SchemaFile]) -> Self {
        let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
        let url = |file: &SchemaFile| format!("memory://schemas/{}", file.name);
        let parsed = |file: &SchemaFile| serde_json::from_str::<Json>(&file.text).unwrap();
        let meta = compiler
            .compile("https://json-schema.org/draft/2019-09/schema", &mut schemas)
            .unwrap();
        let mut names = HashSet::new();
        for file in files {
            assert!(
                file.name
                    .chars()
                    .all(|it| it.is_ascii_alphanumeric() || "._".contains(it))
            );
            assert!(
                names.insert(file.name.to_lowercase()),
                "{} is there twice",
                file.name
            );
            assert!(
                schemas.validate(&parsed(file), meta).is_ok(),
                "{}",
                file.text
            );
            compiler.add_resource(&url(file), parsed(file)).unwrap();
        }
        let mut by_label = HashMap::new();
        for file in files {
            let index = compiler.compile(&url(file), &mut schemas).unwrap();
            if !file.name.ends_with(".edge.json") {
                by_label.insert(parsed(file)["title"].as_str().unwrap().to_owned(), index);
            }
        }
        Self {
            graph,
            schemas,
            by_label,
        }
    }

    /// Validates each node, with its outgoing edges, against the file of each of its labels. Gives
    /// the number of validations.
    pub fn validate_every_node(&self) -> usize {
        let mut count = 0;
        for node in self.graph.nodes() {
            let document = self.document(node);
            let labels = self.labels(node).into_iter();
            for label in labels.filter(|label| self.by_label.contains_key(*label)) {
                self.validate(label, &document)
                    .unwrap_or_else(|error| panic!("{error}\n{document}"));
                count += 1;
            }
        }
        count
    }

    pub fn validate(&self, label: &str, document: &Json) -> Result<(), String> {
        self.schemas
            .validate(document, self.by_label[label])
            .map_err(|error| format!("{error:#}"))
    }

    pub fn document(&self, node: NodeId) -> Json {
        let outgoing = self.graph.neighbours(node, Direction::Out).iter();
        let mut document = self.node(node);
        document[self.key("relationships")] = outgoing
            .map(|(to, edge)| json!([self.edge(edge), self.node(to)]))
            .collect();
        document
    }

    fn node(&self, node: NodeId) -> Json {
        let mut object = self.object(
            self.graph.node_source_id(node),
            self.graph.node_properties(node),
        );
        object[self.key("<labels>")] = json!(self.labels(node));
        object
    }

    fn edge(&self, edge: EdgeId) -> Json {
        let mut object = self.object(
            self.graph.edge_source_id(edge),
            self.graph.edge_properties(edge),
        );
        object[self.key("<type>")] = self.graph.type_name(self.graph.edge_type(edge)).into();
        object
    }

    fn object(&self, id: &str, properties: impl Iterator<Item = (KeyId, ValueRef<'g>)>) -> Json {
        let properties = properties
            .map(|(key, value)| (self.graph.key_name(key).to_owned(), json!(PlainJson(value))));
        properties.chain([(self.key("<id>"), id.into())]).collect()
    }

    fn labels(&self, node: NodeId) -> Vec<&str> {
        self.graph
            .node_labels(node)
            .iter()
            .map(|&label| self.graph.label_name(label))
            .collect()
    }

    fn key(&self, key: &str) -> String {
        match self.graph.find_key(key) {
            Some(_) => self.key(&format!("_{key}")),
            None => key.to_owned(),
        }
    }
}
