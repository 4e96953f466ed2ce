//! The paths that the ring learns on.

use crate::map::{Approximate, Counts, Map, Part, Paths, Place, Region};
use bevy_ecs::prelude::Resource;
use glam::DVec2;
use serde::Deserialize;
use std::sync::Arc;

/// A scene's choice of `paths`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum PathKind {
    #[default]
    Exact,
    /// The paper's, over the vertices of cells (§2.1).
    Approximate,
}

/// Paths of the kind that the scene chose: exact, or the paper's approximation, which is free but may be longer.
/// The final route uses exact paths either way.
#[derive(Resource)]
pub struct Guide {
    exact: Paths,
    approximate: Option<Approximate>,
    queries: u64,
    /// The cell in which the last move ended, as the next is likely to.
    arrival: usize,
    path: Vec<Place>,
    offers: Vec<Offer>,
}

/// The point of one piece of a border that is nearest as the crow flies.
struct Offer {
    point: DVec2,
    /// A cell near it.
    cell: usize,
    /// A length that the path to it is expected to reach.
    length: f64,
}

impl Offer {
    fn shorter<'a>(&'a self, other: &'a Self) -> &'a Self {
        if other.length < self.length { other } else { self }
    }
}

impl Guide {
    pub(super) fn new(map: &Arc<Map>, kind: PathKind) -> Self {
        let approximate = (kind == PathKind::Approximate).then(|| Approximate::new(map.clone()));
        Self {
            exact: Paths::new(map.clone()),
            approximate,
            queries: 0,
            arrival: 0,
            path: Vec::new(),
            offers: Vec::new(),
        }
    }

    /// The map.
    #[inline]
    pub fn map(&self) -> &Map {
        self.exact.map()
    }

    /// The length of the path. Many queries in a row with the same `to` are the cheapest.
    #[inline]
    pub fn distance(&mut self, from: Place, to: Place) -> f64 {
        self.distance_below(from, to, f64::INFINITY).unwrap_or(f64::INFINITY)
    }

    /// The length of the path if that is below `limit`, which can be much quicker to rule out.
    #[inline]
    pub fn distance_below(&mut self, from: Place, to: Place, limit: f64) -> Option<f64> {
        if from.pos().distance(to.pos()) >= limit {
            return None;
        }
        Some(self.measure(from, to, limit).0).filter(|&length| length < limit)
    }

    /// The length of the path, or one that is not below `limit`; and if the path is approximate, its last bend.
    #[inline]
    fn measure(&mut self, from: Place, to: Place, limit: f64) -> (f64, Option<DVec2>) {
        self.queries += 1;
        if let Some(paths) = &mut self.approximate
            && let Some(course) = paths.course(&mut self.exact, from, to)
        {
            return (course.length, paths.last_bend(course));
        }
        (self.exact.leg_below(from, to, limit).map_or(f64::INFINITY, |leg| leg.length), None)
    }

    /// The path, as `from`, the bends and `to`, and its length.
    #[inline]
    pub fn path(&mut self, from: Place, to: Place) -> (&[Place], f64) {
        self.queries += 1;
        if let Some(paths) = &mut self.approximate
            && let Some(course) = paths.course(&mut self.exact, from, to)
        {
            self.path.clear();
            self.path.extend([from].into_iter().chain(paths.bends(course)).chain([to]));
            return (&self.path, course.length);
        }
        let length = self.exact.path(from, to, &mut self.path);
        (&self.path, length)
    }

    /// The place at `share` of the way along the path. A share below 0 or above 1 stops at that end.
    ///
    /// # Panics
    /// If `share` is NaN.
    #[inline]
    pub fn toward(&mut self, from: Place, to: Place, share: f64) -> Place {
        assert!(!share.is_nan(), "the share of the way to move a node is NaN");
        self.queries += 1;
        let (leg, point) = if let Some(paths) = &mut self.approximate
            && let Some(course) = paths.rough_course(&mut self.exact, from, to)
        {
            travel(from, paths.bends(course), to, course.length * share.max(0.0))
        } else {
            let length = self.exact.path(from, to, &mut self.path);
            let [_, bends @ .., _] = &self.path[..] else { return from };
            travel(from, bends.iter().copied(), to, length * share.max(0.0))
        };
        let mesh = self.exact.map().mesh();
        let place = mesh.locate_in(point, self.arrival).unwrap_or_else(|| mesh.advance(leg, point));
        self.arrival = place.cell();
        place
    }

    /// The point of a goal that is nearest to `from`, and the length of the path to it, if that is below `limit`.
    ///
    /// A place in the goal is its own nearest point. From any other, as in §5.3, each free piece of the border offers
    /// its point that is nearest as the crow flies, and the one with the shortest path is taken.
    pub fn nearest_in(&mut self, region: &Region, from: Place, mut limit: f64) -> Option<(Place, f64)> {
        let at = from.pos();
        if region.contains(at) {
            return (limit > 0.0).then_some((from, 0.0));
        }
        let mut best = None;
        for part in region.parts() {
            if part.bounds.distance_squared(at) < limit * limit
                && let Some(nearest) = self.nearest_on(part, from, limit)
            {
                (best, limit) = (Some(nearest), nearest.1);
            }
        }
        best.or_else(|| {
            let inner = Some(region.inner()).filter(|_| limit.is_infinite())?;
            Some((inner, self.distance(from, inner)))
        })
    }

    fn nearest_on(&mut self, part: &Part, from: Place, mut limit: f64) -> Option<(Place, f64)> {
        self.offers.clear();
        for (piece, curve) in part.curves().enumerate() {
            let point = curve.nearest(from.pos());
            let length = point.distance(from.pos());
            if length < limit {
                self.offers.push(Offer { point, cell: part.cell(piece), length });
            }
        }
        let mut best = None;
        while let Some(&Offer { point, cell, .. }) = self.offers.iter().reduce(Offer::shorter) {
            if let Some(place) = self.map().locate_near(point, cell) {
                let (length, last_bend) = self.measure(from, place, limit);
                if length < limit {
                    (best, limit) = (Some((place, length)), length);
                }
                // From afar, the approximate paths to all of one part are taken to come round the same corner.
                if let Some(bend) = last_bend.filter(|_| length > part.bounds.diagonal()) {
                    let to_bend = length - bend.distance(point);
                    self.offers.iter_mut().for_each(|other| other.length = to_bend + bend.distance(other.point));
                }
            }
            self.offers.retain(|other| other.point != point && other.length < limit);
        }
        best
    }

    pub(super) fn counts(&self) -> Counts {
        Counts { paths: self.queries, ..self.exact.counts() }
    }

    /// The work that exact paths have taken, in the units of [`Edit::work`](crate::tour::Edit::work).
    pub fn work(&self) -> u64 {
        self.exact.work()
    }
}

/// The point that lies `left` along a path, or its end, after the start of the leg that it is on.
#[inline]
fn travel(mut at: Place, mut bends: impl Iterator<Item = Place>, to: Place, mut left: f64) -> (Place, DVec2) {
    loop {
        let bend = bends.next();
        let leg = bend.unwrap_or(to).pos() - at.pos();
        let length = leg.length();
        if left < length {
            return (at, at.pos() + leg * (left / length));
        }
        let Some(bend) = bend else { return (to, to.pos()) };
        (at, left) = (bend, left - length);
    }
}
