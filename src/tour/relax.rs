//! Moving single waypoints within their goals, and dropping those that no goal needs.

use super::Edit;
use super::ledger::Mark;
use super::stop::{Role, Stop, Waypoint};
use super::visit::Sketch;
use crate::map::Place;
use crate::work;
use glam::DVec2;

impl Edit<'_> {
    /// Drops a waypoint if the way between its neighbours touches its goal anyway, and the route with every goal that
    /// this leaves loose put back costs no more than before.
    pub fn drop_waypoint(&mut self, waypoint: Waypoint) -> bool {
        let Some(goal) = self.movable_goal(waypoint) else { return false };
        let [before, after] = self.anchors(waypoint);
        let Some((a, b)) = before.or(after).zip(after.or(before)) else { return false };
        self.space.work += work::DROP + self.goals.region(goal).touch_cost();
        self.goals.region(goal).touches(a, b) && self.bypass(waypoint, goal)
    }

    /// Moves a waypoint to the best place in its goal, or drops it, if that gains more than `least_gain` once every
    /// goal that comes loose is put back.
    pub fn move_waypoint(&mut self, waypoint: Waypoint, least_gain: f64) -> bool {
        if self.drop_waypoint(waypoint) {
            return true;
        }
        let Some(goal) = self.movable_goal(waypoint) else { return false };
        let (region, anchors) = (self.goals.region(goal), self.anchors(waypoint));
        let Stop { place, previous, next, leg, .. } = *self.at(waypoint);
        let way = |via: DVec2| anchors.iter().flatten().map(|anchor| anchor.distance(via)).sum::<f64>();
        self.space.work += work::MOVE + region.sketch_cost();
        let Some(sketch) = Sketch::new(region, anchors).filter(|s| s.length < way(place.pos()) - least_gain) else {
            return false;
        };
        let (neighbours, limit) = ([previous, next].map(|w| self.place(w)), self.at(previous).leg.cost + leg.cost);
        let mut target = self.place_of(region, sketch);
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
        self.release_missed_riders(previous);
        self.release_missed_riders(waypoint);
        self.mend_or_undo(before, least_gain)
    }

    /// The goal of a waypoint that may move or go: one that is on a route, and no end of a route or a lane.
    #[inline]
    pub(super) fn movable_goal(&self, waypoint: Waypoint) -> Option<usize> {
        waypoint.goal().filter(|&goal| self.holds(waypoint) && self.goals.partner(goal).is_none())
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
        self.board(goal, previous);
        // Dropping costs nothing, but trading one waypoint for another has to gain, or it could go on for ever.
        let count = self.waypoint_count();
        let mended = self.mend(&before, -0.1 * self.tolerance());
        let kept = mended && (self.waypoint_count() == count || self.cost() < before.cost - self.tolerance());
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
        Checkpoint { mark: self.space.ledger.mark(), cost: self.cost(), loose: self.space.loose.len() }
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
        let least_gain = least_gain * self.space.ledger.base_price();
        let spare = |route: &Self| before.cost - least_gain - route.cost();
        while self.space.loose.len() > before.loose && spare(self) > 0.0 {
            let goal = self.space.loose.pop().filter(|&goal| self.at(Waypoint::of(goal)).role == Role::Loose);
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
    cost: f64,
    loose: usize,
}
