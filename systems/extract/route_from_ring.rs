//! `route_from_ring`: the goals in the order of their winners (§2.1, step 8).

use ringroute::prelude::*;
use std::collections::HashMap;

/// Reads the rings' nodes and the goals' winners.
#[derive(SystemParam)]
pub(super) struct Winnings<'w, 's> {
    ring: Ring<'w, 's>,
    winners: Query<'w, 's, &'static Winner>,
    cells: Res<'w, Cells>,
}

impl Winnings<'_, '_> {
    /// For each ring, the goals that its nodes have won, in order and each with the place at which to visit it.
    pub fn by_ring(&self, goals: &Goals) -> Vec<Vec<(usize, Place)>> {
        let ranks: HashMap<Entity, usize> = self.ring.iter().map(|(node, _)| node).zip(0..).collect();
        let ranked = |goal: usize| {
            let win = self.winners.get(goals.entity(goal)).ok()?.0?;
            Some((*ranks.get(&win.node)?, goal, win))
        };
        let mut wins: Vec<_> = (0..goals.len()).filter_map(ranked).collect();
        wins.sort_by_key(|&(rank, ..)| rank);
        let mut visits = vec![Vec::new(); self.ring.ring_count()];
        for (_, goal, win) in wins {
            visits[self.ring.ring_of(win.node)].push((goal, self.visit(goals.region(goal), win)));
        }
        visits
    }

    /// A goal is visited at its winner if that is inside it, and else at its goal point, as nodes near a border without
    /// reaching it. A node that has all but reached a point goal gives way to the point itself.
    fn visit(&self, region: &Region, win: Win) -> Place {
        let inner = region.inner();
        match [self.ring.place(win.node), win.point].into_iter().find(|place| region.contains(place.pos())) {
            Some(place) if place.pos().distance(inner.pos()) > 2.0 * self.cells.map().tolerance() => place,
            _ => inner,
        }
    }
}

/// Replaces the route. A goal that has no winner on the ring is left loose.
fn route_from_ring(winnings: Winnings, mut tour: Tour) {
    let visits = winnings.by_ring(tour.goals()).concat();
    tour.edit().set(&visits);
}

pub fn register(registry: &mut Registry) {
    let help = "Builds the route through the goals in the order of their winners on the ring.";
    registry.add("route_from_ring", Stage::Extract, help, route_from_ring).needs("winners").provides("route");
}
