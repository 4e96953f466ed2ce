//! From a route to a track, and back.

use super::line::{Node, State, Totals, Track, TrackPoint, Visit};
use crate::geometry::segment::nearest;
use crate::map::{Map, Place};
use crate::problem::{Problem, Route};
use glam::DVec2;

/// A visit is on a leg if it is within this many tolerances of it.
const ON_LEG: f64 = 4.0;

/// The share of a limit that a track may not grow into, as its points are rounded once more before they are measured.
/// In degrees the limit holds for the geodesic length, which is never more than that in the plane.
const MARGIN: f64 = 1e-4;

/// A point, with the visits at it and on the leg that leaves it.
struct Station {
    at: DVec2,
    visits: Vec<Visit>,
}

/// The track of one of a plan's routes.
pub(super) fn to_track(problem: &Problem, routes: &[Route], index: usize) -> Track {
    let route = &routes[index];
    let is_last_sortie = Route::is_last(routes, index);
    let returns = problem.closed || !is_last_sortie;
    let start = problem.starts.get(route.vehicle).or(problem.starts.first()).copied();
    let is_loop = returns && start.is_none();

    let mut stations = with_stops(stations(problem, route), ON_LEG * problem.map.tolerance());
    let has_new_points = stations.len() > route.points.len();
    if is_loop && stations.len() > 1 {
        let closing = stations.pop().expect("there are two or more");
        stations[0].visits.extend(closing.visits);
    }
    let mut nodes = linked(&problem.map, &stations, start, is_loop);
    if start.is_some() {
        nodes[0].state = State::Fixed;
    }
    if !is_loop && (returns || problem.end.is_some()) {
        nodes[stations.len() - 1].state = State::Fixed;
    }
    let mut track = Track {
        index,
        vehicle: route.vehicle,
        sortie: route.sortie,
        nodes,
        visits: stations.into_iter().map(|station| station.visits).collect(),
        first: TrackPoint(0),
        is_loop,
        totals: Totals::default(),
        limits: Totals::default(),
        point_price: 0.0,
        excess_price: 0.0,
        is_changed: has_new_points || route.visits.iter().any(|&(goal, _)| stops_at(problem, goal)),
    };
    track.totals = Totals {
        length: track.legs().map(|leg| leg.length()).sum(),
        time: track.legs().map(|leg| problem.input.motion.leg_time(leg.length())).sum(),
        points: track.nodes.len() + usize::from(is_loop),
    };
    track.limits = limits(problem, &track, is_last_sortie);
    track
}

pub(super) fn to_route(track: &Track) -> Route {
    let mut points: Vec<DVec2> = track.points().map(|point| track.position(point)).collect();
    if track.is_loop {
        points.push(points[0]);
    }
    points.dedup();
    if let [only] = points[..] {
        points.push(only);
    }
    let mut visits = Vec::new();
    for point in track.points() {
        let from = track.position(point);
        let mut on_leg = track.visits[point.index()].clone();
        on_leg.sort_by(|a, b| a.at.distance_squared(from).total_cmp(&b.at.distance_squared(from)));
        visits.extend(on_leg.iter().map(|visit| (visit.goal, visit.at)));
    }
    Route { vehicle: track.vehicle, sortie: track.sortie, points, visits }
}

fn stops_at(problem: &Problem, goal: usize) -> bool {
    problem.input.stops_at(problem.goals[goal].index)
}

