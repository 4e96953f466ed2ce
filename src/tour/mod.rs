//! The route: built by `extract` systems, and shortened by `refine` systems.

mod cooling;
mod edit;
mod goals;
mod index;
mod insert;
mod joint;
mod ledger;
mod links;
mod near;
mod newton;
mod relax;
mod reorder;
mod route;
mod stop;
mod tree;
mod visit;

pub use cooling::Cooling;
pub use edit::Edit;
pub use goals::{Goal, Goals, Navigator};
pub use stop::Waypoint;

use crate::map::{Paths, Place, Region};
use crate::problem::{Problem, Route};
use bevy_ecs::change_detection::ContiguousMut;
use bevy_ecs::prelude::{Commands, Query, ResMut, World};
use bevy_ecs::system::{RunSystemOnce, SystemParam};
use glam::DVec2;
use index::Index;
use std::sync::Arc;
use stop::{Role, Stop};

/// A system's access to the route. It borrows [`Goals`] and [`Navigator`], and hands them on.
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Visits the goals in the order of the input.
/// fn in_given_order(mut tour: Tour) {
///     let goals = tour.goals();
///     let visits: Vec<_> = (0..goals.len()).map(|goal| (goal, goals.region(goal).inner())).collect();
///     tour.edit().set(&visits);
/// }
///
/// Registry::builtin().add("in_given_order", Stage::Extract, "Keeps the input's order.", in_given_order).provides("route");
/// ```
#[derive(SystemParam)]
pub struct Tour<'w, 's> {
    stops: Query<'w, 's, &'static mut Stop>,
    goals: ResMut<'w, Goals>,
    navigator: ResMut<'w, Navigator>,
    index: ResMut<'w, Index>,
}

impl Tour<'_, '_> {
    /// The goals.
    pub fn goals(&self) -> &Goals {
        &self.goals
    }

    /// Exact shortest paths.
    pub fn paths(&mut self) -> &mut Paths {
        &mut self.navigator
    }

    /// The route, to read or change.
    #[inline]
    pub fn edit(&mut self) -> Edit<'_> {
        let stops = self.stops.contiguous_iter_mut().ok().and_then(|mut tables| tables.next());
        let (stops, _) = ContiguousMut::bypass_change_detection_split(stops.expect("the route's stops are one table"));
        let mut edit = Edit { stops, goals: &self.goals, paths: &mut self.navigator, index: &mut self.index };
        edit.bound_journal();
        edit
    }

    /// Adds a goal once this system returns, and gives the index that it will have. The goal is loose until the route
    /// is repaired. Changes so far are committed, and the best route is forgotten.
    pub fn add_goal(&mut self, commands: &mut Commands, region: impl Into<Arc<Region>>) -> usize {
        let region = region.into();
        commands.queue(move |world: &mut World| spawn_goal(world, region));
        self.goals.promised += 1;
        self.goals.len() + self.goals.promised - 1
    }

    /// Stops requiring a goal that a system added. Goals that this leaves loose stay so until the route is repaired.
    /// Changes so far are committed, and the best route is forgotten.
    ///
    /// # Panics
    /// If the goal is one of the problem's own.
    pub fn retire_goal(&mut self, goal: usize) {
        assert!(goal >= self.goals.given, "goal {goal} is part of the problem, and cannot be retired");
        self.edit().retire(goal);
    }
}

fn spawn_goal(world: &mut World, region: Arc<Region>) {
    let mut goals = world.resource_mut::<Goals>();
    let index = goals.len();
    goals.promised = goals.promised.saturating_sub(1);
    goals.regions.push(region.clone());
    world.spawn(Stop::new(Role::Loose, region.inner()));
    let entity = world.spawn(Goal { index, region }).id();
    world.resource_mut::<Goals>().entities.push(entity);
    world.resource_mut::<Index>().add_goal(index);
}

/// Spawns the problem's goals, all loose, and a route of its ends alone.
pub(crate) fn install(world: &mut World, problem: &Problem) {
    world.insert_resource(Goals::new(problem));
    world.insert_resource(Navigator(Paths::new(problem.map.clone())));
    world.insert_resource(Index::new());
    world.insert_resource(Cooling::default());
    let lacking = if problem.closed { Role::Unused } else { Role::OpenEnd };
    for place in [problem.starts.first().copied(), problem.end] {
        let anywhere = || Stop::new(lacking, problem.map.cell_vertex(0, 0));
        world.spawn(place.map_or_else(anywhere, |place| Stop::new(Role::Waypoint, place)));
    }
    problem.goals.iter().for_each(|goal| spawn_goal(world, goal.region.clone()));
    with_route(world, |mut route| {
        route.set(&[]);
        route.commit();
    });
}

/// The route as it stands.
pub(crate) fn polyline(world: &mut World) -> Vec<DVec2> {
    with_route(world, |mut route| route.polyline().into_iter().map(Place::pos).collect())
}

/// The best route kept, or the present one, completed, if that is shorter.
pub(crate) fn finish(world: &mut World) -> Vec<Route> {
    with_route(world, |mut route| {
        route.repair();
        route.restore_best();
        route.routes()
    })
}

fn with_route<T: 'static>(world: &mut World, read: fn(Edit) -> T) -> T {
    world.run_system_once(move |mut tour: Tour| read(tour.edit())).expect("every trial has a route")
}
