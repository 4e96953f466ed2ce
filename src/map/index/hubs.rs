//! Hub labels from a nested dissection, for maps too large for a table.
//!
//! Take the smallest piece of the [`Dissection`] that holds all of a shortest path. The path passes that piece's
//! separator, or one of the halves would hold it. So the corners of the separators are hubs, and it is enough to know
//! the distance, within each piece, from its hubs to its corners.
//!
//! Hubs come in bundles of eight neighbours, whose distances to a corner fill one cache line and are added up in vector
//! instructions. A query passes over the bundles that lie too far aside, and a bundle's distances are worked out only
//! when a query first reads them.

use super::bucket_queue::BucketQueue;
use super::dissection::{Dissection, Piece};
use super::{Graph, Scratch, lesser, ones};
use crate::geometry::{Bounds, Lists};
use crate::map::Leg;
use crate::map::corners::{Corners, End, Tangent};
use crate::map::ids::CornerId;
use crate::work;
use glam::DVec2;
use std::ops::Range;
use std::sync::OnceLock;

const LANES: usize = 8;

/// A distance for each hub of a bundle.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

impl Lanes {
    const UNREACHED: Self = Self([f64::INFINITY; LANES]);

    /// Lowers each distance to that of `other` plus `extra`, where that is less.
    #[inline]
    fn lower(&mut self, other: &Self, extra: f64) {
        for lane in 0..LANES {
            self.0[lane] = lesser(other.0[lane] + extra, self.0[lane]);
        }
    }

    /// Whether `lower` would change anything.
    #[inline]
    fn is_lowered_by(&self, other: &Self, extra: f64) -> bool {
        (0..LANES).fold(false, |any, lane| any | (other.0[lane] + extra < self.0[lane]))
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane] + other.0[lane]))
    }

    #[inline]
    fn least(&self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        lesser(lesser(lesser(a, c), lesser(e, g)), lesser(lesser(b, d), lesser(f, h)))
    }
}

#[derive(Debug)]
struct Bundle {
    /// The ranks of its hubs, and of the corners of their piece.
    hubs: Range<usize>,
    piece: Range<usize>,
    /// No tangent within the piece is longer than this.
    longest_tangent: f64,
    /// The hubs' coordinates. Lanes that have no hub repeat the last.
    xs: Lanes,
    ys: Lanes,
    /// For each corner of the piece.
    distances: OnceLock<Box<[Lanes]>>,
}

impl Bundle {
    /// How far each hub lies from `origin` along `direction`.
    #[inline]
    fn shadows(&self, origin: DVec2, direction: DVec2) -> Lanes {
        Lanes(std::array::from_fn(|lane| (DVec2::new(self.xs.0[lane], self.ys.0[lane]) - origin).dot(direction)))
    }
}

#[derive(Debug)]
struct Separator {
    piece: Piece,
    bounds: Bounds,
    bundles: Range<usize>,
}

/// In here a corner goes by its rank in the dissection's order.
#[derive(Debug)]
pub(in crate::map) struct Hubs {
    ranks: Vec<CornerId>,
    corners: Vec<CornerId>,
    tangents: Lists<Tangent>,
    /// One for each piece, in the same order.
    separators: Vec<Separator>,
    bundles: Vec<Bundle>,
    /// The box around each bundle's hubs.
    boxes: Vec<Bounds>,
}

