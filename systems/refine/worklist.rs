//! The waypoints that a local search has yet to look at.

use ringroute::prelude::*;

/// The clock is read once in this many waypoints.
const CLOCK_EVERY: usize = 64;

#[derive(SystemParam)]
pub struct Worklist<'w, 's> {
    pending: Local<'s, Vec<Waypoint>>,
    clock: Res<'w, Clock>,
}

impl Worklist<'_, '_> {
    /// Lists the waypoints beside which the route has changed at all.
    #[inline]
    pub fn changed(&mut self, route: &Edit) -> &mut Self {
        self.pending.clear();
        self.pending.extend(route.changed());
        self
    }

    /// Lists the waypoints beside which the order has changed.
    #[inline]
    pub fn reordered(&mut self, route: &Edit) -> &mut Self {
        self.changed(route).pending.retain(|&waypoint| route.has_new_neighbour(waypoint));
        self
    }

    /// Calls `look` with each waypoint listed, and with those that it adds to the list, until none is left, time is up,
    /// or there have been `rounds` looks for each waypoint first listed.
    #[inline]
    pub fn run(
        &mut self,
        route: &mut Edit,
        rounds: usize,
        mut look: impl FnMut(&mut Edit, Waypoint, &mut Vec<Waypoint>),
    ) {
        let pending = &mut *self.pending;
        for i in 0..pending.len().saturating_mul(rounds) {
            let Some(&waypoint) = pending.get(i) else { return };
            if (i + 1).is_multiple_of(CLOCK_EVERY) && self.clock.is_up() {
                return;
            } else if route.holds(waypoint) {
                look(route, waypoint, pending);
            }
        }
    }
}
