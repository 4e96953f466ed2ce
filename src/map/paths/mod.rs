//! Shortest paths between any two places.
//!
//! A path is straight, or else runs along a tangent from one end to a corner, along tangents from corner to corner,
//! and along a tangent to the other end. The middle is found by a [`Search`], and later in the map's [`Index`].

mod approximate;
mod cache;
mod leg;
mod search;
#[cfg(test)]
mod tests;
mod vertex_table;

pub(crate) use approximate::Approximate;
pub(crate) use leg::Leg;
pub(super) use vertex_table::VertexTable;

use super::cone::Cone;
use super::corners::{End, Tangent};
use super::ids::{CornerId, SideId};
use super::index::{Index, Scratch};
use super::sight::Sight;
use super::{Map, Place};
use crate::geometry::segment::side;
use crate::work;
use cache::Cache;
use hashbrown::HashMap;
use search::Search;
use std::sync::Arc;

/// The most that is remembered of places' tangents, of paths between places, of walls between cells, and of the chains
/// of corners that have been found.
const MOST_VIEWS: usize = 1 << 15;
const MOST_LEGS: usize = 1 << 16;
const MOST_WALLS: usize = 1 << 14;
const MOST_CHAINS: usize = 1 << 18;

/// How many queries have been answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Shortest paths and distances.
    pub paths: u64,
    /// Lines of sight, those within path queries included.
    pub sight_tests: u64,
}

/// A place's tangents.
#[derive(Default)]
struct View {
    place: Option<Place>,
    /// Longer tangents than this may be missing.
    range: f64,
    tangents: Vec<Tangent>,
}

/// What is known of the path between two places, which go by their cells and a 64-bit hash.
#[derive(Clone, Copy)]
struct Known {
    hash: u64,
    cells: [u32; 2],
    answer: Answer,
}

#[derive(Clone, Copy)]
enum Answer {
    Exactly(Leg),
    /// The places do not see each other, and the path is no shorter than this.
    AtLeast(f64),
}

/// Answers path queries on a map, with caches of its own. Use one for each thread; a new one costs next to nothing.
pub struct Paths {
    map: Arc<Map>,
    /// Whether the searches have come to enough work to turn to the map's index.
    uses_index: bool,
    search: Search,
    views: Cache<View>,
    known: Cache<Option<Known>>,
    /// By two cells, the ends of the wall that last came between a place of one and a place of the other.
    walls: Cache<[SideId; 2]>,
    /// The corners of the paths that searches or hubs have found, by their ends, from the lesser end on.
    chains: HashMap<[CornerId; 2], Box<[CornerId]>>,
    chain: Vec<CornerId>,
    pending: Vec<(u32, Cone)>,
    scratch: Scratch,
    counts: Counts,
    work: u64,
}

impl Paths {
    /// Starts with empty caches.
    pub fn new(map: Arc<Map>) -> Self {
        // Small maps have few places worth remembering.
        let scaled = |most: usize, per_corner: usize| most.min(per_corner * map.corners.count());
        Self {
            uses_index: map.index.worth_after == 0,
            search: Search::default(),
            views: Cache::new(scaled(MOST_VIEWS, 8)),
            known: Cache::new(scaled(MOST_LEGS, 32)),
            walls: Cache::new(scaled(MOST_WALLS, 32)),
            chains: HashMap::new(),
            chain: Vec::new(),
            pending: Vec::new(),
            scratch: Scratch::default(),
            counts: Counts::default(),
            work: 0,
            map,
        }
    }

    /// The map.
    #[inline]
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// How many queries have been answered.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// A repeatable measure of the work done so far, in very roughly nanoseconds.
    pub(crate) fn work(&self) -> u64 {
        self.work + self.search.work + work::PATH_QUERY * self.counts.paths + work::SIGHT_TEST * self.counts.sight_tests
    }

    /// Whether the straight line between two places is free.
    #[inline]
    pub fn sees(&mut self, a: Place, b: Place) -> bool {
        self.counts.sight_tests += 1;
        if a.cell == b.cell {
            return true;
        }
        let mesh = &self.map.mesh;
        let cells = u64::from(a.cell) << 32 | u64::from(b.cell);
        let likely_wall = self.walls.slot(cells.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40);
        let [p, q] = likely_wall.map(|end| mesh.points[end]);
        if (side(a.pos, b.pos, p) < 0.0)
            & (side(a.pos, b.pos, q) > 0.0)
            & (side(p, q, a.pos) > 0.0)
            & (side(p, q, b.pos) < 0.0)
        {
            return false;
        }
        let sight = mesh.sight(a, b);
        if let Sight::Crosses(wall) = sight {
            *likely_wall = [wall, mesh.next(wall)];
            self.walls.note_miss();
        }
        sight == Sight::Clear
    }

