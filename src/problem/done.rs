//! Which goals the tracks that were already travelled have touched.

use super::Input;
use crate::geometry::segment::approach;
use crate::geometry::{Bounds, Shape};
use glam::DVec2;
use rayon::prelude::*;
use rstar::primitives::Line;
use rstar::{AABB, RTree};

/// A route of our own may miss a goal by this many of the map's tolerances.
const ROUNDING: f64 = 4.0;

/// The input indices of the goals that some track comes within the accuracy of, in rising order.
pub(super) fn touched_goals(input: &Input, tolerance: f64) -> Vec<usize> {
    if input.done.is_empty() {
        return Vec::new();
    }
    let legs = input.done.iter().flat_map(|track| {
        let following = track.iter().skip(1).chain(track.last());
        track.iter().zip(following).map(|(a, b)| Line::new(a.to_array(), b.to_array()))
    });
    let legs = RTree::bulk_load(legs.collect());
    let reach = input.motion.accuracy + input.frame.stored_precision() + ROUNDING * tolerance;
    let is_touched = |&index: &usize| {
        let goal = &input.goals[index].shape;
        let Bounds { min, max } = goal.bounds().grown(reach);
        let mut near = legs.locate_in_envelope_intersecting(AABB::from_corners(min.to_array(), max.to_array()));
        near.any(|leg| comes_within(leg.from.into(), leg.to.into(), goal, reach))
    };
    (0..input.goals.len()).into_par_iter().filter(is_touched).collect()
}

fn comes_within(a: DVec2, b: DVec2, goal: &Shape, reach: f64) -> bool {
    let mut edges = goal.edges().chain(goal.vertices().map(|vertex| (vertex, vertex)));
    edges.any(|(c, d)| approach(a, b, c, d).1.sqrt() <= goal.radius + reach)
        || goal.polygons.iter().any(|polygon| polygon.contains(a))
}
