//! Hub labels from a nested dissection, for maps too large for a table.
//!
//! Take the smallest piece of the [`Dissection`] that holds all of a shortest path. The path passes that piece's
//! separator, or one of the halves would hold it. So the corners of the separators are hubs, and it is enough to know
//! the distance, within each piece, from its hubs to its corners.
//!
//! Hubs come in bundles of neighbours. A [`Query`] passes over the bundles that lie too far aside, and a bundle's
//! [`Labels`] are worked out only when a query first reads them.

mod bucket_queue;
mod dissection;
mod labels;
mod query;

pub(super) use query::Scratch;

use super::Graph;
use crate::geometry::{Bounds, Lists};
use crate::map::Leg;
use crate::map::corners::{Corners, End, Tangent};
use crate::map::ids::CornerId;
use crate::work;
use dissection::{Dissection, Piece};
use labels::{BUNDLE, Labels};
use query::{Meeting, Query};
use std::ops::Range;
use std::sync::OnceLock;

/// Some hubs of one separator that lie close together.
#[derive(Debug)]
struct Bundle {
    /// The ranks of its hubs, and of the corners of their piece.
    hubs: Range<usize>,
    piece: Range<usize>,
    /// No tangent within the piece is longer than this.
    longest_tangent: f64,
    labels: OnceLock<Labels>,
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
    /// Gives up if there would be more than `most_distances`. The graph is made to list a place's tangents by rank.
    pub(super) fn new(corners: &Corners, graph: &mut Graph, most_distances: usize) -> Option<Self> {
        let Dissection { mut order, pieces } = Dissection::new(corners, graph, most_distances)?;
        let mut separators = Vec::new();
        let mut bundles = Vec::new();
        let mut boxes = Vec::new();
        for piece in pieces {
            gather_neighbours(corners, &mut order[piece.separator.clone()]);
            let around = |ranks: &Range<usize>| Bounds::of(order[ranks.clone()].iter().map(|&id| corners.position(id)));
            let longest_tangent = around(&piece.corners).diagonal();
            let first = bundles.len();
            for start in piece.separator.clone().step_by(BUNDLE) {
                let hubs = start..piece.separator.end.min(start + BUNDLE);
                boxes.push(around(&hubs));
                bundles.push(Bundle { hubs, piece: piece.corners.clone(), longest_tangent, labels: OnceLock::new() });
            }
            separators.push(Separator { bounds: around(&piece.separator), bundles: first..bundles.len(), piece });
        }
        let mut ranks = vec![CornerId::default(); order.len()];
        order.iter().enumerate().for_each(|(rank, &corner)| ranks[corner] = CornerId::new(rank));
        graph.order_beams(|corner| ranks[corner]);
        // Listing each tangent at its far end sorts every list by rank.
        let reversed = order.iter().flat_map(|&corner| {
            let ranks = &ranks;
            let reverse =
                move |to: &Tangent| (ranks[to.corner].index() as u32, Tangent { corner: ranks[corner], ..*to });
            graph.tangents(corner).iter().map(reverse)
        });
        let tangents = Lists::group(order.len(), reversed);
        Some(Self { ranks, corners: order, tangents, separators, bundles, boxes })
    }

    /// The shortest path that bends, if it is shorter than `limit`.
    pub fn shortest(
        &self,
        corners: &Corners,
        ends: [End; 2],
        limit: f64,
        scratch: &mut super::Scratch,
        work: &mut u64,
    ) -> Option<Leg> {
        let Meeting { length, bends, .. } = Query::run(self, corners, ends, limit, &mut scratch.hubs, work)?;
        let [first, last] = bends.map(|rank| self.corners[rank]);
        Some(Leg::bent(length, first, last))
    }

    /// The corners of the shortest chain of tangents from one corner to another.
    pub fn chain(
        &self,
        corners: &Corners,
        ends: [CornerId; 2],
        scratch: &mut super::Scratch,
        work: &mut u64,
    ) -> Box<[CornerId]> {
        let tangents = ends.map(|corner| [Tangent { corner, length: 0.0 }]);
        let points = [0, 1].map(|end| End { point: corners.position(ends[end]), tangents: &tangents[end] });
        let meeting = Query::run(self, corners, points, f64::INFINITY, &mut scratch.hubs, work);
        let meeting = meeting.expect("a leg's corners are joined");
        let mut chain = Vec::new();
        self.descend(meeting, meeting.bends[0], &mut chain);
        chain.push(self.corners[self.bundles[meeting.bundle].hubs.start + meeting.hub]);
        let onward = chain.len();
        self.descend(meeting, meeting.bends[1], &mut chain);
        chain[onward..].reverse();
        *work += work::BEND_BY_HUBS * chain.len() as u64;
        chain.into()
    }

    /// Adds the corners on the way from the one of rank `from` to the hub of a meeting, without the hub.
    fn descend(&self, meeting: Meeting, from: CornerId, out: &mut Vec<CornerId>) {
        let bundle = &self.bundles[meeting.bundle];
        let labels = self.labels(bundle);
        let to_hub = |rank: CornerId| labels.exact(rank, meeting.hub);
        let mut at = from;
        while to_hub(at) > 0.0 {
            out.push(self.corners[at]);
            // Each distance is the very sum that is formed again here.
            let mut tangents = self.tangents_within(at.index(), &bundle.piece).iter();
            let onward = tangents.find(|next| to_hub(next.corner) + next.length <= to_hub(at));
            at = onward.expect("a distance comes from a neighbour's").corner;
        }
    }

    #[inline]
    fn labels<'a>(&self, bundle: &'a Bundle) -> &'a Labels {
        bundle.labels.get_or_init(|| Labels::new(self, bundle))
    }

    /// A corner's tangents to others of its piece. Outside the piece they reach only separators, whose ranks are higher.
    #[inline]
    fn tangents_within(&self, rank: usize, piece: &Range<usize>) -> &[Tangent] {
        let tangents = &self.tangents[rank];
        let outside = tangents.iter().rev().take_while(|tangent| tangent.corner.index() >= piece.end).count();
        &tangents[..tangents.len() - outside]
    }
}

/// Orders corners so that each bundle lies close together, and so does each run of lanes within it.
fn gather_neighbours(corners: &Corners, hubs: &mut [CornerId]) {
    let Some(run) = [BUNDLE, labels::LANES].into_iter().find(|&run| hubs.len() > run) else { return };
    let axis = Bounds::of(hubs.iter().map(|&hub| corners.position(hub))).size().max_position();
    hubs.sort_by(|&a, &b| corners.position(a)[axis].total_cmp(&corners.position(b)[axis]));
    let (below, above) = hubs.split_at_mut(hubs.len().div_ceil(run) / 2 * run);
    gather_neighbours(corners, below);
    gather_neighbours(corners, above);
}
