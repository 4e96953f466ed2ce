//! Seeded random maps, and the checks of the mesh and its paths against brute force.

use super::*;
use crate::geometry::segment::{approach, side};
use crate::geometry::{Lattice, Shape, ring_area, ring_edges};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::sync::Arc;

pub(crate) fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> Shape {
    Shape::polygon(Polygon::new(vec![Bounds::of([DVec2::new(x0, y0), DVec2::new(x1, y1)]).corners().to_vec()]))
}

/// Triangles and boxes in a 16 by 16 room. On even seeds they sit on a coarse grid, and so touch and line up.
pub(crate) fn random_obstacles(rng: &mut Xoshiro256PlusPlus, seed: u64, most: usize) -> Vec<Shape> {
    let round = |p: DVec2| if seed.is_multiple_of(2) { p.round() } else { p };
    let count = rng.random_range(1..=most);
    let obstacle = |_| {
        let at = random_point(rng);
        let [a, b, c] = [(); 3].map(|()| round(at + (random_point(rng) - 8.0) * 0.35));
        if rng.random_bool(0.5) {
            rectangle(a.x, a.y, b.x, b.y)
        } else {
            Shape::polygon(Polygon::new(vec![vec![a, b, c]]))
        }
    };
    (0..count).map(obstacle).filter(|shape| shape.polygons[0].area() > 0.0).collect()
}

pub(crate) fn random_point(rng: &mut Xoshiro256PlusPlus) -> DVec2 {
    DVec2::new(rng.random(), rng.random()) * 16.0
}

pub(super) fn mesh_of_room(obstacles: &[Shape], clearance: f64) -> Mesh {
    let floor = rectangle(0.0, 0.0, 16.0, 16.0);
    let lattice = Lattice::covering(floor.bounds());
    let free = space::free_space(&lattice, &[&floor], &obstacles.iter().collect::<Vec<_>>());
    Mesh::new(lattice, &space::shrunk(&lattice, &free, clearance)).unwrap()
}

pub(super) fn room(obstacles: &[Shape], clearance: f64) -> Arc<Map> {
    Arc::new(Map::with_limits(mesh_of_room(obstacles, clearance), Limits { corners_at_once: 0, ..Limits::USUAL }))
}

#[test]
fn cells_tile_the_free_space() {
    for seed in 0..200 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let obstacles = random_obstacles(&mut rng, seed, 30);
        let map = room(&obstacles, 0.0);
        let cells: Vec<&[DVec2]> = (0..map.cell_count()).map(|cell| map.cell(cell)).collect();
        let is_convex = |cell: &&[DVec2]| {
            ring_area(cell) > 0.0 && ring_edges(cell).all(|(a, b)| cell.iter().all(|&p| side(a, b, p) >= 0.0))
        };
        assert!(cells.iter().all(is_convex), "seed {seed}");
        for point in (0..200).map(|_| random_point(&mut rng)) {
            let is_free = !obstacles.iter().any(|obstacle| obstacle.polygons[0].contains(point));
            let holders = cells.iter().filter(|cell| crate::geometry::convex::contains(cell, point)).count();
            assert_eq!(
                (holders, map.locate(point).is_some()),
                (usize::from(is_free), is_free),
                "seed {seed} at {point}"
            );
        }
    }
}

#[test]
fn clearance_is_never_less_than_asked_and_at_most_one_percent_more() {
    for seed in 0..100 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let (obstacles, clearance) = (random_obstacles(&mut rng, seed, 15), rng.random_range(0.05..3.0));
        let (bare, map) = (room(&obstacles, 0.0), room(&obstacles, clearance));
        let walls = || bare.free().iter().flat_map(Polygon::edges);
        let gap = |a, b| {
            walls().map(|(c, d)| crate::geometry::segment::approach(a, b, c, d).1.sqrt()).fold(f64::MAX, f64::min)
        };
        assert!(map.free().iter().flat_map(Polygon::edges).all(|(a, b)| gap(a, b) >= clearance), "seed {seed}");
        for point in (0..200).map(|_| random_point(&mut rng)) {
            let is_free = bare.locate(point).is_some();
            assert!(is_free || map.locate(point).is_none(), "seed {seed} at {point}");
            assert!(
                !is_free || gap(point, point) < 1.01 * clearance || map.locate(point).is_some(),
                "seed {seed} at {point}"
            );
        }
    }
}