impl Hubs {
    pub(super) fn new(corners: &Corners, graph: &Graph, Dissection { mut order, pieces }: Dissection) -> Self {
        let mut separators = Vec::new();
        let mut bundles = Vec::new();
        let mut boxes = Vec::new();
        for piece in pieces {
            gather_neighbours(corners, &mut order[piece.separator.clone()]);
            let around = |ranks: &Range<usize>| Bounds::of(order[ranks.clone()].iter().map(|&id| corners.position(id)));
            let longest_tangent = around(&piece.corners).diagonal();
            let first = bundles.len();
            for start in piece.separator.clone().step_by(LANES) {
                let hubs = start..piece.separator.end.min(start + LANES);
                boxes.push(around(&hubs));
                let position = |lane: usize| corners.position(order[(start + lane).min(hubs.end - 1)]);
                let [xs, ys] = [0, 1].map(|axis| Lanes(std::array::from_fn(|lane| position(lane)[axis])));
                bundles.push(Bundle {
                    hubs,
                    piece: piece.corners.clone(),
                    longest_tangent,
                    xs,
                    ys,
                    distances: OnceLock::new(),
                });
            }
            separators.push(Separator { bounds: around(&piece.separator), bundles: first..bundles.len(), piece });
        }
        let mut ranks = vec![CornerId::default(); order.len()];
        order.iter().enumerate().for_each(|(rank, &corner)| ranks[corner] = CornerId::new(rank));
        // Listing each tangent at its far end sorts every list by rank.
        let reversed = order.iter().flat_map(|&corner| {
            let ranks = &ranks;
            let reverse =
                move |to: &Tangent| (ranks[to.corner].index() as u32, Tangent { corner: ranks[corner], ..*to });
            graph.tangents(corner).iter().map(reverse)
        });
        let tangents = Lists::group(order.len(), reversed);
        Self { ranks, corners: order, tangents, separators, bundles, boxes }
    }

    /// The shortest path that bends, if it is shorter than `limit`.
    pub fn shortest(
        &self,
        corners: &Corners,
        ends: [End; 2],
        limit: f64,
        scratch: &mut Scratch,
        work: &mut u64,
    ) -> Option<Leg> {
        let Meeting { bundle, lane, length } = self.meet(corners, ends, limit, scratch, work)?;
        let bundle = &self.bundles[bundle];
        let distances = self.distances(bundle);
        let [first, last] = scratch.entries.each_ref().map(|entries| {
            let by = |entry: &Entry| entry.length + distances[entry.rank.index() - bundle.piece.start].0[lane];
            let best = within(entries, &bundle.piece).iter().map(|entry| (by(entry), entry.rank));
            best.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, rank)| self.corners[rank])
        });
        Some(Leg::bent(length, first?, last?))
    }

    /// Adds the corners of the shortest chain of tangents from one corner to another.
    pub fn chain(
        &self,
        corners: &Corners,
        ends: [CornerId; 2],
        scratch: &mut Scratch,
        work: &mut u64,
        out: &mut Vec<CornerId>,
    ) {
        let tangents = ends.map(|corner| [Tangent { corner, length: 0.0 }]);
        let points = [0, 1].map(|end| End { point: corners.position(ends[end]), tangents: &tangents[end] });
        let meeting = self.meet(corners, points, f64::INFINITY, scratch, work).expect("a leg's corners are joined");
        self.descend(meeting, ends[0], work, out);
        out.push(self.corners[self.bundles[meeting.bundle].hubs.start + meeting.lane]);
        let onward = out.len();
        self.descend(meeting, ends[1], work, out);
        out[onward..].reverse();
    }

    /// Adds the corners on the way from `from` to the hub of a meeting, without the hub.
    fn descend(&self, meeting: Meeting, from: CornerId, work: &mut u64, out: &mut Vec<CornerId>) {
        let bundle = &self.bundles[meeting.bundle];
        let distances = self.distances(bundle);
        let to_hub = |rank: CornerId| distances[rank.index() - bundle.piece.start].0[meeting.lane];
        let mut at = self.ranks[from];
        while to_hub(at) > 0.0 {
            out.push(self.corners[at]);
            // Each distance is the very sum that is formed again here.
            let mut tangents = self.tangents_within(at.index(), &bundle.piece).iter();
            let onward = tangents.find(|next| to_hub(next.corner) + next.length <= to_hub(at));
            at = onward.expect("a distance comes from a neighbour's").corner;
            *work += work::BEND_BY_HUBS;
        }
    }

    fn meet(
        &self,
        corners: &Corners,
        [from, to]: [End; 2],
        limit: f64,
        Scratch { entries: [firsts, lasts], bounds, .. }: &mut Scratch,
        work: &mut u64,
    ) -> Option<Meeting> {
        for (end, other, list) in [(from, to, &mut *firsts), (to, from, &mut *lasts)] {
            list.clear();
            for &Tangent { corner, length } in end.tangents {
                let position = corners.position(corner);
                if length < limit && position.distance_squared(other.point) < (limit - length).powi(2) {
                    list.push(Entry { rank: self.ranks[corner], length, offset: position - end.point });
                }
            }
            list.sort_unstable_by_key(|entry| entry.rank);
            *work += work::CANDIDATE_FOR_HUBS * end.tangents.len() as u64;
        }
        let mut query = Query { hubs: self, from: from.point, to: to.point, limit, best: None, bounds, work };
        query.visit(self.separators.len() - 1, firsts, lasts);
        query.best
    }

    #[inline]
    fn distances<'a>(&self, bundle: &'a Bundle) -> &'a [Lanes] {
        bundle.distances.get_or_init(|| self.measure(bundle))
    }

    /// Dijkstra's algorithm from all hubs of a bundle at once. They lie close together, so few corners are taken up
    /// more than once.
    #[cold]
    fn measure(&self, bundle: &Bundle) -> Box<[Lanes]> {
        let first = bundle.piece.start;
        let mut distances = vec![Lanes::UNREACHED; bundle.piece.len()];
        let mut queue = BucketQueue::new(distances.len(), bundle.longest_tangent);
        for (lane, hub) in bundle.hubs.clone().enumerate() {
            distances[hub - first].0[lane] = 0.0;
            queue.offer(hub - first, 0.0);
        }
        while let Some(at) = queue.pop() {
            let here = distances[at];
            for tangent in self.tangents_within(first + at, &bundle.piece) {
                let next = tangent.corner.index() - first;
                if distances[next].is_lowered_by(&here, tangent.length) {
                    distances[next].lower(&here, tangent.length);
                    queue.offer(next, distances[next].least());
                }
            }
        }
        distances.into()
    }

    /// A corner's tangents to others of its piece. Outside the piece they reach only separators, whose ranks are higher.
    #[inline]
    fn tangents_within(&self, rank: usize, piece: &Range<usize>) -> &[Tangent] {
        let tangents = &self.tangents[rank];
        let outside = tangents.iter().rev().take_while(|tangent| tangent.corner.index() >= piece.end).count();
        &tangents[..tangents.len() - outside]
    }
}

