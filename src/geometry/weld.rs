//! Makes features that all but touch do so exactly.

use super::area::Ring;
use super::segment::nearest;
use super::{Bounds, Buckets, ring_edges};
use glam::DVec2;

/// Merges the vertices that lie within `distance` of each other, and bends each edge through the vertices within
/// `distance` of it. Whatever was thinner than that is then an edge that runs both ways, and a gap is a shared vertex.
/// Returns whether anything moved.
pub(crate) fn weld(rings: &mut [Ring], distance: f64) -> bool {
    let moved = weld_once(rings, distance);
    // An edge that has moved may have come near a further vertex.
    if moved {
        weld_once(rings, distance);
    }
    moved
}

fn weld_once(rings: &mut [Ring], distance: f64) -> bool {
    let edges: Vec<[DVec2; 2]> = rings.iter().flat_map(|ring| ring_edges(ring)).map(<[DVec2; 2]>::from).collect();
    if edges.is_empty() || distance <= 0.0 {
        return false;
    }
    let grid = Buckets::new(Bounds::of(edges.iter().map(|edge| edge[0])), distance, edges.len(), |i| edges[i]);
    let is_near = |a: DVec2, b: DVec2| a.distance_squared(b) < distance * distance;

    // A vertex goes by the number of the edge that it starts, and is merged into the first near one that stays.
    let (mut merged, mut contacts) = (Vec::<DVec2>::with_capacity(edges.len()), Vec::new());
    for (vertex, &[at, _]) in edges.iter().enumerate() {
        let mut home = None;
        for edge in grid.at(at).iter().map(|&edge| edge as usize) {
            let [a, b] = edges[edge];
            if home.is_none() && merged.get(edge) == Some(&a) && is_near(a, at) {
                home = Some(a);
            }
            if at != a && at != b && is_near(nearest(a, b, at), at) {
                contacts.push((edge, vertex));
            }
        }
        merged.push(home.unwrap_or(at));
    }
    if contacts.is_empty() {
        return false;
    }

    let along =
        |&(edge, vertex): &(usize, usize)| (merged[vertex] - edges[edge][0]).dot(edges[edge][1] - edges[edge][0]);
    contacts.sort_by(|p, q| p.0.cmp(&q.0).then(along(p).total_cmp(&along(q))));
    let (mut contacts, mut first) = (contacts.into_iter().peekable(), 0);
    for ring in rings {
        let corners = &merged[first..first + ring.len()];
        ring.clear();
        for (edge, (a, b)) in (first..).zip(ring_edges(corners)) {
            let on_the_way = std::iter::from_fn(|| contacts.next_if(|contact| contact.0 == edge));
            ring.push(a);
            ring.extend(on_the_way.map(|(_, vertex)| merged[vertex]).filter(|&at| at != a && at != b));
        }
        ring.dedup();
        first += corners.len();
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(points: &[[f64; 2]]) -> Ring {
        points.iter().copied().map(DVec2::from).collect()
    }

    #[test]
    fn near_vertices_merge_and_near_edges_bend() {
        let below = ring(&[[0.0, 0.0], [5.0, -5.0], [10.0, 0.0]]);
        let mut rings = [below, ring(&[[0.0, 0.01], [6.0, 0.02], [3.0, 5.0]])];
        assert!(weld(&mut rings, 0.1));
        assert_eq!(rings[0], ring(&[[0.0, 0.0], [5.0, -5.0], [10.0, 0.0], [6.0, 0.02]]));
        assert_eq!(rings[1], ring(&[[0.0, 0.0], [6.0, 0.02], [3.0, 5.0]]));
        assert!(!weld(&mut rings, 0.1));
    }
}
