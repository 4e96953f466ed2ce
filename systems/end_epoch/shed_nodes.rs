//! `shed_nodes`: only the epoch's winners stay on the ring.

use ringroute::prelude::*;

/// Reads every node's `Inhibited`, and despawns nodes. An epoch in which nothing won leaves the ring as it is.
fn shed_nodes(mut ring: Ring) {
    let idle: Vec<Entity> = ring.candidates().map(|(node, ..)| node).collect();
    if idle.len() < ring.len() {
        idle.into_iter().for_each(|node| ring.remove(node));
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add("shed_nodes", Stage::EndEpoch, "Despawns the nodes that won nothing in this epoch.", shed_nodes)
        .needs("inhibited winners");
}
