//! The convex cells of free space and how they join.
//!
//! Cells join across shared sides only. Where walls touch at a point, the wedges of free space around it are
//! different vertices, which is why no route passes a gap of zero width.

use super::NONE;
use super::partition::{self, HalfEdge};
use crate::Result;
use crate::geometry::{Buckets, Lattice, Polygon, ring_area};
use glam::DVec2;
use std::iter::successors;
use std::ops::Range;

/// One side of one cell. It starts at the point of the same index.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    /// The cell beyond, or `NONE` at a wall.
    pub beyond: u32,
    /// This side's index in that cell.
    pub twin: u32,
    pub cell: u32,
    /// The vertex that it starts at, named by the side that leaves that vertex along a wall.
    pub vertex: u32,
}

#[derive(Debug)]
pub(crate) struct Mesh {
    pub lattice: Lattice,
    starts: Vec<u32>,
    pub(super) points: Vec<DVec2>,
    pub(super) sides: Vec<Side>,
    /// The connected part of free space that each cell is in.
    parts: Vec<u32>,
    pub(super) grid: Buckets,
}

impl Mesh {
    pub fn new(lattice: Lattice, space: &[Polygon]) -> Result<Self> {
        let edges = partition::convex_cells(&lattice, space)?;
        let (mut order, mut starts, mut done) = (Vec::new(), vec![0], vec![false; edges.len()]);
        for first in 0..edges.len() {
            if edges[first].next != NONE && !done[first] {
                let cycle = successors(Some(first), |&i| Some(edges[i].next as usize).filter(|&next| next != first));
                order.extend(cycle.inspect(|&i| done[i] = true));
                starts.push(order.len() as u32);
            }
        }
        Ok(Self::assemble(lattice, starts, &order, edges.len(), |i| {
            let HalfEdge { from, twin, .. } = edges[i];
            (from, twin)
        }))
    }

    /// The mesh of some of the connected parts.
    pub fn only_parts(&self, parts: &[usize]) -> Self {
        let (mut order, mut starts) = (Vec::new(), vec![0]);
        for cell in (0..self.cell_count()).filter(|&cell| parts.contains(&self.part(cell))) {
            order.extend(self.span(cell));
            starts.push(order.len() as u32);
        }
        Self::assemble(self.lattice, starts, &order, self.sides.len(), |i| (self.points[i], self.sides[i].twin))
    }

    /// Builds a mesh of the sides in `order`, out of `count` whose start and twin `source` gives.
    fn assemble(
        lattice: Lattice,
        starts: Vec<u32>,
        order: &[usize],
        count: usize,
        source: impl Fn(usize) -> (DVec2, u32),
    ) -> Self {
        let cells = starts.len() - 1;
        let span = |cell: usize| starts[cell] as usize..starts[cell + 1] as usize;
        let mut moved_to = vec![(NONE, NONE); count];
        (0..cells).for_each(|cell| span(cell).for_each(|i| moved_to[order[i]] = (cell as u32, i as u32)));
        let side = |&old: &usize| {
            let (beyond, twin) = moved_to.get(source(old).1 as usize).copied().unwrap_or((NONE, NONE));
            Side { beyond, twin, cell: moved_to[old].0, vertex: NONE }
        };
        let points: Vec<DVec2> = order.iter().map(|&old| source(old).0).collect();
        let grid = Buckets::new(lattice.bounds, 3.0 * lattice.tolerance, cells, |cell| &points[span(cell)]);
        let mut mesh =
            Self { lattice, starts, points, sides: order.iter().map(side).collect(), parts: Vec::new(), grid };
        let vertices: Vec<_> = mesh.walls().flat_map(|wall| mesh.fan(wall).map(move |side| (side, wall))).collect();
        vertices.into_iter().for_each(|(side, wall)| mesh.sides[side].vertex = wall as u32);
        mesh.parts = mesh.label_parts();
        mesh
    }

    fn label_parts(&self) -> Vec<u32> {
        let (mut parts, mut count, mut pending) = (vec![NONE; self.cell_count()], 0, Vec::new());
        for first in 0..parts.len() {
            if parts[first] == NONE {
                pending.push(first);
                while let Some(cell) = pending.pop() {
                    if std::mem::replace(&mut parts[cell], count) == NONE {
                        pending.extend(self.neighbours(cell).flatten());
                    }
                }
                count += 1;
            }
        }
        parts
    }

    pub fn cell_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn part_count(&self) -> usize {
        self.parts.iter().max().map_or(0, |&last| last as usize + 1)
    }

    #[inline]
    pub fn part(&self, cell: usize) -> usize {
        self.parts[cell] as usize
    }

    /// The indices of a cell's sides.
    #[inline]
    pub(super) fn span(&self, cell: usize) -> Range<usize> {
        self.starts[cell] as usize..self.starts[cell + 1] as usize
    }

    #[inline]
    pub fn cell(&self, cell: usize) -> &[DVec2] {
        &self.points[self.span(cell)]
    }

    pub fn neighbours(&self, cell: usize) -> impl Iterator<Item = Option<usize>> + '_ {
        self.sides[self.span(cell)].iter().map(|side| (side.beyond != NONE).then_some(side.beyond as usize))
    }

    #[inline]
    pub(super) fn next(&self, side: usize) -> usize {
        let span = self.span(self.sides[side].cell as usize);
        if side + 1 == span.end { span.start } else { side + 1 }
    }

    #[inline]
    pub(super) fn prev(&self, side: usize) -> usize {
        let span = self.span(self.sides[side].cell as usize);
        if side == span.start { span.end - 1 } else { side - 1 }
    }

    /// The sides that are walls. Each also names the vertex that it starts at.
    pub(super) fn walls(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.sides.len()).filter(|&side| self.sides[side].beyond == NONE)
    }

    /// The sides that leave a vertex, one for each cell around it, counter-clockwise.
    #[inline]
    pub(super) fn fan(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        successors(Some(vertex), |&side| {
            Some(self.sides[self.prev(side)].twin).filter(|&t| t != NONE).map(|t| t as usize)
        })
    }

    /// One polygon for each connected part.
    pub fn outlines(&self) -> Vec<Polygon> {
        let (mut polygons, mut done) = (vec![Polygon::default(); self.part_count()], vec![false; self.sides.len()]);
        for first in self.walls() {
            if !done[first] {
                let walls = successors(Some(first), |&w| {
                    Some(self.sides[self.next(w)].vertex as usize).filter(|&w| w != first)
                });
                let ring: Vec<DVec2> = walls.inspect(|&wall| done[wall] = true).map(|wall| self.points[wall]).collect();
                let rings = &mut polygons[self.part(self.sides[first].cell as usize)].rings;
                rings.insert(if ring_area(&ring) > 0.0 { 0 } else { rings.len() }, ring);
            }
        }
        polygons
    }
}
