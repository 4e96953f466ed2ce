//! The legs and waypoints that are near a place.

use super::Edit;
use super::stop::{ByStop, NONE, Waypoint};
use super::tree::Measure;
use crate::geometry::Bounds;
use crate::work;
use glam::DVec2;

/// How many neighbours a waypoint has, and of how many nearest as the crow flies they are the nearest by path.
const NEIGHBOURS: usize = 8;
const CONSIDERED: usize = 20;
/// A list is made anew after this many uses, and each neighbour that has left the route counts as several.
const USES: u32 = 4000;
const USES_PER_ABSENCE: u32 = 100;

pub(super) struct Near {
    /// For each stop, its neighbours and how many more times they may be used.
    lists: ByStop<([Waypoint; NEIGHBOURS], u32)>,
    found: Vec<(f64, Waypoint)>,
}

impl Near {
    pub fn new(routes: usize) -> Self {
        Self { lists: ByStop::new(routes, ([NONE; NEIGHBOURS], 0)), found: Vec::new() }
    }

    pub fn grow(&mut self, goals: usize) {
        self.lists.grow(goals, ([NONE; NEIGHBOURS], 0));
    }
}

impl Edit<'_> {
    /// Replaces `out` with the starts of up to `count` legs, the nearest to `point` first by their boxes.
    pub fn legs_near(&mut self, point: DVec2, count: usize, out: &mut Vec<Waypoint>) {
        self.refresh_tree();
        let (tree, search) = (&self.space.tree, &mut self.space.search);
        tree.start(search, (Bounds::of([point]), 0.0), Measure::Distance);
        out.clear();
        out.extend(
            std::iter::from_fn(|| tree.next(search, f64::INFINITY, f64::INFINITY)).take(count).map(|(leg, _)| leg),
        );
    }

    /// A few waypoints of the same route that were nearest to this one by path when it was last looked into, the
    /// nearest first.
    #[inline]
    pub fn neighbours(&mut self, waypoint: Waypoint) -> impl Iterator<Item = Waypoint> + use<> {
        if self.space.near.lists[waypoint].1 == 0 {
            self.find_neighbours(waypoint);
        }
        let (list, uses) = &mut self.space.near.lists[waypoint];
        let (mut present, mut count) = (*list, 0);
        for &other in list.iter().take_while(|&&other| other != NONE) {
            if !self.stops[other].is_linked() {
                *uses = uses.saturating_sub(USES_PER_ABSENCE);
            } else if self.stops[other].route == self.stops[waypoint].route {
                present[count] = other;
                count += 1;
            }
        }
        *uses = uses.saturating_sub(1);
        self.space.work += work::NEIGHBOURS;
        present.into_iter().take(count)
    }

    #[cold]
    fn find_neighbours(&mut self, waypoint: Waypoint) {
        let mut found = std::mem::take(&mut self.space.near.found);
        found.clear();
        if let Some(place) = self.place(waypoint) {
            let route = self.route_of(waypoint);
            let [head, tail] = [Waypoint::head(route), Waypoint::tail(route)];
            found.extend([head, tail].into_iter().filter(|&end| self.place(end).is_none()).map(|end| (0.0, end)));
            let end = Some(tail).filter(|&end| end != waypoint && self.holds(end)).and_then(|end| self.place(end));
            // No leg starts at the end, so the tree does not hold it.
            found.extend(end.map(|end| (self.paths.distance(place, end), tail)));
            self.refresh_tree();
            self.space.tree.start(&mut self.space.search, (Bounds::of([place.pos()]), 0.0), Measure::Distance);
            for _ in 0..CONSIDERED {
                let limit = found.get(NEIGHBOURS - 1).map_or(f64::INFINITY, |&(distance, _)| distance);
                let Some((other, _)) = self.space.tree.next(&mut self.space.search, limit, limit) else { break };
                if other.goal().is_none() && other != head {
                    continue;
                }
                let distance = self.place(other).and_then(|to| self.paths.leg_below(place, to, limit));
                if let Some(leg) = distance.filter(|_| other != waypoint) {
                    found.insert(found.partition_point(|&(nearer, _)| nearer <= leg.length), (leg.length, other));
                }
            }
        }
        let list = std::array::from_fn(|i| found.get(i).map_or(NONE, |&(_, other)| other));
        self.space.near.lists[waypoint] = (list, USES);
        self.space.near.found = found;
    }
}
