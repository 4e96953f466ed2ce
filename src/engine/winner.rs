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

/// On each [`Vehicle`](crate::tour::Vehicle): what the distances of its ring's nodes are multiplied by when they compete
/// for a goal. It starts at 1, and must stay finite and above 0.
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Spares the first vehicle all that another can do.
/// fn spare_the_first(mut vehicles: Query<(&Vehicle, &mut Handicap)>) {
///     for (vehicle, mut handicap) in &mut vehicles {
///         handicap.0 = if vehicle.index() == 0 { 1000.0 } else { 1.0 };
///     }
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("spare_the_first", Stage::Select, "Spares vehicle 0.", spare_the_first);
/// let scene = r#"Scene(
///     goals: [Point(-5, 0), Point(5, 0)],
///     start: (0, 1),
///     vehicles: 2,
///     preset: "rings",
///     schedule: (select: ["spare_the_first", "select_alternate_goal"]),
/// )"#;
/// let routes = Scene::parse(scene, &registry)?.solve()?.routes;
/// assert!(routes.len() == 1 && routes[0].vehicle == 1);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Component, Clone, Copy, Debug)]
pub struct Handicap(pub f64);

impl Default for Handicap {
    fn default() -> Self {
        Self(1.0)
    }
}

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
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Chooses the node that is nearest as the crow flies, whatever walls lie between.
/// fn select_by_sight(mut goal: Presented, ring: Ring, mut guide: ResMut<Guide>) {
///     let target = goal.region().inner();
///     let rank = |node: &Node, place: Place| (place.pos().distance(target.pos()).to_bits(), node.serial());
///     let nearest = ring.candidates().min_by_key(|&(_, node, place)| rank(node, place));
///     goal.set_win(nearest.map(|(node, _, place)| Win::new(node, target, guide.distance(place, target))));
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("select_by_sight", Stage::Select, "Ignores walls.", select_by_sight).needs("ring").provides("winners");
/// let scene = r#"(goals: [Point(0, 0), Point(3, 4)], preset: "attraction", schedule: (select: ["select_by_sight"]))"#;
/// assert!((Scene::parse(scene, &registry)?.solve()?.length - 10.0).abs() < 1e-6);
/// # Ok::<(), ringroute::Error>(())
/// ```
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

    /// What is lost by leaving the goal out; `None` if it has to be visited.
    pub fn reward(&self) -> Option<f64> {
        self.goals.reward(self.current.0)
    }

    /// Sets the goal's winner. A goal that has a [reward](Self::reward) and is given none is left out by
    /// `routes_from_rings`, unless the routes have room for it.
    pub fn set_win(&mut self, win: Option<Win>) {
        let entity = self.entity();
        self.winners.get_mut(entity).expect("every goal has a `Winner`").0 = win;
    }
}
