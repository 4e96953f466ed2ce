//! Taking goals out of the routes, and putting loose ones back where they add least.

use super::Edit;
use super::cheapest::{Offer, Placement};
use super::stop::{Role, Stop, Waypoint};
use super::travel::Travel;
use super::visit::Visit;
use crate::map::Place;

impl Edit<'_> {
    /// Takes out a waypoint, with the other end if it is of a lane, and leaves its goal loose. The ends of routes stay, as
    /// does the only waypoint of the only route: then this is `false`.
    pub fn remove(&mut self, waypoint: Waypoint) -> bool {
        self.remove_string(waypoint, 1) > 0
    }

    /// Takes out up to `count` waypoints from `first` on, stopping at an end, and says how many it did. A lane goes
    /// whole, which may add a waypoint at either end of the string.
    pub fn remove_string(&mut self, first: Waypoint, count: usize) -> usize {
        if !self.holds(first) || first.goal().is_none() || count == 0 {
            return 0;
        }
        let first = if self.is_lane(self.previous(first)) { self.previous(first) } else { first };
        let linked = self.space.ledger.accounts[self.route_of(first)].linked;
        let most = if self.space.ledger.totals.is_shared { linked } else { linked - 1 };
        let mut length = 0;
        let mut after = first;
        while length < count && after.goal().is_some() {
            let step = if self.is_lane(after) { 2 } else { 1 };
            if length + step > most {
                break;
            }
            length += step;
            after = if step == 2 { self.next(self.next(after)) } else { self.next(after) };
        }
        self.cut_out(first, length);
        length
    }

    /// Takes out exactly `count` waypoints, which hold no end of a route and no half of a lane.
    fn cut_out(&mut self, first: Waypoint, count: usize) {
        let before = self.previous(first);
        if count > 1 {
            self.release_all_riders(before);
        }
        let mut waypoint = first;
        for left in (0..count).rev() {
            let next = self.next(waypoint);
            if self.is_lane(waypoint) {
                self.set_lane(waypoint, false);
            }
            // Only the last of the shortcuts is ever travelled.
            let shortcut = if left > 0 { Travel::NONE } else { self.leg(before, next) };
            self.unsplice(waypoint, shortcut);
            waypoint = next;
        }
    }

    /// Leaves a goal, or the lane that it is an end of, out of the routes for good.
    pub(super) fn retire(&mut self, goal: usize) {
        let stop = Waypoint::of(goal);
        self.recall(goal);
        if self.at(stop).role == Role::Rider {
            let carrier = self.waypoints().find(|&leg| self.riders(leg).any(|rider| rider == goal));
            carrier.into_iter().for_each(|leg| self.release_riders(leg, |_, rider| rider == goal));
        } else if self.holds(stop) && !self.remove(stop) {
            self.set(&[]);
        }
        for goal in std::iter::once(goal).chain(self.goals.partner(goal)) {
            let role = std::mem::replace(&mut self.stops[Waypoint::of(goal)].role, Role::Unused);
            self.space.ledger.totals.loose -= usize::from(role == Role::Loose);
        }
        self.space.ledger.forget();
    }

    /// The loose goals, in any order that the caller cares to leave them in. The last is inserted first.
    pub fn loose_goals(&mut self) -> &mut [usize] {
        let loose = &mut self.space.loose;
        if loose.len() > self.space.ledger.totals.loose {
            loose.retain(|&goal| self.stops[Waypoint::of(goal)].role == Role::Loose);
            loose.sort_unstable();
            loose.dedup();
        }
        loose.as_mut_slice()
    }

    /// Whether no goal is loose: the routes touch every goal, but for optional ones that were left out.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.space.ledger.totals.loose == 0
    }

    /// Inserts every loose goal where it adds least, or leaves it out if it is optional and not worth that.
    pub fn repair(&mut self) {
        while self.insert_next(false) {}
    }

    /// Lets the next loose goal ride on a leg that touches it, or else gives it a waypoint where that adds least,
    /// passing over the likeliest leg if `skip`. An optional goal that is not worth that is left out. Says whether there
    /// was a loose goal.
    pub fn insert_next(&mut self, skip: bool) -> bool {
        while let Some(goal) = self.space.loose.pop() {
            if self.at(Waypoint::of(goal)).role == Role::Loose {
                self.insert(goal, f64::INFINITY, skip);
                return true;
            }
        }
        false
    }

    /// Inserts a loose goal or leaves it out, whichever is cheaper, if that adds less than `limit`.
    pub(super) fn insert(&mut self, goal: usize, limit: f64, skip: bool) -> bool {
        let worth = self.worth(goal);
        // A goal with no reward still rides if that is free.
        if self.place_below(goal, limit.min(worth.max(f64::MIN_POSITIVE)), skip) {
            return true;
        }
        if worth < limit {
            self.set_aside(goal);
        } else if limit.is_infinite() {
            self.place_anywhere(goal);
        } else {
            return false;
        }
        true
    }

    /// Puts a loose goal where it adds least, if that is less than `limit`.
    pub(super) fn place_below(&mut self, goal: usize, limit: f64, skip: bool) -> bool {
        let offer = match self.goals.partner(goal) {
            Some(partner) => self.cheapest_for_lane([goal, partner], limit),
            None => self.cheapest(goal, limit, skip),
        };
        offer.map(|offer| self.accept(goal, offer)).is_some()
    }

    fn accept(&mut self, goal: usize, offer: Offer) {
        let travel = self.space.ledger.totals.travel;
        let route = match offer.placement {
            Placement::Ride { leg } => {
                self.board(goal, leg);
                self.promote(leg);
                self.route_of(leg)
            }
            Placement::Visit { leg, visit } => {
                self.splice(Waypoint::of(goal), leg, visit);
                self.route_of(leg)
            }
            Placement::Lane { leg, ends, legs } => {
                self.splice_lane(leg, ends, legs);
                self.route_of(leg)
            }
            Placement::Alone { route } => {
                self.begin_route(route, goal);
                route
            }
        };
        let added = self.space.ledger.totals.travel - travel;
        debug_assert!(
            (added - offer.travel).abs() <= self.tolerance() + 1e-9 * travel,
            "an insertion added {added}, not {}",
            offer.travel
        );
        if self.space.ledger.totals.is_shared && self.space.ledger.accounts[route].load.goals <= 2 {
            self.keep_spare_sortie(self.space.ledger.accounts[route].vehicle);
        }
    }

    /// Gives a route that has no place yet that of a goal, or the two of its lane.
    #[cold]
    fn begin_route(&mut self, route: usize, goal: usize) {
        let mut last = self.space.ledger.accounts[route].first;
        for goal in std::iter::once(goal).chain(self.goals.partner(goal)) {
            let waypoint = Waypoint::of(goal);
            let place = self.goals.region(goal).inner();
            if self.space.ledger.accounts[route].linked == 0 {
                self.enrol(waypoint, route, Stop::new(Role::Waypoint, place));
                self.link(waypoint, waypoint, Travel::NONE);
            } else {
                self.splice_at(waypoint, last, place);
            }
            last = waypoint;
        }
        if self.goals.partner(goal).is_some() {
            self.set_lane(Waypoint::of(goal), true);
        }
    }

    /// When rounding has hidden every border point, the inner point always serves.
    #[cold]
    fn place_anywhere(&mut self, goal: usize) {
        let place = self.goals.region(goal).inner();
        let part = self.paths.map().mesh().part(place.cell());
        let serves = |&leg: &Waypoint| {
            let vehicle = self.space.ledger.accounts[self.route_of(leg)].vehicle;
            !self.at(leg).is_fixed && self.goals.bases[vehicle].part == part
        };
        let leg = self.waypoints().find(serves).expect("a goal lies in the part of some vehicle");
        self.splice_at(Waypoint::of(goal), leg, place);
        if let Some(partner) = self.goals.partner(goal) {
            self.splice_at(Waypoint::of(partner), Waypoint::of(goal), self.goals.region(partner).inner());
            self.set_lane(Waypoint::of(goal), true);
        }
    }

    fn splice_at(&mut self, waypoint: Waypoint, leg: Waypoint, place: Place) {
        let visit: Option<Visit> = self.visit_at(place, self.neighbours_on(leg), f64::INFINITY);
        self.splice(waypoint, leg, visit.expect("a route keeps to one part of free space"));
    }
}
