//! Preparing a map, and exact path queries on it, near and far.

mod common;

use common::{PITCH, median, rocky_field, seeded};
use ringroute::prelude::*;
use std::time::Instant;

const QUERIES: usize = 2000;
const BATCHES: usize = 5;

/// Times batches of queries between places never asked about before, so that no cache answers them.
fn time_queries(mut tour: Tour) {
    let (paths, mut rng) = (tour.paths(), seeded());
    let bounds = paths.map().bounds();
    for (name, reach) in [("near", 3.0 * PITCH), ("far", bounds.size().x)] {
        let batch = |_| {
            let mut unit = || DVec2::new(rng.random(), rng.random());
            let pair = || {
                let from = bounds.min + bounds.size() * unit();
                paths.map().locate(from).zip(paths.map().locate(from + (2.0 * unit() - 1.0) * reach))
            };
            let pairs: Vec<(Place, Place)> = std::iter::repeat_with(pair).flatten().take(QUERIES).collect();
            let started = Instant::now();
            for &(from, to) in &pairs {
                let length = paths.distance(from, to);
                assert!(length.is_finite() && length >= from.pos().distance(to.pos()) - 1e-9);
            }
            started.elapsed().as_secs_f64() / QUERIES as f64
        };
        print!("{name} {:7.2} µs   ", 1e6 * median((0..BATCHES).map(batch).collect()));
    }
}

fn main() -> ringroute::Result<()> {
    let mut registry = Registry::builtin();
    registry.add("time_queries", Stage::Extract, "Times path queries.", time_queries);
    for rows in [5, 15, 30, 50] {
        let scene = Scene::parse(r#"Scene(schedule: (extract: ["route_by_insertion", "time_queries"]))"#, &registry)?;
        print!("{:6} vertices:   ", 5 * rows * rows + 4);
        let solution = rocky_field(scene, rows).goal(Shape::point(DVec2::splat(PITCH))).solve()?;
        println!("prepare {:6.1} ms", 1e3 * solution.seconds.prepare);
    }
    Ok(())
}
