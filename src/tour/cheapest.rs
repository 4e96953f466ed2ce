//! Finding where a loose goal adds least to the cost.
//!
//! Legs come from the tree in the order of a rough lower bound, and wait as candidates. The likeliest has its bound made
//! closer by a sketch, and waits again. Only when nothing else can be cheaper is it tried with real paths.

use super::Edit;
use super::cost::Load;
use super::stop::{Role, Waypoint};
use super::travel::Travel;
use super::tree::Measure;
use super::visit::{Neighbours, Recalled, Sketch, Visit};
use crate::map::Place;
use crate::work;

/// Once some way to insert a goal is known, at most this many legs are tried with real paths.
const MOST_TRIED: usize = 10;
/// Where prices differ between routes the tree's bounds say little, so at most this many legs are drawn from it.
const MOST_DRAWN: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Placement {
    /// On a leg that touches the goal already.
    Ride { leg: Waypoint },
    /// At a new waypoint on a leg.
    Visit { leg: Waypoint, visit: Visit },
    /// Both ends of a lane, in this order, with the legs to it, along it and from it.
    Lane { leg: Waypoint, ends: [usize; 2], legs: [Travel; 3] },
    /// On a route that has no place yet.
    Alone { route: usize },
}

#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub placement: Placement,
    /// What it adds to the cost of the legs.
    pub travel: f64,
}

/// The cheapest offer so far.
pub(super) struct Auction {
    pub best: Option<Offer>,
    /// Its price, or else the limit.
    pub price: f64,
    /// Whether it, or leaving the goal alone, breaks no limit that has to be kept.
    is_acceptable: bool,
}

impl Auction {
    pub fn below(limit: f64) -> Self {
        Self { best: None, price: limit, is_acceptable: limit.is_finite() }
    }

    /// Whether the search may end early, as it has something to fall back on.
    #[inline]
    pub fn may_close(&self) -> bool {
        self.is_acceptable
    }
}

/// A leg that may take a goal.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// The least price that it could offer.
    bound: f64,
    leg: Waypoint,
    /// The way through the goal as the crow flies, once that has been worked out.
    sketch: Option<Sketch>,
}

