//! Cuts free space into convex cells: a constrained Delaunay triangulation, with needless diagonals removed.

use super::ids::SideId;
use crate::geometry::segment::side;
use crate::geometry::{Lattice, Polygon};
use crate::{Error, Result};
use glam::DVec2;
use hashbrown::HashMap;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

/// The most sides that merging gives a cell, since every query scans them all.
const MOST_SIDES: usize = 12;

type Cdt = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Cells as plain lists, side after side and cell after cell.
pub(super) struct Outlines {
    /// The index of each cell's first side, and then the number of sides.
    pub starts: Vec<u32>,
    /// Where each side starts.
    pub points: Vec<DVec2>,
    /// The same side in the cell beyond, unless it is a wall.
    pub twins: Vec<Option<SideId>>,
}

impl Outlines {
    /// Lists `cells`, whose sides are indices below `count` that `point` and `twin` describe, and numbers them anew.
    pub fn gather(
        cells: impl Iterator<Item = impl IntoIterator<Item = usize>>,
        count: usize,
        point: impl Fn(usize) -> DVec2,
        twin: impl Fn(usize) -> Option<usize>,
    ) -> Self {
        let mut order = Vec::new();
        let mut starts = vec![0];
        for sides in cells {
            order.extend(sides);
            starts.push(order.len() as u32);
        }
        let mut renumbered = vec![None; count];
        for (new, &old) in order.iter().enumerate() {
            renumbered[old] = Some(SideId::new(new));
        }
        let points = order.iter().map(|&old| point(old)).collect();
        let twins = order.iter().map(|&old| renumbered[twin(old)?]).collect();
        Self { starts, points, twins }
    }
}

/// One side of a cell while cells are being merged. The cell is on its left.
#[derive(Clone, Copy)]
struct HalfEdge {
    from: DVec2,
    /// The same side in the cell beyond, unless it is a wall.
    twin: Option<SideId>,
    next: SideId,
    previous: SideId,
    is_removed: bool,
}

pub(super) fn convex_cells(lattice: &Lattice, space: &[Polygon]) -> Result<Outlines> {
    let mut edges = free_triangles(lattice, &triangulate(lattice, space)?);
    merge(&mut edges);
    let is_first_of_its_cell = |&first: &SideId| !edges[first].is_removed && cycle(&edges, first).all(|id| id >= first);
    let firsts = (0..edges.len()).map(SideId::new).filter(is_first_of_its_cell);
    let cells = firsts.map(|first| cycle(&edges, first).map(SideId::index));
    Ok(Outlines::gather(cells, edges.len(), |side| edges[side].from, |side| edges[side].twin.map(SideId::index)))
}

/// The sides of one cell, from `first` on.
fn cycle(edges: &[HalfEdge], first: SideId) -> impl Iterator<Item = SideId> + '_ {
    std::iter::successors(Some(first), move |&id| (edges[id].next != first).then_some(edges[id].next))
}

fn triangulate(lattice: &Lattice, space: &[Polygon]) -> Result<Cdt> {
    let mut vertices = Vec::new();
    let mut numbers = HashMap::new();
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
    let mut ids = vec![None; cdt.num_directed_edges()];
    for (index, side) in sides.iter().enumerate() {
        ids[side.index()] = Some(SideId::new(index));
    }
    let of_same_triangle = |index: usize| ids[index].expect("all sides of a free triangle are listed");
    let half_edges = sides.iter().map(|side| HalfEdge {
        from: lattice.point(DVec2::new(side.from().position().x, side.from().position().y).as_ivec2()),
        twin: ids[side.rev().index()],
        next: of_same_triangle(side.next().index()),
        previous: of_same_triangle(side.prev().index()),
        is_removed: false,
    });
    half_edges.collect()
}

/// Removes diagonals, longest first, while the cells stay convex (Hertel and Mehlhorn).
fn merge(edges: &mut [HalfEdge]) {
    let mut diagonals = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        if let Some(twin) = edge.twin
            && twin.index() < index
        {
            diagonals.push((edge.from.distance_squared(edges[twin].from), SideId::new(index), twin));
        }
    }
    diagonals.sort_by(|(a, ..), (b, ..)| b.total_cmp(a));
    for (_, here, there) in diagonals {
        // Without the diagonal, the sides of each of these pairs would follow each other.
        let joints = [(edges[here].previous, edges[there].next), (edges[there].previous, edges[here].next)];
        let is_convex =
            |&(a, b): &(SideId, SideId)| side(edges[a].from, edges[b].from, edges[edges[b].next].from) >= 0.0;
        if joints.iter().all(is_convex) && cycle(edges, here).chain(cycle(edges, there)).count() - 2 <= MOST_SIDES {
            for (a, b) in joints {
                edges[a].next = b;
                edges[b].previous = a;
            }
            edges[here].is_removed = true;
            edges[there].is_removed = true;
        }
    }
}
