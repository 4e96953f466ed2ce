//! `shuffle_goals`: a new order of presentation (§2.1, step 2).

use ringroute::prelude::*;

/// Writes the `Order`.
fn shuffle_goals(mut order: ResMut<Order>, mut random: ResMut<Random>) {
    order.0.shuffle(&mut *random);
}

pub fn register(registry: &mut Registry) {
    registry.add("shuffle_goals", Stage::BeginEpoch, "Presents the goals in a random order.", shuffle_goals);
}
