//! `shed_goals`: a route that has outgrown its limit leaves out the goals that give least for what they cost.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many waypoints of a route are compared.
    sample: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { sample: 30 }
    }
}

#[derive(Default)]
struct Buffers {
    changed: Vec<Waypoint>,
    routes: Vec<usize>,
    waypoints: Vec<Waypoint>,
    /// Goals, after their reward for each unit that leaving them out would save.
    ranked: Vec<(f64, usize)>,
}

fn shed_goals(InRef(p): InRef<Parameters>, mut tour: Tour, mut random: ResMut<Random>, mut buffers: Local<Buffers>) {
    if !tour.goals().are_optional() {
        return;
    }
    let mut route = tour.edit();
    let Buffers { changed, routes, waypoints, ranked } = &mut *buffers;
    routes.clear();
    routes.extend(route.changed().map(|waypoint| route.route_of(waypoint)).filter(|&index| route.overrun(index) > 0.0));
    routes.sort_unstable();
    routes.dedup();
    for &index in routes.iter() {
        waypoints.clear();
        waypoints.extend(route.waypoints_of(index));
        ranked.clear();
        for &mut waypoint in waypoints.partial_shuffle(&mut *random, p.sample).0 {
            // What has just been taken in deserves to be judged with the rest of the change.
            let Some(goal) = waypoint.goal().filter(|_| !route.has_new_neighbour(waypoint)) else { continue };
            if let Some(reward) = route.goals().reward(goal) {
                ranked.push((reward / route.saving(waypoint).max(route.tolerance()), goal));
            }
        }
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        for &(_, goal) in ranked.iter() {
            if route.overrun(index) <= 0.0 || !route.try_leave_out(goal) {
                break;
            }
        }
    }
    changed.clear();
    changed.extend(route.changed());
    changed.iter().for_each(|&leg| route.collect_in_passing(leg));
}

pub fn register(registry: &mut Registry) {
    let help =
        "Leaves out the poorest goals of a route that is over its limit, and collects those that new legs touch.";
    registry.add_with("shed_goals", Stage::Refine, help, shed_goals).needs("route").handles_fleets();
}
