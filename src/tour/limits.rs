//! Making the routes keep their limits, which the search may break on its way, and finding the goals that none can hold.

use super::cost::Load;
use super::stop::{Role, Waypoint};
use super::visit::Sketch;
use super::{Edit, Tour};
use crate::map::Place;
use crate::problem::Problem;
use bevy_ecs::prelude::World;
use bevy_ecs::system::RunSystemOnce;

/// How often all optional goals are tried again, as each that is taken in may bring others within reach.
const MOST_FILLS: usize = 3;

/// A goal that fits no sortie, even alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OutOfRange {
    /// Its index in [`Problem::goals`].
    pub goal: usize,
    /// The length of the cheapest sortie to it, and with a speed its seconds.
    pub length: f64,
    pub seconds: Option<f64>,
}

/// The goals of a problem that fit no sortie.
pub(crate) fn out_of_range(problem: &Problem) -> Vec<OutOfRange> {
    if !problem.input.fleet.is_limited() {
        return Vec::new();
    }
    let mut world = World::new();
    super::install(&mut world, problem);
    let speed = problem.input.motion.speed;
    let goals = problem.goals.len();
    let find = move |mut tour: Tour| {
        let mut route = tour.edit();
        let out_of_range = |goal: usize| {
            let load = route.least_overrun_for(goal)?;
            Some(OutOfRange { goal, length: load.length, seconds: speed.map(|speed| load.time / speed) })
        };
        (0..goals).filter_map(out_of_range).collect::<Vec<_>>()
    };
    world.run_system_once(find).expect("the route is installed")
}

