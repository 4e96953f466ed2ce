//! The paper's approximate paths (§2.1): over the vertices of the two ends' cells, then refined by tests of sight.
//!
//! Only reflex vertices count here, as no shortest path bends at another.

use super::{Leg, Paths, index};
use crate::map::corners::Tangent;
use crate::map::ids::CornerId;
use crate::map::index::Index;
use crate::map::{Map, Place};

/// Finds paths that are always free, but may pass an obstacle on its longer side. They are straight where they can be.
#[derive(Default)]
pub(crate) struct Approximate {
    from: CellCorners,
    to: CellCorners,
    /// The corners of the path in hand.
    chain: Vec<CornerId>,
}

/// The corners of a place's cell, each with its distance from the place.
#[derive(Default)]
struct CellCorners {
    place: Option<Place>,
    corners: Vec<Tangent>,
}

impl CellCorners {
    /// Many paths in a row have the same target, whose list then stands.
    #[inline]
    fn list(&mut self, map: &Map, place: Place) {
        if self.place.replace(place) != Some(place) {
            let measure = |corner| Tangent { corner, length: map.corners.position(corner).distance(place.pos) };
            self.corners.clear();
            self.corners.extend(map.corners.of_cell(place.cell()).iter().copied().map(measure));
        }
    }
}

/// A path between two cells: the corner by which it leaves one, the corner by which it enters the other, and the
/// shortest path between them.
pub(super) struct Link {
    pub leaves: CornerId,
    pub between: Leg,
    pub enters: CornerId,
}

impl Approximate {
    /// As [`Paths::path`]. `exact` joins corners and tests sight.
    #[inline]
    pub fn path(&mut self, exact: &mut Paths, from: Place, to: Place, out: &mut Vec<Place>) -> f64 {
        out.clear();
        if exact.sees(from, to) {
            out.extend([from, to]);
            return from.pos.distance(to.pos);
        }
        self.bent_path(exact, from, to, out)
    }

    fn bent_path(&mut self, exact: &mut Paths, from: Place, to: Place, out: &mut Vec<Place>) -> f64 {
        let Some(Link { leaves, between, enters }) = self.best_link(exact, from, to) else {
            return exact.path(from, to, out);
        };
        self.chain.clear();
        self.chain.push(leaves);
        exact.add_corners(between, &mut self.chain);
        self.chain.push(enters);
        // Each end skips corners for as long as it sees the next.
        let mut bends = &self.chain[..];
        while let [.., before, _] = *bends
            && sees_corner(exact, to, before)
        {
            bends = &bends[..bends.len() - 1];
        }
        while let [_, after, ..] = *bends
            && sees_corner(exact, from, after)
        {
            bends = &bends[1..];
        }
        let mut length = 0.0;
        let mut at = from;
        for &corner in bends {
            let bend = exact.map.corners.place(corner);
            length += at.pos.distance(bend.pos);
            out.push(std::mem::replace(&mut at, bend));
        }
        out.extend([at, to]);
        length + at.pos.distance(to.pos)
    }

    /// The link that gives the shortest path, unless the cells' corners offer none.
    #[inline]
    fn best_link(&mut self, exact: &mut Paths, from: Place, to: Place) -> Option<Link> {
        let map = &*exact.map;
        if !map.connects(from, to) {
            return None;
        }
        self.from.list(map, from);
        self.to.list(map, to);
        if let Some(Index::Table(_, table)) = index(map, exact.uses_index) {
            return map.vertex_table().best_link(map, table, &self.from.corners, &self.to.corners, &mut exact.scratch);
        }
        let mut shortest = f64::INFINITY;
        let mut best = None;
        for first in &self.from.corners {
            for last in &self.to.corners {
                let [a, b] = [first, last].map(|end| exact.map.corners.place(end.corner));
                if let Some(between) = exact.leg_below(a, b, shortest - first.length - last.length) {
                    shortest = first.length + between.length + last.length;
                    best = Some(Link { leaves: first.corner, between, enters: last.corner });
                }
            }
        }
        best
    }
}

#[inline]
fn sees_corner(exact: &mut Paths, place: Place, corner: CornerId) -> bool {
    let map = &*exact.map;
    if let Some(Index::Table(..)) = index(map, exact.uses_index) {
        exact.counts.sight_tests += 1;
        map.vertex_table().sees(map, corner, place)
    } else {
        exact.sees(place, exact.map.corners.place(corner))
    }
}
