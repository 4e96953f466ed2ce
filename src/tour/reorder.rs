//! Changing the order of the waypoints by exchanging legs.

use super::Edit;
use super::stop::{HEAD, NONE, Stop, TAIL, Waypoint};
use crate::map::Leg;

/// Stands for a leg that is yet to be found. A later exchange may replace it unseen.
const PENDING: Leg = Leg::straight(-0.0);

impl Edit<'_> {
    /// For each `[a, b, c, d]` in turn, replaces the legs `a`–`b` and `c`–`d` by `a`–`c` and `b`–`d`: a 2-opt move.
    /// Two or three make any 3-opt move. The riders of the legs replaced come loose, and the route may turn round.
    ///
    /// # Panics
    /// Unless `b` follows `a` and `d` follows `c` in one direction, or if one of the legs leads from the end to the start.
    pub fn exchange(&mut self, moves: &[[Waypoint; 4]]) {
        for &[a, b, c, d] in moves {
            let is_forward = self.next(a) == b && self.next(c) == d;
            let [a, b, c, d] = if is_forward { [a, b, c, d] } else { [b, a, d, c] };
            let is_sound = self.holds(a) && self.holds(c) && self.next(a) == b && self.next(c) == d;
            assert!(is_sound && a != TAIL && c != TAIL, "these are not two legs that can be exchanged");
            if a == c || b == c || a == d {
                continue;
            }
            let span = self.at(c).rank.wrapping_sub(self.at(b).rank);
            let turns_other = if self.goals.closed() { span > u64::MAX / 2 } else { self.is_between(b, HEAD, c) };
            if turns_other { self.reverse(c, d, a, b) } else { self.reverse(a, b, c, d) }
        }
        for &from in moves.as_flattened() {
            let Stop { leg, next, .. } = *self.at(from);
            if leg.length.is_sign_negative() {
                let leg = self.leg(from, next);
                self.link(from, next, leg);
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

    /// Turns round the stretch from `first` to `last`, which lies between `before` and `after`.
    fn reverse(&mut self, before: Waypoint, first: Waypoint, last: Waypoint, after: Waypoint) {
        self.unload(before);
        self.unload(last);
        let mirror = self.at(first).rank.wrapping_add(self.at(last).rank);
        // Each leg passes to the waypoint at its other end, and the one that leaves the stretch goes to `first`.
        let (mut waypoint, mut leg, mut riders) = (first, self.at(last).leg, NONE);
        loop {
            let stop = self.write(waypoint);
            let old = *stop;
            *stop = Stop {
                previous: old.next,
                next: old.previous,
                rank: mirror.wrapping_sub(old.rank),
                leg,
                riders,
                ..old
            };
            self.index.stale.add(waypoint);
            if waypoint == last {
                break;
            }
            (waypoint, leg, riders) = (old.next, old.leg.reversed(), old.riders);
        }
        self.link(before, last, PENDING);
        self.link(first, after, PENDING);
    }
}
