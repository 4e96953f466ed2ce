//! Cuts a goal's border down to the pieces that lie in free space, and groups them by connected part.

use super::Part;
use crate::geometry::segment::{approach, nearest};
use crate::geometry::{Arc, Bounds, Curve, Edge, Shape, convex, ring_edges};
use crate::map::Mesh;
use glam::DVec2;
use std::f64::consts::TAU;

/// The stretch of one curve of the border that lies in one cell.
#[derive(Clone, Copy)]
struct Stretch {
    curve: usize,
    from: f64,
    to: f64,
    cell: usize,
}

/// A goal laid over the mesh.
pub(super) struct Clipped<'a> {
    mesh: &'a Mesh,
    shape: &'a Shape,
    curves: Vec<Curve>,
    stretches: Vec<Stretch>,
    /// The cells that the goal touches, in rising order.
    pub cells: Vec<usize>,
}

/// The cells that a shape touches.
pub(crate) fn touched_cells(mesh: &Mesh, shape: &Shape) -> Vec<usize> {
    Clipped::new(mesh, shape).cells
}

impl<'a> Clipped<'a> {
    pub fn new(mesh: &'a Mesh, shape: &'a Shape) -> Self {
        let (curves, slack) = (border(shape), mesh.lattice.tolerance);
        let boxes: Vec<Bounds> = curves.iter().map(|curve| curve.bounds().grown(slack)).collect();
        let (mut stretches, mut cells, mut half_planes) = (Vec::new(), Vec::new(), Vec::new());
        let bounds = shape.bounds().grown(slack);
        for cell in mesh.grid.within(bounds).into_iter().map(|cell| cell as usize) {
            let (polygon, before) = (mesh.cell(cell), stretches.len());
            let around = Bounds::of(polygon.iter().copied());
            if !around.overlaps(bounds) {
                continue;
            }
            half_planes.clear();
            half_planes.extend(convex::half_planes(polygon, slack));
            for curve in (0..curves.len()).filter(|&curve| boxes[curve].overlaps(around)) {
                stretches.extend(curves[curve].clip(&half_planes).into_iter().map(|(from, to)| Stretch {
                    curve,
                    from,
                    to,
                    cell,
                }));
            }
            if stretches.len() > before || shape.reaches(convex::middle(polygon), 0.0) {
                cells.push(cell);
            }
        }
        Self { mesh, shape, curves, stretches, cells }
    }

    /// The parts of the goal between which one must leave it, or go round a wall, to pass.
    pub fn parts(&self) -> Vec<Part> {
        let groups = self.group_cells();
        let group_of = |cell: usize| groups[self.cells.partition_point(|&other| other < cell)];
        let mut stretches = self.stretches.clone();
        stretches.sort_by(|a, b| {
            (group_of(a.cell), a.curve).cmp(&(group_of(b.cell), b.curve)).then(a.from.total_cmp(&b.from))
        });
        let parts = stretches.chunk_by(|a, b| group_of(a.cell) == group_of(b.cell));
        parts.filter_map(|stretches| Part::new(self.mesh, self.join(stretches))).collect()
    }

    /// Numbers the touched cells so that two share a number if the goal crosses the side between them.
    fn group_cells(&self) -> Vec<usize> {
        let (mut groups, mut pending) = (vec![usize::MAX; self.cells.len()], Vec::new());
        for first in 0..groups.len() {
            if groups[first] == usize::MAX {
                groups[first] = first;
                pending.push(first);
            }
            while let Some(cell) = pending.pop().map(|i| self.cells[i]) {
                for ((a, b), beyond) in ring_edges(self.mesh.cell(cell)).zip(self.mesh.neighbours(cell)) {
                    let Some(i) = beyond.and_then(|beyond| self.cells.binary_search(&beyond).ok()) else { continue };
                    if groups[i] == usize::MAX && self.meets(a, b) {
                        groups[i] = first;
                        pending.push(i);
                    }
                }
            }
        }
        groups
    }

    fn meets(&self, a: DVec2, b: DVec2) -> bool {
        let reach = (self.shape.radius + self.mesh.lattice.tolerance).powi(2);
        self.shape.vertices().any(|p| nearest(a, b, p).distance_squared(p) <= reach)
            || self.shape.polygons.iter().any(|polygon| polygon.contains(a))
            || self.shape.edges().any(|(c, d)| approach(a, b, c, d).1 <= reach)
    }

    /// Joins sorted stretches into the longest pieces that they make, each with the cell of its longest stretch.
    fn join(&self, stretches: &[Stretch]) -> Vec<(Curve, usize)> {
        let (mut pieces, mut rest) = (Vec::new(), stretches);
        while let Some(&first) = rest.first() {
            let mut to = first.to;
            let follows = |next: &&Stretch| {
                let joins = next.curve == first.curve && next.from <= to;
                to = if joins { to.max(next.to) } else { to };
                joins
            };
            let (run, later) = rest.split_at(rest.iter().take_while(follows).count());
            let longest = run.iter().fold(first, |a, &b| if b.to - b.from > a.to - a.from { b } else { a });
            let mut of_note = run.iter().filter(|s| s.to - s.from > 100.0 * self.mesh.lattice.tolerance).peekable();
            if of_note.peek().is_none() || !of_note.all(|stretch| self.is_behind_goal(stretch)) {
                pieces.push((self.curves[first.curve].cut(first.from, to), longest.cell));
            }
            rest = later;
        }
        pieces
    }

    /// Whether a stretch lies on a wall with the goal in front of it, so that no route enters the goal there.
    fn is_behind_goal(&self, stretch: &Stretch) -> bool {
        let Curve::Edge(edge) = self.curves[stretch.curve] else { return false };
        let (ends, slack) = ([stretch.from, stretch.to].map(|along| edge.at(along)), self.mesh.lattice.tolerance);
        let sides = ring_edges(self.mesh.cell(stretch.cell)).zip(self.mesh.neighbours(stretch.cell));
        sides.filter(|(_, beyond)| beyond.is_none()).any(|((a, b), _)| {
            let in_front = ends[0].midpoint(ends[1]) + (b - a).perp().normalize() * 4.0 * slack;
            ends.iter().all(|&p| nearest(a, b, p).distance(p) <= 2.0 * slack)
                && self.shape.polygons.iter().any(|polygon| polygon.contains(in_front))
        })
    }
}

/// Curves that lie in the shape and include all of its border.
fn border(shape: &Shape) -> Vec<Curve> {
    let edges = shape.edges().filter(|(a, b)| a != b);
    if shape.radius > 0.0 {
        let circles = shape.vertices().map(|centre| Curve::Arc(Arc::new(centre, shape.radius, 0.0, TAU)));
        let flanks = edges.flat_map(|(a, b)| {
            let left = (b - a).perp().normalize_or_zero() * shape.radius;
            [left, -left].map(|by| Curve::Edge(Edge::new(a + by, b + by)))
        });
        return circles.chain(flanks).collect();
    }
    let chains = shape.lines.iter().chain(shape.polygons.iter().flat_map(|polygon| polygon.rings.first()));
    let collapsed = chains.filter_map(|chain| chain.first().filter(|&first| chain.iter().all(|p| p == first)));
    let points = shape.points.iter().chain(collapsed).map(|&p| (p, p));
    edges.chain(points).map(|(a, b)| Curve::Edge(Edge::new(a, b))).collect()
}
