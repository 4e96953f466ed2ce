//! `decay_gain`: σ ← (1 − α) σ (§2.1, step 6).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the gain that each epoch takes away.
    alpha: f64,
    /// Whether to keep the gain after an epoch that presented only a sample of the goals.
    after_growth: bool,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { alpha: 0.1, after_growth: false }
    }
}

/// Reads the `Order`, and writes the `Gain`.
fn decay_gain(InRef(p): InRef<Parameters>, mut gain: ResMut<Gain>, order: Res<Order>, goals: Res<Goals>) {
    if !p.after_growth || order.0.len() >= goals.len() {
        gain.0 *= 1.0 - p.alpha;
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("decay_gain", Stage::EndEpoch, "Lowers the gain by a fixed share.", decay_gain)
        .require("alpha must be from 0.00001 to 1", |p: &Parameters| (1e-5..=1.0).contains(&p.alpha))
        .needs("gain")
        .provides("falling gain");
}
