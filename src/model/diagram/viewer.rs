//! What the user is looking at: the camera, the selection, the search and the focus.

use std::sync::Arc;

use kushi_diagram::{Camera, Diagram, Point, Rect, Shape, Size};
use kushi_text::Span;
use leptos::prelude::*;

use super::picture::{Picture, Subject};

/// The least scale at which a shape that was searched for is shown.
const READABLE: f64 = 0.8;

/// Shapes are known by their serials here.
#[derive(Clone, Copy)]
pub struct Viewer {
    pub picture: Picture,
    pub camera: RwSignal<Camera>,
    pub window: RwSignal<Size>,
    pub selected: RwSignal<Option<u32>>,
    /// The shape whose neighbours alone are shown in full.
    pub focus: RwSignal<Option<u32>>,
    pub query: RwSignal<String>,
    pub found: Memo<Vec<u32>>,
    /// Whether the user has moved the camera. Until then it keeps the whole picture in view.
    steered: StoredValue<bool>,
    on_select: Option<Callback<Span>>,
}

impl Viewer {
    pub fn new(
        picture: Picture,
        cursor: Signal<Option<usize>>,
        on_select: Option<Callback<Span>>,
    ) -> Self {
        let query = RwSignal::new(String::new());
        let search = move |_: Option<&_>| {
            picture
                .diagram()
                .search(&query.read())
                .iter()
                .map(|it| it.serial)
                .collect()
        };
        let viewer = Self {
            picture,
            camera: RwSignal::default(),
            window: RwSignal::default(),
            selected: RwSignal::default(),
            focus: RwSignal::default(),
            query,
            found: Memo::new(search),
            steered: StoredValue::new(false),
            on_select,
        };
        Effect::new(move |before| viewer.follow_picture(before));
        Effect::watch(
            move || cursor.get(),
            move |&offset, _, _| viewer.follow_cursor(offset),
            false,
        );
        viewer
    }

    /// Moves the camera on the user's behalf.
    pub fn steer(self, change: impl FnOnce(Camera) -> Camera) {
        self.steered.set_value(true);
        self.camera.set(change(self.camera.get_untracked()));
    }

    pub fn hold_still(self) {
        self.steered.set_value(true);
    }

    /// Zooms around the middle of the window.
    pub fn zoom(self, factor: f64) {
        let Size { width, height } = self.window.get_untracked();
        self.steer(|camera| camera.zoomed(factor, Point::new(width, height) * 0.5));
    }

    /// Shows the whole picture, or all that is in focus.
    pub fn fit(self) {
        let (diagram, focus) = (
            untrack(|| self.picture.diagram()),
            self.focus.get_untracked(),
        );
        let inside = focus
            .map(|serial| diagram.neighbourhood(serial))
            .unwrap_or_default();
        let near = diagram
            .shapes
            .iter()
            .zip(inside)
            .filter(|(_, inside)| *inside);
        let near = Rect::around(near.flat_map(|(shape, _)| shape.rect.corners()));
        let part = near
            .unwrap_or(diagram.page())
            .grown(if near.is_some() { 30.0 } else { 0.0 });
        self.steered.set_value(near.is_some());
        self.camera
            .set(Camera::fitting(part, self.window.get_untracked()));
    }

    pub fn resize(self, window: Size) {
        if window.width > 0.0 && window.height > 0.0 && window != self.window.get_untracked() {
            self.window.set(window);
            if !self.steered.get_value() {
                self.fit();
            }
        }
    }

    /// Selects a shape, and the text of what is at `point` in it.
    pub fn select(self, serial: u32, point: Option<Point>) {
        self.selected.set(Some(serial));
        let span = self.with_shape(serial, |it| {
            point.map_or(it.name_span, |at| it.name_span_at(at))
        });
        if let (Some(span), Some(on_select)) = (span, self.on_select) {
            on_select.run(span);
        }
    }

    /// Goes to the next shape that the search found, or with `backward` to the one before.
    pub fn visit_found(self, backward: bool) {
        let found = self.found.get_untracked();
        let now = found
            .iter()
            .position(|&it| Some(it) == self.selected.get_untracked());
        let step = if backward {
            found.len().saturating_sub(1)
        } else {
            1
        };
        if let Some(&serial) = found.get(now.map_or(0, |now| (now + step) % found.len())) {
            self.select(serial, None);
            self.reveal(serial, READABLE);
        }
    }

    /// Focuses on a shape's neighbours, or with none on everything again.
    pub fn focus_on(self, serial: Option<u32>) {
        self.focus.set(serial);
        self.fit();
    }

    pub fn toggle_focus(self) {
        self.focus_on(
            self.selected
                .get_untracked()
                .filter(|_| self.focus.get_untracked().is_none()),
        );
    }

    /// Brings a shape into view at no less than this scale.
    fn reveal(self, serial: u32, least_scale: f64) {
        let (camera, window) = (self.camera.get_untracked(), self.window.get_untracked());
        if let Some(rect) = self.with_shape(serial, |shape| shape.rect)
            && (camera.scale < least_scale || !camera.shows(rect, window))
        {
            self.steer(|_| Camera::centred(rect.centre, camera.scale.max(least_scale), window));
        }
    }

    fn with_shape<T>(self, serial: u32, read: impl FnOnce(&Shape) -> T) -> Option<T> {
        let diagram = untrack(|| self.picture.diagram());
        diagram
            .shapes
            .iter()
            .find(|shape| shape.serial == serial)
            .map(read)
    }

    fn follow_cursor(self, offset: Option<usize>) {
        let (diagram, selected) = (
            untrack(|| self.picture.diagram()),
            self.selected.get_untracked(),
        );
        // Several shapes can come from one name, and the one that was clicked stays selected.
        let is_clicked =
            |shape: &Shape| Some(shape.serial) == selected && Some(shape.name_span.start) == offset;
        if diagram.shapes.iter().any(is_clicked) {
            return;
        }
        let serial = offset
            .and_then(|at| diagram.shape_at_offset(at))
            .map(|it| it.serial);
        if serial != selected {
            self.selected.set(serial);
            if let Some(serial) = serial.filter(|_| self.steered.get_value()) {
                self.reveal(serial, 0.0);
            }
        }
    }

    /// Fits a new picture. While one is edited, the camera moves only so as not to lose sight of it.
    fn follow_picture(self, before: Option<(Subject, Arc<Diagram>)>) -> (Subject, Arc<Diagram>) {
        let (subject, diagram) = (self.picture.subject.get(), self.picture.diagram());
        let (camera, window) = (self.camera.get_untracked(), self.window.get_untracked());
        match (
            before.filter(|before| before.0 == subject),
            diagram.bounds(),
        ) {
            (None, _) => {
                self.selected.set(None);
                self.focus_on(None);
            }
            (Some((_, before)), Some(bounds)) => {
                let count = |diagram: &Diagram| diagram.shapes.len();
                let is_much_changed =
                    count(&before).abs_diff(count(&diagram)) > count(&diagram).min(count(&before));
                let is_lost = match self.steered.get_value() {
                    true => {
                        before.bounds() != Some(bounds) && !camera.visible(window).overlaps(bounds)
                    }
                    false => is_much_changed || !camera.shows(bounds, window),
                };
                if is_lost {
                    self.fit();
                }
            }
            (Some(_), None) => {}
        }
        (subject, diagram)
    }
}
