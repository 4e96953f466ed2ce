//! Lanes: pairs of point goals with a fixed leg between them, which go in and out of a route together.

use super::Edit;
use super::cheapest::{Auction, Offer, Placement};
use super::stop::Waypoint;
use super::travel::Travel;
use super::tree::Measure;
use super::visit::Visit;
use crate::geometry::Bounds;
use crate::map::Place;
use crate::work;

/// How many of the legs nearest to each end of a lane are tried, once some way to insert it is known.
const LEGS_PER_END: usize = 8;

impl Edit<'_> {
    /// Whether the leg from a waypoint is a lane.
    #[inline]
    pub(super) fn is_lane(&self, from: Waypoint) -> bool {
        self.at(from).is_fixed && !from.is_tail()
    }

    /// Fixes the leg from a waypoint as a lane, or frees it.
    pub(super) fn set_lane(&mut self, from: Waypoint, is_lane: bool) {
        let stop = self.write(from);
        stop.is_fixed = is_lane;
        let cost = stop.leg.cost;
        let totals = &mut self.space.ledger.totals;
        if is_lane {
            totals.lanes += 1;
            totals.lane_travel += cost;
        } else {
            totals.lanes -= 1;
            totals.lane_travel -= cost;
        }
    }

    /// Puts a loose lane on the leg from `from`.
    pub(super) fn splice_lane(&mut self, from: Waypoint, ends: [usize; 2], [into, along, out]: [Travel; 3]) {
        let [entry, exit] = ends.map(Waypoint::of);
        let [first, second] = ends.map(|end| self.goals.region(end).inner());
        self.splice(entry, from, Visit { place: first, legs: [into, Travel::NONE] });
        self.splice(exit, entry, Visit { place: second, legs: [along, out] });
        self.set_lane(entry, true);
    }

    /// The cheapest way to insert a lane, in either direction, for less than `limit`.
    pub(super) fn cheapest_for_lane(&mut self, ends: [usize; 2], limit: f64) -> Option<Offer> {
        let [a, b] = ends.map(|end| self.goals.region(end).inner());
        let along = self.space.pilot.leg_below(self.paths, a, b, f64::INFINITY)?;
        let mut auction = Auction::below(limit);
        for route in self.placeless_routes() {
            let is_closed = !self.holds(Waypoint::tail(route));
            let travel = if is_closed { along.load() + along.load() } else { along.load() };
            let offer = Offer { placement: Placement::Alone { route }, travel: travel.time };
            self.bid(&mut auction, route, travel + self.wait_if_shared(ends[0]) + self.wait_if_shared(ends[1]), offer);
        }
        self.refresh_tree();
        for end in [a, b] {
            self.space.tree.start(&mut self.space.search, (Bounds::of([end.pos()]), 0.0), Measure::Detour);
            let mut tried = 0;
            while tried < LEGS_PER_END || !auction.may_close() {
                let Some((leg, _)) = self.space.tree.next(&mut self.space.search, f64::INFINITY, f64::INFINITY) else {
                    break;
                };
                if !self.at(leg).is_fixed {
                    tried += 1;
                    self.bid_lane(&mut auction, leg, ends, along);
                    self.bid_lane(&mut auction, leg, [ends[1], ends[0]], along.reversed());
                }
            }
        }
        auction.best
    }

    fn bid_lane(&mut self, auction: &mut Auction, leg: Waypoint, ends: [usize; 2], along: Travel) -> Option<()> {
        let [entry, exit] = ends.map(|end| self.goals.region(end).inner());
        let [before, after] = self.neighbours_on(leg);
        let straight = |from: Option<Place>, to: Place| from.map_or(0.0, |from| from.pos().distance(to.pos()));
        let onward = straight(after, exit);
        self.space.work += work::CANDIDATE;
        if self.least_price(ends[0], leg, straight(before, entry) + along.path.length + onward, 0.0) >= auction.price {
            return None;
        }
        let most = self.most_cost_through(leg, auction.price) - along.cost;
        let pilot = &mut self.space.pilot;
        let into =
            before.map_or(Some(Travel::NONE), |before| pilot.leg_below(self.paths, before, entry, most - onward))?;
        let out =
            after.map_or(Some(Travel::NONE), |after| pilot.leg_below(self.paths, exit, after, most - into.cost))?;
        let detour = into.load() + along.load() + out.load() - self.at(leg).leg.load();
        let offer = Offer { placement: Placement::Lane { leg, ends, legs: [into, along, out] }, travel: detour.time };
        self.bid(
            auction,
            self.route_of(leg),
            detour + self.wait_if_shared(ends[0]) + self.wait_if_shared(ends[1]),
            offer,
        );
        Some(())
    }
}
