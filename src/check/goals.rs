//! Whether a route touches its goals.

use super::capsules::{Capsule, Capsules};
use crate::geometry::Shape;
use crate::problem::Feature;
use hashbrown::HashSet;

/// The indices of the goals, other than `skipped`, that no leg comes within `slack` of.
pub(super) fn missed(goals: &[Feature], skipped: &[usize], legs: &[Capsule], slack: f64) -> Vec<usize> {
    let skipped: HashSet<usize> = skipped.iter().copied().collect();
    let index = Capsules::new(legs.to_vec());
    // A route that touches no edge of a goal lies wholly inside it or wholly outside.
    let is_visited = |goal: &Shape| {
        Capsule::of_shape(goal).any(|edge| index.within(&edge, slack).next().is_some())
            || goal.polygons.iter().any(|polygon| polygon.contains(legs[0].a))
    };
    (0..goals.len()).filter(|goal| !skipped.contains(goal) && !is_visited(&goals[*goal].shape)).collect()
}

/// How far the route stays from a goal that it misses.
pub(super) fn distance(goal: &Shape, legs: &[Capsule]) -> f64 {
    let index = Capsules::new(legs.to_vec());
    Capsule::of_shape(goal).fold(f64::INFINITY, |least, edge| {
        let reach = least.min(legs[0].gap(&edge));
        index.within(&edge, reach).map(|leg| leg.gap(&edge)).fold(reach, f64::min)
    })
}
