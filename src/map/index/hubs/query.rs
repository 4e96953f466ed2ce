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

/// With no length to beat, the first is sought among the ways that exceed the straight line by at most this share.
const FIRST_SLACK: f64 = 0.003;
/// That is worth it for a separator of at least this many bundles.
const MANY_BUNDLES: usize = 3;

/// Lists that one query after another reuses. Each pair is for the two ends of the path.
#[derive(Default)]
pub(in crate::map::index) struct Scratch {
    entries: [Vec<Entry>; 2],
    lists: Lists,
}

/// Those that serve for one separator after another.
#[derive(Default)]
struct Lists {
    /// For each bundle, a length that no path through it is below.
    bounds: Vec<f64>,
    /// The entries and the bundles that could give a path short enough.
    entries: [Vec<Entry>; 2],
    bundles: Vec<usize>,
    /// For each of those bundles, the rough lengths from each end, and of the whole path.
    ways: [Vec<Steps>; 2],
    paths: Vec<[u16; BUNDLE]>,
}

/// A tangent from one end of a path, by which the path may enter the graph.
#[derive(Clone, Copy, Default)]
struct Entry {
    rank: CornerId,
    length: f64,
    /// A length that no path along it to the other end is below.
    at_least: f64,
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
    /// The piece, and the hub's index in its separator.
    pub piece: usize,
    pub hub: usize,
    pub length: f64,
    /// The ranks of the path's first and last corner.
    pub bends: [CornerId; 2],
}

pub(super) struct Query<'a> {
    hubs: &'a Hubs,
    from: DVec2,
    to: DVec2,
    /// The length to beat.
    limit: f64,
    best: Option<Meeting>,
    lists: &'a mut Lists,
    work: &'a mut u64,
}

impl Query<'_> {
    /// The meeting of the shortest path that bends, if that is shorter than `limit`.
    pub fn run(
        hubs: &Hubs,
        corners: &Corners,
        [from, to]: [End; 2],
        limit: f64,
        Scratch { entries: [firsts, lasts], lists }: &mut Scratch,
        work: &mut u64,
    ) -> Option<Meeting> {
        let mut list = |end: End, other: End, entries: &mut Vec<Entry>| {
            let entry = |&Tangent { corner, length }: &Tangent| Entry {
                rank: hubs.ranks[corner],
                length,
                at_least: length + corners.position(corner).distance(other.point),
            };
            keep_below(end.tangents.iter().map(entry), limit, entries);
            entries.sort_unstable_by_key(|entry| entry.rank);
            *work += work::CANDIDATE_FOR_HUBS * end.tangents.len() as u64;
            entries.iter().reduce(|a, b| if b.length < a.length { b } else { a }).map(|nearest| nearest.rank)
        };
        let nearest = [list(from, to, firsts)?, list(to, from, lasts)?];
        let mut query = Query { hubs, from: from.point, to: to.point, limit, best: None, lists, work };
        query.visit(hubs.separators.len() - 1, [firsts, lasts], nearest);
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
        let at_least = |bounds: &Bounds| bounds.way_at_least(0.0, self.from, self.to);
        if separator.bundles.is_empty() || at_least(&separator.bounds) >= self.limit {
            return;
        }
        self.lists.bounds.clear();
        self.lists.bounds.extend(separator.bundles.iter().map(at_least));
        *self.work += work::BUNDLE_BOUND * separator.bundles.len() as u64;
        if self.limit.is_infinite() && separator.bundles.len() >= MANY_BUNDLES {
            self.try_below(piece, entries, (1.0 + FIRST_SLACK) * self.from.distance(self.to));
        }
        self.try_below(piece, entries, self.limit);
    }

    /// Tries the entries and the bundles by which, to judge by straight lines, a path could be shorter than `hope`.
    fn try_below(&mut self, piece: usize, entries: Entries, hope: f64) {
        let Lists { bounds, entries: chosen, bundles, ways, paths } = &mut *self.lists;
        bundles.clear();
        bundles.extend((0..bounds.len()).filter(|&bundle| bounds[bundle] < hope));
        for (entries, chosen) in entries.into_iter().zip(&mut *chosen) {
            keep_below(entries.iter().copied(), hope, chosen);
            if bundles.is_empty() || chosen.is_empty() {
                return;
            }
        }
        let labels = self.hubs.labels(&self.hubs.separators[piece]);
        let base =
            read_ways(labels, &chosen[0], bundles, &mut ways[0]) + read_ways(labels, &chosen[1], bundles, &mut ways[1]);
        paths.clear();
        paths.extend(ways[0].iter().zip(&ways[1]).map(|(out, back)| out.plus(back)));
        *self.work += work::SEPARATOR + work::HUB_LINE * ((chosen[0].len() + chosen[1].len()) * bundles.len()) as u64;

        // Hubs are measured from the least rough length up, for as long as that could beat the limit.
        let paths = paths.as_flattened_mut();
        loop {
            let least = paths.iter().copied().fold(u16::MAX, u16::min);
            if least == u16::MAX || base + f64::from(least) * labels.step >= self.limit {
                return;
            }
            let holds_least = |bundle: &[u16]| bundle.iter().fold(false, |any, &steps| any | (steps == least));
            let bundle = paths.chunks_exact(BUNDLE).position(holds_least).expect("the least is one of them");
            let lane = paths[bundle * BUNDLE..].iter().take_while(|&&steps| steps != least).count();
            paths[bundle * BUNDLE + lane] = u16::MAX;
            let hub = bundles[bundle] * BUNDLE + lane;
            let (first, out) = best_entry(labels, &chosen[0], hub);
            let (last, back) = best_entry(labels, &chosen[1], hub);
            *self.work += work::EXACT_HUB;
            if out + back < self.limit {
                self.limit = out + back;
                self.best = Some(Meeting { piece, hub, length: self.limit, bends: [first, last] });
            }
        }
    }
}