/// Orders corners so that each run of a bundle's length lies close together.
fn gather_neighbours(corners: &Corners, hubs: &mut [CornerId]) {
    if hubs.len() > LANES {
        let axis = Bounds::of(hubs.iter().map(|&hub| corners.position(hub))).size().max_position();
        hubs.sort_by(|&a, &b| corners.position(a)[axis].total_cmp(&corners.position(b)[axis]));
        let (below, above) = hubs.split_at_mut(hubs.len().div_ceil(LANES) / 2 * LANES);
        gather_neighbours(corners, below);
        gather_neighbours(corners, above);
    }
}

/// A tangent from one end of a path.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    rank: CornerId,
    length: f64,
    /// From the end to the corner.
    offset: DVec2,
}

/// Those of some entries, sorted by rank, that lie in a piece.
#[inline]
fn within<'a>(entries: &'a [Entry], piece: &Range<usize>) -> &'a [Entry] {
    let below = |rank: usize| entries.partition_point(|entry| entry.rank.index() < rank);
    &entries[below(piece.start)..below(piece.end)]
}

/// The hub at which the ways from the two ends of a path meet.
#[derive(Clone, Copy)]
struct Meeting {
    bundle: usize,
    lane: usize,
    length: f64,
}

/// One search for the best meeting.
struct Query<'a> {
    hubs: &'a Hubs,
    from: DVec2,
    to: DVec2,
    /// The length to beat.
    limit: f64,
    best: Option<Meeting>,
    bounds: &'a mut Vec<f64>,
    work: &'a mut u64,
}

