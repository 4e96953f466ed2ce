//! `inhibit_winner`: a node wins at most one goal in an epoch (§2.1, step 5).

use ringroute::prelude::*;

/// Reads the goal's `Winner`, and writes that node's `Inhibited`.
fn inhibit_winner(goal: Presented, mut ring: Ring) {
    if let Some(win) = goal.win() {
        ring.inhibit(win.node);
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add("inhibit_winner", Stage::Adapt, "Keeps the winner from winning again in this epoch.", inhibit_winner)
        .also_in(Stage::Select)
        .also_in(Stage::Extract)
        .needs("winners")
        .needs("cleared inhibition")
        .provides("inhibited winners");
}
