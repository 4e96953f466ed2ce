//! `remove_strings`: takes a few strings of waypoints out of one neighbourhood, after Christiaens and Vanden Berghe's
//! slack induction by string removals.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The most strings.
    strings: usize,
    /// The most waypoints in a string.
    longest: usize,
    /// How many of the nearest legs the strings are drawn from.
    reach: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { strings: 3, longest: 6, reach: 16 }
    }
}

fn remove_strings(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    mut random: ResMut<Random>,
    mut legs: Local<Vec<Waypoint>>,
) {
    let mut route = tour.edit();
    if route.goals().is_empty() || route.changed().next().is_some() {
        return;
    }
    let goal = random.random_range(0..route.goals().len());
    let visit = route.waypoint_of(goal).and_then(|waypoint| route.place(waypoint));
    let centre = visit.unwrap_or(route.goals().region(goal).inner());
    let mut strings = random.random_range(1..=p.strings);
    route.legs_near(centre.pos(), if strings == 1 { 1 } else { p.reach }, &mut legs);
    let longest = p.longest.min(route.waypoint_count().div_ceil(2)).max(1);
    for &leg in legs.iter() {
        if route.holds(leg) && !route.has_changed(leg) && strings > 0 {
            let length = random.random_range(1..=longest);
            let mut first = route.next(leg);
            for _ in 0..random.random_range(0..=length) {
                first = Some(route.previous(first)).filter(|before| before.goal().is_some()).unwrap_or(first);
            }
            strings -= usize::from(route.remove_string(first, length) > 0);
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Takes a few strings of nearby waypoints out of the route, unless it has been changed already.";
    registry
        .add_with("remove_strings", Stage::Refine, help, remove_strings)
        .needs("route")
        .handles_fleets()
        .require("strings, longest and reach must be 1 or more", |p: &Parameters| {
            p.strings.min(p.longest).min(p.reach) > 0
        });
}
