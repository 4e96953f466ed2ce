//! `pull_outsiders`: as `pull_neighbourhood`, but a node that is inside the goal stays where it is (§5.1).

use super::super::neighbourhood::{Neighbourhood, Pull};
use ringroute::prelude::*;

/// Reads the goal's winner, the gain and the cells' goals, and moves nodes. Only a node in a cell that the goal touches
/// can be inside it, which spares most nodes the test against its shape.
fn pull_outsiders(
    InRef(pull): InRef<Pull>,
    goal: Presented,
    mut nodes: Neighbourhood,
    entities: Res<Cells>,
    cells: Query<&Cell>,
) {
    let Some(win) = goal.win() else { return };
    let region = goal.region();
    // Neighbours on the ring mostly share their cell.
    let mut last_cell = None;
    let mut is_touched = false;
    nodes.pull(pull, win.node, win.point, |place| {
        if last_cell.replace(place.cell()) != Some(place.cell()) {
            is_touched = cells.get(entities.at(place)).is_ok_and(|cell| cell.touches(goal.index()));
        }
        is_touched && region.contains(place.pos())
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Moves the winner and its neighbours toward the goal point, but for those inside the goal.";
    registry
        .add_with("pull_outsiders", Stage::Adapt, help, pull_outsiders)
        .require(Pull::RULE, Pull::is_valid)
        .needs("winners")
        .needs("gain");
}
