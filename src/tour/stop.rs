//! How the routes meet each goal. These components are the routes.

use super::travel::Travel;
use crate::map::Place;
use bevy_ecs::prelude::Component;
use std::ops::{Index, IndexMut};

/// No stop.
pub(super) const NONE: Waypoint = Waypoint(i32::MIN);

/// A point at which a route stops for a goal, or one of its two ends. It stays valid until its goal is removed from
/// the route or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Waypoint(i32);

// Goals count up from 0, and the ends of routes down from -1.
impl Waypoint {
    #[inline]
    pub(super) fn of(goal: usize) -> Self {
        Self(goal as i32)
    }

    /// The stop that begins a route. A closed route has one only if it has a start.
    #[inline]
    pub(super) fn head(route: usize) -> Self {
        Self(-2 - 2 * route as i32)
    }

    /// The stop that ends a route which is not closed.
    #[inline]
    pub(super) fn tail(route: usize) -> Self {
        Self(-1 - 2 * route as i32)
    }

    /// The ends of so many routes and then so many goals, in the order of their slots.
    pub(super) fn all(routes: usize, goals: usize) -> impl Iterator<Item = Self> + Clone {
        (-2 * routes as i32..goals as i32).map(Self)
    }

    /// The goal that it is for; `None` at a route's start and end.
    #[inline]
    pub fn goal(self) -> Option<usize> {
        usize::try_from(self.0).ok()
    }

    #[inline]
    pub(super) fn is_tail(self) -> bool {
        self.0 < 0 && self.0 & 1 == 1
    }

    /// Its index in a list that holds so many ends before the goals.
    #[inline]
    pub(super) fn slot(self, ends: usize) -> usize {
        ends.wrapping_add_signed(self.0 as isize)
    }
}

/// A value for each stop.
#[derive(Clone, Debug)]
pub(super) struct ByStop<T> {
    ends: usize,
    items: Vec<T>,
}

impl<T: Clone> ByStop<T> {
    /// With room for the ends of so many routes.
    pub fn new(routes: usize, value: T) -> Self {
        Self { ends: 2 * routes, items: vec![value; 2 * routes] }
    }

    /// Makes room for this many goals.
    pub fn grow(&mut self, goals: usize, value: T) {
        self.items.resize(self.ends + goals, value);
    }
}

impl<T> Index<Waypoint> for ByStop<T> {
    type Output = T;

    #[inline]
    fn index(&self, stop: Waypoint) -> &T {
        &self.items[stop.slot(self.ends)]
    }
}

impl<T> IndexMut<Waypoint> for ByStop<T> {
    #[inline]
    fn index_mut(&mut self, stop: Waypoint) -> &mut T {
        &mut self.items[stop.slot(self.ends)]
    }
}

/// A set of stops that remembers the order in which they came.
#[derive(Debug)]
pub(super) struct StopSet {
    list: Vec<Waypoint>,
    holds: ByStop<bool>,
}

impl StopSet {
    pub fn new(routes: usize) -> Self {
        Self { list: Vec::new(), holds: ByStop::new(routes, false) }
    }

    pub fn grow(&mut self, goals: usize) {
        self.holds.grow(goals, false);
    }

    #[inline]
    pub fn add(&mut self, stop: Waypoint) {
        if !std::mem::replace(&mut self.holds[stop], true) {
            self.list.push(stop);
        }
    }

    #[inline]
    pub fn contains(&self, stop: Waypoint) -> bool {
        self.holds[stop]
    }

    #[inline]
    pub fn as_slice(&self) -> &[Waypoint] {
        &self.list
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Waypoint> {
        self.list.pop().inspect(|&stop| self.holds[stop] = false)
    }

    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// On a route, at its place.
    Waypoint,
    /// The head or tail of a route that may begin or end anywhere. Its legs have no length.
    OpenEnd,
    /// A goal that a leg touches in passing.
    Rider,
    /// A goal that no route is known to touch, and which has yet to be placed.
    Loose,
    /// An optional goal that was not worth its cost.
    LeftOut,
    /// A goal that is no longer wanted, or an end that no route has.
    Unused,
}

/// There is one for each goal, and two for each route that there may be. Their entities carry nothing else, so they
/// form one slice in the order of their spawning, whatever plug-ins add to goals.
#[derive(Component, Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub(super) place: Place,
    /// The leg on to `next`.
    pub(super) leg: Travel,
    /// Rises along the route, wrapping round once, which tells the order of any three waypoints at once.
    pub(super) rank: u64,
    pub(super) previous: Waypoint,
    /// The next waypoint; of a rider, the next rider on the same leg.
    pub(super) next: Waypoint,
    /// The first of the goals that `leg` touches in passing.
    pub(super) riders: Waypoint,
    /// The route of a waypoint.
    pub(super) route: u16,
    /// Whether `leg` has to stay: it is a lane, or leads from the end back to the start.
    pub(super) is_fixed: bool,
    pub(super) role: Role,
}

impl Stop {
    pub(super) fn new(role: Role, place: Place) -> Self {
        let leg = Travel::NONE;
        Self { place, leg, rank: 0, previous: NONE, next: NONE, riders: NONE, route: 0, is_fixed: false, role }
    }

    #[inline]
    pub(super) fn is_linked(&self) -> bool {
        matches!(self.role, Role::Waypoint | Role::OpenEnd)
    }
}

/// The slice of all stops.
pub(super) struct Stops<'a> {
    pub all: &'a mut [Stop],
    /// How many of them are ends.
    pub ends: usize,
}

impl Index<Waypoint> for Stops<'_> {
    type Output = Stop;

    #[inline]
    fn index(&self, stop: Waypoint) -> &Stop {
        &self.all[stop.slot(self.ends)]
    }
}

impl IndexMut<Waypoint> for Stops<'_> {
    #[inline]
    fn index_mut(&mut self, stop: Waypoint) -> &mut Stop {
        &mut self.all[stop.slot(self.ends)]
    }
}
