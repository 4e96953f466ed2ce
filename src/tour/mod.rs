//! The routes: built by `extract` systems, and improved by `refine` systems.

mod cheapest;
mod cooling;
mod corners;
mod cost;
mod cut;
mod edit;
mod fleet;
mod goals;
mod insert;
mod invariants;
mod itinerary;
mod joint;
mod lane;
mod ledger;
mod limits;
mod links;
mod near;
mod newton;
mod optional;
mod relax;
mod reorder;
mod route;
mod stop;
mod trade;
mod travel;
mod tree;
mod visit;
mod workspace;

pub use cooling::Cooling;
pub use cost::{Prices, Standing};
pub use edit::Edit;
pub use fleet::Vehicle;
pub(crate) use fleet::needs_sharing;
pub use goals::{Goal, Goals, Navigator};
pub use itinerary::Itinerary;
pub(crate) use limits::{OutOfRange, out_of_range};
pub use stop::Waypoint;

use crate::geometry::Shape;
use crate::map::{Paths, Place, Region};
use crate::problem::{Problem, Route};
use bevy_ecs::change_detection::ContiguousMut;
use bevy_ecs::prelude::{Commands, Query, ResMut, World};
use bevy_ecs::system::{RunSystemOnce, SystemParam};
use cost::Margin;
use goals::Terms;
use std::sync::Arc;
use stop::{Role, Stop, Stops};
use workspace::Workspace;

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
    workspace: ResMut<'w, Workspace>,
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
        let stops = Stops { ends: stops.len() - self.goals.len(), all: stops };
        let mut edit = Edit { stops, goals: &self.goals, paths: &mut self.navigator, space: &mut self.workspace };
        edit.bound_journal();
        edit
    }

    /// Adds a goal once this system returns, and gives the index that it will have. The goal is loose until the route
    /// is repaired. Changes so far are committed, and the best route is forgotten.
    pub fn add_goal(&mut self, commands: &mut Commands, region: impl Into<Arc<Region>>) -> usize {
        let region = region.into();
        commands.queue(move |world: &mut World| spawn_goal(world, region));
        self.goals.promised += 1;
        self.goals.terms.push(Terms::default());
        self.goals.terms.len() - 1
    }

    /// Adds a *lane*, as [`add_goal`](Self::add_goal) adds a goal: two point goals that one route visits one after the
    /// other, in either order. No move cuts the leg between them.
    pub fn add_lane(&mut self, commands: &mut Commands, a: Place, b: Place) -> [usize; 2] {
        let [first, second] = [a, b].map(|end| {
            let region = Region::new(self.navigator.map(), &Shape::point(end.pos())).expect("a place is free");
            self.add_goal(commands, region.with_inner(end))
        });
        self.goals.terms[first].partner = Some(second);
        self.goals.terms[second].partner = Some(first);
        [first, second]
    }

    /// Where a limited number of sorties makes goals optional, lets a goal that a system added be left out for the loss
    /// of this reward. In any other problem it does nothing. A lane is worth the rewards of both its ends, and has to be
    /// travelled unless one of them has one. Changes so far are committed, and the best route is forgotten.
    ///
    /// # Panics
    /// If the goal is one of the problem's own, or the reward is negative or not finite.
    pub fn set_reward(&mut self, goal: usize, reward: f64) {
        assert!(goal >= self.goals.given, "goal {goal} is part of the problem, which gives its reward");
        assert!(reward >= 0.0 && reward.is_finite(), "a reward must be finite and 0 or more, not {reward}");
        if !self.goals.is_selective {
            return;
        }
        if goal < self.goals.len() {
            self.edit().recall(goal);
        }
        self.goals.terms[goal].reward = Some(reward);
        if let Some(partner) = self.goals.partner(goal) {
            self.goals.terms[partner].reward.get_or_insert(0.0);
        }
        self.workspace.ledger.forget();
    }

    /// Stops requiring a goal that a system added, or both ends of its lane. Goals that this leaves loose stay so until the route is repaired.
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
    world.resource_mut::<Workspace>().add_goal(index);
}

/// Spawns the problem's vehicles and its goals, all loose, and a route of its ends alone.
pub(crate) fn install(world: &mut World, problem: &Problem) {
    let routes = fleet::most_routes(problem);
    let bases = fleet::spawn(world, problem);
    world.insert_resource(Goals::new(problem, bases));
    world.insert_resource(Navigator(Paths::new(problem.map.clone())));
    world.insert_resource(Workspace::new(problem, routes));
    world.insert_resource(Cooling::default());
    world.spawn_batch(std::iter::repeat_n(Stop::new(Role::Unused, problem.map.cell_vertex(0, 0)), 2 * routes));
    problem.goals.iter().for_each(|goal| spawn_goal(world, goal.region.clone()));
    with_route(world, |mut route| {
        route.set(&[]);
        route.commit();
    });
}

/// The best plan kept, or the present one, completed, if that is better.
pub(crate) fn finish(world: &mut World) -> Vec<Route> {
    with_route(world, |mut route| {
        route.repair();
        route.restore_best();
        route.keep_limits();
        route.check_invariants();
        route.routes()
    })
}

/// As [`finish`], but a route that only rounding takes over its limit is made to fit.
pub(crate) fn finish_within_limits(world: &mut World, problem: &Problem) -> Vec<Route> {
    let routes = finish(world);
    if keeps_limits(problem, &problem.restored_routes(&routes)) {
        return routes;
    }
    let ledger = &mut world.resource_mut::<Workspace>().into_inner().ledger;
    ledger.objective.set_margin(problem, Margin::Safe);
    ledger.reprice();
    ledger.forget();
    finish(world)
}

/// Whether routes as they are reported keep their limits, with no tolerance.
pub(crate) fn keeps_limits(problem: &Problem, routes: &[Route]) -> bool {
    let input = &problem.input;
    let is_within =
        |value: Option<f64>, limit: Option<f64>| value.zip(limit).is_none_or(|(value, limit)| value <= limit);
    let keeps = |route: &Route| {
        let measures = input.measure(route);
        is_within(Some(measures.length), input.fleet.max_length)
            && is_within(measures.duration, input.fleet.max_duration)
    };
    !input.fleet.is_limited() || routes.iter().all(keeps)
}

fn with_route<T: 'static>(world: &mut World, read: fn(Edit) -> T) -> T {
    world.run_system_once(move |mut tour: Tour| read(tour.edit())).expect("every trial has a route")
}
