//! One connected part of a goal, held as the free pieces of its border.

use crate::geometry::{Arc, Bounds, Curve, Edge};
use crate::map::{Mesh, Place};
use glam::DVec2;

/// How many edges share a box, by which a query can pass over them all.
const BLOCK: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Part {
    edges: Vec<Edge>,
    /// The box of each block of edges, if there is more than one.
    blocks: Vec<Bounds>,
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
        let seed = mesh.locate_near(middle, *cell).unwrap_or_else(|| mesh.snap_into(middle, *cell));
        let mut part = Self {
            edges: Vec::new(),
            blocks: Vec::new(),
            arcs: Vec::new(),
            cells: Vec::new(),
            seed,
            bounds: Bounds::default(),
        };
        for (curve, cell) in pieces {
            part.bounds = part.bounds.union(curve.bounds());
            part.cells.push(cell as u32);
            match curve {
                Curve::Edge(edge) => part.edges.push(edge),
                Curve::Arc(arc) => part.arcs.push(arc),
            }
        }
        if part.edges.len() > BLOCK {
            let around = |block: &[Edge]| Bounds::of(block.iter().flat_map(|edge| [edge.from, edge.at(edge.length)]));
            part.blocks = part.edges.chunks(BLOCK).map(around).collect();
        }
        Some(part)
    }

    /// About how many pieces and boxes a query looks at.
    pub fn pieces_looked_at(&self) -> usize {
        self.arcs.len() + self.edges.len().min(3 * (BLOCK + self.blocks.len()))
    }

    /// The edges that may come within `slack` of the segment `ab`.
    #[inline]
    pub fn edges_near(&self, a: DVec2, b: DVec2, slack: f64) -> impl Iterator<Item = &Edge> {
        let is_near = move |block: &Bounds| block.grown(2.0 * slack).meets_segment(a, b);
        let blocks = self.edges.chunks(BLOCK).enumerate();
        blocks.filter(move |&(i, _)| self.blocks.get(i).is_none_or(is_near)).flat_map(|(_, edges)| edges)
    }

    #[inline]
    pub fn curve(&self, piece: usize) -> Curve {
        self.edges.get(piece).map_or_else(|| Curve::Arc(self.arcs[piece - self.edges.len()]), |&edge| Curve::Edge(edge))
    }

    pub fn curves(&self) -> impl Iterator<Item = Curve> + '_ {
        (0..self.cells.len()).map(|piece| self.curve(piece))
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
        self.least(
            |block| block.distance_squared(point),
            |edge| measured(edge.nearest(point)),
            |arc| measured(arc.nearest(point)),
        )
    }

    /// The point of the border that makes the straight way from `a` to `b` through it shortest, that way's length,
    /// and the piece that it is on.
    #[inline]
    pub fn between(&self, a: DVec2, b: DVec2) -> (DVec2, f64, usize) {
        self.least(|block| block.way_at_least(0.0, a, b), |edge| edge.between(a, b), |arc| arc.between(a, b))
    }

    /// The point of least cost, that cost, and its piece. No point in a box costs less than `at_least` says.
    #[inline]
    fn least(
        &self,
        at_least: impl Fn(Bounds) -> f64,
        on_edge: impl Fn(&Edge) -> (DVec2, f64),
        on_arc: impl Fn(&Arc) -> (DVec2, f64),
    ) -> (DVec2, f64, usize) {
        let better =
            |best: (DVec2, f64, usize), ((point, cost), piece)| if cost < best.1 { (point, cost, piece) } else { best };
        let in_block = |best, block: usize| {
            self.edges[block * BLOCK..].iter().take(BLOCK).map(&on_edge).zip(block * BLOCK..).fold(best, better)
        };
        let bounds = || self.blocks.iter().map(|&block| at_least(block)).enumerate();
        let likeliest = bounds().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(block, _)| block);
        let mut best = in_block((self.seed.pos(), f64::INFINITY, 0), likeliest);
        for (block, bound) in bounds() {
            if bound < best.1 && block != likeliest {
                best = in_block(best, block);
            }
        }
        self.arcs.iter().map(on_arc).zip(self.edges.len()..).fold(best, better)
    }
}
