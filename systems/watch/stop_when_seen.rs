//! `stop_when_seen`: ends the mending once some route has seen enough.
//!
//! Runs in `mend`. Reads the route, and writes `Unseen` on the cells and `Halt`.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// After this many rounds, the route goes to the final check as it is.
    rounds: u64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { rounds: 200 }
    }
}

fn stop_when_seen(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    (clock, rounds): (Res<Clock>, Res<Rounds>),
    mut halt: ResMut<Halt>,
) {
    // The present route may be better than the one that was kept, but that is not worth overrunning the limit for.
    if !(lookout.has_seen_enough() && clock.is_up()) {
        lookout.look(&mut tour);
    }
    if lookout.has_seen_enough() || rounds.get() >= p.rounds {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Works out what the route leaves unseen, and ends the mending once a route has seen enough.";
    registry
        .add_with("stop_when_seen", Stage::Mend, help, stop_when_seen)
        .needs("route")
        .handles_fleets()
        .provides("unseen");
}
