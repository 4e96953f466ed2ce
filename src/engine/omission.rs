//! Telling of goals that a schedule left off the route. The engine inserts them, which must not hide a system's fault.

use super::{Schedule, Stage};
use crate::tour::{Goals, Tour};
use bevy_ecs::prelude::World;
use bevy_ecs::system::RunSystemOnce;

/// What a system provides to say that it leaves goals for the engine to insert.
const PARTIAL_ROUTE: &str = "partial route";

/// How many goals are neither on a route nor left out.
pub(super) fn loose_count(world: &mut World) -> usize {
    world.run_system_once(|mut tour: Tour| tour.edit().loose_goals().len()).unwrap_or(0)
}

/// The warning that is due once the routes are built and refined, if one is. `was_complete` says whether they had
/// every goal after `extract`.
pub(super) fn warning(world: &mut World, schedule: &Schedule, was_complete: bool) -> Option<String> {
    let missing = loose_count(world);
    if missing == 0 || schedule.steps().iter().any(|step| step.entry.provides.contains(&PARTIAL_ROUTE)) {
        return None;
    }
    let last_in = |stage: Stage| schedule.steps().iter().rev().filter(move |step| step.stage == stage);
    let step = if was_complete {
        [Stage::Mend, Stage::Refine, Stage::Until].into_iter().flat_map(last_in).next()
    } else {
        let builder = last_in(Stage::Extract).find(|step| step.entry.provides.contains(&"route"));
        builder.or_else(|| last_in(Stage::Extract).chain(last_in(Stage::Refine)).next())
    }?;
    Some(format!(
        "after `{}` in `{}` the route lacked {missing} of {} goals, which were inserted where they add least; if that \
         is meant, add `reinsert_goals`, or let a system provide \"{PARTIAL_ROUTE}\"",
        step.entry.name,
        step.stage,
        world.resource::<Goals>().len(),
    ))
}
