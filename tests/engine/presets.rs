//! The rings on problems whose answers are known. `solve` itself checks that each route is valid.

use super::{RINGS, among_pillars, furnished, point, rectangle};
use ringroute::Solution;
use ringroute::prelude::*;
use std::f64::consts::{PI, TAU};

fn empty() -> Scene {
    Scene::new(&Registry::builtin())
}

/// Asserts that every ring comes within a share of the shortest length, with no help from the engine.
#[track_caller]
fn assert_near(scene: &Scene, shortest: f64, share: f64) {
    for preset in RINGS {
        let Solution { length, warnings, .. } = scene.clone().preset(preset).unwrap().trials(3).solve().unwrap();
        assert!(warnings.is_empty(), "{preset}: {warnings:?}");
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

fn pillars(seed: u64, discs: usize) -> Scene {
    among_pillars(empty(), seed, discs)
}

#[test]
fn the_papers_rules_bring_every_winner_to_its_goal() {
    let measure = |goals: Query<(&Goal, &Winner)>, ring: Ring, mut record: ResMut<Record>| {
        let gap = |(goal, winner): (&Goal, &Winner)| {
            let node = ring.place(winner.0.unwrap().node).pos();
            if goal.region().contains(node) { 0.0 } else { goal.region().nearest(node).distance(node) }
        };
        record.quantity("widest gap", goals.iter().map(gap).fold(0.0, f64::max));
    };
    let mut registry = Registry::builtin();
    registry.add("measure", Stage::Extract, "", measure);
    let widest_gap = |preset: &str, stages: &str| {
        let text = format!(r#"(preset: "{preset}", schedule: (extract: ["measure", "route_from_ring"], {stages}))"#);
        among_pillars(Scene::parse(&text, &registry).unwrap(), 1, 20).solve().unwrap().quantities[0].values[0]
    };
    for preset in ["goal-interior", "attraction", "alternate-goal"] {
        assert!(widest_gap(preset, "") < 0.002, "{preset}");
        assert!(widest_gap(preset, r#"adapt: ["inhibit_winner"]"#) > 20.0, "{preset}, with no pull");
    }
}

#[test]
fn every_ring_learns_a_short_order() {
    let total =
        |preset| -> f64 { (0..3).map(|seed| pillars(seed, 40).preset(preset).unwrap().solve().unwrap().length).sum() };
    let shortest = total("fast");
    for (preset, most) in RINGS.into_iter().zip([1.3, 1.2, 1.15, 1.2]) {
        let ratio = total(preset) / shortest;
        assert!(ratio < most, "{preset}: {ratio}");
    }
}

#[test]
fn the_papers_rules_rank_as_in_the_paper() {
    // Long bars, as the nearest point of a disc is on the way to its centre, which makes two of the rules alike.
    let bar = |i: u32| {
        let (x, y) = (f64::from(i * 13 % 29), f64::from(i * 7 % 31));
        if i.is_multiple_of(2) { rectangle(x, y, 10.0, 1.5) } else { rectangle(x, y, 1.5, 9.0) }
    };
    let scene = (0..20).map(bar).fold(pillars(0, 0), Scene::goal).trials(12);
    let total = |preset| -> f64 {
        scene.clone().preset(preset).unwrap().solve().unwrap().trials.iter().map(|trial| trial.length).sum()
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

#[test]
fn learning_ends_once_the_winners_are_close_enough() {
    let epochs = |first_test: &str| {
        let text = format!(
            r#"Scene(
                goals: [Point(0, 0), Point(9, 1), Point(7, 8), Point(1, 6)],
                planar: true,
                preset: "goal-interior",
                schedule: (terminate: [{first_test} "gain_spent"]),
            )"#
        );
        let profile = Scene::parse(&text, &Registry::builtin()).unwrap().profile(true).solve().unwrap().profile;
        profile.unwrap().iter().find(|row| row.system == "decay_gain").unwrap().calls
    };
    let [near, far] =
        ["0.001", "1.0"].map(|close| epochs(&format!(r#"("winners_arrived", (distance: Some({close}))),"#)));
    assert!(1 < far && far < near && near < epochs(""), "{far} and {near} epochs");
}
