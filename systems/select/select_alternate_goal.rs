//! `select_alternate_goal`: the node nearest to the goal's border, and that point of the border (§5.3).

use super::preselection::Preselection;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// A shortcut: whether to pass over nodes by the triangle inequality, which these distances need not obey.
    prune: bool,
    /// A shortcut on approximate paths: whether those from afar to all of a goal's border share their last bend.
    share_bend: bool,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { prune: true, share_bend: true }
    }
}

/// Reads the nodes, and writes the goal's `Winner`. A node inside the goal, of which the paper says nothing, is at
/// distance 0 and is its own goal point.
fn select_alternate_goal(
    InRef(p): InRef<Parameters>,
    mut goal: Presented,
    mut nodes: Preselection,
    mut guide: ResMut<Guide>,
) {
    let region = goal.region();
    let bounds = region.bounds();
    let measure = |place, limit| {
        if p.share_bend {
            guide.nearest_in(region, place, limit)
        } else {
            guide.nearest_in_by_every_path(region, place, limit)
        }
    };
    let win = nodes.nearest(p.prune, |point| bounds.distance_squared(point), measure);
    goal.set_win(win);
}

pub fn register(registry: &mut Registry) {
    let help = "Chooses the node nearest to any point of the goal, and aims at that point.";
    registry
        .add_with("select_alternate_goal", Stage::Select, help, select_alternate_goal)
        .also_in(Stage::Extract)
        .needs("ring")
        .provides("winners");
}
