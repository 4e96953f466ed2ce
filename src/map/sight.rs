//! Line of sight, by walking from cell to cell. A line may graze corners and run along walls.

use super::mesh::Mesh;
use super::{NONE, Place};
use crate::geometry::segment::side;
use glam::DVec2;

/// How a straight walk ends.
enum Walk {
    /// At its target, in this cell.
    Arrived(usize),
    /// At the wall that is this side.
    Wall(usize),
    /// At the vertex that starts this side.
    Vertex(usize),
}

impl Mesh {
    #[inline]
    pub fn sees(&self, a: Place, b: Place) -> bool {
        a.cell == b.cell
            || match self.walk(a, b.pos, b.cell) {
                // Where walls touch, one point is several vertices, and the walk must arrive at the right one.
                Walk::Arrived(cell) => cell == b.cell() || self.same_side(b, cell),
                _ => false,
            }
    }

    fn same_side(&self, place: Place, cell: usize) -> bool {
        let mut found = false;
        self.cells_at(place, |other| found |= other == cell);
        found
    }

    /// Walks straight toward `to`, and stops there or at the first wall.
    pub fn advance(&self, from: Place, to: DVec2) -> Place {
        let to = self.lattice.snap(to);
        if !to.is_finite() {
            return from;
        }
        match self.walk(from, to, NONE) {
            Walk::Arrived(cell) => Place { pos: to, cell: cell as u32 },
            Walk::Vertex(side) => self.vertex_place(side),
            Walk::Wall(wall) => {
                let (p, q) = (self.points[wall], self.points[self.next(wall)]);
                let (at_p, at_q) = (side(from.pos, to, p), side(from.pos, to, q));
                self.snap_into(p + (q - p) * (at_p / (at_p - at_q)), self.sides[wall].cell as usize)
            }
        }
    }

    /// Walks from `from` to `to`, which is known to lie in the cell `last` unless that is `NONE`.
    fn walk(&self, from: Place, to: DVec2, last: u32) -> Walk {
        let (origin, direction, mut cell) = (from.pos, to - from.pos, from.cell());
        if direction == DVec2::ZERO {
            return Walk::Arrived(cell);
        }
        let leftness = |point: DVec2| direction.perp_dot(point - origin);
        // No walk enters a cell twice; the bound only matters for a place off the lattice.
        for _ in 0..=self.cell_count() {
            if cell as u32 == last {
                return Walk::Arrived(cell);
            }
            let span = self.span(cell);
            let points = &self.points[span.clone()];
            let (mut before, mut was, mut exit) = (points.len() - 1, leftness(points[points.len() - 1]), None);
            for (i, &point) in points.iter().enumerate() {
                let is = leftness(point);
                if (was < 0.0) & (is > 0.0) {
                    exit = Some((before, point));
                    break;
                }
                (before, was) = (i, is);
            }
            cell = match exit {
                Some((i, end)) if side(points[i], end, to) >= 0.0 => return Walk::Arrived(cell),
                Some((i, _)) if self.sides[span.start + i].beyond == NONE => return Walk::Wall(span.start + i),
                Some((i, _)) => self.sides[span.start + i].beyond as usize,
                None => match self.pass_vertex(cell, origin, to) {
                    Ok(next) => next,
                    Err(end) => return end,
                },
            };
        }
        Walk::Vertex(self.span(from.cell()).start)
    }

    /// Carries on a walk that leaves `cell` through a vertex, into the cell around it that lies ahead.
    #[cold]
    fn pass_vertex(&self, cell: usize, origin: DVec2, to: DVec2) -> Result<usize, Walk> {
        let direction = to - origin;
        let ahead = |i: usize| direction.dot(self.points[i] - origin);
        let on_line = self.span(cell).filter(|&i| side(origin, to, self.points[i]) == 0.0);
        let Some(exit) = on_line.max_by(|&i, &j| ahead(i).total_cmp(&ahead(j))) else {
            return Err(Walk::Vertex(self.span(cell).start));
        };
        if ahead(exit) >= direction.length_squared() {
            return Err(Walk::Arrived(cell));
        }
        let vertex = self.points[exit];
        let leads_on = |&i: &usize| {
            let (right, left) = (self.points[self.next(i)] - vertex, self.points[self.prev(i)] - vertex);
            self.sides[i].cell as usize != cell && right.perp_dot(direction) >= 0.0 && direction.perp_dot(left) >= 0.0
        };
        let next = self.fan(self.sides[exit].vertex as usize).find(leads_on);
        next.map(|i| self.sides[i].cell as usize).ok_or(Walk::Vertex(exit))
    }
}
