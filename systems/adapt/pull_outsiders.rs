//! `pull_outsiders`: as `pull_neighbourhood`, but a node that is inside the goal stays where it is (§5.1).

use super::super::neighbourhood::{Neighbourhood, Pull};
use ringroute::prelude::*;

fn pull_outsiders(InRef(pull): InRef<Pull>, goal: Presented, mut nodes: Neighbourhood) {
    if let Some(win) = goal.win() {
        let region = goal.region();
        nodes.pull(pull, win.node, win.point, |place| region.contains(place.pos()));
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Moves the winner and its neighbours toward the goal point, but for those inside the goal.";
    registry
        .add_with("pull_outsiders", Stage::Adapt, help, pull_outsiders)
        .require(Pull::RULE, Pull::is_valid)
        .needs("winners")
        .needs("gain");
}
