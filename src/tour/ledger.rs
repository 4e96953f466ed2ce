//! The routes' running totals, the journal that lets changes be undone, and the best plan so far.

use super::cost::{Load, Objective, Standing};
use super::stop::{ByStop, NONE, Stop, StopSet, Stops, Waypoint};

/// Sums over all routes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub length: f64,
    /// The cost of all legs.
    pub travel: f64,
    /// The part of that which is along lanes, and how many there are.
    pub lane_travel: f64,
    pub lanes: usize,
    /// How many stops are linked, the ends included.
    pub linked: usize,
    pub loose: usize,
    /// How many goals are left out, and their reward.
    pub left_out: usize,
    pub lost: f64,
    /// How many routes there are, empty ones included.
    pub routes: usize,
    /// Whether the goals have been shared out, so that vehicles, limits and rewards count. Until then there is one
    /// route for each part of the map.
    pub is_shared: bool,
    /// If so, the cost of all vehicles' time, with their penalties.
    pub priced: f64,
}

/// The state of one route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Account {
    pub vehicle: usize,
    /// Whether it is its vehicle's last, and so ends as the problem says. The others are closed.
    pub is_last: bool,
    /// Some linked stop: the head, if the route has one.
    pub first: Waypoint,
    pub linked: usize,
    /// Its load, once the goals are shared out.
    pub load: Load,
    /// Whether it is travelled even with no goal, as its vehicle has to get to the end.
    pub is_bound: bool,
    /// The era in which it was last written to the journal.
    pub era: u64,
}

impl Account {
    pub const CLOSED: Self = Self {
        vehicle: 0,
        is_last: false,
        first: NONE,
        linked: 0,
        load: Load { length: 0.0, time: 0.0, goals: 0 },
        is_bound: false,
        era: 0,
    };

    /// What a route with this load adds to that of its vehicle.
    #[inline]
    pub fn travelled(&self, load: Load) -> Load {
        if load.goals > 0 || self.is_bound { load } else { Load::default() }
    }
}

/// How long a vehicle with this load is busy. One with no goal stays where it is.
#[inline]
pub(super) fn busy(vehicle: Load) -> f64 {
    if vehicle.goals > 0 { vehicle.time } else { 0.0 }
}

/// A state to which an undo can return, until the next commit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    stops: usize,
    accounts: usize,
    pub totals: Totals,
}

/// The best plan so far. Its stops are brought up to date only where they have changed.
struct Best {
    standing: Standing,
    totals: Totals,
    accounts: Vec<Account>,
    vehicles: Vec<Load>,
}

pub(super) struct Ledger {
    pub totals: Totals,
    /// One for each route that there may be.
    pub accounts: Vec<Account>,
    pub vehicles: Vec<Load>,
    pub objective: Objective,
    committed: Totals,
    /// What each stop was before each write since the last commit.
    stop_journal: Vec<(Waypoint, Stop)>,
    /// What each account, and the load of its vehicle, was before its first write since each mark.
    account_journal: Vec<(usize, Account, Load)>,
    /// Counts the marks.
    era: u64,
    best: Option<Best>,
    best_stops: Vec<Stop>,
    /// The stops that may differ from `best_stops`.
    strayed: StopSet,
    /// How far along its route each waypoint was when it was last measured, and which route that was.
    pub along: ByStop<(Load, Option<usize>)>,
    /// For each route, the era of its account when `along` was worked out.
    pub measured: Vec<u64>,
}

impl Ledger {
    pub fn new(routes: usize, vehicles: usize, objective: Objective) -> Self {
        Self {
            totals: Totals::default(),
            accounts: vec![Account::CLOSED; routes],
            vehicles: vec![Load::default(); vehicles],
            objective,
            committed: Totals::default(),
            stop_journal: Vec::new(),
            account_journal: Vec::new(),
            era: 1,
            best: None,
            best_stops: Vec::new(),
            strayed: StopSet::new(routes),
            along: ByStop::new(routes, (Load::default(), None)),
            measured: vec![0; routes],
        }
    }

    pub fn grow(&mut self, goals: usize) {
        self.strayed.grow(goals);
        self.along.grow(goals, (Load::default(), None));
    }

    /// The accounts of the routes that there are.
    #[inline]
    pub fn routes(&self) -> &[Account] {
        &self.accounts[..self.totals.routes]
    }

    #[inline]
    pub fn record(&mut self, waypoint: Waypoint, stop: Stop) {
        self.stop_journal.push((waypoint, stop));
    }

