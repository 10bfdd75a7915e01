//! What the pointer, the fingers, the wheel and the keys do to the diagram.

use kushi_diagram::Point;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::viewer::Viewer;

/// The factor of one step of zoom.
pub const ZOOM_STEP: f64 = 1.25;
/// A press that moves less far than this is a click.
const SLOP: f64 = 4.0;

/// The pointers that are down on the stage.
#[derive(Default)]
pub struct Gesture {
    pointers: Vec<(i32, Point)>,
    start: Point,
    /// The shape that the first pointer went down on.
    shape: Option<u32>,
    has_moved: bool,
}

impl Gesture {
    pub fn press(&mut self, viewer: Viewer, stage: &Element, event: &PointerEvent) {
        if event.button() > 1 {
            return;
        }
        let at = place(stage, event);
        if event.is_primary() {
            let target = event_target::<Element>(event)
                .closest("[data-shape]")
                .ok()
                .flatten();
            let shape = target.and_then(|it| it.get_attribute("data-shape")?.parse().ok());
            *self = Self {
                start: at,
                shape: shape.filter(|_| event.button() == 0),
                ..Self::default()
            };
        } else {
            // A second finger turns a drag into a pinch.
            viewer.picture.drop_shape();
            (self.shape, self.has_moved) = (None, true);
        }
        self.pointers.push((event.pointer_id(), at));
        let _ = stage.set_pointer_capture(event.pointer_id());
    }

    pub fn slide(&mut self, viewer: Viewer, stage: &Element, event: &PointerEvent) {
        let Some(index) = self
            .pointers
            .iter()
            .position(|it| it.0 == event.pointer_id())
        else {
            return;
        };
        let at = place(stage, event);
        self.has_moved |= (at - self.start).length() > SLOP;
        if !self.has_moved {
            return;
        }
        let from = std::mem::replace(&mut self.pointers[index].1, at);
        match (
            self.shape,
            self.pointers.iter().find(|it| it.0 != event.pointer_id()),
        ) {
            (Some(serial), _) => {
                viewer.hold_still();
                let scale = viewer.camera.get_untracked().scale;
                viewer
                    .picture
                    .drag(serial, (at - self.start) * (1.0 / scale));
            }
            (None, None) => viewer.steer(|camera| camera.panned(at - from)),
            (None, Some(&(_, other))) => {
                let factor = (at - other).length().max(1.0) / (from - other).length().max(1.0);
                viewer.steer(|camera| {
                    camera
                        .panned((at - from) * 0.5)
                        .zoomed(factor, (at + other) * 0.5)
                });
            }
        }
    }

    pub fn release(&mut self, viewer: Viewer, event: &PointerEvent) {
        let Some(index) = self
            .pointers
            .iter()
            .position(|it| it.0 == event.pointer_id())
        else {
            return;
        };
        self.pointers.remove(index);
        let point = viewer.camera.get_untracked().point_at(self.start);
        match (self.shape.take(), self.has_moved) {
            (Some(_), true) => viewer.picture.drop_shape(),
            (Some(serial), false) => viewer.select(serial, Some(point)),
            (None, false) => viewer.selected.set(None),
            (None, true) => {}
        }
    }
}

pub fn turn_wheel(viewer: Viewer, stage: &Element, event: &WheelEvent) {
    event.prevent_default();
    let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
        1.0
    } else {
        30.0
    };
    let step = Point::new(event.delta_x(), event.delta_y()) * -unit;
    if event.shift_key() || step.x.abs() > step.y.abs() {
        viewer.steer(|camera| camera.panned(Point::new(step.x + step.y, 0.0)));
    } else {
        // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
        let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
        let factor = (step.y * rate).clamp(-0.4, 0.4).exp();
        viewer.steer(|camera| camera.zoomed(factor, place(stage, event)));
    }
}

pub fn press_key(viewer: Viewer, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let arrow = |x, y| match viewer
        .selected
        .get_untracked()
        .filter(|_| event.shift_key())
    {
        Some(serial) => {
            viewer.picture.drag(serial, Point::new(x, y) * 10.0);
            viewer.picture.drop_shape();
        }
        None => viewer.steer(|camera| camera.panned(Point::new(x, y) * -60.0)),
    };
    match event.key().as_str() {
        "ArrowLeft" => arrow(-1.0, 0.0),
        "ArrowRight" => arrow(1.0, 0.0),
        "ArrowUp" => arrow(0.0, -1.0),
        "ArrowDown" => arrow(0.0, 1.0),
        "+" | "=" => viewer.zoom(ZOOM_STEP),
        "-" => viewer.zoom(1.0 / ZOOM_STEP),
        "0" => viewer.fit(),
        "f" | "F" => viewer.toggle_focus(),
        "Escape" if viewer.focus.get_untracked().is_some() => viewer.focus_on(None),
        "Escape" => viewer.selected.set(None),
        _ => return,
    }
    event.prevent_default();
}

/// Where an event happened, from the stage's top left corner.
fn place(stage: &Element, event: &MouseEvent) -> Point {
    let frame = stage.get_bounding_client_rect();
    Point::new(
        f64::from(event.client_x()) - frame.left(),
        f64::from(event.client_y()) - frame.top(),
    )
}
