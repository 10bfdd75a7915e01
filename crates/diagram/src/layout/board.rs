//! What has been placed so far, and what is in the way of a rectangle or a segment.

use super::buckets::{Buckets, Region};
use crate::geometry::segments_cross;
use crate::{Point, Rect};

/// The least space between two shapes. It leaves a way round every shape, so a route always exists.
pub(super) const SHAPE_GAP: f64 = 8.0;
/// The least space between a line and a shape that it does not join.
const LINE_GAP: f64 = 2.0;

pub(super) struct Board {
    pub shapes: Vec<Option<Rect>>,
    /// Empty for a link that has no route yet.
    pub routes: Vec<Vec<Point>>,
    pub labels: Vec<Option<Rect>>,
    shape_buckets: Buckets<u32>,
    segment_buckets: Buckets<(u32, u32)>,
    label_buckets: Buckets<u32>,
}

impl Board {
    pub fn new(nodes: usize, links: usize) -> Self {
        Self {
            shapes: vec![None; nodes],
            routes: vec![Vec::new(); links],
            labels: vec![None; links],
            shape_buckets: Buckets::for_items(nodes),
            segment_buckets: Buckets::for_items(links),
            label_buckets: Buckets::for_items(links),
        }
    }

    pub fn put_shape(&mut self, node: usize, rect: Rect) {
        self.shapes[node] = Some(rect);
        let region = Region::Rect(rect.grown(LINE_GAP + 1.0));
        self.shape_buckets.insert(region, node as u32);
    }

    pub fn put_route(&mut self, link: usize, points: Vec<Point>) {
        for (index, ends) in points.windows(2).enumerate() {
            let region = Region::Segment(ends[0], ends[1]);
            self.segment_buckets
                .insert(region, (link as u32, index as u32));
        }
        self.routes[link] = points;
    }

    pub fn put_label(&mut self, link: usize, rect: Rect) {
        self.labels[link] = Some(rect);
        self.label_buckets.insert(Region::Rect(rect), link as u32);
    }

    /// Puts a shape down and takes off the lines and labels that it covers.
    pub fn force_shape(&mut self, node: usize, rect: Rect) {
        while let Some(link) = self.line_in(rect.grown(LINE_GAP)) {
            self.routes[link].clear();
            self.labels[link] = None;
        }
        while let Some(link) = self.label_in(rect) {
            self.labels[link] = None;
        }
        self.put_shape(node, rect);
    }

    /// Puts a route down and takes off the labels that it strikes through.
    pub fn force_route(&mut self, link: usize, points: Vec<Point>) {
        for ends in points.windows(2) {
            while let Some(struck) = self.label_on(ends[0], ends[1]) {
                self.labels[struck] = None;
            }
        }
        self.put_route(link, points);
    }

    pub fn has_room_for(&self, rect: Rect) -> bool {
        self.shape_in(rect.grown(SHAPE_GAP)).is_none()
    }

    pub fn shape_in(&self, rect: Rect) -> Option<usize> {
        let overlaps = |node: u32| self.shapes[node as usize].is_some_and(|it| it.overlaps(rect));
        let found = self.shape_buckets.find(Region::Rect(rect), overlaps);
        found.map(|node| node as usize)
    }

    pub fn label_in(&self, rect: Rect) -> Option<usize> {
        let overlaps = |link: u32| self.labels[link as usize].is_some_and(|it| it.overlaps(rect));
        let found = self.label_buckets.find(Region::Rect(rect), overlaps);
        found.map(|link| link as usize)
    }

    pub fn line_in(&self, rect: Rect) -> Option<usize> {
        let cuts = |item| {
            self.segment(item)
                .is_some_and(|[a, b]| rect.is_cut_by(a, b))
        };
        let found = self.segment_buckets.find(Region::Rect(rect), cuts);
        found.map(|(link, _)| link as usize)
    }

    /// A shape in the way from `a` to `b`, other than the two that the line joins.
    pub fn shape_on(&self, a: Point, b: Point, joined: [usize; 2]) -> Option<usize> {
        let blocks = |node: u32| {
            self.shapes[node as usize].is_some_and(|rect| rect.grown(LINE_GAP).is_cut_by(a, b))
                && !joined.contains(&(node as usize))
        };
        let found = self.shape_buckets.find(Region::Segment(a, b), blocks);
        found.map(|node| node as usize)
    }

    pub fn label_on(&self, a: Point, b: Point) -> Option<usize> {
        let struck = |link: u32| self.labels[link as usize].is_some_and(|it| it.is_cut_by(a, b));
        let found = self.label_buckets.find(Region::Segment(a, b), struck);
        found.map(|link| link as usize)
    }

    pub fn crosses_a_line(&self, a: Point, b: Point) -> bool {
        let crosses = |item| {
            self.segment(item)
                .is_some_and(|it| segments_cross(it, [a, b]))
        };
        self.segment_buckets
            .find(Region::Segment(a, b), crosses)
            .is_some()
    }

    /// The rectangle around all shapes.
    pub fn bounds(&self) -> Option<Rect> {
        Rect::around(self.shapes.iter().flatten().flat_map(|rect| rect.corners()))
    }

    fn segment(&self, (link, index): (u32, u32)) -> Option<[Point; 2]> {
        let rest = self.routes[link as usize].get(index as usize..)?;
        rest.first_chunk().copied()
    }
}
