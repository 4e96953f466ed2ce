//! The ring of nodes, as systems read and change it.

use super::node::{Chain, Chains};
use super::{Cells, InCell, Inhibited, Node, Position};
use crate::map::Place;
use bevy_ecs::change_detection::ContiguousMut;
use bevy_ecs::entity::Entities;
use bevy_ecs::prelude::{Commands, Entity, Local, Query, Res, World};
use bevy_ecs::query::QueryData;
use bevy_ecs::system::SystemParam;
use std::iter::successors;
use std::ops::Range;

const NOT_A_NODE: &str = "the entity is not a node of the ring";

/// The nodes in their order. For a route that does not return to its start the ring is an open chain.
///
/// A fleet may have a ring for each vehicle, numbered as the vehicles are. The methods whose names end in `_of` speak
/// of one of them.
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
    nodes: Query<'w, 's, NodeData>,
    chains: Res<'w, Chains>,
    cells: Res<'w, Cells>,
    commands: Commands<'w, 's>,
    entities: &'w Entities,
    places: Local<'s, Vec<Place>>,
}

/// A node's components, by name.
#[derive(QueryData)]
#[query_data(mutable, contiguous(all))]
struct NodeData {
    entity: Entity,
    node: &'static Node,
    position: &'static mut Position,
    in_cell: &'static mut InCell,
    inhibited: &'static mut Inhibited,
}

/// Some nodes as they lie in memory, for loops over many. All slices have the same length.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct NodeSlices<'a> {
    /// Their entities.
    pub entities: &'a [Entity],
    /// Their serials and rings.
    pub nodes: &'a [Node],
    /// Where they are.
    pub positions: &'a [Position],
    /// Whether they have won in this epoch.
    pub inhibited: &'a [Inhibited],
}

impl Ring<'_, '_> {
    /// The number of nodes, on all rings.
    pub fn len(&self) -> usize {
        self.chains.node_count()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of rings: 1, unless nodes were [pushed](Self::push_to) to others.
    pub fn ring_count(&self) -> usize {
        self.chains.rings.len()
    }

    /// The ring that a node is on.
    #[inline]
    pub fn ring_of(&self, node: Entity) -> usize {
        self.node(node).ring
    }

    /// The number of nodes on one ring.
    #[inline]
    pub fn len_of(&self, ring: usize) -> usize {
        self.chains.of(ring).len
    }

    /// Whether `node` is on a ring.
    pub fn contains(&self, node: Entity) -> bool {
        self.nodes.contains(node)
    }

    /// The node that belongs at the route's start.
    pub fn first(&self) -> Option<Entity> {
        self.first_of(0)
    }

    /// The node that belongs at the route's end; on a closed ring, the one before the first.
    pub fn last(&self) -> Option<Entity> {
        self.last_of(0)
    }

    /// The [`first`](Self::first) node of one ring.
    pub fn first_of(&self, ring: usize) -> Option<Entity> {
        self.chains.of(ring).first
    }

    /// The [`last`](Self::last) node of one ring.
    pub fn last_of(&self, ring: usize) -> Option<Entity> {
        self.chains.of(ring).last
    }

    /// The node after this one. Only the last of an open chain has none.
    #[inline]
    pub fn next(&self, node: Entity) -> Option<Entity> {
        let node = self.node(node);
        if node.next.is_none() && self.chains.closed { self.first_of(node.ring) } else { node.next }
    }

    /// The node before this one. Only the first of an open chain has none.
    #[inline]
    pub fn previous(&self, node: Entity) -> Option<Entity> {
        let node = self.node(node);
        if node.previous.is_none() && self.chains.closed { self.last_of(node.ring) } else { node.previous }
    }

    /// Every node and its place, from the first to the last, and ring after ring.
    pub fn iter(&self) -> impl Iterator<Item = (Entity, Place)> {
        (0..self.ring_count()).flat_map(|ring| self.iter_of(ring))
    }

    /// Every node of one ring and its place, from the first to the last.
    pub fn iter_of(&self, ring: usize) -> impl Iterator<Item = (Entity, Place)> {
        successors(self.first_of(ring), |&node| self.node(node).next).map(|node| (node, self.place(node)))
    }

    /// The nodes that are not inhibited, in the order of memory, which is quick but may change.
    pub fn candidates(&self) -> impl Iterator<Item = (Entity, &Node, Place)> {
        let free = self.nodes.iter().filter(|data| !data.inhibited.0);
        free.map(|data| (data.entity, data.node, self.chains.place(data.position, data.in_cell, &self.cells)))
    }

    /// All nodes in the order of memory, which is the quickest. They come in one piece, unless a plug-in has added
    /// components to some.
    #[inline]
    pub fn slices(&self) -> impl Iterator<Item = NodeSlices<'_>> {
        self.nodes.contiguous_iter().expect("nodes are stored in tables").map(|table| NodeSlices {
            entities: table.entity,
            nodes: table.node,
            positions: table.position,
            inhibited: table.inhibited,
        })
    }

