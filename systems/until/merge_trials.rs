//! `merge_trials`: searches that run side by side take the best parts of each other's routes as they cool.
//!
//! Under a time limit these are the trials, each of which takes whatever the others have by then. With no limit they
//! are the searchers of one trial, which wait for each other, so that the route does not depend on their speed.

use super::crossover::{Parent, cross};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, Mutex, PoisonError};

/// How many plans are kept, the cheapest of those that different trials gave last.
const KEPT: usize = 4;
const MOST_SEARCHERS: usize = 64;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How cold the search must be, from 0 to 1. Until then each settles on a layout of its own.
    from: f64,
    /// How often the routes are merged between then and the end.
    times: u32,
    /// How many searchers a trial has when there is no time limit.
    searchers: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { from: 0.5, times: 20, searchers: 2 }
    }
}

/// What a search offers to the others.
struct Offer {
    cost: f64,
    plan: Plan,
}

enum Plan {
    /// One route, of which parts can be taken.
    Route(Parent),
    /// Routes that balance or limits tie together, and that are taken whole or not at all.
    Fleet(Vec<Itinerary>),
}

impl Offer {
    fn of(route: &Edit) -> Self {
        let plan =
            if route.is_shared_out() { Plan::Fleet(route.itineraries()) } else { Plan::Route(Parent::of(route)) };
        Self { cost: route.cost(), plan }
    }

    /// Takes over what makes the plan cheaper.
    fn merge_into(&self, route: &mut Edit) {
        // A system that adds goals by chance gives each search goals of its own.
        let goals = route.goals().len();
        let known =
            |visits: &[(usize, Place)]| visits.iter().copied().filter(|&(goal, _)| goal < goals).collect::<Vec<_>>();
        match &self.plan {
            Plan::Route(other) if route.route_count() == 1 && !route.is_shared_out() => {
                route.set(&known(&cross([&Parent::of(route), other])));
            }
            Plan::Route(_) => return,
            Plan::Fleet(routes) => {
                let itinerary = |other: &Itinerary| Itinerary::new(other.vehicle, known(&other.visits));
                route.set_routes(&Vec::from_iter(routes.iter().map(itinerary)));
            }
        }
        route.repair();
        if route.cost() < route.committed_cost() || route.beats_best() {
            route.commit();
        } else {
            route.undo();
        }
    }
}

#[derive(Default)]
struct Pool(Mutex<Vec<(usize, Arc<Offer>)>>);

impl Pool {
    /// Puts in a trial's offer, and returns those of the others.
    fn trade(&self, trial: usize, own: Arc<Offer>) -> Vec<Arc<Offer>> {
        let mut offers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        offers.retain(|&(other, _)| other != trial);
        let others = offers.iter().map(|(_, offer)| offer.clone()).collect();
        offers.push((trial, own));
        offers.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
        offers.truncate(KEPT);
        others
    }
}

fn merge_trials(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    (clock, cooling, halt): (Res<Clock>, Res<Cooling>, Res<Halt>),
    (shared, trial, searchers): (Res<Shared>, Res<TrialInfo>, Res<Searchers>),
    mut merged: Local<f64>,
) {
    let due = ((cooling.coldness() - p.from) / (1.0 - p.from) * f64::from(p.times)).ceil();
    if due <= std::mem::replace(&mut *merged, due).max(0.0) && !halt.is_set() {
        return;
    }
    let is_timed = clock.remaining().is_some();
    if !is_timed && searchers.count() == 1 {
        return;
    }
    let mut route = tour.edit();
    route.repair();
    route.commit();
    if halt.is_set() {
        route.restore_best();
    }
    let own = Arc::new(Offer::of(&route));
    let others = if is_timed {
        shared.get_or_init(Pool::default).trade(trial.index, own)
    } else {
        searchers.meet(due as u64 + u64::from(halt.is_set()), own)
    };
    others.iter().take_while(|_| !clock.is_up()).for_each(|other| other.merge_into(&mut route));
}

pub fn register(registry: &mut Registry) {
    let help = "Takes over the shorter parts of the routes of other searchers, or under a time limit of other trials.";
    registry
        .add_with("merge_trials", Stage::Until, help, merge_trials)
        .needs("route")
        .handles_fleets()
        .needs("stop")
        .searchers(|p: &Parameters| p.searchers)
        .require("searchers must be from 1 to 64", |p: &Parameters| (1..=MOST_SEARCHERS).contains(&p.searchers))
        .require("from must be at least 0 and below 1", |p: &Parameters| (0.0..1.0).contains(&p.from));
}
