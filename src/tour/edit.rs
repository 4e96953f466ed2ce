//! Reading the route, and taking back or committing changes to it.

use super::Goals;
use super::cost::{Prices, Standing};
use super::ledger::Mark;
use super::stop::{NONE, Role, Stop, Stops, Waypoint};
use super::workspace::Workspace;
use crate::map::{Paths, Place};
use crate::work;

/// Past this many uncommitted writes, and as many for each goal, the route is committed so as not to fill the memory.
const MOST_UNCOMMITTED: (usize, usize) = (1 << 19, 5);

/// The routes, open for the moves that refine them.
///
/// Only some goals have a [`Waypoint`]. The others ride on a leg that touches them in passing, or are *loose*: a move
/// that takes a leg away from its riders leaves them loose until [`repair`](Self::repair). The waypoints of a route form
/// a cycle; on a route that is not closed, the leg from its end back to its start has no length and never changes.
///
/// There is one route, with no limit and every goal, until [`share_out`](Self::share_out) or
/// [`set_routes`](Self::set_routes). From then on there are as many as the vehicles need, and an optional goal may be
/// *left out*. Every move is judged by the one [`cost`](Self::cost), whatever the problem.
///
/// Changes pile up, across systems, until one of them calls [`commit`](Self::commit) or [`undo`](Self::undo).
/// Past half a million of them they are committed anyway.
pub struct Edit<'a> {
    pub(super) stops: Stops<'a>,
    pub(super) goals: &'a Goals,
    pub(super) paths: &'a mut Paths,
    pub(super) space: &'a mut Workspace,
}

