//! The ring of nodes, as systems read and change it.

use super::node::Chain;
use super::{Cells, InCell, Inhibited, Node, Position};
use crate::map::Place;
use bevy_ecs::prelude::{Commands, Entity, Query, Res, World};
use bevy_ecs::system::SystemParam;

const NOT_A_NODE: &str = "the entity is not a node of the ring";

/// The nodes in their order. For a route that does not return to its start the ring is an open chain.
///
/// Moves take effect at once; nodes come and go when the system ends. A method that is given an entity which is no
/// node panics, unless it says otherwise. A system that takes `Ring` cannot also query [`Position`], [`InCell`] or
/// [`Inhibited`].
///
/// ```
/// use ringroute::prelude::*;
///
/// /// Draws each node a little toward the next, which tightens the ring.
/// fn tighten(mut ring: Ring, mut guide: ResMut<Guide>) {
///     for (node, place) in ring.iter().collect::<Vec<_>>() {
///         if let Some(next) = ring.next(node) {
///             ring.move_to(node, guide.toward(place, ring.place(next), 0.1));
///         }
///     }
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("tighten", Stage::EndEpoch, "Tightens the ring.", tighten).needs("ring");
/// let scene = r#"Scene(
///     goals: [Point(0, 0), Point(3, 4)],
///     preset: "attraction",
///     schedule: (end_epoch: ["tighten", "decay_gain"]),
/// )"#;
/// assert!((Scene::parse(scene, &registry)?.solve()?.length - 10.0).abs() < 1e-6);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(SystemParam)]
pub struct Ring<'w, 's> {
    nodes: Query<'w, 's, (Entity, &'static Node, &'static mut Position, &'static mut InCell, &'static mut Inhibited)>,
    chain: Res<'w, Chain>,
    cells: Res<'w, Cells>,
    commands: Commands<'w, 's>,
}

