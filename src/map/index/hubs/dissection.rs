//! Nested dissection: the corners are cut in two by a small separator, and each half again, down to a few.
//!
//! No tangent joins the two halves of a piece, so a path from one to the other either passes the piece's separator or
//! leaves the piece.

use crate::geometry::Lists;
use crate::map::corners::Corners;
use crate::map::ids::CornerId;
use crate::map::index::Graph;
use glam::DVec2;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A piece of at most this many corners is not cut, and is all separator.
const SMALLEST: usize = 16;
/// The least share of a piece that a cut leaves on either side.
const BALANCE: f64 = 0.3;
/// The directions across which cuts are tried.
const ACROSS: [DVec2; 4] = [DVec2::X, DVec2::Y, DVec2::ONE, DVec2::new(1.0, -1.0)];

pub(super) struct Dissection {
    /// The corners, so that those of each piece lie together: one half, the other half, the separator.
    pub order: Vec<CornerId>,
    /// Each piece comes after its halves, and the whole map last.
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    /// Where its corners are in the order.
    pub corners: Range<usize>,
    /// The same for its separator, which ends where the piece does.
    pub separator: Range<usize>,
    /// The indices of its halves among the pieces.
    pub halves: Option<[usize; 2]>,
}

impl Dissection {
    /// Gives up if there would be more than `most_distances` between the pieces' corners and their separators.
    pub fn new(corners: &Corners, graph: &Graph, most_distances: usize) -> Option<Self> {
        let mut cutter = Cutter {
            corners,
            graph,
            places: vec![None; corners.count()],
            distances_left: most_distances,
            done: Self { order: Vec::new(), pieces: Vec::new() },
        };
        cutter.dissect(corners.ids().collect())?;
        Some(cutter.done)
    }
}

struct Cutter<'a> {
    corners: &'a Corners,
    graph: &'a Graph,
    /// Where each corner of the piece being cut is in that piece's list.
    places: Vec<Option<u32>>,
    distances_left: usize,
    done: Dissection,
}

/// A straight cut through a piece.
struct Cut {
    /// For each corner of the piece, whether it lies before the cut.
    is_before: Vec<bool>,
    /// About how large its separator is, weighed against its balance.
    cost: f64,
}

impl Cutter<'_> {
    /// Adds a piece and all within it, and returns its index.
    fn dissect(&mut self, members: Vec<CornerId>) -> Option<usize> {
        let start = self.done.order.len();
        let size = members.len();
        let (halves, separator) = if size <= SMALLEST {
            (None, members)
        } else {
            let [before, after, separator] = self.split(&members);
            self.distances_left = self.distances_left.checked_sub(size * separator.len())?;
            (Some([self.dissect(before)?, self.dissect(after)?]), separator)
        };
        let end = start + size;
        self.done.pieces.push(Piece { corners: start..end, separator: end - separator.len()..end, halves });
        self.done.order.extend(separator);
        Some(self.done.pieces.len() - 1)
    }

    /// The corners before the best cut, those after it, and the separator.
    fn split(&mut self, members: &[CornerId]) -> [Vec<CornerId>; 3] {
        let links = self.links_among(members);
        let cuts = ACROSS.into_iter().map(|across| self.best_cut(members, &links, across));
        let cut = cuts.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("there are directions to try");
        let is_separator = cover(&links, &cut.is_before);
        let [mut before, mut after, mut separator] = [const { Vec::new() }; 3];
        for (member, &corner) in members.iter().enumerate() {
            match (is_separator[member], cut.is_before[member]) {
                (true, _) => separator.push(corner),
                (false, true) => before.push(corner),
                (false, false) => after.push(corner),
            }
        }
        [before, after, separator]
    }

    /// The tangents within a piece, each once, by the places of their ends in `members`.
    fn links_among(&mut self, members: &[CornerId]) -> Vec<[u32; 2]> {
        let mut links = Vec::new();
        for (&corner, place) in members.iter().zip(0..) {
            let earlier = self.graph.tangents(corner).iter().filter_map(|tangent| self.places[tangent.corner]);
            links.extend(earlier.map(|other| [other, place]));
            self.places[corner] = Some(place);
        }
        members.iter().for_each(|&corner| self.places[corner] = None);
        links
    }

    /// Sweeps a line along `across`. The corners on one side of it that have a link over it would be a separator.
    fn best_cut(&self, members: &[CornerId], links: &[[u32; 2]], across: DVec2) -> Cut {
        let size = members.len();
        let heights: Vec<f64> = members.iter().map(|&corner| self.corners.position(corner).dot(across)).collect();
        let mut sorted: Vec<usize> = (0..size).collect();
        sorted.sort_by(|&a, &b| heights[a].total_cmp(&heights[b]));
        let mut ranks = vec![0; size];
        sorted.iter().zip(0..).for_each(|(&member, rank)| ranks[member] = rank);

        // By rank, the lowest and the highest rank that each corner is linked to.
        let mut lowest: Vec<u32> = (0..size as u32).collect();
        let mut highest = lowest.clone();
        for link in links {
            let [a, b] = link.map(|member| ranks[member as usize]);
            let (low, high) = (a.min(b), a.max(b));
            lowest[high as usize] = lowest[high as usize].min(low);
            highest[low as usize] = highest[low as usize].max(high);
        }
        // How the count of corners with a link over the line changes as the line passes each rank.
        let mut changes = vec![0; size];
        for rank in 0..size {
            changes[lowest[rank] as usize] += 1;
            changes[highest[rank] as usize] -= 1;
        }
        let mut linked = 0;
        let mut cost = f64::INFINITY;
        let mut last_before = size / 2;
        for (rank, change) in changes.into_iter().enumerate() {
            linked += change;
            let share = (rank + 1) as f64 / size as f64;
            let weighed = f64::from(linked + 1) / (share * (1.0 - share));
            if (BALANCE..=1.0 - BALANCE).contains(&share) && weighed < cost {
                cost = weighed;
                last_before = rank;
            }
        }
        Cut { is_before: ranks.iter().map(|&rank| rank as usize <= last_before).collect(), cost }
    }
}

/// A small set of corners that holds an end of every link over the cut.
///
/// A corner with the fewest links left is kept out of the set, which puts all of its neighbours in.
fn cover(links: &[[u32; 2]], is_before: &[bool]) -> Vec<bool> {
    let size = is_before.len();
    let crossing: Vec<_> = links.iter().filter(|[a, b]| is_before[*a as usize] != is_before[*b as usize]).collect();
    let neighbours = Lists::group(size, crossing.iter().flat_map(|&&[a, b]| [(a, b), (b, a)]));
    let mut uncovered: Vec<usize> = (0..size).map(|member| neighbours[member].len()).collect();
    let linked = (0..size).filter(|&member| uncovered[member] > 0);
    let mut queue: BinaryHeap<_> = linked.map(|member| (std::cmp::Reverse(uncovered[member]), member)).collect();
    let mut is_chosen = vec![false; size];
    let mut affected = Vec::new();
    while let Some((_, spared)) = queue.pop() {
        if is_chosen[spared] || uncovered[spared] == 0 {
            continue;
        }
        for chosen in neighbours[spared].iter().map(|&member| member as usize) {
            if !std::mem::replace(&mut is_chosen[chosen], true) {
                neighbours[chosen].iter().for_each(|&other| uncovered[other as usize] -= 1);
                affected.extend(neighbours[chosen].iter().map(|&other| other as usize));
            }
        }
        affected.sort_unstable();
        affected.dedup();
        queue.extend(affected.drain(..).map(|member| (std::cmp::Reverse(uncovered[member]), member)));
    }
    is_chosen
}
