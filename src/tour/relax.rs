//! Moving single waypoints within their goals, and dropping those that no goal needs.

use super::Edit;
use super::ledger::Mark;
use super::stop::{Role, Stop, Waypoint};
use super::visit::Sketch;
use crate::map::Place;
use glam::DVec2;

impl Edit<'_> {
    /// Drops a waypoint if the way between its neighbours touches its goal anyway, and the route with every goal that
    /// this leaves loose put back is no longer than before.
    pub fn drop_waypoint(&mut self, waypoint: Waypoint) -> bool {
        let Some(goal) = waypoint.goal().filter(|_| self.holds(waypoint)) else { return false };
        let [before, after] = self.anchors(waypoint);
        let Some((a, b)) = before.or(after).zip(after.or(before)) else { return false };
        self.index.work += 10 + self.goals.region(goal).touch_cost();
        self.goals.region(goal).touches(a, b) && self.bypass(waypoint, goal)
    }

    /// Moves a waypoint to the best place in its goal, or drops it, if that gains more than `least_gain` once every
    /// goal that comes loose is put back.
    pub fn move_waypoint(&mut self, waypoint: Waypoint, least_gain: f64) -> bool {
        if self.drop_waypoint(waypoint) {
            return true;
        }
        let Some(goal) = waypoint.goal().filter(|_| self.holds(waypoint)) else { return false };
        let (region, anchors) = (self.goals.region(goal), self.anchors(waypoint));
        let Stop { place, previous, next, leg, .. } = *self.at(waypoint);
        let way = |via: DVec2| anchors.iter().flatten().map(|anchor| anchor.distance(via)).sum::<f64>();
        self.index.work += 20 + region.sketch_cost();
        let Some(sketch) = Sketch::new(region, anchors).filter(|s| s.length < way(place.pos()) - least_gain) else {
            return false;
        };
        let (neighbours, limit) = ([previous, next].map(|w| self.place(w)), self.at(previous).leg.length + leg.length);
        let mut target = self.settle(region, sketch);
        let mut visit = self.visit_at(target, neighbours, limit - least_gain);
        if visit.is_none() {
            // Something is in the way, which a shorter step may stay clear of.
            target = self.paths.map().advance(place, place.pos().lerp(sketch.point(), 0.3));
            visit =
                region.contains(target.pos()).then(|| self.visit_at(target, neighbours, limit - least_gain)).flatten();
        }
        let Some(visit) = visit.filter(|_| previous != waypoint) else { return false };
        let before = self.checkpoint();
        self.write(waypoint).place = visit.place;
        self.link(previous, waypoint, visit.legs[0]);
        self.link(waypoint, next, visit.legs[1]);
        self.sift(previous);
        self.sift(waypoint);
        self.mend_or_undo(before, least_gain)
    }

    /// Leads the route past a waypoint, if its goal then rides.
    fn bypass(&mut self, waypoint: Waypoint, goal: usize) -> bool {
        let Stop { previous, next, .. } = *self.at(waypoint);
        if previous == waypoint {
            return false;
        }
        let (before, shortcut) = (self.checkpoint(), self.leg(previous, next));
        self.unsplice(waypoint, shortcut);
        if !self.touches(previous, self.goals.region(goal)) {
            self.undo_to(before.mark);
            return false;
        }
        self.board(waypoint, previous);
        // Dropping costs nothing, but trading one waypoint for another has to gain, or it could go on for ever.
        let count = self.waypoint_count();
        let mended = self.mend(&before, -0.1 * self.tolerance());
        let kept = mended && (self.waypoint_count() == count || self.length() < before.length - self.tolerance());
        if !kept {
            self.undo_to(before.mark);
        }
        kept
    }

    /// The points that the route runs straight to from a waypoint, backward and forward.
    #[inline]
    pub(super) fn anchors(&mut self, waypoint: Waypoint) -> [Option<DVec2>; 2] {
        let Stop { place, previous, next, .. } = *self.at(waypoint);
        let reach = (4.0 * self.tolerance()).powi(2);
        let is_apart = |bend: &&Place| bend.pos().distance_squared(place.pos()) > reach;
        let before = self.bends(previous).iter().rfind(is_apart).copied().or(self.place(previous));
        let after = self.bends(waypoint).iter().find(is_apart).copied().or(self.place(next));
        [before.map(Place::pos), after.map(Place::pos)]
    }

    #[inline]
    pub(super) fn checkpoint(&mut self) -> Checkpoint {
        self.bound_journal();
        Checkpoint { mark: self.mark(), length: self.length(), loose: self.index.loose.len() }
    }

    /// Puts back the goals that have come loose since `before` if that leaves more than `least_gain`; else goes back.
    #[inline]
    pub(super) fn mend_or_undo(&mut self, before: Checkpoint, least_gain: f64) -> bool {
        let mended = self.mend(&before, least_gain);
        if !mended {
            self.undo_to(before.mark);
        }
        mended
    }

    fn mend(&mut self, before: &Checkpoint, least_gain: f64) -> bool {
        let spare = |route: &Self| before.length - least_gain - route.length();
        while self.index.loose.len() > before.loose && spare(self) > 0.0 {
            let goal = self.index.loose.pop().filter(|&goal| self.at(Waypoint::of(goal)).role == Role::Loose);
            if goal.is_some_and(|goal| !self.insert(goal, spare(self), false)) {
                return false;
            }
        }
        spare(self) > 0.0
    }
}

/// The state before a move that may have to be taken back.
pub(super) struct Checkpoint {
    pub mark: Mark,
    length: f64,
    loose: usize,
}
