//! Small seeded problems, with every kind of goal and of end.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;

/// The side of the square site. Obstacles keep off a margin along its border, where the route's ends lie.
const SIDE: f64 = 100.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Kinds {
    Points,
    Mixed,
}

fn polygon(ring: impl IntoIterator<Item = DVec2>) -> Shape {
    Shape::polygon(Polygon::new(vec![ring.into_iter().collect()]))
}

pub fn rectangle(centre: DVec2, half: DVec2) -> Shape {
    polygon([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|corner| centre + half * DVec2::from(corner)))
}

/// Adds a map, goals and ends to a scene. The seed also picks among closed, started, ended and open routes.
pub fn fill(scene: Scene, seed: u64, goals: usize, kinds: Kinds) -> Scene {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut point = |low: f64, high: f64| DVec2::new(rng.random_range(low..high), rng.random_range(low..high));
    let mut scene =
        scene.seed(seed).skip_unreachable(true).area(rectangle(DVec2::splat(SIDE / 2.0), DVec2::splat(SIDE / 2.0)));
    for _ in 0..seed % 7 {
        scene = scene.obstacle(rectangle(
            point(25.0, 75.0),
            point(0.5, 4.0) * [DVec2::new(5.0, 1.0), DVec2::new(1.0, 5.0)][seed as usize % 2],
        ));
    }
    scene = scene.goal(Shape::point(DVec2::new(2.0, point(0.0, SIDE).y)));
    for goal in 1..goals {
        let (at, size) = (point(0.0, SIDE), point(2.0, 14.0));
        let star = |i: u32| at + DVec2::from_angle(size.y + f64::from(i) * 0.628) * size.x / f64::from(1 + i % 2);
        scene = scene.goal(match if kinds == Kinds::Points { 0 } else { (goal + seed as usize) % 5 } {
            0 => Shape::point(at),
            1 => Shape::disc(at, size.x),
            2 => rectangle(at, size),
            3 => Shape::line(vec![at, at + size, at + size + size.perp()]),
            _ => polygon((0..10).map(star)),
        });
    }
    let (start, end) = (DVec2::new(point(0.0, SIDE).x, 1.0), DVec2::new(point(0.0, SIDE).x, SIDE - 1.0));
    match seed % 5 {
        0 => scene,
        1 => scene.start(start),
        2 => scene.start(start).end(end),
        3 => scene.start(start).open_ended(),
        _ => scene.open_ended(),
    }
}

/// A scene that runs these stages and no others.
pub fn scheduled(stages: &str, registry: &Registry) -> Scene {
    Scene::parse(&format!("Scene(schedule: ({stages}))"), registry).unwrap()
}
