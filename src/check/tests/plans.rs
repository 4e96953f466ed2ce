//! Whole plans, and the solver's claims about goals.

use super::*;
use crate::check::{Claims, Plan, numbered_routes};
use crate::geometry::Frame;
use crate::problem::{Fleet, Motion, Route, StoredRoute};
use crate::{Solution, Sortie};

/// Goals 3 and 4 from a start, in an empty room.
fn errands(fleet: Fleet) -> Input {
    let goals = features([disc(5.0, 2.0, 0.0), disc(2.0, 6.0, 0.0)]);
    Input { goals, starts: points(&[[2.0, 2.0]]), finish: Finish::Closed, fleet, ..room([]) }
}

const EAST: &[[f64; 2]] = &[[2.0, 2.0], [5.0, 2.0], [2.0, 2.0]];
const NORTH: &[[f64; 2]] = &[[2.0, 2.0], [2.0, 6.0], [2.0, 2.0]];

fn numbered(input: &Input, claims: &Claims, lines: &[&[[f64; 2]]]) -> Vec<Route> {
    numbered_routes(
        input,
        claims,
        lines.iter().map(|line| StoredRoute { points: points(line), vehicle: None }).collect(),
    )
}

/// The fault, or an empty text.
fn fault_of(input: &Input, plan: &Plan) -> String {
    crate::check::plan(input, plan).err().map(|error| error.to_string()).unwrap_or_default()
}

fn fault_with(input: &Input, claims: Claims, lines: &[&[[f64; 2]]]) -> String {
    fault_of(input, &Plan { routes: &numbered(input, &claims, lines), claims, reported: None })
}

fn fault(input: &Input, lines: &[&[[f64; 2]]]) -> String {
    fault_with(input, Claims::default(), lines)
}

#[track_caller]
fn assert_says(fault: String, words: &str) {
    assert!(fault.contains(words), "wanted {words:?} in {fault:?}");
}

#[test]
fn there_are_no_more_routes_than_vehicles_and_sorties() {
    assert_eq!(fault(&errands(Fleet { vehicles: Some(2), ..Fleet::default() }), &[EAST, NORTH]), "");
    assert_says(fault(&errands(Fleet::default()), &[EAST, NORTH]), "more routes than the 1");
    assert_says(fault(&errands(Fleet { vehicles: Some(2), ..Fleet::default() }), &[EAST]), "misses goal \"n1\"");
    let one_sortie = Fleet { sorties: Some(1), max_length: Some(9.0), ..Fleet::default() };
    assert_says(fault(&errands(one_sortie), &[EAST, NORTH]), "more routes than the 1");
}

#[test]
fn each_vehicle_keeps_to_its_own_start() {
    let input = Input { starts: points(&[[2.0, 7.0], [2.0, 2.0]]), ..errands(Fleet::default()) };
    let from_north: &[[f64; 2]] = &[[2.0, 7.0], [2.0, 6.0], [2.0, 7.0]];
    let mut routes = numbered(&input, &Claims::default(), &[EAST, from_north]);
    assert_eq!(fault_of(&input, &Plan { routes: &routes, ..Plan::default() }), "");
    routes.swap(0, 1);
    (routes[0].vehicle, routes[1].vehicle) = (0, 1);
    assert_says(
        fault_of(&input, &Plan { routes: &routes, ..Plan::default() }),
        "sortie 1 of vehicle 1 begins at (2, 2)",
    );
}

#[test]
fn only_a_vehicles_last_sortie_ends_elsewhere() {
    let input = Input { finish: Finish::Open, ..errands(Fleet { max_length: Some(9.0), ..Fleet::default() }) };
    assert_eq!(fault(&input, &[EAST, &NORTH[..2]]), "");
    assert_says(fault(&input, &[&EAST[..2], NORTH]), "sortie 1 of vehicle 1 is not closed");
}

