//! A ring for each vehicle.

use super::{among_pillars, assert_refused, furnished, point, rectangle};
use ringroute::prelude::*;
use ringroute::{ErrorKind, Solution};

fn rings() -> Scene {
    Scene::new(&Registry::builtin()).preset("rings").unwrap()
}

/// Solves a scene, and asserts that the engine had nothing to make up for.
#[track_caller]
fn solve(scene: Scene) -> Solution {
    let solution = scene.solve().unwrap();
    assert!(solution.warnings.is_empty(), "{:?}", solution.warnings);
    solution
}

/// The goals of each route, in rising order.
fn shares(solution: &Solution) -> Vec<Vec<usize>> {
    let sorted = |visits: &[ringroute::GoalVisit]| {
        let mut goals: Vec<_> = visits.iter().map(|visit| visit.goal).collect();
        goals.sort_unstable();
        goals
    };
    solution.routes.iter().map(|route| sorted(&route.visits)).collect()
}

/// Three goals 10 to the left of the origin, and three as far to its right.
fn two_clusters(scene: Scene) -> Scene {
    [-10.0, 10.0].into_iter().flat_map(|x| [-1.0, 0.0, 1.0].map(|y| point(x, y))).fold(scene, Scene::goal)
}

#[test]
fn one_vehicle_gets_the_route_of_the_papers_third_rule() {
    let papers = furnished(rings().preset("alternate-goal").unwrap());
    assert_eq!(solve(furnished(rings())).route, solve(papers).route);
}

#[test]
fn two_vehicles_take_a_cluster_each() {
    let around_one = 2.0 + 2.0 * 101f64.sqrt();
    for (scene, longest) in [
        (rings().start(DVec2::ZERO).vehicles(2), around_one),
        (rings().starts([DVec2::new(-20.0, 0.0), DVec2::new(20.0, 0.0)]), around_one),
        (rings().start(DVec2::ZERO).vehicles(2).open_ended(), 2.0 + 101f64.sqrt()),
        (rings().start(DVec2::ZERO).vehicles(2).end(DVec2::new(0.0, 2.0)), 2.0 + 2.0 * 101f64.sqrt()),
        (rings().vehicles(2), 4.0),
    ] {
        let solution = solve(two_clusters(scene).trials(4));
        let mut shares = shares(&solution);
        shares.sort();
        assert_eq!(shares, [[0, 1, 2], [3, 4, 5]]);
        assert!((0.9999..1.05).contains(&(solution.longest / longest)), "{}, not {longest}", solution.longest);
    }
}

#[test]
fn vehicles_in_separate_rooms_serve_their_own_however_uneven() {
    let rooms = rings().area(rectangle(0.0, 0.0, 10.0, 10.0)).area(rectangle(11.0, 0.0, 10.0, 10.0));
    let goals = (1..10).map(|i| point(f64::from(i), 9.0)).chain([point(12.0, 9.0)]);
    let scene = goals.fold(rooms, Scene::goal).starts([DVec2::new(20.0, 1.0), DVec2::new(1.0, 1.0)]);
    assert_eq!(shares(&solve(scene)), [vec![9], (0..9).collect()]);
}

#[test]
fn more_vehicles_than_goals_leave_some_idle() {
    let scene = rings().start(DVec2::ZERO).vehicles(5).goal(point(3.0, 4.0)).goal(point(-4.0, -3.0));
    let solution = solve(scene.trials(4));
    assert_eq!(solution.routes.len(), 2);
    assert!((solution.longest - 10.0).abs() < 1e-4, "{}", solution.longest);
}

#[test]
fn handicaps_shorten_the_longest_route() {
    let total = |scene: Scene| -> f64 {
        let fleet = scene.start(DVec2::ONE).vehicles(4);
        (0..6).map(|seed| solve(among_pillars(fleet.clone(), seed, 40)).longest).sum()
    };
    let unweighted = total(rings().set("weigh_rings.power", 0).unwrap());
    let weighted = total(rings());
    assert!(weighted < 0.95 * unweighted, "{weighted} against {unweighted}");
}

#[test]
fn a_limit_is_kept() {
    let solution = solve(two_clusters(rings()).start(DVec2::ZERO).max_length(23.0));
    assert!(solution.routes.len() >= 2 && solution.routes.iter().all(|route| route.length <= 23.0));
}

fn with_schedule(registry: &Registry, stages: &str) -> Scene {
    Scene::parse(&format!(r#"Scene(preset: "rings", schedule: ({stages}))"#), registry).unwrap()
}

#[test]
fn a_system_for_one_route_works_for_one_and_is_refused_for_a_fleet() {
    let scene = two_clusters(with_schedule(&Registry::builtin(), r#"extract: ["route_from_ring"]"#));
    assert!((solve(scene.clone()).length - 44.0).abs() < 1e-4);
    assert_refused(scene.vehicles(2).solve(), ErrorKind::Input, &["`route_from_ring`", "one route", "`spawn_rings`"]);
}

#[test]
fn a_plug_in_chooses_the_goals_to_leave_out() {
    for (refused, kept) in [(0..3, [3, 4, 5]), (3..6, [0, 1, 2])] {
        let decline = move |mut goal: Presented| {
            if goal.reward().is_some() && refused.contains(&goal.index()) {
                goal.set_win(None);
            }
        };
        let mut registry = Registry::builtin();
        registry.add("decline", Stage::Select, "", decline);
        let scene = with_schedule(&registry, r#"select: ["select_alternate_goal", "decline"]"#);
        let solution = solve(two_clusters(scene).start(DVec2::ZERO).max_length(23.0).sorties(1));
        assert_eq!(shares(&solution), [kept]);
    }
}

#[test]
fn every_node_knows_its_ring_and_a_bad_handicap_is_blamed() {
    let audit = |ring: Ring, nodes: Query<&Node>, vehicles: Query<&Vehicle>| {
        assert_eq!(ring.ring_count(), 2);
        for vehicle in &vehicles {
            assert_eq!(ring.first_of(vehicle.index()).map(|node| ring.place(node)), vehicle.start());
            assert!(ring.iter_of(vehicle.index()).all(|(node, _)| nodes.get(node).unwrap().ring() == vehicle.index()));
        }
    };
    let mut registry = Registry::builtin();
    registry.add("audit", Stage::BeginEpoch, "", audit);
    registry.add("spoil", Stage::BeginEpoch, "", |mut all: Query<&mut Handicap>| {
        all.iter_mut().for_each(|mut one| one.0 = 0.0)
    });
    let scene = |last: &str| {
        let first = format!(r#"begin_epoch: ["clear_inhibition", "anchor_ends", "{last}"]"#);
        let stages = format!(r#"{first}, select: ["select_alternate_goal"]"#);
        two_clusters(with_schedule(&registry, &stages)).starts([DVec2::X, DVec2::NEG_X])
    };
    solve(scene("audit"));
    assert_refused(scene("spoil").solve(), ErrorKind::Other, &["`spoil`", "handicap to 0"]);
}
