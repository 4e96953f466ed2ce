//! `sample_goals`: a random sample of the goals that grows with each epoch.
//!
//! The paper finds the route's outline by pulling much of the ring at once, which takes quadratic time. A ring with one
//! node for each goal of a small sample finds it with a short neighbourhood, and all the epochs of growth together
//! cost a fixed multiple of the last.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The size of the first sample.
    first: u32,
    /// How many times larger each sample is than the last.
    growth: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { first: 8, growth: 1.15 }
    }
}

/// Reads the count of epochs, and writes the `Order`.
fn sample_goals(
    InRef(p): InRef<Parameters>,
    epochs: Res<Rounds>,
    goals: Res<Goals>,
    mut order: ResMut<Order>,
    mut random: ResMut<Random>,
) {
    let size = f64::from(p.first) * p.growth.powf(epochs.get() as f64);
    order.0.clear();
    order.0.extend(0..goals.len());
    order.0.shuffle(&mut *random);
    order.0.truncate(size as usize);
}

pub fn register(registry: &mut Registry) {
    let help = "Presents a sample of the goals that grows with each epoch, in a random order.";
    registry
        .add_with("sample_goals", Stage::BeginEpoch, help, sample_goals)
        .require("first must be 1 or more, and growth 1.001 or more", |p: &Parameters| p.first > 0 && p.growth >= 1.001)
        .provides("growing sample");
}
