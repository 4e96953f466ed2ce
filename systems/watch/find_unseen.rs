//! `find_unseen`: now and then, and whenever a search ends, writes what the route leaves unseen to the cells.
//!
//! Runs in `until`. Reads the route, the `Cooling` and `Halt`, and writes `Unseen` on the cells.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How often to look while a search cools from hot to cold.
    looks: u32,
    /// The fewest iterations between two such looks, for each waypoint, so that looking leaves time to search.
    spacing: f64,
    /// While the search is hot, a look may overlook floor that the route misses by less than this share of the range,
    /// which makes it several times as quick.
    hot: f64,
    /// That share when the search is cold. Once it has stopped, looks are exact.
    cold: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { looks: 50, spacing: 0.0, hot: 0.0, cold: 0.0 }
    }
}

fn find_unseen(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    (cooling, halt, rounds): (Res<Cooling>, Res<Halt>, Res<Rounds>),
    mut last: Local<Option<f64>>,
    mut last_round: Local<u64>,
) {
    // New goals lengthen the search, which sets the coldness back a little; a new search sets it back a lot.
    let is_due = last.is_none_or(|last| {
        (cooling.coldness() - last) * f64::from(p.looks) >= 1.0 || (last == 1.0 && cooling.coldness() < 1.0)
    });
    let is_spaced = (rounds.get() - *last_round) as f64 >= p.spacing * tour.edit().waypoint_count() as f64;
    if (is_due && is_spaced) || halt.is_set() {
        *last_round = rounds.get();
        *last = Some(cooling.coldness());
        lookout.glance(&mut tour, if halt.is_set() { 0.0 } else { cooling.between(p.hot, p.cold) });
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Works out what the route leaves unseen: now and then, and whenever the search stops.";
    registry
        .add_with("find_unseen", Stage::Until, help, find_unseen)
        .needs("route")
        .handles_fleets()
        .needs("stop")
        .provides("unseen")
        .require("spacing, hot and cold must be 0 or more", |p: &Parameters| {
            p.spacing >= 0.0 && p.hot >= 0.0 && p.cold >= 0.0
        });
}
