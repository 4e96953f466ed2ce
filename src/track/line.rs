//! One route as a linked list of points, so that a change costs the same however long the route is.

use super::Leg;
use crate::map::Place;
use bevy_ecs::prelude::Component;
use glam::DVec2;
use std::iter::successors;

/// A point of a [`Track`]. It stays the same while others come and go, and also names the leg that leaves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TrackPoint(pub(super) u32);

impl TrackPoint {
    /// A number below [`Track::index_limit`], for a system's own tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Free,
    /// A given start or end, or a point that the map has no place for.
    Fixed,
    /// No longer on the track. Its links still lead toward points that are.
    Dropped,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub at: DVec2,
    /// `None` until a change is checked, and for a point that the map has no place for.
    pub place: Option<Place>,
    pub previous: Option<TrackPoint>,
    pub next: Option<TrackPoint>,
    pub state: State,
}

/// Where a track touches a goal.
#[derive(Clone, Copy, Debug)]
pub(super) struct Visit {
    pub goal: usize,
    pub at: DVec2,
    /// Whether the vehicle waits or takes a picture, so that the visit has to be a point of the track.
    pub is_stop: bool,
}

/// The sums over a track.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub length: f64,
    /// The seconds of travel, without holds. With no speed, the length.
    pub time: f64,
    pub points: usize,
}

/// One route in the `finish` stage: points joined by straight legs. [`Tracks`](super::Tracks) changes it.
///
/// A closed route with no start is a loop, in which every point has a next and a previous one. A route from a start
/// and back has a fixed point there at each end.
#[derive(Component, Clone, Debug)]
pub struct Track {
    /// Its position among the trial's routes.
    pub(super) index: usize,
    pub(super) vehicle: usize,
    pub(super) sortie: usize,
    pub(super) nodes: Vec<Node>,
    /// The visits at each point and on the leg that leaves it.
    pub(super) visits: Vec<Vec<Visit>>,
    pub(super) first: TrackPoint,
    pub(super) is_loop: bool,
    /// As of the last commit.
    pub(super) totals: Totals,
    /// The totals may not grow past these.
    pub(super) limits: Totals,
    pub(super) point_price: f64,
    pub(super) excess_price: f64,
    /// Whether it differs from the route that it was made from.
    pub(super) is_changed: bool,
}

impl Track {
    /// The vehicle that travels it, from 0.
    pub fn vehicle(&self) -> usize {
        self.vehicle
    }

    /// Which of that vehicle's routes it is, from 0.
    pub fn sortie(&self) -> usize {
        self.sortie
    }

    /// The points in order. The first point of a loop comes once.
    pub fn points(&self) -> impl Iterator<Item = TrackPoint> + '_ {
        successors(Some(self.first), |&point| self.next(point).filter(|&next| next != self.first))
    }

    /// How many entries the route has in a solution, where a closed one ends on its first point again.
    pub fn point_count(&self) -> usize {
        self.totals.points.max(2)
    }

    /// How many entries more it has than the scene allows.
    pub fn excess(&self) -> usize {
        self.totals.points.saturating_sub(self.limits.points)
    }

    /// Its length.
    pub fn length(&self) -> f64 {
        self.totals.length
    }

    /// A number above the [index](TrackPoint::index) of every point, dropped ones too.
    pub fn index_limit(&self) -> usize {
        self.nodes.len()
    }

    /// Whether a point is still on the track.
    #[inline]
    pub fn contains(&self, point: TrackPoint) -> bool {
        self.nodes.get(point.index()).is_some_and(|node| node.state != State::Dropped)
    }

    /// Whether a point may be moved or dropped, which a given start or end may not.
    #[inline]
    pub fn is_free(&self, point: TrackPoint) -> bool {
        self.nodes.get(point.index()).is_some_and(|node| node.state == State::Free)
    }

    /// Where a point is, in local coordinates.
    #[inline]
    pub fn position(&self, point: TrackPoint) -> DVec2 {
        self.node(point).at
    }

    /// The point after this one, unless it is the last.
    #[inline]
    pub fn next(&self, point: TrackPoint) -> Option<TrackPoint> {
        self.node(point).next
    }

    /// The point before this one, unless it is the first.
    #[inline]
    pub fn previous(&self, point: TrackPoint) -> Option<TrackPoint> {
        self.node(point).previous
    }

    /// The goals that are visited at a point, or on the leg that leaves it.
    pub fn goals_after(&self, point: TrackPoint) -> impl Iterator<Item = usize> + '_ {
        self.visits.get(point.index()).into_iter().flatten().map(|visit| visit.goal)
    }

    #[inline]
    pub(super) fn node(&self, point: TrackPoint) -> &Node {
        &self.nodes[point.index()]
    }

    /// The leg that leaves a point. That of the last point has no length.
    #[inline]
    pub(super) fn leg(&self, from: TrackPoint) -> Leg {
        let to = self.next(from).unwrap_or(from);
        Leg { track: self.index, from, to, start: self.position(from), end: self.position(to) }
    }

    pub(super) fn legs(&self) -> impl Iterator<Item = Leg> + '_ {
        self.points().map(|point| self.leg(point))
    }
}
