//! The paper's approximate paths (§2.1): over the vertices of the two ends' cells, then refined by tests of sight.
//!
//! The paper works out the paths between all vertices beforehand. Here each is found when first needed, and only
//! reflex vertices count, as no shortest path bends at another.

use super::{Leg, Paths, index};
use crate::map::corners::{End, Tangent};
use crate::map::ids::CornerId;
use crate::map::index::{Graph, Index, Scratch, Table};
use crate::map::{Map, Place};
use std::sync::OnceLock;

/// Finds paths that are always free, but may pass an obstacle on its longer side. They are straight where they can be.
#[derive(Default)]
pub(crate) struct Approximate {
    /// The corners of the first cell and then of the last, each with its distance from the place in that cell.
    exits: Vec<Tangent>,
    /// The corners of the path in hand.
    chain: Vec<CornerId>,
    /// By corner, the outcome of its last test against a target. Many paths in a row have the same one.
    sightings: Vec<Option<Sighting>>,
}

#[derive(Clone, Copy)]
struct Sighting {
    target: Place,
    is_seen: bool,
}

impl Approximate {
    /// As [`Paths::path`]. `exact` joins corners and tests sight.
    pub fn path(&mut self, exact: &mut Paths, from: Place, to: Place, out: &mut Vec<Place>) -> f64 {
        out.clear();
        if exact.sees(from, to) {
            out.extend([from, to]);
            return from.pos.distance(to.pos);
        }
        if !exact.map.connects(from, to) || !self.join_cells(exact, from, to) {
            return exact.path(from, to, out);
        }
        // Each end skips corners for as long as it sees the next.
        let mut first = 0;
        let mut last = self.chain.len() - 1;
        while last > first && self.target_sees(exact, to, self.chain[last - 1]) {
            last -= 1;
        }
        while first < last && exact.sees(from, exact.map.corners.place(self.chain[first + 1])) {
            first += 1;
        }
        out.push(from);
        out.extend(self.chain[first..=last].iter().map(|&corner| exact.map.corners.place(corner)));
        out.push(to);
        out.windows(2).map(|piece| piece[0].pos.distance(piece[1].pos)).sum()
    }

    /// Puts in `chain` the corners of the shortest path that leaves the cell of `from` at a corner and enters that of
    /// `to` at one, and says whether there is such a path.
    fn join_cells(&mut self, exact: &mut Paths, from: Place, to: Place) -> bool {
        let map = &exact.map;
        let seen_from = |place: Place| {
            let measure = move |corner| Tangent { corner, length: map.corners.position(corner).distance(place.pos) };
            map.corners.of_cell(&map.mesh, place.cell()).map(measure)
        };
        self.exits.clear();
        self.exits.extend(seen_from(from));
        let leaving = self.exits.len();
        self.exits.extend(seen_from(to));
        let (firsts, lasts) = self.exits.split_at(leaving);

        let mut shortest = f64::INFINITY;
        let mut best = None;
        for first in firsts {
            for last in lasts {
                let room = shortest - first.length - last.length;
                if let Some(leg) = between_corners(exact, first.corner, last.corner, room) {
                    shortest = first.length + leg.length + last.length;
                    best = Some((first.corner, leg, last.corner));
                }
            }
        }
        let Some((first, leg, last)) = best else { return false };
        self.chain.clear();
        self.chain.push(first);
        exact.add_corners(leg, &mut self.chain);
        self.chain.push(last);
        self.chain.dedup();
        true
    }

    #[inline]
    fn target_sees(&mut self, exact: &mut Paths, target: Place, corner: CornerId) -> bool {
        self.sightings.resize(exact.map.corners.count(), None);
        match self.sightings[corner] {
            Some(sighting) if sighting.target == target => sighting.is_seen,
            _ => {
                let is_seen = exact.sees(target, exact.map.corners.place(corner));
                self.sightings[corner] = Some(Sighting { target, is_seen });
                is_seen
            }
        }
    }
}

/// The shortest path from one corner to another, if it is shorter than `limit`.
#[inline]
fn between_corners(exact: &mut Paths, a: CornerId, b: CornerId, limit: f64) -> Option<Leg> {
    let map = &*exact.map;
    if limit <= 0.0 || map.corners.position(a).distance_squared(map.corners.position(b)) >= limit * limit {
        return None;
    }
    let Some(Index::Table(graph, table)) = index(map, exact.uses_index) else {
        let [from, to] = [a, b].map(|corner| map.corners.place(corner));
        let leg = exact.leg(from, to);
        return (leg.length < limit).then_some(leg);
    };
    let leg = map.corner_paths.get(map, graph, table, [a, b], &mut exact.scratch);
    (leg.length < limit).then_some(leg)
}

/// The corners along one side of a tile.
const TILE: usize = 8;

type Tile = [OnceLock<Leg>; TILE * TILE];

/// The shortest paths between the corners of a map that has a [`Table`], each kept once it is found, for all trials.
///
/// The table does not hold them: its chains must leave a corner along a tangent, as a path that passes by does.
#[derive(Debug, Default)]
pub(in crate::map) struct CornerPaths {
    tiles: OnceLock<Box<[OnceLock<Box<Tile>>]>>,
    /// By corner, the tangents from it, which need be tangent only at their far ends.
    views: OnceLock<Box<[OnceLock<Vec<Tangent>>]>>,
}

impl CornerPaths {
    #[inline]
    fn get(&self, map: &Map, graph: &Graph, table: &Table, [a, b]: [CornerId; 2], scratch: &mut Scratch) -> Leg {
        let ends = [a.min(b), a.max(b)];
        let [row, column] = ends.map(CornerId::index);
        let across = map.corners.count().div_ceil(TILE);
        let tiles = self.tiles.get_or_init(|| (0..across * across).map(|_| OnceLock::new()).collect());
        let tile = tiles[row / TILE * across + column / TILE].get_or_init(|| Box::new([const { OnceLock::new() }; _]));
        let leg = *tile[row % TILE * TILE + column % TILE].get_or_init(|| self.find(map, graph, table, ends, scratch));
        if a <= b { leg } else { leg.reversed() }
    }

    /// This touches no cache or count of the `Paths` that asks, which must not depend on who asked first.
    #[cold]
    fn find(&self, map: &Map, graph: &Graph, table: &Table, ends: [CornerId; 2], scratch: &mut Scratch) -> Leg {
        let [from, to] = ends.map(|corner| map.corners.place(corner));
        if map.sees(from, to) {
            return Leg::straight(from.pos.distance(to.pos));
        }
        let views = self.views.get_or_init(|| map.corners.ids().map(|_| OnceLock::new()).collect());
        let ends = ends.map(|corner| {
            let place = map.corners.place(corner);
            let tangents = views[corner].get_or_init(|| {
                let mut tangents = Vec::new();
                graph.look_around(&map.mesh, &map.corners, place, &mut tangents);
                tangents
            });
            End { point: place.pos, tangents }
        });
        table.shortest(&map.corners, ends, f64::INFINITY, scratch, &mut 0).unwrap_or(Leg::straight(f64::INFINITY))
    }
}
