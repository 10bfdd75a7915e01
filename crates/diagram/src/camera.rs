//! Which part of a picture is on the screen.

use crate::{Point, Rect, Size};

const SMALLEST: f64 = 0.004;
const LARGEST: f64 = 5.0;
/// Fitting does not blow a small picture up further than this.
const LARGEST_FIT: f64 = 1.2;

/// A view of a picture through a window. A point of the picture is at `point * scale + shift`,
/// measured from the window's top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Screen pixels for each pixel of the picture.
    pub scale: f64,
    /// Where the picture's origin is in the window.
    pub shift: Point,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            scale: 1.0,
            shift: Point::default(),
        }
    }
}

impl Camera {
    /// The view that shows all of `part`, in the middle of the window.
    pub fn fitting(part: Rect, window: Size) -> Self {
        let scale = (window.width / part.size.width).min(window.height / part.size.height);
        Self::centred(part.centre, scale.clamp(SMALLEST, LARGEST_FIT), window)
    }

    /// The view with `point` in the middle of the window.
    pub fn centred(point: Point, scale: f64, window: Size) -> Self {
        Self {
            scale,
            shift: window.half() - point * scale,
        }
    }

    /// The view after the picture is pushed by a step on the screen.
    pub fn panned(self, step: Point) -> Self {
        Self {
            shift: self.shift + step,
            ..self
        }
    }

    /// The view enlarged by `factor`, with what is at `anchor` in the window staying there.
    pub fn zoomed(self, factor: f64, anchor: Point) -> Self {
        let scale = (self.scale * factor).clamp(SMALLEST, LARGEST);
        Self {
            scale,
            shift: anchor - self.point_at(anchor) * scale,
        }
    }

    /// The point of the picture at a place in the window.
    pub fn point_at(self, place: Point) -> Point {
        (place - self.shift) * (1.0 / self.scale)
    }

    /// The part of the picture that the window shows.
    pub fn visible(self, window: Size) -> Rect {
        let size = Size::new(window.width / self.scale, window.height / self.scale);
        Rect::new(self.point_at(window.half()), size)
    }

    /// Whether the window shows all of `part`.
    pub fn shows(self, part: Rect, window: Size) -> bool {
        let ([low, high], [from, to]) = (self.visible(window).corners(), part.corners());
        low.x <= from.x && low.y <= from.y && to.x <= high.x && to.y <= high.y
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WINDOW: Size = Size::new(800.0, 400.0);

    #[test]
    fn fitting_shows_everything_and_little_more() {
        let part = Rect::new(Point::new(-300.0, 900.0), Size::new(1000.0, 1600.0));
        let camera = Camera::fitting(part, WINDOW);
        assert!(camera.shows(part, WINDOW) && !camera.shows(part.grown(1.0), WINDOW));
        assert_eq!(Camera::fitting(Rect::default(), WINDOW).scale, LARGEST_FIT);
    }

    #[test]
    fn zooming_keeps_what_is_under_the_pointer_also_at_the_limits() {
        let (camera, pointer) = (
            Camera::centred(Point::new(5.0, 7.0), 0.5, WINDOW),
            Point::new(90.0, 30.0),
        );
        for factor in [1e-9, 2.0, 1e9] {
            assert!(
                (camera.zoomed(factor, pointer).point_at(pointer) - camera.point_at(pointer))
                    .length()
                    < 1e-6
            );
        }
    }
}