    /// An account to write to, with its old state on record.
    #[inline]
    pub fn account(&mut self, route: usize) -> &mut Account {
        let account = &mut self.accounts[route];
        if account.era != self.era {
            self.account_journal.push((route, *account, self.vehicles[account.vehicle]));
            account.era = self.era;
        }
        account
    }

    /// Begins the account of a further route.
    pub fn open(&mut self, account: Account) -> usize {
        let route = self.totals.routes;
        self.totals.routes += 1;
        self.account(route);
        self.accounts[route] = Account { era: 0, ..account };
        // This records the load of its vehicle.
        self.account(route);
        route
    }

    /// Ends all routes.
    pub fn close_all(&mut self) {
        for route in 0..self.totals.routes {
            self.account(route);
        }
        self.vehicles.fill(Load::default());
        self.totals = Totals::default();
    }

    /// Adds to the load of a route.
    #[inline]
    pub fn charge(&mut self, route: usize, added: Load) {
        if self.totals.is_shared {
            self.charge_shared(route, added);
        }
    }

    fn charge_shared(&mut self, route: usize, added: Load) {
        self.totals.priced += self.soft_price(route, added);
        let account = self.account(route);
        let before = account.travelled(account.load);
        account.load = account.load + added;
        let (vehicle, after) = (account.vehicle, account.travelled(account.load));
        self.vehicles[vehicle] = self.vehicles[vehicle] + (after - before);
    }

    /// What it costs to add a load to a route.
    #[inline]
    pub fn price(&self, route: usize, added: Load) -> f64 {
        if !self.totals.is_shared {
            return added.time;
        }
        let account = &self.accounts[route];
        let prohibition = self.objective.prohibition(account.travelled(account.load), account.load + added);
        self.soft_price(route, added) + prohibition
    }

    #[inline]
    fn soft_price(&self, route: usize, added: Load) -> f64 {
        let account = &self.accounts[route];
        let before = account.travelled(account.load);
        let after = account.travelled(account.load + added);
        let vehicle = self.vehicles[account.vehicle];
        let of_route = self.objective.route_penalty(after) - self.objective.route_penalty(before);
        of_route + self.vehicle_cost(vehicle + (after - before)) - self.vehicle_cost(vehicle)
    }

    /// What it costs to add a load to each of two routes, which may be of one vehicle.
    pub fn price_of_two(&self, routes: [usize; 2], added: [Load; 2]) -> f64 {
        let [first, second] = routes.map(|route| &self.accounts[route]);
        let mut price = self.soft_price(routes[0], added[0]) + self.soft_price(routes[1], added[1]);
        if first.vehicle == second.vehicle {
            let change =
                |account: &Account, added| account.travelled(account.load + added) - account.travelled(account.load);
            let cost = |change: Load| self.vehicle_cost(self.vehicles[first.vehicle] + change);
            let (one, other) = (change(first, added[0]), change(second, added[1]));
            price += cost(one + other) - cost(one) - cost(other) + cost(Load::default());
        }
        price
    }

    #[inline]
    fn vehicle_cost(&self, vehicle: Load) -> f64 {
        self.objective.prices.travel * busy(vehicle) + self.objective.vehicle_penalty(busy(vehicle))
    }

    /// The most travel that a route can add for a price.
    #[inline]
    pub fn affordable(&self, route: usize, price: f64) -> f64 {
        if !self.totals.is_shared {
            return price;
        }
        let account = &self.accounts[route];
        price / self.objective.marginal(account.travelled(account.load), busy(self.vehicles[account.vehicle]))
    }

    /// The least that a unit of travel costs on any route.
    #[inline]
    pub fn base_price(&self) -> f64 {
        if self.totals.is_shared { self.objective.prices.travel } else { 1.0 }
    }

    /// By how much a route is over its limit; negative if it has room.
    #[inline]
    pub fn overrun(&self, route: usize) -> f64 {
        let account = &self.accounts[route];
        self.objective.overrun(account.travelled(account.load))
    }

    #[inline]
    pub fn cost_of(&self, totals: &Totals) -> f64 {
        if totals.is_shared { totals.priced + self.objective.prices.reward * totals.lost } else { totals.travel }
    }

    /// Works the cost out afresh, after a change of prices. The vehicles' level moves too, if nothing is uncommitted.
    pub fn reprice(&mut self) {
        let is_committed = self.stop_journal.is_empty();
        if self.objective.is_balanced && is_committed {
            self.objective.find_level(self.vehicles.iter().map(|&vehicle| busy(vehicle)));
        }
        self.totals.priced = self.priced_afresh();
        if is_committed {
            self.committed = self.totals;
        }
    }

