//! `best` against every order of the goals, through every sample of their borders.

use crate::instances::{Kinds, fill, scheduled};
use ringroute::prelude::*;

type Visit = (usize, Place);

/// Held and Karp's recursion over the samples. The first goal is a point, so a closed route can begin there.
fn try_every_order(mut tour: Tour) {
    let (count, closed, end) = (tour.goals().len(), tour.goals().closed(), tour.goals().end());
    let start = tour.goals().start().or(closed.then(|| tour.goals().region(0).inner()));
    let mut samples: Vec<Visit> = Vec::new();
    for goal in 0..count {
        let (inner, points) = (tour.goals().region(goal).inner(), tour.goals().region(goal).border_points(3.0));
        samples.push((goal, inner));
        samples.extend(points.iter().filter_map(|&point| Some((goal, tour.paths().map().locate(point)?))));
    }
    let mut distances = |from: Option<Place>| -> Vec<f64> {
        samples.iter().map(|&(_, to)| from.map_or(0.0, |from| tour.paths().distance(from, to))).collect()
    };
    let (first, last) = (distances(start), distances(if closed { start } else { end }));
    let between: Vec<Vec<f64>> = samples.iter().map(|&(_, from)| distances(Some(from))).collect();

    let mut shortest = vec![vec![(f64::INFINITY, None); samples.len()]; 1 << count];
    for set in 1..shortest.len() {
        for (i, &(goal, _)) in samples.iter().enumerate().filter(|(_, (goal, _))| set >> goal & 1 == 1) {
            let rest = set ^ 1 << goal;
            let ways = (0..samples.len()).map(|j| (shortest[rest][j].0 + between[i][j], Some(j)));
            shortest[set][i] =
                if rest == 0 { (first[i], None) } else { ways.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap() };
        }
    }
    let (mut set, mut order) = (shortest.len() - 1, Vec::new());
    let total = |&i: &usize| shortest[shortest.len() - 1][i].0 + last[i];
    let mut at = (0..samples.len()).min_by(|i, j| total(i).total_cmp(&total(j)));
    while let Some(i) = at {
        order.push(samples[i]);
        (at, set) = (shortest[set][i].1, set ^ 1 << samples[i].0);
    }
    order.reverse();
    tour.edit().set(&order);
}

/// The lengths that `best` and brute force find.
fn lengths(seed: u64, goals: usize, kinds: Kinds) -> (f64, f64) {
    let mut registry = Registry::builtin();
    registry.add("try_every_order", Stage::Extract, "", try_every_order).provides("route");
    let length = |scene: Scene| fill(scene, seed, goals, kinds).solve().unwrap().length;
    (length(Scene::new(&registry)), length(scheduled(r#"extract: ["try_every_order"]"#, &registry)))
}

#[test]
fn best_finds_the_optimum_through_points() {
    for seed in 0..20 {
        let (best, optimum) = lengths(seed, 11, Kinds::Points);
        assert!((best - optimum).abs() < 1e-3, "seed {seed}: {best} against {optimum}");
    }
}

#[test]
fn best_is_no_longer_than_any_route_through_samples_of_regions() {
    for seed in 0..20 {
        let (best, sampled) = lengths(seed, 7, Kinds::Mixed);
        assert!(best < sampled + 1e-3, "seed {seed}: {best} against {sampled}");
        // Moving each of six visits to a sample at most 1.5 away adds no more than this.
        assert!(sampled - best <= 18.0, "seed {seed}: {best} against {sampled}");
    }
}
