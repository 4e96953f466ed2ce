//! Goals that may be left out, for the loss of their reward.

use super::Edit;
use super::stop::{Role, Waypoint};
use crate::geometry::Bounds;
use crate::work;
use glam::DVec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

/// The boxes of all goals, built when first needed.
#[derive(Default)]
pub(super) struct GoalTree {
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    found: Vec<usize>,
}

impl Edit<'_> {
    /// Whether a goal is left out.
    #[inline]
    pub fn is_left_out(&self, goal: usize) -> bool {
        self.at(Waypoint::of(goal)).role == Role::LeftOut
    }

    /// How many goals are left out.
    #[inline]
    pub fn left_out_count(&self) -> usize {
        self.space.ledger.totals.left_out
    }

    /// The reward of a goal, or of its whole lane; `None` if it has to be visited.
    #[inline]
    pub(super) fn whole_reward(&self, goal: usize) -> Option<f64> {
        let of_partner = self.goals.partner(goal).and_then(|partner| self.goals.reward(partner));
        Some(self.goals.reward(goal)? + of_partner.unwrap_or(0.0))
    }

    /// What leaving a goal out would add to the cost; infinite if it may not be.
    #[inline]
    pub(super) fn worth(&self, goal: usize) -> f64 {
        match self.whole_reward(goal) {
            Some(reward) if self.space.ledger.totals.is_shared => reward * self.space.ledger.objective.prices.reward,
            _ => f64::INFINITY,
        }
    }

    /// Leaves an optional goal out, with its lane, and says whether it now is. A goal that rides stays, as that is free.
    pub fn leave_out(&mut self, goal: usize) -> bool {
        let stop = Waypoint::of(goal);
        if self.worth(goal).is_finite() {
            self.remove(stop);
            if self.at(stop).role == Role::Loose {
                self.set_aside(goal);
            }
        }
        self.is_left_out(goal)
    }

    /// Leaves a loose goal out, with its lane.
    pub(super) fn set_aside(&mut self, goal: usize) {
        for goal in std::iter::once(goal).chain(self.goals.partner(goal)) {
            self.write(Waypoint::of(goal)).role = Role::LeftOut;
            let totals = &mut self.space.ledger.totals;
            totals.loose -= 1;
            totals.left_out += 1;
            totals.lost += self.goals.reward(goal).unwrap_or(0.0);
        }
    }

    /// Makes a goal that is left out loose, with its lane, so that the next repair weighs it again. Says whether it was
    /// left out.
    pub fn recall(&mut self, goal: usize) -> bool {
        if !self.is_left_out(goal) {
            return false;
        }
        for goal in self.goals.partner(goal).into_iter().chain([goal]) {
            self.loosen(Waypoint::of(goal));
            let totals = &mut self.space.ledger.totals;
            totals.left_out -= 1;
            totals.lost -= self.goals.reward(goal).unwrap_or(0.0);
        }
        true
    }

    /// Inserts a goal that is loose or left out where it adds least, whether it is worth that or not.
    pub fn take_in(&mut self, goal: usize) {
        self.recall(goal);
        if self.at(Waypoint::of(goal)).role == Role::Loose {
            self.place_below(goal, f64::INFINITY, false);
        }
    }

    /// Replaces `out` with those of the `count` goals nearest to `point` that are left out, the nearest first.
    pub fn left_out_near(&mut self, point: DVec2, count: usize, out: &mut Vec<usize>) {
        self.refresh_goal_tree();
        let nearest = self.space.goal_tree.boxes.nearest_neighbor_iter(point.to_array()).take(count);
        out.clear();
        out.extend(nearest.map(|item| item.data).filter(|&goal| self.is_left_out(goal)));
        self.space.work += work::GOAL_FOUND * count as u64;
    }

    /// Lets the goals that are left out, and which a leg touches, ride on it if they are worth their holds.
    pub fn collect_in_passing(&mut self, leg: Waypoint) {
        if self.left_out_count() == 0 || !self.holds(leg) {
            return;
        }
        self.refresh_goal_tree();
        let bounds = Bounds::of(self.segments(leg).flat_map(|(a, b)| [a, b]));
        if bounds.is_empty() {
            return;
        }
        let mut found = std::mem::take(&mut self.space.goal_tree.found);
        let envelope = AABB::from_corners(bounds.min.to_array(), bounds.max.to_array());
        found.extend(self.space.goal_tree.boxes.locate_in_envelope_intersecting(envelope).map(|item| item.data));
        self.space.work += work::INSERTION + work::WRITE * found.len() as u64;
        let route = self.route_of(leg);
        for goal in found.drain(..) {
            let may_ride = self.is_left_out(goal) && self.goals.partner(goal).is_none();
            if may_ride
                && self.touches(leg, self.goals.region(goal))
                && self.space.ledger.price(route, self.rider_load(goal)) <= self.worth(goal)
            {
                self.recall(goal);
                self.space.loose.pop();
                self.board(goal, leg);
            }
        }
        self.space.goal_tree.found = found;
    }

    fn refresh_goal_tree(&mut self) {
        if self.space.goal_tree.boxes.size() != self.goals.len() {
            let item = |goal: usize| {
                let bounds = self.goals.region(goal).bounds();
                GeomWithData::new(Rectangle::from_corners(bounds.min.to_array(), bounds.max.to_array()), goal)
            };
            self.space.goal_tree.boxes = RTree::bulk_load((0..self.goals.len()).map(item).collect());
        }
    }
}
