//! From JSON to a model's text.

use kushi_schema::{Bounds, ValueType};
use kushi_text::Diagnostic;
use kushi_text::lexical::{excerpt, is_line_break, is_space};
use rustc_hash::{FxHashMap, FxHashSet};

use super::FORMAT_VERSION;
use super::value::{Json, Object, Read};
use crate::syntax::{MAX_DEPTH, is_bare};
use crate::{
    Attribute, Block, Entity, Model, Name, Participant, Relationship, Specialization, Union, print,
};

const BLOCK: &[&str] = &["id", "keys", "doc"];
const ATTRIBUTES: &[&str] = &[
    "attributes",
    "compositeAttributes",
    "multivalued",
    "pk",
    "optional",
    "types",
    "docs",
    "parts",
];

/// Whether `text` starts as a JSON object does, which no model's text can.
pub fn is_json(text: &str) -> bool {
    let mut visible = text
        .chars()
        .filter(|&character| !is_space(character) && !is_line_break(character));
    matches!(
        (visible.next(), visible.next()),
        (Some('{'), Some('"' | '}'))
    )
}

/// The text of the model that `json` holds, or the first thing in it that has not the right shape.
///
/// Faults of the model itself, such as an unknown participant, are left for [`crate::analyze`].
pub fn from_json(json: &str) -> Result<String, Diagnostic> {
    let root = Json::parse(json)?;
    check_version(root)?;
    let root = root.object(&[&["ent", "rel", "aent", "spe", "unions", "formatVersion"]])?;
    let mut relationships = root.list("rel", |json| relationship(json, false))?;
    relationships.append(&mut root.list("aent", |json| relationship(json, true))?);
    let model = Model {
        entities: root.list("ent", |json| {
            Ok(Entity {
                block: block(&json.object(&[BLOCK, ATTRIBUTES])?)?,
            })
        })?,
        relationships,
        specializations: root.list("spe", specialization)?,
        unions: root.list("unions", union)?,
    };
    check_unions(&model)?;
    Ok(print(&model))
}

/// This comes first, because a newer version's keys are unknown here.
fn check_version(root: Json<'_>) -> Read<()> {
    let Some((_, value)) = root
        .entries()?
        .into_iter()
        .find(|(key, _)| key.text == "formatVersion")
    else {
        return Ok(());
    };
    match value.read::<u32>("a whole number")? {
        0..=FORMAT_VERSION => Ok(()),
        newer => Err(Diagnostic::error(
            value.span(),
            format!(
                "this model is in format version {newer}, and this Kushi reads up to {FORMAT_VERSION}"
            ),
            "Open it with a newer Kushi.",
        )),
    }
}

/// In text, only the names of the entities tell a union's members from its attributes.
fn check_unions(model: &Model) -> Read<()> {
    let entities: FxHashSet<_> = model
        .entity_blocks()
        .map(|block| &block.name.text)
        .collect();
    for union in &model.unions {
        if let Some(member) = union
            .members
            .iter()
            .find(|member| !entities.contains(&member.text))
        {
            return Err(fault(member, "is not an entity", "Add it to `ent`."));
        }
        let reads_as_member = |it: &&Attribute| is_bare(it) && entities.contains(&it.name.text);
        if let Some(attribute) = union.block.attributes.iter().find(reads_as_member) {
            return Err(fault(
                &attribute.name,
                "is an entity",
                "Move it to `entities`, or rename it.",
            ));
        }
    }
    Ok(())
}

fn block(object: &Object<'_>) -> Read<Block> {
    Ok(Block {
        name: object.required("id")?.name()?,
        doc: object.doc()?,
        span: object.json.span(),
        attributes: attributes(object, 0)?,
        keys: object.list("keys", |key| key.list(Json::name))?,
    })
}

/// `hasTimestamp` and `relationships` only repeat what the rest says.
fn relationship(json: Json<'_>, associative: bool) -> Read<Relationship> {
    let object = json.object(&[
        BLOCK,
        ATTRIBUTES,
        &["entities", "hasTimestamp", "relationships"],
    ])?;
    Ok(Relationship {
        block: block(&object)?,
        associative,
        participants: object.list("entities", participant)?,
    })
}

