//! `add_witnesses`: after a look, makes the route see a point of each gap that it has to close.
//!
//! Runs in `until`. Reads `Unseen` on the cells and the `Cooling`, and adds goals.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// While the search is hot, a gap gets no witness if the route misses it by less than this share of the range.
    /// Such gaps come and go, and their witnesses would slow the search.
    hot: f64,
    /// That share when the search is cold. Once it has stopped, every gap counts.
    cold: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { hot: 0.2, cold: 0.01 }
    }
}

fn add_witnesses(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    cooling: Res<Cooling>,
    clock: Res<Clock>,
) {
    if lookout.has_looked() && !clock.is_up() {
        let neglect = if cooling.coldness() < 1.0 { cooling.between(p.hot, p.cold) } else { 0.0 };
        lookout.witness_gaps(&mut tour, neglect);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Adds a goal for each gap that the route has to close: the region from which one point of it is seen.";
    registry
        .add_with("add_witnesses", Stage::Until, help, add_witnesses)
        .needs("unseen")
        .require("hot and cold must be 0 or more", |p: &Parameters| p.hot >= 0.0 && p.cold >= 0.0);
}
