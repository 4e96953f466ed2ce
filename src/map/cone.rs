//! Everything that a point sees, found by spreading cones of sight from cell to cell.

use super::Place;
use super::mesh::Mesh;
use crate::geometry::segment;
use glam::DVec2;

/// The directions from `right` counter-clockwise to `left`, both included: less than half a turn.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cone {
    pub right: DVec2,
    pub left: DVec2,
}

impl Cone {
    /// Holds every direction.
    pub const ALL: Self = Self { right: DVec2::ZERO, left: DVec2::ZERO };

    #[inline]
    pub fn holds(&self, direction: DVec2) -> bool {
        (self.right.perp_dot(direction) >= 0.0) & (direction.perp_dot(self.left) >= 0.0)
    }

    /// The directions in both cones, if they are more than a single ray.
    #[inline]
    pub fn meet(&self, other: Self) -> Option<Self> {
        let pick = |theirs, ours| if self.holds(theirs) { Some(theirs) } else { other.holds(ours).then_some(ours) };
        let right = pick(other.right, self.right)?;
        let left = pick(other.left, self.left)?;
        (right.perp_dot(left) > 0.0).then_some(Self { right, left })
    }
}

impl Mesh {
    /// Calls `visit` with each cell that `from` sees within `cone` and `range`, and the cone through which it does. A
    /// cell that is seen through several gaps comes once for each. `pending` is scratch space.
    pub(super) fn spread(
        &self,
        from: Place,
        cone: Cone,
        range: f64,
        pending: &mut Vec<(u32, Cone)>,
        mut visit: impl FnMut(usize, Cone),
    ) {
        let is_in_range =
            |right, left| range.is_infinite() || segment::nearest(right, left, DVec2::ZERO).length() <= range;
        self.cells_at(from, |cell| pending.push((cell as u32, cone)));
        while let Some((cell, cone)) = pending.pop() {
            visit(cell as usize, cone);
            let span = self.span(cell as usize);
            let mut right = self.points[span.end - 1] - from.pos;
            let mut beyond = self.sides[span.end - 1].beyond;
            for (&point, side) in self.points[span.clone()].iter().zip(&self.sides[span]) {
                let left = point - from.pos;
                if let Some(beyond) = beyond
                    && right.perp_dot(left) > 0.0
                    && let Some(narrowed) = cone.meet(Cone { right, left })
                    && is_in_range(right, left)
                {
                    pending.push((beyond.cell, narrowed));
                }
                right = left;
                beyond = side.beyond;
            }
        }
    }
}