#[test]
fn a_gap_below_the_tolerance_is_closed_and_a_wider_one_is_not() {
    for (gap, is_open) in [(0.0, false), (1e-6, false), (1e-5, true)] {
        let map = room(&[rectangle(7.0, 0.0, 8.0, 8.0), rectangle(8.0 + gap, 8.0, 9.0, 16.0)], 0.0);
        let [a, b] = [DVec2::new(2.0, 14.0), DVec2::new(14.0, 2.0)].map(|p| map.locate(p).unwrap());
        assert_eq!(Paths::new(map).distance(a, b).is_finite(), is_open, "gap {gap}");
    }
}

#[test]
fn a_line_is_a_wall() {
    let map = room(&[Shape::line(vec![DVec2::new(8.0, 0.0), DVec2::new(8.0, 5.0)])], 0.0);
    let [a, b] = [DVec2::new(5.0, 1.0), DVec2::new(11.0, 1.0)].map(|p| map.locate(p).unwrap());
    assert!((Paths::new(map).distance(a, b) - 10.0).abs() < 1e-5);
}

/// A triangle, a disc, or a flower with enough edges to be searched by blocks.
fn random_goal(rng: &mut Xoshiro256PlusPlus, seed: u64) -> Shape {
    let (centre, radius) = (random_point(rng), rng.random_range(0.1..5.0));
    let petal = |angle: f64| centre + DVec2::from_angle(angle) * radius * (1.0 + 0.4 * (5.0 * angle).sin());
    match seed % 3 {
        0 => Shape::polygon(Polygon::new(vec![(0..3).map(|_| random_point(rng)).collect()])),
        1 => Shape::polygon(Polygon::new(vec![(0..125).map(|i| petal(f64::from(i) * 0.05)).collect()])),
        _ => Shape::disc(centre, radius),
    }
}

#[test]
fn a_segment_touches_a_goal_if_it_starts_inside_or_comes_to_an_edge() {
    let (map, mut touched) = (room(&[], 0.0), 0);
    for seed in 0..90 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let shape = random_goal(&mut rng, seed);
        let region = Region::new(&map, &shape).unwrap();
        for (a, b) in (0..50).map(|_| (random_point(&mut rng), random_point(&mut rng))) {
            let mut edges = shape.edges().chain(shape.points.iter().map(|&point| (point, point)));
            let expected =
                shape.reaches(a, 0.0) || edges.any(|(c, d)| approach(a, b, c, d).1.sqrt() <= shape.radius + 1e-9);
            assert_eq!(region.touches(a, b), expected, "seed {seed}: {a} to {b}");
            touched += usize::from(expected);
        }
    }
    assert!((500..4000).contains(&touched), "{touched}");
}

#[test]
fn the_best_point_of_a_border_beats_every_sample() {
    for seed in 0..200 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let map = room(&random_obstacles(&mut rng, seed, 10), 0.0);
        let shape = random_goal(&mut rng, seed);
        let Some(region) = Region::new(&map, &shape) else { continue };
        let samples = region.border_points(0.01);
        assert!(samples.iter().all(|&p| region.contains(p) && map.locate(p).is_some()), "seed {seed}");
        assert!(region.contains(region.inner().pos()), "seed {seed}");
        for (a, b) in (0..20).map(|_| (random_point(&mut rng), random_point(&mut rng))) {
            if !shape.reaches(a, 0.0) && !shape.reaches(b, 0.0) {
                let best = region.parts().iter().map(|part| part.between(a, b).1).fold(f64::INFINITY, f64::min);
                let sampled = samples.iter().map(|p| p.distance(a) + p.distance(b)).fold(f64::INFINITY, f64::min);
                assert!(best <= sampled + 1e-6 && best >= sampled - 0.02, "seed {seed}: {best} against {sampled}");
                assert!(region.way_at_least(a, b) <= best + 1e-9, "seed {seed}");
            }
        }
    }
}
