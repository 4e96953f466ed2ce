//! The checker's own free space. It always errs on the small side, so that what it holds is surely free.

use super::Check;
use super::capsules::{Capsule, Capsules};
use super::rim::rim;
use super::spans::{Line, Span, Spans};
use crate::geometry::area::{self, Ring};
use crate::geometry::{Bounds, Polygon, Shape};
use crate::problem::{Feature, Input};
use glam::DVec2;

/// The angle between the vertices of a round piece of ground, and the share of its radius that is kept. It then lies
/// inside the polygon that the solver has for it.
const FINE_STEP: f64 = 0.1;
const SHRUNK: f64 = 0.995;
/// The same for a round wall and for the clearance, which then hold the solver's polygons.
const COARSE_STEP: f64 = 0.3;
const GROWN: f64 = 1.05;
/// Vertices of a wall that are closer than this share of the clearance are merged before it is thickened.
const DETAIL: f64 = 0.02;
/// Every wall is thickened by this many slacks besides, which closes any gap that the solver may take for none.
const SEALED: f64 = 40.0;

/// Polygons that do not overlap, with an index of their edges.
pub(super) struct Ground {
    pub edges: Capsules,
    pub bounds: Bounds,
    pub area: f64,
}

impl Ground {
    pub fn new(polygons: &[Polygon]) -> Self {
        let bounds = Bounds::of(polygons.iter().flat_map(|polygon| &polygon.rings[0]).copied());
        Self { edges: Capsules::of_polygons(polygons), bounds, area: polygons.iter().map(Polygon::area).sum() }
    }

    /// The stretches of a line that lie on it. Both ends of the line must lie off it.
    pub fn along(&self, line: &Line) -> Spans {
        let crossings = self.crossings(line);
        Spans::union(crossings.as_chunks().0.iter().map(|&[from, to]| Span { from, to }))
    }

    pub fn contains(&self, point: DVec2) -> bool {
        let ray = || Line { from: point, direction: DVec2::X, length: 2.0 * self.bounds.diagonal() };
        self.bounds.contains(point) && self.crossings(&ray()).len() % 2 == 1
    }

    fn crossings(&self, line: &Line) -> Vec<f64> {
        let crossing = |edge: &Capsule| {
            let [a, b] = [edge.a, edge.b].map(|end| line.coordinates(end));
            ((a.y < 0.0) != (b.y < 0.0)).then(|| a.x + (b.x - a.x) * a.y / (a.y - b.y))
        };
        let near = self.edges.around(&line.capsule(), 1e-9 * line.length);
        let mut crossings: Vec<f64> = near.filter_map(crossing).filter(|&along| along >= 0.0).collect();
        crossings.sort_unstable_by(f64::total_cmp);
        crossings
    }
}

/// The union of some features, with their radii.
pub(super) fn united(features: &[Feature], touching: f64) -> Vec<Polygon> {
    let shapes: Vec<&Shape> = features.iter().map(|feature| &feature.shape).collect();
    let polygons = area::union(&shapes, touching);
    let rims: Vec<Ring> = shapes.iter().flat_map(|shape| rim(shape, SHRUNK * shape.radius, FINE_STEP)).collect();
    if rims.is_empty() { polygons } else { area::subtract(&[area::rings(polygons), rims].concat(), &[]) }
}

/// What is surely free and at least `clearance` from every wall, as one polygon for each connected part. `sealed` is
/// added to every wall; with none, a wall of no thickness parts nothing.
pub(super) fn free(input: &Input, clearance: f64, sealed: f64) -> Vec<Polygon> {
    let (pieces, obstacles) = input.shapes();
    let touching = area::touching(&pieces, &obstacles);
    let mut floor = united(&input.map, touching);
    if input.map.is_empty() {
        floor.push(Polygon::new(vec![input.extent(&[]).corners().to_vec()]));
    }
    let floor = Shape { polygons: floor, ..Shape::default() };
    let thickened = |shape: &Shape| {
        rim(&coarse(shape, DETAIL * clearance), GROWN * (shape.radius + clearance) + sealed, COARSE_STEP)
    };
    let mut blocked = thickened(&floor);
    for obstacle in obstacles {
        blocked.extend(obstacle.polygons.iter().flat_map(|polygon| area::rings(area::of_polygon(polygon, touching))));
        blocked.extend(thickened(obstacle));
    }
    if blocked.is_empty() { floor.polygons } else { area::subtract(&area::rings(floor.polygons), &blocked) }
}

/// A shape without the vertices that lie within `detail` of the one before.
fn coarse(shape: &Shape, detail: f64) -> Shape {
    let mut shape = shape.clone();
    let rings = shape.polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
    for chain in shape.lines.iter_mut().chain(rings) {
        chain.dedup_by(|later, earlier| later.distance(*earlier) <= detail);
    }
    shape
}

impl Check<'_> {
    /// Where a vehicle can surely go: the parts of free space, less the clearance, that a start or a route is in.
    pub(super) fn surely_reachable(&self) -> &Ground {
        self.reachable.get_or_init(|| {
            let clearance = self.input.clearance;
            let sealed = SEALED * self.tolerance.slack;
            let mut parts = free(self.input, clearance, sealed);
            // A route may lie all in the strip that is given away above. It then reaches what it can step across to.
            let strip = 4.0 * ((GROWN - 1.0) * clearance + sealed);
            let room = (clearance - self.tolerance.slack).max(self.tolerance.slack);
            let is_clear = |step: &Capsule| self.walls.edges.within(step, room).next().is_none();
            let starts = self.input.starts.iter().map(|&start| Capsule::between(start, start));
            let places = Capsules::new(self.legs.all.iter().copied().chain(starts).collect());
            parts.retain(|part| {
                let is_beside = |(a, b)| {
                    let edge = Capsule::between(a, b);
                    let steps = places.within(&edge, strip).map(|leg| (leg, leg.nearest_points(&edge)));
                    steps.into_iter().any(|(leg, (from, to))| {
                        // The leg from a dock may cross a part that its vehicle does not serve.
                        (clearance <= 0.0 || is_clear(leg)) && is_clear(&Capsule::between(from, to))
                    })
                };
                let mut near = places.in_box(Bounds::of(part.rings[0].iter().copied()));
                part.edges().any(is_beside) || near.any(|leg| part.contains(leg.a))
            });
            Ground::new(&parts)
        })
    }
}
