//! Everything that a point sees, found by spreading cones of sight from cell to cell.

use super::mesh::Mesh;
use super::{NONE, Place};
use glam::DVec2;

/// The directions from `right` counter-clockwise to `left`, both included: less than half a turn.
#[derive(Clone, Copy, Debug)]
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
        let (right, left) = (pick(other.right, self.right)?, pick(other.left, self.left)?);
        (right.perp_dot(left) > 0.0).then_some(Self { right, left })
    }
}

impl Mesh {
    /// Calls `visit` with each cell that `from` sees within `cone`, and the cone through which it does. A cell that
    /// is seen through several gaps comes once for each. `pending` is scratch space.
    pub(super) fn spread(
        &self,
        from: Place,
        cone: Cone,
        pending: &mut Vec<(u32, Cone)>,
        mut visit: impl FnMut(usize, Cone),
    ) {
        self.cells_at(from, |cell| pending.push((cell as u32, cone)));
        while let Some((cell, cone)) = pending.pop() {
            visit(cell as usize, cone);
            let span = self.span(cell as usize);
            let (points, sides) = (&self.points[span.clone()], &self.sides[span]);
            let (mut right, mut beyond) = (points[points.len() - 1] - from.pos, sides[sides.len() - 1].beyond);
            for (&point, side) in points.iter().zip(sides) {
                let left = point - from.pos;
                if beyond != NONE && right.perp_dot(left) > 0.0 {
                    pending.extend(cone.meet(Cone { right, left }).map(|cone| (beyond, cone)));
                }
                (right, beyond) = (left, side.beyond);
            }
        }
    }
}
