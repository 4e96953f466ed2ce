//! `two_opt`: replaces two legs by two shorter ones, which turns round the stretch between them.

use super::walk::Walk;
use super::worklist::Worklist;
use ringroute::prelude::*;

/// The first gainful move that gives `b` a nearer neighbour in place of the one before it.
#[inline]
fn improve(route: &mut Edit, b: Waypoint, walk: Walk) -> Option<[Waypoint; 4]> {
    let ((a, ab), least) = (walk.step(route, b)?, route.tolerance());
    for d in route.neighbours(b) {
        let Some((c, cd)) = walk.step(route, d).filter(|&(c, _)| d != a && c != b) else { continue };
        let Some(bd) = route.cost_below(b, d, ab) else { continue };
        if route.cost_below(a, c, ab + cd - bd - least).is_some() && route.try_exchange(&[[a, b, c, d]], least) {
            return Some([a, b, c, d]);
        }
    }
    None
}

fn two_opt(mut tour: Tour, mut worklist: Worklist) {
    let mut route = tour.edit();
    worklist.reordered(&route).run(&mut route, usize::MAX, |route, waypoint, again| {
        again.extend(Walk::BOTH.into_iter().find_map(|walk| improve(route, waypoint, walk)).into_iter().flatten());
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Replaces two legs by two shorter ones, with distances round the obstacles.";
    registry.add("two_opt", Stage::Refine, help, two_opt).needs("route").handles_fleets().also_in(Stage::Extract);
}