impl Edit<'_> {
    /// By how much a route is over its limit, as a cost; negative if it has room, and minus infinity with no limit.
    pub fn overrun(&self, route: usize) -> f64 {
        if self.space.ledger.totals.is_shared { self.space.ledger.overrun(route) } else { f64::NEG_INFINITY }
    }

    /// How far a sortie could go on one straight line at full speed; infinite with no limit.
    pub fn sortie_limit(&self) -> f64 {
        self.space.ledger.objective.least_limit()
    }

    /// Whether some sortie could hold a goal, or its lane, if it had no other.
    pub fn is_in_range(&mut self, goal: usize) -> bool {
        !self.space.ledger.objective.is_limited || self.least_overrun_for(goal).is_none()
    }

    /// Whether some sortie could travel from one place to another, if it did nothing else. Ask before adding a goal or a
    /// lane, since one that is required and fits no sortie leaves the plan over its limit.
    pub fn fits_a_sortie(&mut self, a: Place, b: Place) -> bool {
        let travel = |route: &mut Self, ends, is_closed| route.lone_lane([a, b], ends, is_closed);
        !self.space.ledger.objective.is_limited || self.least_overrun(travel).is_none()
    }

    fn least_overrun_for(&mut self, goal: usize) -> Option<Load> {
        let visit = self.visit_load(Waypoint::of(goal));
        if self.goals.partner(goal).is_none() {
            // Most goals fit even at their inner place, which is quick to try.
            let inner = self.goals.region(goal).inner();
            self.least_overrun(|route, ends, _| Some(route.visit_at(inner, ends, f64::INFINITY)?.load() + visit))?;
        }
        self.least_overrun(|route, ends, is_closed| Some(route.lone_sortie(goal, ends, is_closed)? + visit))
    }

    /// The load of the cheapest sortie, unless some sortie keeps the limits. `travel` gives the load between two ends,
    /// and is told whether the sortie is closed.
    fn least_overrun(&mut self, travel: impl Fn(&mut Self, [Option<Place>; 2], bool) -> Option<Load>) -> Option<Load> {
        let mut least = Load { length: f64::INFINITY, time: f64::INFINITY, goals: 1 };
        let bases = &self.goals.bases;
        for (vehicle, base) in bases.iter().enumerate() {
            if vehicle > 0 && bases[vehicle - 1].start == base.start {
                continue;
            }
            let closed =
                (self.goals.closed() || self.goals.most_sorties > 1).then_some((base.start, base.sortie_overhead));
            let last = (!self.goals.closed()).then_some((self.goals.end(), base.last_overhead));
            for (i, kind) in [closed, last].into_iter().enumerate() {
                let Some((end, overhead)) = kind else { continue };
                let Some(travel) = travel(self, [base.start, end], i == 0) else { continue };
                let load = travel + overhead;
                if self.space.ledger.objective.overrun(load) <= 0.0 {
                    return None;
                }
                if load.time < least.time {
                    least = load;
                }
            }
        }
        Some(least)
    }

    /// The travel of the cheapest route between two ends that visits just one goal or lane.
    fn lone_sortie(&mut self, goal: usize, ends: [Option<Place>; 2], is_closed: bool) -> Option<Load> {
        let region = self.goals.region(goal);
        if let Some(partner) = self.goals.partner(goal) {
            return self.lone_lane([region.inner(), self.goals.region(partner).inner()], ends, is_closed);
        }
        let direct = self.load_between(ends[0], ends[1])?;
        if ends.iter().flatten().any(|end| region.contains(end.pos())) || ends == [None, None] {
            return Some(direct);
        }
        let through_inner = self.visit_at(region.inner(), ends, f64::INFINITY);
        let sketch = Sketch::new(region, ends.map(|end| end.map(Place::pos)));
        let at_border = sketch.and_then(|sketch| self.best_visit(goal, sketch, ends, f64::INFINITY));
        let visit = at_border.into_iter().chain(through_inner).min_by(|a, b| a.cost().total_cmp(&b.cost()))?;
        Some(visit.load())
    }

    fn lone_lane(&mut self, lane: [Place; 2], [start, end]: [Option<Place>; 2], is_closed: bool) -> Option<Load> {
        let [a, b] = lane.map(Some);
        let along = self.load_between(a, b)?;
        if is_closed && start.is_none() {
            return Some(along + along);
        }
        let forward = self.load_between(start, a)? + self.load_between(b, end)?;
        let backward = self.load_between(start, b)? + self.load_between(a, end)?;
        Some(along + if forward.time <= backward.time { forward } else { backward })
    }

    /// The load of a leg, which is nothing if an end may lie anywhere; `None` if there is no way.
    fn load_between(&mut self, from: Option<Place>, to: Option<Place>) -> Option<Load> {
        let Some((from, to)) = from.zip(to) else { return Some(Load::default()) };
        self.space.pilot.leg_below(self.paths, from, to, f64::INFINITY).map(|leg| leg.load())
    }

    /// Completes the plan so that every route keeps its limit: shares it out if it is not yet, moves goals from routes
    /// that are over to where they fit, and takes in every optional goal that fits. A required goal that fits nowhere
    /// goes where it breaks a limit least.
    pub fn keep_limits(&mut self) {
        if !self.goals.needs_sharing {
            return self.repair();
        }
        if !self.space.ledger.totals.is_shared {
            self.repair();
            let pieces = self.cut_into_routes();
            self.set_routes(&pieces);
        }
        self.space.ledger.objective.is_strict = true;
        (0..self.route_count()).for_each(|route| self.lighten(route));
        self.insert_required_first();
        for _ in 0..MOST_FILLS {
            if !self.fill() {
                break;
            }
        }
        self.space.ledger.objective.is_strict = false;
    }

    /// Takes goals off a route until it keeps its limit: first those that give least reward for what they cost.
    fn lighten(&mut self, route: usize) {
        while self.overrun(route) > 0.0 && self.space.ledger.accounts[route].load.goals > 0 {
            let mut ranked = Vec::new();
            for waypoint in self.waypoints_of(route).collect::<Vec<_>>() {
                let Some(goal) = waypoint.goal() else { continue };
                let saving = self.saving(waypoint).max(self.tolerance());
                let reward = self.whole_reward(goal);
                ranked.push((reward.is_none(), reward.unwrap_or(1.0) / saving, waypoint));
            }
            ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            if ranked.is_empty() {
                return self
                    .waypoints_of(route)
                    .collect::<Vec<_>>()
                    .into_iter()
                    .for_each(|leg| self.release_all_riders(leg));
            }
            // Savings change as neighbours go, so they are worked out again after a few.
            for &(.., waypoint) in ranked.iter().take(ranked.len().div_ceil(8)) {
                if self.overrun(route) > 0.0 {
                    self.remove(waypoint);
                }
            }
        }
    }

    /// Leaves an optional goal out if that lowers the cost, once every goal that comes loose is put back.
    pub fn try_leave_out(&mut self, goal: usize) -> bool {
        let before = self.checkpoint();
        self.leave_out(goal) && self.mend_or_undo(before, self.tolerance())
    }

    /// The travel and waiting that removing a waypoint, or its lane, would save.
    pub fn saving(&mut self, waypoint: Waypoint) -> f64 {
        let first = if self.is_lane(self.previous(waypoint)) { self.previous(waypoint) } else { waypoint };
        let last = if self.is_lane(first) { self.next(first) } else { first };
        let before = self.previous(first);
        let along = if first == last { 0.0 } else { self.at(first).leg.cost };
        let way = self.at(before).leg.cost + along + self.at(last).leg.cost;
        way - self.leg(before, self.next(last)).cost + self.visit_load(waypoint).time
    }

    /// Repairs, with the optional goals last so that they take no room from the others.
    fn insert_required_first(&mut self) {
        let goals = self.goals;
        self.loose_goals().sort_by_key(|&goal| goals.reward(goal).is_none());
        while let Some(goal) = self.space.loose.pop() {
            if self.at(Waypoint::of(goal)).role != Role::Loose {
                continue;
            }
            if goals.reward(goal).is_none() {
                self.insert(goal, f64::INFINITY, false);
            } else if !self.place_within_limits(goal) {
                self.set_aside(goal);
            }
        }
    }

    /// Puts a loose optional goal where it adds least, if it fits anywhere. One with no reward only rides.
    fn place_within_limits(&mut self, goal: usize) -> bool {
        let mark = self.space.ledger.mark();
        let excess = self.standing().excess;
        // Dearer than any detour that keeps a limit, and cheaper than all but the slightest breach of one.
        let most = 1e3 * (self.paths.map().bounds().diagonal() + self.space.pilot.ramp.0 + self.rider_load(goal).time);
        let limit =
            if self.whole_reward(goal) > Some(0.0) { most * (1.0 + self.prices().limit) } else { f64::MIN_POSITIVE };
        let is_placed = self.place_below(goal, limit, false);
        if is_placed && self.standing().excess > excess {
            self.undo_to(mark);
            return false;
        }
        is_placed
    }

    /// Tries each goal that is left out, the richest first, and says whether that gained anything.
    fn fill(&mut self) -> bool {
        if self.left_out_count() == 0 {
            return false;
        }
        let mut left_out: Vec<usize> = (0..self.goals.len()).filter(|&goal| self.is_left_out(goal)).collect();
        left_out.sort_by(|&a, &b| self.worth(b).total_cmp(&self.worth(a)));
        let mut has_gained = false;
        for goal in left_out {
            let before = self.standing();
            let checkpoint = self.checkpoint();
            if self.recall(goal) {
                self.insert_required_first();
                if self.standing().beats(&before) {
                    has_gained = true;
                } else {
                    self.undo_to(checkpoint.mark);
                }
            }
        }
        self.waypoints().collect::<Vec<_>>().into_iter().for_each(|leg| self.collect_in_passing(leg));
        has_gained
    }
}