/// The route's points, each with the visits on the leg that leaves it.
fn stations(problem: &Problem, route: &Route) -> Vec<Station> {
    let points = &route.points;
    let mut stations: Vec<Station> = points.iter().map(|&at| Station { at, visits: Vec::new() }).collect();
    let reach = ON_LEG * problem.map.tolerance();
    let mut leg = 0;
    for &(goal, at) in &route.visits {
        let gap = |leg: usize| nearest(points[leg], points[(leg + 1).min(points.len() - 1)], at).distance(at);
        let nearest_leg = || (0..points.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
        leg = (leg..points.len()).find(|&leg| gap(leg) <= reach).unwrap_or_else(nearest_leg);
        stations[leg].visits.push(Visit { goal, at, is_stop: stops_at(problem, goal) });
    }
    stations
}

/// Splits the legs at the stops on them. A stop within `reach` of a point moves there.
fn with_stops(stations: Vec<Station>, reach: f64) -> Vec<Station> {
    let ends: Vec<DVec2> = stations.iter().skip(1).map(|station| station.at).collect();
    let mut split: Vec<Station> = Vec::with_capacity(stations.len());
    let mut at_next = Vec::new();
    for (index, Station { at, visits }) in stations.into_iter().enumerate() {
        let mut current = Station { at, visits: std::mem::take(&mut at_next) };
        let end = ends.get(index).copied();
        for visit in visits {
            let end_reached = end.filter(|end| end.distance(visit.at) <= 0.25 * reach);
            if !visit.is_stop {
                current.visits.push(visit);
            } else if current.at.distance(visit.at) <= 0.25 * reach || end.is_none() {
                current.visits.push(Visit { at: current.at, ..visit });
            } else if let Some(end) = end_reached {
                at_next.push(Visit { at: end, ..visit });
            } else {
                split.push(std::mem::replace(&mut current, Station { at: visit.at, visits: vec![visit] }));
            }
        }
        split.push(current);
    }
    split
}

fn linked(map: &Map, stations: &[Station], start: Option<Place>, is_loop: bool) -> Vec<Node> {
    let count = stations.len();
    let point = |index: usize| TrackPoint(index as u32);
    let mut nodes: Vec<Node> = Vec::with_capacity(count);
    for (index, station) in stations.iter().enumerate() {
        let before = nodes.last().map_or(start, |node| node.place);
        let place = place_of(map, before, station.at, stations.get(index + 1).map(|next| next.at));
        nodes.push(Node {
            at: station.at,
            place,
            previous: (index > 0 || is_loop).then(|| point((index + count - 1) % count)),
            next: (index + 1 < count || is_loop).then(|| point((index + 1) % count)),
            state: if place.is_some() { State::Free } else { State::Fixed },
        });
    }
    nodes
}

/// The place of a point. Where walls touch, one point is several places, and only the legs tell which the route is at.
fn place_of(map: &Map, before: Option<Place>, at: DVec2, after: Option<DVec2>) -> Option<Place> {
    let lattice = &map.mesh().lattice;
    let walk = |from: Place, to: DVec2| Some(map.advance(from, to)).filter(|end| end.pos() == lattice.snap(to));
    if let Some(place) = before.and_then(|before| walk(before, at)) {
        return Some(place);
    }
    let place = map.locate(at)?;
    let is_vertex = map.cell(place.cell()).contains(&place.pos());
    let leads_on = after.is_some_and(|after| walk(place, after).is_some());
    (!is_vertex || leads_on).then_some(place)
}

/// The scene's limits, less what the holds and the legs from and to docks take.
fn limits(problem: &Problem, track: &Track, is_last_sortie: bool) -> Totals {
    let input = &problem.input;
    let docks: Vec<f64> = problem.dock_legs(track.vehicle, is_last_sortie).collect();
    let points = input.motion.max_points.map_or(usize::MAX, |most| most.saturating_sub(docks.len()));
    let holds: f64 = track.visits.iter().flatten().map(|visit| input.hold_at(problem.goals[visit.goal].index)).sum();
    let dock_time: f64 = docks.iter().map(|&length| input.motion.leg_time(length)).sum();
    let room = |limit: Option<f64>, used: f64| limit.map_or(f64::INFINITY, |limit| limit * (1.0 - MARGIN) - used);
    Totals {
        length: room(input.fleet.max_length, docks.iter().sum()),
        time: room(input.fleet.max_duration, holds + dock_time),
        points,
    }
}