    /// Where a node is.
    #[inline]
    pub fn place(&self, node: Entity) -> Place {
        let data = self.nodes.get(node).expect(NOT_A_NODE);
        self.chains.place(data.position, data.in_cell, &self.cells)
    }

    /// The entity of the [`Cell`](super::Cell) that a node is in.
    #[inline]
    pub fn cell(&self, node: Entity) -> Entity {
        let data = self.nodes.get(node).expect(NOT_A_NODE);
        data.in_cell.entity_at(data.position, &self.chains, &self.cells)
    }

    /// Keeps a node from winning again until its inhibition is cleared.
    pub fn inhibit(&mut self, node: Entity) {
        *self.nodes.get_mut(node).expect(NOT_A_NODE).inhibited = Inhibited(true);
    }

    /// Puts a node at `place`.
    #[inline]
    pub fn move_to(&mut self, node: Entity, place: Place) {
        let mut data = self.nodes.get_mut(node).expect(NOT_A_NODE);
        *data.position = Position(place.pos());
        *data.in_cell = InCell::new(place, &self.cells);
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
        let (nodes, middle) = self.stretch_around(centre, reach);
        for at in (0..=middle).rev().chain(middle + 1..nodes.len()) {
            let place = destination(nodes[at], at.abs_diff(middle), self.place(nodes[at]));
            self.move_to(nodes[at], place);
        }
    }

    /// Moves the same nodes all at once. `change` is given their places in the order of the ring, and the index of
    /// `centre` among them. See [`Guide::pull`](super::Guide::pull).
    #[inline]
    pub fn move_stretch(&mut self, centre: Entity, reach: usize, change: impl FnOnce(&mut [Place], usize)) {
        if let Some(rows) = self.rows_around(centre, reach) {
            return self.move_rows(rows, change);
        }
        let (nodes, middle) = self.stretch_around(centre, reach);
        let mut places: Vec<Place> = nodes.iter().map(|&node| self.place(node)).collect();
        change(&mut places, middle);
        nodes.into_iter().zip(places).for_each(|(node, place)| self.move_to(node, place));
    }

    /// How many nodes a stretch may take behind its centre and ahead of it. On a closed ring the two share the others.
    #[inline]
    fn sides(&self, ring: usize, reach: usize) -> [usize; 2] {
        let others = self.len_of(ring) - 1;
        if self.chains.closed { [others / 2, others.div_ceil(2)] } else { [others; 2] }.map(|most| most.min(reach))
    }

    /// The nodes of a stretch, found link by link, and the index of `centre` among them.
    fn stretch_around(&self, centre: Entity, reach: usize) -> (Vec<Entity>, usize) {
        let [behind, ahead] = self.sides(self.ring_of(centre), reach);
        let mut nodes = Vec::with_capacity(behind + 1 + ahead);
        nodes.extend(successors(Some(centre), |&node| self.previous(node)).take(1 + behind));
        nodes.reverse();
        let middle = nodes.len() - 1;
        nodes.extend(successors(self.next(centre), |&node| self.next(node)).take(ahead));
        (nodes, middle)
    }

    /// The rows of a stretch, if it lies in memory in the order of the ring, as it does until nodes come or go.
    #[inline]
    fn rows_around(&self, centre: Entity, reach: usize) -> Option<Rows> {
        let table = self.slices().next()?;
        let row_of = |node: Entity| {
            let row = self.entities.get_spawned(node).ok()?.table_row.index();
            (table.entities.get(row) == Some(&node)).then_some(row)
        };
        let centre = row_of(centre)?;
        let ring = table.nodes[centre].ring;
        let Chain { first, last, len } = self.chains.of(ring);
        let whole = row_of(first?)?..row_of(last?)? + 1;
        if whole.len() != len || !whole.contains(&centre) {
            return None;
        }
        let rows = Rows::new(whole, centre, self.sides(ring, reach), self.chains.closed);
        let is_linked = |run: &Range<usize>| {
            let followers = table.entities[run.clone()].iter().skip(1);
            table.nodes[run.clone()].iter().zip(followers).all(|(node, &follower)| node.next == Some(follower))
        };
        rows.runs.iter().all(is_linked).then_some(rows)
    }

