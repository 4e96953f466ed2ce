//! Turns users' shapes into rings that wind the right way and do not cross themselves.

use super::{Ring, subtract};
use crate::geometry::{Bounds, Lattice, Polygon, Shape, convex, ring_area, ring_edges};
use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use std::f64::consts::{PI, TAU};

/// The sides of the polygon that stands for a circle; it strays by 0.12% of the radius.
const CIRCLE_SIDES: usize = 64;

/// Rings that lie within a piece of the map.
pub(super) fn of_floor(lattice: &Lattice, shape: &Shape) -> Vec<Ring> {
    let mut rings: Vec<Ring> = shape.polygons.iter().flat_map(|polygon| repaired(lattice, polygon)).collect();
    if shape.radius > 0.0 {
        rings.extend(margin(lattice, shape, shape.radius, CIRCLE_SIDES, shape.radius));
    }
    rings
}

/// Rings that hold an obstacle. A line, or a polygon too thin for the lattice, becomes a thin wall.
pub(super) fn of_obstacle(lattice: &Lattice, shape: &Shape) -> Vec<Ring> {
    let mut rings = Vec::new();
    let mut thin = Shape { lines: shape.lines.clone(), ..Shape::default() };
    for polygon in &shape.polygons {
        let solid = repaired(lattice, polygon);
        let area: f64 = solid.iter().map(|ring| ring_area(ring)).sum();
        if area <= lattice.step * polygon.rings.iter().map(|ring| perimeter(ring)).sum::<f64>() {
            thin.polygons.push(polygon.clone());
        }
        rings.extend(solid);
    }
    if shape.radius > lattice.step {
        let to_vertex = shape.radius / (PI / CIRCLE_SIDES as f64).cos();
        rings.extend(margin(lattice, shape, shape.radius, CIRCLE_SIDES, to_vertex));
    } else {
        rings.extend(margin(lattice, &thin, 1.5 * lattice.step, 4, 2.0 * lattice.step));
    }
    rings
}

/// A band of half-width `reach` along every edge, and a regular polygon around every vertex.
fn margin(lattice: &Lattice, shape: &Shape, reach: f64, sides: usize, to_vertex: f64) -> Vec<Ring> {
    let spokes: Vec<DVec2> = (0..sides).map(|i| DVec2::from_angle(TAU * i as f64 / sides as f64) * to_vertex).collect();
    let caps = shape.vertices().map(|centre| spokes.iter().map(|&spoke| centre + spoke).collect::<Ring>());
    let bands = shape.edges().map(|(a, b)| {
        let left = (b - a).perp().normalize_or_zero() * reach;
        vec![a - left, b - left, b + left, a + left]
    });
    caps.chain(bands).map(|ring| in_range(lattice, &ring)).collect()
}

/// The polygon's outline less its holes, each read by the non-zero winding rule.
fn repaired(lattice: &Lattice, polygon: &Polygon) -> Vec<Ring> {
    let filled = |ring: &Ring| rings_of(subtract(lattice, &[in_range(lattice, ring)], &[], FillRule::NonZero));
    match polygon.rings.as_slice() {
        [] => Vec::new(),
        [outline] => filled(outline),
        [outline, holes @ ..] => {
            let holes: Vec<Ring> = holes.iter().flat_map(filled).collect();
            rings_of(subtract(lattice, &[in_range(lattice, outline)], &holes, FillRule::NonZero))
        }
    }
}

fn rings_of(polygons: Vec<Polygon>) -> Vec<Ring> {
    polygons.into_iter().flat_map(|polygon| polygon.rings).collect()
}

/// The ring, without what sticks out further than the lattice can count.
fn in_range(lattice: &Lattice, ring: &[DVec2]) -> Ring {
    let range = lattice.bounds.grown(lattice.bounds.diagonal());
    if ring.iter().all(|&p| range.contains(p)) { ring.to_vec() } else { convex::clip_ring(&range.corners(), ring) }
}

fn perimeter(ring: &[DVec2]) -> f64 {
    ring_edges(ring).map(|(a, b)| a.distance(b)).sum()
}

/// A point at which the ring crosses itself, if it does.
pub(crate) fn self_crossing(ring: &[DVec2]) -> Option<DVec2> {
    if ring.len() < 4 {
        return None;
    }
    let lattice = Lattice::covering(Bounds::of(ring.iter().copied()));
    let filled = rings_of(subtract(&lattice, &[ring.to_vec()], &[], FillRule::NonZero));
    // Only a crossing makes the area enclosed differ from the signed area.
    let area: f64 = filled.iter().map(|ring| ring_area(ring)).sum();
    if (area - ring_area(ring).abs()).abs() <= lattice.tolerance * perimeter(ring) {
        return None;
    }
    let given: hashbrown::HashSet<_> = ring.iter().map(|&p| lattice.index(p)).collect();
    let mut met = hashbrown::HashSet::new();
    let is_crossing = |p: &DVec2| !given.contains(&lattice.index(*p)) || !met.insert(lattice.index(*p));
    filled.into_iter().flatten().find(is_crossing).or(Some(ring[0]))
}
