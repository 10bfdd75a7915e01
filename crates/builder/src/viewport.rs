//! The part of the canvas that is on the screen.

use kushi_diagram::{Point, Rect, Size};

/// Free room around a drawing, in pixels.
const MARGIN: f64 = 14.0;

/// A window on the canvas. It shrinks a drawing to fit, and never enlarges one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// What is seen, in the canvas's units.
    pub seen: Rect,
    /// The window, in pixels.
    pub window: Size,
}

impl Viewport {
    /// The view of `window` that has `bounds` in its middle.
    pub fn fitting(bounds: Rect, window: Size) -> Self {
        let room = |length: f64| (length - 2.0 * MARGIN).max(MARGIN);
        let shrink = (bounds.size.width / room(window.width))
            .max(bounds.size.height / room(window.height))
            .max(1.0);
        let size = Size::new(window.width * shrink, window.height * shrink);
        Self {
            seen: Rect::new(bounds.centre, size),
            window,
        }
    }

    /// This view while it shows all of `bounds` at full size, so that the drawing keeps still.
    pub fn following(self, bounds: Rect, window: Size) -> Self {
        let ([near, far], [low, high]) = (self.seen.corners(), bounds.corners());
        let shows = near.x <= low.x && near.y <= low.y && far.x >= high.x && far.y >= high.y;
        if shows && window == self.window && window == self.seen.size {
            self
        } else {
            Self::fitting(bounds, window)
        }
    }

    /// The point of the canvas at a pixel, counted from the window's top left corner.
    pub fn point_at(self, pixel: Point) -> Point {
        self.seen.corners()[0] + pixel * (self.seen.size.width / self.window.width.max(1.0))
    }
}
