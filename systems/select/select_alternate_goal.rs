//! `select_alternate_goal`: the node nearest to the goal's border, and that point of the border (§5.3).

use super::preselection::Preselection;
use ringroute::prelude::*;

/// A node inside the goal, of which the paper says nothing, is at distance 0 and is its own goal point.
fn select_alternate_goal(mut goal: Presented, ring: Ring, mut guide: ResMut<Guide>, mut nodes: Local<Preselection>) {
    let region = goal.region();
    let win = nodes.nearest(
        &ring,
        |point| region.bounds().distance_squared(point),
        |place, limit| guide.nearest_in(region, place, limit),
    );
    goal.set_win(win);
}

pub fn register(registry: &mut Registry) {
    let help = "Chooses the node nearest to any point of the goal, and aims at that point.";
    registry.add("select_alternate_goal", Stage::Select, help, select_alternate_goal).needs("ring").provides("winners");
}
