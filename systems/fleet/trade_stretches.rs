//! `trade_stretches`: two routes swap stretches of any length, which reinsertion could do only goal by goal.
//!
//! Each route is cut where the two pass near each other, and once more: at its beginning or its end (2-opt*), or at
//! another place where they pass (cross exchange). The cheapest of these trades is made, whether it gains or not.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the iterations in which it is tried.
    chance: f64,
    /// How many of the nearest legs another route is looked for among.
    reach: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { chance: 0.2, reach: 16 }
    }
}

/// A leg of each of two routes.
type Cut = [Waypoint; 2];

fn trade_stretches(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    mut random: ResMut<Random>,
    mut legs: Local<Vec<Waypoint>>,
    mut cuts: Local<Vec<Cut>>,
) {
    if !tour.goals().need_sharing() || !random.random_bool(p.chance) {
        return;
    }
    let mut route = tour.edit();
    if route.route_count() < 2 || route.goals().is_empty() || route.changed().next().is_some() {
        return;
    }
    let centre = route.goals().region(random.random_range(0..route.goals().len())).inner();
    route.legs_near(centre.pos(), p.reach, &mut legs);
    legs.retain(|&leg| route.leg_cost(leg).is_some());
    let Some(&ours) = legs.first() else { return };
    legs.retain(|&leg| route.route_of(leg) != route.route_of(ours));
    let Some(&theirs) = legs.choose(&mut *random) else { return };

    cuts.clear();
    if let [Some(our_ends), Some(their_ends)] = [ours, theirs].map(|leg| route.outer_legs(route.route_of(leg))) {
        cuts.extend(our_ends.into_iter().flat_map(|our_end| their_ends.map(|their_end| [our_end, their_end])));
    }
    let further = walk(&route, ours, &mut random);
    if let Some(place) = route.place(further) {
        route.legs_near(place.pos(), p.reach, &mut legs);
        let passing = legs.iter().filter(|&&leg| route.route_of(leg) == route.route_of(theirs));
        cuts.extend(passing.take(3).map(|&leg| [further, leg]));
    }
    let priced = cuts.iter().filter_map(|&cut| Some((route.price_trade([ours, cut[0]], [theirs, cut[1]])?, cut)));
    if let Some((_, cut)) = priced.min_by(|a, b| a.0.total_cmp(&b.0)) {
        route.trade([ours, cut[0]], [theirs, cut[1]]);
    }
}

/// A waypoint up to 64 legs on from another, short distances being the likelier.
fn walk(route: &Edit, from: Waypoint, random: &mut Random) -> Waypoint {
    let most = 2 << random.random_range(0..6);
    (0..random.random_range(1..=most)).fold(from, |at, _| route.next(at))
}

pub fn register(registry: &mut Registry) {
    let help =
        "Now and then swaps stretches between two routes that pass each other, unless they have been changed already.";
    registry
        .add_with("trade_stretches", Stage::Refine, help, trade_stretches)
        .needs("route")
        .handles_fleets()
        .require("chance must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.chance));
}
