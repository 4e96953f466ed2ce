//! `reinsert_goals`: every loose goal goes back where it adds least.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The chance that the likeliest leg is overlooked, so that the same goals do not always go back in the same way.
    blink: f64,
    /// The share of the iterations in which the goals go back in random order, and not by their distance from one.
    shuffled: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { blink: 0.02, shuffled: 0.6 }
    }
}

fn reinsert_goals(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    mut random: ResMut<Random>,
    mut ranked: Local<Vec<(f32, usize)>>,
) {
    let mut route = tour.edit();
    ranked.clear();
    ranked.extend(route.loose_goals().iter().map(|&goal| (0.0, goal)));
    let Some(&(_, pivot)) = ranked.choose(&mut *random) else { return };
    if random.random_bool(p.shuffled) {
        ranked.shuffle(&mut *random);
    } else {
        let (goals, sign) = (route.goals(), if random.random_bool(0.7) { 1.0 } else { -1.0 });
        let pivot = goals.region(pivot).inner().pos();
        for (rank, goal) in ranked.iter_mut() {
            *rank = sign * goals.region(*goal).inner().pos().distance_squared(pivot) as f32;
        }
        ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }
    route.loose_goals().iter_mut().zip(ranked.iter()).for_each(|(slot, &(_, goal))| *slot = goal);
    while route.insert_next(random.random_bool(p.blink)) {}
}

pub fn register(registry: &mut Registry) {
    let help = "Puts every goal that the route has left back in at its cheapest point.";
    registry
        .add_with("reinsert_goals", Stage::Refine, help, reinsert_goals)
        .needs("route")
        .handles_fleets()
        .also_in(Stage::Extract)
        .require("blink and shuffled must be from 0 to 1", |p: &Parameters| {
            [p.blink, p.shuffled].iter().all(|share| (0.0..=1.0).contains(share))
        });
}
