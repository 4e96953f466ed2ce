//! Points of free space, and finding the cell that a point is in.

use super::ids::SideId;
use super::mesh::Mesh;
use crate::geometry::{Bounds, convex, segment};
use glam::{DVec2, IVec2};

/// A point of free space, with the convex cell that it is in. Only a [`Map`](super::Map) makes one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub(super) pos: DVec2,
    pub(super) cell: u32,
}

impl Place {
    /// Where it is.
    #[inline]
    pub fn pos(self) -> DVec2 {
        self.pos
    }

    /// The index of its cell.
    #[inline]
    pub fn cell(self) -> usize {
        self.cell as usize
    }

    /// Well-mixed bits, which caches take for the place itself. Each field is mixed before the next joins it, or a
    /// step along the lattice could cancel a change of cell.
    #[inline]
    pub(crate) fn hash(self) -> u64 {
        let mix = |bits: u64| {
            let product = u128::from(bits) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        };
        let DVec2 { x, y } = self.pos;
        mix(mix(x.to_bits() ^ mix(u64::from(self.cell) + 1)) ^ y.to_bits())
    }
}

impl Mesh {
    /// The free point at `point` or within the tolerance of it.
    pub fn locate(&self, point: DVec2) -> Option<Place> {
        if !self.lattice.bounds.grown(3.0 * self.lattice.tolerance).contains(point) {
            return None;
        }
        let pos = self.lattice.snap(point);
        let candidates = self.grid.at(point);
        if let Some(&cell) = candidates.iter().find(|&&cell| convex::contains(self.cell(cell as usize), pos)) {
            return Some(Place { pos, cell });
        }
        let gap = |&cell: &u32| (convex::nearest_on_border(self.cell(cell as usize), point).distance(point), cell);
        let (gap, cell) = candidates.iter().map(gap).min_by(|a, b| a.0.total_cmp(&b.0))?;
        (gap <= 1.5 * self.lattice.tolerance).then(|| self.snap_into(point, cell as usize))
    }

    /// As `locate`, trying `cell` first.
    #[inline]
    pub fn locate_near(&self, point: DVec2, cell: usize) -> Option<Place> {
        self.locate_in(point, cell).or_else(|| self.locate(point))
    }

    /// The place at `point`, if that lies in `cell`.
    #[inline]
    pub fn locate_in(&self, point: DVec2, cell: usize) -> Option<Place> {
        let pos = self.lattice.snap(point);
        (pos.is_finite() && cell < self.cell_count() && convex::contains(self.cell(cell), pos))
            .then_some(Place { pos, cell: cell as u32 })
    }

    /// A point of `cell` close to `point`: on the lattice, unless the cell is too thin there to hold a lattice point.
    pub fn snap_into(&self, point: DVec2, cell: usize) -> Place {
        const AROUND: [[i32; 2]; 9] = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, 1], [1, -1], [-1, -1]];
        let polygon = self.cell(cell);
        let point = if convex::contains(polygon, point) { point } else { convex::nearest_on_border(polygon, point) };
        let on_lattice = AROUND.map(|by| self.lattice.snap(point) + IVec2::from(by).as_dvec2() * self.lattice.step);
        let inward = (convex::middle(polygon) - point).clamp_length_max(self.lattice.step);
        let mut candidates = on_lattice.into_iter().chain([1.0, 4.0, 64.0].map(|share| point + inward * share));
        let pos = candidates.find(|&p| convex::contains(polygon, p)).unwrap_or(polygon[0]);
        Place { pos, cell: cell as u32 }
    }

    /// Every cell that overlaps `bounds`, and some others.
    pub fn cells_near(&self, bounds: Bounds) -> impl Iterator<Item = usize> + use<> {
        self.grid.within(bounds).into_iter().map(|cell| cell as usize)
    }

    /// The place at the start of a side.
    pub(super) fn vertex_place(&self, side: SideId) -> Place {
        Place { pos: self.points[side], cell: self.sides[side].cell }
    }

    /// The vertex of `cell` that lies at `point`, if one does.
    #[inline]
    fn vertex_at(&self, point: DVec2, cell: usize) -> Option<SideId> {
        self.sides_of(cell).find(|&side| self.points[side] == point).map(|side| self.sides[side].vertex)
    }

    /// Calls `visit` with every cell that holds the place: two on a shared side, a fan at a vertex.
    #[inline]
    pub fn cells_at(&self, place: Place, mut visit: impl FnMut(usize)) {
        let span = self.span(place.cell());
        let mut side = span.end - 1;
        let mut beyond = None;
        for next in span {
            let (a, b) = (self.points[side], self.points[next]);
            if segment::side(a, b, place.pos) == 0.0 {
                if let Some(vertex) = self.vertex_at(place.pos, place.cell()) {
                    return self.fan(vertex).for_each(|side| visit(self.sides[side].cell as usize));
                }
                if (a - place.pos).dot(b - place.pos) < 0.0 {
                    beyond = self.sides[side].beyond;
                }
            }
            side = next;
        }
        visit(place.cell());
        if let Some(beyond) = beyond {
            visit(beyond.cell as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neighbouring_places_have_different_hashes() {
        let values: Vec<f64> =
            (-4..4).flat_map(|i| (0..16).map(move |k| f64::from(i) + f64::from(k) / 4_194_304.0)).collect();
        let points = values.iter().flat_map(|&x| values.iter().map(move |&y| DVec2::new(x, y)));
        let hashes: hashbrown::HashSet<u64> =
            points.flat_map(|pos| (0..8).map(move |cell| Place { pos, cell }.hash())).collect();
        assert_eq!(hashes.len(), 8 * values.len().pow(2));
    }
}
