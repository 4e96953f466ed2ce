//! The legs of some polylines, and where they touch a goal.

use super::capsules::{Capsule, Capsules};
use super::spans::{Line, Spans};
use crate::geometry::{Bounds, Polygon, Shape, area};
use glam::DVec2;
use std::ops::Range;

/// A point of a leg that lies in a goal.
#[derive(Clone, Copy)]
pub(super) struct Touch {
    pub leg: usize,
    pub at: DVec2,
}

pub(super) struct Legs {
    /// Each is owned by its own index.
    pub all: Vec<Capsule>,
    pub index: Capsules,
    /// Where the legs of each line end in `all`.
    ends: Vec<usize>,
}

impl Legs {
    /// A line of one point is one leg of no length.
    pub fn new<'a>(lines: impl Iterator<Item = &'a [DVec2]>) -> Self {
        let mut all = Vec::new();
        let mut ends = Vec::new();
        for line in lines {
            let following = line.iter().skip(usize::from(line.len() > 1));
            for (&a, &b) in line.iter().zip(following) {
                all.push(Capsule { owner: all.len(), ..Capsule::between(a, b) });
            }
            ends.push(all.len());
        }
        Self { index: Capsules::new(all.clone()), all, ends }
    }

    /// The indices of the legs of one line.
    pub fn of_line(&self, line: usize) -> Range<usize> {
        line.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[line]
    }

    /// The line that a leg is part of.
    pub fn line_of(&self, leg: usize) -> usize {
        self.ends.partition_point(|&end| end <= leg)
    }

    /// Points that lie `depth` or more inside `goal`, give or take `slack`. Every leg that has one gives at least one.
    pub fn touches<'a>(&'a self, goal: &'a Shape, depth: f64, slack: f64) -> impl Iterator<Item = Touch> + 'a {
        let on_rim = Capsule::of_shape(goal).filter(move |_| depth <= goal.radius + slack).flat_map(move |edge| {
            let near = self.index.within(&edge, slack - depth);
            near.map(move |leg| Touch { leg: leg.owner, at: leg.nearest_points(&edge).0 })
        });
        let inside = goal.polygons.iter().flat_map(move |polygon| self.inside(polygon, depth - goal.radius - slack));
        on_rim.chain(inside)
    }

    /// Points more than `depth` inside a polygon. With no depth, a leg that comes to no edge is wholly in or out.
    fn inside<'a>(&'a self, polygon: &'a Polygon, depth: f64) -> impl Iterator<Item = Touch> + 'a {
        let bounds = Bounds::of(polygon.rings.iter().flatten().copied());
        let tidy = if depth > 0.0 { area::of_polygon(polygon, 0.0) } else { Vec::new() };
        let edges = Capsules::of_polygons(&tidy);
        self.index.in_box(bounds).filter_map(move |leg| {
            let at = if depth > 0.0 {
                let line = Line::between(leg.a, leg.b);
                let deep = Spans::whole(&line).without(&Spans::near(&line, &edges, depth));
                deep.iter().map(|span| line.at(span.middle())).find(|&point| polygon.contains(point))?
            } else {
                Some(leg.a).filter(|&point| polygon.contains(point))?
            };
            Some(Touch { leg: leg.owner, at })
        })
    }

    /// How far the legs stay from a goal that they miss.
    pub fn distance(&self, goal: &Shape) -> f64 {
        let Some(first) = self.all.first() else { return f64::INFINITY };
        Capsule::of_shape(goal).fold(f64::INFINITY, |least, edge| {
            let reach = least.min(first.gap(&edge));
            self.index.within(&edge, reach).map(|leg| leg.gap(&edge)).fold(reach, f64::min)
        })
    }
}

/// Whether a point lies `depth` or more inside `goal`, give or take `slack`.
pub(super) fn lies_in(point: DVec2, goal: &Shape, depth: f64, slack: f64) -> bool {
    let probe = Capsule::between(point, point);
    let is_deep_in = |polygon: &Polygon| {
        let depth = depth - goal.radius - slack;
        let is_far = |(a, b)| Capsule::between(a, b).gap(&probe) >= depth;
        let border = || area::of_polygon(polygon, 0.0);
        polygon.contains(point) && (depth <= 0.0 || border().iter().flat_map(Polygon::edges).all(is_far))
    };
    Capsule::of_shape(goal).any(|edge| edge.gap(&probe) <= slack - depth) || goal.polygons.iter().any(is_deep_in)
}
