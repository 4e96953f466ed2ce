//! Shapes as users give them.

use super::{Bounds, segment};
use glam::DVec2;

/// An area with holes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// The outline, then the holes. Winding and a repeated closing vertex do not matter.
    pub rings: Vec<Vec<DVec2>>,
}

impl Polygon {
    /// A polygon from its outline and then its holes.
    pub fn new(rings: Vec<Vec<DVec2>>) -> Self {
        Self { rings }
    }

    /// The area of the outline less that of the holes.
    pub fn area(&self) -> f64 {
        let mut areas = self.rings.iter().map(|ring| ring_area(ring).abs());
        areas.next().unwrap_or(0.0) - areas.sum::<f64>()
    }

    /// Whether `point` is in the outline and in no hole. A point on a ring may fall either way.
    pub fn contains(&self, point: DVec2) -> bool {
        let mut inside = self.rings.iter().map(|ring| ring_winding(ring, point) != 0);
        inside.next() == Some(true) && !inside.any(|in_hole| in_hole)
    }

    /// Every edge of every ring.
    pub fn edges(&self) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
        self.rings.iter().flat_map(|ring| ring_edges(ring))
    }
}

/// Everything within `radius` of some points, lines and polygons. A disc is a point with a radius.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// Single points.
    pub points: Vec<DVec2>,
    /// Open polylines.
    pub lines: Vec<Vec<DVec2>>,
    /// Areas.
    pub polygons: Vec<Polygon>,
    /// How far the shape reaches beyond its points, lines and polygons.
    pub radius: f64,
}

impl Shape {
    /// A single point.
    pub fn point(at: DVec2) -> Self {
        Self::disc(at, 0.0)
    }

    /// A disc.
    pub fn disc(centre: DVec2, radius: f64) -> Self {
        Self { points: vec![centre], radius, ..Self::default() }
    }

    /// An open polyline.
    pub fn line(points: Vec<DVec2>) -> Self {
        Self { lines: vec![points], ..Self::default() }
    }

    /// One polygon.
    pub fn polygon(polygon: Polygon) -> Self {
        Self { polygons: vec![polygon], ..Self::default() }
    }

    /// Every point and vertex.
    pub fn vertices(&self) -> impl Iterator<Item = DVec2> + '_ {
        let rings = self.polygons.iter().flat_map(|polygon| &polygon.rings);
        self.points.iter().chain(self.lines.iter().chain(rings).flatten()).copied()
    }

    pub(crate) fn vertices_mut(&mut self) -> impl Iterator<Item = &mut DVec2> {
        let rings = self.polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
        self.points.iter_mut().chain(self.lines.iter_mut().chain(rings).flatten())
    }

    /// Every edge of the lines and the polygons.
    pub fn edges(&self) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
        let of_lines = self.lines.iter().flat_map(|line| line.windows(2).map(|pair| (pair[0], pair[1])));
        of_lines.chain(self.polygons.iter().flat_map(Polygon::edges))
    }

    /// Whether `point` is in the shape or within `slack` of it.
    pub(crate) fn reaches(&self, point: DVec2, slack: f64) -> bool {
        let reach = (self.radius + slack).powi(2);
        let singles = self.lines.iter().filter(|line| line.len() == 1).flatten();
        self.points.iter().chain(singles).any(|p| p.distance_squared(point) <= reach)
            || self.polygons.iter().any(|polygon| polygon.contains(point))
            || self.edges().any(|(a, b)| segment::nearest(a, b, point).distance_squared(point) <= reach)
    }

    /// The box around the shape, radius included.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.vertices()).grown(self.radius)
    }
}

/// The edges of a ring, the closing one included.
pub(crate) fn ring_edges(ring: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
    (0..ring.len()).map(|i| (ring[i], ring[if i + 1 == ring.len() { 0 } else { i + 1 }]))
}

/// The area of a ring: positive if it runs counter-clockwise.
pub(crate) fn ring_area(ring: &[DVec2]) -> f64 {
    ring_edges(ring).map(|(a, b)| (a - ring[0]).perp_dot(b - ring[0])).sum::<f64>() * 0.5
}

/// The centre of a ring's area; not finite if it has none.
pub(crate) fn ring_centroid(ring: &[DVec2]) -> DVec2 {
    let Some(&origin) = ring.first() else { return DVec2::NAN };
    let moments = ring_edges(ring).map(|(a, b)| (a + b - 2.0 * origin) * (a - origin).perp_dot(b - origin));
    origin + moments.sum::<DVec2>() / (6.0 * ring_area(ring))
}

/// How many times a ring winds counter-clockwise around `point`.
fn ring_winding(ring: &[DVec2], point: DVec2) -> i32 {
    let mut winding = 0;
    for (a, b) in ring_edges(ring) {
        let upward = a.y <= point.y;
        if upward != (b.y <= point.y) && upward == ((b - a).perp_dot(point - a) > 0.0) {
            winding += if upward { 1 } else { -1 };
        }
    }
    winding
}
