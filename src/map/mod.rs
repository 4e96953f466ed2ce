//! Free space, the goals in it, and shortest paths through it.
//!
//! Coordinates here are local: planar, and near the origin.

mod cone;
mod corners;
mod ids;
mod index;
mod invariants;
mod mesh;
mod partition;
mod paths;
mod place;
mod region;
mod sight;
pub(crate) mod space;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use cone::Cone;
pub(crate) use mesh::Mesh;
pub(crate) use paths::{Approximate, Leg};
pub use paths::{Counts, Paths};
pub use place::Place;
pub use region::Region;
pub(crate) use region::{Part, touched_cells};

use crate::geometry::{Bounds, Polygon};
use corners::Corners;
use glam::DVec2;
use ids::SideId;
use index::{LazyIndex, Limits};
use paths::VertexTable;
use std::sync::OnceLock;

/// The free space that a route keeps to, cut into convex cells. It never changes, and all trials share it,
/// along with whatever tables their paths have come to need.
#[derive(Debug)]
pub struct Map {
    mesh: Mesh,
    corners: Corners,
    index: LazyIndex,
    vertex_table: OnceLock<VertexTable>,
    free: Vec<Polygon>,
}

impl Map {
    pub(crate) fn new(mesh: Mesh) -> Self {
        Self::with_limits(mesh, Limits::USUAL)
    }

    fn with_limits(mesh: Mesh, limits: Limits) -> Self {
        let corners = Corners::new(&mesh);
        let index = LazyIndex::new(&mesh, &corners, limits);
        Self { index, corners, vertex_table: OnceLock::new(), free: mesh.outlines(), mesh }
    }

    /// Only for a map whose index is a table.
    #[inline]
    fn vertex_table(&self) -> &VertexTable {
        self.vertex_table.get_or_init(|| VertexTable::new(&self.corners))
    }

    pub(crate) fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The place at `point`, or `None` if that is neither free nor within the tolerance of free space.
    pub fn locate(&self, point: DVec2) -> Option<Place> {
        self.mesh.locate(point)
    }

    /// As [`locate`](Self::locate), but quicker when the point lies in `cell`.
    #[inline]
    pub fn locate_near(&self, point: DVec2, cell: usize) -> Option<Place> {
        self.mesh.locate_near(point, cell)
    }

    /// Whether the straight line between two places is free. It may graze corners and run along walls.
    #[inline]
    pub fn sees(&self, a: Place, b: Place) -> bool {
        self.mesh.sees(a, b)
    }

    /// Walks straight from `from` toward `to`, and stops there or at the first wall.
    #[inline]
    pub fn advance(&self, from: Place, to: DVec2) -> Place {
        self.mesh.advance(from, to)
    }

    /// Whether some path joins two places. None does if they lie in separate parts of free space.
    #[inline]
    pub fn connects(&self, a: Place, b: Place) -> bool {
        self.mesh.part(a.cell()) == self.mesh.part(b.cell())
    }

    /// How many cells there are.
    pub fn cell_count(&self) -> usize {
        self.mesh.cell_count()
    }

    /// The vertices of a cell, counter-clockwise.
    #[inline]
    pub fn cell(&self, cell: usize) -> &[DVec2] {
        self.mesh.cell(cell)
    }

    /// For each vertex of a cell, the cell beyond the side that starts there, or `None` at a wall.
    pub fn neighbours(&self, cell: usize) -> impl Iterator<Item = Option<usize>> + '_ {
        self.mesh.neighbours(cell)
    }

    /// The place at one vertex of a cell.
    pub(crate) fn cell_vertex(&self, cell: usize, vertex: usize) -> Place {
        self.mesh.vertex_place(SideId::new(self.mesh.span(cell).start + vertex))
    }

    /// The free space, as one polygon for each connected part. Free space is on the left of every ring.
    pub fn free(&self) -> &[Polygon] {
        &self.free
    }

    /// The box around the map.
    pub fn bounds(&self) -> Bounds {
        self.mesh.lattice.bounds
    }

    /// The distance below which things count as touching: 1e-7 of the map's diagonal.
    #[inline]
    pub fn tolerance(&self) -> f64 {
        self.mesh.lattice.tolerance
    }
}
