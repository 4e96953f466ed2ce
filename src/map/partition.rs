//! Cuts free space into convex cells: a constrained Delaunay triangulation, with needless diagonals removed.

use super::NONE;
use crate::geometry::segment::side;
use crate::geometry::{Lattice, Polygon};
use crate::{Error, Result};
use glam::DVec2;
use hashbrown::HashMap;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// The most sides that merging gives a cell, since every query scans them all.
const MOST_SIDES: usize = 12;

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// One side of a cell, with the cell on its left.
#[derive(Clone, Copy)]
pub(super) struct HalfEdge {
    pub from: DVec2,
    /// The same side in the cell beyond it, or `NONE` at a wall.
    pub twin: u32,
    /// The following side of the same cell, or `NONE` once this one is removed.
    pub next: u32,
    prev: u32,
}

pub(super) fn convex_cells(lattice: &Lattice, space: &[Polygon]) -> Result<Vec<HalfEdge>> {
    let mut edges = free_triangles(lattice, &triangulate(lattice, space)?);
    merge(&mut edges);
    Ok(edges)
}

fn triangulate(lattice: &Lattice, space: &[Polygon]) -> Result<Cdt> {
    let (mut vertices, mut numbers) = (Vec::new(), HashMap::new());
    let mut number = |point: DVec2| {
        let index = lattice.index(point);
        *numbers.entry(index).or_insert_with(|| {
            vertices.push(Point2::new(f64::from(index.x), f64::from(index.y)));
            vertices.len() - 1
        })
    };
    let walls = space.iter().flat_map(Polygon::edges).map(|(a, b)| [number(a), number(b)]).collect();
    let mut crossed = false;
    let cdt = Cdt::try_bulk_load_cdt(vertices, walls, |_| crossed = true);
    cdt.ok().filter(|_| !crossed).ok_or_else(|| Error::other("the map could not be triangulated; please report this"))
}

/// The sides of the triangles that lie behind an odd number of walls.
fn free_triangles(lattice: &Lattice, cdt: &Cdt) -> Vec<HalfEdge> {
    let mut is_free = vec![None; cdt.num_all_faces()];
    let mut pending: Vec<_> = cdt.convex_hull().map(|edge| (edge.rev(), false)).collect();
    while let Some((entry, was_free)) = pending.pop() {
        let face = entry.face();
        if !face.is_outer() && is_free[face.index()].is_none() {
            let free = was_free != entry.is_constraint_edge();
            is_free[face.index()] = Some(free);
            pending.extend([(entry.next().rev(), free), (entry.prev().rev(), free)]);
        }
    }
    let free_faces = cdt.inner_faces().filter(|face| is_free[face.index()] == Some(true));
    let sides: Vec<_> = free_faces.flat_map(|face| face.adjacent_edges()).collect();
    let mut number = vec![NONE; cdt.num_directed_edges()];
    sides.iter().zip(0..).for_each(|(side, i)| number[side.index()] = i);
    let half_edges = sides.iter().map(|side| HalfEdge {
        from: lattice.point(DVec2::new(side.from().position().x, side.from().position().y).as_ivec2()),
        twin: number[side.rev().index()],
        next: number[side.next().index()],
        prev: number[side.prev().index()],
    });
    half_edges.collect()
}

/// Removes diagonals, longest first, while the cells stay convex (Hertel and Mehlhorn).
fn merge(edges: &mut [HalfEdge]) {
    let length = |i: u32| edges[i as usize].from.distance_squared(edges[edges[i as usize].next as usize].from);
    let diagonals = (0..edges.len() as u32).filter(|&i| edges[i as usize].twin < i);
    let mut diagonals: Vec<(f64, u32)> = diagonals.map(|i| (length(i), i)).collect();
    diagonals.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    for (_, here) in diagonals {
        let edge = |i: u32| edges[i as usize];
        let there = edge(here).twin;
        let sides =
            |first: u32| std::iter::successors(Some(first), |&i| Some(edge(i).next).filter(|&n| n != first)).count();
        let joints = [(edge(here).prev, edge(there).next), (edge(there).prev, edge(here).next)];
        let stays_convex = |&(a, b): &(u32, u32)| side(edge(a).from, edge(b).from, edge(edge(b).next).from) >= 0.0;
        if joints.iter().all(stays_convex) && sides(here) + sides(there) - 2 <= MOST_SIDES {
            for (a, b) in joints {
                (edges[a as usize].next, edges[b as usize].prev) = (b, a);
            }
            (edges[here as usize].next, edges[there as usize].next) = (NONE, NONE);
        }
    }
}
