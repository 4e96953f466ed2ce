//! The pieces of a goal's border, straight and round, and the best point at which to touch each.

use super::{Bounds, segment};
use glam::DVec2;
use std::f64::consts::{PI, TAU};

/// A straight piece, which may be a single point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub from: DVec2,
    /// A unit vector.
    pub direction: DVec2,
    pub length: f64,
}

impl Edge {
    pub fn new(from: DVec2, to: DVec2) -> Self {
        Self { from, direction: (to - from).normalize_or(DVec2::X), length: from.distance(to) }
    }

    #[inline]
    pub fn at(&self, along: f64) -> DVec2 {
        self.from + self.direction * along
    }

    #[inline]
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        self.at((point - self.from).dot(self.direction).max(0.0).min(self.length))
    }

    /// The point that makes the way from `a` to `b` through it shortest, and that way's length.
    #[inline]
    pub fn between(&self, a: DVec2, b: DVec2) -> (DVec2, f64) {
        let (to_a, to_b) = (a - self.from, b - self.from);
        let (along_a, along_b) = (to_a.dot(self.direction), to_b.dot(self.direction));
        let (off_a, off_b) = (self.direction.perp_dot(to_a).abs(), self.direction.perp_dot(to_b).abs());
        let mirrored = along_a + (along_b - along_a) * (off_a / (off_a + off_b + f64::MIN_POSITIVE));
        let point = self.at(mirrored.max(0.0).min(self.length));
        (point, point.distance(a) + point.distance(b))
    }

    /// A point within `slack` of the segment `ab`, if there is one.
    #[inline]
    pub fn meets(&self, a: DVec2, b: DVec2, slack: f64) -> Option<DVec2> {
        let (off_a, off_b) = (self.direction.perp_dot(a - self.from), self.direction.perp_dot(b - self.from));
        let (to, reach) = (self.at(self.length), slack * slack);
        let (at_from, at_to) = (segment::side(a, b, self.from), segment::side(a, b, to));
        let line_misses =
            at_from * at_to > 0.0 && at_from.abs().min(at_to.abs()).powi(2) > reach * a.distance_squared(b);
        if line_misses || (off_a * off_b > 0.0 && off_a.abs().min(off_b.abs()) > slack) {
            return None;
        }
        let (point, gap) = segment::approach(a, b, self.from, to);
        (gap <= reach).then_some(point)
    }
}

/// A piece of a circle, running counter-clockwise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub centre: DVec2,
    pub radius: f64,
    /// Half the angle that it spans; π for the whole circle.
    pub half: f64,
    /// Unit vectors from the centre to its middle and to its ends.
    middle: DVec2,
    ends: [DVec2; 2],
    cos_half: f64,
}

impl Arc {
    /// The arc between two angles.
    pub fn new(centre: DVec2, radius: f64, from: f64, to: f64) -> Self {
        let half = ((to - from) * 0.5).min(PI);
        let cos_half = if half < PI { half.cos() } else { -2.0 };
        Self {
            centre,
            radius,
            half,
            middle: DVec2::from_angle(from + half),
            ends: [from, to].map(DVec2::from_angle),
            cos_half,
        }
    }

    #[inline]
    fn holds(&self, direction: DVec2) -> bool {
        direction.dot(self.middle) >= self.cos_half
    }

    #[inline]
    fn toward(&self, direction: DVec2) -> DVec2 {
        self.centre + direction * self.radius
    }

    #[inline]
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        let direction = (point - self.centre).normalize_or(self.middle);
        let end = self.ends[usize::from(self.middle.perp_dot(direction) > 0.0)];
        self.toward(if self.holds(direction) { direction } else { end })
    }

    /// The point that makes the way from `a` to `b` through it shortest, and that way's length.
    pub fn between(&self, a: DVec2, b: DVec2) -> (DVec2, f64) {
        let (a, b) = (a - self.centre, b - self.centre);
        let way = |direction: DVec2| (direction * self.radius).distance(a) + (direction * self.radius).distance(b);
        let foot = segment::nearest(a, b, DVec2::ZERO);
        let best = if foot.length_squared() > self.radius * self.radius {
            Some(self.reflection(a, b)).filter(|&(direction, _)| self.holds(direction))
        } else {
            crossings(a, b, self.radius)
                .map(|p| p.normalize_or(self.middle))
                .find(|&d| self.holds(d))
                .map(|d| (d, way(d)))
        };
        let (direction, length) = best.unwrap_or_else(|| {
            let [first, second] = self.ends.map(|end| (end, way(end)));
            if first.1 <= second.1 { first } else { second }
        });
        (self.toward(direction), length)
    }

    /// Where a ray from `a` bounces off the circle to `b`, both relative to the centre, and the length of its way.
    ///
    /// The radius there bisects the two legs, so it cuts `ab` in the ratio of their lengths: solve for that share.
    #[inline]
    fn reflection(&self, a: DVec2, b: DVec2) -> (DVec2, f64) {
        let (gap_a, gap_b) = (a.length() - self.radius, b.length() - self.radius);
        let (mut low, mut high, mut share) = (0.0, 1.0, gap_a / (gap_a + gap_b + f64::MIN_POSITIVE));
        let (mut before, mut best) = (None, (self.middle, f64::INFINITY));
        for _ in 0..12 {
            let direction = (a + (b - a) * share).normalize();
            let (to_a, to_b) = ((direction * self.radius).distance(a), (direction * self.radius).distance(b));
            if to_a + to_b < best.1 {
                best = (direction, to_a + to_b);
            }
            let error = share * (to_a + to_b) - to_a;
            if error.abs() <= 1e-5 * to_a.min(to_b) {
                break;
            }
            *(if error < 0.0 { &mut low } else { &mut high }) = share;
            let slope = before.map_or(to_a + to_b, |(last, last_error)| (error - last_error) / (share - last));
            before = Some((share, error));
            share = Some(share - error / slope).filter(|&next| next > low && next < high).unwrap_or((low + high) * 0.5);
        }
        best
    }
}