#[test]
fn no_excess_over_a_limit_is_too_small() {
    let limited = |limit| errands(Fleet { max_length: Some(limit), ..Fleet::default() });
    assert_eq!(fault(&limited(8.0), &[EAST, NORTH]), "");
    assert_says(fault(&limited(8f64.next_down()), &[EAST, NORTH]), "sortie 2 of vehicle 1 is 8 long");

    // Two legs of 4 at a speed of 2 take 2 s each, and 1 s more to start and stop. The hold adds 5 s.
    let motion = Motion { speed: Some(2.0), acceleration: Some(2.0), hold: 5.0, ..Motion::default() };
    let timed = |limit| Input { motion, ..errands(Fleet { max_duration: Some(limit), ..Fleet::default() }) };
    assert_eq!(fault(&timed(11.0), &[EAST, NORTH]), "");
    assert_says(fault(&timed(10.999), &[EAST, NORTH]), "takes 11 s");

    let few_points = Input { motion: Motion { max_points: Some(2), ..Motion::default() }, ..limited(9.0) };
    assert_says(fault(&few_points, &[EAST, NORTH]), "has 3 points");
}

#[test]
fn a_limit_in_degrees_holds_for_the_geodesic() {
    let ends = points(&[[0.0, 0.0], [1.0, 0.0]]);
    let frame = Frame::degrees(points(&[[0.0, 0.0], [1.0, 4.0]]));
    let route = [0, 1].map(|end| frame.to_local(ends[end]).to_array());
    let degree = 6_378_137f64.to_radians();
    let limited = |limit| Input {
        frame: frame.clone(),
        starts: points(&route[..1]),
        finish: Finish::Open,
        fleet: Fleet { max_length: Some(limit), ..Fleet::default() },
        ..Input::default()
    };
    assert_eq!(fault(&limited(degree + 1e-3), &[&route]), "");
    assert_says(fault(&limited(degree - 1e-3), &[&route]), "over the limit");
}

#[test]
fn a_hold_needs_a_point_of_the_route() {
    let motion = Motion { hold: 1.0, ..Motion::default() };
    let input = Input { goals: features([disc(4.0, 2.0, 0.5)]), motion, ..errands(Fleet::default()) };
    assert_says(fault(&input, &[EAST]), "no point there to stop at");
    assert_eq!(fault(&input, &[&[[2.0, 2.0], [4.0, 2.0], [5.0, 2.0], [2.0, 2.0]]]), "");
}

#[test]
fn a_required_goal_is_never_left_out() {
    let mut input = errands(Fleet { sorties: Some(1), max_length: Some(9.0), ..Fleet::default() });
    assert_eq!(fault(&input, &[EAST]), "");
    assert_eq!(fault(&input, &[]), "");
    input.goals[1].terms.required = true;
    assert_says(fault(&input, &[EAST]), "misses goal \"n1\"");
}

#[test]
fn visits_lie_in_their_goals_and_on_the_route_in_order() {
    let input = Input { goals: features([disc(5.0, 2.0, 1.0), disc(2.0, 6.0, 1.0)]), ..errands(Fleet::default()) };
    let with = |visits: &[(usize, [f64; 2])]| {
        let visits = visits.iter().map(|&(goal, at)| (goal, at.into())).collect();
        let points = points(&[[2.0, 2.0], [5.0, 2.0], [2.0, 6.0], [2.0, 2.0]]);
        fault_of(&input, &Plan { routes: &[Route { points, visits, ..Route::default() }], ..Plan::default() })
    };
    let (east, north) = ((0, [4.0, 2.0]), (1, [2.0, 5.0]));
    assert_eq!(with(&[east, north]), "");
    assert_says(with(&[north, east]), "out of order");
    assert_says(with(&[east]), "lists no visit");
    assert_says(with(&[east, north, north]), "twice");
    assert_says(with(&[(0, [3.9, 2.0]), north]), "is not in the goal");
    assert_says(with(&[(0, [5.5, 2.0]), north]), "is not on the route");
    assert_says(with(&[east, north, (2, [2.0, 2.0])]), "goal 2");
}