impl Ring<'_, '_> {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.chain.len
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.chain.len == 0
    }

    /// Whether `node` is on the ring.
    pub fn contains(&self, node: Entity) -> bool {
        self.nodes.contains(node)
    }

    /// The node that belongs at the route's start.
    pub fn first(&self) -> Option<Entity> {
        self.chain.first
    }

    /// The node that belongs at the route's end; on a closed ring, the one before the first.
    pub fn last(&self) -> Option<Entity> {
        self.chain.last
    }

    /// The node after this one. Only the last of an open chain has none.
    #[inline]
    pub fn next(&self, node: Entity) -> Option<Entity> {
        self.nodes.get(node).expect(NOT_A_NODE).1.next.or(self.chain.first.filter(|_| self.chain.closed))
    }

    /// The node before this one. Only the first of an open chain has none.
    #[inline]
    pub fn previous(&self, node: Entity) -> Option<Entity> {
        self.nodes.get(node).expect(NOT_A_NODE).1.previous.or(self.chain.last.filter(|_| self.chain.closed))
    }

    /// Every node and its place, from the first to the last.
    pub fn iter(&self) -> impl Iterator<Item = (Entity, Place)> {
        let mut next = self.chain.first;
        std::iter::from_fn(move || {
            let (entity, node, position, in_cell, _) = self.nodes.get(next?).expect(NOT_A_NODE);
            next = node.next;
            Some((entity, self.chain.place(position, in_cell, &self.cells)))
        })
    }

    /// The nodes that are not inhibited, in the order of memory, which is quick but may change.
    pub fn candidates(&self) -> impl Iterator<Item = (Entity, &Node, Place)> {
        let free = self.nodes.iter().filter(|(.., inhibited)| !inhibited.0);
        free.map(|(entity, node, position, in_cell, _)| {
            (entity, node, self.chain.place(position, in_cell, &self.cells))
        })
    }

    /// Where a node is.
    #[inline]
    pub fn place(&self, node: Entity) -> Place {
        let (_, _, position, in_cell, _) = self.nodes.get(node).expect(NOT_A_NODE);
        self.chain.place(position, in_cell, &self.cells)
    }

    /// The entity of the [`Cell`](super::Cell) that a node is in.
    pub fn cell(&self, node: Entity) -> Entity {
        self.cells.at(self.place(node))
    }

    /// Keeps a node from winning again until its inhibition is cleared.
    pub fn inhibit(&mut self, node: Entity) {
        self.nodes.get_mut(node).expect(NOT_A_NODE).4.0 = true;
    }

    /// Puts a node at `place`.
    #[inline]
    pub fn move_to(&mut self, node: Entity, place: Place) {
        self.relocate(node, |_| place);
    }

    /// Moves `centre` and up to `reach` nodes on each side of it, none twice. `destination` is given a node, its
    /// distance from `centre` along the ring, in nodes, and its place.
    #[inline]
    pub fn move_neighbourhood(
        &mut self,
        centre: Entity,
        reach: usize,
        mut destination: impl FnMut(Entity, usize, Place) -> Place,
    ) {
        let (before, after) = self.relocate(centre, |place| destination(centre, 0, place));
        let others = self.len() - 1;
        let (behind, ahead) = if self.chain.closed { (others / 2, others.div_ceil(2)) } else { (others, others) };
        for (forward, mut next, count) in [(false, before, behind), (true, after, ahead)] {
            let wrapped = if forward { self.chain.first } else { self.chain.last }.filter(|_| self.chain.closed);
            for distance in 1..=reach.min(count) {
                let Some(node) = next.or(wrapped) else { break };
                let (before, after) = self.relocate(node, |place| destination(node, distance, place));
                next = if forward { after } else { before };
            }
        }
    }

    /// Moves a node, and returns its links.
    #[inline]
    fn relocate(&mut self, node: Entity, destination: impl FnOnce(Place) -> Place) -> (Option<Entity>, Option<Entity>) {
        let (_, node, mut position, mut in_cell, _) = self.nodes.get_mut(node).expect(NOT_A_NODE);
        let place = destination(self.chain.place(&position, &in_cell, &self.cells));
        (position.0, *in_cell) = (place.pos(), InCell::new(place, &self.cells));
        (node.previous, node.next)
    }

    /// Spawns a node after the last.
    pub fn push(&mut self, place: Place) -> Entity {
        self.spawn(place, |chain| chain.last)
    }

    /// Spawns a node after `node`, or with `None`, before the first.
    pub fn insert_after(&mut self, node: Option<Entity>, place: Place) -> Entity {
        self.spawn(place, move |_| node)
    }

    fn spawn(&mut self, place: Place, previous: impl FnOnce(&Chain) -> Option<Entity> + Send + 'static) -> Entity {
        let entity = self.commands.spawn_empty().id();
        self.commands.queue(move |world: &mut World| {
            let chain = world.resource::<Chain>();
            let previous = previous(chain);
            let next = previous.map_or(chain.first, |node| world.get::<Node>(node).expect(NOT_A_NODE).next);
            let in_cell = InCell::new(place, world.resource::<Cells>());
            let node = world.resource_mut::<Chain>().new_node();
            world.entity_mut(entity).insert((node, Position(place.pos()), in_cell, Inhibited(false)));
            link(world, previous, Some(entity));
            link(world, Some(entity), next);
        });
        entity
    }

    /// Despawns a node and joins its neighbours.
    pub fn remove(&mut self, node: Entity) {
        self.commands.queue(move |world: &mut World| {
            let &Node { previous, next, .. } = world.get::<Node>(node).expect(NOT_A_NODE);
            link(world, previous, next);
            world.resource_mut::<Chain>().len -= 1;
            world.despawn(node);
        });
    }
}

/// Makes `after` follow `before`, where `None` is beyond an end of the list.
fn link(world: &mut World, before: Option<Entity>, after: Option<Entity>) {
    match before {
        Some(node) => world.get_mut::<Node>(node).expect(NOT_A_NODE).next = after,
        None => world.resource_mut::<Chain>().first = after,
    }
    match after {
        Some(node) => world.get_mut::<Node>(node).expect(NOT_A_NODE).previous = before,
        None => world.resource_mut::<Chain>().last = before,
    }
}
