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

    /// Sets the goal's winner.
    pub fn set_win(&mut self, win: Option<Win>) {
        let entity = self.entity();
        self.winners.get_mut(entity).expect("every goal has a `Winner`").0 = win;
    }
}
