//! One trial's state of watching, and how a watchman problem begins and ends a trial.

use super::floor::Floor;
use super::guard::Guard;
use super::lookout::Unseen;
use super::problem::WatchProblem;
use crate::engine::{Cells, Demand};
use crate::problem::Route;
use crate::tour::{self, Standing};
use crate::track::CoverageGuard;
use bevy_ecs::prelude::{Resource, World};
use glam::DVec2;
use std::sync::Arc;

/// What one trial has found out by looking.
#[derive(Resource)]
pub(super) struct WatchState {
    pub problem: Arc<WatchProblem>,
    /// The round of the last look.
    pub round: Option<u64>,
    /// The routes at that look, the floor that they missed, and its area.
    pub polylines: Vec<Vec<DVec2>>,
    pub missed: Floor,
    pub missed_area: f64,
    /// Whether that was only a glance.
    pub is_rough: bool,
    /// The margin that new witnesses get.
    pub margin: f64,
    pub best: Option<Kept>,
}

/// Routes that would do as the trial's result.
pub(super) struct Kept {
    pub merit: Merit,
    pub routes: Vec<Route>,
}

/// How good some routes are.
#[derive(Clone, Copy)]
pub(super) struct Merit {
    /// How much more area was asked for; 0 unless the sorties are limited.
    pub shortfall: f64,
    pub standing: Standing,
}

impl Merit {
    pub fn beats(&self, other: &Self) -> bool {
        if self.shortfall == other.shortfall {
            self.standing.beats(&other.standing)
        } else {
            self.shortfall < other.shortfall
        }
    }
}

impl WatchState {
    /// How much more area the routes had to see at the last look.
    pub fn shortfall(&self) -> f64 {
        self.missed_area - self.problem.allowance.max(self.problem.negligible)
    }
}

impl Demand for Arc<WatchProblem> {
    fn begin(&self, world: &mut World) {
        let mut unseen: Vec<Unseen> = (0..self.map.cell_count()).map(|_| Unseen::default()).collect();
        for patch in self.visible.patches() {
            unseen[self.keeper(patch)].0.push(patch.clone());
        }
        let cells = world.resource::<Cells>();
        let entities: Vec<_> = (0..unseen.len()).map(|cell| cells.entity(cell)).collect();
        world.insert_batch(entities.into_iter().zip(unseen));
        world.insert_resource(WatchState {
            problem: self.clone(),
            round: None,
            polylines: Vec::new(),
            missed: self.visible.clone(),
            missed_area: self.visible.area(),
            is_rough: false,
            margin: 0.0,
            best: None,
        });
    }

    /// The best routes that a look found to see enough. With none, the final check judges the routes as they are.
    fn complete(&self, world: &mut World) -> Vec<Route> {
        match world.resource_mut::<WatchState>().best.take() {
            Some(best) => best.routes,
            None => tour::finish(world),
        }
    }

    fn guard(&self, routes: &[Route]) -> Box<dyn CoverageGuard> {
        Box::new(Guard::new(self.clone(), routes))
    }

    fn lost(&self, routes: &[Route]) -> f64 {
        if !self.is_optional {
            return 0.0;
        }
        let polylines: Vec<_> = routes.iter().map(|route| &route.points).collect();
        self.reward_for((self.missed(&polylines).area() - self.allowance.max(self.negligible)).max(0.0))
    }
}
