//! The convex cells of free space and how they join.
//!
//! Cells join across shared sides only. Where walls touch at a point, the wedges of free space around it are
//! different vertices, which is why no route passes a gap of zero width.

use super::ids::SideId;
use super::partition::{self, Outlines};
use crate::Result;
use crate::geometry::{Buckets, Lattice, Polygon, ring_area};
use glam::DVec2;
use std::iter::successors;
use std::ops::Range;

/// One side of one cell, which lies on its left. It starts at the point of the same index.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub cell: u32,
    /// What lies on its right; nothing at a wall.
    pub beyond: Option<Beyond>,
    /// The vertex that it starts at, named by the wall that leaves that vertex.
    pub vertex: SideId,
}

/// The cell across a side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beyond {
    pub cell: u32,
    /// The same side as that cell has it, running the other way.
    pub twin: SideId,
}

#[derive(Debug)]
pub(crate) struct Mesh {
    pub lattice: Lattice,
    /// The index of each cell's first side, and then the number of sides.
    starts: Vec<u32>,
    pub(super) points: Vec<DVec2>,
    pub(super) sides: Vec<Side>,
    /// The connected part of free space that each cell is in.
    parts: Vec<u32>,
    pub(super) grid: Buckets,
}

impl Mesh {
    pub fn new(lattice: Lattice, space: &[Polygon]) -> Result<Self> {
        Ok(Self::assemble(lattice, partition::convex_cells(&lattice, space)?))
    }

    /// The mesh of some of the connected parts.
    pub fn only_parts(&self, parts: &[usize]) -> Self {
        let cells = (0..self.cell_count()).filter(|&cell| parts.contains(&self.part(cell))).map(|cell| self.span(cell));
        let twin = |side: usize| self.sides[side].beyond.map(|beyond| beyond.twin.index());
        Self::assemble(self.lattice, Outlines::gather(cells, self.sides.len(), |side| self.points[side], twin))
    }

    fn assemble(lattice: Lattice, Outlines { starts, points, twins }: Outlines) -> Self {
        let cell_count = starts.len() - 1;
        let span = |cell: usize| starts[cell] as usize..starts[cell + 1] as usize;
        let owners: Vec<u32> = (0..cell_count).flat_map(|cell| span(cell).map(move |_| cell as u32)).collect();
        let side = |index: usize| Side {
            cell: owners[index],
            beyond: twins[index].map(|twin| Beyond { cell: owners[twin], twin }),
            vertex: SideId::new(index),
        };
        let sides = (0..points.len()).map(side).collect();
        let grid = Buckets::new(lattice.bounds, 3.0 * lattice.tolerance, cell_count, |cell| &points[span(cell)]);
        let mut mesh = Self { lattice, starts, points, sides, parts: Vec::new(), grid };
        mesh.name_vertices();
        mesh.parts = mesh.label_parts();
        debug_assert_eq!(mesh.check_invariants(), Ok(()));
        mesh
    }

    fn name_vertices(&mut self) {
        let named: Vec<_> = self.walls().flat_map(|wall| self.fan(wall).map(move |side| (side, wall))).collect();
        for (side, wall) in named {
            self.sides[side].vertex = wall;
        }
    }

    fn label_parts(&self) -> Vec<u32> {
        let mut parts = vec![None; self.cell_count()];
        let mut count = 0;
        let mut pending = Vec::new();
        for first in 0..parts.len() {
            if parts[first].is_some() {
                continue;
            }
            pending.push(first);
            while let Some(cell) = pending.pop() {
                if parts[cell].is_none() {
                    parts[cell] = Some(count);
                    pending.extend(self.neighbours(cell).flatten());
                }
            }
            count += 1;
        }
        parts.into_iter().flatten().collect()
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

    /// Where a cell lies in `points` and `sides`.
    #[inline]
    pub(super) fn span(&self, cell: usize) -> Range<usize> {
        self.starts[cell] as usize..self.starts[cell + 1] as usize
    }

    /// A cell's sides, counter-clockwise.
    #[inline]
    pub(super) fn sides_of(&self, cell: usize) -> impl Iterator<Item = SideId> + use<> {
        self.span(cell).map(SideId::new)
    }

    /// A cell's vertices, counter-clockwise.
    #[inline]
    pub fn cell(&self, cell: usize) -> &[DVec2] {
        &self.points[self.span(cell)]
    }

    pub fn neighbours(&self, cell: usize) -> impl Iterator<Item = Option<usize>> + '_ {
        self.sides[self.span(cell)].iter().map(|side| side.beyond.map(|beyond| beyond.cell as usize))
    }

    #[inline]
    pub(super) fn next(&self, side: SideId) -> SideId {
        let span = self.span(self.sides[side].cell as usize);
        SideId::new(if side.index() + 1 == span.end { span.start } else { side.index() + 1 })
    }

    #[inline]
    pub(super) fn previous(&self, side: SideId) -> SideId {
        let span = self.span(self.sides[side].cell as usize);
        SideId::new(if side.index() == span.start { span.end - 1 } else { side.index() - 1 })
    }

    /// The sides that are walls. Each also names the vertex that it starts at.
    pub(super) fn walls(&self) -> impl Iterator<Item = SideId> + '_ {
        (0..self.sides.len()).map(SideId::new).filter(|&side| self.sides[side].beyond.is_none())
    }

    /// The sides that leave a vertex, one for each cell around it, counter-clockwise.
    #[inline]
    pub(super) fn fan(&self, vertex: SideId) -> impl Iterator<Item = SideId> + '_ {
        successors(Some(vertex), |&side| self.sides[self.previous(side)].beyond.map(|beyond| beyond.twin))
    }

    /// One polygon for each connected part.
    pub fn outlines(&self) -> Vec<Polygon> {
        let mut polygons = vec![Polygon::default(); self.part_count()];
        let mut is_traced = vec![false; self.sides.len()];
        for first in self.walls() {
            let mut ring = Vec::new();
            let mut wall = first;
            while !is_traced[wall] {
                is_traced[wall] = true;
                ring.push(self.points[wall]);
                wall = self.sides[self.next(wall)].vertex;
            }
            if !ring.is_empty() {
                let rings = &mut polygons[self.part(self.sides[first].cell as usize)].rings;
                let is_outer = ring_area(&ring) > 0.0;
                rings.insert(if is_outer { 0 } else { rings.len() }, ring);
            }
        }
        polygons
    }
}
