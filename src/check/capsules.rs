//! Segments with a radius, which stand for walls, legs and the edges of goals, and an index of them.

use crate::geometry::{Shape, segment};
use glam::DVec2;
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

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

/// Capsules, indexed by place.
pub(super) struct Capsules(RTree<Capsule>);

impl Capsules {
    pub fn new(capsules: Vec<Capsule>) -> Self {
        Self(RTree::bulk_load(capsules))
    }

    /// Those whose gap to `probe` is at most `reach`.
    pub fn within<'a>(&'a self, probe: &Capsule, reach: f64) -> impl Iterator<Item = &'a Capsule> + use<'a> {
        self.0.locate_with_selection_function(Within { probe: *probe, reach })
    }
}

struct Within {
    probe: Capsule,
    reach: f64,
}

impl SelectionFunction<Capsule> for Within {
    /// Looks for a separating axis among x, y and the probe's normal, so that a long slanted probe opens few boxes.
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        let Capsule { a, b, radius, .. } = self.probe;
        let margin = (radius + self.reach).max(0.0);
        let (min, max) = (DVec2::from(envelope.lower()) - margin, DVec2::from(envelope.upper()) + margin);
        let normal = (b - a).perp();
        a.min(b).cmple(max).all()
            && a.max(b).cmpge(min).all()
            && normal.dot(min.midpoint(max) - a).abs() <= normal.abs().dot(max - min) * 0.5
    }

    fn should_unpack_leaf(&self, capsule: &Capsule) -> bool {
        self.should_unpack_parent(&capsule.envelope()) && capsule.gap(&self.probe) <= self.reach
    }
}
