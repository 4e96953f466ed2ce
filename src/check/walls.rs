//! The walls of a problem, and which side of them is free.

use super::capsules::{Capsule, Capsules};
use super::rim::rim;
use super::tolerance::Tolerance;
use crate::geometry::{Polygon, Shape, area};
use crate::problem::Input;
use glam::DVec2;

pub(super) struct Walls {
    /// The border of the map and of each obstacle. Edges that lie inside other obstacles stay, and do no harm.
    pub edges: Capsules,
    /// The union of the map's shapes; `None` is the whole plane.
    map: Option<Vec<Polygon>>,
    /// The polygons of each obstacle, whose edges are just those in `edges`.
    obstacles: Vec<Vec<Polygon>>,
}

impl Walls {
    pub fn new(input: &Input, tolerance: Tolerance) -> Self {
        let (pieces, obstacles) = input.shapes();
        let touching = area::touching(&pieces, &obstacles);
        let map = (!pieces.is_empty()).then(|| floor(&pieces, touching, tolerance.sagitta));
        let border = map.iter().flatten().flat_map(Polygon::edges);
        let mut edges: Vec<_> = border.map(|(a, b)| Capsule::between(a, b)).collect();
        let mut areas = Vec::new();
        for (owner, obstacle) in obstacles.into_iter().enumerate() {
            let mut shape = obstacle.clone();
            // The edges of a hole are walls only where they border the obstacle.
            let holed: Vec<_> = shape.polygons.extract_if(.., |polygon| polygon.rings.len() > 1).collect();
            shape.polygons.extend(holed.iter().flat_map(|polygon| area::of_polygon(polygon, touching)));
            edges.extend(Capsule::of_shape(&shape).map(|edge| Capsule { owner, ..edge }));
            areas.push(shape.polygons);
        }
        Self { edges: Capsules::new(edges), map, obstacles: areas }
    }

    /// Whether a point that is on no wall lies in the map and in no obstacle's polygon.
    pub fn is_free(&self, point: DVec2) -> bool {
        let in_map = self.map.as_ref().is_none_or(|map| map.iter().any(|polygon| polygon.contains(point)));
        in_map && self.obstacle_at(point).is_none()
    }

    /// The index of an obstacle with `point` in one of its polygons.
    pub fn obstacle_at(&self, point: DVec2) -> Option<usize> {
        self.obstacles.iter().position(|polygons| polygons.iter().any(|area| area.contains(point)))
    }
}

/// The union of the pieces of a map, with their round parts far finer than the solver's.
fn floor(pieces: &[&Shape], touching: f64, sagitta: f64) -> Vec<Polygon> {
    let polygons = area::union(pieces, touching);
    let step = |shape: &Shape| (8.0 * sagitta / shape.radius).sqrt().min(0.1);
    let rims: Vec<_> = pieces.iter().flat_map(|shape| rim(shape, shape.radius, step(shape))).collect();
    if rims.is_empty() { polygons } else { area::subtract(&[area::rings(polygons), rims].concat(), &[]) }
}
