//! Watchman routes with known answers, and what holds of them on any schedule.

mod fleets;
mod lanes;

use rand::SeedableRng;
use ringroute::prelude::*;
use ringroute::{Coverage, ErrorKind, Solution};
use std::time::Duration;

fn polygon(points: &[(f64, f64)]) -> Shape {
    Shape::polygon(Polygon::new(vec![points.iter().map(|&point| point.into()).collect()]))
}

fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> Shape {
    polygon(&[(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
}

fn site(floor: Shape, range: f64, preset: &str) -> Scene {
    Scene::new(&Registry::builtin()).area(floor).watch(range).preset(preset).unwrap()
}

/// A hall with two pillars, and a closet behind a door of width 0.8.
fn hall(range: f64, preset: &str) -> Scene {
    let walls = [(4., 3., 6., 5.), (10., 4., 11., 7.), (15., 0., 15.2, 4.), (15., 4.8, 15.2, 10.)];
    let add = |scene: Scene, (x0, y0, x1, y1)| scene.obstacle(rectangle(x0, y0, x1, y1));
    walls.into_iter().fold(site(rectangle(0., 0., 18., 10.), range, preset), add)
}

fn coverage(solution: &Solution) -> Coverage {
    solution.coverage.expect("a watchman route says what it sees")
}

/// The length of a route that must see everything.
#[track_caller]
fn length(scene: Scene) -> f64 {
    let solution = scene.solve().unwrap();
    assert_eq!((coverage(&solution).seen, coverage(&solution).unseen_area), (1.0, 0.0));
    solution.length
}

#[track_caller]
fn assert_just_over(length: f64, least: f64, over: f64) {
    assert!((least - 1e-4..=least + over).contains(&length), "{length} is not just over {least}");
}

#[test]
fn a_convex_room_within_range_needs_no_travel() {
    for preset in ["best", "fast", "alternate-goal"] {
        assert_eq!(length(site(rectangle(0., 0., 8., 6.), 10.5, preset)), 0.0, "{preset}");
    }
    // Only the middle is within range of every corner.
    for preset in ["best", "fast"] {
        assert_eq!(length(site(rectangle(0., 0., 8., 6.), 5.1, preset)), 0.0, "{preset}");
    }
}

#[test]
fn an_l_shaped_room_needs_no_travel_at_unlimited_range() {
    let room = polygon(&[(0., 0.), (20., 0.), (20., 2.), (2., 2.), (2., 15.), (0., 15.)]);
    for (preset, seed) in [("best", 1), ("fast", 1), ("fast", 2), ("fast", 3)] {
        assert_eq!(length(site(room.clone(), f64::INFINITY, preset).seed(seed)), 0.0, "{preset}, seed {seed}");
    }
}

#[test]
fn a_corridor_is_walked_to_within_range_of_each_end() {
    let corridor = || site(rectangle(0., 0., 50., 0.2), 5.0, "fast");
    assert_just_over(length(corridor()), 2.0 * (50.0 - 2.0 * 5.0), 0.1);
    assert_just_over(length(corridor().open_ended()), 40.0, 0.05);
    assert_just_over(length(corridor().start(DVec2::new(0.0, 0.1))), 90.0, 0.05);
    assert_just_over(length(corridor().start(DVec2::new(20.0, 0.1)).end(DVec2::new(50.0, 0.1))), 60.0, 0.05);
}

#[test]
fn a_u_shaped_room_is_crossed_from_one_inner_corner_to_the_other() {
    let room = site(rectangle(0., 0., 12., 10.), f64::INFINITY, "fast").obstacle(rectangle(2., 2., 10., 10.));
    assert_just_over(length(room), 16.0, 0.05);
}

#[test]
fn a_thin_wall_hides_what_is_behind_it() {
    let wall = Shape::line(vec![DVec2::new(5.0, 0.0), DVec2::new(5.0, 8.0)]);
    let room = site(rectangle(0., 0., 10., 10.), f64::INFINITY, "fast").obstacle(wall).start(DVec2::new(4.0, 0.0));
    assert_just_over(length(room), 2.0 * 65_f64.sqrt(), 0.1);
}

#[test]
fn every_preset_sees_everything_and_witnesses_beat_the_cover() {
    let witnessed = length(hall(6.0, "fast"));
    for preset in ["goal-interior", "attraction", "alternate-goal", "reference"] {
        assert!(witnessed < length(hall(6.0, preset)), "{preset}");
    }
}

#[test]
fn goals_are_visited_on_the_way_and_witnesses_are_no_visits() {
    let scene = site(rectangle(0., 0., 50., 0.2), 5.0, "fast").goal(Shape::point(DVec2::new(50.0, 0.1)));
    let solution = scene.solve().unwrap();
    assert_eq!(solution.visits.len(), 1);
    assert_just_over(solution.length, 90.0, 0.05);
}

#[test]
fn with_clearance_the_sensor_still_sees_up_to_the_walls() {
    for preset in ["fast", "alternate-goal"] {
        length(hall(6.0, preset).clearance(0.3));
    }
}

#[test]
fn what_no_route_can_see_is_a_warning_with_its_area() {
    let solution = hall(6.0, "fast").area(rectangle(20., 0., 23., 4.)).solve().unwrap();
    assert!((coverage(&solution).hidden_area - 12.0).abs() < 1e-3 && coverage(&solution).seen_of_visible == 1.0);
    assert!(solution.warnings[0].contains("an area of 12,"), "{:?}", solution.warnings);

    // The clearance shuts the door, but part of the closet is seen through it.
    for preset in ["fast", "alternate-goal"] {
        let solution = hall(6.0, preset).clearance(0.5).solve().unwrap();
        let Coverage { hidden_area, unseen_area, .. } = coverage(&solution);
        assert!(hidden_area > 2.0 && hidden_area < 14.0 && unseen_area - hidden_area < 1e-3, "{hidden_area}");
        assert_eq!(solution.warnings.len(), 1);
    }
}

#[test]
fn less_coverage_gives_a_shorter_route() {
    let solution = site(rectangle(0., 0., 50., 0.2), 5.0, "fast").coverage(0.8).solve().unwrap();
    assert!(coverage(&solution).seen >= 0.8);
    assert_just_over(solution.length, 2.0 * (40.0 - 2.0 * 5.0), 1.0);
}

#[test]
fn a_run_with_no_time_still_sees_everything() {
    for preset in ["best", "alternate-goal"] {
        let solution = hall(3.0, preset).time_limit(Duration::ZERO).solve().unwrap();
        assert_eq!(coverage(&solution).seen, 1.0);
        assert!(solution.warnings.iter().any(|warning| warning.contains("in haste")), "{:?}", solution.warnings);
    }
}

#[test]
fn the_route_is_the_same_on_one_thread_and_two() {
    let [one, two] = [1, 2].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| hall(6.0, "fast").trials(2).solve().unwrap().route)
    });
    assert_eq!(one, two);
}