fn participant(json: Json<'_>) -> Read<Participant> {
    let object = json.object(&[&["id", "cardinality", "weak", "relName", "target", "doc"]])?;
    let written = object.required("cardinality")?;
    let cardinality = written
        .spelling()
        .split_once(',')
        .and_then(|(min, max)| bounds(min, max));
    Ok(Participant {
        entity: object.required("id")?.name()?,
        doc: object.doc()?,
        span: json.span(),
        cardinality: cardinality
            .ok_or_else(|| written.expected(r#"a cardinality such as "0,n""#))?,
        weak: object.flag("weak")?,
        target: object.flag("target")?,
        role: object
            .get("relName")
            .map(Json::name)
            .transpose()?
            .filter(|role| !role.text.is_empty()),
    })
}

fn specialization(json: Json<'_>) -> Read<Specialization> {
    let object = json.object(&[&["id", "total", "disjoint", "entities", "doc"]])?;
    Ok(Specialization {
        doc: object.doc()?,
        span: json.span(),
        parent: object.required("id")?.name()?,
        total: object.flag("total")?,
        disjoint: object.flag("disjoint")?,
        children: object.list("entities", Json::name)?,
    })
}

fn union(json: Json<'_>) -> Read<Union> {
    let object = json.object(&[BLOCK, ATTRIBUTES, &["entities"]])?;
    Ok(Union {
        block: block(&object)?,
        members: object.list("entities", Json::name)?,
    })
}

fn attributes(object: &Object<'_>, depth: usize) -> Read<Vec<Attribute>> {
    let mut attributes = object.list("attributes", plain)?;
    for (name, size) in object.entries("multivalued")? {
        let ends = size.object(&[&["min", "max"]])?;
        let read = bounds(
            &ends.required("min")?.spelling(),
            &ends.required("max")?.spelling(),
        );
        let bounds =
            read.ok_or_else(|| size.expected(r#"bounds such as {"min": "1", "max": "n"}"#))?;
        attributes.push(Attribute {
            name,
            multivalued: Some(bounds),
            ..Attribute::default()
        });
    }
    for (name, parts) in object.entries("compositeAttributes")? {
        attributes.push(Attribute {
            name,
            parts: Some(parts.list(plain)?),
            ..Attribute::default()
        });
    }
    let mut by_name: FxHashMap<_, _> = attributes
        .iter_mut()
        .map(|it| (it.name.text.clone(), it))
        .collect();
    let mut amend = |name: Name, change: &dyn Fn(&mut Attribute) -> Read<()>| match by_name
        .get_mut(&name.text)
    {
        Some(attribute) => change(attribute),
        None => Err(fault(
            &name,
            "is not an attribute here",
            "Add it to `attributes`.",
        )),
    };
    for name in object.list("pk", Json::name)? {
        amend(name, &|it| {
            it.key = true;
            Ok(())
        })?;
    }
    for name in object.list("optional", Json::name)? {
        amend(name, &|it| {
            it.optional = true;
            Ok(())
        })?;
    }
    for (name, types) in object.entries("types")? {
        amend(name, &|it| {
            types.list(value_type).map(|types| it.types = types)
        })?;
    }
    for (name, doc) in object.entries("docs")? {
        amend(name, &|it| {
            doc.read("a string").map(|doc| it.doc = Some(doc))
        })?;
    }
    for (name, details) in object.entries("parts")? {
        amend(name, &|it| detail_parts(it, details, depth + 1))?;
    }
    Ok(attributes)
}

/// Replaces each part, which is only a name so far, with what `details` says of it.
fn detail_parts(composite: &mut Attribute, details: Json<'_>, depth: usize) -> Read<()> {
    if depth > MAX_DEPTH {
        return Err(details.expected(&format!("parts within the limit of {MAX_DEPTH} levels")));
    }
    let mismatch = || details.expected("the same parts as in `compositeAttributes`");
    let mut detailed = attributes(&details.object(&[ATTRIBUTES])?, depth)?;
    let listed = composite.parts.as_ref().ok_or_else(mismatch)?;
    let places: FxHashMap<_, _> = listed
        .iter()
        .zip(0_usize..)
        .map(|(it, place)| (&it.name.text, place))
        .collect();
    detailed.sort_by_key(|part| places.get(&part.name.text).copied());
    if !detailed
        .iter()
        .map(|part| &part.name.text)
        .eq(listed.iter().map(|part| &part.name.text))
    {
        return Err(mismatch());
    }
    composite.parts = Some(detailed);
    Ok(())
}

fn plain(json: Json<'_>) -> Read<Attribute> {
    Ok(Attribute {
        name: json.name()?,
        ..Attribute::default()
    })
}

fn value_type(json: Json<'_>) -> Read<ValueType> {
    ValueType::from_keyword(&json.spelling())
        .ok_or_else(|| json.expected(r#"a type such as "string" or "int""#))
}

fn bounds(min: &str, max: &str) -> Option<Bounds> {
    let max = match max.trim() {
        "n" | "N" | "m" | "M" | "*" => None,
        digits => Some(digits.parse().ok()?),
    };
    Some(Bounds {
        min: min.trim().parse().ok()?,
        max,
    })
}

fn fault(name: &Name, fault: &str, hint: &str) -> Diagnostic {
    Diagnostic::error(
        name.span,
        format!("`{}` {fault}", excerpt(&name.text)),
        hint,
    )
}