    /// The length of the shortest path; infinite if there is none.
    #[inline]
    pub fn distance(&mut self, a: Place, b: Place) -> f64 {
        self.leg(a, b).length
    }

    /// Replaces `out` with the length of the shortest path to each of `targets`; infinite where none is below `limit`.
    /// For many targets this is much quicker than asking for each.
    pub fn distances(&mut self, from: Place, targets: &[Place], limit: f64, out: &mut Vec<f64>) {
        out.clear();
        let corners_per_target = match index(&self.map, self.uses_index) {
            Some(Index::Table(..) | Index::Hubs(..)) => 4,
            Some(Index::Landmarks(_)) | None => 200,
        };
        if targets.len() * corners_per_target <= self.map.corners.count() {
            out.extend(
                targets.iter().map(|&to| self.leg_below(from, to, limit).map_or(f64::INFINITY, |leg| leg.length)),
            );
            return;
        }
        let view = self.take_view(from, limit);
        self.search.flood(&self.map, End { point: from.pos, tangents: &view.tangents }, limit);
        *self.views.slot(from.hash()) = view;
        for &to in targets {
            self.counts.paths += 1;
            let mut length = from.pos.distance(to.pos);
            if length < limit && !self.sees(from, to) {
                let view = self.take_view(to, limit);
                length = self.search.arrive(End { point: to.pos, tangents: &view.tangents });
                *self.views.slot(to.hash()) = view;
            }
            out.push(if length < limit { length } else { f64::INFINITY });
        }
        self.consider_index();
    }

    /// Replaces `out` with `a`, the bends and `b`, and returns the length. With no path it is empty and infinite.
    pub fn path(&mut self, a: Place, b: Place, out: &mut Vec<Place>) -> f64 {
        let leg = self.leg(a, b);
        out.clear();
        if leg.length.is_finite() {
            out.push(a);
            self.bends(leg, |bend| out.push(bend));
            out.push(b);
        }
        leg.length
    }

    /// The shortest path; a straight one of infinite length if there is none.
    #[inline]
    pub(crate) fn leg(&mut self, a: Place, b: Place) -> Leg {
        self.leg_below(a, b, f64::INFINITY).unwrap_or(Leg::straight(f64::INFINITY))
    }

    /// The shortest path, if it is shorter than `limit`.
    #[inline]
    pub(crate) fn leg_below(&mut self, a: Place, b: Place, limit: f64) -> Option<Leg> {
        self.counts.paths += 1;
        let straight = a.pos.distance(b.pos);
        if straight >= limit {
            None
        } else if a.cell == b.cell {
            Some(Leg::straight(straight))
        } else if a.cell < b.cell {
            self.leg_between_cells(a, b, straight, limit)
        } else {
            self.leg_between_cells(b, a, straight, limit).map(Leg::reversed)
        }
    }

    fn leg_between_cells(&mut self, a: Place, b: Place, straight: f64, limit: f64) -> Option<Leg> {
        let hash = a.hash() ^ b.hash().rotate_left(17);
        let cells = [a.cell, b.cell];
        let earlier = self.known.slot(hash).filter(|known| known.hash == hash && known.cells == cells);
        let leg = match earlier.map(|known| known.answer) {
            Some(Answer::Exactly(leg)) => return (leg.length < limit).then_some(leg),
            Some(Answer::AtLeast(length)) if length >= limit => return None,
            None if self.sees(a, b) => Some(Leg::straight(straight)),
            Some(Answer::AtLeast(_)) | None => self.around_corners(a, b, limit),
        };
        self.known.note_miss();
        *self.known.slot(hash) =
            Some(Known { hash, cells, answer: leg.map_or(Answer::AtLeast(limit), Answer::Exactly) });
        leg
    }

    fn around_corners(&mut self, a: Place, b: Place, limit: f64) -> Option<Leg> {
        if !self.map.connects(a, b) {
            return None;
        }
        let from_a = self.take_view(a, limit);
        let from_b = self.take_view(b, limit);
        let ends = [End { point: a.pos, tangents: &from_a.tangents }, End { point: b.pos, tangents: &from_b.tangents }];
        let corners = &self.map.corners;
        let leg = match index(&self.map, self.uses_index) {
            Some(Index::Table(_, table)) => table.shortest(corners, ends, limit, &mut self.scratch, &mut self.work),
            Some(Index::Hubs(_, hubs)) => hubs.shortest(corners, ends, limit, &mut self.scratch, &mut self.work),
            Some(Index::Landmarks(_)) | None => self.search(ends, limit),
        };
        *self.views.slot(a.hash()) = from_a;
        *self.views.slot(b.hash()) = from_b;
        leg
    }

