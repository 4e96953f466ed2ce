//! The one cost that the search minimises, and the true objective by which it keeps its best plan.
//!
//! The cost is the travel of all routes, plus a penalty for each route near or over its limit, plus one for each vehicle
//! that is busier than the others, plus the price of the reward left out. With one route and no limit it is the travel.

use crate::problem::Problem;
use std::ops::{Add, Neg, Sub};

/// What breaking a limit costs, for each unit, when it must not be broken.
const FORBIDDEN: f64 = 1e9;

/// What a route or a vehicle carries out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Load {
    pub length: f64,
    /// The cost of its legs and of waiting at its goals.
    pub time: f64,
    pub goals: i32,
}

impl Add for Load {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { length: self.length + other.length, time: self.time + other.time, goals: self.goals + other.goals }
    }
}

impl Neg for Load {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { length: -self.length, time: -self.time, goals: -self.goals }
    }
}

impl Sub for Load {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// The rates at which limits, balance and reward are traded against travel. A system tunes them as the search cools.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// The cost over which a penalty sets in. A unit of travel costs one more for each `softness` by which its vehicle
    /// is busier than the others.
    pub softness: f64,
    /// What a unit of travel costs besides on a route that is at its limit. That rises from 0 at one `softness` below
    /// the limit, and goes on rising above it.
    pub limit: f64,
    /// The travel that a unit of reward is worth.
    pub reward: f64,
    /// What a unit of travel costs before any penalty. The lower it is, the more the longest route or the reward counts.
    pub travel: f64,
}

impl Default for Prices {
    fn default() -> Self {
        Self { softness: 1.0, limit: 1.0, reward: 1.0, travel: 1.0 }
    }
}

/// How good a plan is by what the user asked for, whatever the [`Prices`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Standing {
    /// How many goals are loose.
    pub(super) loose: usize,
    /// By how much the routes exceed their limits.
    pub(super) excess: f64,
    pub(super) lost: f64,
    /// The cost of the busiest vehicle, if that is minimised.
    pub(super) longest: f64,
    pub(super) total: f64,
    /// Differences of `longest` below this are rounding.
    pub(super) tolerance: f64,
}

impl Standing {
    /// Whether this plan is better: it keeps the limits better, or else collects more reward, or else its busiest vehicle
    /// finishes sooner, or else it travels less.
    pub fn beats(&self, other: &Self) -> bool {
        let steps = [
            (self.loose as f64 - other.loose as f64, 0.0),
            (self.excess - other.excess, 0.0),
            (self.lost - other.lost, 1e-9 * self.lost.max(other.lost)),
            (self.longest - other.longest, self.tolerance),
            (self.total - other.total, 0.0),
        ];
        steps
            .into_iter()
            .find(|(difference, noise)| difference.abs() > *noise)
            .is_some_and(|(difference, _)| difference < 0.0)
    }

    /// Whether no goal is loose, and every route keeps its limit.
    pub fn is_feasible(&self) -> bool {
        self.loose == 0 && self.excess == 0.0
    }
}

/// How closely routes may approach their limits, which the checker measures on the input's own vertices and exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Margin {
    /// To within rounding, either way, so that an exact fit is found.
    None,
    /// Far enough that no rounding can break the limit.
    Safe,
}

#[derive(Clone, Debug)]
pub(super) struct Objective {
    /// The most that a route may carry out; infinite where there is no limit.
    limit: Load,
    pub is_limited: bool,
    /// Whether the busiest vehicle is to finish soonest.
    pub is_balanced: bool,
    pub prices: Prices,
    /// The load at which a vehicle's travel costs one more than its base price.
    level: f64,
    /// Whether limits are forbidden to be broken, and not only dear.
    pub is_strict: bool,
}

