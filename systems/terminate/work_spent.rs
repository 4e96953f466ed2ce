//! `work_spent`: learning ends once its paths have taken much work, as on a map of very many corners.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// Every epoch counts for something, so that this stops any schedule.
const WORK_PER_EPOCH: u64 = 10_000;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The most work on exact paths, in the millions of units that `stop_after_work` counts.
    most: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { most: 50.0 }
    }
}

/// Reads the `Guide`'s count of work, and sets `Halt`.
fn work_spent(InRef(p): InRef<Parameters>, guide: Res<Guide>, epochs: Res<Rounds>, mut halt: ResMut<Halt>) {
    if (guide.work() + WORK_PER_EPOCH * epochs.get()) as f64 >= 1e6 * p.most {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Stops once exact paths have taken a given amount of work.";
    registry
        .add_with("work_spent", Stage::Terminate, help, work_spent)
        .require("most must be finite and above 0", |p: &Parameters| p.most > 0.0 && p.most.is_finite());
}
