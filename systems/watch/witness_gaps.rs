//! `witness_gaps`: gives every gap that has to close a witness, with a wider margin in each round of mending.
//!
//! Runs in `mend`. Reads `Unseen` on the cells, and adds goals. Sets `Halt` if no witness would help.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// Margins are shares of the range.
#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The margin in the first round.
    margin: f64,
    /// The factor by which each round widens it.
    widening: f64,
    /// The widest margin. Once time is up it is used at once, as it takes fewest rounds.
    widest: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { margin: 0.002, widening: 1.5, widest: 0.1 }
    }
}

fn witness_gaps(
    InRef(p): InRef<Parameters>,
    mut lookout: Lookout,
    mut tour: Tour,
    (clock, rounds): (Res<Clock>, Res<Rounds>),
    (mut halt, mut notes): (ResMut<Halt>, ResMut<Notes>),
    mut last: Local<Option<(f64, f64)>>,
) {
    if halt.is_set() {
        return;
    }
    if clock.is_up() {
        notes.warn("the search ended before a route saw enough; this one was completed in haste and may be long");
        lookout.set_margin(p.widest);
    } else {
        // The search may already have found the first margins too narrow.
        let widened = (0..rounds.get()).fold(p.margin, |margin, _| margin * p.widening);
        lookout.set_margin(widened.max(lookout.margin()).min(p.widest));
    }
    // Where goals are left out, the sorties are full, and another witness would be left out too.
    let is_full = lookout.leaves_floor_out(&tour.edit());
    // A round that changed nothing would only be repeated.
    let state = (lookout.shortfall(), lookout.margin());
    let is_stuck = last.replace(state) == Some(state);
    let keeps_limits = tour.edit().standing().is_feasible();
    if (is_full || is_stuck || lookout.witness_gaps(&mut tour, 0.0) == 0) && keeps_limits {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Adds a witness to each gap that is left, with a wider margin in each round.";
    registry
        .add_with("witness_gaps", Stage::Mend, help, witness_gaps)
        .needs("unseen")
        .require("margin and widest must be above 0 and at most 0.5", |p: &Parameters| {
            [p.margin, p.widest].iter().all(|&share| share > 0.0 && share <= 0.5)
        })
        .require("widening must be 1 or more", |p: &Parameters| p.widening >= 1.0);
}
