//! `weigh_rings`: a ring that is longer than the mean wins goals less easily (Somhom, Modares and Enkawa, 1999).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// No handicap is more than this many times 1, or less than its inverse, so that a ring of no length cannot win all.
const MOST: f64 = 100.0;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// A ring's handicap is its length over the mean, to this power. Somhom and others have 1.
    power: f64,
    /// How many times in an epoch the rings are measured, at most. Somhom and others do so for every goal.
    times: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { power: 1.0, times: 32 }
    }
}

/// Reads the nodes, writes each vehicle's `Handicap`, and records the length of the longest ring and the mean.
fn weigh_rings(
    InRef(p): InRef<Parameters>,
    order: Res<Order>,
    mut calls: Local<usize>,
    rings: Ring,
    mut vehicles: Query<(&Vehicle, &mut Handicap)>,
    mut guide: ResMut<Guide>,
    mut record: ResMut<Record>,
) {
    let is_due = calls.is_multiple_of(order.0.len().div_ceil(p.times));
    *calls += 1;
    if !is_due {
        return;
    }
    let mut length_of = |ring: usize| -> f64 {
        let legs = rings.iter_of(ring).filter_map(|(node, place)| Some((place, rings.place(rings.next(node)?))));
        legs.map(|(from, to)| guide.distance(from, to)).sum()
    };
    let lengths: Vec<f64> = (0..vehicles.iter().len()).map(&mut length_of).collect();
    let mean = lengths.iter().sum::<f64>() / lengths.len() as f64;
    record.quantity("longest ring", lengths.iter().copied().fold(0.0, f64::max));
    record.quantity("mean ring", mean);
    if !mean.is_normal() {
        return;
    }
    for (vehicle, mut handicap) in &mut vehicles {
        let weight = (lengths[vehicle.index()] / mean).powf(p.power);
        handicap.0 = weight.clamp(MOST.recip(), MOST);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Handicaps each vehicle's ring by how much longer it is than the mean.";
    registry
        .add_with("weigh_rings", Stage::Select, help, weigh_rings)
        .require("power must be from 0 to 100", |p: &Parameters| (0.0..=100.0).contains(&p.power))
        .require("times must be 1 or more", |p| p.times > 0)
        .needs("ring");
}
