//! `accept_annealed`: keeps a cheaper plan, and a dearer one with a chance that falls as the search cools.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The temperature at the start, as a share of the mean leg.
    hot: f64,
    /// The temperature at the end.
    cold: f64,
    /// How many times hotter it is for several routes, between which work moves only in large steps.
    several: f64,
    /// Where work is shared out, the cost only approximates what was asked for. From this coldness on, the search goes
    /// on from its best plan, and keeps only what beats it.
    exact_from: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { hot: 1.5, cold: 0.03, several: 6.0, exact_from: 0.94 }
    }
}

fn accept_annealed(InRef(p): InRef<Parameters>, mut tour: Tour, cooling: Res<Cooling>, mut random: ResMut<Random>) {
    let mut route = tour.edit();
    route.repair();
    if route.is_shared_out() {
        if route.beats_best() {
            route.commit();
            return;
        } else if cooling.coldness() >= p.exact_from {
            route.undo();
            return route.restore_best();
        }
    }
    let scale = route.mean_leg() * if route.has_several_routes() { p.several } else { 1.0 };
    let temperature = scale * cooling.between(p.hot, p.cold);
    let allowance = -temperature * (1.0 - random.random::<f64>()).ln();
    if route.cost() <= route.committed_cost() + allowance {
        route.commit();
    } else {
        route.undo();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Commits the changes if they gain, or lose little for the temperature; else undoes them.";
    registry
        .add_with("accept_annealed", Stage::Refine, help, accept_annealed)
        .needs("route")
        .handles_fleets()
        .require("hot, cold and several must be 0 or more", |p: &Parameters| {
            p.hot >= 0.0 && p.cold >= 0.0 && p.several >= 0.0
        });
}
