//! The areas that the user's shapes enclose, as tidy polygons.

use super::capsules::{Capsule, Capsules};
use super::tolerance::Tolerance;
use crate::geometry::{Polygon, Shape, ring_edges, segment};
use crate::problem::Feature;
use glam::DVec2;
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::overlay::FloatOverlay;
use std::f64::consts::TAU;

pub(super) type Ring = Vec<DVec2>;

/// What `kept` winds around and `removed` does not. Outlines run counter-clockwise and holes clockwise.
pub(super) fn subtract(kept: &[Ring], removed: &[Ring]) -> Vec<Polygon> {
    let arrays = |rings: &[Ring]| -> Vec<Vec<[f64; 2]>> {
        rings.iter().map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
    };
    let mut overlay = FloatOverlay::<_, i64>::from_subj_and_clip(&arrays(kept), &arrays(removed));
    let vectors = |ring: Vec<[f64; 2]>| ring.into_iter().map(DVec2::from).collect();
    let shapes = overlay.overlay(OverlayRule::Difference, FillRule::NonZero);
    shapes.into_iter().map(|rings| Polygon::new(rings.into_iter().map(vectors).collect())).collect()
}

/// A polygon's outline less its holes, however they wind, cross or overlap.
pub(super) fn of_polygon(polygon: &Polygon) -> Vec<Polygon> {
    let Some((outline, holes)) = polygon.rings.split_first() else { return Vec::new() };
    // Each hole is tidied alone first, or two that wind opposite ways would cancel.
    let holes: Vec<Ring> = holes.chunks(1).flat_map(|hole| rings(subtract(hole, &[]))).collect();
    subtract(std::slice::from_ref(outline), &holes)
}

/// The union of the map's shapes.
pub(super) fn of_map(map: &[Feature], tolerance: Tolerance) -> Vec<Polygon> {
    let shapes = || map.iter().map(|feature| &feature.shape);
    let mut parts: Vec<_> = shapes().flat_map(|shape| &shape.polygons).map(of_polygon).collect();
    let rims: Vec<Ring> = shapes().flat_map(|shape| rim(shape, tolerance.sagitta)).collect();
    if parts.len() == 1 && rims.is_empty() {
        return parts.swap_remove(0);
    }
    let parts: Vec<Vec<Ring>> = parts.into_iter().map(|part| rings(part).collect()).collect();
    subtract(&[welded(&parts, tolerance.weld), rims].concat(), &[])
}

fn rings(polygons: Vec<Polygon>) -> impl Iterator<Item = Ring> {
    polygons.into_iter().flat_map(|polygon| polygon.rings)
}

/// The rings of all parts, each edge bent through the vertices of other parts that lie within `weld` of it.
/// Otherwise rounding would leave a thin wall where two parts abut along a slanted line.
fn welded(parts: &[Vec<Ring>], weld: f64) -> Vec<Ring> {
    let owned_rings = || parts.iter().enumerate().flat_map(|(owner, part)| part.iter().map(move |ring| (owner, ring)));
    let vertices = owned_rings().flat_map(|(owner, ring)| {
        ring.iter().map(move |&vertex| Capsule { owner, ..Capsule::between(vertex, vertex) })
    });
    let vertices = Capsules::new(vertices.collect());
    let bend = |owner: usize, (a, b): (DVec2, DVec2)| {
        let near = vertices.within(&Capsule::between(a, b), weld).filter(|vertex| vertex.owner != owner);
        let mut chain: Ring = near.map(|vertex| vertex.a).collect();
        chain.retain(|&vertex| ![a, b].contains(&segment::nearest(a, b, vertex)));
        chain.sort_by(|p, q| (*p - a).dot(b - a).total_cmp(&(*q - a).dot(b - a)));
        std::iter::once(a).chain(chain)
    };
    owned_rings().map(|(owner, ring)| ring_edges(ring).flat_map(|edge| bend(owner, edge)).collect()).collect()
}

/// Counter-clockwise rings whose union is what a shape's radius adds to it.
fn rim(shape: &Shape, sagitta: f64) -> Vec<Ring> {
    if shape.radius <= 0.0 {
        return Vec::new();
    }
    let step = (8.0 * sagitta / shape.radius).sqrt().min(0.1);
    let arc = |centre: DVec2, from: DVec2, angle: f64| {
        let steps = (angle / step).ceil().max(1.0);
        let turned = move |i| DVec2::from_angle(angle * f64::from(i) / steps).rotate(from);
        (0..=steps as u32).map(move |i| centre + turned(i) * shape.radius)
    };
    let ends = shape.lines.iter().flat_map(|line| line.first().into_iter().chain(line.last()));
    let outlines = shape.polygons.iter().flat_map(|polygon| &polygon.rings);
    let centres = shape.points.iter().chain(ends).chain(outlines.clone().filter_map(|ring| ring.first()));
    let mut rings: Vec<Ring> = centres.map(|&centre| arc(centre, DVec2::X, TAU).collect()).collect();
    let closed = outlines.map(|ring| ring.iter().chain(ring.first()).copied().collect());
    for mut chain in shape.lines.iter().cloned().chain(closed) {
        chain.dedup();
        for (i, edge) in chain.windows(2).enumerate() {
            // Each edge's band is rounded, at its far end, a little more than the turn to the next edge needs.
            let (a, b) = (edge[0], edge[1]);
            let (left, next) = ((b - a).normalize().perp(), chain.get(i + 2).map_or(b - a, |c| *c - b));
            let turn = (b - a).angle_to(next);
            let (on_right, on_left) = (turn.max(0.0) + step, step - turn.min(0.0));
            let band = [a + left * shape.radius, a - left * shape.radius].into_iter();
            let cap = arc(b, -left, on_right).chain(arc(b, DVec2::from_angle(-on_left).rotate(left), on_left));
            rings.push(if on_right + on_left < TAU / 2.0 {
                band.chain(cap).collect()
            } else {
                band.chain(arc(b, -left, TAU / 2.0)).collect()
            });
        }
    }
    rings
}
