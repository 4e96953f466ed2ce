//! `retire_witnesses`: after a look, drops the witnesses that only slow the search or lengthen the route.
//!
//! One that was needed after all leaves a gap, and so comes back.
//!
//! Runs in `until`. Reads `Witness` on the goals and the route, and retires and adds goals.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// A witness goes when the route has seen it in passing at this many looks in a row.
    patience: u32,
    /// If some of the site may stay unseen, the chance that a witness with a waypoint goes. Its gap then competes
    /// with the others for the travel that it costs.
    turnover: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { patience: 60, turnover: 0.1 }
    }
}

fn retire_witnesses(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    witnesses: Query<&Witness>,
    (halt, mut random): (Res<Halt>, ResMut<Random>),
    mut idle: Local<HashMap<usize, u32>>,
) {
    // Once a search has stopped, the gaps are being closed, and no new ones may open.
    if !lookout.has_looked() || halt.is_set() {
        return;
    }
    let route = tour.edit();
    let mut spent = Vec::new();
    for goal in 0..route.goals().len() {
        let Ok(witness) = witnesses.get(route.goals().entity(goal)) else { continue };
        if route.is_left_out(goal) {
            continue;
        }
        let is_needed = route.waypoint_of(goal).is_some();
        let looks = idle.entry(goal).or_default();
        *looks = if is_needed { 0 } else { *looks + 1 };
        let is_on_trial = is_needed && lookout.allowance() > 0.0 && random.random_bool(p.turnover);
        if *looks >= p.patience || is_on_trial {
            spent.push((goal, None));
        } else if witness.margin > lookout.margin() {
            spent.push((goal, is_needed.then_some(*witness)));
        }
    }
    for (goal, renewed) in spent {
        idle.remove(&goal);
        match renewed {
            Some(witness) => _ = lookout.renew_witness(&mut tour, goal, witness, lookout.margin()),
            None => lookout.retire_witness(&mut tour, goal),
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Drops witnesses that the route has long seen in passing, and narrows those with too wide a margin.";
    registry
        .add_with("retire_witnesses", Stage::Until, help, retire_witnesses)
        .needs("unseen")
        .require("patience must be 1 or more", |p: &Parameters| p.patience > 0)
        .require("turnover must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.turnover));
}
