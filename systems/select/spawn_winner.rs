//! `spawn_winner`: the winner is a new node, at the point of the ring that is nearest to the goal.
//!
//! This is the selection of Faigl's growing self-organizing array (GSOA), with an index and among obstacles.

use super::super::begin_epoch::RingIndex;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The most points of the index to look at, for a goal that walls hide from the nearer ones.
const MOST_POINTS: usize = 256;
/// The most new nodes to follow from an indexed one, which only heaps of goals in one spot reach.
const MOST_NEW_NODES: usize = 16;
/// The search ends when no other point of the index is nearer than this share of the best path.
const NEAR_ENOUGH: f64 = 0.98;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many of the nearest points of the index to look at first.
    candidates: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { candidates: 6 }
    }
}

/// The point of one straight leg of the ring that is nearest to the goal as the crow flies.
struct Offer {
    after: Entity,
    from: Place,
    point: DVec2,
    distance: f64,
}

#[derive(Default)]
struct Scratch {
    points: Vec<(f64, Entity)>,
    tried: Vec<Entity>,
    offers: Vec<Offer>,
}

#[derive(SystemParam)]
struct Search<'w, 's> {
    ring: Ring<'w, 's>,
    nodes: Query<'w, 's, &'static Node>,
    index: Res<'w, RingIndex>,
    guide: ResMut<'w, Guide>,
    scratch: Local<'s, Scratch>,
}

impl Search<'_, '_> {
    /// The place on the ring with the shortest path to the goal's inner point, and the node that it follows. The
    /// search begins with `count` points of the index, and widens until it is in the goal or no nearer place is left.
    fn nearest(&mut self, region: &Region, mut count: usize) -> Option<(Entity, Place)> {
        let target = region.inner();
        let mut best = None;
        let mut cost = f64::INFINITY;
        self.scratch.tried.clear();
        loop {
            self.index.points.nearest(target.pos(), count, &mut self.scratch.points);
            self.scratch.offers.clear();
            for i in 0..self.scratch.points.len() {
                let (squared, node) = self.scratch.points[i];
                if squared < cost * cost && !self.scratch.tried.contains(&node) && self.ring.contains(node) {
                    self.scratch.tried.push(node);
                    self.gather_offers(node, target.pos());
                }
            }
            self.scratch.offers.sort_unstable_by(|a, b| a.distance.total_cmp(&b.distance));
            for offer in &self.scratch.offers {
                if offer.distance >= cost {
                    break;
                }
                let place = self.guide.map().advance(offer.from, offer.point);
                if let Some(length) = self.guide.distance_below(place, target, cost) {
                    best = Some((offer.after, place));
                    cost = length;
                }
            }
            let is_nearest = self.scratch.points.get(count - 1).is_none_or(|last| last.0.sqrt() >= NEAR_ENOUGH * cost);
            if is_nearest || best.is_some_and(|(_, place)| region.contains(place.pos())) || count >= MOST_POINTS {
                return best;
            }
            count *= 4;
        }
    }

    /// Looks along the ring from an indexed node to the next, past the nodes spawned since.
    fn gather_offers(&mut self, indexed: Entity, target: DVec2) {
        let mut node = indexed;
        let mut place = self.ring.place(indexed);
        for _ in 0..MOST_NEW_NODES {
            let next = self.ring.next(node);
            let end = next.map_or(place, |next| self.ring.place(next));
            for leg in self.guide.path(place, end).0.windows(2) {
                let from = leg[0].pos();
                let along = leg[1].pos() - from;
                let share = (target - from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
                let point = from + along * share.clamp(0.0, 1.0);
                let distance = point.distance(target);
                self.scratch.offers.push(Offer { after: node, from: leg[0], point, distance });
            }
            let is_new = |&next: &Entity| self.nodes.get(next).is_ok_and(|next| next.serial() > self.index.newest);
            let Some(next) = next.filter(is_new) else { return };
            node = next;
            place = end;
        }
    }
}

/// Reads the ring's index, spawns a node, and writes the goal's `Winner`. It pays no heed to handicaps.
fn spawn_winner(InRef(p): InRef<Parameters>, mut goal: Presented, goals: Res<Goals>, mut search: Search) {
    let region = goal.region();
    let win = search.nearest(region, p.candidates).and_then(|(after, place)| {
        let (point, distance) = search.guide.nearest_in(region, place, f64::INFINITY)?;
        let node = search.ring.insert_after(position(&search.ring, &goals, after, place), place);
        Some(Win::new(node, point, distance))
    });
    goal.set_win(win);
}

/// The node that a new one at `place` is to follow. An open chain grows at an end that is free, but not past a fixed one.
fn position(ring: &Ring, goals: &Goals, after: Entity, place: Place) -> Option<Entity> {
    let is_at = |node: Option<Entity>| node.is_some_and(|node| ring.place(node).pos() == place.pos());
    let own = ring.ring_of(after);
    let last = ring.last_of(own);
    if goals.closed() {
        Some(after)
    } else if goals.end().is_some() && last == Some(after) {
        ring.previous(after)
    } else if goals.end().is_none() && is_at(last) {
        last
    } else if goals.start().is_none() && own == 0 && is_at(ring.first()) {
        None
    } else {
        Some(after)
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Spawns the winner at the point of the ring that is nearest to the goal.";
    registry
        .add_with("spawn_winner", Stage::Select, help, spawn_winner)
        .require("candidates must be from 1 to 256", |p: &Parameters| (1..=MOST_POINTS).contains(&p.candidates))
        .needs("ring index")
        .needs("growing sample")
        .provides("winners");
}
