//! Whole solves: the example scenes with every preset, then how `fast` grows with the goals on one map.

mod common;

use common::{PITCH, median, rocky_field, seeded};
use ringroute::Result;
use ringroute::prelude::*;

const RUNS: u64 = 3;
const ROWS: u32 = 20;

/// Prints the median length and time over some seeds, and returns the time.
fn report(name: &str, scene: &Scene) -> Result<f64> {
    let solutions = (1..=RUNS).map(|seed| scene.clone().seed(seed).solve()).collect::<Result<Vec<_>>>()?;
    let length = median(solutions.iter().map(|solution| solution.length).collect());
    let seconds = median(solutions.iter().map(|solution| solution.seconds.prepare + solution.seconds.solve).collect());
    println!("{name:28} length {length:10.2} {:9.1} ms", 1e3 * seconds);
    Ok(seconds)
}

fn main() -> Result<()> {
    let registry = Registry::builtin();
    for name in ["office", "field", "lake"] {
        let scene = Scene::open(format!("{}/scenes/{name}.ron", env!("CARGO_MANIFEST_DIR")), &registry)?;
        for preset in ["goal-interior", "attraction", "alternate-goal", "fast", "best"] {
            report(&format!("{name}, {preset}"), &scene.clone().preset(preset)?)?;
        }
    }
    let discs = |count: usize| {
        let mut rng = seeded();
        let disc = || {
            let (line, along) = (f64::from(rng.random_range(0..=ROWS)), rng.random_range(0.0..f64::from(ROWS)));
            let centre = if rng.random() { DVec2::new(line, along) } else { DVec2::new(along, line) };
            Shape::disc(centre * PITCH + rng.random_range(-0.1..0.1), rng.random_range(0.2..1.0))
        };
        let field = rocky_field(Scene::new(&registry).preset("fast")?, ROWS);
        report(&format!("{count} discs, fast"), &std::iter::repeat_with(disc).take(count).fold(field, Scene::goal))
    };
    let (few, many) = (discs(1000)?, discs(10_000)?);
    println!("ten times the goals take {:.1} times as long", many / few);
    Ok(())
}
