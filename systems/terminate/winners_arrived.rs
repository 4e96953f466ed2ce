//! `winners_arrived`: learning ends when every goal has its winner in it, or close to it (§2.1, step 7, and §5.1).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The paper's 1 mm, as a share of the diagonal of its smaller maps.
const DEFAULT_SHARE: f64 = 3e-5;

#[derive(Default, Serialize, Deserialize)]
struct Parameters {
    /// How close is enough, in the map's units. `None` scales it to the map.
    distance: Option<f64>,
}

/// Reads each goal's winner, and the goals of the cell that it is in. Sets `Halt`. An optional goal need have no winner.
fn winners_arrived(
    InRef(p): InRef<Parameters>,
    goals: Res<Goals>,
    winners: Query<(&Goal, &Winner)>,
    ring: Ring,
    cells: Query<&Cell>,
    mut guide: ResMut<Guide>,
    mut halt: ResMut<Halt>,
) {
    let close = p.distance.unwrap_or_else(|| DEFAULT_SHARE * guide.map().bounds().diagonal());
    let all_arrived = winners.iter().all(|(goal, winner)| {
        let Some(win) = winner.0.filter(|win| ring.contains(win.node)) else {
            return goals.reward(goal.index()).is_some();
        };
        let place = ring.place(win.node);
        let is_in_its_cells = cells.get(ring.cell(win.node)).is_ok_and(|cell| cell.touches(goal.index()));
        let is_inside = is_in_its_cells && goal.region().contains(place.pos());
        is_inside || guide.distance_below(place, win.point, close).is_some()
    });
    if all_arrived {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Stops when every winner is in its goal, or close to its goal point.";
    registry
        .add_with("winners_arrived", Stage::Terminate, help, winners_arrived)
        .require("distance must be above 0", |p: &Parameters| p.distance.is_none_or(|distance| distance > 0.0))
        .needs("winners")
        .needs("falling gain");
}