    #[inline]
    fn move_rows(&mut self, Rows { runs, middle }: Rows, change: impl FnOnce(&mut [Place], usize)) {
        let table = self.nodes.contiguous_iter_mut().ok().and_then(|mut tables| tables.next());
        let table = table.expect("the rows are those of the first table");
        let (positions, mut position_ticks) = ContiguousMut::bypass_change_detection_split(table.position);
        let (in_cells, mut in_cell_ticks) = ContiguousMut::bypass_change_detection_split(table.in_cell);
        self.places.clear();
        for run in &runs {
            let nodes = positions[run.clone()].iter().zip(&in_cells[run.clone()]);
            self.places.extend(nodes.map(|(position, in_cell)| self.chains.place(position, in_cell, &self.cells)));
        }
        change(&mut self.places, middle);
        let mut places = &self.places[..];
        for run in runs {
            for ((position, in_cell), &place) in
                positions[run.clone()].iter_mut().zip(&mut in_cells[run.clone()]).zip(places)
            {
                *position = Position(place.pos());
                *in_cell = InCell::new(place, &self.cells);
            }
            places = &places[run.len()..];
            for ticks in [position_ticks.reborrow(), in_cell_ticks.reborrow()] {
                ticks.slice(run.start as u32..run.end as u32).mark_all_as_changed();
            }
        }
    }

    /// Spawns a node after the last.
    pub fn push(&mut self, place: Place) -> Entity {
        self.push_to(0, place)
    }

    /// Spawns a node after the last of one ring, which need have none yet.
    pub fn push_to(&mut self, ring: usize, place: Place) -> Entity {
        self.spawn(Slot::LastOf(ring), place)
    }

    /// Spawns a node after `node`, on the same ring, or with `None`, before the first of ring 0.
    pub fn insert_after(&mut self, node: Option<Entity>, place: Place) -> Entity {
        self.spawn(node.map_or(Slot::FirstOf(0), Slot::After), place)
    }

    fn spawn(&mut self, slot: Slot, place: Place) -> Entity {
        let entity = self.commands.spawn_empty().id();
        self.commands.queue(move |world: &mut World| {
            let Gap { ring, previous, next } = slot.gap(world);
            let in_cell = InCell::new(place, world.resource::<Cells>());
            let node = world.resource_mut::<Chains>().new_node(ring);
            world.entity_mut(entity).insert((node, Position(place.pos()), in_cell, Inhibited(false)));
            link(world, ring, previous, Some(entity));
            link(world, ring, Some(entity), next);
        });
        entity
    }

    /// Despawns a node and joins its neighbours.
    pub fn remove(&mut self, node: Entity) {
        self.commands.queue(move |world: &mut World| {
            let &Node { ring, previous, next, .. } = world.get::<Node>(node).expect(NOT_A_NODE);
            link(world, ring, previous, next);
            world.resource_mut::<Chains>().rings[ring].len -= 1;
            world.despawn(node);
        });
    }

    #[inline]
    fn node(&self, node: Entity) -> &Node {
        self.nodes.get(node).expect(NOT_A_NODE).node
    }
}

/// Where a stretch of a ring lies in the table of nodes.
struct Rows {
    /// The second run is empty unless the stretch passes from the ring's last node to its first.
    runs: [Range<usize>; 2],
    /// The index of the centre within the stretch.
    middle: usize,
}

impl Rows {
    /// Up to so many rows behind and ahead of `centre`, of a ring that fills the rows `whole`.
    #[inline]
    fn new(whole: Range<usize>, centre: usize, [behind, ahead]: [usize; 2], closed: bool) -> Self {
        let before = centre - whole.start;
        let inner = centre - behind.min(before)..whole.end.min(centre + 1 + ahead);
        if closed && behind > before {
            Self { runs: [whole.end - (behind - before)..whole.end, inner], middle: behind }
        } else {
            let wrapped = if closed { centre + 1 + ahead - inner.end } else { 0 };
            Self { middle: centre - inner.start, runs: [inner, whole.start..whole.start + wrapped] }
        }
    }
}

/// Where a new node is to go. Its neighbours are known only when it is spawned, after those that were ordered earlier.
#[derive(Clone, Copy)]
enum Slot {
    FirstOf(usize),
    LastOf(usize),
    After(Entity),
}

struct Gap {
    ring: usize,
    previous: Option<Entity>,
    next: Option<Entity>,
}

impl Slot {
    fn gap(self, world: &World) -> Gap {
        let chains = world.resource::<Chains>();
        match self {
            Self::FirstOf(ring) => Gap { ring, previous: None, next: chains.of(ring).first },
            Self::LastOf(ring) => Gap { ring, previous: chains.of(ring).last, next: None },
            Self::After(previous) => {
                let &Node { ring, next, .. } = world.get::<Node>(previous).expect(NOT_A_NODE);
                Gap { ring, previous: Some(previous), next }
            }
        }
    }
}

/// Makes `after` follow `before` on a ring, where `None` is beyond an end of its list.
fn link(world: &mut World, ring: usize, before: Option<Entity>, after: Option<Entity>) {
    match before {
        Some(node) => world.get_mut::<Node>(node).expect(NOT_A_NODE).next = after,
        None => world.resource_mut::<Chains>().rings[ring].first = after,
    }
    match after {
        Some(node) => world.get_mut::<Node>(node).expect(NOT_A_NODE).previous = before,
        None => world.resource_mut::<Chains>().rings[ring].last = before,
    }
}
