//! Points, sizes and rectangles, in pixels with `y` growing downward.
//!
//! Only arithmetic and square roots are used, which every platform rounds alike, so the browser
//! and the companion draw the same picture.

use std::ops::{Add, Mul, Sub};

/// A place, or the step from one place to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Rightward.
    pub x: f64,
    /// Downward.
    pub y: f64,
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    /// From left to right.
    pub width: f64,
    /// From top to bottom.
    pub height: f64,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// Its middle.
    pub centre: Point,
    /// Its whole extent.
    pub size: Size,
}

impl Point {
    /// The point at `x` and `y`.
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The distance from the origin.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The unit step at a share of a full turn, clockwise from the right.
    pub(crate) fn at_turn(turn: f64) -> Self {
        let wave = |turn: f64| {
            let phase = 2.0 * (turn - turn.floor()) - 1.0;
            -phase * (1.0 - phase.abs())
        };
        Self::new(wave(turn + 0.25), wave(turn)).unit()
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The step of length 1 in the same direction, or downward for no step at all.
    pub(crate) fn unit(self) -> Self {
        match self.length() {
            length if length > 1e-9 => self * (1.0 / length),
            _ => Self::new(0.0, 1.0),
        }
    }

    /// The step turned a quarter clockwise.
    pub(crate) fn across(self) -> Self {
        Self::new(-self.y, self.x)
    }

    pub(crate) fn rounded(self) -> Self {
        Self::new(self.x.round(), self.y.round())
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Size {
    /// The size of that width and height.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// The step from a rectangle's centre to its bottom right corner.
    pub(crate) fn half(self) -> Point {
        Point::new(self.width / 2.0, self.height / 2.0)
    }

    /// How far the border is from the centre in a unit direction.
    pub(crate) fn reach(self, direction: Point) -> f64 {
        0.5 / (direction.x.abs() / self.width).max(direction.y.abs() / self.height)
    }

    /// Half the length of the rectangle's shadow on a unit direction.
    pub(crate) fn shadow(self, direction: Point) -> f64 {
        (direction.x.abs() * self.width + direction.y.abs() * self.height) / 2.0
    }
}

impl Rect {
    /// The rectangle of that size around `centre`.
    pub const fn new(centre: Point, size: Size) -> Self {
        Self { centre, size }
    }

    /// The smallest rectangle that holds all the points, if there are any.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        let (low, high) = points.fold((first, first), |(low, high), point| {
            (
                Point::new(low.x.min(point.x), low.y.min(point.y)),
                Point::new(high.x.max(point.x), high.y.max(point.y)),
            )
        });
        let size = Size::new(high.x - low.x, high.y - low.y);
        Some(Self::new((low + high) * 0.5, size))
    }

    /// The top left and bottom right corners.
    pub fn corners(self) -> [Point; 2] {
        let half = self.size.half();
        [self.centre - half, self.centre + half]
    }

    /// The rectangle with `margin` added on every side.
    pub fn grown(self, margin: f64) -> Self {
        let Size { width, height } = self.size;
        let size = Size::new(width + 2.0 * margin, height + 2.0 * margin);
        Self::new(self.centre, size)
    }

    /// Whether the two share more than a border.
    pub fn overlaps(self, other: Self) -> bool {
        let apart = self.centre - other.centre;
        2.0 * apart.x.abs() < self.size.width + other.size.width
            && 2.0 * apart.y.abs() < self.size.height + other.size.height
    }

    /// Whether the segment from `a` to `b` passes through the inside.
    pub(crate) fn is_cut_by(self, a: Point, b: Point) -> bool {
        let (half, step) = (self.size.half(), (b - a) * 0.5);
        let apart = a + step - self.centre;
        apart.x.abs() < half.x + step.x.abs()
            && apart.y.abs() < half.y + step.y.abs()
            && apart.dot(step.across()).abs() <= half.x * step.y.abs() + half.y * step.x.abs()
    }
}

/// Whether each segment has its ends on opposite sides of the other.
pub(crate) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let (first, second) = ((b - a).across(), (d - c).across());
    first.dot(c - a) * first.dot(d - a) < 0.0 && second.dot(a - c) * second.dot(b - c) < 0.0
}
