//! Whatever a `finish` system drafts, a track keeps only what leaves its route valid. The final check is the judge.

use crate::{furnished, rectangle};
use ringroute::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Drafts random changes with no regard to cost, and counts those that were kept and refused.
fn meddle(track: &mut TrackEdit, random: &mut Random, counts: &[AtomicUsize; 2]) {
    for _ in 0..400 {
        let points: Vec<TrackPoint> = track.points().collect();
        let first = random.random_range(0..points.len());
        for &point in points[first..].iter().take(random.random_range(1..4)) {
            let reach = 8.0 * random.random::<f64>().powi(3);
            let near = track.position(point) + reach * DVec2::from_angle(random.random_range(0.0..6.3));
            match random.random_range(0..4) {
                0 => track.drop_point(point),
                1 => drop(track.add_point(point, near)),
                // Whole numbers put points on walls and corners.
                2 => track.move_point(point, near.round()),
                _ => track.move_point(point, near),
            }
        }
        counts[usize::from(track.commit(f64::INFINITY).is_err())].fetch_add(1, Relaxed);
    }
}

/// Solves a problem under several seeds with only that in the `finish` stage.
#[track_caller]
fn assert_stays_valid(problem: impl Fn(Scene) -> Scene) {
    let counts = Arc::new([0, 0].map(AtomicUsize::new));
    let shared = counts.clone();
    let mut registry = Registry::builtin();
    registry.add(
        "meddle",
        Stage::Finish,
        "Changes routes at random.",
        move |mut tracks: Tracks, mut random: ResMut<Random>| {
            tracks.for_each(|track| meddle(track, &mut random, &shared));
        },
    );
    let scene =
        Scene::parse(r#"Scene(preset: "fast", planar: true, schedule: (finish: ["meddle"]))"#, &registry).unwrap();
    for seed in 1..=4 {
        if let Err(error) = problem(scene.clone()).seed(seed).solve() {
            panic!("{error}");
        }
    }
    assert!(counts.iter().all(|count| count.load(Relaxed) > 40), "kept and refused: {counts:?}");
}

const DOOR: DVec2 = DVec2::new(2.0, 6.0);

#[test]
fn routes_keep_their_goals_ends_and_clearance() {
    assert_stays_valid(furnished);
    assert_stays_valid(|scene| furnished(scene).clearance(0.4).start(DOOR).open_ended());
    assert_stays_valid(|scene| furnished(scene).start(DOOR).end(DVec2::new(19.0, 1.0)).accuracy(0.2));
}

#[test]
fn stops_stay_points() {
    assert_stays_valid(|scene| furnished(scene).photo(true));
}

#[test]
fn no_leg_slips_between_obstacles_that_touch() {
    assert_stays_valid(|scene| {
        furnished(scene).obstacle(rectangle(5.0, 11.0, 4.0, 2.0)).obstacle(rectangle(1.0, 7.0, 2.0, 2.0))
    });
}

#[test]
fn every_route_of_a_fleet_keeps_its_limits() {
    let moving = |scene| furnished(scene).start(DVec2::new(10.0, 17.0)).speed(1.0).acceleration(0.5).hold(2.0);
    assert_stays_valid(|scene| moving(scene).vehicles(2).max_length(45.0));
    assert_stays_valid(|scene| moving(scene).max_duration(65.0));
    assert_stays_valid(|scene| moving(scene).vehicles(2).max_points(14));
}

#[test]
fn enough_stays_seen() {
    let room = |scene: Scene| scene.area(rectangle(0.0, 0.0, 14.0, 12.0)).obstacle(rectangle(5.0, 4.0, 3.0, 3.0));
    assert_stays_valid(|scene| room(scene).watch(3.0));
    assert_stays_valid(|scene| room(scene).watch(f64::INFINITY).start(DOOR));
    assert_stays_valid(|scene| room(scene).watch(2.0).coverage(0.9).clearance(0.3));
    assert_stays_valid(|scene| room(scene).watch(3.0).start(DOOR).vehicles(2));
}

#[test]
fn a_wavering_run_becomes_one_leg() {
    /// Puts 30 points between the ends, on either side of the line in turn.
    fn waver(mut tracks: Tracks) {
        tracks.for_each(|track| {
            let points: Vec<TrackPoint> = track.points().collect();
            points[1..points.len() - 1].iter().for_each(|&point| track.drop_point(point));
            let mut last = points[0];
            for step in 1..=30 {
                last = track.add_point(last, DVec2::new(f64::from(step), 0.88 + 0.04 * f64::from(step % 2))).unwrap();
            }
            track.commit(0.0).unwrap();
        });
    }
    let mut registry = Registry::builtin();
    registry.add("waver", Stage::Finish, "Adds needless points.", waver);
    let points = |finish: &str| {
        let text = format!(r#"Scene(preset: "fast", planar: true, schedule: (finish: [{finish}]))"#);
        let corridor = Scene::parse(&text, &registry).unwrap().area(rectangle(0.0, 0.0, 31.0, 1.8)).watch(1.0);
        corridor.start(DVec2::new(0.0, 0.9)).end(DVec2::new(31.0, 0.9)).solve().unwrap().route.len()
    };
    assert_eq!(points(r#""price_points", "waver""#), 32);
    assert!(points(r#""price_points", "waver", "straighten_runs""#) <= 4);
}
