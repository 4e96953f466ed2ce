//! The route as seen in either direction, so that a move is written once for both.

use ringroute::prelude::*;

#[derive(Clone, Copy)]
pub enum Walk {
    Forward,
    Backward,
}

impl Walk {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Backward];

    #[inline]
    pub fn turned(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// The next waypoint this way and the cost of the leg to it, unless that leg has to stay.
    #[inline]
    pub fn step(self, route: &Edit, from: Waypoint) -> Option<(Waypoint, f64)> {
        match self {
            Self::Forward => Some((route.next(from), route.leg_cost(from)?)),
            Self::Backward => Some((route.previous(from), route.leg_cost(route.previous(from))?)),
        }
    }

    /// Whether going this way from `from`, one comes to `waypoint` no later than to `to`.
    #[inline]
    pub fn is_between(self, route: &Edit, from: Waypoint, waypoint: Waypoint, to: Waypoint) -> bool {
        match self {
            Self::Forward => route.is_between(from, waypoint, to),
            Self::Backward => route.is_between(to, waypoint, from),
        }
    }
}
