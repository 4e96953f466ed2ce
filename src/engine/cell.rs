//! The map's convex cells as entities.

use crate::map::{Map, Place};
use crate::tour::Goal;
use bevy_ecs::prelude::{Component, Entity, Resource, World};
use std::sync::Arc;

/// A convex piece of free space. A plug-in hangs data about a place on this entity.
#[derive(Component, Debug)]
pub struct Cell {
    index: usize,
    /// In rising order, as goals are spawned.
    goals: Vec<u32>,
}

impl Cell {
    /// Its index in the [`Map`], which holds its outline and its neighbours.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The indices of the goals that touch it.
    pub fn goals(&self) -> impl Iterator<Item = usize> + '_ {
        self.goals.iter().map(|&goal| goal as usize)
    }

    /// Whether the goal with this index is one of them. If not, nothing in the cell is in the goal.
    #[inline]
    pub fn touches(&self, goal: usize) -> bool {
        self.goals.binary_search(&(goal as u32)).is_ok()
    }
}

/// The map, and the entity of each of its cells.
#[derive(Resource)]
pub struct Cells {
    map: Arc<Map>,
    entities: Vec<Entity>,
}

impl Cells {
    /// The map, which all trials share.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The entity of the cell with this index.
    pub fn entity(&self, index: usize) -> Entity {
        self.entities[index]
    }

    /// The entity of the cell that holds `place`.
    #[inline]
    pub fn at(&self, place: Place) -> Entity {
        self.entities[place.cell()]
    }
}

/// Spawns the cells, and sees to it that each goal spawned from now on is listed on those that it touches.
pub(super) fn install(world: &mut World, map: &Arc<Map>) {
    let entities = world.spawn_batch((0..map.cell_count()).map(|index| Cell { index, goals: Vec::new() })).collect();
    world.insert_resource(Cells { map: map.clone(), entities });
    world.register_component_hooks::<Goal>().on_add(|mut world, added| {
        let Some(goal) = world.get::<Goal>(added.entity) else { return };
        let cells = world.resource::<Cells>();
        let index = goal.index() as u32;
        let touched: Vec<Entity> = goal.region().cells().map(|cell| cells.entity(cell)).collect();
        for entity in touched {
            if let Some(mut cell) = world.get_mut::<Cell>(entity) {
                cell.goals.push(index);
            }
        }
    });
}
