//! From a model to JSON.

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Map, Value, json};

use super::FORMAT_VERSION;
use crate::syntax::is_bare;
use crate::{Attribute, Block, Model, Name, Participant, Relationship, Specialization};

type Object = Map<String, Value>;

/// The model as Dango's JSON. Kushi's additions, and a `formatVersion`, appear only when used.
pub fn to_json(model: &Model) -> String {
    let mut writer = Writer::default();
    let entities: Vec<_> = model
        .entities
        .iter()
        .map(|entity| writer.block(&entity.block))
        .collect();
    let (mut relationships, mut associative) = (Vec::new(), Vec::new());
    let taken_part_in = participations(model);
    for relationship in &model.relationships {
        let mut object = writer.relationship(relationship);
        if relationship.associative {
            let names = taken_part_in.get(&*relationship.block.name.text).cloned();
            object.insert("relationships".into(), json!(names.unwrap_or_default()));
            associative.push(object);
        } else {
            relationships.push(object);
        }
    }
    let specializations: Vec<_> = model
        .specializations
        .iter()
        .map(|it| writer.specialization(it))
        .collect();
    let unions = model.unions.iter().map(|union| {
        let mut object = writer.block(&union.block);
        object.insert("entities".into(), texts(&union.members));
        object
    });
    let unions: Vec<_> = unions.collect();
    let mut root = Object::from_iter(
        writer
            .extended
            .then(|| ("formatVersion".into(), json!(FORMAT_VERSION))),
    );
    let lists = [
        ("ent", entities),
        ("rel", relationships),
        ("aent", associative),
        ("spe", specializations),
        ("unions", unions),
    ];
    root.extend(lists.map(|(key, objects)| (key.to_owned(), Value::from(objects))));
    format!("{:#}", Value::Object(root))
}

#[derive(Default)]
struct Writer {
    /// Whether any of Kushi's additions has been written.
    extended: bool,
}

impl Writer {
    fn block(&mut self, block: &Block) -> Object {
        let mut object = object([("id", json!(block.name.text))]);
        object.extend(self.attributes(&block.attributes));
        self.addition(
            &mut object,
            "keys",
            block.keys.iter().map(|key| texts(key)).collect(),
        );
        self.addition(&mut object, "doc", json!(block.doc));
        object
    }

    fn relationship(&mut self, relationship: &Relationship) -> Object {
        let mut object = self.block(&relationship.block);
        let participants = relationship
            .participants
            .iter()
            .map(|it| self.participant(it))
            .collect();
        let timestamped = relationship
            .block
            .attributes
            .iter()
            .any(|it| it.name.text == "timestamp");
        object.extend([
            ("entities".into(), participants),
            ("hasTimestamp".into(), json!(timestamped)),
        ]);
        object
    }

    fn participant(&mut self, participant: &Participant) -> Object {
        let mut object = object([
            ("id", json!(participant.entity.text)),
            ("cardinality", json!(participant.cardinality.to_string())),
            ("weak", json!(participant.weak)),
            (
                "relName",
                json!(participant.role.as_ref().map(|role| &role.text)),
            ),
        ]);
        self.addition(
            &mut object,
            "target",
            json!(participant.target.then_some(true)),
        );
        self.addition(&mut object, "doc", json!(participant.doc));
        object
    }

    fn specialization(&mut self, specialization: &Specialization) -> Object {
        let mut object = object([
            ("id", json!(specialization.parent.text)),
            ("total", json!(specialization.total)),
            ("disjoint", json!(specialization.disjoint)),
            ("entities", texts(&specialization.children)),
        ]);
        self.addition(&mut object, "doc", json!(specialization.doc));
        object
    }

    fn attributes(&mut self, attributes: &[Attribute]) -> Object {
        let part_names = |it: &Attribute| Some(names(it.parts.as_ref()?, |_| true));
        let size = |it: &Attribute| {
            let bounds = it.multivalued?;
            let max = bounds.max.map_or("n".to_owned(), |max| max.to_string());
            Some(json!({ "min": bounds.min.to_string(), "max": max }))
        };
        let mut object = object([
            (
                "attributes",
                names(attributes, |it| {
                    it.parts.is_none() && it.multivalued.is_none()
                }),
            ),
            ("compositeAttributes", by_name(attributes, part_names)),
            ("multivalued", by_name(attributes, size)),
            ("pk", names(attributes, |it| it.key)),
        ]);
        let types = |it: &Attribute| {
            (!it.types.is_empty()).then(|| it.types.iter().map(|it| it.keyword()).collect())
        };
        self.addition(&mut object, "optional", names(attributes, |it| it.optional));
        self.addition(&mut object, "types", by_name(attributes, types));
        self.addition(
            &mut object,
            "docs",
            by_name(attributes, |it| it.doc.clone().map(Value::from)),
        );
        let details = by_name(attributes, |it| {
            let parts = it
                .parts
                .as_ref()
                .filter(|parts| !parts.iter().all(|part| is_bare(part) && part.doc.is_none()))?;
            Some(self.attributes(parts).into())
        });
        self.addition(&mut object, "parts", details);
        object
    }

    /// Writes a key that Dango does not have, unless there is nothing to say in it.
    fn addition(&mut self, object: &mut Object, key: &str, value: Value) {
        if !(value.is_null() || value == json!([]) || value == json!({})) {
            object.insert(key.to_owned(), value);
            self.extended = true;
        }
    }
}

/// The names of the relationships that each entity takes part in, each once.
fn participations(model: &Model) -> FxHashMap<&str, Vec<&str>> {
    let (mut names, mut seen) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
    for relationship in &model.relationships {
        for participant in &relationship.participants {
            let (entity, name) = (&*participant.entity.text, &*relationship.block.name.text);
            if seen.insert((entity, name)) {
                names.entry(entity).or_default().push(name);
            }
        }
    }
    names
}

fn names(attributes: &[Attribute], chosen: impl Fn(&Attribute) -> bool) -> Value {
    attributes
        .iter()
        .filter(|it| chosen(it))
        .map(|it| &*it.name.text)
        .collect()
}

fn by_name(attributes: &[Attribute], mut value: impl FnMut(&Attribute) -> Option<Value>) -> Value {
    attributes
        .iter()
        .filter_map(|it| Some((&*it.name.text, value(it)?)))
        .collect()
}

fn texts(names: &[Name]) -> Value {
    names.iter().map(|name| &*name.text).collect()
}

fn object<const N: usize>(entries: [(&str, Value); N]) -> Object {
    entries
        .into_iter()
        .map(|(key, value)| (key.to_owned(), value))
        .collect()
}
