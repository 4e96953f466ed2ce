//! Exact shortest paths between any two places.

use super::cone::Cone;
use super::corners::{Corners, Reach, Search};
use super::{Map, NONE, Place};
use glam::DVec2;
use hashbrown::HashMap;
use std::sync::Arc;

/// How many places' views, and how many pairs' paths, are remembered. Both are powers of two.
const VIEWS: usize = 1 << 14;
const LEGS: usize = 1 << 16;

/// A shortest path in brief: its length, and the first and last corners at which it bends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    pub length: f64,
    first: u32,
    last: u32,
}

impl Leg {
    pub const fn straight(length: f64) -> Self {
        Self { length, first: NONE, last: NONE }
    }

    #[inline]
    pub fn is_straight(self) -> bool {
        self.first == NONE
    }

    /// Whether both bend at the same corners.
    #[inline]
    pub fn bends_like(self, other: Self) -> bool {
        (self.first, self.last) == (other.first, other.last)
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self { first: self.last, last: self.first, ..self }
    }
}

/// How many queries have been answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Shortest paths and distances.
    pub paths: u64,
    /// Lines of sight, those within path queries included.
    pub sight_tests: u64,
}

/// What is known of the path between two places, which go by their cells and a 64-bit hash.
#[derive(Clone, Copy)]
struct Known {
    key: u64,
    cells: [u32; 2],
    leg: Leg,
    /// If not, the places do not see each other, and the path is at least as long as `leg`.
    is_exact: bool,
}

const UNKNOWN: Known = Known { key: 0, cells: [NONE; 2], leg: Leg::straight(0.0), is_exact: false };

/// Answers path queries on a map, with caches of its own. Use one for each thread.
pub struct Paths {
    map: Arc<Map>,
    views: Vec<(Option<Place>, Vec<Reach>)>,
    known: Vec<Known>,
    /// On a map without a table, the corners of the paths found between two corners.
    found: HashMap<(u32, u32), Box<[u32]>>,
    search: Search,
    pending: Vec<(u32, Cone)>,
    rows: Vec<f64>,
    columns: Vec<Reach>,
    counts: Counts,
    work: u64,
}

