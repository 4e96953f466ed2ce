//! The reflex corners of the map, at which alone shortest paths bend, and the tangents that join them.

use super::Place;
use super::cone::Cone;
use super::ids::CornerId;
use super::mesh::Mesh;
use crate::geometry::{Lists, hilbert_index};
use glam::DVec2;
use std::sync::OnceLock;

/// A free, straight line to a corner that leaves both of the corner's walls on one side.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tangent {
    pub corner: CornerId,
    pub length: f64,
}

/// One end of a path: a point, and its tangents, by one of which any path that bends must leave it.
#[derive(Clone, Copy)]
pub(super) struct End<'a> {
    pub point: DVec2,
    pub tangents: &'a [Tangent],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub place: Place,
    /// The directions in which its two walls arrive and leave.
    pub arriving: DVec2,
    pub leaving: DVec2,
}

impl Corner {
    /// Whether a line through the corner leaves both walls on one side.
    #[inline]
    fn is_tangent(&self, direction: DVec2) -> bool {
        direction.perp_dot(self.arriving) * direction.perp_dot(self.leaving) <= 0.0
    }

    /// The two cones of such lines.
    fn cones(&self) -> [Cone; 2] {
        [Cone { right: self.leaving, left: self.arriving }, Cone { right: -self.leaving, left: -self.arriving }]
    }
}

/// The corners, numbered along a Hilbert curve so that neighbours lie near each other in every table.
#[derive(Debug)]
pub(super) struct Corners {
    corners: Vec<Corner>,
    /// Their positions again, packed closely for the inner loops.
    positions: Vec<DVec2>,
    /// The corner at the start of each side of the mesh, if that vertex is one.
    at_side: Vec<Option<CornerId>>,
    by_cell: Lists<CornerId>,
    /// Each corner's tangents to others, found when first asked for.
    tangents: Vec<OnceLock<Box<[Tangent]>>>,
}

impl Corners {
    pub fn new(mesh: &Mesh) -> Self {
        let mut found = Vec::new();
        for wall in mesh.walls() {
            let place = mesh.vertex_place(wall);
            let last = mesh.fan(wall).last().unwrap_or(wall);
            let arriving = place.pos - mesh.points[mesh.previous(last)];
            let leaving = mesh.points[mesh.next(wall)] - place.pos;
            if arriving.perp_dot(leaving) < 0.0 {
                found.push((wall, Corner { place, arriving, leaving }));
            }
        }
        found.sort_by_cached_key(|(_, corner)| hilbert_index(mesh.lattice.bounds, corner.place.pos));
        let mut at_side = vec![None; mesh.sides.len()];
        for (index, &(wall, _)) in found.iter().enumerate() {
            mesh.fan(wall).for_each(|side| at_side[side] = Some(CornerId::new(index)));
        }
        let corners: Vec<Corner> = found.into_iter().map(|(_, corner)| corner).collect();
        let positions = corners.iter().map(|corner| corner.place.pos).collect();
        let tangents = corners.iter().map(|_| OnceLock::new()).collect();
        let in_cells = mesh.sides.iter().zip(&at_side).filter_map(|(side, &corner)| Some((side.cell, corner?)));
        let by_cell = Lists::group(mesh.cell_count(), in_cells);
        Self { corners, positions, at_side, by_cell, tangents }
    }

    pub fn count(&self) -> usize {
        self.corners.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = CornerId> + Clone + use<> {
        (0..self.count()).map(CornerId::new)
    }

    #[inline]
    pub fn get(&self, corner: CornerId) -> &Corner {
        &self.corners[corner]
    }

    #[inline]
    pub fn place(&self, corner: CornerId) -> Place {
        self.corners[corner].place
    }

    #[inline]
    pub fn position(&self, corner: CornerId) -> DVec2 {
        self.positions[corner]
    }

    /// The vertices of a cell that are corners.
    #[inline]
    pub fn of_cell(&self, cell: usize) -> &[CornerId] {
        &self.by_cell[cell]
    }

    /// The lines that are tangents both at `corner` and at another.
    #[inline]
    pub fn tangents(&self, mesh: &Mesh, corner: CornerId) -> &[Tangent] {
        self.tangents[corner].get_or_init(|| self.survey(mesh, corner, &mut Vec::new(), |_, _| {}).into())
    }

    /// Works out the same, and calls `lit` with each cell that a line tangent at `corner` reaches, and the cone of those
    /// that do.
    pub fn survey(
        &self,
        mesh: &Mesh,
        corner: CornerId,
        pending: &mut Vec<(u32, Cone)>,
        mut lit: impl FnMut(usize, Cone),
    ) -> Vec<Tangent> {
        let from = self.place(corner);
        let mut found = Vec::new();
        for cone in self.corners[corner].cones() {
            mesh.spread(from, cone, f64::INFINITY, pending, |cell, cone| {
                lit(cell, cone);
                self.collect(mesh, from.pos, cell, cone, &mut found);
            });
        }
        found.retain(|tangent| tangent.corner != corner);
        drop_repeats(&mut found);
        found
    }

    /// Lists a place's tangents, at least those no longer than `range`, and calls `lit` with each cell that it
    /// looks into and the cone through which it does.
    pub fn look_around(
        &self,
        mesh: &Mesh,
        from: Place,
        range: f64,
        pending: &mut Vec<(u32, Cone)>,
        out: &mut Vec<Tangent>,
        mut lit: impl FnMut(usize, Cone),
    ) {
        out.clear();
        mesh.spread(from, Cone::ALL, range, pending, |cell, cone| {
            self.collect(mesh, from.pos, cell, cone, out);
            lit(cell, cone);
        });
        drop_repeats(out);
    }

    /// Adds the tangents from `from` to the corners of `cell` that run within `cone`.
    #[inline]
    fn collect(&self, mesh: &Mesh, from: DVec2, cell: usize, cone: Cone, out: &mut Vec<Tangent>) {
        for (&corner, &point) in self.at_side[mesh.span(cell)].iter().zip(mesh.cell(cell)) {
            let direction = point - from;
            if let Some(corner) = corner
                && cone.holds(direction)
                && self.corners[corner].is_tangent(direction)
            {
                out.push(Tangent { corner, length: direction.length() });
            }
        }
    }
}

/// A corner is found once in each cell around it. This keeps one, and sorts by corner.
pub(super) fn drop_repeats(tangents: &mut Vec<Tangent>) {
    tangents.sort_unstable_by_key(|tangent| tangent.corner);
    tangents.dedup_by_key(|tangent| tangent.corner);
}
