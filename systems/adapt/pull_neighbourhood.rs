//! `pull_neighbourhood`: the winner and its neighbours move toward the goal point (§2.1, step 5).

use super::super::neighbourhood::{Neighbourhood, Pull};
use ringroute::prelude::*;

/// Reads the goal's `Winner` and the gain, and moves nodes of the winner's ring.
fn pull_neighbourhood(InRef(pull): InRef<Pull>, goal: Presented, mut nodes: Neighbourhood) {
    if let Some(win) = goal.win() {
        nodes.pull(pull, win.node, win.point, |_| false);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Moves the winner and its neighbours along their paths to the goal point.";
    registry
        .add_with("pull_neighbourhood", Stage::Adapt, help, pull_neighbourhood)
        .require(Pull::RULE, Pull::is_valid)
        .needs("winners")
        .needs("gain");
}
