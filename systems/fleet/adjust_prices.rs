//! `adjust_prices`: sets what balance, limits and reward count for in the cost.
//!
//! The search may break limits, at a price. That price, or the price of reward where goals are optional, follows the
//! search so that a set share of its plans keep every limit: the best plans lie on that edge.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// How many iterations pass between changes, and the factor of one change.
const PERIOD: u32 = 20;
const STEP: f64 = 1.03;
/// How far a price may move from where it began, as a factor.
const RANGE: f64 = 1e4;
/// Balance is never softer than it would be if each vehicle had this many legs.
const FEWEST_LEGS: f64 = 40.0;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The softness of the penalties at the start of the search, in mean legs.
    hot: f64,
    /// The same at its end.
    cold: f64,
    /// The share of the plans that should keep every limit.
    feasible: f64,
    /// What travel as such counts for where the busiest vehicle or the reward comes first.
    travel: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { hot: 6.0, cold: 0.5, feasible: 0.4, travel: 0.15 }
    }
}

#[derive(Default)]
struct Tally {
    /// The prices that the search began with.
    first: Option<Prices>,
    iterations: u32,
    feasible: u32,
}

fn adjust_prices(InRef(p): InRef<Parameters>, mut tour: Tour, cooling: Res<Cooling>, mut tally: Local<Tally>) {
    if !tour.goals().need_sharing() {
        return;
    }
    let mut route = tour.edit();
    if !route.is_shared_out() || !route.is_complete() {
        return;
    }
    tally.iterations += 1;
    tally.feasible += u32::from(route.standing().is_feasible());
    if tally.first.is_some() && tally.iterations < PERIOD {
        return;
    }
    let mut prices = if tally.first.is_some() { route.prices() } else { first_prices(p, &route) };
    let first = tally.first.unwrap_or(prices);
    let is_too_lax = f64::from(tally.feasible) < p.feasible * f64::from(tally.iterations);
    let moved = |price: f64, first: f64, up: bool| {
        (if up { price * STEP } else { price / STEP }).clamp(first / RANGE, first * RANGE)
    };
    if route.goals().are_optional() {
        prices.reward = moved(prices.reward, first.reward, !is_too_lax);
        // Where the required goals alone break a limit, no price of reward helps.
        prices.limit =
            moved(prices.limit, first.limit, is_too_lax && prices.reward < first.reward / 100.0).max(first.limit);
    } else {
        prices.limit = moved(prices.limit, first.limit, is_too_lax).max(first.limit / 100.0);
    }
    let legs_each = route.waypoint_count() as f64 / route.goals().vehicle_count() as f64;
    let shortness = if route.goals().vehicle_count() > 1 { (legs_each / FEWEST_LEGS).min(1.0) } else { 1.0 };
    prices.softness = (cooling.between(p.hot, p.cold) * shortness * route.mean_leg()).max(1e3 * route.tolerance());
    route.set_prices(prices);
    *tally = Tally { first: Some(first), ..Tally::default() };
}

/// Prices at which a goal of the mean reward is worth a mean leg.
fn first_prices(p: &Parameters, route: &Edit) -> Prices {
    let goals = route.goals();
    let mut prices = Prices::default();
    if goals.vehicle_count() > 1 || goals.are_optional() {
        prices.travel = p.travel;
    }
    let rewards: Vec<f64> =
        (0..goals.len()).filter_map(|goal| goals.reward(goal)).filter(|&reward| reward > 0.0).collect();
    if !rewards.is_empty() {
        let mean_reward = rewards.iter().map(|reward| reward / rewards.len() as f64).sum::<f64>();
        prices.reward = (route.mean_leg().max(1e3 * route.tolerance()) / mean_reward).clamp(1e-290, 1e290);
    }
    prices
}

pub fn register(registry: &mut Registry) {
    let help = "Tunes what balance, limits and reward count for, so that the search keeps near the limits.";
    registry
        .add_with("adjust_prices", Stage::Until, help, adjust_prices)
        .needs("route")
        .handles_fleets()
        .require("hot, cold and travel must be finite and above 0", |p: &Parameters| {
            [p.hot, p.cold, p.travel].iter().all(|&value| value > 0.0 && value.is_finite())
        })
        .require("feasible must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.feasible));
}
