//! The goals of a trial, and the exact paths between them.

use super::fleet::{self, Base};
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

/// What a goal asks of a route, and gives for it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Terms {
    /// The cost of waiting at its waypoint.
    pub wait: f64,
    /// That cost if it rides, when the vehicle may have to stop just for it.
    pub wait_in_passing: f64,
    /// What is lost if it is left out; `None` if it may not be.
    pub reward: Option<f64>,
    /// The goal at the other end, if it is the end of a lane.
    pub partner: Option<usize>,
}

/// The trial's goals and vehicles by index, and where routes start and end.
#[derive(Resource, Debug)]
pub struct Goals {
    pub(super) entities: Vec<Entity>,
    pub(super) regions: Vec<Arc<Region>>,
    /// How many the problem has. The rest were added by systems.
    pub(super) given: usize,
    /// How many the running system has added, which are not spawned yet.
    pub(super) promised: usize,
    /// Also for the promised.
    pub(super) terms: Vec<Terms>,
    pub(super) bases: Vec<Base>,
    /// How many routes one vehicle may have.
    pub(super) most_sorties: usize,
    /// Whether goals with a reward may be left out.
    pub(super) is_selective: bool,
    /// Whether vehicles, limits or rewards count.
    pub(super) needs_sharing: bool,
    end: Option<Place>,
    closed: bool,
}

impl Goals {
    /// The problem's vehicles and the terms of its goals, which are yet to be spawned.
    pub(super) fn new(problem: &Problem, bases: Vec<Base>) -> Self {
        let input = &problem.input;
        let stop_cost = super::travel::Ramp::of(&input.motion).0;
        let is_selective = input.fleet.is_limited() && input.fleet.sorties.is_some();
        let terms = |goal: usize| {
            let wait = input.motion.speed.map_or(0.0, |speed| speed * input.hold_at(goal));
            // With no limit everything fits, and only a goal that gives nothing is not worth its visit.
            let is_optional = input.is_optional(goal) && (is_selective || input.reward_of(goal) == 0.0);
            Terms {
                wait,
                wait_in_passing: wait + if input.stops_at(goal) { stop_cost } else { 0.0 },
                reward: is_optional.then(|| input.reward_of(goal)),
                partner: None,
            }
        };
        let terms: Vec<Terms> = problem.goals.iter().map(|goal| terms(goal.index)).collect();
        Self {
            entities: Vec::new(),
            regions: Vec::new(),
            given: problem.goals.len(),
            promised: 0,
            needs_sharing: fleet::needs_sharing(problem),
            terms,
            bases,
            most_sorties: fleet::most_sorties(problem),
            is_selective,
            end: problem.end,
            closed: problem.closed,
        }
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

    /// The route's fixed first place, if it has one; of several vehicles, that of the first.
    pub fn start(&self) -> Option<Place> {
        self.bases[0].start
    }

    /// The route's fixed last place, if it has one other than its start.
    pub fn end(&self) -> Option<Place> {
        self.end
    }

    /// How many vehicles there are.
    #[inline]
    pub fn vehicle_count(&self) -> usize {
        self.bases.len()
    }

    /// The entity of a [`Vehicle`](super::Vehicle).
    pub fn vehicle(&self, vehicle: usize) -> Entity {
        self.bases[vehicle].entity
    }

    /// Where a vehicle's routes begin, if that is fixed.
    pub fn start_of(&self, vehicle: usize) -> Option<Place> {
        self.bases[vehicle].start
    }

    /// What is lost by leaving a goal out; `None` if it has to be visited.
    #[inline]
    pub fn reward(&self, goal: usize) -> Option<f64> {
        self.terms[goal].reward
    }

    /// Whether a limited number of sorties lets the goals that have a [reward](Self::reward) be left out.
    #[inline]
    pub fn are_optional(&self) -> bool {
        self.is_selective
    }

    /// Whether there are several vehicles, a limit or optional goals, so that the route has to be
    /// [shared out](super::Edit::share_out).
    #[inline]
    pub fn need_sharing(&self) -> bool {
        self.needs_sharing
    }

    /// The goal at the other end of a [lane](super::Tour::add_lane).
    #[inline]
    pub fn partner(&self, goal: usize) -> Option<usize> {
        self.terms[goal].partner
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
