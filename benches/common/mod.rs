//! Seeded maps for the benchmarks, and the median of repeated runs.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;

/// The distance between neighbouring rocks.
pub const PITCH: f64 = 10.0;

pub fn seeded() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(1)
}

/// A square field with `rows` by `rows` five-sided rocks, one to each square of the pitch and none on its edges.
pub fn rocky_field(scene: Scene, rows: u32) -> Scene {
    let polygon = |ring: Vec<DVec2>| Shape::polygon(Polygon::new(vec![ring]));
    let fence = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|corner| corner * PITCH * f64::from(rows));
    let mut rng = seeded();
    let rock = |i: u32| {
        let centre = (DVec2::new(f64::from(i % rows), f64::from(i / rows)) + 0.5) * PITCH;
        let turn = rng.random_range(0.0..2.0);
        let mut vertex = |k: u32| centre + DVec2::from_angle(turn + 1.256 * f64::from(k)) * rng.random_range(2.0..4.9);
        polygon((0..5).map(&mut vertex).collect())
    };
    (0..rows * rows).map(rock).fold(scene.area(polygon(fence.to_vec())), Scene::obstacle)
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
