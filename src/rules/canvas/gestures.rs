//! What the pointer and the keys do on the canvas.

use kushi_builder::{Curve, Edit, Scene, Viewport, shapes};
use kushi_diagram::Point;
use kushi_pattern::Variable;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent};

use crate::rules::inspector;
use crate::rules::picker::focus_last;
use crate::rules::state::Builder;

/// A pointer that moves less than this has clicked.
const SLACK: f64 = 5.0;
/// How far inside a disc its rim begins.
const RIM: f64 = 4.0;
/// An edge that is dropped nearer than this to its own node's ring adds no node.
const ELBOW_ROOM: f64 = 30.0;
/// How far an arrow key moves a node.
const STEP: f64 = 20.0;

/// The canvas's state.
#[derive(Clone, Copy)]
pub struct Stage {
    pub builder: Builder,
    pub frame: NodeRef<Div>,
    pub scene: Memo<Scene>,
    pub viewport: Memo<Viewport>,
    pub drag: RwSignal<Option<Drag>>,
}

/// A pointer that went down on a node.
#[derive(Clone, Copy)]
pub struct Drag {
    node: usize,
    /// Whether it draws an edge from the rim, and does not move the node.
    draws: bool,
    start: Point,
    now: Point,
    /// The farthest that it has been from its start.
    reach: f64,
}

impl Drag {
    /// Moves the node that is being carried.
    pub fn displace(self, places: &mut [Point]) {
        if let Some(place) = places
            .get_mut(self.node)
            .filter(|_| !self.draws && self.reach > SLACK)
        {
            *place = *place + (self.now - self.start);
        }
    }
}

impl Stage {
    /// The edge that is being drawn, with the node that it would end at or the place of a new one.
    pub fn loose_edge(self) -> Option<(Curve, Result<usize, Point>)> {
        let drag = self
            .drag
            .get()
            .filter(|it| it.draws && it.reach > ELBOW_ROOM)?;
        let scene = self.scene.read();
        let end = scene.node_at(drag.now).ok_or(drag.now);
        Some((scene.dragged_edge(drag.node, drag.now)?, end))
    }

    pub fn press(self, event: &PointerEvent) {
        let Some(frame) = self.frame.get().filter(|_| event.button() == 0) else {
            return;
        };
        let (point, scene) = (self.point(event), self.scene.get());
        match scene.node_at(point) {
            _ if is_on_edge(event) => {}
            None => self.builder.select(None),
            Some(node) => {
                let disc = &scene.discs[node];
                let _ = frame.set_pointer_capture(event.pointer_id());
                self.drag.set(Some(Drag {
                    node,
                    draws: (point - disc.centre).length() > disc.radius - RIM,
                    start: point,
                    now: point,
                    reach: 0.0,
                }));
            }
        }
    }

    pub fn slide(self, event: &PointerEvent) {
        if let Some(drag) = self.drag.get() {
            let now = self.point(event);
            let reach = drag.reach.max((now - drag.start).length());
            self.drag.set(Some(Drag { now, reach, ..drag }));
        }
    }

    pub fn release(self, event: &PointerEvent) {
        self.slide(event);
        let (builder, loose) = (self.builder, self.loose_edge());
        let Some(drag) = self.drag.get() else { return };
        self.drag.set(None);
        if let Some((_, end)) = loose {
            let (rule, lexicon) = (builder.rule.get(), builder.lexicon.get());
            let edit = shapes::dragged(&rule.pattern, drag.node, end.ok(), &lexicon);
            return builder.apply_at(edit, drag.now);
        }
        builder.select(Some(Variable::Node(drag.node)));
        let mut places = builder.places.get();
        drag.displace(&mut places);
        if places != builder.places.get() {
            builder.place(&places);
        }
    }

    pub fn add_node(self, event: &MouseEvent) {
        let point = self.point(event);
        if self.scene.get().node_at(point).is_some() || is_on_edge(event) {
            inspector::focus();
        } else {
            self.builder.apply_at(Edit::AddNode(None), point);
        }
    }

    /// A key on a node or an edge that has the focus.
    pub fn key(self, part: Variable, event: &KeyboardEvent) {
        let builder = self.builder;
        let shift = |x: f64, y: f64| {
            let mut places = builder.places.get();
            if let Variable::Node(node) = part {
                places[node] = places[node] + Point::new(x, y) * STEP;
                builder.place(&places);
            }
        };
        match event.key().as_str() {
            "Enter" | " " => {
                builder.select(Some(part));
                request_animation_frame(inspector::focus);
            }
            "Delete" | "Backspace" => {
                focus_last(".canvas");
                builder.apply(Edit::Remove(part));
            }
            "Escape" => {
                self.drag.set(None);
                builder.select(None);
            }
            "ArrowLeft" => shift(-1.0, 0.0),
            "ArrowRight" => shift(1.0, 0.0),
            "ArrowUp" => shift(0.0, -1.0),
            "ArrowDown" => shift(0.0, 1.0),
            _ => return,
        }
        event.prevent_default();
    }

    fn point(self, event: &MouseEvent) -> Point {
        let frame = self.frame.get().map(|it| it.get_bounding_client_rect());
        let corner = frame.map_or(Point::default(), |it| Point::new(it.left(), it.top()));
        let pixel = Point::new(event.client_x().into(), event.client_y().into());
        self.viewport.get().point_at(pixel - corner)
    }
}

fn is_on_edge(event: &MouseEvent) -> bool {
    matches!(
        event_target::<Element>(event).closest(".arrow"),
        Ok(Some(_))
    )
}
