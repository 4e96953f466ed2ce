//! Zones that the route must stay in. Unlike pieces of map, which unite, they all hold at once.

use crate::geometry::area::{self, Ring};
use crate::geometry::{Bounds, Polygon, Shape};
use crate::problem::{Feature, Input};
use crate::{Error, Result};
use glam::DVec2;
use std::f64::consts::TAU;

/// The sides of the polygon within a round zone; it strays by 0.008% of the radius.
const CIRCLE_SIDES: u32 = 256;

/// The pieces whose union is one zone. There is at least one.
pub(super) type Zone = Vec<Feature>;

pub(super) fn bounds(pieces: &[Feature]) -> Bounds {
    pieces.iter().map(|piece| piece.shape.bounds()).fold(Bounds::default(), Bounds::union)
}

/// Confines `input` to each of `zones`: the first is the map if there is none, and what is outside the others is blocked.
pub(super) fn confine(input: &mut Input, zones: Vec<Zone>) -> Result<()> {
    for mut zone in zones {
        if let Some(flat) = zone.iter().find(|piece| piece.shape.polygons.is_empty() && piece.shape.radius <= 0.0) {
            let fault = "this has no inside for the route to keep to; make it a polygon with some width, or remove it";
            return Err(Error::input(fault).at(&flat.source));
        }
        zone.iter_mut().for_each(|piece| without_radius(&mut piece.shape));
        if input.map.is_empty() {
            input.map = zone;
            continue;
        }
        let all = bounds(&input.map).union(bounds(&zone));
        let shapes: Vec<&Shape> = zone.iter().map(|piece| &piece.shape).collect();
        let inside = area::rings(area::union(&shapes, area::touching(&input.shapes().0, &[])));
        let polygons = area::subtract(&[all.grown(0.01 * all.diagonal()).corners().to_vec()], &inside);
        let source = format!("what lies outside {}", zone[0].source);
        input.obstacles.push(Feature::new(None, source, Shape { polygons, ..Shape::default() }));
    }
    Ok(())
}

/// Adds polygons that lie within what a shape's radius adds to it, and keeps nothing but polygons.
fn without_radius(shape: &mut Shape) {
    let radius = std::mem::take(&mut shape.radius);
    if radius > 0.0 {
        let spoke = |i| DVec2::from_angle(TAU * f64::from(i) / f64::from(CIRCLE_SIDES)) * radius;
        let caps = shape.vertices().map(|centre| (0..CIRCLE_SIDES).map(|i| centre + spoke(i)).collect::<Ring>());
        let bands = shape.edges().filter(|(a, b)| a != b).map(|(a, b)| {
            let left = (b - a).perp().normalize() * radius;
            vec![a - left, b - left, b + left, a + left]
        });
        let added: Vec<Polygon> = caps.chain(bands).map(|ring| Polygon::new(vec![ring])).collect();
        shape.polygons.extend(added);
    }
    shape.points.clear();
    shape.lines.clear();
}
