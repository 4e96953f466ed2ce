//! The search for the hub that a shortest path passes.

use super::Hubs;
use super::labels::{BUNDLE, Labels, Steps};
use crate::geometry::Bounds;
use crate::map::corners::{Corners, End, Tangent};
use crate::map::ids::CornerId;
use crate::map::index::lesser;
use crate::work;
use glam::DVec2;
use std::ops::Range;

/// With no length to beat, the first is found by the tangents that add no more than this share to a straight way.
const FIRST_SLACK: f64 = 0.004;

/// Lists that one query after another reuses. Each pair is for the two ends of the path.
#[derive(Default)]
pub(in crate::map::index) struct Scratch {
    entries: [Vec<Entry>; 2],
    chosen: [Vec<Entry>; 2],
    /// Lower bounds for the bundles of one separator.
    bounds: Vec<f64>,
}

/// A tangent from one end of a path, by which the path may enter the graph.
#[derive(Clone, Copy, Default)]
struct Entry {
    rank: CornerId,
    length: f64,
    /// From the end to the corner.
    offset: DVec2,
}

/// The entries of both ends, each sorted by rank.
type Entries<'a> = [&'a [Entry]; 2];

/// Those that lie in a piece, if each end has any.
#[inline]
fn within<'a>(entries: Entries<'a>, piece: &Range<usize>) -> Option<Entries<'a>> {
    let of_end = |entries: &'a [Entry]| {
        let below = |rank: usize| entries.partition_point(|entry| entry.rank.index() < rank);
        let inside = &entries[below(piece.start)..below(piece.end)];
        (!inside.is_empty()).then_some(inside)
    };
    Some([of_end(entries[0])?, of_end(entries[1])?])
}

/// The hub at which the ways from the two ends of a path meet.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub bundle: usize,
    /// Its index in the bundle.
    pub hub: usize,
    pub length: f64,
    /// The ranks of the path's first and last corner.
    pub bends: [CornerId; 2],
}

pub(super) struct Query<'a> {
    hubs: &'a Hubs,
    ends: [DVec2; 2],
    /// The length to beat.
    limit: f64,
    best: Option<Meeting>,
    /// The entries that are worth following to the bundle in hand.
    chosen: &'a mut [Vec<Entry>; 2],
    bounds: &'a mut Vec<f64>,
    work: &'a mut u64,
}