impl Edit<'_> {
    #[inline]
    pub(super) fn neighbours_on(&self, leg: Waypoint) -> Neighbours {
        [self.place(leg), self.place(self.next(leg))]
    }

    /// Enters an offer that adds `load` to a route, if it is the cheapest so far.
    #[inline]
    pub(super) fn bid(&self, auction: &mut Auction, route: usize, load: Load, offer: Offer) {
        let ledger = &self.space.ledger;
        let price = ledger.price(route, load);
        if price < auction.price {
            let breaks_limit =
                ledger.objective.is_strict && ledger.objective.overrun(ledger.accounts[route].load + load) > 0.0;
            *auction = Auction { best: Some(offer), price, is_acceptable: !breaks_limit };
        }
    }

    /// The routes that have no place at all, and so no leg in the tree.
    #[inline]
    pub(super) fn placeless_routes(&self) -> impl Iterator<Item = usize> + '_ {
        let routes = if self.goals.start().is_some() { 0 } else { self.route_count() };
        (0..routes).filter(|&route| {
            let account = &self.space.ledger.accounts[route];
            account.linked == 0
                || account.linked == 2 && self.waypoints_of(route).all(|end| self.at(end).role == Role::OpenEnd)
        })
    }

    /// The cheapest way to insert a goal for less than `limit`, passing over the likeliest leg if `skip`.
    pub(super) fn cheapest(&mut self, goal: usize, limit: f64, skip: bool) -> Option<Offer> {
        let region = self.goals.region(goal);
        let mut auction = Auction::below(limit);
        for leg in self.space.recent {
            if self.holds(leg) && self.touches(leg, region) && self.bid_ride(&mut auction, goal, leg) {
                return auction.best;
            }
        }
        for route in self.placeless_routes() {
            let offer = Offer { placement: Placement::Alone { route }, travel: 0.0 };
            self.bid(&mut auction, route, self.visit_load(Waypoint::of(goal)), offer);
        }

        self.refresh_tree();
        self.space.tree.start(&mut self.space.search, region.hull(), Measure::Detour);
        self.space.candidates.clear();
        self.space.work += work::INSERTION;
        let mut skip = skip && self.waypoint_count() >= 4;
        let mut drawn = 0;
        let mut tried = 0;
        loop {
            let may_draw = drawn < MOST_DRAWN || !self.space.ledger.totals.is_shared || !auction.may_close();
            if may_draw && let Some((leg, detour)) = self.draw_leg(auction.price) {
                drawn += 1;
                if detour == 0.0 && self.touches(leg, region) {
                    if self.bid_ride(&mut auction, goal, leg) {
                        break;
                    }
                } else if !self.at(leg).is_fixed {
                    self.queue_by_box(goal, leg, detour, auction.price);
                }
                continue;
            }
            let Some(candidate) = self.space.candidates.pop().filter(|next| next.bound < auction.price) else { break };
            match candidate.sketch {
                None if skip => skip = false,
                None => self.sketch_or_recall(&mut auction, goal, candidate),
                Some(_) if tried >= MOST_TRIED && auction.may_close() => break,
                Some(sketch) => {
                    tried += 1;
                    let leg = candidate.leg;
                    let most = self.most_cost_through(leg, auction.price);
                    if let Some(visit) = self.best_visit(goal, sketch, self.neighbours_on(leg), most) {
                        self.bid_visit(&mut auction, goal, leg, visit);
                    }
                }
            }
        }
        auction.best
    }

    /// The tree's next leg and the least detour from it, unless a candidate is likelier or none can beat `price`.
    #[inline]
    fn draw_leg(&mut self, price: f64) -> Option<(Waypoint, f64)> {
        let space = &mut *self.space;
        let waiting = space.candidates.last().map_or(price, |candidate| candidate.bound.min(price));
        let base = space.ledger.base_price();
        space.tree.next(&mut space.search, waiting / base, price / base)
    }

    /// Offers a ride, and says whether nothing could be cheaper.
    #[inline]
    fn bid_ride(&self, auction: &mut Auction, goal: usize, leg: Waypoint) -> bool {
        let offer = Offer { placement: Placement::Ride { leg }, travel: 0.0 };
        if !self.space.ledger.totals.is_shared {
            auction.best = Some(offer);
            return true;
        }
        self.bid(auction, self.route_of(leg), self.rider_load(goal), offer);
        auction.price <= 0.0
    }

    #[inline]
    fn bid_visit(&self, auction: &mut Auction, goal: usize, leg: Waypoint, visit: Visit) {
        let detour = visit.load() - self.at(leg).leg.load();
        let offer = Offer { placement: Placement::Visit { leg, visit }, travel: detour.time };
        self.bid(auction, self.route_of(leg), detour + self.wait_if_shared(goal), offer);
    }

    /// With one route, waiting costs the same wherever it is done, and is left out of the cost.
    #[inline]
    pub(super) fn wait_if_shared(&self, goal: usize) -> Load {
        if self.space.ledger.totals.is_shared { self.visit_load(Waypoint::of(goal)) } else { Load::default() }
    }

    /// The most that the legs which replace one may cost, if their price is to be below `price`.
    #[inline]
    pub(super) fn most_cost_through(&self, leg: Waypoint, price: f64) -> f64 {
        self.at(leg).leg.cost + self.space.ledger.affordable(self.route_of(leg), price)
    }

    /// The least price of replacing a leg by a way through a goal that has at least this length and this cost.
    #[inline]
    pub(super) fn least_price(&self, goal: usize, leg: Waypoint, length: f64, cost: f64) -> f64 {
        let old = self.at(leg).leg;
        let time = (self.space.pilot.ramp.cost(length).max(cost) - old.cost).max(0.0);
        let length = if self.space.pilot.stops() { (length - old.path.length).max(0.0) } else { time };
        self.space.ledger.price(self.route_of(leg), Load { length, time, goals: 0 } + self.wait_if_shared(goal))
    }

    /// Queues a leg by the way through the goal's box.
    #[inline]
    fn queue_by_box(&mut self, goal: usize, leg: Waypoint, detour: f64, price: f64) {
        let through = match self.neighbours_on(leg) {
            [Some(a), Some(b)] => self.goals.region(goal).way_at_least(a.pos(), b.pos()),
            _ => 0.0,
        };
        self.space.work += work::CANDIDATE;
        let bound = self.least_price(goal, leg, through, self.at(leg).leg.cost + detour);
        self.queue(Candidate { bound, leg, sketch: None }, price);
    }

    /// Bids the visit that is remembered for a candidate, or else queues it again by the way through the goal itself.
    #[inline]
    fn sketch_or_recall(&mut self, auction: &mut Auction, goal: usize, Candidate { bound, leg, .. }: Candidate) {
        let neighbours = self.neighbours_on(leg);
        match self.space.memo.get(goal, neighbours) {
            Recalled::Best(visit) => self.bid_visit(auction, goal, leg, visit),
            Recalled::AtLeast(cost) if cost >= self.most_cost_through(leg, auction.price) => {}
            Recalled::AtLeast(cost) => {
                let region = self.goals.region(goal);
                self.space.work += region.sketch_cost();
                if let Some(sketch) = Sketch::new(region, neighbours.map(|place| place.map(Place::pos))) {
                    let bound = bound.max(self.least_price(goal, leg, sketch.length, cost));
                    self.queue(Candidate { bound, leg, sketch: Some(sketch) }, auction.price);
                }
            }
        }
    }

    /// Lets a candidate wait its turn, unless it is sure to cost `price`.
    #[inline]
    fn queue(&mut self, candidate: Candidate, price: f64) {
        let candidates = &mut self.space.candidates;
        if candidate.bound < price {
            let at = candidates.iter().rposition(|other| other.bound > candidate.bound).map_or(0, |at| at + 1);
            candidates.insert(at, candidate);
        }
    }
}