impl Edit<'_> {
    #[inline]
    pub(super) fn at(&self, stop: Waypoint) -> &Stop {
        &self.stops[stop]
    }

    /// The goals.
    #[inline]
    pub fn goals(&self) -> &Goals {
        self.goals
    }

    /// The length of all routes.
    #[inline]
    pub fn length(&self) -> f64 {
        self.space.ledger.totals.length
    }

    /// That length at the last commit; infinite if there was none, or goals were loose then.
    pub fn committed_length(&self) -> f64 {
        self.space.ledger.committed().map_or(f64::INFINITY, |totals| totals.length)
    }

    /// The length of the best plan committed; infinite if there is none.
    pub fn best_length(&self) -> f64 {
        self.space.ledger.best_length()
    }

    /// What the search minimises. For one route with no limit that is its length, or with an acceleration its duration
    /// times the speed. Balance, limits and reward count at the present [`prices`](Self::prices).
    #[inline]
    pub fn cost(&self) -> f64 {
        self.space.ledger.cost_of(&self.space.ledger.totals)
    }

    /// That cost at the last commit; infinite if there was none, or goals were loose then.
    pub fn committed_cost(&self) -> f64 {
        self.space.ledger.committed().map_or(f64::INFINITY, |totals| self.space.ledger.cost_of(totals))
    }

    /// How good the plan is by what the user asked for. Unlike costs, standings compare across changes of prices.
    pub fn standing(&self) -> Standing {
        self.space.ledger.standing(self.tolerance())
    }

    /// The standing of the best plan committed.
    pub fn best_standing(&self) -> Option<Standing> {
        self.space.ledger.best_standing()
    }

    /// Whether the plan is better than any that was committed.
    pub fn beats_best(&self) -> bool {
        self.best_standing().is_none_or(|best| self.standing().beats(&best))
    }

    /// The rates at which balance, limits and reward count in the [`cost`](Self::cost).
    pub fn prices(&self) -> Prices {
        self.space.ledger.objective.prices
    }

    /// Commits, and changes the prices.
    ///
    /// # Panics
    /// Unless all of them are finite and above 0.
    pub fn set_prices(&mut self, prices: Prices) {
        let all = [prices.softness, prices.limit, prices.reward, prices.travel];
        assert!(
            all.iter().all(|price| *price > 0.0 && price.is_finite()),
            "prices must be finite and above 0: {prices:?}"
        );
        if self.space.ledger.entries() > 0 {
            self.space.ledger.commit(&self.stops, self.paths.map().tolerance());
        }
        self.space.ledger.objective.prices = prices;
        self.space.ledger.reprice();
    }

    /// The mean cost of the legs that moves can change: the scale of local changes.
    #[inline]
    pub fn mean_leg(&self) -> f64 {
        let totals = &self.space.ledger.totals;
        (totals.travel - totals.lane_travel).max(0.0) / (totals.linked - totals.lanes).max(1) as f64
    }

    /// Changes of length smaller than this are rounding.
    #[inline]
    pub fn tolerance(&self) -> f64 {
        self.paths.map().tolerance()
    }

    /// The work done so far, in units that repeat exactly from run to run and take very roughly a nanosecond each.
    pub fn work(&self) -> u64 {
        self.space.work + self.space.pilot.work + work::TREE_STEP * self.space.search.steps + self.paths.work()
    }

    /// Counts work that a system did by itself toward [`work`](Self::work).
    pub fn count_work(&mut self, units: u64) {
        self.space.work += units;
    }

    /// How many waypoints there are, starts and ends included.
    #[inline]
    pub fn waypoint_count(&self) -> usize {
        self.space.ledger.totals.linked
    }

    /// Every waypoint in order, route after route, from the start if there is one.
    pub fn waypoints(&self) -> impl Iterator<Item = Waypoint> + '_ {
        (0..self.route_count()).flat_map(|route| self.waypoints_of(route))
    }

    /// How many routes there are, some of which may be empty.
    #[inline]
    pub fn route_count(&self) -> usize {
        self.space.ledger.totals.routes
    }

    /// Whether more than one route has a goal.
    #[inline]
    pub fn has_several_routes(&self) -> bool {
        self.space.ledger.routes().iter().filter(|account| account.load.goals > 0).nth(1).is_some()
    }

    /// The waypoints of one route in order, from its start if it has one.
    pub fn waypoints_of(&self, route: usize) -> impl Iterator<Item = Waypoint> + '_ {
        let account = &self.space.ledger.accounts[route];
        let first = (account.first != NONE).then_some(account.first);
        std::iter::successors(first, |&waypoint| Some(self.next(waypoint))).take(account.linked)
    }

    /// The route that a waypoint is on.
    #[inline]
    pub fn route_of(&self, waypoint: Waypoint) -> usize {
        usize::from(self.at(waypoint).route)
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

    /// About how many legs lie between two waypoints of one route, the shorter way round.
    #[inline]
    pub fn legs_apart(&self, a: Waypoint, b: Waypoint) -> usize {
        let ahead = self.at(b).rank.wrapping_sub(self.at(a).rank);
        let linked = self.space.ledger.accounts[self.route_of(a)].linked;
        ((u128::from(ahead.min(ahead.wrapping_neg())) * linked as u128) >> 64) as usize
    }

    /// Where a waypoint is; `None` for an end that may lie anywhere.
    #[inline]
    pub fn place(&self, waypoint: Waypoint) -> Option<Place> {
        let stop = self.at(waypoint);
        (stop.role != Role::OpenEnd).then_some(stop.place)
    }

    /// The length of the leg that starts at a waypoint; `None` if it has to stay: along a lane, or from the end back to
    /// the start.
    #[inline]
    pub fn leg_length(&self, from: Waypoint) -> Option<f64> {
        let stop = self.at(from);
        (!stop.is_fixed).then_some(stop.leg.path.length)
    }

    /// As [`leg_length`](Self::leg_length), but the leg's cost, which is more if the vehicle stops at every point.
    #[inline]
    pub fn leg_cost(&self, from: Waypoint) -> Option<f64> {
        let stop = self.at(from);
        (!stop.is_fixed).then_some(stop.leg.cost)
    }

    /// The length that a leg between two waypoints would have, if it is less than `limit`.
    #[inline]
    pub fn distance_below(&mut self, a: Waypoint, b: Waypoint, limit: f64) -> Option<f64> {
        let cost_limit = if self.space.pilot.stops() { f64::INFINITY } else { limit };
        self.leg_below(a, b, cost_limit).map(|leg| leg.path.length).filter(|&length| length < limit)
    }

    /// The cost that a leg between two waypoints would have, if it is less than `limit`.
    #[inline]
    pub fn cost_below(&mut self, a: Waypoint, b: Waypoint, limit: f64) -> Option<f64> {
        self.leg_below(a, b, limit).map(|leg| leg.cost)
    }

    /// The cost of a leg between any two places, if it is less than `limit`.
    #[inline]
    pub fn cost_between(&mut self, a: Place, b: Place, limit: f64) -> Option<f64> {
        self.space.pilot.leg_below(self.paths, a, b, limit).map(|leg| leg.cost)
    }

    /// The cost of one straight leg of this length.
    #[inline]
    pub fn cost_of_straight(&self, length: f64) -> f64 {
        self.space.pilot.ramp.cost(length)
    }

    /// The waypoints beside which the route has changed since the last commit or undo, earliest first.
    pub fn changed(&self) -> impl Iterator<Item = Waypoint> + '_ {
        self.space.changed.as_slice().iter().copied().filter(|&waypoint| self.holds(waypoint))
    }

    /// Whether a waypoint is among the [`changed`](Self::changed).
    #[inline]
    pub fn has_changed(&self, waypoint: Waypoint) -> bool {
        self.space.changed.contains(waypoint)
    }

    /// Whether a waypoint lies between other waypoints than it did at the last commit.
    #[inline]
    pub fn has_new_neighbour(&self, waypoint: Waypoint) -> bool {
        let Stop { previous, next, .. } = *self.at(waypoint);
        let committed = self.space.committed_neighbours[waypoint];
        committed != [previous, next] && committed != [next, previous]
    }

    /// Commits if too much has piled up. No mark may be held.
    #[inline]
    pub(super) fn bound_journal(&mut self) {
        if self.space.ledger.entries() > MOST_UNCOMMITTED.0 + MOST_UNCOMMITTED.1 * self.stops.all.len() {
            self.space.ledger.commit(&self.stops, self.paths.map().tolerance());
        }
    }

    /// Takes back every change made since `mark`, which must be later than the last commit.
    pub(super) fn undo_to(&mut self, mark: Mark) {
        let Workspace { ledger, loose, stale, work, .. } = &mut *self.space;
        let any_loose = mark.totals.loose > 0;
        for (waypoint, stop) in ledger.rewind(mark) {
            if stop.is_linked() || self.stops[waypoint].is_linked() {
                stale.add(waypoint);
            }
            if any_loose && stop.role == Role::Loose {
                loose.extend(waypoint.goal());
            }
            self.stops[waypoint] = stop;
            *work += work::UNDO;
        }
        if !any_loose {
            loose.clear();
        }
    }

    /// Takes back every change made since the last commit.
    pub fn undo(&mut self) {
        self.undo_to(self.space.ledger.origin());
        self.space.changed.clear();
    }

    /// Makes the changes final. If no goal is loose and the plan is the best so far, keeps it and says so.
    pub fn commit(&mut self) -> bool {
        // A check of everything costs as much as this many changes, so now and then it costs a fixed share.
        if cfg!(debug_assertions) && self.space.work % (self.stops.all.len() as u64 | 1) < 2 {
            self.check_invariants();
        }
        while let Some(waypoint) = self.space.changed.pop() {
            self.space.committed_neighbours[waypoint] = [self.previous(waypoint), self.next(waypoint)];
        }
        self.space.ledger.commit(&self.stops, self.paths.map().tolerance())
    }

    /// Commits, then goes back to the best plan so far.
    pub fn restore_best(&mut self) {
        self.commit();
        let Workspace { ledger, loose, stale, work, .. } = &mut *self.space;
        ledger.restore_best(&mut self.stops, |waypoint| {
            stale.add(waypoint);
            *work += work::UNDO;
        });
        if ledger.totals.loose == 0 {
            loose.clear();
        }
    }
}
