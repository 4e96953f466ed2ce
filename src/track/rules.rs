//! What all tracks of a trial must keep to.

use super::CoverageGuard;
use super::edit::Journal;
use crate::map::{Map, Region};
use crate::problem::{Motion, Problem};
use bevy_ecs::prelude::{Entity, Resource};
use std::sync::Arc;

#[derive(Resource)]
pub(super) struct Rules {
    pub entities: Vec<Entity>,
    pub map: Arc<Map>,
    /// The region of each of the problem's goals.
    pub regions: Vec<Arc<Region>>,
    /// The reward of each goal that a plan may leave out.
    pub optional_rewards: Vec<Option<f64>>,
    pub motion: Motion,
    pub coverage: Option<Box<dyn CoverageGuard>>,
    /// The change that is being drafted. It is kept here so that its buffers serve every edit.
    pub journal: Journal,
    /// How many changes have been checked.
    pub checks: u64,
}

impl Rules {
    pub fn new(problem: &Problem, entities: Vec<Entity>, coverage: Option<Box<dyn CoverageGuard>>) -> Self {
        let input = &problem.input;
        let optional_reward = |goal: usize| input.is_optional(goal).then(|| input.reward_of(goal));
        Self {
            entities,
            map: problem.map.clone(),
            regions: problem.goals.iter().map(|goal| goal.region.clone()).collect(),
            optional_rewards: problem.goals.iter().map(|goal| optional_reward(goal.index)).collect(),
            motion: input.motion,
            coverage,
            journal: Journal::default(),
            checks: 0,
        }
    }

    /// The work done so far, in about microseconds.
    pub fn work(&self) -> u64 {
        self.checks + self.coverage.as_ref().map_or(0, |coverage| coverage.work())
    }
}