impl Query<'_> {
    /// Tries the hubs of a piece and of those within it. The small pieces come first: a path that stays in one of them
    /// is short, and rules out most other hubs.
    fn visit(&mut self, piece: usize, firsts: &[Entry], lasts: &[Entry]) {
        if firsts.is_empty() || lasts.is_empty() {
            return;
        }
        let hubs = self.hubs;
        let separator = &hubs.separators[piece];
        *self.work += work::PIECE;
        for &half in separator.piece.halves.iter().flatten() {
            let corners = &hubs.separators[half].piece.corners;
            let firsts = within(firsts, corners);
            if !firsts.is_empty() {
                self.visit(half, firsts, within(lasts, corners));
            }
        }
        if separator.bundles.is_empty() || self.at_least(separator.bounds) >= self.limit {
            return;
        }
        self.bounds.clear();
        for &bounds in &hubs.boxes[separator.bundles.clone()] {
            self.bounds.push(self.at_least(bounds));
        }
        *self.work += work::BUNDLE_BOUND * self.bounds.len() as u64;
        let likeliest = (0..self.bounds.len()).fold(0, |a, b| if self.bounds[b] < self.bounds[a] { b } else { a });
        let others = (0..self.bounds.len()).filter(|&other| other != likeliest);
        for bundle in std::iter::once(likeliest).chain(others) {
            if self.bounds[bundle] < self.limit {
                self.try_bundle(separator.bundles.start + bundle, firsts, lasts);
            }
        }
    }

    /// A length that no path through the box is below.
    #[inline]
    fn at_least(&self, bounds: Bounds) -> f64 {
        bounds.way_at_least(0.0, self.from, self.to)
    }

    /// A path is at least as long as its shadow on any direction. Those from its ends to the bundle bound it closely, and
    /// leave only the entries whose tangents lead nearly that way.
    fn try_bundle(&mut self, index: usize, firsts: &[Entry], lasts: &[Entry]) {
        let bundle = &self.hubs.bundles[index];
        let centre = self.hubs.boxes[index].centre();
        let [outward, inward] = [self.from, self.to].map(|end| (centre - end).normalize_or_zero());
        let out_shadows = bundle.shadows(self.from, outward);
        let back_shadows = bundle.shadows(self.to, inward);
        let out = self.reach(bundle, firsts, outward, self.limit - out_shadows.plus(&back_shadows).least());
        let back = self.reach(bundle, lasts, inward, self.limit - out.plus(&back_shadows).least());
        let lengths = out.plus(&back);
        let length = lengths.least();
        if length < self.limit {
            let lane = lengths.0.iter().position(|&other| other == length).unwrap_or(0);
            self.limit = length;
            self.best = Some(Meeting { bundle: index, lane, length });
        }
    }

    /// The distance from one end to each hub of a bundle, by the tangents that exceed their shadows on `direction` by
    /// less than `slack`.
    #[inline]
    fn reach(&mut self, bundle: &Bundle, entries: &[Entry], direction: DVec2, slack: f64) -> Lanes {
        let mut reach = Lanes::UNREACHED;
        if slack <= 0.0 {
            return reach;
        }
        let distances = self.hubs.distances(bundle);
        for entries in entries.chunks(64) {
            // All are chosen before any line is read, so that no mispredicted branch stands between the reads.
            let mut chosen = 0u64;
            for (bit, entry) in entries.iter().enumerate() {
                chosen |= u64::from(entry.length - entry.offset.dot(direction) < slack) << bit;
            }
            *self.work += work::SHADOW * entries.len() as u64 + work::HUB_LINE * u64::from(chosen.count_ones());
            for entry in ones(chosen).map(|bit| &entries[bit]) {
                reach.lower(&distances[entry.rank.index() - bundle.piece.start], entry.length);
            }
        }
        reach
    }
}
