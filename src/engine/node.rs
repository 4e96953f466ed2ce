//! The components of a node.

use super::Cells;
use crate::map::Place;
use bevy_ecs::prelude::{Component, Entity, Resource};
use glam::DVec2;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A node of a ring: a neuron, in the paper's terms. [`Ring`](super::Ring) spawns and despawns nodes.
#[derive(Component, Debug)]
pub struct Node {
    pub(super) serial: u64,
    pub(super) ring: usize,
    /// Its neighbours in its ring's [`Chain`].
    pub(super) previous: Option<Entity>,
    pub(super) next: Option<Entity>,
}

impl Node {
    /// How many nodes were spawned before this one. Break ties by it: the order of a query changes when a plug-in adds
    /// components to some nodes.
    #[inline]
    pub fn serial(&self) -> u64 {
        self.serial
    }

    /// The ring that it is on. Where each vehicle has a ring, this is the vehicle's index; otherwise it is 0.
    #[inline]
    pub fn ring(&self) -> usize {
        self.ring
    }
}

/// Where a node is. A system may write it; a point that is not in free space ends the run with an error.
#[derive(Component, Clone, Copy, Debug)]
pub struct Position(pub DVec2);

/// The cell that a node is in. [`Ring::move_to`](super::Ring::move_to) updates it at once; after a direct write to
/// [`Position`] it catches up at the end of the epoch.
#[derive(Component, Debug)]
pub struct InCell {
    cell: Entity,
    pub(super) place: Place,
}

impl InCell {
    #[inline]
    pub(super) fn new(place: Place, cells: &Cells) -> Self {
        Self { cell: cells.at(place), place }
    }

    /// The [`Cell`](super::Cell)'s entity.
    pub fn entity(&self) -> Entity {
        self.cell
    }

    /// The entity of the cell at `position`.
    #[inline]
    pub(super) fn entity_at(&self, position: &Position, chains: &Chains, cells: &Cells) -> Entity {
        if position.0 == self.place.pos() { self.cell } else { cells.at(chains.place(position, self, cells)) }
    }

    /// The place at `position`, if that is free.
    #[inline]
    pub(super) fn locate(&self, position: &Position, cells: &Cells) -> Option<Place> {
        if position.0 == self.place.pos() {
            Some(self.place)
        } else {
            cells.map().locate_near(position.0, self.place.cell())
        }
    }
}

/// Whether a node has won a goal in this epoch, and so may win no other (§2.1, step 4).
#[derive(Component, Clone, Copy, Debug, Default)]
pub struct Inhibited(pub bool);

/// One ring's nodes, as a linked list. A closed ring's last node is not linked to its first.
#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    pub first: Option<Entity>,
    pub last: Option<Entity>,
    pub len: usize,
}

/// The list of each ring.
#[derive(Resource)]
pub(super) struct Chains {
    /// There is at least one.
    pub rings: Vec<Chain>,
    pub closed: bool,
    spawned: u64,
    /// Whether a node was found outside free space, perhaps to be moved back before the guard looks.
    pub strayed: AtomicBool,
}

impl Chains {
    pub fn new(closed: bool) -> Self {
        Self { rings: vec![Chain::default()], closed, spawned: 0, strayed: AtomicBool::new(false) }
    }

    /// One ring's list, which is empty if no node was ever put on it.
    #[inline]
    pub fn of(&self, ring: usize) -> Chain {
        self.rings.get(ring).copied().unwrap_or_default()
    }

    /// The number of nodes on all rings.
    pub fn node_count(&self) -> usize {
        self.rings.iter().map(|chain| chain.len).sum()
    }

    /// Counts in a node that is yet to be linked.
    pub fn new_node(&mut self, ring: usize) -> Node {
        if ring >= self.rings.len() {
            self.rings.resize(ring + 1, Chain::default());
        }
        self.rings[ring].len += 1;
        self.spawned += 1;
        Node { serial: self.spawned - 1, ring, previous: None, next: None }
    }

    /// A node's place. For one that has strayed this is its last good place, and the guard is told.
    #[inline]
    pub fn place(&self, position: &Position, in_cell: &InCell, cells: &Cells) -> Place {
        if position.0 == in_cell.place.pos() { in_cell.place } else { self.written_place(position, in_cell, cells) }
    }

    #[cold]
    fn written_place(&self, position: &Position, in_cell: &InCell, cells: &Cells) -> Place {
        in_cell.locate(position, cells).unwrap_or_else(|| {
            self.strayed.store(true, Relaxed);
            in_cell.place
        })
    }
}
