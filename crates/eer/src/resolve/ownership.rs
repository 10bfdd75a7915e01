//! What must hold of weak entities and their owners.

use kushi_schema::Bounds;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::Components;
use super::{Report, blocks_mut, hierarchy, shown};
use crate::{Attribute, Model, Participant, Relationship};

const STAND_ALONE: &str = "Some entity must stand on its own. Remove a `w`.";

/// Each weak participant is tied to each owner, so their number must not grow with the text.
const MAX_WEAK_PARTICIPANTS: usize = 32;

pub(super) fn weak_participants_are_few(model: &mut Model, report: &mut Report) {
    for relationship in &mut model.relationships {
        let weak = relationship
            .participants
            .iter_mut()
            .filter(|participant| participant.weak);
        for participant in weak.skip(MAX_WEAK_PARTICIPANTS) {
            let message =
                format!("this is over the limit of {MAX_WEAK_PARTICIPANTS} weak participants");
            report.error(
                participant.span,
                message,
                "Give it a relationship of its own.",
            );
            participant.weak = false;
        }
    }
}

/// A child needs whatever owner its parent needs, so a cycle may run through a specialization.
pub(super) fn weak_entities_do_not_own_each_other(model: &mut Model, report: &mut Report) {
    for relationship in &mut model.relationships {
        if relationship
            .participants
            .iter()
            .all(|participant| participant.weak)
        {
            let name = &relationship.block.name;
            let message = format!(
                "the participants of {} are all weak, so they own each other",
                shown(&name.text)
            );
            report.error(name.span, message, STAND_ALONE);
            relationship
                .participants
                .iter_mut()
                .for_each(|participant| participant.weak = false);
        }
    }
    let owned: Vec<_> = model.relationships.iter().flat_map(ownerships).collect();
    if owned.is_empty() {
        return;
    }
    let inherited = hierarchy::links(model).map(|(heir, parent)| (&*heir.text, &*parent.text));
    let components = Components::of(
        owned
            .iter()
            .map(|&(weak, owner)| (&*weak.entity.text, owner))
            .chain(inherited),
    );
    let (mut cut, mut last_links) = (FxHashSet::default(), FxHashMap::default());
    for (weak, owner) in owned {
        if let Some(group) = components.cycle(&weak.entity.text, owner) {
            cut.insert(weak.span);
            last_links.insert(group, weak.span);
        }
    }
    for (group, span) in last_links {
        let message = match (components.groups[group].len(), components.listed(group)) {
            (1, name) => format!("the weak entity {name} owns itself"),
            (_, names) => format!("the weak entities {names} own each other"),
        };
        report.error(span, message, STAND_ALONE);
    }
    for participant in model
        .relationships
        .iter_mut()
        .flat_map(|it| &mut it.participants)
    {
        participant.weak &= !cut.contains(&participant.span);
    }
}

pub(super) fn weak_entities_have_one_owner(model: &mut Model, report: &mut Report) {
    for relationship in &mut model.relationships {
        let mut possible = true;
        for owner in relationship.owners() {
            let (name, written) = (shown(&owner.entity.text), owner.cardinality);
            let hint =
                "Write `(1,1)`. A weak entity needs at least one owner, whatever the minimum says.";
            if written.max == Some(0) {
                report.error(
                    owner.span,
                    format!("the owner {name} cannot have a maximum of 0"),
                    hint,
                );
                possible = false;
            } else if written
                != (Bounds {
                    min: 1,
                    max: Some(1),
                })
            {
                let message =
                    format!("{name} owns a weak entity, but is `({written})` and not `(1,1)`");
                report.warning(owner.span, message, hint);
            }
        }
        relationship
            .participants
            .iter_mut()
            .for_each(|participant| participant.weak &= possible);
    }
}

/// A part lies on a node of its own, which has no owner to be unique under.
pub(super) fn partial_keys_are_not_parts(model: &mut Model, report: &mut Report) {
    let participants = model
        .relationships
        .iter()
        .flat_map(|relationship| &relationship.participants);
    let names: FxHashSet<_> = participants
        .filter(|it| it.weak)
        .map(|it| it.entity.text.clone())
        .collect();
    for block in blocks_mut(model).filter(|block| names.contains(&block.name.text)) {
        refuse_starred_parts(&mut block.attributes, report);
    }
}

fn refuse_starred_parts(attributes: &mut [Attribute], report: &mut Report) {
    for parts in attributes
        .iter_mut()
        .filter_map(|attribute| attribute.parts.as_mut())
    {
        for part in parts.iter_mut().filter(|part| part.key) {
            let message = "a weak entity's key cannot be part of a composite";
            report.error(part.name.span, message, "Move it out of the composite.");
            part.key = false;
        }
        refuse_starred_parts(parts, report);
    }
}

/// Each weak participant with the name of each of its owners.
fn ownerships(relationship: &Relationship) -> impl Iterator<Item = (&Participant, &str)> {
    let weak = relationship
        .participants
        .iter()
        .filter(|participant| participant.weak);
    weak.flat_map(|weak| {
        relationship
            .owners()
            .map(move |owner| (weak, &*owner.entity.text))
    })
}
