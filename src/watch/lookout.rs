//! A system's access to what the route sees.

use super::patch::{self, Patch};
use super::problem::WatchProblem;
use crate::engine::{Cells, Rounds};
use crate::map::Place;
use crate::problem::Route;
use crate::tour::{Goals, Tour};
use bevy_ecs::prelude::{Commands, Component, Query, Res, ResMut, Resource, World};
use bevy_ecs::system::SystemParam;
use glam::DVec2;
use std::sync::Arc;

/// On each cell: what of it the route left unseen at the last [`look`](Lookout::look), though some route could see it.
/// Floor that the clearance keeps the route off belongs to a cell beside it.
#[derive(Component, Debug, Default)]
pub struct Unseen(Vec<Patch>);

impl Unseen {
    /// Convex, counter-clockwise polygons that do not overlap.
    pub fn pieces(&self) -> impl Iterator<Item = &[DVec2]> {
        self.0.iter().map(|patch| patch.points.as_slice())
    }

    /// Their area.
    pub fn area(&self) -> f64 {
        patch::area(&self.0)
    }
}

/// On a goal whose region is the places that see one point, until the goal is retired.
#[derive(Component, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The point.
    pub point: DVec2,
    /// The [`margin`](Lookout::margin) that it was added with.
    pub margin: f64,
}

/// One trial's state of watching.
#[derive(Resource)]
pub(super) struct WatchState {
    pub problem: Arc<WatchProblem>,
    /// The round of the last look, the route then, and the area that it left unseen.
    round: Option<u64>,
    route: Vec<DVec2>,
    unseen: f64,
    margin: f64,
    /// The cheapest routes that were found to see enough, with their cost.
    pub best: Option<(f64, Vec<Route>)>,
}

impl WatchState {
    pub fn new(problem: Arc<WatchProblem>) -> Self {
        Self { unseen: problem.visible.area(), problem, round: None, route: Vec::new(), margin: 0.0, best: None }
    }

    fn shortfall(&self) -> f64 {
        self.unseen - self.problem.allowance.max(self.problem.negligible)
    }
}

/// A system's access to what the route sees, in a scene that has a watch range. A system that uses it should declare
/// that it provides or needs `"unseen"`, so that it is refused in any other scene.
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Puts a witness at one corner of whatever is unseen in each cell.
/// fn witness_corners(mut lookout: Lookout, mut tour: Tour) {
///     if lookout.has_looked() {
///         let corners: Vec<DVec2> = lookout.unseen().filter_map(|cell| Some(cell.pieces().next()?[0])).collect();
///         for corner in corners {
///             lookout.add_witness(&mut tour, corner);
///         }
///     }
/// }
///
/// let mut registry = Registry::builtin();
/// let help = "Puts a witness in each cell.";
/// registry.add("witness_corners", Stage::Until, help, witness_corners).needs("unseen").provides("witnesses");
/// ```
#[derive(SystemParam)]
pub struct Lookout<'w, 's> {
    state: ResMut<'w, WatchState>,
    unseen: Query<'w, 's, &'static mut Unseen>,
    cells: Res<'w, Cells>,
    rounds: Res<'w, Rounds>,
    commands: Commands<'w, 's>,
}

impl Lookout<'_, '_> {
    /// Completes the route, works out what it leaves unseen, and writes that to the cells. Of the routes that see
    /// enough, the shortest is kept, and is the trial's result.
    pub fn look(&mut self, tour: &mut Tour) {
        let (mut route, state) = (tour.edit(), &mut *self.state);
        route.repair();
        state.route = route.polyline().into_iter().map(Place::pos).collect();
        let missed = state.problem.missed(&[&state.route]);
        (state.round, state.unseen) = (Some(self.rounds.get()), missed.area());
        let is_shortest = state.best.as_ref().is_none_or(|&(cost, _)| route.cost() < cost);
        if state.shortfall() <= 0.0 && is_shortest && !state.route.is_empty() {
            state.best = Some((route.cost(), route.routes()));
        }
        self.unseen.iter_mut().for_each(|mut unseen| unseen.0.clear());
        for patch in missed.into_patches() {
            if let Ok(mut unseen) = self.unseen.get_mut(self.cells.entity(state.problem.keeper(&patch))) {
                unseen.0.push(patch);
            }
        }
    }

    /// Whether some route has seen enough.
    pub(super) fn has_route(&self) -> bool {
        self.state.best.is_some()
    }

    /// Whether a system has looked in this iteration. In `refine` that is the iteration before.
    pub fn has_looked(&self) -> bool {
        self.state.round == Some(self.rounds.get())
    }

    /// What is unseen of each cell, in the order of the cells.
    pub fn unseen(&self) -> impl Iterator<Item = &Unseen> {
        (0..self.cells.map().cell_count()).filter_map(|cell| self.unseen.get(self.cells.entity(cell)).ok())
    }

    /// The area that the route may leave unseen: 0 unless the scene asks for less than full coverage.
    pub fn allowance(&self) -> f64 {
        self.state.problem.allowance
    }

    /// How much more area the route had to see at the last look. It saw enough if this is 0 or less.
    pub fn shortfall(&self) -> f64 {
        self.state.shortfall()
    }

    /// How far inside the region that sees a new witness the route has to go, as a share of the range; of a sixth of
    /// the site's diagonal, if that is less. With a margin the route also sees what lies around the witness.
    pub fn margin(&self) -> f64 {
        self.state.margin
    }

    /// Sets the [`margin`](Self::margin), which is 0 at first, to at most 0.5.
    pub fn set_margin(&mut self, share: f64) {
        self.state.margin = if share > 0.0 { share.min(0.5) } else { 0.0 };
    }

    /// Witnesses that would make up the shortfall, at most one for each connected gap. For full coverage that is the
    /// gap's point which the route is furthest from seeing, unless it misses by less than `neglect`, a share of the
    /// range like the margin. For less, the gaps that offer most area for least travel get one.
    pub fn propose_witnesses(&self, neglect: f64) -> Vec<DVec2> {
        let WatchState { problem, route, .. } = &*self.state;
        problem.witnesses(self.unseen().flat_map(|unseen| &unseen.0), route, self.shortfall(), neglect)
    }

    /// Adds a goal that makes the route see `point`, as [`Tour::add_goal`] does, unless no route can see it.
    pub fn add_witness(&mut self, tour: &mut Tour, point: DVec2) -> Option<usize> {
        let witness = Witness { point, margin: self.margin() };
        let goal = tour.add_goal(&mut self.commands, self.state.problem.viewpoints(point, witness.margin)?);
        self.commands.queue(move |world: &mut World| {
            world.entity_mut(world.resource::<Goals>().entity(goal)).insert(witness);
        });
        Some(goal)
    }

    /// Retires the goal of a witness, as [`Tour::retire_goal`] does.
    pub fn retire_witness(&mut self, tour: &mut Tour, goal: usize) {
        tour.retire_goal(goal);
        self.commands.entity(tour.goals().entity(goal)).remove::<Witness>();
    }
}
