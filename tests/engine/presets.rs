//! The rings on problems whose answers are known. `solve` itself checks that each route is valid.

use super::{RINGS, furnished, point, rectangle};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::Solution;
use ringroute::prelude::*;
use std::f64::consts::{PI, TAU};

fn empty() -> Scene {
    Scene::new(&Registry::builtin())
}

/// Asserts that every ring comes within a share of the shortest length.
#[track_caller]
fn assert_near(scene: &Scene, shortest: f64, share: f64) {
    for preset in RINGS {
        let length = scene.clone().preset(preset).unwrap().trials(3).solve().unwrap().length;
        let allowed = shortest - 1e-5..=shortest * (1.0 + share) + 1e-5;
        assert!(allowed.contains(&length), "{preset}: {length}, not {shortest}");
    }
}

#[test]
fn points_on_a_circle_are_toured_in_order() {
    let on_circle = |i: u32| Shape::point(DVec2::from_angle(TAU * f64::from(i * 7) / 24.0) * 10.0);
    assert_near(&(0..24).map(on_circle).fold(empty(), Scene::goal), 24.0 * 20.0 * (PI / 24.0).sin(), 0.0);
}

#[test]
fn the_route_bends_around_a_wall() {
    let scene = empty().obstacle(rectangle(4.0, -3.0, 2.0, 9.0)).goal(point(0.0, 0.0)).goal(point(10.0, 0.0));
    assert_near(&scene, 24.0, 0.0);
}

#[test]
fn one_goal_or_many_in_one_spot_need_no_travel() {
    assert_near(&empty().goal(rectangle(0.0, 0.0, 1.0, 1.0)), 0.0, 0.0);
    assert_near(&(0..200).map(|_| point(1.0, 2.0)).fold(empty(), Scene::goal), 0.0, 0.0);
}

#[test]
fn the_ends_of_a_route_are_respected() {
    let row = [3.0, 9.0, 1.0, 7.0, 5.0].map(|x| point(x, 0.0)).into_iter().fold(empty(), Scene::goal);
    let (left, right) = (DVec2::new(-1.0, 0.0), DVec2::new(12.0, 0.0));
    assert_near(&row.clone().start(left), 20.0, 0.0);
    assert_near(&row.clone().open_ended(), 8.0, 0.0);
    assert_near(&row.clone().start(right).open_ended(), 11.0, 0.0);
    assert_near(&row.clone().end(left), 10.0, 0.0);
    assert_near(&row.start(right).end(left), 13.0, 0.0);
}

#[test]
fn every_kind_of_goal_is_visited() {
    let shortest = furnished(empty()).solve().unwrap().length;
    assert_near(&furnished(empty()), shortest, 0.5);
}

/// Discs among square pillars, none of which hides a whole disc.
fn pillars(seed: u64, discs: usize) -> Scene {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let pillar = |i: u32| rectangle(f64::from(i % 4 * 10 + 4), f64::from(i / 4 * 10 + 4), 2.0, 2.0);
    let hall = (0..16).map(pillar).fold(empty().area(rectangle(0.0, 0.0, 40.0, 40.0)), Scene::obstacle);
    (0..discs).map(|_| Shape::disc(DVec2::from(random.random::<(f64, f64)>()) * 40.0, 2.0)).fold(hall, Scene::goal)
}

#[test]
fn the_papers_rules_rank_as_in_the_paper() {
    let total = |preset| -> f64 {
        let solutions = (0..4).map(|seed| pillars(seed, 20).preset(preset).unwrap().trials(4).solve().unwrap());
        solutions.flat_map(|solution| solution.trials).map(|trial| trial.length).sum()
    };
    let totals = ["alternate-goal", "attraction", "goal-interior"].map(total);
    assert!(totals.is_sorted(), "{totals:?}");
}

#[test]
fn the_growing_ring_presents_each_goal_a_few_times_however_many_there_are() {
    let presentations_per_goal = |goals: usize| {
        let profile = pillars(1, goals).preset("growing-ring").unwrap().profile(true).solve().unwrap().profile;
        profile.unwrap().iter().find(|row| row.stage == Stage::Select).unwrap().calls as f64 / goals as f64
    };
    assert!(presentations_per_goal(1000) < 1.2 * presentations_per_goal(100));
}

#[test]
fn the_route_is_the_same_on_one_thread_and_two() {
    for (seed, preset) in (0..).zip(RINGS.into_iter().chain(["fast"])) {
        let on_threads = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let Solution { route, trials, .. } =
                pool.install(|| pillars(seed, 15).preset(preset).unwrap().trials(5).solve().unwrap());
            (route, trials.iter().map(|trial| (trial.seed, trial.length)).collect::<Vec<_>>())
        };
        assert_eq!(on_threads(1), on_threads(2), "{preset}");
    }
}
