//! The goal being presented, and what each goal has won.

use crate::map::{Place, Region};
use crate::tour::Goals;
use bevy_ecs::prelude::{Component, Entity, Query, Res, Resource};
use bevy_ecs::system::SystemParam;

/// The learning gain σ: how many nodes to each side the winner's pull reaches (§2.1).
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct Gain(pub f64);

/// On each goal: the outcome of its latest selection, if it has had one.
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Winner(pub Option<Win>);

/// A node chosen for a goal.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Win {
    /// The winner node.
    pub node: Entity,
    /// The point of the goal that the node is drawn to, and at which the route will visit the goal.
    pub point: Place,
    /// The length of the path from the node to that point, when it was chosen.
    pub distance: f64,
}

impl Win {
    /// A win for `node`, which is `distance` from `point`.
    pub fn new(node: Entity, point: Place, distance: f64) -> Self {
        Self { node, point, distance }
    }
}

/// The index of the goal being presented.
#[derive(Resource, Default)]
pub(super) struct Current(pub usize);

/// The goal that `select` and `adapt` are running for.
#[derive(SystemParam)]
pub struct Presented<'w, 's> {
    current: Res<'w, Current>,
    goals: Res<'w, Goals>,
    winners: Query<'w, 's, &'static mut Winner>,
}

impl Presented<'_, '_> {
    /// The goal's index.
    pub fn index(&self) -> usize {
        self.current.0
    }

    /// The goal's entity.
    pub fn entity(&self) -> Entity {
        self.goals.entity(self.current.0)
    }

    /// The goal's free part.
    pub fn region(&self) -> &Region {
        self.goals.region(self.current.0)
    }

    /// The goal's winner. Until a `select` system sets it, that of the last epoch.
    pub fn win(&self) -> Option<Win> {
        self.winners.get(self.entity()).ok()?.0
    }

    /// Sets the goal's winner.
    pub fn set_win(&mut self, win: Option<Win>) {
        let entity = self.entity();
        self.winners.get_mut(entity).expect("every goal has a `Winner`").0 = win;
    }
}
