//! One connected part of a goal, held as the free pieces of its border.

use crate::geometry::{Arc, Bounds, Curve, Edge};
use crate::map::{Mesh, Place};
use glam::DVec2;

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub(super) edges: Vec<Edge>,
    pub(super) arcs: Vec<Arc>,
    /// For the edges and then the arcs, a cell that each runs through.
    cells: Vec<u32>,
    /// A place on the border.
    pub seed: Place,
    pub bounds: Bounds,
}

impl Part {
    pub(super) fn new(mesh: &Mesh, mut pieces: Vec<(Curve, usize)>) -> Option<Self> {
        pieces.sort_by_key(|(curve, _)| matches!(curve, Curve::Arc(_)));
        let (longest, cell) = pieces.iter().max_by(|a, b| a.0.length().total_cmp(&b.0.length()))?;
        let middle = longest.at(longest.length() * 0.5);
        let seed = mesh.locate_near(middle, *cell).unwrap_or_else(|| mesh.settle(middle, *cell));
        let mut part = Self { edges: Vec::new(), arcs: Vec::new(), cells: Vec::new(), seed, bounds: Bounds::default() };
        for (curve, cell) in pieces {
            part.bounds = part.bounds.union(curve.bounds());
            part.cells.push(cell as u32);
            match curve {
                Curve::Edge(edge) => part.edges.push(edge),
                Curve::Arc(arc) => part.arcs.push(arc),
            }
        }
        Some(part)
    }

    pub fn piece_count(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn curve(&self, piece: usize) -> Curve {
        self.edges.get(piece).map_or_else(|| Curve::Arc(self.arcs[piece - self.edges.len()]), |&edge| Curve::Edge(edge))
    }

    pub fn curves(&self) -> impl Iterator<Item = Curve> + '_ {
        (0..self.piece_count()).map(|piece| self.curve(piece))
    }

    /// A cell that the piece runs through.
    #[inline]
    pub fn cell(&self, piece: usize) -> usize {
        self.cells[piece] as usize
    }

    /// The point of the border nearest to `point`, the squared distance to it, and the piece that it is on.
    #[inline]
    pub fn nearest(&self, point: DVec2) -> (DVec2, f64, usize) {
        let measured = |on: DVec2| (on, on.distance_squared(point));
        self.least(|edge| measured(edge.nearest(point)), |arc| measured(arc.nearest(point)))
    }

    /// The point of the border that makes the straight way from `a` to `b` through it shortest, that way's length,
    /// and the piece that it is on.
    #[inline]
    pub fn between(&self, a: DVec2, b: DVec2) -> (DVec2, f64, usize) {
        self.least(|edge| edge.between(a, b), |arc| arc.between(a, b))
    }

    #[inline]
    fn least(
        &self,
        on_edge: impl Fn(&Edge) -> (DVec2, f64),
        on_arc: impl Fn(&Arc) -> (DVec2, f64),
    ) -> (DVec2, f64, usize) {
        let candidates = self.edges.iter().map(on_edge).chain(self.arcs.iter().map(on_arc)).enumerate();
        let worst = (self.seed.pos(), f64::INFINITY, 0);
        candidates.fold(worst, |best, (piece, (point, cost))| if cost < best.1 { (point, cost, piece) } else { best })
    }
}
