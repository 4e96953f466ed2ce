//! What is true of the routes between any two moves, checked in debug builds.

use super::Edit;
use super::cost::Load;
use super::stop::{Role, Waypoint};

impl Edit<'_> {
    /// Works out the ledger afresh from the stops, and compares. It asks for no path, so it changes no count of work.
    pub(super) fn check_invariants(&self) {
        if !cfg!(debug_assertions) {
            return;
        }
        let ledger = &self.space.ledger;
        let totals = &ledger.totals;
        let slack = 10.0 * self.tolerance() + 1e-7 * totals.travel;
        let agree = |what: &str, kept: f64, fresh: f64| {
            assert!(
                (kept - fresh).abs() <= slack + 1e-6 * fresh.abs(),
                "the ledger has {kept} for {what}, not {fresh}"
            );
        };
        let mut vehicles = vec![Load::default(); ledger.vehicles.len()];
        let mut travel = Load::default();
        let mut placed = 0;
        for (route, account) in ledger.routes().iter().enumerate() {
            self.check_cycle(route);
            let base = &self.goals.bases[account.vehicle];
            let own = self.waypoints_of(route).fold(Load::default(), |sum, waypoint| sum + self.load_from(waypoint));
            travel = self.waypoints_of(route).fold(travel, |sum, waypoint| sum + self.at(waypoint).leg.load());
            placed += own.goals as usize;
            if totals.is_shared {
                let load = own + if account.is_last { base.last_overhead } else { base.sortie_overhead };
                assert_eq!(account.load.goals, load.goals, "the goals of route {route}");
                agree("the length of a route", account.load.length, load.length);
                agree("the time of a route", account.load.time, load.time);
                vehicles[account.vehicle] = vehicles[account.vehicle] + account.travelled(load);
            }
        }
        agree("the length", totals.length, travel.length);
        agree("the travel", totals.travel, travel.time);
        for (kept, fresh) in ledger.vehicles.iter().zip(vehicles) {
            assert_eq!(kept.goals, fresh.goals, "the goals of a vehicle");
            agree("the time of a vehicle", kept.time, fresh.time);
        }

        let with_role =
            |role: Role| (0..self.goals.len()).filter(move |&goal| self.at(Waypoint::of(goal)).role == role);
        assert_eq!(placed, with_role(Role::Waypoint).count() + with_role(Role::Rider).count(), "goals on routes");
        assert_eq!(totals.loose, with_role(Role::Loose).count(), "loose goals");
        assert_eq!(totals.left_out, with_role(Role::LeftOut).count(), "goals left out");
        assert_eq!(totals.linked, ledger.routes().iter().map(|account| account.linked).sum::<usize>(), "waypoints");
        assert_eq!(totals.lanes, self.waypoints().filter(|&waypoint| self.is_lane(waypoint)).count(), "lanes");
        let lost =
            with_role(Role::LeftOut).map(|goal| self.goals.reward(goal).expect("only an optional goal is left out"));
        agree("the reward left out", totals.lost, lost.sum());
    }

    /// A route is one cycle with rising ranks, whose legs are no shorter than straight lines and whose lanes are whole.
    fn check_cycle(&self, route: usize) {
        let account = &self.space.ledger.accounts[route];
        let mut descents = 0;
        for waypoint in self.waypoints_of(route) {
            let stop = self.at(waypoint);
            assert!(stop.is_linked() && self.route_of(waypoint) == route, "{waypoint:?} is not of route {route}");
            assert_eq!(self.previous(stop.next), waypoint, "the links of route {route} do not match");
            descents += usize::from(self.at(stop.next).rank <= stop.rank);
            if let Some((from, to)) = self.ends(waypoint) {
                let straight = from.pos().distance(to.pos());
                let surplus = stop.leg.path.length - straight;
                assert!(surplus > -self.tolerance(), "the leg from {waypoint:?} is too short");
                assert!(
                    surplus < self.tolerance() || !stop.leg.path.is_straight(),
                    "the leg from {waypoint:?} is too long"
                );
            }
            if let Some(partner) = waypoint.goal().and_then(|goal| self.goals.partner(goal)).map(Waypoint::of) {
                let leads = stop.is_fixed && stop.next == partner;
                assert!(
                    leads != (self.is_lane(partner) && stop.previous == partner),
                    "the lane of {waypoint:?} is cut"
                );
            }
        }
        assert_eq!(descents, account.linked.min(1), "the ranks of route {route} do not rise");
        assert!(
            self.waypoints_of(route).last().is_none_or(|last| self.next(last) == account.first),
            "route {route} is no cycle"
        );
    }
}
