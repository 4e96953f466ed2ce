//! `route_from_warm`: the goals in the order in which an earlier plan passes them.
//!
//! It reads [`WarmStart`] and sets the routes. The goals that the plan does not pass are left loose, for the systems
//! that follow. As a route that was good needs little more search, it also shortens the [`Cooling`].

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// Both hold if every goal is passed. The more goals are new, the nearer the search comes to a fresh one.
#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The share of the usual work that the search gets. A time limit is still used in full.
    work: f64,
    /// How cold the search begins, from 0 to 1.
    coldness: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { work: 0.05, coldness: 0.3 }
    }
}

type Visits = Vec<(usize, Place)>;

fn route_from_warm(
    InRef(p): InRef<Parameters>,
    (warm, cells, clock): (Res<WarmStart>, Res<Cells>, Res<Clock>),
    mut tour: Tour,
    (mut cooling, mut notes): (ResMut<Cooling>, ResMut<Notes>),
) {
    let mut itineraries: Vec<Itinerary> = Vec::new();
    let mut sorties = vec![0; tour.goals().vehicle_count()];
    for ((points, named), mut visits) in warm.routes().zip(visits_by_route(&warm, tour.goals(), cells.map())) {
        if visits.is_empty() {
            continue;
        }
        let vehicle = vehicle_for(tour.goals(), points[0], named, &sorties);
        sorties[vehicle] += 1;
        if points.first() == points.last() {
            open_at_the_start(&mut visits, vehicle, &mut tour);
        }
        itineraries.push(Itinerary::new(vehicle, visits));
    }

    if itineraries.is_empty() && !tour.goals().is_empty() {
        notes.warn("the routes of the option `warm` pass no goal, so the search starts afresh");
    }
    let goal_count = tour.goals().len().max(1);
    let is_shared = tour.goals().need_sharing();
    let mut route = tour.edit();
    if is_shared {
        route.set_routes(&itineraries);
    } else {
        route.set(&itineraries.iter().flat_map(|itinerary| itinerary.visits.clone()).collect::<Visits>());
    }
    let mut changed = 1.0 - route.stops().len() as f64 / goal_count as f64;
    // A plan for more or fewer vehicles has to be shared out anew.
    let has_other_fleet = if is_shared { sorties.contains(&0) } else { itineraries.len() > 1 };
    if has_other_fleet {
        changed = 1.0;
    }
    let work = if clock.remaining().is_some() { 1.0 } else { p.work + (1.0 - p.work) * changed };
    cooling.restart(work, p.coldness * (1.0 - changed));
}

/// For each earlier route, the goals that it passes, in order.
fn visits_by_route(warm: &WarmStart, goals: &Goals, map: &Map) -> Vec<Visits> {
    let pass = |goal: usize| Some((goal, warm.pass(map, goals.region(goal))?));
    let mut passes: Vec<(usize, Pass)> = (0..goals.len()).filter_map(pass).collect();
    passes.sort_by(|(_, one), (_, other)| one.along.total_cmp(&other.along));
    let mut routes = vec![Visits::new(); warm.routes().len()];
    for (goal, pass) in passes {
        routes[pass.route].push((goal, pass.place));
    }
    routes
}

/// Of the vehicles that start nearest to a route's first point, the one that it names, or else that with fewest sorties.
fn vehicle_for(goals: &Goals, first: DVec2, named: Option<usize>, sorties: &[usize]) -> usize {
    let gap = |vehicle: usize| goals.start_of(vehicle).map_or(0.0, |start| start.pos().distance(first));
    let rank = |vehicle: usize| (Some(vehicle) != named, sorties[vehicle]);
    (0..sorties.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)).then(rank(a).cmp(&rank(b)))).unwrap_or(0)
}

/// Turns the visits of a closed route so that the vehicle's start, which may have moved, comes in where it costs least.
fn open_at_the_start(visits: &mut Visits, vehicle: usize, tour: &mut Tour) {
    let goals = tour.goals();
    let start = goals.start_of(vehicle);
    let end = if goals.closed() { start } else { goals.end() };
    let paths = tour.paths();
    let mut cost_before = |index: usize| {
        let (first, last) = (visits[index].1, visits[(index + visits.len() - 1) % visits.len()].1);
        let outward = start.map_or(0.0, |start| paths.distance(start, first));
        let homeward = end.map_or(0.0, |end| paths.distance(last, end));
        outward + homeward - paths.distance(last, first)
    };
    let costs = (0..visits.len()).map(|index| (cost_before(index), index));
    let cheapest = costs.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(0, |(_, index)| index);
    visits.rotate_left(cheapest);
}

pub fn register(registry: &mut Registry) {
    let help = "Builds the routes in the order of an earlier plan. The option `warm` puts it in place of the ring.";
    registry
        .add_with("route_from_warm", Stage::Extract, help, route_from_warm)
        .provides("route")
        .provides("routes")
        .provides("partial route")
        .handles_fleets()
        .require("work must be above 0 and at most 1, and coldness from 0 to 1", |p: &Parameters| {
            p.work > 0.0 && p.work <= 1.0 && (0.0..=1.0).contains(&p.coldness)
        });
}
