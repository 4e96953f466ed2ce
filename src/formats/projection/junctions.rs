//! Keeps what touches in a projected file touching once it is in degrees.
//!
//! Only vertices are converted, and a straight edge does not stay quite straight. A vertex on an edge would come off
//! it, and leave a gap for a route to slip through. So each edge gets a vertex wherever another is that close to it.

use crate::Result;
use crate::formats::limits;
use crate::geometry::{Bounds, Buckets, Shape, segment};
use glam::DVec2;

/// Points that are fewer metres apart are one.
const SAME: f64 = 1e-6;
/// No edge bends more, when it is converted, than a circle of this radius in metres.
const TIGHTEST_BEND: f64 = 800e3;

/// `unit` is the metres in a unit of the shapes.
pub(super) fn pin(shapes: &mut [&mut Shape], unit: f64) -> Result<()> {
    let vertices: Vec<[DVec2; 1]> = shapes.iter().flat_map(|shape| shape.vertices()).map(|at| [at]).collect();
    if vertices.is_empty() {
        return Ok(());
    }
    let same = SAME / unit;
    let bounds = Bounds::of(vertices.iter().map(|&[at]| at));
    let grid = Buckets::new(bounds, same, vertices.len(), |index| vertices[index]);
    let junctions = |from: DVec2, to: DVec2| {
        let sag = (from.distance(to) * unit).min(limits::SPAN).powi(2) / (8.0 * TIGHTEST_BEND);
        let reach = same + sag / unit;
        let mut found = Vec::new();
        for index in grid.within(Bounds::of([from, to]).grown(reach)) {
            let [vertex] = vertices[index as usize];
            let foot = segment::nearest(from, to, vertex);
            if foot.distance(vertex) <= reach && foot.distance(from) > same && foot.distance(to) > same {
                found.push(if foot.distance(vertex) <= same { vertex } else { foot });
            }
        }
        found.sort_by(|one, other| one.distance(from).total_cmp(&other.distance(from)));
        found.dedup_by(|later, earlier| later.distance(*earlier) <= same);
        found
    };

    let mut count = 0;
    for Shape { lines, polygons, .. } in shapes.iter_mut().map(|shape| &mut **shape) {
        let rings = polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
        for (chain, is_closed) in lines.iter_mut().map(|line| (line, false)).chain(rings.map(|ring| (ring, true))) {
            let drawn = std::mem::take(chain);
            for (index, &vertex) in drawn.iter().enumerate() {
                chain.push(vertex);
                if let Some(&next) = drawn.get(index + 1).or(drawn.first().filter(|_| is_closed)) {
                    chain.extend(junctions(vertex, next));
                }
                limits::VERTICES.check(count + chain.len())?;
            }
            count += chain.len();
        }
    }
    Ok(())
}
