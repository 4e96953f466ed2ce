//! The steps that every move is made of: linking waypoints, and keeping track of the goals that ride on legs.

use super::Edit;
use super::cost::Load;
use super::stop::{NONE, Role, Stop, Waypoint};
use super::travel::Travel;
use super::tree::Tree;
use super::visit::Visit;
use crate::geometry::Bounds;
use crate::map::{Leg, Place, Region};
use crate::work;
use glam::DVec2;

/// When ranks run out between two waypoints, those around are spread until they are this share of the mean apart.
const LEAST_SPREAD: u64 = 4;

impl Travel {
    #[inline]
    pub(super) fn load(self) -> Load {
        Load { length: self.path.length, time: self.cost, goals: 0 }
    }
}

impl Edit<'_> {
    /// A stop to write to, with its old state on record.
    #[inline]
    pub(super) fn write(&mut self, waypoint: Waypoint) -> &mut Stop {
        let stop = &mut self.stops[waypoint];
        self.space.ledger.record(waypoint, *stop);
        self.space.work += work::WRITE;
        stop
    }

    /// The leg that would lead from one waypoint to another, if it costs less than `limit`.
    #[inline]
    pub(super) fn leg_below(&mut self, from: Waypoint, to: Waypoint, limit: f64) -> Option<Travel> {
        match (self.place(from), self.place(to)) {
            (Some(a), Some(b)) => self.space.pilot.leg_below(self.paths, a, b, limit),
            _ => (limit > 0.0).then_some(Travel::NONE),
        }
    }

    /// The leg that would lead from one waypoint of a route to another.
    #[inline]
    pub(super) fn leg(&mut self, from: Waypoint, to: Waypoint) -> Travel {
        if from.is_tail() {
            return Travel::NONE;
        }
        let endless = Travel { path: Leg::straight(f64::INFINITY), cost: f64::INFINITY };
        self.leg_below(from, to, f64::INFINITY).unwrap_or(endless)
    }

    /// What a goal adds to its route at a waypoint of its own.
    #[inline]
    pub(super) fn visit_load(&self, stop: Waypoint) -> Load {
        stop.goal().map_or(Load::default(), |goal| Load { length: 0.0, time: self.goals.terms[goal].wait, goals: 1 })
    }

    /// What a goal adds to the route that it rides on.
    #[inline]
    pub(super) fn rider_load(&self, goal: usize) -> Load {
        Load { length: 0.0, time: self.goals.terms[goal].wait_in_passing, goals: 1 }
    }

    /// Leads the route from one waypoint to another. The riders of the old leg stay on until they are checked.
    #[inline]
    pub(super) fn link(&mut self, from: Waypoint, to: Waypoint, leg: Travel) {
        let stop = self.write(from);
        stop.next = to;
        let route = usize::from(stop.route);
        let added = leg.load() - std::mem::replace(&mut stop.leg, leg).load();
        if self.at(to).previous != from {
            self.write(to).previous = from;
        }
        let space = &mut *self.space;
        space.ledger.totals.length += added.length;
        space.ledger.totals.travel += added.time;
        space.ledger.charge(route, added);
        space.stale.add(from);
        space.changed.add(from);
        space.changed.add(to);
        self.promote(from);
    }

    /// Links two waypoints by the shortest leg.
    #[inline]
    pub(super) fn join(&mut self, from: Waypoint, to: Waypoint) {
        let leg = self.leg(from, to);
        self.link(from, to, leg);
    }

    /// Makes a leg the first that loose goals are tried on.
    #[inline]
    pub(super) fn promote(&mut self, leg: Waypoint) {
        let [first, second, third] = self.space.recent;
        if leg != first {
            self.space.recent = [leg, first, if leg == second { third } else { second }];
        }
    }

    /// Counts a stop as a waypoint of a route, which has yet to be linked to it.
    #[inline]
    pub(super) fn enrol(&mut self, waypoint: Waypoint, route: usize, stop: Stop) {
        *self.write(waypoint) = Stop { route: route as u16, ..stop };
        let load = self.visit_load(waypoint);
        let ledger = &mut self.space.ledger;
        let account = ledger.account(route);
        account.linked += 1;
        if account.first == NONE {
            account.first = waypoint;
        }
        ledger.totals.linked += 1;
        ledger.totals.loose -= load.goals as usize;
        ledger.charge(route, load);
    }

    /// Gives a loose goal a waypoint on the leg from `from`.
    pub(super) fn splice(&mut self, waypoint: Waypoint, from: Waypoint, visit: Visit) {
        let to = self.next(from);
        let gap = |route: &Self| route.at(to).rank.wrapping_sub(route.at(from).rank).wrapping_sub(1);
        if gap(self) == 0 {
            self.spread_ranks(from);
        }
        let rank = self.at(from).rank.wrapping_add(gap(self) / 2 + 1);
        self.enrol(waypoint, self.route_of(from), Stop { rank, ..Stop::new(Role::Waypoint, visit.place) });
        self.link(from, waypoint, visit.legs[0]);
        self.link(waypoint, to, visit.legs[1]);
        self.release_missed_riders(from);
    }

    /// Takes a waypoint out, joins its neighbours by `leg`, and leaves its goal loose.
    pub(super) fn unsplice(&mut self, waypoint: Waypoint, leg: Travel) {
        let Stop { previous, next, leg: own, .. } = *self.at(waypoint);
        let route = self.route_of(waypoint);
        let load = own.load() + self.visit_load(waypoint);
        self.release_all_riders(waypoint);
        self.loosen(waypoint);
        self.space.stale.add(waypoint);
        let ledger = &mut self.space.ledger;
        ledger.totals.length -= own.path.length;
        ledger.totals.travel -= own.cost;
        ledger.totals.linked -= 1;
        ledger.charge(route, -load);
        let account = ledger.account(route);
        account.linked -= 1;
        if previous == waypoint {
            account.first = NONE;
            return;
        }
        if account.first == waypoint {
            account.first = next;
        }
        self.link(previous, next, leg);
        self.release_missed_riders(previous);
    }

    pub(super) fn rank_evenly(&mut self, route: usize) {
        let account = self.space.ledger.accounts[route];
        if account.linked > 0 {
            self.write(account.first).rank = 0;
            self.rank_from(account.first, account.linked - 1, u64::MAX / account.linked as u64);
        }
    }

    /// Makes room for a rank after `from`, by moving as few others as will do.
    #[cold]
    fn spread_ranks(&mut self, from: Waypoint) {
        let route = self.route_of(from);
        let linked = self.space.ledger.accounts[route].linked;
        let mut last = from;
        for legs in 1..linked {
            last = self.next(last);
            let step = self.at(last).rank.wrapping_sub(self.at(from).rank) / legs as u64;
            if step >= u64::MAX / linked as u64 / LEAST_SPREAD {
                return self.rank_from(from, legs - 1, step);
            }
        }
        self.rank_evenly(route);
    }

    /// Ranks the `count` waypoints after `from` at even steps.
    fn rank_from(&mut self, from: Waypoint, count: usize, step: u64) {
        let mut waypoint = from;
        for _ in 0..count {
            let Stop { rank, next, .. } = *self.at(waypoint);
            self.write(next).rank = rank.wrapping_add(step);
            waypoint = next;
        }
    }

    #[inline]
    pub(super) fn loosen(&mut self, stop: Waypoint) {
        self.write(stop).role = Role::Loose;
        self.space.ledger.totals.loose += 1;
        self.space.loose.extend(stop.goal());
    }

    /// Lets a loose goal ride on a leg that touches it.
    #[inline]
    pub(super) fn board(&mut self, goal: usize, leg: Waypoint) {
        let rider = Waypoint::of(goal);
        let next = std::mem::replace(&mut self.write(leg).riders, rider);
        let stop = self.write(rider);
        stop.role = Role::Rider;
        stop.next = next;
        self.space.ledger.totals.loose -= 1;
        if self.space.ledger.totals.is_shared {
            self.space.ledger.charge(self.route_of(leg), self.rider_load(goal));
        }
    }

    /// The goals that ride on a leg.
    pub(super) fn riders(&self, leg: Waypoint) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.at(leg).riders.goal(), |&goal| self.next(Waypoint::of(goal)).goal())
    }

    /// Leaves all the riders of a leg loose.
    #[inline]
    pub(super) fn release_all_riders(&mut self, leg: Waypoint) {
        self.release_riders(leg, |_, _| true);
    }

    /// Leaves loose the riders that a leg no longer touches.
    #[inline]
    pub(super) fn release_missed_riders(&mut self, leg: Waypoint) {
        self.release_riders(leg, |route, goal| !route.touches(leg, route.goals.region(goal)));
    }

    #[inline]
    pub(super) fn release_riders(&mut self, leg: Waypoint, mut leaves: impl FnMut(&mut Self, usize) -> bool) {
        let mut rider = self.at(leg).riders;
        let mut last_kept = None;
        while let Some(goal) = rider.goal() {
            let next = self.next(rider);
            if leaves(self, goal) {
                self.loosen(rider);
                match last_kept {
                    Some(kept) => self.write(kept).next = next,
                    None => self.write(leg).riders = next,
                }
                if self.space.ledger.totals.is_shared {
                    self.space.ledger.charge(self.route_of(leg), -self.rider_load(goal));
                }
            } else {
                last_kept = Some(rider);
            }
            rider = next;
        }
    }

    /// The places at the two ends of a leg. Beside an open end they are the same.
    #[inline]
    pub(super) fn ends(&self, leg: Waypoint) -> Option<(Place, Place)> {
        let (from, to) = (self.place(leg), self.place(self.next(leg)));
        from.or(to).zip(to.or(from)).filter(|_| !leg.is_tail())
    }

    /// The places at which a leg bends.
    #[inline]
    pub(super) fn bends(&mut self, from: Waypoint) -> &[Place] {
        let Stop { place, leg: Travel { path, .. }, next, .. } = *self.at(from);
        if path.is_straight() {
            return &[];
        }
        let to = self.at(next).place;
        let ends = if self.space.pilot.stops() { place.hash() ^ to.hash().rotate_left(1) } else { 0 };
        let trace = &mut self.space.traces[from];
        if !trace.path.bends_like(path) || trace.ends != ends {
            trace.path = path;
            trace.ends = ends;
            self.space.pilot.bends(self.paths, [place, to], path, &mut trace.bends);
        }
        &trace.bends
    }

    /// The straight pieces of a leg.
    pub(super) fn segments(&mut self, leg: Waypoint) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
        let ends = self.ends(leg);
        let onward = self.bends(leg).iter().copied().chain(ends.map(|(_, to)| to)).map(Place::pos);
        onward.scan(ends.map_or(DVec2::ZERO, |(from, _)| from.pos()), |at, to| Some((std::mem::replace(at, to), to)))
    }

    /// Whether a leg touches a region.
    #[inline]
    pub(super) fn touches(&mut self, leg: Waypoint, region: &Region) -> bool {
        self.space.work += region.touch_cost();
        if self.at(leg).leg.path.is_straight() {
            return self.ends(leg).is_some_and(|(from, to)| region.touches(from.pos(), to.pos()));
        }
        self.space.work += 2 * region.touch_cost();
        self.segments(leg).any(|(a, b)| region.touches(a, b))
    }

    /// Brings the tree of legs up to date.
    #[inline]
    pub(super) fn refresh_tree(&mut self) {
        if self.space.tree.capacity() != self.stops.all.len() {
            self.plant_tree();
        }
        while let Some(leg) = self.space.stale.pop() {
            let (mut bounds, mut length) = (Bounds::default(), 0.0);
            if self.holds(leg) && !leg.is_tail() {
                let ends = self.ends(leg).into_iter().flat_map(|(from, to)| [from, to]);
                bounds = Bounds::of(ends.chain(self.bends(leg).iter().copied()).map(Place::pos));
                // A detour at an open end need not come back, so no bound holds for it.
                let is_open = self.place(leg).and(self.place(self.next(leg))).is_none();
                length = if is_open { f64::INFINITY } else { self.at(leg).leg.path.length };
            }
            self.space.tree.set(leg, bounds, length);
            self.space.work += work::TREE_UPDATE;
        }
    }

    #[cold]
    fn plant_tree(&mut self) {
        let routes = self.stops.ends / 2;
        let stops = Waypoint::all(routes, self.goals.len());
        // Routes are opened in any order, so all ends are at home at the first start.
        let base = self.goals.start().map_or(self.paths.map().bounds().centre(), Place::pos);
        let home = |stop: Waypoint| stop.goal().map_or(base, |goal| self.goals.region(goal).inner().pos());
        self.space.tree =
            Tree::new(routes, stops.clone().map(|stop| (stop, home(stop))).collect(), self.paths.map().bounds());
        stops.filter(|&stop| self.stops[stop].is_linked()).for_each(|stop| self.space.stale.add(stop));
    }
}
