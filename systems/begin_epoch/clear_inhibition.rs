//! `clear_inhibition`: every node may win again (§2.1, step 3).

use ringroute::prelude::*;

/// Writes every node's `Inhibited`.
fn clear_inhibition(mut nodes: Query<&mut Inhibited>) {
    nodes.iter_mut().for_each(|mut inhibited| inhibited.0 = false);
}

pub fn register(registry: &mut Registry) {
    registry
        .add("clear_inhibition", Stage::BeginEpoch, "Lets every node win again.", clear_inhibition)
        .also_in(Stage::Extract)
        .needs("ring")
        .provides("cleared inhibition");
}
