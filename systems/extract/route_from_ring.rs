//! `route_from_ring`: the goals in the order of their winners (§2.1, step 8).

use ringroute::prelude::*;
use std::collections::HashMap;

/// A goal is visited at its winner if that is inside it, and else at its goal point, as nodes near a border without
/// reaching it. One that has no winner on the ring, because time ran out, is left for the tour to put in.
fn route_from_ring(ring: Ring, winners: Query<&Winner>, cells: Res<Cells>, mut tour: Tour) {
    let nodes: HashMap<_, _> = ring.iter().enumerate().map(|(rank, (node, place))| (node, (rank, place))).collect();
    let goals = tour.goals();
    let stop = |goal: usize| {
        let win = winners.get(goals.entity(goal)).ok()?.0?;
        let (&(rank, place), region) = (nodes.get(&win.node)?, goals.region(goal));
        // A node that has all but reached a point goal gives way to the point itself.
        let is_apart = |place: &Place| place.pos().distance(region.inner().pos()) > 2.0 * cells.map().tolerance();
        let visit = [place, win.point].into_iter().find(|place| region.contains(place.pos())).filter(is_apart);
        Some((rank, (goal, visit.unwrap_or(region.inner()))))
    };
    let mut ranked: Vec<_> = (0..goals.len()).filter_map(stop).collect();
    ranked.sort_by_key(|&(rank, _)| rank);
    let stops: Vec<_> = ranked.into_iter().map(|(_, stop)| stop).collect();
    tour.edit().set(&stops);
}

pub fn register(registry: &mut Registry) {
    let help = "Builds the route through the goals in the order of their winners on the ring.";
    registry.add("route_from_ring", Stage::Extract, help, route_from_ring).needs("winners").provides("route");
}
