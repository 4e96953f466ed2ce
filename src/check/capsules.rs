//! Segments with a radius, which stand for walls, legs and the edges of goals, and an index of them.

use crate::geometry::{Bounds, Polygon, Shape, segment};
use glam::DVec2;
use rstar::{AABB, PointDistance, RTree, RTreeObject, SelectionFunction};

/// Everything within `radius` of the segment from `a` to `b`, its core.
#[derive(Clone, Copy, Debug)]
pub(super) struct Capsule {
    pub a: DVec2,
    pub b: DVec2,
    pub radius: f64,
    /// The index of the leg or obstacle that it belongs to.
    pub owner: usize,
}

impl Capsule {
    /// A bare segment that belongs to nothing.
    pub fn between(a: DVec2, b: DVec2) -> Self {
        Self { a, b, radius: 0.0, owner: usize::MAX }
    }

    /// The points and edges of a shape, with its radius.
    pub fn of_shape(shape: &Shape) -> impl Iterator<Item = Self> {
        let lone_vertices = shape.lines.iter().filter(|line| line.len() == 1).flatten();
        let points = shape.points.iter().chain(lone_vertices).map(|&point| (point, point));
        points.chain(shape.edges()).map(|(a, b)| Self { radius: shape.radius, ..Self::between(a, b) })
    }

    /// The points of this core and of the other that are nearest to each other.
    pub fn nearest_points(&self, other: &Self) -> (DVec2, DVec2) {
        let on_self = |point| segment::nearest(self.a, self.b, point);
        let on_other = |point| segment::nearest(other.a, other.b, point);
        // Where this core meets the other's line is only a candidate, so rounding cannot invent a crossing.
        let (side_a, side_b) = (segment::side(other.a, other.b, self.a), segment::side(other.a, other.b, self.b));
        let share = if (side_a < 0.0) == (side_b < 0.0) { 0.0 } else { side_a / (side_a - side_b) };
        let candidates = [self.a, self.b, self.a.lerp(self.b, share), on_self(other.a), on_self(other.b)];
        let pairs = candidates.map(|point| (point, on_other(point)));
        let span = |pair: (DVec2, DVec2)| pair.0.distance_squared(pair.1);
        pairs.into_iter().fold(pairs[0], |best, pair| if span(pair) < span(best) { pair } else { best })
    }

    /// The distance from its core to a point.
    pub fn distance(&self, point: DVec2) -> f64 {
        segment::nearest(self.a, self.b, point).distance(point)
    }

    /// The distance between the two; negative if their radii overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        let (here, there) = self.nearest_points(other);
        here.distance(there) - self.radius - other.radius
    }
}

impl RTreeObject for Capsule {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_corners((self.a.min(self.b) - self.radius).into(), (self.a.max(self.b) + self.radius).into())
    }
}

impl PointDistance for Capsule {
    fn distance_2(&self, point: &[f64; 2]) -> f64 {
        (self.distance((*point).into()) - self.radius).max(0.0).powi(2)
    }
}

/// Capsules, indexed by place.
pub(super) struct Capsules(RTree<Capsule>);

impl Capsules {
    pub fn new(capsules: Vec<Capsule>) -> Self {
        Self(RTree::bulk_load(capsules))
    }

    /// The edges of some polygons.
    pub fn of_polygons(polygons: &[Polygon]) -> Self {
        Self::new(polygons.iter().flat_map(Polygon::edges).map(|(a, b)| Capsule::between(a, b)).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Capsule> {
        self.0.iter()
    }

    /// Those whose gap to `probe` is at most `reach`.
    pub fn within<'a>(&'a self, probe: &Capsule, reach: f64) -> impl Iterator<Item = &'a Capsule> + use<'a> {
        let probe = *probe;
        self.around(&probe, reach).filter(move |capsule| capsule.gap(&probe) <= reach)
    }

    /// Those [`within`](Self::within) `reach` of `probe`, and some others.
    pub fn around<'a>(&'a self, probe: &Capsule, reach: f64) -> impl Iterator<Item = &'a Capsule> + use<'a> {
        let Capsule { a, b, radius, .. } = *probe;
        // The test along the probe's normal lets a long slanted probe open few boxes.
        self.select(move |bounds| bounds.grown((radius + reach).max(0.0)).meets_segment(a, b))
    }

    /// Those whose boxes overlap `bounds`.
    pub fn in_box(&self, bounds: Bounds) -> impl Iterator<Item = &Capsule> {
        self.select(move |other| other.overlaps(bounds))
    }

    /// Those whose boxes overlap a counter-clockwise triangle.
    pub fn in_triangle(&self, corners: [DVec2; 3]) -> impl Iterator<Item = &Capsule> {
        let around = Bounds::of(corners);
        self.select(move |bounds| {
            let reaches_in = |i: usize| {
                let inward = (corners[(i + 1) % 3] - corners[i]).perp();
                inward.dot(bounds.centre() - corners[i]) + 0.5 * inward.abs().dot(bounds.size()) >= 0.0
            };
            bounds.overlaps(around) && (0..3).all(reaches_in)
        })
    }

    /// All, the nearest to `point` first.
    pub fn by_distance(&self, point: DVec2) -> impl Iterator<Item = &Capsule> {
        self.0.nearest_neighbor_iter(point.to_array())
    }

    fn select(&self, test: impl Fn(Bounds) -> bool) -> impl Iterator<Item = &Capsule> {
        self.0.locate_with_selection_function(ByBox(test))
    }
}

/// Selects what has a box that passes a test.
struct ByBox<F>(F);

impl<F: Fn(Bounds) -> bool> SelectionFunction<Capsule> for ByBox<F> {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        self.0(Bounds { min: envelope.lower().into(), max: envelope.upper().into() })
    }

    fn should_unpack_leaf(&self, capsule: &Capsule) -> bool {
        self.should_unpack_parent(&capsule.envelope())
    }
}
