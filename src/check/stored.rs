//! Makes a plan of routes that were read from files, which may not say whose they are or what they visit.

use super::Claims;
use super::fleet::{Measured, most_sorties};
use super::legs::{Legs, Touch};
use super::tolerance::{Tolerance, is_measurable};
use crate::problem::{Finish, Input, Route, StoredRoute};
use glam::DVec2;

/// The routes in order of vehicle and sortie, each with the goals that it visits. What the files leave open is
/// decided in the plan's favour.
pub(crate) fn numbered_routes(input: &Input, claims: &Claims, stored: Vec<StoredRoute>) -> Vec<Route> {
    let points = || stored.iter().flat_map(|route| &route.points).copied();
    let is_sound = stored.iter().all(|route| !route.points.is_empty()) && points().all(is_measurable);
    let slack = Tolerance::of(input, points()).slack;
    let mut routes: Vec<Route> = Vec::new();
    for StoredRoute { points, vehicle } in stored {
        let vehicle = vehicle.unwrap_or_else(|| likely_vehicle(input, &routes, &points, slack));
        let sortie = routes.iter().filter(|route| route.vehicle == vehicle).count();
        routes.push(Route { vehicle, sortie, points, ..Route::default() });
    }
    routes.sort_by_key(|route| route.vehicle);
    if is_sound {
        add_visits(input, claims, &mut routes, slack);
    }
    routes
}

/// Of the vehicles that start nearest to the route, one that can make a further sortie after the `earlier` ones.
fn likely_vehicle(input: &Input, earlier: &[Route], points: &[DVec2], slack: f64) -> usize {
    let mut sorties = vec![0; input.vehicle_count()];
    let mut has_finished = vec![false; input.vehicle_count()];
    for route in earlier.iter().filter(|route| route.vehicle < input.vehicle_count()) {
        sorties[route.vehicle] += 1;
        let is_away = route.points.first().zip(route.points.last()).is_some_and(|(a, b)| a.distance(*b) > slack);
        has_finished[route.vehicle] = is_away || sorties[route.vehicle] >= most_sorties(input);
    }
    let gap = |vehicle: usize| input.start_of(vehicle).zip(points.first()).map_or(0.0, |(start, p)| start.distance(*p));
    let least = (0..sorties.len()).map(gap).fold(f64::INFINITY, f64::min);
    let nearest = (0..sorties.len()).filter(|&vehicle| gap(vehicle) <= least + slack);
    // Where routes end elsewhere, a vehicle has to go on until one of its own does.
    let load = |vehicle: usize| if input.finish == Finish::Closed { sorties[vehicle] } else { 0 };
    nearest.min_by_key(|&vehicle| (has_finished[vehicle], load(vehicle))).unwrap_or(0)
}

/// Gives each goal to a route that touches it. A hold goes to the route that has most time to spare.
fn add_visits(input: &Input, claims: &Claims, routes: &mut [Route], slack: f64) {
    let legs = Legs::new(routes.iter().map(|route| route.points.as_slice()));
    let points = Legs::new(routes.iter().flat_map(|route| route.points.chunks(1)));
    let owners: Vec<(usize, usize)> =
        routes.iter().enumerate().flat_map(|(route, it)| (0..it.points.len()).map(move |i| (route, i))).collect();

    // For each goal, the first touch of each route: its index, the leg in it, and the point.
    let is_open = claims.open_goals(input.goals.len());
    let choices_for = |goal: usize| {
        let (shape, depth) = (&input.goals[goal].shape, claims.depth(goal));
        let on_leg = |Touch { leg, at }| {
            let route = legs.line_of(leg);
            Choice { route, leg: leg - legs.of_line(route).start, at }
        };
        let at_point = |Touch { leg, at }| Choice { route: owners[leg].0, leg: owners[leg].1, at };
        let mut choices: Vec<Choice> = if input.stops_at(goal) {
            points.touches(shape, depth, slack).map(at_point).collect()
        } else {
            legs.touches(shape, depth, slack).take(1).map(on_leg).collect()
        };
        choices.sort_by_key(|choice| (choice.route, choice.leg));
        choices.dedup_by_key(|choice| choice.route);
        (goal, choices)
    };
    let mut goals: Vec<_> = (0..input.goals.len()).filter(|&goal| is_open[goal]).map(choices_for).collect();
    goals.sort_by_key(|(goal, choices)| (input.is_optional(*goal), choices.len()));

    let mut busy: Vec<f64> = routes.iter().map(|route| Measured::of(input, route).duration.unwrap_or(0.0)).collect();
    let mut visits = Vec::new();
    for (goal, choices) in goals {
        let Some(choice) = choices.into_iter().min_by(|a, b| busy[a.route].total_cmp(&busy[b.route])) else { continue };
        let with_hold = busy[choice.route] + input.hold_at(goal);
        if !input.is_optional(goal) || input.fleet.max_duration.is_none_or(|limit| with_hold <= limit) {
            busy[choice.route] = with_hold;
            visits.push((choice, choice.at.distance(routes[choice.route].points[choice.leg]), goal));
        }
    }
    visits.sort_by(|a, b| a.0.leg.cmp(&b.0.leg).then(a.1.total_cmp(&b.1)));
    visits.into_iter().for_each(|(choice, _, goal)| routes[choice.route].visits.push((goal, choice.at)));
}

/// A place at which a goal could be visited.
#[derive(Clone, Copy)]
struct Choice {
    route: usize,
    /// The index of the route's last point that is not after it.
    leg: usize,
    at: DVec2,
}
