//! Goals made smaller, so that a vehicle which strays from its route still enters them.

use crate::geometry::offset::{self, Rounding};
use crate::geometry::{Bounds, Shape, area};
use crate::map::{Map, Region};

/// How often the range of depths is halved for a goal that is too shallow. What is found is within 0.1% of the best.
const HALVINGS: u32 = 10;

/// The free part of a goal that lies some way inside it.
pub(super) struct Core {
    pub region: Region,
    /// How far inside.
    pub depth: f64,
}

/// The core of a goal at the depth `wanted`, or at the greatest at which some of it is free. `None` if none is free.
pub(super) fn core(map: &Map, goal: &Shape, wanted: f64) -> Option<Core> {
    let at = |depth: f64| Some(Core { region: Region::new(map, &shrunk(goal, depth)?)?, depth });
    let mut too_deep = wanted.min(greatest_depth(goal));
    if too_deep <= 0.0 {
        return Some(Core { region: Region::new(map, goal)?, depth: 0.0 });
    }
    if let Some(core) = at(too_deep) {
        return Some(core);
    }
    let mut deepest = at(0.0)?;
    for _ in 0..HALVINGS {
        let depth = deepest.depth.midpoint(too_deep);
        match at(depth) {
            Some(core) => deepest = core,
            None => too_deep = depth,
        }
    }
    Some(deepest)
}

/// A depth that no point of the shape exceeds.
fn greatest_depth(shape: &Shape) -> f64 {
    let outlines = shape.polygons.iter().filter_map(|polygon| polygon.rings.first());
    let widths = outlines.map(|outline| Bounds::of(outline.iter().copied()).size().min_element());
    shape.radius + 0.5 * widths.fold(0.0, f64::max)
}

/// What lies `depth` or more inside one of the shape's parts, if anything does.
fn shrunk(shape: &Shape, depth: f64) -> Option<Shape> {
    if depth <= shape.radius {
        return Some(Shape { radius: shape.radius - depth, ..shape.clone() });
    }
    let inner = |polygon| offset::inward(&area::of_polygon(polygon, 0.0), depth - shape.radius, Rounding::FINE);
    let polygons: Vec<_> = shape.polygons.iter().flat_map(inner).collect();
    (!polygons.is_empty()).then(|| Shape { polygons, ..Shape::default() })
}
