//! `swap_stretches`: the double bridge, a change of order that neither reinsertion nor 3-opt can make or undo.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the iterations in which it happens.
    chance: f64,
    /// How many of the nearest legs the four that are cut are drawn from.
    reach: usize,
    /// The most waypoints between the nearest leg and another, so that a swap costs no more on a long route.
    span: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { chance: 0.4, reach: 40, span: 1000 }
    }
}

fn swap_stretches(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    mut random: ResMut<Random>,
    mut legs: Local<Vec<Waypoint>>,
) {
    let mut route = tour.edit();
    if route.goals().is_empty()
        || route.changed().next().is_some()
        || route.has_several_routes()
        || !random.random_bool(p.chance)
    {
        return;
    }
    let centre = route.goals().region(random.random_range(0..route.goals().len())).inner();
    route.legs_near(centre.pos(), p.reach, &mut legs);
    let Some(&nearest) = legs.first() else { return };
    legs.retain(|&leg| route.route_of(leg) == route.route_of(nearest) && route.leg_cost(leg).is_some());
    legs.retain(|&leg| route.legs_apart(nearest, leg) <= p.span);
    let Ok(cuts) = <&mut [Waypoint; 4]>::try_from(legs.partial_shuffle(&mut *random, 4).0) else { return };
    for (i, j) in [(1, 2), (2, 3), (1, 2)] {
        if !route.is_between(cuts[0], cuts[i], cuts[j]) {
            cuts.swap(i, j);
        }
    }
    let ([a, b, c, d], [a2, b2, c2, d2]) = (*cuts, cuts.map(|cut| route.next(cut)));
    route.exchange(&[[a, a2, d, d2], [a, d, c2, c], [d, c, b2, b], [c, b, a2, d2]]);
}

pub fn register(registry: &mut Registry) {
    let help =
        "Now and then cuts four nearby legs of the only route and swaps two stretches, unless it has changed already.";
    registry
        .add_with("swap_stretches", Stage::Refine, help, swap_stretches)
        .needs("route")
        .handles_fleets()
        .require("chance must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.chance));
}
