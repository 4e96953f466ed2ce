//! `length_settled`: the refinement ends when an iteration gains too little (§4.2, step 3).
//!
//! The paper prints the test as `L_new - L < ε`, which would stop at the first gain. It must be `L - L_new <= ε`.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
struct Parameters {
    /// The paper's ε: the greatest gain that is too little, in the map's units.
    epsilon: f64,
}

fn length_settled(InRef(p): InRef<Parameters>, mut tour: Tour, mut halt: ResMut<Halt>, mut last: Local<Option<f64>>) {
    let length = tour.edit().cost();
    if last.replace(length).is_some_and(|last| last - length <= p.epsilon) {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Stops when an iteration leaves the route shorter than the last one did by no more than epsilon.";
    registry
        .add_with("length_settled", Stage::Until, help, length_settled)
        .require("epsilon must be 0 or more", |p: &Parameters| p.epsilon >= 0.0)
        .needs("route")
        .handles_fleets()
        .provides("stop");
}
