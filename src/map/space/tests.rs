use super::*;
use crate::map::Paths;
use crate::map::tests::{rectangle, room};
use glam::{DAffine2, DVec2};

fn polygon(rings: &[&[[f64; 2]]]) -> Shape {
    Shape::polygon(Polygon::new(rings.iter().map(|ring| ring.iter().copied().map(DVec2::from).collect()).collect()))
}

/// Turned about the middle of the room, so that what lined up now does so only within rounding.
fn turned(mut shape: Shape, angle: f64) -> Shape {
    let turn = DAffine2::from_angle_translation(angle, DVec2::splat(8.0));
    shape.vertices_mut().for_each(|vertex| *vertex = turn.transform_point2(*vertex));
    shape
}

fn angles() -> impl Iterator<Item = f64> {
    (0..60).map(|i| f64::from(i) * 0.1057)
}

/// The length of the way between two points of the room, all turned by `angle`.
fn way(obstacle: &Shape, clearance: f64, ends: [[f64; 2]; 2], angle: f64) -> f64 {
    let map = room(&[turned(obstacle.clone(), angle)], clearance);
    let [a, b] = ends.map(|end| map.locate(turned(Shape::point(end.into()), angle).points[0]).unwrap());
    Paths::new(map).distance(a, b)
}

#[test]
fn slanted_rooms_that_abut_leave_no_wall_and_no_pillar() {
    let rooms = [
        [-4.0, -4.0, 1.0, 0.0],
        [1.0, -4.0, 4.0, 0.0],
        [-4.0, 0.0, 1.0, 3.0],
        [1.0, 0.0, 4.0, 4.0],
        [-4.0, 3.0, 2.0, 4.0],
    ];
    for angle in angles() {
        let shift = |i: usize| [0.0, 1e-8, -3e-7][i % 3] * angle.fract();
        let piece =
            |(i, &[x0, y0, x1, y1]): (usize, &[f64; 4])| turned(rectangle(x0 + shift(i), y0, x1, y1 + shift(i)), angle);
        let map: Vec<Shape> = rooms.iter().enumerate().map(piece).collect();
        let lattice = Lattice::covering(turned(rectangle(-4.0, -4.0, 4.0, 4.0), angle).bounds());
        let free = shrunk(&lattice, &free_space(&lattice, &Vec::from_iter(&map), &[]), 0.5);
        assert!(free.len() == 1 && (free[0].area() - 49.0).abs() < 1e-4, "{angle}: {free:?}");
    }
}

#[test]
fn a_hole_that_is_flush_with_its_outline_is_open() {
    let niche = polygon(&[
        &[[-3.0, -3.0], [3.0, -3.0], [3.0, 3.0], [-3.0, 3.0]],
        &[[0.0, -1.0], [3.0, -1.0], [3.0, 1.0], [0.0, 1.0]],
    ]);
    for angle in angles() {
        assert!((way(&niche, 0.5, [[1.0, 0.0], [5.0, 0.0]], angle) - 4.0).abs() < 1e-5, "{angle}");
    }
}

#[test]
fn a_spike_is_a_wall_however_thin() {
    for (width, angle) in [0.0, 1e-12, 1e-7, 3e-6].into_iter().cycle().zip(angles()) {
        let spiked = polygon(&[&[[-1.0, -6.0], [1.0, -6.0], [width, -5.0], [0.0, 4.0], [0.0, -5.0]]]);
        assert!((way(&spiked, 0.0, [[-3.0, 0.0], [3.0, 0.0]], angle) - 10.0).abs() < 1e-4, "{width} at {angle}");
    }
}

#[test]
fn a_point_is_given_its_clearance() {
    for point in [Shape::point(DVec2::ZERO), polygon(&[&[[0.0, 0.0]; 3]]), rectangle(0.0, 0.0, 1e-7, 1e-7)] {
        let round_it = 2.0 * 3f64.sqrt() + std::f64::consts::FRAC_PI_3;
        assert!((way(&point, 1.0, [[-2.0, 0.0], [2.0, 0.0]], 0.3) - round_it).abs() < 0.02, "{point:?}");
    }
}

#[test]
fn many_edges_that_nearly_coincide_are_untangled() {
    for angle in angles() {
        let block = |i: u32| turned(rectangle(-5.0 + 0.37 * f64::from(i), 0.0, 5.0 - 0.21 * f64::from(i), 2.0), angle);
        let map = room(&Vec::from_iter((0..12).map(block)), 0.0);
        assert!((map.free().iter().map(Polygon::area).sum::<f64>() - 236.0).abs() < 1e-4, "{angle}");
    }
}

#[test]
fn a_finely_drawn_wall_keeps_its_clearance_with_few_vertices() {
    let shore = (0..20_000).map(|i| DVec2::from_angle(std::f64::consts::TAU * f64::from(i) / 20_000.0) * 10.0);
    let lake = Shape::polygon(Polygon::new(vec![shore.collect()]));
    let lattice = Lattice::covering(lake.bounds());
    let free = shrunk(&lattice, &free_space(&lattice, &[&lake], &[]), 2.0);
    assert!(free.len() == 1 && free[0].edges().count() < 1000);
    assert!(free[0].edges().flat_map(|(a, b)| [a, a.midpoint(b)]).all(|point| (7.99..=8.0).contains(&point.length())));
}

#[test]
fn a_wall_about_as_thick_as_the_tolerance_is_never_lost() {
    let hook = Shape::line([[1.0, 4.0], [0.0, -6.0], [0.0, 4.0]].map(DVec2::from).to_vec());
    for (i, angle) in (0..600).zip(std::iter::repeat_with(angles).flatten()) {
        let clearance = 5e-9 * f64::from(i);
        assert!(way(&hook, clearance, [[-3.0, 0.0], [3.0, 0.0]], angle) > 10.4, "{clearance} at {angle}");
    }
}
