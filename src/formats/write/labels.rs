//! Says at which point of the route each goal has been reached.

use crate::Solution;
use crate::geometry::segment::nearest;
use crate::geometry::{Bounds, Frame};
use glam::DVec2;

/// How far, as a share of the route's extent, a visit may be from the leg that makes it.
const SLACK: f64 = 1e-5;

/// For each point of the route, the goals that are touched there or on the way from the point before.
pub(super) fn labels(solution: &Solution, frame: &Frame) -> Vec<String> {
    let route: Vec<DVec2> = solution.route.iter().map(|&point| frame.to_local(point)).collect();
    let slack = SLACK * Bounds::of(route.iter().copied()).diagonal();
    let (mut names, mut reached) = (vec![Vec::new(); route.len()], 0);
    for visit in &solution.visits {
        let at = frame.to_local(visit.at);
        let is_on = |&i: &usize| nearest(route[i.saturating_sub(1)], route[i], at).distance(at) <= slack;
        reached = (reached..route.len()).chain(0..reached).find(is_on).unwrap_or(reached);
        names[reached].push(visit.name.clone().unwrap_or_else(|| format!("goal {}", visit.goal)));
    }
    names.into_iter().map(|names| names.join(" | ")).collect()
}
