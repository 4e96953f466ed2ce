//! `find_attraction_point`: where the winner's path to the centroid enters the goal (§5.2).

use ringroute::prelude::*;

/// Reads the winner's place, and writes the goal point of the goal's `Winner`.
fn find_attraction_point(mut goal: Presented, ring: Ring, mut guide: ResMut<Guide>, cells: Res<Cells>) {
    let Some(win) = goal.win() else { return };
    let (path, _) = guide.path(ring.place(win.node), win.point);
    let mut travelled = 0.0;
    for leg in path.windows(2) {
        let (from, to) = (leg[0].pos(), leg[1].pos());
        if let Some(entry) = goal.region().entry(from, to) {
            let point = cells.map().advance(leg[0], entry);
            // A path that only grazes the goal may miss it once the point is rounded.
            if goal.region().contains(point.pos()) {
                return goal.set_win(Some(Win::new(win.node, point, travelled + from.distance(entry))));
            }
        }
        travelled += from.distance(to);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Aims at the point where the winner's path first meets the goal.";
    registry
        .add("find_attraction_point", Stage::Select, help, find_attraction_point)
        .also_in(Stage::Extract)
        .needs("winners");
}
