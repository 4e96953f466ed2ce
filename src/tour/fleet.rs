//! The vehicles of a trial, and how many routes they may need.

use super::cost::Load;
use super::travel::Ramp;
use crate::map::Place;
use crate::problem::Problem;
use bevy_ecs::prelude::{Component, Entity, World};

/// The most routes in a plan. One that watches has room for fewer, as it cannot tell from its goals how many it needs.
const MOST_ROUTES: usize = 30_000;
const MOST_WATCHING_ROUTES: usize = 2000;

/// One of the vehicles that share the work. A plug-in hangs data about a vehicle on this entity.
#[derive(Component, Clone, Copy, Debug)]
pub struct Vehicle {
    index: usize,
    start: Option<Place>,
}

impl Vehicle {
    /// Its number, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Where its routes begin, if that is fixed.
    pub fn start(&self) -> Option<Place> {
        self.start
    }
}

/// What the search knows of a vehicle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Base {
    pub entity: Entity,
    pub start: Option<Place>,
    /// The connected part of the map that it works in.
    pub part: usize,
    /// The legs to and from a dock that come with a closed sortie, and with its last route.
    pub sortie_overhead: Load,
    pub last_overhead: Load,
}

/// Spawns the vehicles.
pub(super) fn spawn(world: &mut World, problem: &Problem) -> Vec<Base> {
    let ramp = Ramp::of(&problem.input.motion);
    let base = |index: usize| {
        let start = problem.starts.get(index).or(problem.starts.first()).copied();
        let overhead = |is_last: bool| {
            let legs = problem.dock_legs(index, is_last);
            legs.fold(Load::default(), |sum, length| sum + Load { length, time: ramp.cost(length), goals: 0 })
        };
        Base {
            entity: world.spawn(Vehicle { index, start }).id(),
            start,
            part: problem.map.mesh().part(start.or(problem.end).map_or(0, Place::cell)),
            sortie_overhead: overhead(false),
            last_overhead: overhead(true),
        }
    };
    (0..problem.input.vehicle_count()).map(base).collect()
}

/// Whether vehicles, limits or rewards count, so that there is more to a plan than one short route.
pub(crate) fn needs_sharing(problem: &Problem) -> bool {
    let input = &problem.input;
    let is_worthless = |goal: usize| input.is_optional(goal) && input.reward_of(goal) == 0.0;
    input.vehicle_count() > 1 || input.fleet.is_limited() || problem.goals.iter().any(|goal| is_worthless(goal.index))
}

/// How many routes one vehicle may have.
pub(super) fn most_sorties(problem: &Problem) -> usize {
    let fleet = &problem.input.fleet;
    if fleet.is_limited() { fleet.sorties.unwrap_or(MOST_ROUTES) } else { 1 }
}

/// How many routes to make room for: one for each goal and two to spare for each vehicle, if they may have so many.
pub(super) fn most_routes(problem: &Problem) -> usize {
    let vehicles = problem.input.vehicle_count();
    let needed = problem.goals.len() + if problem.input.watch.is_some() { MOST_WATCHING_ROUTES } else { 0 };
    (vehicles * most_sorties(problem)).min(needed + 2 * vehicles).min(MOST_ROUTES)
}
