//! A sensor of limited range in the bare site: it looks right up to the walls, whatever clearance the route keeps.

use crate::geometry::{ring_edges, segment};
use crate::map::{Cone, Mesh, Place};
use glam::DVec2;
use std::sync::Arc;

/// The [`sag`](Sensor::sag) of a sensor whose verdict counts.
pub(super) const SAG: f64 = 2e-4;

/// Cones that together hold every direction.
pub(super) const ALL_ROUND: [Cone; 4] = [
    Cone { right: DVec2::X, left: DVec2::Y },
    Cone { right: DVec2::Y, left: DVec2::NEG_X },
    Cone { right: DVec2::NEG_X, left: DVec2::NEG_Y },
    Cone { right: DVec2::NEG_Y, left: DVec2::X },
];

/// A vertex that juts into free space, and so casts shadows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub place: Place,
    /// The directions in which a line can graze it: two cones, each the opposite of the other.
    pub grazing: [Cone; 2],
}

/// What a cone of sight meets.
pub(super) enum Met {
    Cell(usize),
    /// A wall, from right to left.
    Wall(DVec2, DVec2),
}

#[derive(Clone, Debug)]
pub(super) struct Sensor {
    pub mesh: Arc<Mesh>,
    /// Finite: an unlimited range is one that spans the site.
    pub range: f64,
    /// How far a chord may fall short of the round rim that it stands for, as a share of the range.
    pub sag: f64,
    pub corners: Arc<[Corner]>,
}

impl Sensor {
    pub fn new(mesh: Mesh, range: f64) -> Self {
        let mut corners = Vec::new();
        for ring in mesh.outlines().iter().flat_map(|polygon| &polygon.rings) {
            for (i, (vertex, next)) in ring_edges(ring).enumerate() {
                let ahead = next - vertex;
                let back = ring[(i + ring.len() - 1) % ring.len()] - vertex;
                if ahead.perp_dot(back) < 0.0 {
                    // Where walls touch, one point is several vertices, and only the wall tells which this is.
                    let beside = mesh.locate(vertex.midpoint(next));
                    let place = beside.and_then(|beside| mesh.locate_near(vertex, beside.cell()));
                    let grazing = [Cone { right: ahead, left: -back }, Cone { right: -ahead, left: back }];
                    corners.extend(place.map(|place| Corner { place, grazing }));
                }
            }
        }
        let range = range.min(2.0 * mesh.lattice.bounds.diagonal());
        Self { mesh: Arc::new(mesh), range, sag: SAG, corners: corners.into() }
    }

    /// The same sensor with a share of its range.
    pub fn shortened(&self, share: f64) -> Self {
        Self { range: share * self.range, ..self.clone() }
    }

    /// A sensor that is far quicker to sweep with. It sees all that this one does, and up to `excess` further.
    pub fn rough(&self, excess: f64) -> Self {
        let range = self.range + excess;
        Self { range, sag: self.sag.max(excess / range), ..self.clone() }
    }

    /// The distance below which things count as touching.
    #[inline]
    pub fn slack(&self) -> f64 {
        self.mesh.lattice.tolerance
    }

    /// Calls `visit` with each cell within range that `from` sees in `cone`, each wall that ends such a sight, and
    /// the cone through which it is seen. What is seen through several gaps comes once for each.
    pub fn look(&self, from: Place, cone: Cone, mut visit: impl FnMut(Met, Cone)) {
        let eye = from.pos();
        let mut pending = Vec::with_capacity(32);
        self.mesh.cells_at(from, |cell| pending.push((cell, cone)));
        while let Some((cell, cone)) = pending.pop() {
            visit(Met::Cell(cell), cone);
            for ((a, b), beyond) in ring_edges(self.mesh.cell(cell)).zip(self.mesh.neighbours(cell)) {
                let side = Cone { right: a - eye, left: b - eye };
                if side.right.perp_dot(side.left) > 0.0
                    && let Some(cone) = cone.meet(side)
                    && segment::nearest(a, b, eye).distance_squared(eye) < self.range * self.range
                {
                    match beyond {
                        Some(beyond) => pending.push((beyond, cone)),
                        None => visit(Met::Wall(a, b), cone),
                    }
                }
            }
        }
    }
}

/// The part of the segment `ab` that is within `radius` of the origin.
pub(super) fn within(radius: f64, a: DVec2, b: DVec2) -> Option<(DVec2, DVec2)> {
    let reach = radius * radius;
    if a.length_squared().max(b.length_squared()) <= reach {
        return Some((a, b));
    }
    let (along, length) = (b - a).normalize_and_length();
    let foot = -a.dot(along);
    let half = (reach - along.perp_dot(a).powi(2)).max(0.0).sqrt();
    let from = (foot - half).max(0.0);
    let to = (foot + half).min(length);
    (from < to).then(|| (a + along * from, a + along * to))
}
