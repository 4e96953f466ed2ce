//! `set_gain`: the first learning gain, σ = 12.41 n + 0.06 for n goals (§2.1, step 1).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// What each goal adds to the gain, in nodes.
    per_goal: f64,
    /// The gain before that, in nodes.
    base: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { per_goal: 12.41, base: 0.06 }
    }
}

/// Reads the number of goals, and writes the `Gain`.
fn set_gain(InRef(p): InRef<Parameters>, goals: Res<Goals>, mut gain: ResMut<Gain>) {
    gain.0 = p.per_goal * goals.len() as f64 + p.base;
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("set_gain", Stage::Setup, "Sets the gain from the number of goals.", set_gain)
        .require("per_goal and base must be from 0 to 1e9", |p: &Parameters| {
            [p.per_goal, p.base].iter().all(|value| (0.0..=1e9).contains(value))
        })
        .provides("gain");
}
