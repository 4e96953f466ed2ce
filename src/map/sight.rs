//! Line of sight, by walking from cell to cell. A line may graze corners and run along walls.

use super::Place;
use super::ids::SideId;
use super::mesh::Mesh;
use crate::geometry::segment::side;
use glam::DVec2;
use std::ops::ControlFlow;

/// How a straight walk ends.
enum Walk {
    /// At its target, in this cell.
    Arrived(usize),
    /// At the wall that is this side.
    Wall(SideId),
    /// At the vertex that starts this side.
    Vertex(SideId),
}

/// Whether one place sees another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sight {
    Clear,
    /// The line crosses this wall.
    Crosses(SideId),
    /// The line leaves free space at a vertex.
    Pinched,
}

impl Mesh {
    #[inline]
    pub fn sees(&self, a: Place, b: Place) -> bool {
        a.cell == b.cell || self.sight(a, b) == Sight::Clear
    }

    #[inline]
    pub(super) fn sight(&self, a: Place, b: Place) -> Sight {
        match self.walk(a, b.pos, Some(b.cell())) {
            // Where walls touch, one point is several vertices, and the walk must arrive at the right one.
            Walk::Arrived(cell) if cell == b.cell() || self.holds(cell, b) => Sight::Clear,
            Walk::Wall(wall) => Sight::Crosses(wall),
            Walk::Arrived(_) | Walk::Vertex(_) => Sight::Pinched,
        }
    }

    /// Whether a place lies in `cell` as well as in its own.
    fn holds(&self, cell: usize, place: Place) -> bool {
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
        match self.walk(from, to, None) {
            Walk::Arrived(cell) => Place { pos: to, cell: cell as u32 },
            Walk::Vertex(side) => self.vertex_place(side),
            Walk::Wall(wall) => {
                let [p, q] = [wall, self.next(wall)].map(|end| self.points[end]);
                let [at_p, at_q] = [p, q].map(|end| side(from.pos, to, end));
                self.snap_into(p + (q - p) * (at_p / (at_p - at_q)), self.sides[wall].cell as usize)
            }
        }
    }

    /// Walks from `from` to `to`, whose cell may be known.
    fn walk(&self, from: Place, to: DVec2, cell_of_to: Option<usize>) -> Walk {
        let mut cell = from.cell();
        if to == from.pos {
            return Walk::Arrived(cell);
        }
        // No walk enters a cell twice; the bound only matters for a place off the lattice.
        for _ in 0..=self.cell_count() {
            if Some(cell) == cell_of_to {
                return Walk::Arrived(cell);
            }
            match self.cross(cell, from.pos, to) {
                ControlFlow::Continue(next) => cell = next,
                ControlFlow::Break(end) => return end,
            }
        }
        Walk::Vertex(SideId::new(self.span(from.cell()).start))
    }

    /// Takes a walk across one cell, and into the next unless it ends.
    #[inline]
    fn cross(&self, cell: usize, origin: DVec2, to: DVec2) -> ControlFlow<Walk, usize> {
        let span = self.span(cell);
        let points = &self.points[span.clone()];
        // The line leaves by the side that runs from its right to its left.
        let mut start = points.len() - 1;
        let mut start_leftness = side(origin, to, points[start]);
        for (end, &point) in points.iter().enumerate() {
            let leftness = side(origin, to, point);
            if (start_leftness < 0.0) & (leftness > 0.0) {
                if side(points[start], point, to) >= 0.0 {
                    return ControlFlow::Break(Walk::Arrived(cell));
                }
                return match self.sides[span.start + start].beyond {
                    Some(beyond) => ControlFlow::Continue(beyond.cell as usize),
                    None => ControlFlow::Break(Walk::Wall(SideId::new(span.start + start))),
                };
            }
            start = end;
            start_leftness = leftness;
        }
        self.pass_vertex(cell, origin, to)
    }

    /// Carries on a walk that leaves `cell` through a vertex, into the cell around it that lies ahead.
    #[cold]
    fn pass_vertex(&self, cell: usize, origin: DVec2, to: DVec2) -> ControlFlow<Walk, usize> {
        let direction = to - origin;
        let ahead = |id: SideId| direction.dot(self.points[id] - origin);
        let on_line = self.sides_of(cell).filter(|&id| side(origin, to, self.points[id]) == 0.0);
        let Some(exit) = on_line.max_by(|&a, &b| ahead(a).total_cmp(&ahead(b))) else {
            return ControlFlow::Break(Walk::Vertex(SideId::new(self.span(cell).start)));
        };
        if ahead(exit) >= direction.length_squared() {
            return ControlFlow::Break(Walk::Arrived(cell));
        }
        let leads_on = |&id: &SideId| {
            let right = self.points[self.next(id)] - self.points[exit];
            let left = self.points[self.previous(id)] - self.points[exit];
            self.sides[id].cell as usize != cell && right.perp_dot(direction) >= 0.0 && direction.perp_dot(left) >= 0.0
        };
        match self.fan(self.sides[exit].vertex).find(leads_on) {
            Some(id) => ControlFlow::Continue(self.sides[id].cell as usize),
            None => ControlFlow::Break(Walk::Vertex(exit)),
        }
    }
}
