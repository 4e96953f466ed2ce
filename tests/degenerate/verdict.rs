//! Solves a case, and says what is wrong with the outcome.

use crate::case::Case;
use crate::oracle::reachable_goals;
use crate::plane::{gap, inside, outline};
use glam::DVec2;
use ringroute::prelude::Registry;
use ringroute::{ErrorKind, Solution};
use std::cmp::Reverse;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How far off a reported point may be, on the grid.
const SLACK: f64 = 2e-5;

/// A route, which has passed the library's own checker, or `None` for a refusal that the oracle confirms.
pub fn outcome(case: &Case, registry: &Registry) -> Result<Option<Solution>, String> {
    match catch_unwind(AssertUnwindSafe(|| case.scene(registry).solve())).map_err(|_| "panic")? {
        Ok(solution) => {
            visits(case, &solution)?;
            skipped(case, &solution)?;
            Ok(Some(solution))
        }
        Err(error) if error.kind() == ErrorKind::NoRoute => {
            let needed = if case.skip_unreachable { 1 } else { case.goals.len() };
            match reachable_goals(case).into_iter().find(|goals| goals.len() >= needed) {
                Some(goals) => Err(format!("wrong refusal: goals {goals:?} are in reach, yet {error}")),
                None => Ok(None),
            }
        }
        Err(error) => Err(format!("error: {error}")),
    }
}

/// The length is the route's, and the visits lie in their goals and, in order, on the route.
fn visits(case: &Case, solution: &Solution) -> Result<(), String> {
    let back = case.placement.matrix2.inverse();
    let on_grid = |point: DVec2| back * (point - case.placement.translation);
    let route: Vec<DVec2> = solution.route.iter().chain(solution.route.last()).map(|&point| on_grid(point)).collect();
    let length: f64 = route.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    if (length - solution.length * back.x_axis.length()).abs() > SLACK {
        return Err(format!("wrong length: {} is not the route's", solution.length));
    }
    let mut legs = route.windows(2).map(|leg| (leg[0], leg[1])).peekable();
    for visit in &solution.visits {
        let (goal, at) = (&case.goals[visit.goal], on_grid(visit.at));
        while legs.next_if(|&leg| gap(leg, (at, at)) > SLACK).is_some() {}
        let in_goal = inside(goal, at) || outline(goal).any(|edge| gap(edge, (at, at)) <= goal.radius + SLACK);
        if legs.peek().is_none() || !in_goal {
            return Err(format!("wrong visit: {visit:?} is not in its goal, or not next on the route"));
        }
    }
    Ok(())
}

/// Every goal is either visited or skipped, and no part of free space would have been a better choice.
fn skipped(case: &Case, solution: &Solution) -> Result<(), String> {
    let mut visited: Vec<usize> = solution.visits.iter().map(|visit| visit.goal).collect();
    visited.sort_unstable();
    let rest: Vec<usize> = (0..case.goals.len()).filter(|goal| !solution.skipped.contains(goal)).collect();
    if visited != rest || !(case.skip_unreachable || solution.skipped.is_empty()) {
        return Err(format!("wrong goals: {visited:?} are visited and {:?} skipped", solution.skipped));
    }
    let parts = if solution.skipped.is_empty() { Vec::new() } else { reachable_goals(case) };
    match parts.iter().find(|&goals| (goals.len(), Reverse(goals)) > (visited.len(), Reverse(&visited))) {
        Some(goals) => Err(format!("wrong skip: goals {goals:?} are in reach, yet {:?}", solution.warnings)),
        None => Ok(()),
    }
}