/// Where the segment `ab` crosses the circle of `radius` around the origin, in order.
pub(crate) fn crossings(a: DVec2, b: DVec2, radius: f64) -> impl Iterator<Item = DVec2> {
    let Edge { direction, length, .. } = Edge::new(a, b);
    let (foot, chord) = (-a.dot(direction), (radius * radius - a.perp_dot(direction).powi(2)).sqrt());
    [foot - chord, foot + chord]
        .into_iter()
        .filter(move |along| (0.0..=length).contains(along))
        .map(move |t| a + direction * t)
}

/// Either kind of piece, measured by the distance along it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Curve {
    Edge(Edge),
    Arc(Arc),
}

impl Curve {
    pub fn length(&self) -> f64 {
        match self {
            Self::Edge(edge) => edge.length,
            Self::Arc(arc) => 2.0 * arc.half * arc.radius,
        }
    }

    pub fn at(&self, along: f64) -> DVec2 {
        match self {
            Self::Edge(edge) => edge.at(along),
            Self::Arc(arc) => arc.toward(DVec2::from_angle(along / arc.radius).rotate(arc.ends[0])),
        }
    }

    pub fn bounds(&self) -> Bounds {
        let ends = Bounds::of([self.at(0.0), self.at(self.length())]);
        let Self::Arc(arc) = self else { return ends };
        let axes = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].into_iter();
        axes.filter(|&axis| arc.holds(axis)).map(|axis| arc.toward(axis)).fold(ends, Bounds::with)
    }

    #[inline]
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        match self {
            Self::Edge(edge) => edge.nearest(point),
            Self::Arc(arc) => arc.nearest(point),
        }
    }

    /// The unit tangent at a point of the curve, and the rate at which it turns.
    #[inline]
    pub fn heading(&self, point: DVec2) -> (DVec2, DVec2) {
        match self {
            Self::Edge(edge) => (edge.direction, DVec2::ZERO),
            Self::Arc(arc) => {
                let outward = (point - arc.centre) / arc.radius;
                (outward.perp(), -outward / arc.radius)
            }
        }
    }

    /// Whether the curve ends at `point`, coming to it along `direction`.
    #[inline]
    pub fn ends_at(&self, point: DVec2, direction: DVec2) -> bool {
        match self {
            Self::Edge(edge) => {
                let along = (point - edge.from).dot(edge.direction);
                (if direction.dot(edge.direction) > 0.0 { edge.length - along } else { along }) <= 1e-9 * edge.length
            }
            Self::Arc(arc) => {
                let end = arc.ends[usize::from((point - arc.centre).perp_dot(direction) > 0.0)];
                arc.half < PI && arc.toward(end).distance_squared(point) <= 1e-18 * arc.radius * arc.radius
            }
        }
    }

    /// The stretches, as distances along the curve, that lie in all the half-planes `normal . p >= offset`.
    pub fn clip(&self, half_planes: &[(DVec2, f64)]) -> Vec<(f64, f64)> {
        let mut kept = vec![(0.0, self.length())];
        for &(normal, offset) in half_planes {
            let allowed = self.stretches_in(normal, offset);
            let overlaps = kept.iter().flat_map(|&(from, to)| allowed.map(|(low, high)| (low.max(from), high.min(to))));
            kept = overlaps.filter(|(from, to)| from <= to).collect();
            if kept.is_empty() {
                break;
            }
        }
        kept
    }

    fn stretches_in(&self, normal: DVec2, offset: f64) -> [(f64, f64); 2] {
        const NONE: (f64, f64) = (f64::INFINITY, f64::NEG_INFINITY);
        const ALL: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);
        match self {
            Self::Edge(edge) => match (offset - normal.dot(edge.from), normal.dot(edge.direction)) {
                (lack, rate) if rate > 0.0 => [(lack / rate, f64::INFINITY), NONE],
                (lack, rate) if rate < 0.0 => [(f64::NEG_INFINITY, lack / rate), NONE],
                (lack, _) => [if lack <= 0.0 { ALL } else { NONE }, NONE],
            },
            Self::Arc(arc) => match (offset - normal.dot(arc.centre)) / arc.radius {
                cos if cos <= -1.0 => [ALL, NONE],
                cos if cos > 1.0 => [NONE, NONE],
                cos => {
                    let from = (arc.ends[0].angle_to(normal) - cos.acos()).rem_euclid(TAU);
                    [from - TAU, from].map(|from| (from * arc.radius, (from + 2.0 * cos.acos()) * arc.radius))
                }
            },
        }
    }

    /// The piece between two distances along this one.
    pub fn cut(&self, from: f64, to: f64) -> Self {
        match self {
            Self::Edge(edge) => Self::Edge(Edge { from: edge.at(from), length: to - from, ..*edge }),
            Self::Arc(_) if to - from >= self.length() => *self,
            Self::Arc(arc) => {
                let start = arc.ends[0].to_angle();
                Self::Arc(Arc::new(arc.centre, arc.radius, start + from / arc.radius, start + to / arc.radius))
            }
        }
    }
}
