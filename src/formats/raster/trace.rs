//! The exact outlines of the free pixels. Pixels that meet only at a corner are not joined.
//!
//! Each run has two upright edges: that at its start leads to the row before and that at its end to the row after,
//! which puts free space on the left. Starts have even indices.

use super::Runs;
use crate::geometry::Polygon;
use glam::DVec2;

const UNSEEN: u32 = u32::MAX;

fn is_start(edge: usize) -> bool {
    edge.is_multiple_of(2)
}

/// One polygon for each connected piece, in columns and rows, with free space to the left of every ring.
pub(super) fn outlines(runs: &Runs) -> Vec<Polygon> {
    let next = successors(runs);
    let (mut polygons, mut owners) = (Vec::<Polygon>::new(), vec![UNSEEN; next.len()]);
    for first in 0..next.len() {
        if owners[first] != UNSEEN {
            continue;
        }
        // An outline is first met at the start of a run; a hole at the end of one, whose start has been seen.
        let owner = if is_start(first) { polygons.len() as u32 } else { owners[first - 1] };
        polygons.resize_with(polygons.len().max(owner as usize + 1), Polygon::default);
        let row = runs.row_ends.partition_point(|&end| end <= first) as f64;
        let (mut ring, mut edge, mut y) = (Vec::new(), first, if is_start(first) { row + 1.0 } else { row });
        while owners[edge] == UNSEEN {
            owners[edge] = owner;
            y += if is_start(edge) { -1.0 } else { 1.0 };
            let columns = [runs.edges[edge], runs.edges[next[edge] as usize]];
            if columns[0] != columns[1] {
                ring.extend(columns.map(|x| DVec2::new(x.into(), y)));
            }
            edge = next[edge] as usize;
        }
        polygons[owner as usize].rings.push(ring);
    }
    polygons
}

/// For each upright edge, the one that follows it along its ring.
fn successors(runs: &Runs) -> Vec<u32> {
    let (mut next, mut meeting) = (vec![0; runs.edges.len()], Vec::new());
    let (mut from, mut split) = (0, 0);
    for &to in runs.row_ends.iter().chain(runs.row_ends.last()) {
        // Along the line between two rows, the edges of both pair up from left to right.
        meeting.clear();
        meeting.extend(from..to);
        meeting.sort_by_key(|&edge| (runs.edges[edge], is_start(edge)));
        for &[left, right] in meeting.as_chunks().0 {
            let left_arrives = is_start(left) == (left >= split);
            let (arriving, leaving) = if left_arrives { (left, right) } else { (right, left) };
            next[arriving] = leaving as u32;
        }
        (from, split) = (split, to);
    }
    next
}
