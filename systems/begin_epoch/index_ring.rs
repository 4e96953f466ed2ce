//! `index_ring`: a spatial index of the ring as it lies at the start of the epoch.

use super::super::kd_tree::KdTree;
use ringroute::prelude::*;

/// Nodes move little within an epoch, so the index still tells which stretches of the ring to look at.
#[derive(Resource)]
pub struct RingIndex {
    /// Points along the ring, bends included, each with the node that it follows.
    pub points: KdTree<Entity>,
    /// The serial of the newest node in the index.
    pub newest: u64,
}

/// Reads the nodes, and replaces the `RingIndex`.
fn index_ring(ring: Ring, nodes: Query<&Node>, mut guide: ResMut<Guide>, mut commands: Commands) {
    let mut legs = Vec::with_capacity(ring.len());
    for (node, place) in ring.iter() {
        let (path, _) = guide.path(place, ring.next(node).map_or(place, |next| ring.place(next)));
        legs.extend(path.windows(2).map(|leg| (node, leg[0].pos(), leg[1].pos())));
    }
    let spacing = 2.0 * legs.iter().map(|&(_, from, to)| from.distance(to)).sum::<f64>() / legs.len() as f64;
    let points = legs.into_iter().flat_map(|(node, from, to)| {
        let count = (from.distance(to) / spacing).ceil().max(1.0);
        (0..count as u32).map(move |i| (from.lerp(to, (f64::from(i) + 0.5) / count), node))
    });
    let newest = nodes.iter().map(Node::serial).max().unwrap_or(0);
    commands.insert_resource(RingIndex { points: KdTree::new(points), newest });
}

pub fn register(registry: &mut Registry) {
    registry
        .add("index_ring", Stage::BeginEpoch, "Builds a spatial index of the ring.", index_ring)
        .needs("ring")
        .provides("ring index");
}