#[test]
fn all_that_can_be_seen_of_a_cluttered_room_is_seen() {
    for seed in 0..24 {
        let mut rng = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(seed);
        let (range, preset) = ([3.0, f64::INFINITY][seed as usize % 2], ["fast", "alternate-goal"][seed as usize / 12]);
        let mut scene = site(rectangle(0., 0., 12., 12.), range, preset).clearance([0.0, 0.2, 0.5][seed as usize % 3]);
        for _ in 0..6 {
            // On a grid of half units, walls touch and line up, and gaps are twice the clearance.
            let [x, y, width, height] = [24, 24, 7, 7].map(|most| f64::from(rng.random_range(1..most)) / 2.0);
            scene = scene.obstacle(rectangle(x, y, x + width, y + height));
        }
        let solution = scene.solve().unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_eq!(coverage(&solution).seen_of_visible, 1.0, "seed {seed}");
    }
}

#[test]
fn absurd_jobs_are_refused() {
    let no_range =
        r#"Scene(goals: [Point(0, 0)], preset: "fast", schedule: (until: ["stop_after_work", "find_unseen"]))"#;
    let refusals = [
        (hall(1e-3, "best").solve(), "too small"),
        (Scene::new(&Registry::builtin()).obstacle(rectangle(0., 0., 1., 1.)).watch(5.0).solve(), "open plane"),
        (Scene::parse(no_range, &Registry::builtin()).and_then(|scene| scene.solve()), "add the option `watch`"),
    ];
    for (outcome, words) in refusals {
        let error = outcome.unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_plug_in_finds_what_is_unseen_on_the_cells() {
    fn tell_unseen(cells: Query<&Unseen, With<Cell>>, mut notes: ResMut<Notes>, mut halt: ResMut<Halt>) {
        notes.warn(format!("{:.1}", cells.iter().map(Unseen::area).sum::<f64>()));
        halt.set();
    }
    let mut registry = Registry::builtin();
    registry.add("tell_unseen", Stage::Until, "Tells.", tell_unseen).needs("unseen");
    let text = r#"Scene(preset: "fast", watching: (until: ["stop_after_work", "find_unseen", "tell_unseen"]))"#;
    let scene = Scene::parse(text, &registry).unwrap().area(rectangle(0., 0., 10., 10.)).start(DVec2::ZERO);
    let solution = scene.watch(4.0).solve().unwrap();
    // All but a quarter of a disc around the start.
    assert_eq!(solution.warnings, ["87.4"]);
    assert_eq!(coverage(&solution).seen, 1.0);
}
