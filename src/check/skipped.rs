//! A second opinion on the goals that need no visit: those that are said to be done, or to be out of reach.

use super::capsules::Capsule;
use super::fleet::Measured;
use super::legs::Legs;
use super::{Check, Verdict};
use crate::geometry::Shape;
use crate::problem::{Finish, Route};
use glam::DVec2;

/// A goal is surely in range if the way to it and back fits the limits when it is this much longer.
const DETOUR: f64 = 1.01;

impl Check<'_> {
    pub(super) fn skipped(&self) -> Verdict {
        self.done()?;
        for &goal in self.plan.claims.skipped {
            let is_in_reach =
                if self.input.fleet.is_limited() { self.is_in_range(goal) } else { self.is_reachable(goal) };
            if is_in_reach {
                return Err(format!("{} is skipped, but a route can reach it", self.goal_name(goal)));
            }
        }
        Ok(())
    }

    fn done(&self) -> Verdict {
        let tracks = Legs::new(self.input.done.iter().map(Vec::as_slice));
        let reach = self.input.motion.accuracy + self.input.frame.stored_precision() + 2.0 * self.tolerance.slack;
        let is_missed = |&&goal: &&usize| tracks.touches(&self.input.goals[goal].shape, 0.0, reach).next().is_none();
        match self.plan.claims.done.iter().find(is_missed) {
            Some(&goal) => Err(format!("{} is listed as done, but no track has touched it", self.goal_name(goal))),
            None => Ok(()),
        }
    }

    fn is_reachable(&self, goal: usize) -> bool {
        let shape = &self.input.goals[goal].shape;
        let ground = self.surely_reachable();
        // Shapes that do not meet at their edges touch only if one holds a vertex of the other.
        Capsule::of_shape(shape).any(|edge| ground.edges.within(&edge, 0.0).next().is_some())
            || shape.vertices().any(|vertex| ground.contains(vertex))
            || ground.edges.in_box(shape.bounds()).any(|edge| shape.polygons.iter().any(|it| it.contains(edge.a)))
    }

    /// Whether a vehicle can surely go straight to a goal and back within the limits. Longer ways are not looked for.
    fn is_in_range(&self, goal: usize) -> bool {
        let shape = &self.input.goals[goal].shape;
        let room = DETOUR * self.input.clearance + self.input.motion.accuracy + 10.0 * self.tolerance.slack;
        let fits = |&start: &DVec2| {
            let target = nearest_core(shape, start);
            let way = Capsule::between(start, target);
            let beyond = start + (target - start) * DETOUR;
            let trip = Route { points: vec![start, beyond, start], visits: vec![(goal, target)], ..Route::default() };
            let ground = self.surely_reachable();
            Measured::of(self.input, &trip).excess(self.input).is_none()
                && ground.contains(start)
                && ground.edges.within(&way, room).next().is_none()
        };
        let has_deep_core = self.input.motion.accuracy > 0.0 && !shape.polygons.is_empty();
        self.input.finish == Finish::Closed && !has_deep_core && self.input.starts.iter().any(fits)
    }
}

/// The nearest point of a shape's points and edges, without its radius.
fn nearest_core(shape: &Shape, point: DVec2) -> DVec2 {
    let probe = Capsule::between(point, point);
    let candidates = Capsule::of_shape(shape).map(|edge| edge.nearest_points(&probe).0);
    candidates.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point))).unwrap_or(point)
}
