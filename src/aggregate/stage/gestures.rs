//! What the pointer, the fingers, the wheel and the keys do to the picture.

use kushi_chart::Target;
use kushi_diagram::Point;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::Display;
use crate::aggregate::exploration::Exploration;

pub const ZOOM_STEP: f64 = 1.3;
/// A press that moves less far than this is a click.
const SLOP: f64 = 4.0;

/// The pointers that are down on the picture.
#[derive(Default)]
pub struct Gesture {
    pointers: Vec<(i32, Point)>,
    has_moved: bool,
}

impl Gesture {
    pub fn press(&mut self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        if event.is_primary() {
            self.pointers.clear();
        }
        self.has_moved = !self.pointers.is_empty();
        self.pointers.push((event.pointer_id(), place(event)));
        let _ = event_target::<Element>(event).set_pointer_capture(event.pointer_id());
    }

    pub fn slide(&mut self, display: Display, event: &PointerEvent) {
        let (at, id) = (place(event), event.pointer_id());
        let Some(index) = self.pointers.iter().position(|it| it.0 == id) else {
            return display
                .hovered
                .set(target_at(display, at).map(|target| (target, at)));
        };
        let from = self.pointers[index].1;
        self.has_moved |= (at - from).length() > SLOP;
        if !self.has_moved {
            return;
        }
        self.pointers[index].1 = at;
        display.steer(|camera| match self.pointers.iter().find(|it| it.0 != id) {
            None => Some(camera.panned(at - from)),
            Some(&(_, other)) => {
                let factor = (at - other).length().max(1.0) / (from - other).length().max(1.0);
                Some(
                    camera
                        .panned((at - from) * 0.5)
                        .zoomed(factor, (at + other) * 0.5),
                )
            }
        });
    }

    pub fn release(&mut self, event: &PointerEvent) {
        self.pointers.retain(|it| it.0 != event.pointer_id());
    }

    pub fn click(&self, exploration: Exploration, display: Display, event: &MouseEvent) {
        if let Some(figure) = display.figure.get().filter(|_| !self.has_moved) {
            let groups = target_at(display, place(event)).map(|target| figure.groups_of(target));
            let is_adding = event.shift_key() || event.ctrl_key() || event.meta_key();
            exploration.select(groups.unwrap_or_default(), is_adding);
            display.hovered.set(None);
        }
    }
}

/// Drills into the group under the pointer, if its key has a finer level.
pub fn double_click(exploration: Exploration, display: Display, event: &MouseEvent) {
    let (Some(Target::Group(group)), Some(it)) =
        (target_at(display, place(event)), exploration.current())
    else {
        return;
    };
    if let Some(step) = kushi_jobs::aggregate::drill_into(&it.query, &it.answer, group) {
        exploration.take(&step);
    }
}

pub fn turn_wheel(display: Display, event: &WheelEvent) {
    event.prevent_default();
    let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
        1.0
    } else {
        30.0
    };
    // A pinch on a touchpad arrives as small turns of the wheel with Ctrl.
    let rate = if event.ctrl_key() { -0.01 } else { -0.002 };
    let factor = (event.delta_y() * unit * rate).clamp(-0.4, 0.4).exp();
    let aside = Point::new(-event.delta_x() * unit, 0.0);
    display.steer(|camera| Some(camera.panned(aside).zoomed(factor, place(event))));
}

pub fn press_key(exploration: Exploration, display: Display, event: &KeyboardEvent) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() {
        return;
    }
    let pan = |x, y| display.steer(|camera| Some(camera.panned(Point::new(x, y) * -60.0)));
    let visit = |by: isize| {
        let count = exploration
            .answered()
            .map_or(0, |it| it.answer.groups.len()) as isize;
        let next = exploration
            .selection
            .read()
            .last()
            .map_or(by.min(0), |&it| it as isize + by);
        exploration.select(
            Vec::from_iter(next.checked_rem_euclid(count).map(|it| it as usize)),
            false,
        );
    };
    match event.key().as_str() {
        "ArrowLeft" => pan(-1.0, 0.0),
        "ArrowRight" => pan(1.0, 0.0),
        "ArrowUp" => pan(0.0, -1.0),
        "ArrowDown" => pan(0.0, 1.0),
        "+" | "=" => display.zoom(ZOOM_STEP),
        "-" => display.zoom(1.0 / ZOOM_STEP),
        "0" => display.steer(|_| None),
        "n" | "N" => visit(1),
        "p" | "P" => visit(-1),
        "Escape" => exploration.select(Vec::new(), false),
        _ => return,
    }
    event.prevent_default();
}

fn target_at(display: Display, at: Point) -> Option<Target> {
    display.figure.get()?.target_at(display.view(), at)
}

/// The canvases let events through, so each happens on the stage itself.
fn place(event: &MouseEvent) -> Point {
    let frame = event_target::<Element>(event).get_bounding_client_rect();
    Point::new(
        f64::from(event.client_x()) - frame.left(),
        f64::from(event.client_y()) - frame.top(),
    )
}