    pub fn priced_afresh(&self) -> f64 {
        let penalties = self.routes().iter().map(|route| self.objective.route_penalty(route.travelled(route.load)));
        penalties.chain(self.vehicles.iter().map(|&vehicle| self.vehicle_cost(vehicle))).sum()
    }

    pub fn standing(&self, tolerance: f64) -> Standing {
        let Totals { loose, travel, left_out, lost, is_shared, .. } = self.totals;
        let mut standing = Standing { loose, excess: 0.0, lost: 0.0, longest: 0.0, total: travel, tolerance };
        if is_shared {
            let busy = || self.vehicles.iter().map(|&vehicle| busy(vehicle));
            standing.excess = (0..self.totals.routes).fold(0.0, |sum, route| sum + self.overrun(route).max(0.0));
            standing.lost = if left_out > 0 { lost } else { 0.0 };
            standing.longest = if self.objective.is_balanced { busy().fold(0.0, f64::max) } else { 0.0 };
            standing.total = busy().sum();
        } else if self.objective.is_limited || self.vehicles.len() > 1 {
            standing.excess = f64::MAX;
        }
        standing
    }

    pub fn entries(&self) -> usize {
        self.stop_journal.len()
    }

    #[inline]
    pub fn mark(&mut self) -> Mark {
        self.era += 1;
        Mark { stops: self.stop_journal.len(), accounts: self.account_journal.len(), totals: self.totals }
    }

    /// The mark of the last commit.
    pub fn origin(&self) -> Mark {
        Mark { stops: 0, accounts: 0, totals: self.committed }
    }

    /// Goes back to `mark`, and gives the writes to stops that have to be taken back, latest first.
    pub fn rewind(&mut self, mark: Mark) -> impl Iterator<Item = (Waypoint, Stop)> + '_ {
        self.era += 1;
        self.totals = mark.totals;
        for (route, account, vehicle) in self.account_journal.drain(mark.accounts..).rev() {
            self.accounts[route] = account;
            self.vehicles[account.vehicle] = vehicle;
        }
        self.stop_journal.drain(mark.stops..).rev()
    }

    /// The totals at the last commit, unless goals were loose then, or have changed since.
    pub fn committed(&self) -> Option<&Totals> {
        (self.committed.loose == 0 && self.best.is_some()).then_some(&self.committed)
    }

    pub fn best_length(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.totals.length)
    }

    pub fn best_standing(&self) -> Option<Standing> {
        self.best.as_ref().map(|best| best.standing)
    }

    /// Makes the changes final, and says whether the plan is as good as any so far.
    pub fn commit(&mut self, stops: &Stops, tolerance: f64) -> bool {
        self.stop_journal.iter().for_each(|&(waypoint, _)| self.strayed.add(waypoint));
        self.clear_journal();
        let standing = self.standing(tolerance);
        if standing.loose > 0 || self.best.as_ref().is_some_and(|best| best.standing.beats(&standing)) {
            return false;
        }
        if self.best.is_none() {
            stops.all.clone_into(&mut self.best_stops);
        }
        while let Some(waypoint) = self.strayed.pop() {
            self.best_stops[waypoint.slot(stops.ends)] = stops[waypoint];
        }
        let totals = self.totals;
        let best = self.best.get_or_insert(Best { standing, totals, accounts: Vec::new(), vehicles: Vec::new() });
        // Ties within the tolerance must not let the longest route creep up.
        best.standing = Standing {
            longest: standing.longest.min(best.standing.longest.max(standing.longest - tolerance)),
            ..standing
        };
        best.totals = totals;
        self.accounts[..totals.routes].clone_into(&mut best.accounts);
        self.vehicles.clone_into(&mut best.vehicles);
        true
    }

    /// Right after a commit: puts the best plan into `stops`, and calls `restored` with each that this may change.
    pub fn restore_best(&mut self, stops: &mut Stops, mut restored: impl FnMut(Waypoint)) {
        let Some(best) = &self.best else { return };
        while let Some(waypoint) = self.strayed.pop() {
            stops[waypoint] = self.best_stops[waypoint.slot(stops.ends)];
            restored(waypoint);
        }
        self.totals = best.totals;
        self.accounts[..best.accounts.len()].copy_from_slice(&best.accounts);
        self.vehicles.copy_from_slice(&best.vehicles);
        self.reprice();
    }

    /// The goals have changed: no earlier plan counts, and no undo brings one back.
    pub fn forget(&mut self) {
        self.clear_journal();
        self.best = None;
    }

    fn clear_journal(&mut self) {
        self.era += 1;
        self.stop_journal.clear();
        self.account_journal.clear();
        self.committed = self.totals;
    }
}
