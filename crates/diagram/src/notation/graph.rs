//! The graph notation: a box for each label, and a named line for each edge type between two.

use kushi_eer::{Connection, ConnectionKind, Label, LabelKind, Mapping, Model};
use kushi_schema::Bounds;
use rustc_hash::FxHashMap;

use super::attributes::Keys;
use super::chen::weak_entities;
use super::figure::{Figure, Slope};
use crate::ShapeKind;
use crate::diagram::Stroke;
use crate::layout::Role;
use crate::lettering::clipped;

pub(super) fn figure(model: &Model) -> Figure {
    let (mapping, weak) = (Mapping::of(model), weak_entities(model));
    let mut figure = Figure::default();
    let mut boxes = FxHashMap::default();
    for label in &mapping.labels {
        boxes.insert(
            &*label.name,
            add_label(&mut figure, label, weak.contains(&*label.name)),
        );
    }
    let find = |from: &str, to: &str| Some([*boxes.get(from)?, *boxes.get(to)?]);
    for connection in &mapping.connections {
        if let Some(ends) = find(&connection.from.label, &connection.to.label) {
            add_edge_type(&mut figure, connection, ends);
        }
    }
    let children = model
        .specializations
        .iter()
        .map(|it| (&it.children, &it.parent));
    let members = model.unions.iter().map(|it| (&it.members, &it.block.name));
    for (carriers, carried) in children.chain(members) {
        for ends in carriers
            .iter()
            .filter_map(|it| find(&it.text, &carried.text))
        {
            figure.join(ends, Stroke::Implies, Slope::FirmlyUp, Vec::new());
        }
    }
    figure
}

fn add_label(figure: &mut Figure, label: &Label, partial: bool) -> usize {
    let name = kushi_eer::Name {
        text: label.name.to_string(),
        span: label.source.span,
    };
    let span = match label.kind {
        LabelKind::Composite => label
            .attributes
            .iter()
            .fold(name.span, |span, it| span.join(it.span)),
        _ => label.block.span,
    };
    let id = format!("label:{}", clipped(&name.text));
    let shape = figure.add(id, ShapeKind::Label, &name, span, Role::Box);
    if label.kind != LabelKind::Composite {
        figure.stand_for(shape, label.block);
    }
    figure.add_property_rows(
        shape,
        label.attributes,
        Keys {
            several: label.keys(),
            partial,
        },
    );
    shape
}

fn add_edge_type(figure: &mut Figure, connection: &Connection, [from, to]: [usize; 2]) {
    let name = kushi_eer::Name {
        text: connection.edge_type.to_string(),
        span: connection.source.span,
    };
    let id = format!("edge:{}", clipped(&name.text));
    let shape = figure.add(
        id,
        ShapeKind::EdgeType,
        &name,
        connection.block.span,
        Role::Bead,
    );
    if matches!(
        connection.kind,
        ConnectionKind::Binary | ConnectionKind::Role
    ) {
        figure.stand_for(shape, connection.block);
    }
    figure.add_property_rows(
        shape,
        connection.attributes,
        Keys {
            several: connection.keys(),
            partial: false,
        },
    );
    // Bounds look across, as they do in the text and in the other notations.
    let caption = |bounds: Bounds| vec![format!("({bounds})")];
    let head = if connection.directed {
        Stroke::Arrow
    } else {
        Stroke::Plain
    };
    figure.join(
        [shape, from],
        Stroke::Plain,
        Slope::Up,
        caption(connection.to.degree),
    );
    figure.join(
        [shape, to],
        head,
        Slope::Down,
        caption(connection.from.degree),
    );
}
