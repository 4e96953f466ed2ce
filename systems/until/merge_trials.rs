//! `merge_trials`: under a time limit, the trials take the best parts of each other's routes as they cool.

use super::crossover::{Parent, cross};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::{Arc, Mutex, PoisonError};

/// How many routes are kept, the shortest of those that different trials gave last.
const KEPT: usize = 4;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How cold the search must be, from 0 to 1. Until then each trial settles on a layout of its own.
    from: f64,
    /// How often the routes are merged between then and the end.
    times: u32,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { from: 0.5, times: 20 }
    }
}

#[derive(Default)]
struct Pool(Mutex<Vec<(usize, Arc<Parent>)>>);

impl Pool {
    /// Puts in a trial's route, and returns those of the others.
    fn trade(&self, trial: usize, route: &Edit) -> Vec<Arc<Parent>> {
        let own = Arc::new(Parent::of(route));
        let mut routes = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        routes.retain(|&(other, _)| other != trial);
        let others = routes.iter().map(|(_, route)| route.clone()).collect();
        routes.push((trial, own));
        routes.sort_by(|a, b| a.1.length.total_cmp(&b.1.length));
        routes.truncate(KEPT);
        others
    }
}

fn merge_trials(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    (clock, cooling, halt): (Res<Clock>, Res<Cooling>, Res<Halt>),
    (shared, trial): (Res<Shared>, Res<TrialInfo>),
    mut merged: Local<f64>,
) {
    let due = ((cooling.coldness() - p.from) / (1.0 - p.from) * f64::from(p.times)).ceil();
    if (due <= std::mem::replace(&mut *merged, due).max(0.0) && !halt.is_set())
        || clock.remaining().is_none()
        || tour.goals().need_sharing()
    {
        return;
    }
    let mut route = tour.edit();
    route.repair();
    route.commit();
    if halt.is_set() {
        route.restore_best();
    }
    for other in shared.get_or_init(Pool::default).trade(trial.index, &route).iter().take_while(|_| !clock.is_up()) {
        let (own, goals) = (Parent::of(&route), route.goals().len());
        let mut visits = cross([&own, other]);
        visits.retain(|&(goal, _)| goal < goals);
        route.set(&visits);
        route.repair();
        if route.cost() < route.committed_cost() {
            route.commit();
        } else {
            route.undo();
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Under a time limit, takes over the parts of other trials' routes that are shorter than this one's.";
    registry
        .add_with("merge_trials", Stage::Until, help, merge_trials)
        .needs("route")
        .handles_fleets()
        .needs("stop")
        .require("from must be at least 0 and below 1", |p: &Parameters| (0.0..1.0).contains(&p.from));
}
