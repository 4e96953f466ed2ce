//! `gain_spent`: learning ends when the gain is too small to matter (§2.1, step 7).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The gain below which to stop, in nodes.
    below: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { below: 1e-4 }
    }
}

/// Reads the `Gain`. Writes `Progress`, and sets `Halt`.
fn gain_spent(
    InRef(p): InRef<Parameters>,
    gain: Res<Gain>,
    mut first: Local<Option<f64>>,
    mut halt: ResMut<Halt>,
    mut progress: ResMut<Progress>,
) {
    let first = *first.get_or_insert(gain.0);
    if gain.0 < p.below {
        halt.set();
    } else if first > p.below {
        progress.set((first / gain.0).ln() / (first / p.below).ln());
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("gain_spent", Stage::Terminate, "Stops when the gain has fallen below a bound.", gain_spent)
        .require("below must be 1e-100 or more", |p: &Parameters| p.below >= 1e-100)
        .needs("falling gain");
}
