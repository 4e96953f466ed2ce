//! Whether the routes visit their goals, and do so where they say.

use super::capsules::Capsule;
use super::legs::lies_in;
use super::{Check, Verdict};
use rayon::prelude::*;

/// The most missed goals that a message names.
const MOST_NAMED: usize = 5;

impl Check<'_> {
    pub(super) fn goals(&self) -> Verdict {
        let is_open = self.plan.claims.open_goals(self.input.goals.len());
        let mut is_visited = vec![false; is_open.len()];
        for &(goal, _) in self.plan.routes.iter().flat_map(|route| &route.visits) {
            if is_open.get(goal) != Some(&true) {
                return Err(format!("{} lists a visit to goal {goal}, which is not to be visited", self.plan_name()));
            }
            if std::mem::replace(&mut is_visited[goal], true) {
                return Err(format!("{} lists {} twice", self.plan_name(), self.goal_name(goal)));
            }
        }
        let is_due = |goal: usize| is_visited[goal] || (is_open[goal] && !self.input.is_optional(goal));
        let missed: Vec<usize> =
            (0..is_open.len()).into_par_iter().filter(|&goal| is_due(goal) && !self.is_touched(goal)).collect();
        if !missed.is_empty() {
            return Err(self.misses(&missed));
        }
        if let Some(goal) = (0..is_open.len()).find(|&goal| is_due(goal) && !is_visited[goal]) {
            let lack = if self.input.stops_at(goal) { "has no point there to stop at" } else { "lists no visit to it" };
            return Err(format!("{} passes {}, but {lack}", self.plan_name(), self.goal_name(goal)));
        }
        (0..self.plan.routes.len()).try_for_each(|index| self.visits(index))
    }

    fn is_touched(&self, goal: usize) -> bool {
        let shape = &self.input.goals[goal].shape;
        self.legs.touches(shape, self.plan.claims.depth(goal), self.tolerance.slack).next().is_some()
    }

    fn misses(&self, missed: &[usize]) -> String {
        let describe = |&goal: &usize| {
            let shape = &self.input.goals[goal].shape;
            if self.legs.all.is_empty() {
                self.goal_name(goal)
            } else if self.legs.touches(shape, 0.0, self.tolerance.slack).next().is_some() {
                let depth = self.length(self.plan.claims.depth(goal));
                format!("the depth of {depth} in {} that the accuracy needs", self.goal_name(goal))
            } else {
                format!("{} by {}", self.goal_name(goal), self.length(self.legs.distance(shape)))
            }
        };
        let mut list: Vec<_> = missed.iter().take(MOST_NAMED).map(describe).collect();
        if missed.len() > MOST_NAMED {
            list.push(format!("and {} more", missed.len() - MOST_NAMED));
        }
        format!("{} misses {}", self.plan_name(), list.join("; "))
    }

    /// Each visit lies in its goal and on the route, in order. One at which the vehicle stops is a point of the route.
    fn visits(&self, index: usize) -> Verdict {
        // A visit is rounded once more than the legs are.
        let slack = 2.0 * self.tolerance.slack;
        let mut ahead = &self.legs.all[self.legs.of_line(index)];
        for &(goal, at) in &self.plan.routes[index].visits {
            let must_stop = self.input.stops_at(goal);
            let is_here = |leg: &Capsule| {
                let gap = if must_stop { at.distance(leg.a).min(at.distance(leg.b)) } else { leg.distance(at) };
                gap <= slack
            };
            let fault = if !lies_in(at, &self.input.goals[goal].shape, self.plan.claims.depth(goal), slack) {
                "is not in the goal"
            } else if let Some(passed) = ahead.iter().position(is_here) {
                ahead = &ahead[passed..];
                continue;
            } else if self.legs.all[self.legs.of_line(index)].iter().any(is_here) {
                "is out of order"
            } else if must_stop {
                "is no point of the route, though the vehicle is to stop there"
            } else {
                "is not on the route"
            };
            let (route, goal) = (self.route_name(index), self.goal_name(goal));
            return Err(format!("the visit of {route} to {goal} at {} {fault}", self.place(at)));
        }
        Ok(())
    }
}
