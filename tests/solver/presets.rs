//! What `best` and `fast` promise, on problems whose answer is known.

use crate::instances::{Kinds, fill, scheduled};
use ringroute::prelude::*;
use std::f64::consts::{PI, TAU};
use std::time::Duration;

fn preset(name: &str) -> Scene {
    Scene::new(&Registry::builtin()).preset(name).unwrap()
}

#[test]
fn discs_round_a_circle_are_touched_on_their_inner_sides() {
    for (name, count, radius) in [("best", 12, 2.0), ("fast", 12, 2.0), ("best", 40, 6.0)] {
        let disc =
            |i: u32| Shape::disc(DVec2::from_angle(TAU * f64::from(i * 7 % count) / f64::from(count)) * 20.0, radius);
        let length = (0..count).map(disc).fold(preset(name), Scene::goal).solve().unwrap().length;
        let inscribed = 2.0 * f64::from(count) * (20.0 - radius) * (PI / f64::from(count)).sin();
        assert!((length - inscribed).abs() < 1e-4 * inscribed, "{name}, {count} discs: {length} against {inscribed}");
    }
}

#[test]
fn best_finds_the_shortest_tour_of_a_grid() {
    let point = |i: u32| Shape::point(DVec2::new(f64::from(i % 10), f64::from(i / 10)));
    let length = (0..100).map(point).fold(preset("best").planar(true), Scene::goal).solve().unwrap().length;
    assert!((length - 100.0).abs() < 1e-4, "{length}");
}

#[test]
fn goals_with_a_point_in_common_need_no_travel() {
    let disc = |i: u32| Shape::disc(DVec2::from_angle(f64::from(i)) * 10.0, 10.5);
    assert!((0..9).map(disc).fold(preset("best"), Scene::goal).solve().unwrap().length < 1e-4);
}

#[test]
fn the_route_is_the_same_on_one_thread_and_two() {
    let route = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let route = |trials, kinds| fill(preset("best").trials(trials), 6, 30, kinds).solve().unwrap().route;
        pool.install(|| [route(3, Kinds::Mixed), route(1, Kinds::Mixed), route(1, Kinds::Points)])
    };
    assert_eq!(route(1), route(2));
}

#[test]
fn a_search_takes_over_what_is_shorter_in_anothers_route() {
    // Round a circle, one search swaps the goals 3 and 4, and the other the goals 9 and 10.
    let one_swap = |mut tour: Tour, trial: Res<TrialInfo>, searchers: Res<Searchers>| {
        let search = trial.index + searchers.index();
        let mut visits: Vec<_> = (0..14).map(|goal| (goal, tour.goals().region(goal).inner())).collect();
        visits.swap(3 + search % 2 * 6, 4 + search % 2 * 6);
        visits.rotate_left(search % 14);
        if search % 2 == 1 {
            visits.reverse();
        }
        tour.edit().set(&visits);
    };
    let mut registry = Registry::builtin();
    registry.add("one_swap", Stage::Extract, "", one_swap).provides("route");
    let length = |trials: usize, searchers: usize, limit: Option<Duration>| {
        let merge = format!(r#"("merge_trials", (searchers: {searchers}))"#);
        let stages = format!(
            r#"extract: ["one_swap"], until: [("stop_after_work", (iterations: 1, use_time: false)), {merge}]"#
        );
        let point = |i: u32| Shape::point(DVec2::from_angle(TAU * f64::from(i) / 14.0));
        let scene = (0..14).map(point).fold(scheduled(&stages, &registry).trials(trials), Scene::goal);
        limit.into_iter().fold(scene, Scene::time_limit).solve().unwrap().length
    };
    let perimeter = 28.0 * (PI / 14.0).sin();
    assert!(length(2, 1, None) > perimeter + 0.5, "without a time limit, trials keep to themselves");
    for merged in [length(2, 1, Some(Duration::from_secs(600))), length(1, 2, None)] {
        assert!((merged - perimeter).abs() < 1e-6, "{merged} against {perimeter}");
    }
}
