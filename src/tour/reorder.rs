//! Changing the order of the waypoints by exchanging legs.

use super::Edit;
use super::stop::{NONE, Stop, Waypoint};
use super::travel::Travel;

impl Edit<'_> {
    /// For each `[a, b, c, d]` in turn, replaces the legs `a`–`b` and `c`–`d` by `a`–`c` and `b`–`d`: a 2-opt move.
    /// Two or three make any 3-opt move. The riders of the legs replaced come loose, and the route may turn round.
    ///
    /// # Panics
    /// Unless `b` follows `a` and `d` follows `c` in one direction on one route, or if one of the legs has to stay.
    pub fn exchange(&mut self, moves: &[[Waypoint; 4]]) {
        for &[a, b, c, d] in moves {
            let is_forward = self.next(a) == b && self.next(c) == d;
            let [a, b, c, d] = if is_forward { [a, b, c, d] } else { [b, a, d, c] };
            let is_free = |from: Waypoint, to| self.holds(from) && self.next(from) == to && !self.at(from).is_fixed;
            let route = self.route_of(a);
            let is_sound = is_free(a, b) && is_free(c, d) && route == self.route_of(c);
            assert!(is_sound, "these are not two legs that can be exchanged");
            if a == c || b == c || a == d {
                continue;
            }
            // Either side of the cycle may turn: the shorter, unless it holds the ends of a route that is not closed.
            let turns_other = if self.holds(Waypoint::tail(route)) {
                self.is_between(b, Waypoint::head(route), c)
            } else {
                self.at(c).rank.wrapping_sub(self.at(b).rank) > u64::MAX / 2
            };
            if turns_other { self.reverse(c, d, a, b) } else { self.reverse(a, b, c, d) }
        }
        // The new legs were left with no length, as a later move may replace one unseen.
        for &from in moves.as_flattened() {
            if self.at(from).leg == Travel::NONE {
                self.join(from, self.next(from));
            }
        }
    }

    /// Makes an [`exchange`](Self::exchange) if it gains more than `least_gain` once every goal that comes loose is
    /// put back.
    pub fn try_exchange(&mut self, moves: &[[Waypoint; 4]], least_gain: f64) -> bool {
        let before = self.checkpoint();
        self.exchange(moves);
        self.mend_or_undo(before, least_gain)
    }

    /// Turns round the stretch from `first` to `last`, which lies between `before` and `after`, and leaves the two new
    /// legs with no length.
    pub(super) fn reverse(&mut self, before: Waypoint, first: Waypoint, last: Waypoint, after: Waypoint) {
        self.release_all_riders(before);
        self.release_all_riders(last);
        let mirror = self.at(first).rank.wrapping_add(self.at(last).rank);
        // Each leg passes to the waypoint at its other end, and the one that leaves the stretch goes to `first`.
        let mut waypoint = first;
        let mut arriving = Stop { riders: NONE, ..*self.at(last) };
        loop {
            let stop = self.write(waypoint);
            let old = *stop;
            *stop = Stop {
                previous: old.next,
                next: old.previous,
                rank: mirror.wrapping_sub(old.rank),
                leg: arriving.leg.reversed(),
                riders: arriving.riders,
                is_fixed: arriving.is_fixed,
                ..old
            };
            self.space.stale.add(waypoint);
            if waypoint == last {
                break;
            }
            waypoint = old.next;
            arriving = old;
        }
        self.link(before, last, Travel::NONE);
        self.link(first, after, Travel::NONE);
    }
}
