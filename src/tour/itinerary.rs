//! Reading and replacing whole routes.

use super::Edit;
use super::ledger::Account;
use super::stop::{Role, Stop, Waypoint};
use crate::map::Place;

/// One route of one vehicle, as the goals that have a waypoint on it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Itinerary {
    /// The vehicle, from 0.
    pub vehicle: usize,
    /// Each goal with its place, in order.
    pub visits: Vec<(usize, Place)>,
}

impl Itinerary {
    /// A vehicle's route through these goals, at these places.
    pub fn new(vehicle: usize, visits: Vec<(usize, Place)>) -> Self {
        Self { vehicle, visits }
    }
}

impl Edit<'_> {
    /// The goals that have a waypoint, in order and route after route, each with its place.
    pub fn stops(&self) -> Vec<(usize, Place)> {
        (0..self.route_count()).flat_map(|route| self.stops_of(route)).collect()
    }

    pub(super) fn stops_of(&self, route: usize) -> impl Iterator<Item = (usize, Place)> + '_ {
        self.waypoints_of(route).filter_map(|waypoint| waypoint.goal().zip(self.place(waypoint)))
    }

    /// The routes that are travelled, by vehicle and in the order in which it travels them.
    pub(super) fn travelled_routes(&self) -> Vec<usize> {
        let ledger = &self.space.ledger;
        let is_travelled = |&route: &usize| {
            let account = &ledger.accounts[route];
            let must_go = account.is_bound && ledger.vehicles[account.vehicle].goals > 0;
            !ledger.totals.is_shared || account.load.goals > 0 || must_go
        };
        let mut routes: Vec<usize> = (0..self.route_count()).filter(is_travelled).collect();
        routes.sort_by_key(|&route| (ledger.accounts[route].vehicle, ledger.accounts[route].is_last));
        routes
    }

    /// The routes that are travelled, by vehicle and in the order in which it travels them.
    pub fn itineraries(&self) -> Vec<Itinerary> {
        let itinerary =
            |route: usize| Itinerary::new(self.space.ledger.accounts[route].vehicle, self.stops_of(route).collect());
        self.travelled_routes().into_iter().map(itinerary).collect()
    }

    /// Replaces all routes by one that visits these goals in order, at these places. The other goals are left loose,
    /// as is one whose place is not in it, and a lane whose ends do not follow each other. Of a goal that is named twice,
    /// the first place counts.
    ///
    /// The route has no limit until it is [shared out](Self::share_out). If vehicles start in separate parts of the
    /// map, each part gets such a route.
    pub fn set(&mut self, visits: &[(usize, Place)]) {
        self.clear(false);
        let bases = &self.goals.bases;
        for (vehicle, base) in bases.iter().enumerate() {
            if bases[..vehicle].iter().all(|earlier| earlier.part != base.part) {
                self.open_route(vehicle, true, visits);
            }
        }
    }

    /// Replaces all routes by these, as [`set`](Self::set) does by one. The last that a vehicle has ends as the problem
    /// says, and its others are closed. From here on balance, limits and rewards count in the cost.
    ///
    /// The goals of a route that its vehicle may not have, or of a vehicle that there is not, are left loose.
    pub fn set_routes(&mut self, itineraries: &[Itinerary]) {
        self.clear(self.goals.needs_sharing);
        let vehicles = self.goals.vehicle_count();
        let mut by_vehicle = vec![Vec::new(); vehicles];
        for itinerary in itineraries.iter().filter(|itinerary| itinerary.vehicle < vehicles) {
            by_vehicle[itinerary.vehicle].push(itinerary.visits.as_slice());
        }
        for (vehicle, routes) in by_vehicle.iter_mut().enumerate() {
            self.open_route(vehicle, true, routes.pop().unwrap_or_default());
        }
        for (vehicle, routes) in by_vehicle.iter().enumerate() {
            for visits in routes.iter().take(self.goals.most_sorties - 1) {
                if self.route_count() < self.space.ledger.accounts.len() {
                    self.open_route(vehicle, false, visits);
                }
            }
        }
        (0..vehicles).for_each(|vehicle| self.keep_spare_sortie(vehicle));
        self.space.ledger.reprice();
    }

    /// Ends all routes, and leaves every goal loose.
    fn clear(&mut self, is_shared: bool) {
        self.space.loose.clear();
        for stop in Waypoint::all(self.route_count(), self.goals.len()) {
            if self.at(stop).role != Role::Unused {
                self.write(stop).role = if stop.goal().is_some() { Role::Loose } else { Role::Unused };
                self.space.stale.add(stop);
                self.space.loose.extend(stop.goal());
            }
        }
        self.space.loose.reverse();
        let ledger = &mut self.space.ledger;
        ledger.close_all();
        ledger.totals.loose = self.space.loose.len();
        ledger.totals.is_shared = is_shared;
    }

    /// Gives a vehicle an empty closed sortie, if it has none and may have one.
    pub(super) fn keep_spare_sortie(&mut self, vehicle: usize) {
        let ledger = &self.space.ledger;
        let own = || ledger.routes().iter().filter(|account| account.vehicle == vehicle);
        let is_spare = |account: &Account| account.load.goals == 0 && (!account.is_last || self.goals.closed());
        let has_room = ledger.totals.routes < ledger.accounts.len() && own().count() < self.goals.most_sorties;
        if has_room && !own().any(is_spare) {
            self.open_route(vehicle, false, &[]);
            self.space.ledger.totals.priced = self.space.ledger.priced_afresh();
        }
    }

    /// Adds a route through those of `visits` that are loose and within the vehicle's reach.
    fn open_route(&mut self, vehicle: usize, is_last: bool, visits: &[(usize, Place)]) {
        let base = self.goals.bases[vehicle];
        let has_tail = is_last && !self.goals.closed();
        let is_bound = is_last && self.goals.end().is_some();
        let route = self.space.ledger.open(Account { vehicle, is_last, is_bound, ..Account::CLOSED });
        self.space.ledger.charge(route, if is_last { base.last_overhead } else { base.sortie_overhead });
        let anywhere = Stop::new(Role::OpenEnd, self.at(Waypoint::head(route)).place);
        let end_at = |place: Option<Place>| place.map_or(anywhere, |place| Stop::new(Role::Waypoint, place));

        let mut order = Vec::new();
        if has_tail || base.start.is_some() {
            self.enrol(Waypoint::head(route), route, end_at(base.start));
            order.push(Waypoint::head(route));
        }
        let mut rest = visits;
        while let Some(&(goal, _)) = rest.first() {
            let is_lane = rest.get(1).is_some_and(|&(next, _)| Some(next) == self.goals.partner(goal));
            let (unit, later) = rest.split_at(if is_lane { 2 } else { 1 });
            rest = later;
            if is_lane == self.goals.partner(goal).is_some() && unit.iter().all(|&visit| self.admits(visit, base.part))
            {
                for &(goal, place) in unit {
                    self.enrol(Waypoint::of(goal), route, Stop::new(Role::Waypoint, place));
                    order.push(Waypoint::of(goal));
                }
            }
        }
        if has_tail {
            self.enrol(Waypoint::tail(route), route, Stop { is_fixed: true, ..end_at(self.goals.end()) });
            order.push(Waypoint::tail(route));
        }

        for (i, &from) in order.iter().enumerate() {
            self.join(from, order[(i + 1) % order.len()]);
        }
        for pair in order.windows(2) {
            if pair[0].goal().and_then(|goal| self.goals.partner(goal)).map(Waypoint::of) == Some(pair[1]) {
                self.set_lane(pair[0], true);
            }
        }
        self.rank_evenly(route);
    }

    fn admits(&self, (goal, place): (usize, Place), part: usize) -> bool {
        self.at(Waypoint::of(goal)).role == Role::Loose
            && self.goals.region(goal).admits(place.pos())
            && self.paths.map().mesh().part(place.cell()) == part
    }
}