    /// Takes a place's tangents out of the cache, working them out if those up to `range` are not there.
    fn take_view(&mut self, place: Place, range: f64) -> View {
        let mut view = std::mem::take(self.views.slot(place.hash()));
        if view.place == Some(place) && view.range >= range {
            return view;
        }
        self.views.note_miss();
        let Map { mesh, corners, .. } = &*self.map;
        view.place = Some(place);
        if let Some(graph) = index(&self.map, self.uses_index).and_then(Index::graph) {
            view.range = f64::INFINITY;
            let beams = graph.look_around(mesh, corners, place, &mut view.tangents);
            self.work += work::VIEW + work::BEAM * beams as u64;
        } else {
            // With some to spare, so that the next query from here need not look again.
            view.range = 2.0 * range;
            let mut cells = 0;
            corners.look_around(mesh, place, view.range, &mut self.pending, &mut view.tangents, |_, _| cells += 1);
            self.search.work += work::VIEW + work::CELL_IN_VIEW * cells;
        }
        view
    }

    /// Searches for a path, and remembers its corners.
    fn search(&mut self, ends: [End; 2], limit: f64) -> Option<Leg> {
        let landmarks = match index(&self.map, self.uses_index) {
            Some(Index::Landmarks(landmarks)) => Some(landmarks),
            _ => None,
        };
        let leg = self.search.shortest(&self.map, landmarks, ends, limit);
        if let Some([first, last]) = leg.and_then(|leg| leg.corners) {
            self.make_room_for_chain();
            self.chains.entry([first.min(last), first.max(last)]).or_insert_with(|| {
                let mut chain: Box<[CornerId]> = self.search.trace(last).collect();
                if first < last {
                    chain.reverse();
                }
                chain
            });
        }
        self.consider_index();
        leg
    }

    fn consider_index(&mut self) {
        self.uses_index |= self.search.work >= self.map.index.worth_after;
    }

    /// The first and the last place at which a leg bends, if it does.
    #[inline]
    pub(crate) fn outer_bends(&self, leg: Leg) -> Option<[Place; 2]> {
        leg.corners.map(|ends| ends.map(|corner| self.map.corners.place(corner)))
    }

    /// Calls `visit` with each bend of a leg, in order. Where paths tie, a leg and its reverse take the same one.
    #[inline]
    pub(crate) fn bends(&mut self, leg: Leg, mut visit: impl FnMut(Place)) {
        let mut chain = std::mem::take(&mut self.chain);
        chain.clear();
        self.add_corners(leg, &mut chain);
        chain.iter().for_each(|&corner| visit(self.map.corners.place(corner)));
        self.chain = chain;
    }

    /// Adds the corners at which a leg bends, in order.
    #[inline]
    fn add_corners(&mut self, leg: Leg, out: &mut Vec<CornerId>) {
        let Some([first, last]) = leg.corners else { return };
        if first == last {
            return out.push(first);
        }
        let start = out.len();
        let ends = [first.min(last), first.max(last)];
        let remembered = if self.chains.is_empty() { None } else { self.chains.get(&ends) };
        match (remembered, index(&self.map, self.uses_index)) {
            (Some(chain), _) => out.extend_from_slice(chain),
            (None, Some(Index::Table(graph, table))) => table.chain(graph, ends, out),
            (None, _) => out.extend_from_slice(self.find_chain(ends)),
        }
        self.work += work::BEND * (out.len() - start) as u64;
        if first > last {
            out[start..].reverse();
        }
    }

    /// Finds the chain of a leg that the hubs gave, that has been forgotten, or that another `Paths` found.
    #[cold]
    fn find_chain(&mut self, ends: [CornerId; 2]) -> &[CornerId] {
        if let Some(Index::Hubs(_, hubs)) = index(&self.map, self.uses_index) {
            let chain = hubs.chain(&self.map.corners, ends, &mut self.scratch, &mut self.work);
            self.make_room_for_chain();
            self.chains.insert(ends, chain);
        } else {
            let tangents = ends.map(|corner| [Tangent { corner, length: 0.0 }]);
            let end = |end: usize| End { point: self.map.corners.position(ends[end]), tangents: &tangents[end] };
            self.search([end(0), end(1)], f64::INFINITY);
        }
        self.chains.get(&ends).expect("a leg's corners are joined")
    }

    fn make_room_for_chain(&mut self) {
        if self.chains.len() >= MOST_CHAINS {
            self.chains.clear();
        }
    }
}

/// The map's index, if it is in use. It is built now if this is its first use.
#[inline]
fn index(map: &Map, is_used: bool) -> Option<&Index> {
    is_used.then(|| map.index.get(&map.mesh, &map.corners))
}
