//! The steps that every move is made of: linking waypoints, and keeping track of the goals that ride on legs.

use super::Edit;
use super::stop::{NONE, Role, Stop, TAIL, Waypoint};
use super::tree::Tree;
use super::visit::Visit;
use crate::geometry::Bounds;
use crate::map::{Leg, Place, Region};
use glam::DVec2;

impl Edit<'_> {
    /// A stop to write to, with its old state on record.
    #[inline]
    pub(super) fn write(&mut self, waypoint: Waypoint) -> &mut Stop {
        let stop = &mut self.stops[waypoint.slot()];
        self.index.ledger.record(waypoint, *stop);
        self.index.work += 6;
        stop
    }

    /// The leg that would lead from one waypoint to another.
    #[inline]
    pub(super) fn leg(&mut self, from: Waypoint, to: Waypoint) -> Leg {
        match (self.place(from), self.place(to)) {
            (Some(a), Some(b)) if from != TAIL => self.paths.leg(a, b),
            _ => Leg::straight(0.0),
        }
    }

    /// Leads the route from one waypoint to another. The riders of the old leg stay on until they are sifted.
    #[inline]
    pub(super) fn link(&mut self, from: Waypoint, to: Waypoint, leg: Leg) {
        let stop = self.write(from);
        stop.next = to;
        let old = std::mem::replace(&mut stop.leg, leg);
        if self.at(to).previous != from {
            self.write(to).previous = from;
        }
        let index = &mut *self.index;
        index.ledger.totals.length += leg.length - old.length;
        index.stale.add(from);
        index.changed.add(from);
        index.changed.add(to);
        self.promote(from);
    }

    /// Makes a leg the first that loose goals are tried on.
    #[inline]
    pub(super) fn promote(&mut self, leg: Waypoint) {
        let [first, second, third] = self.index.recent;
        if leg != first {
            self.index.recent = [leg, first, if leg == second { third } else { second }];
        }
    }

    /// Gives a loose goal a waypoint on the leg from `from`.
    pub(super) fn splice(&mut self, waypoint: Waypoint, from: Waypoint, visit: Visit) {
        let to = self.next(from);
        let gap = |route: &Self| route.at(to).rank.wrapping_sub(route.at(from).rank).wrapping_sub(1);
        if gap(self) == 0 {
            self.rank_evenly();
        }
        let rank = self.at(from).rank.wrapping_add(gap(self) / 2 + 1);
        *self.write(waypoint) = Stop { rank, ..Stop::new(Role::Waypoint, visit.place) };
        self.index.ledger.totals.linked += 1;
        self.index.ledger.totals.loose -= 1;
        self.link(from, waypoint, visit.legs[0]);
        self.link(waypoint, to, visit.legs[1]);
        self.sift(from);
    }

    /// Takes a waypoint out, joins its neighbours by `leg`, and leaves its goal loose.
    pub(super) fn unsplice(&mut self, waypoint: Waypoint, leg: Leg) {
        let Stop { previous, next, leg: own, .. } = *self.at(waypoint);
        self.unload(waypoint);
        self.loosen(waypoint);
        self.index.stale.add(waypoint);
        let totals = &mut self.index.ledger.totals;
        totals.length -= own.length;
        totals.linked -= 1;
        totals.first = if totals.first == waypoint { next } else { totals.first };
        self.link(previous, next, leg);
        self.sift(previous);
    }

    pub(super) fn rank_evenly(&mut self) {
        let (mut waypoint, count) = (self.index.ledger.totals.first, self.waypoint_count() as u64);
        for i in 0..count {
            let stop = self.write(waypoint);
            stop.rank = i * (u64::MAX / count);
            waypoint = stop.next;
        }
    }

    #[inline]
    fn loosen(&mut self, stop: Waypoint) {
        self.write(stop).role = Role::Loose;
        self.index.ledger.totals.loose += 1;
        self.index.loose.extend(stop.goal());
    }

    /// Lets a loose goal ride on a leg that touches it.
    #[inline]
    pub(super) fn board(&mut self, rider: Waypoint, leg: Waypoint) {
        let next = std::mem::replace(&mut self.write(leg).riders, rider);
        let stop = self.write(rider);
        (stop.role, stop.next) = (Role::Rider, next);
        self.index.ledger.totals.loose -= 1;
    }

    /// Leaves all the riders of a leg loose.
    #[inline]
    pub(super) fn unload(&mut self, leg: Waypoint) {
        self.shed(leg, |_, _| false);
    }

    /// Leaves loose the riders that a leg no longer touches.
    #[inline]
    pub(super) fn sift(&mut self, leg: Waypoint) {
        self.shed(leg, |route, goal| route.touches(leg, route.goals.region(goal)));
    }

    #[inline]
    pub(super) fn shed(&mut self, leg: Waypoint, mut stays: impl FnMut(&mut Self, usize) -> bool) {
        let (mut rider, mut last_kept) = (self.at(leg).riders, NONE);
        while rider != NONE {
            let next = self.at(rider).next;
            if rider.goal().is_some_and(|goal| stays(self, goal)) {
                last_kept = rider;
            } else {
                self.loosen(rider);
                *if last_kept == NONE { &mut self.write(leg).riders } else { &mut self.write(last_kept).next } = next;
            }
            rider = next;
        }
    }

    /// The places at the two ends of a leg. Beside an open end they are the same.
    #[inline]
    pub(super) fn ends(&self, leg: Waypoint) -> Option<(Place, Place)> {
        let (from, to) = (self.place(leg), self.place(self.next(leg)));
        from.or(to).zip(to.or(from)).filter(|_| leg != TAIL)
    }

    /// The places at which a leg bends.
    #[inline]
    pub(super) fn bends(&mut self, from: Waypoint) -> &[Place] {
        let (leg, trace) = (self.at(from).leg, &mut self.index.traces[from.slot()]);
        if leg.is_straight() {
            return &[];
        } else if !trace.leg.bends_like(leg) {
            trace.leg = leg;
            trace.bends.clear();
            self.paths.bends(leg, |bend| trace.bends.push(bend));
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
        self.index.work += region.touch_cost();
        if self.at(leg).leg.is_straight() {
            return self.ends(leg).is_some_and(|(from, to)| region.touches(from.pos(), to.pos()));
        }
        self.index.work += 2 * region.touch_cost();
        self.segments(leg).any(|(a, b)| region.touches(a, b))
    }

    /// Brings the tree of legs up to date.
    #[inline]
    pub(super) fn refresh_tree(&mut self) {
        if self.index.tree.capacity() != self.stops.len() {
            self.plant_tree();
        }
        while let Some(leg) = self.index.stale.pop() {
            let (mut bounds, mut length) = (Bounds::default(), 0.0);
            if self.holds(leg) && leg != TAIL {
                let ends = self.ends(leg).into_iter().flat_map(|(from, to)| [from, to]);
                bounds = Bounds::of(ends.chain(self.bends(leg).iter().copied()).map(Place::pos));
                // A detour at an open end need not come back, so no bound holds for it.
                let is_open = self.place(leg).and(self.place(self.next(leg))).is_none();
                length = if is_open { f64::INFINITY } else { self.at(leg).leg.length };
            }
            self.index.tree.set(leg, bounds, length);
            self.index.work += 40;
        }
    }

    #[cold]
    fn plant_tree(&mut self) {
        let slots = (0..self.stops.len() as u32).map(Waypoint);
        let home = |stop: Waypoint| stop.goal().map_or(self.at(stop).place, |goal| self.goals.region(goal).inner());
        let homes: Vec<DVec2> = slots.clone().map(|stop| home(stop).pos()).collect();
        self.index.tree = Tree::new(&homes, self.paths.map().bounds());
        slots.for_each(|stop| self.index.stale.add(stop));
    }
}
