//! `anchor_ends`: a fixed start and end, which the paper does not have.

use super::super::neighbourhood::{Neighbourhood, Pull};
use ringroute::prelude::*;

/// Treats the start and the end of each vehicle as goals whose winners are always the first and the last node of its ring.
fn anchor_ends(InRef(pull): InRef<Pull>, goals: Res<Goals>, mut nodes: Neighbourhood) {
    for ring in 0..nodes.ring.ring_count().min(goals.vehicle_count()) {
        let anchors = [(nodes.ring.first_of(ring), goals.start_of(ring)), (nodes.ring.last_of(ring), goals.end())];
        for anchor in anchors {
            if let (Some(node), Some(end)) = anchor {
                nodes.pull(pull, node, end, |_| false);
                nodes.ring.move_to(node, end);
                nodes.ring.inhibit(node);
            }
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Draws the ring's first and last nodes to the route's start and end, if those are fixed.";
    registry
        .add_with("anchor_ends", Stage::BeginEpoch, help, anchor_ends)
        .require(Pull::RULE, Pull::is_valid)
        .needs("gain")
        .needs("cleared inhibition");
}
