//! `tour_polygons`: one pass of the touring-polygons refinement (§4.2, step 2), on the scene's kind of paths.

use super::super::extract::Representatives;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
struct Parameters {
    /// Whether each pass begins at a random goal (§4.3), and not at the first.
    random: bool,
}

fn tour_polygons(
    InRef(p): InRef<Parameters>,
    representatives: Query<&Representatives>,
    mut tour: Tour,
    mut guide: ResMut<Guide>,
    mut random: ResMut<Random>,
    clock: Res<Clock>,
) {
    let mut stops = tour.edit().stops();
    let (goals, count) = (tour.goals(), stops.len());
    let first = if p.random { random.random_range(0..count.max(1)) } else { 0 };
    for i in (first..count).chain(0..first).take_while(|_| !clock.is_up()) {
        // Beyond the first and the last goal lie the route's ends, or on a closed route with no start each other.
        let round = |other: usize| (goals.closed() && other != i).then_some(stops[other].1);
        let before = if i > 0 { Some(stops[i - 1].1) } else { goals.start().or(round(count - 1)) };
        let finish = if goals.closed() { goals.start().or(round(0)) } else { goals.end() };
        let after = stops.get(i + 1).map(|stop| stop.1).or(finish);
        if let Ok(Representatives(points)) = representatives.get(goals.entity(stops[i].0)) {
            stops[i].1 = best_between(&mut guide, [before, after], stops[i].1, points);
        }
    }
    let mut route = tour.edit();
    route.set(&stops);
    route.repair();
    route.commit();
}

/// The point over which the way between the neighbours is shortest, or `present` if none is better.
fn best_between(guide: &mut Guide, neighbours: [Option<Place>; 2], present: Place, points: &[Place]) -> Place {
    let neighbours = || neighbours.into_iter().flatten();
    let least_gain = guide.map().tolerance();
    let mut way = |over: Place, limit: f64| {
        neighbours().try_fold(0.0, |sum, to| Some(sum + guide.distance_below(over, to, limit - sum)?))
    };
    let (mut best, mut shortest) = (present, way(present, f64::INFINITY).unwrap_or(f64::INFINITY) - least_gain);
    // No way is shorter than its straight lines, so trying the likeliest first leaves most untried.
    let bounded = points.iter().map(|&point| (neighbours().map(|to| to.pos().distance(point.pos())).sum(), point));
    let mut candidates: Vec<(f64, Place)> = bounded.filter(|&(bound, _)| bound < shortest).collect();
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (bound, point) in candidates {
        if bound >= shortest {
            break;
        } else if let Some(length) = way(point, shortest) {
            (best, shortest) = (point, length);
        }
    }
    best
}

pub fn register(registry: &mut Registry) {
    let help = "Moves each waypoint in turn to the representative point that is best between its neighbours.";
    registry.add_with("tour_polygons", Stage::Refine, help, tour_polygons).needs("route").needs("representatives");
}
