//! Lanes, which are travelled whole and either way round, against every order and direction.

use crate::instances::{rectangle, scheduled};
use ringroute::prelude::*;

const START: DVec2 = DVec2::new(1.0, 1.0);

fn lanes(seed: u64) -> [[DVec2; 2]; 5] {
    let point = |i: usize| {
        let stride = (seed * 10 + i as u64 + 1) as f64;
        2.0 + 96.0 * (stride * stride * DVec2::new(2.0_f64.sqrt(), 3.0_f64.sqrt())).fract()
    };
    std::array::from_fn(|lane| [point(2 * lane), point(2 * lane + 1)])
}

fn shortest(from: DVec2, lanes: &[[DVec2; 2]]) -> f64 {
    let ways = (0..lanes.len()).flat_map(|next| {
        let mut rest = lanes.to_vec();
        let [a, b] = rest.swap_remove(next);
        [[a, b], [b, a]].map(|[entry, exit]| from.distance(entry) + entry.distance(exit) + shortest(exit, &rest))
    });
    ways.reduce(f64::min).unwrap_or(from.distance(START))
}

#[test]
fn annealing_and_lin_kernighan_each_find_the_best_order_of_lanes() {
    let add_lanes = |mut tour: Tour, mut commands: Commands, trial: Res<TrialInfo>| {
        for ends in lanes(trial.seed) {
            let [a, b] = ends.map(|end| tour.paths().map().locate(end).unwrap());
            tour.add_lane(&mut commands, a, b);
        }
    };
    let mut registry = Registry::builtin();
    registry.add("add_lanes", Stage::Extract, "", add_lanes);
    for refine in [r#""lin_kernighan""#, r#""remove_strings", "reinsert_goals", "three_opt", "accept_annealed""#] {
        let stages = format!(
            r#"extract: ["add_lanes", "route_by_insertion"], refine: [{refine}], until: [("stop_after_work", (iterations: 100))]"#
        );
        for seed in 0..6 {
            let scene = scheduled(&stages, &registry).area(rectangle(DVec2::splat(50.0), DVec2::splat(50.0)));
            let length = scene.goal(Shape::point(START)).start(START).seed(seed).solve().unwrap().length;
            let optimum = shortest(START, &lanes(seed));
            assert!((length - optimum).abs() < 1e-3, "{refine}, seed {seed}: {length} against {optimum}");
        }
    }
}
