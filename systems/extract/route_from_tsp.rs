//! `route_from_tsp`: the goals in the order of the shortest tour through their inner points (§4.1).
//!
//! Distances are exact shortest paths. The order is found once, and shared by the trials of a run.

use super::super::tsp::{self, Distances};
use ringroute::Error;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The table of distances then takes 200 MB.
const MOST_GOALS: usize = 5000;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The work that the proof may take, in millions of edges weighed. With 0 the order is Lin-Kernighan's.
    budget: u32,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { budget: 400 }
    }
}

/// The cities are the goals, then the start and the end if they are fixed, then for a route that is not closed a
/// city that joins its two ends.
#[derive(Clone, PartialEq)]
struct Cities {
    places: Vec<Place>,
    goals: usize,
    has_start: bool,
    closed: bool,
}

/// The goals' order for some cities.
struct Solved {
    cities: Cities,
    order: Vec<usize>,
    proven: bool,
}

fn route_from_tsp(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    shared: Res<Shared>,
    clock: Res<Clock>,
    mut notes: ResMut<Notes>,
) -> Result<(), BevyError> {
    let count = tour.goals().len();
    if count > MOST_GOALS {
        let cause = format!("the exact TSP takes at most {MOST_GOALS} goals, not {count}; use the preset `best`");
        return Err(Error::input(cause).into());
    }
    let cities = Cities::of(tour.goals());
    let mut solve = || cities.solve(tour.paths(), u64::from(p.budget) * 1_000_000, &clock);
    // A system that adds goals by chance gives each trial cities of its own.
    let solved = Some(shared.get_or_init(&mut solve)).filter(|solved| solved.cities == cities);
    let solved = solved.unwrap_or_else(|| Arc::new(solve()));
    if !solved.proven && p.budget > 0 {
        let cause = if clock.is_up() { "the run was stopped" } else { "`route_from_tsp` has spent its `budget`" };
        notes.warn(format!("the order of the goals is the best found, but is not proven optimal: {cause}"));
    }
    let stops: Vec<_> = solved.order.iter().map(|&goal| (goal, cities.places[goal])).collect();
    tour.edit().set(&stops);
    Ok(())
}

impl Cities {
    fn of(goals: &Goals) -> Self {
        let inner = (0..goals.len()).map(|goal| goals.region(goal).inner());
        let places = inner.chain(goals.start()).chain(goals.end()).collect();
        Self { places, goals: goals.len(), has_start: goals.start().is_some(), closed: goals.closed() }
    }

    fn solve(&self, paths: &mut Paths, budget: u64, clock: &Clock) -> Solved {
        let distances = self.distances(paths, clock);
        let tsp::Answer { mut order, proven } = tsp::solve(&distances, budget, &|| clock.is_up());
        // Begin at the last city, which is the joint or else the start, and face the right way.
        let last = order.iter().position(|&city| city + 1 == order.len());
        order.rotate_left(last.unwrap_or(0));
        if !self.closed && self.places.len() > self.goals && (order[1] == self.goals) != self.has_start {
            order[1..].reverse();
        }
        order.retain(|&city| city < self.goals);
        Solved { cities: self.clone(), order, proven }
    }

    /// Once time is up, the distances that remain are straight lines.
    fn distances(&self, paths: &mut Paths, clock: &Clock) -> Distances {
        let (mut longest, mut hurried) = (0.0_f64, false);
        Distances::new(self.places.len() + usize::from(!self.closed), |a, b| {
            // The joint is so much nearer to a fixed end that the shortest tour has the two side by side.
            let Some(&to) = self.places.get(a) else { return if b < self.goals { 2.0 * longest } else { 0.0 } };
            hurried |= b == 0 && clock.is_up();
            let from = self.places[b];
            let distance = if hurried { from.pos().distance(to.pos()) } else { paths.distance(from, to) };
            longest = longest.max(distance);
            distance
        })
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Builds the shortest route through the goals' inner points, and proves its order optimal.";
    registry.add_with("route_from_tsp", Stage::Extract, help, route_from_tsp).provides("route");
}
