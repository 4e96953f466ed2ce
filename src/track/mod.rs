//! The routes as plain polylines, for the `finish` stage to give them few and well placed points.
//!
//! When the search has ended, each route becomes an entity with a [`Track`]. A system changes one through a
//! [`TrackEdit`], which keeps a change only if the route is still valid after it.

mod convert;
mod coverage;
mod edit;
mod line;
mod rules;
mod validity;

pub(crate) use coverage::{CoverageGuard, Leg, Loss};
pub use edit::TrackEdit;
pub use line::{Track, TrackPoint};
pub use validity::Refusal;

use crate::engine::Clock;
use crate::problem::{Problem, Route};
use crate::{Error, Result};
use bevy_ecs::prelude::{Entity, Query, Res, ResMut, World};
use bevy_ecs::system::SystemParam;
use rules::Rules;

/// The shares of a time limit that the search leaves to the `finish` stage, when that has work to do.
const TIME_FOR_GOALS: f64 = 0.1;
const TIME_FOR_WATCHING: f64 = 0.3;

/// A `finish` system's access to the routes.
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Drops every point that the route can do without.
/// fn thin(mut tracks: Tracks) {
///     tracks.for_each(|track| {
///         for point in track.points().collect::<Vec<_>>() {
///             track.drop_point(point);
///             track.commit(0.0).ok();
///         }
///     });
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("thin", Stage::Finish, "Drops needless points.", thin);
/// let scene = r#"Scene(
///     goals: [Point(0, 0), Point(1, 0), Point(2, 0)],
///     planar: true,
///     preset: "attraction",
///     schedule: (finish: ["thin"]),
/// )"#;
/// assert_eq!(Scene::parse(scene, &registry)?.solve()?.route.len(), 3);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(SystemParam)]
pub struct Tracks<'w, 's> {
    tracks: Query<'w, 's, &'static mut Track>,
    rules: ResMut<'w, Rules>,
    clock: Res<'w, Clock>,
}

impl Tracks<'_, '_> {
    /// The entity of each route, by vehicle and then by sortie.
    pub fn entities(&self) -> &[Entity] {
        &self.rules.entities
    }

    /// The route of an entity, to read or change.
    pub fn edit(&mut self, entity: Entity) -> Option<TrackEdit<'_>> {
        let track = self.tracks.get_mut(entity).ok()?.into_inner();
        Some(TrackEdit::new(track, &mut self.rules, &self.clock))
    }

    /// Calls `visit` with each route in turn.
    pub fn for_each(&mut self, mut visit: impl FnMut(&mut TrackEdit)) {
        for entity in self.entities().to_vec() {
            if let Some(mut track) = self.edit(entity) {
                visit(&mut track);
            }
        }
    }
}

/// The share of a trial's time that the `finish` stage needs.
pub(crate) fn time_share(problem: &Problem) -> f64 {
    let motion = problem.input.motion;
    if problem.input.watch.is_some() {
        TIME_FOR_WATCHING
    } else if motion.acceleration.is_some() || motion.max_points.is_some() {
        TIME_FOR_GOALS
    } else {
        0.0
    }
}

/// Refuses finished routes of which one has more points than the scene allows, and says how many it needed.
pub(crate) fn check_points(problem: &Problem, routes: &[Route]) -> Result<()> {
    let needed = routes.iter().map(|route| route.points.len()).max().unwrap_or(0);
    let Some(limit) = problem.input.motion.max_points.filter(|&limit| needed > limit) else { return Ok(()) };
    let or_else = if problem.input.watch.is_some() { "lower the option `coverage`" } else { "visit fewer goals" };
    Err(Error::no_route(format!(
        "no route of at most {limit} points was found, as {needed} were needed; raise the option `max_points` to \
         {needed}, {or_else}, or share the work among more routes with the option `vehicles`"
    )))
}

/// Spawns a track for each route. Every visit at which the vehicle stops becomes a point.
pub(crate) fn spawn(world: &mut World, problem: &Problem, routes: &[Route], mut guard: Option<Box<dyn CoverageGuard>>) {
    let mut entities = Vec::new();
    for index in 0..routes.len() {
        let track = convert::to_track(problem, routes, index);
        if let Some(guard) = &mut guard {
            guard.replace(&[], &track.legs().collect::<Vec<_>>(), 0.0);
        }
        entities.push(world.spawn(track).id());
    }
    world.insert_resource(Rules::new(problem, entities, guard));
}

/// The routes that the tracks have become, or `None` if a system has removed one. `routes` are those that they were
/// spawned from.
pub(crate) fn collect(world: &World, problem: &Problem, routes: Vec<Route>) -> Option<Vec<Route>> {
    let entities = &world.get_resource::<Rules>()?.entities;
    let tracks: Vec<&Track> = entities.iter().map(|&entity| world.get::<Track>(entity)).collect::<Option<_>>()?;
    let finished = |(track, route): (&Track, Route)| if track.is_changed { convert::to_route(track) } else { route };
    Some(without_idle_sorties(tracks.into_iter().zip(routes).map(finished).collect(), problem.closed))
}

/// A sortie shrinks to its start when the others see all that it did. Those that follow it move up. A vehicle's
/// last stays unless all are closed, as the one before it would have to end differently.
fn without_idle_sorties(mut routes: Vec<Route>, are_closed: bool) -> Vec<Route> {
    for index in (0..routes.len()).rev() {
        let Route { vehicle, sortie, ref points, ref visits, .. } = routes[index];
        let is_idle = visits.is_empty() && points.iter().all(|&point| point == points[0]);
        let is_spare = are_closed || !Route::is_last(&routes, index) || sortie == 0;
        if is_idle && is_spare && routes.iter().filter(|route| route.points.first() == points.first()).count() > 1 {
            routes.remove(index);
            routes[index..].iter_mut().filter(|later| later.vehicle == vehicle).for_each(|later| later.sortie -= 1);
        }
    }
    routes
}
