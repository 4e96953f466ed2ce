//! The library as its users see it: scenes in, solutions out, and systems of their own.

mod omissions;
mod outside;
mod plugins;
mod presets;
mod rings;
mod scenes;
mod selection;
mod site;
mod tracks;
mod trials;
mod version_1;
mod warm;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;
use ringroute::{ErrorKind, Result};

/// The schedules that learn with a ring alone: the paper's three, and the ring that grows.
const RINGS: [&str; 4] = ["goal-interior", "attraction", "alternate-goal", "growing-ring"];

fn point(x: f64, y: f64) -> Shape {
    Shape::point(DVec2::new(x, y))
}

fn polygon(outline: &[(f64, f64)]) -> Shape {
    Shape::polygon(Polygon::new(vec![outline.iter().map(|&vertex| vertex.into()).collect()]))
}

fn rectangle(x: f64, y: f64, width: f64, height: f64) -> Shape {
    polygon(&[(x, y), (x + width, y), (x + width, y + height), (x, y + height)])
}

/// Adds a room of 20 by 20 that a wall all but cuts in two, and a goal of each kind.
fn furnished(scene: Scene) -> Scene {
    let bracket = polygon(&[
        (12.0, 2.0),
        (18.0, 2.0),
        (18.0, 8.0),
        (12.0, 8.0),
        (12.0, 7.0),
        (17.0, 7.0),
        (17.0, 3.0),
        (12.0, 3.0),
    ]);
    scene
        .area(rectangle(0.0, 0.0, 20.0, 20.0))
        .obstacle(rectangle(9.0, -1.0, 2.0, 16.0))
        .obstacle(rectangle(3.0, 9.0, 2.0, 2.0))
        .goal(point(2.0, 2.0))
        .goal(Shape::disc(DVec2::new(4.0, 10.0), 2.0))
        .goal(Shape::line(vec![DVec2::new(1.0, 18.0), DVec2::new(4.0, 15.0), DVec2::new(6.0, 19.0)]))
        .goal(rectangle(8.0, 4.0, 4.0, 1.0))
        .goal(bracket)
        .goal(point(18.0, 18.0))
}

/// Adds discs among square pillars, none of which hides a whole disc.
fn among_pillars(scene: Scene, seed: u64, discs: usize) -> Scene {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let pillar = |i: u32| rectangle(f64::from(i % 4 * 10 + 4), f64::from(i / 4 * 10 + 4), 2.0, 2.0);
    let hall = (0..16).map(pillar).fold(scene.area(rectangle(0.0, 0.0, 40.0, 40.0)), Scene::obstacle);
    (0..discs).map(|_| Shape::disc(DVec2::from(random.random::<(f64, f64)>()) * 40.0, 2.0)).fold(hall, Scene::goal)
}

/// Asserts that there is an error of this kind, whose message holds all of `words`.
#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &[&str]) {
    let error = result.expect_err("it should be refused");
    assert_eq!(error.kind(), kind, "{error}");
    assert!(words.iter().all(|word| error.to_string().contains(word)), "{error}\nlacks one of {words:?}");
}
