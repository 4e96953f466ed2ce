//! `split_zones`: gives parts of a zone a direction of their own, or to a neighbour, wherever that costs less.
//!
//! Runs in `extract`. Reads the `Layout` entities, and spawns an improved copy of each.

use super::carve::{carve, groups};
use super::ground::Piece;
use super::zone::{Directions, Estimating, Estimator, Layout, Zone};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The directions that a part of a zone tries.
const DIRECTIONS: Directions = Directions { of_sides: 6, all_round: 6 };

/// A change must gain this share of a link between two lanes. One direction looks more deliberate than two.
const LEAST_GAIN: f64 = 0.1;

/// A side gets a lane of its own only if it is more than this many ranges long.
const SHORTEST_SIDE: f64 = 4.0;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The most times that every zone of a layout is tried.
    passes: usize,
    /// The work for all layouts together, in millions of steps, and as much again for each thousand cells of the map.
    /// A million take some tens of milliseconds.
    work: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { passes: 4, work: 6.0 }
    }
}

fn split_zones(
    InRef(p): InRef<Parameters>,
    layouts: Query<&Layout>,
    mut estimating: Estimating,
    mut commands: Commands,
) {
    let estimator = estimating.estimator();
    let most_work = p.work * (1.0 + estimator.map.cell_count() as f64 / 1000.0);
    let is_over = || estimator.work() > most_work || estimator.is_late();
    let splitter = Splitter { estimator: &estimator, is_over: &is_over };
    let mut layouts: Vec<&Layout> = layouts.iter().collect();
    layouts.sort_by_key(|layout| layout.number);
    for layout in &layouts {
        let mut zones = layout.zones.clone();
        let passes = (0..p.passes).take_while(|_| !is_over() && splitter.improve(&mut zones)).count();
        if passes > 0 {
            commands.spawn(Layout { number: layouts.len() + layout.number, zones });
        }
    }
}

/// A group of a zone's stretches, and what it might gain elsewhere.
struct Offer {
    group: Vec<usize>,
    gain: f64,
    to: Destination,
}

enum Destination {
    /// A zone of its own.
    New(Zone),
    /// The zone with this index.
    Neighbour(usize),
}

struct Splitter<'a> {
    estimator: &'a Estimator<'a>,
    is_over: &'a dyn Fn() -> bool,
}

impl Splitter<'_> {
    /// Tries every zone once, and says whether anything was gained.
    fn improve(&self, zones: &mut Vec<Zone>) -> bool {
        let cost = |zones: &[Zone]| zones.iter().map(|zone| zone.cost).sum::<f64>();
        let before = cost(zones);
        for index in 0..zones.len() {
            self.give_away(zones, index);
            self.peel(zones, index);
        }
        zones.retain(|zone| !zone.ground.pieces.is_empty());
        for zone in zones.iter_mut().take_while(|_| !(self.is_over)()) {
            *zone = self.estimator.shifted(zone.clone(), &zone.ground.outline(self.estimator.map.tolerance()));
        }
        cost(zones) < before - self.least_gain()
    }

    fn least_gain(&self) -> f64 {
        LEAST_GAIN * self.estimator.leg(2.0 * self.estimator.range)
    }

    /// Gives a lane of its own to the strip along each side at which that costs less, as where lanes meet it aslant.
    fn peel(&self, zones: &mut Vec<Zone>, index: usize) {
        let estimator = self.estimator;
        let sides = zones[index].ground.sides(estimator.range);
        let is_long = |(a, b): &(DVec2, DVec2)| a.distance(*b) > SHORTEST_SIDE * estimator.range;
        for side in sides.into_iter().take_while(|side| is_long(side) && !(self.is_over)()) {
            if let Some([headland, rest]) = estimator.peeled(&zones[index], side)
                && headland.cost + rest.cost < zones[index].cost - self.least_gain()
            {
                zones[index] = rest;
                zones.push(headland);
            }
        }
    }

    /// Prices every group of one zone's stretches elsewhere, and moves those that gain, the best first.
    fn give_away(&self, zones: &mut Vec<Zone>, index: usize) {
        let Self { estimator, is_over } = *self;
        let rows = zones[index].rows.clone();
        let groups = groups(&rows).into_iter().take_while(|_| !is_over());
        let mut offers: Vec<Offer> = groups.filter_map(|group| self.offer(zones, index, group)).collect();
        offers.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        let mut is_gone = vec![false; rows.stretches.len()];
        for Offer { group, to, .. } in offers {
            if group.iter().any(|&stretch| is_gone[stretch]) {
                continue;
            }
            let carved = carve(&zones[index].ground.pieces, &rows, &group, estimator.map.tolerance());
            let rest = estimator.zone(&estimator.ground(carved.left), rows.grid);
            let saved = zones[index].cost - rest.cost - self.least_gain();
            match to {
                Destination::New(zone) if zone.cost < saved => zones.push(zone),
                Destination::New(_) => continue,
                Destination::Neighbour(other) => {
                    let joined = self.joined(&zones[other], &zones[other].ground.pieces, &carved.taken);
                    if joined.cost - zones[other].cost >= saved {
                        continue;
                    }
                    zones[other] = joined;
                }
            }
            zones[index] = rest;
            group.iter().for_each(|&stretch| is_gone[stretch] = true);
        }
    }

    /// The best place for a group of stretches, if it seems to gain there. What the rest of its zone loses is not counted.
    fn offer(&self, zones: &[Zone], index: usize, group: Vec<usize>) -> Option<Offer> {
        let estimator = self.estimator;
        let zone = &zones[index];
        let taken = estimator.ground(carve(&zone.ground.pieces, &zone.rows, &group, estimator.map.tolerance()).taken);
        if taken.pieces.is_empty() {
            return None;
        }
        let alone = estimator.aim(&taken, DIRECTIONS, 1).pop()?;
        let mut cost = alone.cost;
        let mut to = Destination::New(alone);
        let around = taken.bounds.grown(2.0 * estimator.range);
        for (other, neighbour) in zones.iter().enumerate().filter(|&(other, _)| other != index) {
            let near: Vec<Piece> =
                neighbour.ground.pieces.iter().filter(|piece| piece.bounds.overlaps(around)).cloned().collect();
            if !near.is_empty() {
                let added = self.joined(neighbour, &near, &taken.pieces).cost - self.joined(neighbour, &near, &[]).cost;
                if added < cost {
                    cost = added;
                    to = Destination::Neighbour(other);
                }
            }
        }
        let gain = group.iter().map(|&stretch| zone.costs[stretch]).sum::<f64>() - cost;
        (gain > 0.0).then_some(Offer { group, gain, to })
    }

    /// Two sets of pieces together, on the grid of `zone`.
    fn joined(&self, zone: &Zone, pieces: &[Piece], more: &[Piece]) -> Zone {
        self.estimator.zone(&self.estimator.ground([pieces, more].concat()), zone.rows.grid)
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Splits and joins the zones of each layout, where another direction of lanes costs the vehicle less.";
    registry
        .add_with("split_zones", Stage::Extract, help, split_zones)
        .needs("zones")
        .require("work must be 0 or more", |p: &Parameters| p.work >= 0.0);
}
