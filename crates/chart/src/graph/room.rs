//! Which parts of the window are free for a caption.

use kushi_diagram::{Point, Rect, Size};

/// The window in small squares, each free or taken.
pub struct Room {
    side: f64,
    columns: usize,
    rows: usize,
    taken: Vec<bool>,
}

impl Room {
    pub fn new(window: Size) -> Self {
        // An export can be far larger than any screen.
        let side = ((window.width * window.height).sqrt() / 2_000.0).max(2.0);
        let (columns, rows) = (
            (window.width / side) as usize,
            (window.height / side) as usize,
        );
        Self {
            side,
            columns,
            rows,
            taken: vec![false; columns * rows],
        }
    }

    pub fn take_disc(&mut self, centre: Point, radius: f64) {
        for row in self.span(centre.y, radius, self.rows) {
            let down = (row as f64 + 0.5) * self.side - centre.y;
            let across = self.span(
                centre.x,
                (radius * radius - down * down).max(0.0).sqrt(),
                self.columns,
            );
            self.taken[row * self.columns..][across].fill(true);
        }
    }

    /// Takes `rect` if it is free and wholly in the window, and says whether it did.
    pub fn claim(&mut self, rect: Rect) -> bool {
        let [low, high] = rect.corners();
        let (width, height) = (
            self.columns as f64 * self.side,
            self.rows as f64 * self.side,
        );
        let across = self.span(rect.centre.x, rect.size.width / 2.0, self.columns);
        let down = self.span(rect.centre.y, rect.size.height / 2.0, self.rows);
        let is_free = low.x >= 0.0
            && low.y >= 0.0
            && high.x <= width
            && high.y <= height
            && down
                .clone()
                .all(|row| !self.taken[row * self.columns..][across.clone()].contains(&true));
        if is_free {
            down.for_each(|row| self.taken[row * self.columns..][across.clone()].fill(true));
        }
        is_free
    }

    /// Claims a place of `size` beside a disc, trying first the side that `outward` points to.
    pub fn claim_beside(
        &mut self,
        centre: Point,
        radius: f64,
        size: Size,
        outward: f64,
    ) -> Option<Rect> {
        let (x, y) = (
            radius + size.width / 2.0 + 4.0,
            radius + size.height / 2.0 + 3.0,
        );
        let y = y.copysign(outward);
        let steps = [(0.0, y), (x, 0.0), (-x, 0.0), (0.0, -y)];
        let mut places = steps
            .into_iter()
            .map(|(x, y)| Rect::new(centre + Point::new(x, y), size));
        places.find(|&rect| self.claim(rect))
    }

    fn span(&self, middle: f64, reach: f64, limit: usize) -> std::ops::Range<usize> {
        let square = |at: f64| ((at / self.side).round() as usize).min(limit);
        square(middle - reach)..square(middle + reach)
    }
}
