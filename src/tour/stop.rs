//! How the route meets each goal. These components are the route.

use crate::map::{Leg, Place};
use bevy_ecs::prelude::Component;

/// The stops that begin and end the route. A closed route has no tail, and a head only if it has a start.
pub(super) const HEAD: Waypoint = Waypoint(0);
pub(super) const TAIL: Waypoint = Waypoint(1);
/// No stop.
pub(super) const NONE: Waypoint = Waypoint(u32::MAX);

/// A point at which the route stops for a goal, or one of its two ends. It stays valid until its goal is removed from
/// the route or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Waypoint(pub(super) u32);

impl Waypoint {
    #[inline]
    pub(super) fn of(goal: usize) -> Self {
        Self(goal as u32 + 2)
    }

    /// The goal that it is for; `None` at the route's start and end.
    #[inline]
    pub fn goal(self) -> Option<usize> {
        self.slot().checked_sub(2)
    }

    #[inline]
    pub(super) fn slot(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// On the route, at its place.
    Waypoint,
    /// The head or tail of a route that may begin or end anywhere. Its legs have no length.
    OpenEnd,
    /// A goal that a leg touches in passing.
    Rider,
    /// A goal that the route is not known to touch.
    Loose,
    /// A goal that is no longer wanted, or an end that the route does not have.
    Unused,
}

/// There is one for each goal, and one for each end. Their entities carry nothing else, so they form one slice in
/// the order of their spawning, whatever plug-ins add to goals.
#[derive(Component, Clone, Copy, Debug)]
pub(crate) struct Stop {
    pub(super) place: Place,
    /// The shortest path on to `next`.
    pub(super) leg: Leg,
    /// Rises along the route, wrapping round once, which tells the order of any three waypoints at once.
    pub(super) rank: u64,
    pub(super) previous: Waypoint,
    /// The next waypoint; of a rider, the next rider on the same leg.
    pub(super) next: Waypoint,
    /// The first of the goals that `leg` touches in passing.
    pub(super) riders: Waypoint,
    pub(super) role: Role,
}

impl Stop {
    pub(super) fn new(role: Role, place: Place) -> Self {
        Self { place, leg: Leg::straight(0.0), rank: 0, previous: NONE, next: NONE, riders: NONE, role }
    }

    #[inline]
    pub(super) fn is_linked(&self) -> bool {
        matches!(self.role, Role::Waypoint | Role::OpenEnd)
    }
}
