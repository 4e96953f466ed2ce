//! Moving many waypoints at once. One at a time stalls where neighbours lie close together.

use super::Edit;
use super::newton::{Bead, Newton};
use super::stop::{Stop, Waypoint};
use crate::map::Place;
use crate::work;
use glam::DVec2;

/// The shares of the way to the computed places that are tried, since obstacles and riders may spoil the whole step.
const SHARES: [f64; 2] = [1.0, 0.3];

#[derive(Default)]
pub(super) struct Chain {
    newton: Newton,
    /// The waypoints of the beads, each with a cell near it.
    members: Vec<(Waypoint, usize)>,
    beads: Vec<Bead>,
}

impl Edit<'_> {
    /// Slides up to `count` waypoints from `first` on along the borders of their goals, all together, if that gains
    /// more than `least_gain` once every goal that comes loose is put back.
    pub fn optimise_jointly(&mut self, first: Waypoint, count: usize, least_gain: f64) -> bool {
        let mut chain = std::mem::take(&mut self.space.chain);
        self.thread(&mut chain, first, count);
        let (gain, steps) = chain.newton.shorten(&mut chain.beads, least_gain);
        self.space.work += work::NEWTON_ROW * (steps + 3) * chain.beads.len() as u64;
        let gained = gain > least_gain && SHARES.iter().any(|&share| self.adopt(&chain, share, least_gain));
        self.space.chain = chain;
        gained
    }

    /// Makes a bead of each waypoint, on the piece of its goal's border that it is best off on.
    fn thread(&mut self, chain: &mut Chain, first: Waypoint, count: usize) {
        chain.members.clear();
        chain.beads.clear();
        let mut waypoint = first;
        // One waypoint stays put, so that the chain has ends.
        for _ in 0..count.min(self.space.ledger.accounts[self.route_of(first)].linked.saturating_sub(1)) {
            let Stop { place, previous, next, .. } = *self.at(waypoint);
            if let Some(goal) = self.movable_goal(waypoint) {
                let anchors = self.anchors(waypoint);
                let pull: DVec2 = anchors.iter().flatten().map(|&to| (to - place.pos()).normalize_or_zero()).sum();
                if let Some((curve, cell)) = self.goals.region(goal).piece_at(place.pos(), pull) {
                    let follows = chain.members.last().is_some_and(|&(last, _)| last == previous);
                    let is_tied = follows && self.at(previous).leg.path.is_straight();
                    chain.beads.push(Bead::new(curve, place.pos(), anchors, is_tied));
                    chain.members.push((waypoint, cell));
                }
            }
            waypoint = next;
        }
    }

    /// Moves the waypoints `share` of the way to their beads.
    fn adopt(&mut self, chain: &Chain, share: f64, least_gain: f64) -> bool {
        let before = self.checkpoint();
        for (&(waypoint, cell), bead) in chain.members.iter().zip(&chain.beads) {
            let (old, point): (Place, DVec2) = (self.at(waypoint).place, bead.partway(share));
            let cell = if share < 1.0 { old.cell() } else { cell };
            self.write(waypoint).place = self.paths.map().locate_near(point, cell).unwrap_or(old);
        }
        let mut last = None;
        for &(waypoint, _) in &chain.members {
            for from in [self.previous(waypoint), waypoint].into_iter().filter(|&from| Some(from) != last) {
                self.join(from, self.next(from));
                self.release_missed_riders(from);
            }
            last = Some(waypoint);
        }
        self.mend_or_undo(before, least_gain)
    }
}
