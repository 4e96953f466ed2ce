//! Trading stretches of waypoints between two routes, whose ends stay where they are.

use super::Edit;
use super::cost::Load;
use super::stop::Waypoint;
use super::travel::Travel;

/// The waypoints between two legs of one route. The legs are those from `before` and from `last`.
#[derive(Clone, Copy)]
struct Stretch {
    before: Waypoint,
    /// The same as `before` if it is empty.
    last: Waypoint,
    after: Waypoint,
    first: Waypoint,
}

impl Stretch {
    fn is_empty(self) -> bool {
        self.before == self.last
    }
}

/// How a stretch goes into the gap that another leaves.
struct Fit {
    is_reversed: bool,
    /// The new legs.
    load: Load,
}

impl Edit<'_> {
    /// The legs at the very beginning and the very end of a route, between which all its goals lie; `None` for a closed
    /// route with no start.
    pub fn outer_legs(&self, route: usize) -> Option<[Waypoint; 2]> {
        let [head, tail] = [Waypoint::head(route), Waypoint::tail(route)];
        self.holds(head).then(|| [head, self.previous(if self.holds(tail) { tail } else { head })])
    }

    /// What [`trade`](Self::trade) would add to the cost, before any goal that comes loose is put back; `None` if these
    /// are not two stretches that can be traded.
    pub fn price_trade(&mut self, ours: [Waypoint; 2], theirs: [Waypoint; 2]) -> Option<f64> {
        let (ours, theirs) = self.stretches(ours, theirs)?;
        let (into_ours, into_theirs) = (self.fit(theirs, ours)?, self.fit(ours, theirs)?);
        let moved = self.inner_load(theirs) - self.inner_load(ours);
        let added = [moved + into_ours.load - self.cut_legs(ours), into_theirs.load - moved - self.cut_legs(theirs)];
        Some(self.space.ledger.price_of_two([ours, theirs].map(|stretch| self.route_of(stretch.before)), added))
    }

    /// Cuts two legs of one route and two of another, and swaps the stretches between them, each the way round that is
    /// cheaper. A leg goes by the waypoint that it starts from; the same one twice is an empty stretch. The riders of the
    /// legs that are cut come loose. Says whether these were two stretches that can be traded.
    pub fn trade(&mut self, ours: [Waypoint; 2], theirs: [Waypoint; 2]) -> bool {
        let predicted = if cfg!(debug_assertions) { self.predicted_cost(ours, theirs) } else { None };
        let Some((ours, theirs)) = self.stretches(ours, theirs) else { return false };
        let Some((into_ours, into_theirs)) = self.fit(theirs, ours).zip(self.fit(ours, theirs)) else { return false };
        let routes = [ours, theirs].map(|stretch| self.route_of(stretch.before));
        let lifted_ours = self.lift(ours, into_theirs.is_reversed);
        let lifted_theirs = self.lift(theirs, into_ours.is_reversed);
        self.lay(&lifted_theirs, ours);
        self.lay(&lifted_ours, theirs);
        debug_assert!(
            predicted.is_none_or(|cost| (cost - self.cost()).abs() <= self.tolerance() + 1e-6 * cost.abs()),
            "a trade cost {}, not {predicted:?}",
            self.cost()
        );
        for route in routes {
            self.rank_evenly(route);
            self.keep_spare_sortie(self.space.ledger.accounts[route].vehicle);
        }
        true
    }

    /// The cost after a trade, if it leaves no goal loose. Asking counts for no work, so that debug builds find the same
    /// routes as others.
    fn predicted_cost(&mut self, ours: [Waypoint; 2], theirs: [Waypoint; 2]) -> Option<f64> {
        let has_riders = ours.iter().chain(&theirs).any(|&leg| self.holds(leg) && self.riders(leg).next().is_some());
        let work = self.work();
        let price = self.price_trade(ours, theirs).filter(|_| !has_riders);
        self.space.work = self.space.work.saturating_sub(self.work() - work);
        price.map(|price| self.cost() + price)
    }

    fn stretches(&self, ours: [Waypoint; 2], theirs: [Waypoint; 2]) -> Option<(Stretch, Stretch)> {
        let (ours, theirs) = (self.stretch(ours)?, self.stretch(theirs)?);
        let is_trade = self.route_of(ours.before) != self.route_of(theirs.before) && self.space.ledger.totals.is_shared;
        (is_trade && !(ours.is_empty() && theirs.is_empty())).then_some((ours, theirs))
    }

    /// The stretch between two legs that holds no end of the route, nor the waypoint that a route with none is read from.
    fn stretch(&self, [a, b]: [Waypoint; 2]) -> Option<Stretch> {
        let can_be_cut = |leg: Waypoint| self.holds(leg) && !self.at(leg).is_fixed;
        if !can_be_cut(a) || !can_be_cut(b) || self.route_of(a) != self.route_of(b) {
            return None;
        }
        let origin = self.space.ledger.accounts[self.route_of(a)].first;
        let (before, last) = if self.is_between(origin, a, b) { (a, b) } else { (b, a) };
        Some(Stretch { before, last, after: self.next(last), first: self.next(before) })
    }

    fn cut_legs(&self, stretch: Stretch) -> Load {
        let second = if stretch.is_empty() { Load::default() } else { self.at(stretch.last).leg.load() };
        self.at(stretch.before).leg.load() + second
    }

    /// The cheaper way to put `stretch` where `gap` is; `None` if there is no way from one to the other.
    fn fit(&mut self, stretch: Stretch, gap: Stretch) -> Option<Fit> {
        let mut leg = |from, to| self.leg_below(from, to, f64::INFINITY).map(Travel::load);
        if stretch.is_empty() {
            return Some(Fit { is_reversed: false, load: leg(gap.before, gap.after)? });
        }
        let forward = leg(gap.before, stretch.first)? + leg(stretch.last, gap.after)?;
        let backward = leg(gap.before, stretch.last)? + leg(stretch.first, gap.after)?;
        let is_reversed = backward.time < forward.time;
        Some(Fit { is_reversed, load: if is_reversed { backward } else { forward } })
    }

    /// The load of a stretch's goals and of the legs within it.
    fn inner_load(&mut self, stretch: Stretch) -> Load {
        if stretch.is_empty() {
            return Load::default();
        }
        self.measure_along(self.route_of(stretch.first));
        let along = &self.space.ledger.along;
        along[stretch.last].0 - along[stretch.first].0 + self.visit_load(stretch.last)
    }

    /// What a waypoint, its leg and its riders add to their route.
    pub(super) fn load_from(&self, waypoint: Waypoint) -> Load {
        let own = self.visit_load(waypoint) + self.at(waypoint).leg.load();
        self.riders(waypoint).fold(own, |sum, goal| sum + self.rider_load(goal))
    }

    /// Works out the load of a route before each of its waypoints, unless it has not changed since.
    fn measure_along(&mut self, route: usize) {
        let account = self.space.ledger.accounts[route];
        if std::mem::replace(&mut self.space.ledger.measured[route], account.era) == account.era {
            return;
        }
        // From here on, a change to the route gives it another era.
        self.space.ledger.mark();
        let mut waypoint = account.first;
        let mut load = Load::default();
        for _ in 0..account.linked {
            let ledger = &mut self.space.ledger;
            let (_, earlier) = std::mem::replace(&mut ledger.along[waypoint], (load, Some(route)));
            // An undo may give the waypoint back to that route, together with the era in which it was measured.
            if let Some(other) = earlier.filter(|&other| other != route) {
                ledger.measured[other] = u64::MAX;
            }
            load = load + self.load_from(waypoint);
            waypoint = self.next(waypoint);
        }
        self.space.work += crate::work::MEASURE * account.linked as u64;
    }

    /// Takes a stretch off its route, with its inner legs, and gives its waypoints in their new order.
    fn lift(&mut self, stretch: Stretch, is_reversed: bool) -> Vec<Waypoint> {
        let Stretch { before, first, last, after } = stretch;
        self.release_all_riders(before);
        self.release_all_riders(last);
        if stretch.is_empty() {
            return Vec::new();
        }
        let (first, last) = if is_reversed {
            self.reverse(before, first, last, after);
            (last, first)
        } else {
            self.link(last, after, Travel::NONE);
            (first, last)
        };
        let mut waypoints = vec![first];
        while let Some(&latest) = waypoints.last().filter(|&&latest| latest != last) {
            waypoints.push(self.next(latest));
        }
        let route = self.route_of(before);
        let load = waypoints.iter().fold(Load::default(), |sum, &waypoint| sum + self.load_from(waypoint));
        self.space.ledger.charge(route, -load);
        self.space.ledger.account(route).linked -= waypoints.len();
        waypoints
    }

    /// Puts lifted waypoints into the gap that a stretch has left.
    fn lay(&mut self, waypoints: &[Waypoint], gap: Stretch) {
        let Some((&first, &last)) = waypoints.first().zip(waypoints.last()) else {
            return self.join(gap.before, gap.after);
        };
        let route = self.route_of(gap.before);
        for &waypoint in waypoints {
            self.write(waypoint).route = route as u16;
        }
        let load = waypoints.iter().fold(Load::default(), |sum, &waypoint| sum + self.load_from(waypoint));
        self.space.ledger.charge(route, load);
        self.space.ledger.account(route).linked += waypoints.len();
        self.join(gap.before, first);
        self.join(last, gap.after);
    }
}
