//! Hub labels from a nested dissection, for maps too large for a table.
//!
//! Take the smallest piece of the [`Dissection`] that holds all of a shortest path. The path passes that piece's
//! separator, or one of the halves would hold it. So the corners of the separators are hubs, and it is enough to know
//! the distance, within each piece, from its hubs to its corners.
//!
//! A separator's [`Labels`] are worked out only when a query first reads them. Its hubs come in bundles of neighbours,
//! and a [`Query`] passes over the bundles that lie too far aside.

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

#[derive(Debug)]
struct Separator {
    piece: Piece,
    /// No tangent within the piece is longer than this.
    longest_tangent: f64,
    /// The box around all hubs, and that around each bundle.
    bounds: Bounds,
    bundles: Box<[Bounds]>,
    labels: OnceLock<Labels>,
}

/// In here a corner goes by its rank in the dissection's order.
#[derive(Debug)]
pub(in crate::map) struct Hubs {
    ranks: Vec<CornerId>,
    corners: Vec<CornerId>,
    tangents: Lists<Tangent>,
    /// One for each piece, in the same order.
    separators: Vec<Separator>,
}

impl Hubs {
    /// Gives up if there would be more than `most_distances`. The graph is made to list a place's tangents by rank.
    pub(super) fn new(corners: &Corners, graph: &mut Graph, most_distances: usize) -> Option<Self> {
        let Dissection { mut order, pieces } = Dissection::new(corners, graph, most_distances)?;
        let mut separators = Vec::new();
        for piece in pieces {
            gather_neighbours(corners, &mut order[piece.separator.clone()]);
            let around = |some: &[CornerId]| Bounds::of(some.iter().map(|&corner| corners.position(corner)));
            let hubs = &order[piece.separator.clone()];
            separators.push(Separator {
                longest_tangent: around(&order[piece.corners.clone()]).diagonal(),
                bounds: around(hubs),
                bundles: hubs.chunks(BUNDLE).map(around).collect(),
                labels: OnceLock::new(),
                piece,
            });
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
        Some(Self { ranks, corners: order, tangents, separators })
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
        chain.push(self.corners[self.separators[meeting.piece].piece.separator.start + meeting.hub]);
        let onward = chain.len();
        self.descend(meeting, meeting.bends[1], &mut chain);
        chain[onward..].reverse();
        *work += work::BEND_BY_HUBS * chain.len() as u64;
        chain.into()
    }

    /// Adds the corners on the way from the one of rank `from` to the hub of a meeting, without the hub.
    fn descend(&self, meeting: Meeting, from: CornerId, out: &mut Vec<CornerId>) {
        let separator = &self.separators[meeting.piece];
        let labels = self.labels(separator);
        let to_hub = |rank: CornerId| labels.exact(rank, meeting.hub);
        let mut at = from;
        while to_hub(at) > 0.0 {
            out.push(self.corners[at]);
            // Each distance is the very sum that is formed again here.
            let mut tangents = self.tangents_within(at.index(), &separator.piece.corners).iter();
            let onward = tangents.find(|next| to_hub(next.corner) + next.length <= to_hub(at));
            at = onward.expect("a distance comes from a neighbour's").corner;
        }
    }

    #[inline]
    fn labels<'a>(&self, separator: &'a Separator) -> &'a Labels {
        separator.labels.get_or_init(|| Labels::new(self, separator))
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
