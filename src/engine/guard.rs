//! Noticing that a system has damaged what other systems rely on.

use super::node::Chains;
use super::{Cell, Cells, Gain, Handicap, InCell, Inhibited, Node, Order, Position, Winner};
use crate::tour::{Goal, Goals};
use bevy_ecs::prelude::World;
use std::sync::atomic::Ordering::Relaxed;

/// Finds the cell of each node whose position was written directly, then looks for a fault.
pub(super) fn catch_up(world: &mut World) -> Option<String> {
    world.resource_scope::<Cells, _>(|world, cells| {
        for (mut position, mut in_cell) in world.query::<(&mut Position, &mut InCell)>().iter_mut(world) {
            if position.0 != in_cell.place.pos()
                && let Some(place) = in_cell.locate(&position, &cells)
            {
                position.0 = place.pos();
                *in_cell = InCell::new(place, &cells);
            }
        }
    });
    fault(world)
}

/// What was done that must not be, if anything. Changes nothing, so that a replay can call it at will.
pub(super) fn fault(world: &mut World) -> Option<String> {
    let gain = world.resource::<Gain>().0;
    let goals = world.resource::<Goals>().len();
    if !(0.0..f64::INFINITY).contains(&gain) {
        return Some(format!("set the gain to {gain}; it must be a finite number, 0 or more"));
    }
    let is_unfit = |handicap: &&Handicap| !(handicap.0 > 0.0 && handicap.0.is_finite());
    if let Some(Handicap(handicap)) = world.query::<&Handicap>().iter(world).find(is_unfit) {
        return Some(format!("set a handicap to {handicap}; it must be a finite number above 0"));
    }
    if let Some(goal) = world.resource::<Order>().0.iter().find(|&&goal| goal >= goals) {
        return Some(format!("put goal {goal} in the order, but there are only {goals} goals, counted from 0"));
    }
    if world.query::<(&Goal, &Winner)>().iter(world).len() != goals {
        return Some("despawned a goal or took its components; `Tour::retire_goal` drops one that it added".into());
    }
    if world.query::<&Cell>().iter(world).len() != world.resource::<Cells>().map().cell_count() {
        return Some("despawned a cell".into());
    }
    ring_fault(world).map(Into::into)
}

fn ring_fault(world: &mut World) -> Option<&'static str> {
    let mut nodes = world.query::<(&Node, &Position, &InCell, &Inhibited)>();
    let chains = world.resource::<Chains>();
    let cells = world.resource::<Cells>();
    let mut count = 0;
    for (_, position, in_cell, _) in nodes.iter(world) {
        count += 1;
        if !position.0.is_finite() {
            return Some("moved a node to NaN or infinity; look for a division by zero");
        }
        if in_cell.locate(position, cells).is_none() {
            return Some("moved a node into a wall or off the map; move nodes with `Guide::toward`");
        }
    }
    if count != chains.node_count() {
        return Some("despawned a node or took its components; remove nodes with `Ring::remove`");
    }
    chains.strayed.load(Relaxed).then_some("moved a node out of free space")
}
