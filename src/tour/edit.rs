//! Reading the route, and taking back or committing changes to it.

use super::Goals;
use super::index::Index;
use super::ledger::Mark;
use super::stop::{HEAD, NONE, Role, Stop, TAIL, Waypoint};
use crate::map::{Paths, Place};

/// Past this many uncommitted writes, and as many for each goal, the route is committed so as not to fill the memory.
const MOST_UNCOMMITTED: (usize, usize) = (1 << 19, 16);

/// The route, open for the moves that refine it.
///
/// Only some goals have a [`Waypoint`]. The others ride on a leg that touches them in passing, or are *loose*: a move
/// that takes a leg away from its riders leaves them loose until [`repair`](Self::repair). The waypoints form a cycle;
/// on a route that is not closed, the leg from its end back to its start has no length and never changes.
///
/// Changes pile up, across systems, until one of them calls [`commit`](Self::commit) or [`undo`](Self::undo).
/// Past half a million of them they are committed anyway.
pub struct Edit<'a> {
    pub(super) stops: &'a mut [Stop],
    pub(super) goals: &'a Goals,
    pub(super) paths: &'a mut Paths,
    pub(super) index: &'a mut Index,
}

impl Edit<'_> {
    #[inline]
    pub(super) fn at(&self, stop: Waypoint) -> &Stop {
        &self.stops[stop.slot()]
    }

    /// The goals.
    #[inline]
    pub fn goals(&self) -> &Goals {
        self.goals
    }

    /// The route's length.
    #[inline]
    pub fn length(&self) -> f64 {
        self.index.ledger.totals.length
    }

    /// Its length at the last commit; infinite if there was none, or goals were loose then.
    pub fn committed_length(&self) -> f64 {
        self.index.ledger.committed_length()
    }

    /// The length of the best route committed; infinite if there is none.
    pub fn best_length(&self) -> f64 {
        self.index.ledger.best_length()
    }

    /// Changes of length smaller than this are rounding.
    #[inline]
    pub fn tolerance(&self) -> f64 {
        self.paths.map().tolerance()
    }

    /// The work done so far, in units that repeat exactly from run to run and take very roughly a nanosecond each.
    pub fn work(&self) -> u64 {
        self.index.work + 12 * self.index.search.steps + self.paths.work()
    }

    /// How many waypoints there are, the start and end included.
    #[inline]
    pub fn waypoint_count(&self) -> usize {
        self.index.ledger.totals.linked
    }

    /// Every waypoint in order, from the start if there is one.
    pub fn waypoints(&self) -> impl Iterator<Item = Waypoint> + '_ {
        let first = Some(self.index.ledger.totals.first).filter(|&first| first != NONE);
        std::iter::successors(first, |&waypoint| Some(self.next(waypoint))).take(self.waypoint_count())
    }

    /// The waypoint of a goal, if it has one.
    #[inline]
    pub fn waypoint_of(&self, goal: usize) -> Option<Waypoint> {
        Some(Waypoint::of(goal)).filter(|&waypoint| self.holds(waypoint))
    }

    /// Whether a waypoint is still on the route.
    #[inline]
    pub fn holds(&self, waypoint: Waypoint) -> bool {
        self.at(waypoint).is_linked()
    }

    /// The waypoint after this one.
    #[inline]
    pub fn next(&self, waypoint: Waypoint) -> Waypoint {
        self.at(waypoint).next
    }

    /// The waypoint before this one.
    #[inline]
    pub fn previous(&self, waypoint: Waypoint) -> Waypoint {
        self.at(waypoint).previous
    }

    /// Whether going on from `from`, one comes to `waypoint` no later than to `to`.
    #[inline]
    pub fn is_between(&self, from: Waypoint, waypoint: Waypoint, to: Waypoint) -> bool {
        let ahead = |other: Waypoint| self.at(other).rank.wrapping_sub(self.at(from).rank);
        ahead(waypoint) <= ahead(to)
    }

    /// Where a waypoint is; `None` for an end that may lie anywhere.
    #[inline]
    pub fn place(&self, waypoint: Waypoint) -> Option<Place> {
        let stop = self.at(waypoint);
        (stop.role != Role::OpenEnd).then_some(stop.place)
    }

    /// The length of the leg that starts at a waypoint; `None` from the end back to the start.
    #[inline]
    pub fn leg_length(&self, from: Waypoint) -> Option<f64> {
        (from != TAIL).then_some(self.at(from).leg.length)
    }

    /// The length that a leg between two waypoints would have, if it is less than `limit`.
    #[inline]
    pub fn distance_below(&mut self, a: Waypoint, b: Waypoint, limit: f64) -> Option<f64> {
        match (self.place(a), self.place(b)) {
            (Some(a), Some(b)) => self.paths.leg_below(a, b, limit).map(|leg| leg.length),
            _ => (limit > 0.0).then_some(0.0),
        }
    }

    /// The waypoints beside which the route has changed since the last commit or undo, earliest first.
    pub fn changed(&self) -> impl Iterator<Item = Waypoint> + '_ {
        self.index.changed.list.iter().copied().filter(|&waypoint| self.holds(waypoint))
    }

    /// Whether a waypoint is among the [`changed`](Self::changed).
    #[inline]
    pub fn has_changed(&self, waypoint: Waypoint) -> bool {
        self.index.changed.holds[waypoint.slot()]
    }

    /// Whether a waypoint lies between other waypoints than it did at the last commit.
    #[inline]
    pub fn has_new_neighbour(&self, waypoint: Waypoint) -> bool {
        let (Stop { previous, next, .. }, settled) = (*self.at(waypoint), self.index.settled[waypoint.slot()]);
        settled != [previous, next] && settled != [next, previous]
    }

    /// Commits if too much has piled up. No mark may be held.
    #[inline]
    pub(super) fn bound_journal(&mut self) {
        if self.index.ledger.entries() > MOST_UNCOMMITTED.0 + MOST_UNCOMMITTED.1 * self.stops.len() {
            self.index.ledger.commit(self.stops);
        }
    }

    /// The present state, to come back to.
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        self.index.ledger.mark()
    }

    /// Takes back every change made since `mark`, which must be later than the last commit.
    pub(super) fn undo_to(&mut self, mark: Mark) {
        let Index { ledger, loose, stale, work, .. } = &mut *self.index;
        let any_loose = mark.has_loose();
        for (waypoint, stop) in ledger.rewind(mark) {
            if stop.is_linked() || self.stops[waypoint.slot()].is_linked() {
                stale.add(waypoint);
            }
            loose.extend(waypoint.goal().filter(|_| any_loose && stop.role == Role::Loose));
            self.stops[waypoint.slot()] = stop;
            *work += 8;
        }
        if !any_loose {
            loose.clear();
        }
    }

    /// Takes back every change made since the last commit.
    pub fn undo(&mut self) {
        self.undo_to(self.index.ledger.origin());
        self.index.changed.clear();
    }

    /// Makes the changes final. If no goal is loose and the route is the shortest so far, keeps it and says so.
    pub fn commit(&mut self) -> bool {
        while let Some(waypoint) = self.index.changed.pop() {
            self.index.settled[waypoint.slot()] = [self.previous(waypoint), self.next(waypoint)];
        }
        self.index.ledger.commit(self.stops)
    }

    /// Commits, then goes back to the best route so far.
    pub fn restore_best(&mut self) {
        self.commit();
        if self.index.ledger.restore_best(self.stops) {
            self.index.loose.clear();
            (0..self.stops.len() as u32).for_each(|slot| self.index.stale.add(Waypoint(slot)));
            self.index.work += 5 * self.stops.len() as u64;
        }
    }

    /// Replaces the route by one that visits these goals in order, at these places. The other goals are left loose,
    /// as is one whose place is not in it. Of a goal that is named twice, the first place counts.
    pub fn set(&mut self, visits: &[(usize, Place)]) {
        let ends = [HEAD, TAIL].map(|end| Some(end).filter(|&end| self.holds(end)));
        self.index.loose.clear();
        for goal in (0..self.goals.len()).rev() {
            if self.at(Waypoint::of(goal)).role != Role::Unused {
                self.write(Waypoint::of(goal)).role = Role::Loose;
                self.index.stale.add(Waypoint::of(goal));
                self.index.loose.push(goal);
            }
        }
        let mut order = Vec::from_iter(ends[0]);
        for &(goal, place) in visits {
            if self.at(Waypoint::of(goal)).role == Role::Loose && self.goals.region(goal).admits(place.pos()) {
                *self.write(Waypoint::of(goal)) = Stop::new(Role::Waypoint, place);
                order.push(Waypoint::of(goal));
            }
        }
        let totals = &mut self.index.ledger.totals;
        totals.loose = self.index.loose.len() + usize::from(ends[0].is_some()) - order.len();
        order.extend(ends[1]);
        (totals.length, totals.linked, totals.first) = (0.0, order.len(), order.first().copied().unwrap_or(NONE));
        for (i, &from) in order.iter().enumerate() {
            let (stop, to) = (self.write(from), order[(i + 1) % order.len()]);
            (stop.riders, stop.leg.length) = (NONE, 0.0);
            let leg = self.leg(from, to);
            self.link(from, to, leg);
        }
        self.rank_evenly();
    }
}