impl Paths {
    /// Starts with empty caches.
    pub fn new(map: Arc<Map>) -> Self {
        // Small maps have few places worth remembering, and short trials should not pay to clear large caches.
        let scaled = |most: usize, per_corner: usize| (map.corners.count() * per_corner).next_power_of_two().min(most);
        Self {
            views: vec![(None, Vec::new()); scaled(VIEWS, 8)],
            known: vec![UNKNOWN; scaled(LEGS, 32)],
            found: HashMap::new(),
            search: Search::default(),
            pending: Vec::new(),
            rows: Vec::new(),
            columns: Vec::new(),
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
        self.work + 10 * self.counts.paths + 50 * self.counts.sight_tests + 6 * self.search.work
    }

    /// Whether the straight line between two places is free.
    #[inline]
    pub fn sees(&mut self, a: Place, b: Place) -> bool {
        self.counts.sight_tests += 1;
        self.map.sees(a, b)
    }

    /// The length of the shortest path; infinite if there is none.
    #[inline]
    pub fn distance(&mut self, a: Place, b: Place) -> f64 {
        self.leg(a, b).length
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
        let key = a.hash() ^ b.hash().rotate_left(17);
        let slot = key as usize & (self.known.len() - 1);
        let known = Some(self.known[slot]).filter(|known| known.key == key && known.cells == [a.cell, b.cell]);
        match known {
            Some(known) if known.leg.length >= limit => return None,
            Some(known) if known.is_exact => return Some(known.leg),
            _ => {}
        }
        let is_straight = known.is_none() && self.sees(a, b);
        let leg = if is_straight { Some(Leg::straight(straight)) } else { self.around_corners(a, b, limit) };
        let (cells, is_exact) = ([a.cell, b.cell], leg.is_some());
        self.known[slot] = Known { key, cells, leg: leg.unwrap_or(Leg::straight(limit)), is_exact };
        leg
    }

    fn around_corners(&mut self, a: Place, b: Place, limit: f64) -> Option<Leg> {
        if self.map.mesh.part(a.cell()) != self.map.mesh.part(b.cell()) {
            return None;
        }
        let ((slot_a, from_a), (slot_b, from_b)) = (self.take_view(a), self.take_view(b));
        let ends = [(a.pos, from_a.as_slice()), (b.pos, from_b.as_slice())];
        let leg = if self.map.corners.is_tabled() { self.look_up(ends, limit) } else { self.search(ends, limit) };
        self.views[slot_a] = (Some(a), from_a);
        self.views[slot_b] = (Some(b), from_b);
        leg
    }

    /// Takes the view from a place out of the cache, working it out if it is not there.
    fn take_view(&mut self, place: Place) -> (usize, Vec<Reach>) {
        let slot = place.hash() as usize & (self.views.len() - 1);
        let (owner, mut view) = std::mem::take(&mut self.views[slot]);
        if owner != Some(place) {
            self.work += 50 + 2 * self.map.corners.view(&self.map.mesh, place, &mut self.pending, &mut view) as u64;
        }
        (slot, view)
    }

    /// The best pair of a first and a last corner. Straight lines bound each, which rules out most on a short path.
    fn look_up(&mut self, [(a, from_a), (b, from_b)]: [(DVec2, &[Reach]); 2], limit: f64) -> Option<Leg> {
        let corners: &Corners = &self.map.corners;
        let bound = |reach: &Reach, other: DVec2| reach.distance + corners.position(reach.corner).distance(other);
        let mut best = Leg::straight(limit);
        let try_row = |first: &Reach, columns: &[Reach], best: &mut Leg| {
            let row = corners.row(first.corner).unwrap_or_default();
            for last in columns {
                let length = first.distance + row[last.corner as usize] + last.distance;
                if length < best.length {
                    *best = Leg { length, first: first.corner, last: last.corner };
                }
            }
        };
        self.rows.clear();
        self.rows.extend(from_a.iter().map(|reach| bound(reach, b)));
        let likeliest = (0..from_a.len()).reduce(|i, j| if self.rows[j] < self.rows[i] { j } else { i })?;
        self.work += 60 + 4 * (from_a.len() + from_b.len()) as u64;
        if self.rows[likeliest] >= limit {
            return None;
        }
        try_row(&from_a[likeliest], from_b, &mut best);
        self.rows[likeliest] = f64::INFINITY;
        self.columns.clear();
        self.columns.extend(from_b.iter().filter(|reach| bound(reach, a) < best.length));
        for (first, &bound) in from_a.iter().zip(&self.rows) {
            if bound < best.length {
                try_row(first, &self.columns, &mut best);
                self.work += self.columns.len() as u64;
            }
        }
        Some(best).filter(|best| !best.is_straight())
    }

    fn search(&mut self, ends: [(DVec2, &[Reach]); 2], limit: f64) -> Option<Leg> {
        let (length, last) = self.search.run(&self.map.mesh, &self.map.corners, ends, limit)?;
        let first = self.search.trace(last).last()?;
        if self.found.len() >= 4 * LEGS {
            self.found.clear();
        }
        self.found.entry((last, first)).or_insert_with(|| self.search.trace(last).collect());
        Some(Leg { length, first, last })
    }

    /// The first and the last place at which a leg bends, if it does.
    #[inline]
    pub(crate) fn outer_bends(&self, leg: Leg) -> Option<[Place; 2]> {
        (!leg.is_straight()).then(|| [leg.first, leg.last].map(|corner| self.map.corners.place(corner)))
    }

    /// Calls `visit` with each bend of a leg, in order.
    #[inline]
    pub(crate) fn bends(&mut self, leg: Leg, mut visit: impl FnMut(Place)) {
        if leg.is_straight() {
            return;
        }
        let (mesh, corners, mut at) = (&self.map.mesh, &self.map.corners, leg.first);
        let Some(to_last) = corners.row(leg.last) else { return self.searched_bends(leg, &mut visit) };
        visit(corners.place(at));
        while at != leg.last {
            let remaining = |reach: &Reach| reach.distance + to_last[reach.corner as usize];
            let tangents = corners.tangents(mesh, at);
            let on_the_way = tangents.iter().find(|reach| remaining(reach) <= to_last[at as usize] * (1.0 + 1e-12));
            let next = on_the_way.or_else(|| tangents.iter().min_by(|a, b| remaining(a).total_cmp(&remaining(b))));
            at = next.map_or(leg.last, |reach| reach.corner);
            self.work += 20;
            visit(corners.place(at));
        }
    }

    fn searched_bends(&mut self, leg: Leg, visit: &mut dyn FnMut(Place)) {
        if !self.found.contains_key(&(leg.first, leg.last)) && !self.found.contains_key(&(leg.last, leg.first)) {
            let [first, last] = [leg.first, leg.last].map(|corner| [Reach { corner, distance: 0.0 }]);
            let ends = [&first, &last].map(|view| (self.map.corners.position(view[0].corner), view.as_slice()));
            self.search(ends, f64::INFINITY);
        }
        let mut visit = |&corner: &u32| visit(self.map.corners.place(corner));
        match (self.found.get(&(leg.first, leg.last)), self.found.get(&(leg.last, leg.first))) {
            (Some(forward), _) => forward.iter().for_each(&mut visit),
            (_, backward) => backward.into_iter().flatten().rev().for_each(&mut visit),
        }
    }
}