impl Query<'_> {
    /// The meeting of the shortest path that bends, if that is shorter than `limit`.
    pub fn run(
        hubs: &Hubs,
        corners: &Corners,
        ends: [End; 2],
        limit: f64,
        Scratch { entries, chosen, bounds }: &mut Scratch,
        work: &mut u64,
    ) -> Option<Meeting> {
        let mut nearest = [CornerId::default(); 2];
        for (side, list) in entries.iter_mut().enumerate() {
            let (end, other) = (ends[side], ends[1 - side]);
            list.clear();
            for &Tangent { corner, length } in end.tangents {
                let position = corners.position(corner);
                if length < limit && position.distance_squared(other.point) < (limit - length).powi(2) {
                    list.push(Entry { rank: hubs.ranks[corner], length, offset: position - end.point });
                }
            }
            list.sort_unstable_by_key(|entry| entry.rank);
            *work += work::CANDIDATE_FOR_HUBS * end.tangents.len() as u64;
            nearest[side] = list.iter().reduce(|a, b| if b.length < a.length { b } else { a })?.rank;
        }
        let mut query = Query { hubs, ends: ends.map(|end| end.point), limit, best: None, chosen, bounds, work };
        query.visit(hubs.separators.len() - 1, [&entries[0], &entries[1]], nearest);
        query.best
    }

    /// Tries the hubs of a piece and of those within it. The smallest piece that holds the corner `nearest` to each end
    /// comes first: it most likely holds the path, whose length then rules out most other hubs.
    fn visit(&mut self, piece: usize, entries: Entries, nearest: [CornerId; 2]) {
        let separators = &self.hubs.separators;
        *self.work += work::PIECE;
        let holds_both =
            |half: &usize| nearest.iter().all(|rank| separators[*half].piece.corners.contains(&rank.index()));
        let halves = separators[piece].piece.halves.into_iter().flatten();
        let visit_half = |query: &mut Self, half: usize| {
            if let Some(entries) = within(entries, &separators[half].piece.corners) {
                query.visit(half, entries, nearest);
            }
        };
        halves.clone().filter(holds_both).for_each(|half| visit_half(self, half));
        self.try_separator(piece, entries);
        halves.filter(|half| !holds_both(half)).for_each(|half| visit_half(self, half));
    }

    fn try_separator(&mut self, piece: usize, entries: Entries) {
        let separator = &self.hubs.separators[piece];
        let [from, to] = self.ends;
        let at_least = |bounds: &Bounds| bounds.way_at_least(0.0, from, to);
        if separator.bundles.is_empty() || at_least(&separator.bounds) >= self.limit {
            return;
        }
        self.bounds.clear();
        self.bounds.extend(self.hubs.boxes[separator.bundles.clone()].iter().map(at_least));
        *self.work += work::BUNDLE_BOUND * self.bounds.len() as u64;
        let detour = |bundle: usize| {
            let centre = self.hubs.boxes[separator.bundles.start + bundle].centre();
            centre.distance(from) + centre.distance(to)
        };
        let hopeful = (0..self.bounds.len()).filter(|&bundle| self.bounds[bundle] < self.limit);
        let likeliest = hopeful.map(|bundle| (detour(bundle), bundle)).reduce(|a, b| if b.0 < a.0 { b } else { a });
        let Some((detour, likeliest)) = likeliest else { return };
        if self.limit.is_infinite() {
            self.try_bundle(separator.bundles.start + likeliest, entries, FIRST_SLACK * detour);
        }
        for bundle in (likeliest..self.bounds.len()).chain((0..likeliest).rev()) {
            let slack = self.limit - self.bounds[bundle];
            if slack > 0.0 {
                self.try_bundle(separator.bundles.start + bundle, entries, slack);
            }
        }
    }

    /// Tries the hubs of a bundle, by the entries that lead toward it to within `slack`.
    fn try_bundle(&mut self, bundle: usize, entries: Entries, slack: f64) {
        let centre = self.hubs.boxes[bundle].centre();
        if !(0..2).all(|side| self.choose(side, entries[side], centre, slack)) {
            return;
        }
        let labels = self.hubs.labels(&self.hubs.bundles[bundle]);
        let [out, back] = self.chosen.each_ref().map(|chosen| Rough::new(labels, chosen));
        *self.work += work::BUNDLE + work::HUB_LINE * (self.chosen[0].len() + self.chosen[1].len()) as u64;
        let mut steps: [i32; BUNDLE] = std::array::from_fn(|hub| out.steps_to(hub) + back.steps_to(hub));
        // Hubs are tried from the least rough length up, for as long as that could beat the limit.
        while let Some(&least) = steps.iter().min()
            && least < Rough::UNREACHED
            && out.base + back.base + f64::from(least) * labels.step < self.limit
        {
            let hub = steps.iter().position(|&other| other == least).unwrap_or(0);
            steps[hub] = Rough::UNREACHED;
            let [first, last] = self.chosen.each_ref().map(|chosen| best_entry(labels, chosen, hub));
            *self.work += work::EXACT_HUB;
            let length = first.1 + last.1;
            if length < self.limit {
                self.limit = length;
                self.best = Some(Meeting { bundle, hub, length, bends: [first.0, last.0] });
            }
        }
    }

    /// A path is at least as long as its shadow on any direction, and a bundle's bound is the sum of the shadows on
    /// those from the two ends to its `centre`. So this keeps the entries that exceed their shadows by less than `slack`,
    /// and says whether there are any.
    #[inline]
    fn choose(&mut self, side: usize, entries: &[Entry], centre: DVec2, slack: f64) -> bool {
        let direction = (centre - self.ends[side]).normalize_or_zero();
        let chosen = &mut self.chosen[side];
        chosen.resize(entries.len(), Entry::default());
        // Each is written whether it is kept or not, as a branch here would often be mispredicted.
        let mut count = 0;
        for entry in entries {
            chosen[count] = *entry;
            count += usize::from(entry.length - entry.offset.dot(direction) < slack);
        }
        chosen.truncate(count);
        *self.work += work::SHADOW * entries.len() as u64;
        count > 0
    }
}

/// For each hub of a bundle, a length that the way to it from one end is not below: `base` and so many steps.
struct Rough {
    base: f64,
    steps: Steps,
}

impl Rough {
    /// More steps than the ways to a hub from both ends can have.
    const UNREACHED: i32 = 1 << 20;

    #[inline]
    fn new(labels: &Labels, entries: &[Entry]) -> Self {
        let base = entries.iter().map(|entry| entry.length).fold(f64::INFINITY, lesser);
        let mut steps = Steps::UNREACHED;
        for entry in entries {
            steps.lower(labels.rough(entry.rank), labels.in_steps(entry.length - base));
        }
        Self { base, steps }
    }

    #[inline]
    fn steps_to(&self, hub: usize) -> i32 {
        if self.steps.0[hub] == i16::MAX { Self::UNREACHED } else { i32::from(self.steps.0[hub]) }
    }
}

/// The rank of the entry that gives the shortest way to a hub, and that way's length.
#[inline]
fn best_entry(labels: &Labels, entries: &[Entry], hub: usize) -> (CornerId, f64) {
    let at_least = |entry: &Entry| match labels.rough(entry.rank).0[hub] {
        i16::MAX => f64::INFINITY,
        steps => entry.length + f64::from(steps) * labels.step,
    };
    let at_most = entries.iter().map(at_least).fold(f64::INFINITY, lesser) + labels.step;
    let rivals = entries.iter().filter(|entry| at_least(entry) <= at_most);
    let ways = rivals.map(|entry| (entry.rank, entry.length + labels.exact(entry.rank, hub)));
    ways.reduce(|a, b| if b.1 < a.1 { b } else { a }).expect("the least is a rival")
}
