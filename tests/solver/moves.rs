//! Each move's predicted gain against the real change, measured afresh along the route's line.

use crate::instances::{Kinds, fill, scheduled};
use ringroute::prelude::*;

const ROUNDING: f64 = 1e-6;

/// Runs `check` on a first route of each of some instances. A failed assertion fails the solve.
fn on_routes(kinds: Kinds, check: fn(&mut Tour, &mut Random)) {
    let mut registry = Registry::builtin();
    let system = move |mut tour: Tour, mut random: ResMut<Random>| (0..150).for_each(|_| check(&mut tour, &mut random));
    registry.add("check", Stage::Extract, "", system);
    for seed in 0..15 {
        let scene = scheduled(r#"extract: ["route_by_insertion", "check"]"#, &registry);
        fill(scene, seed, 24, kinds).solve().unwrap();
    }
}

/// The length of the route's line, which must be what the route says, and must touch every goal that is not loose.
fn measured(route: &mut Edit) -> f64 {
    let mut line: Vec<DVec2> = route.polyline().into_iter().map(Place::pos).collect();
    line.extend(line.last().copied());
    let length = line.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>();
    assert!((length - route.length()).abs() < ROUNDING, "the route says {}, its line {length}", route.length());
    let loose = route.loose_goals().to_vec();
    for goal in (0..route.goals().len()).filter(|goal| !loose.contains(goal)) {
        let region = route.goals().region(goal);
        assert!(line.windows(2).any(|pair| region.touches(pair[0], pair[1])), "goal {goal} is missed");
    }
    length
}

fn any_waypoint(route: &Edit, random: &mut Random) -> Waypoint {
    route.waypoints().nth(random.random_range(0..route.waypoint_count())).unwrap()
}

#[test]
fn an_exchange_changes_the_length_by_its_four_legs() {
    on_routes(Kinds::Mixed, |tour, random| {
        let mut route = tour.edit();
        let (a, c, before) = (any_waypoint(&route, random), any_waypoint(&route, random), measured(&mut route));
        let (b, d) = (route.next(a), route.next(c));
        let Some((ab, cd)) = route.leg_length(a).zip(route.leg_length(c)).filter(|_| a != c) else { return };
        let added: f64 = [(a, c), (b, d)].map(|(p, q)| route.distance_below(p, q, f64::INFINITY).unwrap()).iter().sum();
        route.exchange(&[[a, b, c, d]]);
        assert!((before - measured(&mut route) - (ab + cd - added)).abs() < ROUNDING);
        route.repair();
    });
}

#[test]
fn a_point_is_inserted_on_the_cheapest_of_all_legs() {
    on_routes(Kinds::Points, |tour, random| {
        let mut route = tour.edit();
        let waypoint = any_waypoint(&route, random);
        let Some(place) = route.place(waypoint).filter(|_| route.remove(waypoint)) else { return };
        let before = measured(&mut route);
        let leg =
            |from: Waypoint| Some(([from, route.next(from)].map(|end| route.place(end)), route.leg_length(from)?));
        let legs: Vec<_> = route.waypoints().filter_map(leg).collect();
        let detour = |(ends, length): ([Option<Place>; 2], f64)| {
            ends.into_iter().flatten().map(|end| tour.paths().distance(end, place)).sum::<f64>() - length
        };
        let cheapest = legs.into_iter().map(detour).fold(f64::INFINITY, f64::min);
        let mut route = tour.edit();
        route.repair();
        assert!((measured(&mut route) - before - cheapest).abs() < 1e-3);
    });
}

#[test]
fn a_move_gains_what_it_promises_or_changes_nothing() {
    const LEAST_GAIN: f64 = 0.01;
    on_routes(Kinds::Mixed, |tour, random| {
        let mut route = tour.edit();
        let (a, c) = (any_waypoint(&route, random), any_waypoint(&route, random));
        let (before, stops) = (measured(&mut route), route.stops());
        let (moved, promised) = match random.random_range(0..5) {
            0 => (route.drop_waypoint(a), 0.0),
            1 => (route.move_waypoint(a, LEAST_GAIN), if route.holds(a) { LEAST_GAIN } else { 0.0 }),
            2 => (route.optimise_jointly(a, 6, LEAST_GAIN), LEAST_GAIN),
            3 if route.leg_length(a).and(route.leg_length(c)).is_some() => {
                (route.try_exchange(&[[a, route.next(a), c, route.next(c)]], LEAST_GAIN), LEAST_GAIN)
            }
            _ => {
                route.remove_string(a, 3);
                return route.repair();
            }
        };
        assert!(route.is_complete());
        let gain = before - measured(&mut route);
        assert!(if moved { gain > promised - 1e-5 } else { route.stops() == stops }, "moved: {moved}, gain: {gain}");
    });
}

#[test]
fn undo_brings_back_the_committed_route_and_the_best_is_kept() {
    on_routes(Kinds::Mixed, |tour, random| {
        let mut route = tour.edit();
        route.commit();
        let (stops, best) = (route.stops(), route.best_length());
        route.remove_string(any_waypoint(&route, random), 4);
        measured(&mut route);
        route.loose_goals().shuffle(random);
        route.repair();
        let changed = measured(&mut route);
        if random.random_bool(0.5) {
            route.undo();
            assert_eq!(route.stops(), stops);
        } else if random.random_bool(0.8) {
            route.commit();
        } else {
            route.restore_best();
            assert!((measured(&mut route) - best.min(changed)).abs() < ROUNDING);
        }
    });
}

#[test]
fn local_searches_shorten_a_shuffled_route_and_never_lengthen_one() {
    let mut registry = Registry::builtin();
    let shuffled = |mut tour: Tour, mut random: ResMut<Random>| {
        let mut visits: Vec<_> =
            (0..tour.goals().len()).map(|goal| (goal, tour.goals().region(goal).inner())).collect();
        visits.shuffle(&mut *random);
        tour.edit().set(&visits);
    };
    registry.add("shuffled", Stage::Extract, "", shuffled).provides("route");
    for seed in 0..10 {
        let length = |systems: &str| {
            let scene = scheduled(&format!(r#"extract: ["shuffled", {systems}]"#), &registry);
            fill(scene, seed, 30, Kinds::Mixed).solve().unwrap().length
        };
        let (before, uncrossed) = (length(""), length(r#""two_opt""#));
        assert!(uncrossed < 0.7 * before && length(r#""or_opt""#) < 0.7 * before, "seed {seed}");
        assert!(length(r#""two_opt", "move_points""#) < uncrossed, "seed {seed}");
        for system in ["or_opt", "drop_waypoints", "optimise_points"] {
            assert!(length(&format!(r#""two_opt", "{system}""#)) < uncrossed + 1e-3, "seed {seed}: {system}");
        }
    }
}

#[test]
fn a_vehicle_that_stops_rounds_a_pillar_with_one_point_before_any_finish() {
    let scene = scheduled(r#"extract: ["route_by_insertion"], finish: []"#, &Registry::builtin()).planar(true);
    let past_pillar = scene.obstacle(Shape::disc(DVec2::new(0.0, -1.0), 3.0)).start(DVec2::new(-10.0, 0.0));
    let past_pillar = past_pillar.goal(Shape::point(DVec2::new(10.0, 0.0))).open_ended().speed(1.0);
    assert!(past_pillar.solve().unwrap().route.len() > 4);
    assert_eq!(past_pillar.acceleration(0.5).solve().unwrap().route.len(), 3);
}
