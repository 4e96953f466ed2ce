//! `epochs_done`: learning ends after a number of epochs.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many epochs to run.
    epochs: u64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { epochs: 200 }
    }
}

/// Reads the count of epochs. Writes `Progress`, and sets `Halt`.
fn epochs_done(InRef(p): InRef<Parameters>, done: Res<Rounds>, mut halt: ResMut<Halt>, mut progress: ResMut<Progress>) {
    progress.set(done.get() as f64 / p.epochs as f64);
    if done.get() >= p.epochs {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("epochs_done", Stage::Terminate, "Stops after a number of epochs.", epochs_done)
        .require("epochs must be 1 or more", |p: &Parameters| p.epochs > 0);
}
