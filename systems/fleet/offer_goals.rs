//! `offer_goals`: goals that were left out get another chance where the routes have just changed.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The most goals that are looked at, of those nearest to the change.
    reach: usize,
    /// The share of the iterations in which a goal is taken in whatever it costs, as a far group pays only together.
    force: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { reach: 20, force: 0.3 }
    }
}

fn offer_goals(InRef(p): InRef<Parameters>, mut tour: Tour, mut random: ResMut<Random>, mut near: Local<Vec<usize>>) {
    if !tour.goals().are_optional() {
        return;
    }
    let mut route = tour.edit();
    if route.left_out_count() == 0 {
        return;
    }
    let mut goal = random.random_range(0..route.goals().len());
    if route.is_left_out(goal) && random.random_bool(p.force) {
        route.take_in(goal);
    } else {
        goal = route.loose_goals().choose(&mut *random).copied().unwrap_or(goal);
    }
    route.left_out_near(route.goals().region(goal).inner().pos(), random.random_range(1..=p.reach), &mut near);
    for &goal in near.iter() {
        route.recall(goal);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Makes some of the goals that are left out loose, so that the next reinsertion weighs them again.";
    registry
        .add_with("offer_goals", Stage::Refine, help, offer_goals)
        .needs("route")
        .handles_fleets()
        .require("reach must be 1 or more", |p: &Parameters| p.reach > 0)
        .require("force must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.force));
}
