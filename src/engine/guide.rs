//! The paths that the ring learns on.

use super::moves::Moves;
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
    /// The path that was last spelt out.
    path: Vec<Place>,
    offers: Vec<Offer>,
    moves: Moves,
}

/// The point of one piece of a border that is nearest as the crow flies.
struct Offer {
    point: DVec2,
    /// A cell near it.
    cell: usize,
    /// A length that the path to it is expected to reach.
    length: f64,
}

impl Guide {
    pub(super) fn new(map: &Arc<Map>, kind: PathKind) -> Self {
        Self {
            exact: Paths::new(map.clone()),
            approximate: (kind == PathKind::Approximate).then(Approximate::default),
            queries: 0,
            path: Vec::new(),
            offers: Vec::new(),
            moves: Moves::default(),
        }
    }

    /// The map.
    #[inline]
    pub fn map(&self) -> &Map {
        self.exact.map()
    }

    /// The length of the path; infinite if there is none. Many queries in a row with the same `to` are the cheapest.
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
        let length = self.measure(from, to, limit);
        (length < limit).then_some(length)
    }

    /// The length of the path, or one that is not below `limit`. An approximate path is also spelt out.
    #[inline]
    fn measure(&mut self, from: Place, to: Place, limit: f64) -> f64 {
        if self.approximate.is_some() {
            return self.path(from, to).1;
        }
        self.queries += 1;
        self.exact.leg_below(from, to, limit).map_or(f64::INFINITY, |leg| leg.length)
    }

    /// The path, as `from`, the bends and `to`, and its length. With no path it is empty and infinite.
    #[inline]
    pub fn path(&mut self, from: Place, to: Place) -> (&[Place], f64) {
        self.queries += 1;
        let length = match &mut self.approximate {
            Some(approximate) => approximate.path(&mut self.exact, from, to, &mut self.path),
            None => self.exact.path(from, to, &mut self.path),
        };
        (&self.path, length)
    }

    /// The place at `share` of the way along the path. A share below 0 or above 1 stops at that end, and with no path
    /// it is `from`.
    ///
    /// # Panics
    /// If `share` is NaN.
    #[inline]
    pub fn toward(&mut self, from: Place, to: Place, share: f64) -> Place {
        let mut places = [from];
        self.pull(&mut places, to, &[share], 0.0);
        places[0]
    }

    /// Moves each of `places` [`toward`](Self::toward) `to` by its own share.
    ///
    /// For most of the learning the nodes travel in tight bunches. So on approximate paths, a place takes the bends of
    /// an earlier one if it and all between lie in that one's cell, and nearer to it than `bunch` times the length of
    /// its path. Such a path may clip a corner, but the place that it gives is free. With 0, each has its own path.
    ///
    /// # Panics
    /// If a share is NaN, or there is not one for each place.
    pub fn pull(&mut self, places: &mut [Place], to: Place, shares: &[f64], bunch: f64) {
        assert_eq!(places.len(), shares.len(), "each place to move needs one share");
        assert!(
            !shares.iter().fold(false, |any, share| any | share.is_nan()),
            "the share of the way to move a node is NaN"
        );
        let bunch = if self.approximate.is_some() { bunch } else { 0.0 };
        self.moves.clear();
        let mut first = 0;
        while let Some(&leader) = places.get(first) {
            let length = if shares[first] > 0.0 { self.path(leader, to).1 } else { 0.0 };
            if length == 0.0 || length.is_infinite() {
                first += 1;
                continue;
            }
            let radius_squared = (bunch * length).powi(2);
            let follows = |place: &&Place| {
                place.cell() == leader.cell() && place.pos().distance_squared(leader.pos()) < radius_squared
            };
            let end = first + 1 + places[first + 1..].iter().take_while(follows).count();
            self.moves.add_bunch(first..end, &self.path, length, shares);
            first = end;
        }
        self.moves.make(self.exact.map().mesh(), places);
    }

    /// The point of a goal that is nearest to `from`, and the length of the path to it, if that is below `limit`.
    ///
    /// A place in the goal is its own nearest point. From any other, as in §5.3, each free piece of the border offers
    /// its point that is nearest as the crow flies, and the one with the shortest path is taken. From further off than
    /// the goal is wide, approximate paths to all pieces are taken to come round the same last corner.
    pub fn nearest_in(&mut self, region: &Region, from: Place, limit: f64) -> Option<(Place, f64)> {
        self.nearest_point(region, from, limit, self.approximate.is_some())
    }

    /// As [`nearest_in`](Self::nearest_in), but every piece of the border that could be nearest gets a path of its own.
    pub fn nearest_in_by_every_path(&mut self, region: &Region, from: Place, limit: f64) -> Option<(Place, f64)> {
        self.nearest_point(region, from, limit, false)
    }

    fn nearest_point(
        &mut self,
        region: &Region,
        from: Place,
        mut limit: f64,
        shares_bend: bool,
    ) -> Option<(Place, f64)> {
        if region.contains(from.pos()) {
            return (limit > 0.0).then_some((from, 0.0));
        }
        let mut best = None;
        for part in region.parts() {
            if part.bounds.distance_squared(from.pos()) < limit * limit
                && let Some((place, length)) = self.nearest_on(part, from, limit, shares_bend)
            {
                best = Some((place, length));
                limit = length;
            }
        }
        if limit.is_finite() {
            return best;
        }
        // No point of the border would do, as where rounding puts them all in walls.
        self.distance_below(from, region.inner(), limit).map(|length| (region.inner(), length))
    }

    fn nearest_on(&mut self, part: &Part, from: Place, mut limit: f64, shares_bend: bool) -> Option<(Place, f64)> {
        self.offers.clear();
        for (piece, curve) in part.curves().enumerate() {
            let point = curve.nearest(from.pos());
            let squared = point.distance_squared(from.pos());
            if squared < limit * limit {
                self.offers.push(Offer { point, cell: part.cell(piece), length: squared.sqrt() });
            }
        }
        let mut best = None;
        while let Some(&Offer { point, cell, .. }) =
            self.offers.iter().reduce(|a, b| if b.length < a.length { b } else { a })
        {
            if let Some(place) = self.map().locate_near(point, cell) {
                let length = self.measure(from, place, limit);
                if length < limit {
                    best = Some((place, length));
                    limit = length;
                }
                if shares_bend
                    && let [_, .., last_bend, _] = self.path[..]
                    && length > part.bounds.diagonal()
                {
                    let bend = last_bend.pos();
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
