//! The layer of data nodes: a panel beside the groups, which magnifies the opened one.

use std::sync::Arc;

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_query::{DataNode, OpenedGroup};

use super::room::Room;
use super::zoom;
use crate::colour::{CATEGORIES, Tint};
use crate::description::label_name;
use crate::layout::embedding::embed;
use crate::layout::spacing::separate;
use crate::legend::Key;
use crate::mark::{clipped, holds};
use crate::number::{counted, grouped};
use crate::{Description, Mark, Shape, Text, View};

const FONT: f64 = 10.5;
/// The properties that name a node, best first.
const NAMING: [&str; 5] = ["name", "title", "code", "label", "id"];

pub struct Lens {
    pub group: usize,
    data: Arc<OpenedGroup>,
    panel: Rect,
    centres: Vec<Point>,
    radii: Vec<f64>,
    /// The nodes' labels, those of facts first.
    kinds: Vec<String>,
    tints: Vec<Tint>,
}

impl Lens {
    pub fn new(group: usize, data: Arc<OpenedGroup>, beside: Rect) -> Self {
        let count = data.nodes.len();
        let height = beside.size.height.max(420.0) - 40.0;
        let frame = Size::new(0.8 * height, height - 90.0);
        let edges = data
            .edges
            .iter()
            .map(|edge| (edge.from, edge.to))
            .chain(data.links.iter().copied());
        let ties = Vec::from_iter(
            edges
                .filter(|(from, to)| from != to)
                .map(|(from, to)| (from as usize, to as usize, 1.0)),
        );
        let radii = Vec::from_iter(
            data.nodes
                .iter()
                .map(|node| if node.is_fact { 8.0 } else { 5.0 }),
        );
        let mut centres = embed(&vec![0; count], &ties, frame);
        separate(&mut centres, &radii, 10.0, frame);
        let filled = Rect::around(
            centres
                .iter()
                .copied()
                .chain(Rect::new(Point::default(), frame).corners()),
        );
        let mut panel = filled.unwrap_or_default().grown(45.0);
        let shift = beside.centre + Point::new((beside.size.width + panel.size.width) / 2.0, 0.0)
            - panel.centre;
        panel.centre = panel.centre + shift;
        centres
            .iter_mut()
            .for_each(|centre| *centre = *centre + shift);

        let mut kinds: Vec<String> = Vec::new();
        let tint = |node: &DataNode| {
            let kind = node.labels.join(":");
            let rank = kinds
                .iter()
                .position(|it| *it == kind)
                .unwrap_or(kinds.len());
            if rank == kinds.len() {
                kinds.push(kind);
            }
            if rank < CATEGORIES {
                Tint::Category(rank)
            } else {
                Tint::Neutral
            }
        };
        let tints = data.nodes.iter().map(tint).collect();
        Self {
            group,
            data,
            panel,
            centres,
            radii,
            kinds,
            tints,
        }
    }

    pub fn bounds(&self) -> Rect {
        self.panel.grown(16.0)
    }

    pub fn key(&self) -> (String, Key) {
        let kinds = self.kinds.iter().take(CATEGORIES).enumerate();
        let swatches =
            kinds.map(|(rank, kind)| (Tint::Category(rank), label_name(kind).to_owned()));
        ("Data nodes".to_owned(), Key::Swatches(swatches.collect()))
    }

    pub fn describe(&self, node: usize) -> Option<Description> {
        self.data.nodes.get(node).map(Description::of_node)
    }

    pub fn node_at(&self, view: View, place: Point) -> Option<usize> {
        (0..self.centres.len()).find(|&node| {
            let (centre, radius) = self.disc(view, node);
            (centre - place).length() < radius + 3.0
        })
    }

    /// The beam from the group's disc to the panel.
    pub fn paint_backdrop(
        &self,
        view: View,
        (centre, radius): (Point, f64),
        marks: &mut Vec<Mark>,
    ) {
        let [low, high] = self.panel.corners().map(|corner| view.place(corner));
        let rim = Point::new(0.0, radius);
        let beam = vec![centre - rim, low, Point::new(low.x, high.y), centre + rim];
        marks.push(Shape::Polygon(beam).faint(view.theme.accent, 0.06));
    }

    pub fn paint(&self, view: View, name: &str, marks: &mut Vec<Mark>) {
        let theme = view.theme;
        let panel =
            Rect::around(self.panel.corners().map(|corner| view.place(corner))).unwrap_or_default();
        let paper = theme.paper.mixed(theme.rule, 0.3);
        marks.push(Shape::Box(panel.grown(1.0), 9.0).in_colour(theme.rule));
        marks.push(Shape::Box(panel, 8.0).in_colour(paper));
        let line = |from: u32, to: u32| {
            Shape::line(
                self.disc(view, from as usize).0,
                self.disc(view, to as usize).0,
                1.0,
            )
        };
        marks.extend(
            self.data
                .edges
                .iter()
                .map(|edge| line(edge.from, edge.to).faint(theme.soft, 0.35)),
        );
        marks.extend(
            self.data
                .links
                .iter()
                .map(|&(from, to)| line(from, to).faint(theme.accent, 0.55)),
        );

        let mut room = Room::new(view.window);
        let heading = Point::new(panel.centre.x, panel.corners()[0].y + 14.0);
        room.claim(Rect::new(heading, Size::new(panel.size.width, 16.0)));
        let words = clipped(
            &format!("{name}: {}", self.extent()),
            12.0,
            0.9 * panel.size.width,
        );
        marks.push(Text::new(words, heading, 12.0).bold().in_colour(theme.ink));
        for (node, tint) in self.tints.iter().enumerate() {
            let (centre, radius) = self.disc(view, node);
            room.take_disc(centre, radius);
            marks.push(Shape::Disc(centre, radius).in_colour(theme.colour(*tint)));
        }
        for (index, node) in self.data.nodes.iter().enumerate() {
            let ((centre, radius), name) =
                (self.disc(view, index), clipped(&name_of(node), FONT, 96.0));
            let size = Size::new(text_width(&name, FONT) + 3.0, 12.0);
            let is_inside = |rect: &Rect| rect.corners().iter().all(|&corner| holds(panel, corner));
            if let Some(rect) = room
                .claim_beside(centre, radius, size, 1.0)
                .filter(is_inside)
            {
                let colour = if node.is_fact { theme.ink } else { theme.soft };
                marks.push(
                    Text::new(name, rect.centre, FONT)
                        .on(paper)
                        .in_colour(colour),
                );
            }
        }
    }

    fn extent(&self) -> String {
        let facts = self.data.nodes.iter().filter(|node| node.is_fact).count() as u64;
        let shown = match self.data.hidden_facts {
            0 => counted(facts, "fact"),
            hidden => format!("{facts} of {} facts", grouped(facts + hidden)),
        };
        match self.data.hidden_nodes {
            0 => shown,
            hidden => format!("{shown}, {} left out", counted(hidden, "node")),
        }
    }

    fn disc(&self, view: View, node: usize) -> (Point, f64) {
        (
            view.place(self.centres[node]),
            self.radii[node] * zoom(view.camera.scale),
        )
    }
}

fn name_of(node: &DataNode) -> String {
    let named = |name: &&str| {
        node.properties
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(name))
    };
    let text = || {
        node.properties
            .iter()
            .find(|(_, value)| value.view().as_str().is_some())
    };
    NAMING
        .iter()
        .find_map(named)
        .or_else(text)
        .map_or_else(|| node.id.clone(), |(_, value)| value.to_string())
}