impl Objective {
    pub fn new(problem: &Problem) -> Self {
        let input = &problem.input;
        let mut objective = Self {
            limit: Load::default(),
            is_limited: input.fleet.is_limited(),
            is_balanced: input.vehicle_count() > 1 && input.fleet.sorties.is_none(),
            prices: Prices { softness: 1e-3 * problem.map.bounds().diagonal(), ..Prices::default() },
            level: 0.0,
            is_strict: false,
        };
        // A route that watches cannot be shortened at the last moment, as it would then see less.
        objective.set_margin(problem, if input.watch.is_some() { Margin::Safe } else { Margin::None });
        objective
    }

    pub fn set_margin(&mut self, problem: &Problem, margin: Margin) {
        let input = &problem.input;
        let tolerance = problem.map.tolerance();
        let usable = |limit: Option<f64>| match (limit, margin) {
            (None, _) => f64::INFINITY,
            (Some(limit), Margin::None) => limit + 2.0 * tolerance,
            (Some(limit), Margin::Safe) => limit * (1.0 - 1e-5) - 20.0 * tolerance,
        };
        let time = input.fleet.max_duration.zip(input.motion.speed).map(|(seconds, speed)| seconds * speed);
        self.limit = Load { length: usable(input.fleet.max_length), time: usable(time), goals: 0 };
    }

    /// The lesser of the limits on length and time.
    pub fn least_limit(&self) -> f64 {
        self.limit.length.min(self.limit.time)
    }

    /// By how much a route is over its limit; negative if it has room.
    #[inline]
    pub fn overrun(&self, route: Load) -> f64 {
        (route.length - self.limit.length).max(route.time - self.limit.time)
    }

    #[inline]
    pub fn route_penalty(&self, route: Load) -> f64 {
        self.prices.limit * self.hinge(self.overrun(route))
    }

    #[inline]
    pub fn vehicle_penalty(&self, busy: f64) -> f64 {
        if self.is_balanced { self.hinge(busy - self.level) } else { 0.0 }
    }

    /// What is added to the price of a change that takes a route further over its limit.
    #[inline]
    pub fn prohibition(&self, before: Load, after: Load) -> f64 {
        if self.is_strict {
            FORBIDDEN * (self.overrun(after).max(0.0) - self.overrun(before).max(0.0)).max(0.0)
        } else {
            0.0
        }
    }

    /// What the next unit of travel costs a vehicle, whichever limit it counts toward. Later units cost no less.
    #[inline]
    pub fn marginal(&self, route: Load, busy: f64) -> f64 {
        let of_limit =
            if self.limit.length.is_finite() { 0.0 } else { self.prices.limit * self.slope(self.overrun(route)) };
        self.prices.travel + of_limit + if self.is_balanced { self.slope(busy - self.level) } else { 0.0 }
    }

    /// The slope of the hinge: 0 up to one softness below 0, then rising through 1 at 0.
    #[inline]
    fn slope(&self, over: f64) -> f64 {
        (1.0 + over / self.prices.softness).max(0.0)
    }

    #[inline]
    fn hinge(&self, over: f64) -> f64 {
        0.5 * self.prices.softness * self.slope(over).powi(2)
    }

    /// Sets the level so that the vehicles' slopes are 1 on average, which keeps the cost on the scale of travel.
    pub fn find_level(&mut self, busy: impl ExactSizeIterator<Item = f64> + Clone) {
        let vehicles = busy.len() as f64;
        // The sum of the slopes is convex and piecewise linear, so Newton's steps from below are exact after a few.
        self.level = busy.clone().sum::<f64>() / vehicles;
        for _ in 0..busy.len() {
            let slopes = busy.clone().map(|busy| self.slope(busy - self.level)).filter(|&slope| slope > 0.0);
            let (count, sum) = slopes.fold((0.0, 0.0), |(count, sum), slope| (count + 1.0, sum + slope));
            if sum <= vehicles * (1.0 + 1e-9) {
                break;
            }
            self.level += (sum - vehicles) / count * self.prices.softness;
        }
    }
}
