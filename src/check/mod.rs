//! The independent checker of routes and plans. It works from the input as given. With the solver it shares plane
//! geometry, and nothing of the lattice, the mesh, the paths or the sensor.

mod cache;
mod capsules;
mod coverage;
mod fleet;
mod goals;
mod ground;
mod legs;
mod passage;
mod rim;
mod route;
mod sight;
mod skipped;
mod spans;
mod stored;
#[cfg(test)]
mod tests;
mod tolerance;
mod walls;
mod words;

pub(crate) use cache::WallCache;
pub(crate) use stored::numbered_routes;

use crate::problem::{Input, Problem, Route};
use crate::{Error, Result, Solution};
use ground::Ground;
use legs::Legs;
use std::sync::{Arc, OnceLock};
use tolerance::Tolerance;
use walls::Walls;

/// Routes, and what the solver claims about them. Goals are numbered as in the input.
#[derive(Default)]
pub(crate) struct Plan<'a> {
    /// In order of vehicle and sortie, in local coordinates.
    pub routes: &'a [Route],
    pub claims: Claims<'a>,
    /// The figures that the user is to be told.
    pub reported: Option<&'a Solution>,
}

/// What the solver says of the goals before it plans.
#[derive(Default)]
pub(crate) struct Claims<'a> {
    /// Those that no route can reach.
    pub skipped: &'a [usize],
    /// Those that an earlier track has touched.
    pub done: &'a [usize],
    /// How deep each lets a route go, up to the accuracy. Empty stands for no depth.
    pub depths: Vec<f64>,
}

impl<'a> Plan<'a> {
    pub fn of(problem: &'a Problem, routes: &'a [Route]) -> Self {
        Self { routes, claims: Claims::of(problem), reported: None }
    }
}

impl<'a> Claims<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        let mut depths = vec![0.0; problem.input.goals.len()];
        problem.goals.iter().for_each(|goal| depths[goal.index] = goal.depth);
        Self { skipped: &problem.skipped, done: &problem.done, depths }
    }

    fn depth(&self, goal: usize) -> f64 {
        self.depths.get(goal).copied().unwrap_or(0.0)
    }

    /// For each of `count` goals, whether it is neither skipped nor done.
    fn open_goals(&self, count: usize) -> Vec<bool> {
        let mut is_open = vec![true; count];
        self.skipped.iter().chain(self.done).for_each(|&goal| is_open[goal] = false);
        is_open
    }
}

/// Confirms a whole plan:
///
/// - Every route starts and ends as its vehicle must, stays in free space with the clearance, passes no gap of zero
///   width, and keeps every limit.
/// - Every goal that needs it is visited, once, where its route says.
/// - The goals that are said to be skipped or done are so.
/// - The routes together see what was asked.
/// - The reported figures are those of the routes.
pub(crate) fn plan(input: &Input, plan: &Plan) -> Result<()> {
    for route in plan.routes {
        let name = words::route_name(input, plan.routes, route);
        if route.points.is_empty() {
            return Err(Error::other(format!("{name} has no points")));
        }
        if let Some(index) = route.points.iter().position(|point| !tolerance::is_measurable(*point)) {
            return Err(Error::other(format!("point {} of {name} is not a usable number", index + 1)));
        }
    }
    Check::new(input, plan).verdict().map_err(Error::other)
}

/// Confirms one route that lists no visits, as [`plan`] does, and takes the goals in `skipped` to be out of reach.
#[cfg(test)]
pub(crate) fn route(input: &Input, points: &[glam::DVec2], skipped: &[usize]) -> Result<()> {
    let claims = Claims { skipped, ..Claims::default() };
    let routes =
        numbered_routes(input, &claims, vec![crate::problem::StoredRoute { points: points.to_vec(), vehicle: None }]);
    plan(input, &Plan { routes: &routes, claims, reported: None })
}

/// What is wrong, if anything.
type Verdict = Result<(), String>;

/// One check of one plan. Each file of this module adds the methods for one question.
struct Check<'a> {
    input: &'a Input,
    plan: &'a Plan<'a>,
    tolerance: Tolerance,
    walls: Arc<Walls>,
    legs: Legs,
    /// See [`Self::surely_reachable`].
    reachable: OnceLock<Ground>,
}

impl<'a> Check<'a> {
    fn new(input: &'a Input, plan: &'a Plan) -> Self {
        let lines = || plan.routes.iter().map(|route| route.points.as_slice());
        let tolerance = Tolerance::of(input, lines().flatten().copied());
        let walls = input.wall_cache.walls(input, tolerance);
        Self { input, plan, tolerance, walls, legs: Legs::new(lines()), reachable: OnceLock::new() }
    }

    fn verdict(&self) -> Verdict {
        self.counts()?;
        (0..self.plan.routes.len()).try_for_each(|index| self.one_route(index))?;
        self.goals()?;
        self.limits()?;
        self.skipped()?;
        self.coverage()?;
        self.plan.reported.map_or(Ok(()), |reported| self.figures(reported))
    }
}
