//! `reject_early`: gives up on a change that the rest of the iteration is unlikely to redeem.

use super::worklist::mean_leg;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The greatest loss that is worked on further, as a share of the mean leg, at the start of the search.
    hot: f64,
    /// The same at its end.
    cold: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { hot: 3.0, cold: 1.0 }
    }
}

fn reject_early(InRef(p): InRef<Parameters>, mut tour: Tour, cooling: Res<Cooling>) {
    let mut route = tour.edit();
    if route.length() > route.committed_length() + mean_leg(&route) * cooling.between(p.hot, p.cold) {
        route.undo();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Undoes the iteration's changes at once if they have lost much, which spares the systems after it.";
    registry
        .add_with("reject_early", Stage::Refine, help, reject_early)
        .needs("route")
        .require("hot and cold must be above 0", |p: &Parameters| p.hot > 0.0 && p.cold > 0.0);
}
