//! Inclusion zones, which unlike pieces of map must all hold at once.

use crate::geometry::{Bounds, Polygon};
use crate::problem::{Feature, Input};
use glam::DVec2;
use std::f64::consts::TAU;

/// The sides of the polygon within a circular zone; it strays by 0.008% of the radius.
const CIRCLE_SIDES: u32 = 256;

/// Confines `input` to each of `zones`: the first is the map if there is none, and what is outside the others is blocked.
pub(super) fn confine(input: &mut Input, zones: Vec<Feature>) {
    for mut zone in zones {
        let shape = &mut zone.shape;
        if let Some(centre) = shape.points.pop() {
            let spoke = |i| DVec2::from_angle(TAU * f64::from(i) / f64::from(CIRCLE_SIDES)) * shape.radius;
            shape.polygons = vec![Polygon::new(vec![(0..CIRCLE_SIDES).map(|i| centre + spoke(i)).collect()])];
            shape.radius = 0.0;
        }
        if input.map.is_empty() {
            input.map.push(zone);
            continue;
        }
        let all = input.map.iter().map(|part| part.shape.bounds()).fold(shape.bounds(), Bounds::union);
        shape.polygons[0].rings.insert(0, all.grown(0.01 * all.diagonal()).corners().to_vec());
        input.obstacles.push(zone);
    }
}