#[test]
fn the_route_goes_as_deep_as_is_claimed() {
    for goal in [disc(6.0, 2.0, 2.0), block(4.0, 0.0, 9.0, 4.0), Shape { radius: 0.5, ..block(4.5, 0.0, 9.0, 4.0) }] {
        let input = Input { goals: features([goal]), ..errands(Fleet::default()) };
        let at_depth = |depth| fault_with(&input, Claims { depths: vec![depth], ..Claims::default() }, &[EAST]);
        assert_eq!(at_depth(1.0), "");
        assert_says(at_depth(1.001), "the depth of 1.001");
    }
}

#[test]
fn a_goal_that_can_be_reached_may_not_be_skipped() {
    let skipping = |obstacle: Shape, goal: Shape, clearance| {
        let input = Input { goals: features([goal]), clearance, ..room([obstacle]) };
        fault_with(&input, Claims { skipped: &[0], ..Claims::default() }, &[&[[1.0, 1.0], [2.0, 1.0]]])
    };
    let door = || block(4.0, 2.0, 6.0, 10.0);
    let beyond = || disc(8.0, 8.0, 0.0);
    assert_says(skipping(door(), beyond(), 0.9), "is skipped, but");
    assert_eq!(skipping(door(), beyond(), 1.0), "");
    assert_eq!(skipping(door(), disc(5.0, 5.0, 0.9), 0.0), "");
    assert_says(skipping(door(), disc(5.0, 5.0, 1.1), 0.0), "is skipped, but");
    assert_says(skipping(door(), block(-1.0, -1.0, 11.0, 11.0), 0.0), "is skipped, but");
    assert_eq!(skipping(line(&[[5.0, 0.0], [5.0, 10.0]]), beyond(), 0.0), "");
    assert_eq!(skipping(disc(5.0, 5.0, 5.0), beyond(), 0.0), "");

    let limited = |limit| errands(Fleet { max_length: Some(limit), ..Fleet::default() });
    let claims = || Claims { skipped: &[1], ..Claims::default() };
    assert_eq!(fault_with(&limited(7.9), claims(), &[EAST]), "");
    assert_says(fault_with(&limited(8.2), claims(), &[EAST]), "is skipped, but");
}

#[test]
fn a_goal_is_done_only_if_a_track_has_touched_it() {
    let after = |track: &[[f64; 2]], accuracy| {
        let motion = Motion { accuracy, ..Motion::default() };
        let input = Input { done: vec![points(track)], motion, ..errands(Fleet::default()) };
        fault_with(&input, Claims { done: &[1], ..Claims::default() }, &[EAST])
    };
    assert_eq!(after(&[[0.0, 6.0], [9.0, 6.0]], 0.0), "");
    assert_says(after(&[[0.0, 6.3], [9.0, 6.3]], 0.2), "no track has touched it");
    assert_eq!(after(&[[0.0, 6.3], [9.0, 6.3]], 0.3), "");
}

#[test]
fn the_reported_figures_are_those_of_the_routes() {
    let mut input = errands(Fleet { sorties: Some(1), max_length: Some(7.0), ..Fleet::default() });
    input.goals[0].terms.reward = Some(5.0);
    let routes = numbered(&input, &Claims::default(), &[EAST]);
    let right = Solution {
        routes: vec![Sortie { length: 6.0, ..Sortie::default() }],
        length: 6.0,
        longest: 6.0,
        reward: Some(5.0),
        left_out: Some(vec![1]),
        ..Solution::default()
    };
    let fault = |reported| fault_of(&input, &Plan { routes: &routes, reported: Some(&reported), ..Plan::default() });
    assert_eq!(fault(right.clone()), "");
    assert_says(fault(Solution { length: 5.99, ..right.clone() }), "the length");
    assert_says(fault(Solution { longest: 3.0, ..right.clone() }), "the longest");
    assert_says(fault(Solution { reward: Some(6.0), ..right.clone() }), "the reward");
    assert_says(fault(Solution { left_out: Some(Vec::new()), ..right.clone() }), "left out");
}
