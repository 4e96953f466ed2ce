//! The Lin-Kernighan search by itself, against the exact solver.

use crate::instances::{Kinds, fill, scheduled};
use ringroute::prelude::*;

const ALONE: &str =
    r#"extract: ["route_by_insertion"], refine: ["lin_kernighan"], until: [("stop_after_work", (iterations: 60))]"#;

#[test]
fn it_finds_the_proven_optimum_among_obstacles_with_every_kind_of_end() {
    let registry = Registry::builtin();
    for seed in 0..10 {
        let solve = |stages: &str| fill(scheduled(stages, &registry), seed, 45, Kinds::Points).solve().unwrap();
        let (found, exact) = (solve(ALONE), solve(r#"extract: ["route_from_tsp"]"#));
        assert!(exact.warnings.iter().all(|warning| !warning.contains("not proven")));
        assert!((found.length - exact.length).abs() < 1e-3, "seed {seed}: {} against {}", found.length, exact.length);
    }
}

#[test]
fn points_in_one_place_or_on_one_line_are_no_trouble() {
    let registry = Registry::builtin();
    let length = |place: fn(u32) -> DVec2| {
        let goals = (0..60).map(|i| Shape::point(place(i * 7 % 60)));
        goals.fold(scheduled(ALONE, &registry).planar(true), Scene::goal).solve().unwrap().length
    };
    assert!((length(|i| DVec2::new(f64::from(i), 0.0)) - 118.0).abs() < 1e-4);
    assert!((length(|i| DVec2::new(f64::from(i % 4), f64::from(i / 4 % 3))) - 12.0).abs() < 1e-4);
    assert_eq!(length(|_| DVec2::ONE), 0.0);
}
