//! The goals of a trial, and the exact paths between them.

use crate::map::{Paths, Place, Region};
use crate::problem::Problem;
use bevy_ecs::prelude::{Component, Entity, Resource};
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// A region that the route must touch. A plug-in hangs data about a goal on this entity.
#[derive(Component, Debug)]
pub struct Goal {
    pub(super) index: usize,
    pub(super) region: Arc<Region>,
}

impl Goal {
    /// Its index among the trial's [`Goals`].
    pub fn index(&self) -> usize {
        self.index
    }

    /// The part of it that a route can reach.
    pub fn region(&self) -> &Region {
        &self.region
    }
}

/// The trial's goals by index, and where the route starts and ends.
#[derive(Resource, Debug)]
pub struct Goals {
    pub(super) entities: Vec<Entity>,
    pub(super) regions: Vec<Arc<Region>>,
    /// How many the problem has. The rest were added by systems.
    pub(super) given: usize,
    /// How many the running system has added, which are not spawned yet.
    pub(super) promised: usize,
    start: Option<Place>,
    end: Option<Place>,
    closed: bool,
}

impl Goals {
    /// The problem's ends, and no goal yet.
    pub(super) fn new(problem: &Problem) -> Self {
        let Problem { end, closed, .. } = *problem;
        let start = problem.starts.first().copied();
        Self { entities: Vec::new(), regions: Vec::new(), given: problem.goals.len(), promised: 0, start, end, closed }
    }

    /// How many goals there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.entities.len()
    }

    /// Whether there is no goal.
    pub fn is_empty(&self) -> bool {
        self.entities.is_empty()
    }

    /// The entity of a goal.
    #[inline]
    pub fn entity(&self, goal: usize) -> Entity {
        self.entities[goal]
    }

    /// The region of a goal.
    #[inline]
    pub fn region(&self, goal: usize) -> &Region {
        &self.regions[goal]
    }

    /// The route's fixed first place, if it has one.
    pub fn start(&self) -> Option<Place> {
        self.start
    }

    /// The route's fixed last place, if it has one other than its start.
    pub fn end(&self) -> Option<Place> {
        self.end
    }

    /// Whether the route returns to its first point.
    #[inline]
    pub fn closed(&self) -> bool {
        self.closed
    }
}

/// The trial's exact shortest [`Paths`].
#[derive(Resource)]
pub struct Navigator(pub(super) Paths);

impl Deref for Navigator {
    type Target = Paths;

    fn deref(&self) -> &Paths {
        &self.0
    }
}

impl DerefMut for Navigator {
    fn deref_mut(&mut self) -> &mut Paths {
        &mut self.0
    }
}