/// Replaces `out` with the entries that could give a path shorter than `limit`.
#[inline]
fn keep_below(entries: impl ExactSizeIterator<Item = Entry>, limit: f64, out: &mut Vec<Entry>) {
    out.resize(entries.len(), Entry::default());
    // Each is written whether it is kept or not, as a branch here would often be mispredicted.
    let mut count = 0;
    for entry in entries {
        out[count] = entry;
        count += usize::from(entry.at_least < limit);
    }
    out.truncate(count);
}

/// Replaces `ways` with the rough lengths from one end to the hubs of `bundles`. They are counted on from the length
/// that this returns.
#[inline]
fn read_ways(labels: &Labels, entries: &[Entry], bundles: &[usize], ways: &mut Vec<Steps>) -> f64 {
    let base = entries.iter().map(|entry| entry.length).fold(f64::INFINITY, lesser);
    ways.clear();
    ways.resize(bundles.len(), Steps::UNREACHED);
    // A short loop that only touches each row starts all their reads at once, where the long one would wait for each.
    std::hint::black_box(entries.iter().fold(0, |all, entry| all ^ labels.rough(entry.rank)[bundles[0]].first()));
    for entry in entries {
        let row = labels.rough(entry.rank);
        let extra = labels.in_steps(entry.length - base);
        ways.iter_mut().zip(bundles).for_each(|(way, &bundle)| way.lower(&row[bundle], extra));
    }
    base
}

/// The rank of the entry that gives the shortest way to a hub, and that way's length.
#[inline]
fn best_entry(labels: &Labels, entries: &[Entry], hub: usize) -> (CornerId, f64) {
    let at_least = |entry: &Entry| entry.length + labels.at_least(entry.rank, hub);
    let at_most = entries.iter().map(at_least).fold(f64::INFINITY, lesser) + labels.step;
    let rivals = entries.iter().filter(|entry| at_least(entry) <= at_most);
    let ways = rivals.map(|entry| (entry.rank, entry.length + labels.exact(entry.rank, hub)));
    ways.reduce(|a, b| if b.1 < a.1 { b } else { a }).expect("the least is a rival")
}
