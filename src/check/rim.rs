//! The round parts of shapes, as polygons.

use crate::geometry::Shape;
use crate::geometry::area::Ring;
use glam::DVec2;
use std::f64::consts::TAU;

/// Counter-clockwise rings whose union lies within `radius` of a shape's points and edges. The vertices of their arcs
/// are at most `step` radians apart.
pub(super) fn rim(shape: &Shape, radius: f64, step: f64) -> Vec<Ring> {
    if radius <= 0.0 {
        return Vec::new();
    }
    let arc = |centre: DVec2, from: DVec2, angle: f64| {
        let steps = (angle / step).ceil().max(1.0);
        let turned = move |i| DVec2::from_angle(angle * f64::from(i) / steps).rotate(from);
        (0..=steps as u32).map(move |i| centre + turned(i) * radius)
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
            let band = [a + left * radius, a - left * radius].into_iter();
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
