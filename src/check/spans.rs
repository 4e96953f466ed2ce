//! Stretches of a straight line.

use super::capsules::{Capsule, Capsules};
use glam::DVec2;

/// A segment, measured from its start.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    pub from: DVec2,
    /// A unit vector.
    pub direction: DVec2,
    pub length: f64,
}

impl Line {
    pub fn between(a: DVec2, b: DVec2) -> Self {
        Self { from: a, direction: (b - a).normalize_or(DVec2::X), length: a.distance(b) }
    }

    pub fn at(&self, along: f64) -> DVec2 {
        self.from + self.direction * along
    }

    pub fn capsule(&self) -> Capsule {
        Capsule::between(self.from, self.at(self.length))
    }

    /// How far along the line a point is, and how far to its left.
    pub fn coordinates(&self, point: DVec2) -> DVec2 {
        DVec2::new(self.direction.dot(point - self.from), self.direction.perp_dot(point - self.from))
    }

    /// The stretch of the unending line that lies within `reach` of a capsule.
    pub fn span_near(&self, capsule: &Capsule, reach: f64) -> Option<Span> {
        let radius = capsule.radius + reach;
        let [a, b] = [capsule.a, capsule.b].map(|end| self.coordinates(end));
        // The capsule is convex, so the stretch runs between the outermost crossings of its two circles and two flanks.
        let mut span = Span { from: f64::INFINITY, to: f64::NEG_INFINITY };
        let mut include = |along: f64| span = Span { from: span.from.min(along), to: span.to.max(along) };
        for centre in [a, b].into_iter().filter(|centre| centre.y.abs() <= radius) {
            let half = ((radius - centre.y) * (radius + centre.y)).sqrt();
            include(centre.x - half);
            include(centre.x + half);
        }
        let left = (b - a).perp().normalize_or_zero() * radius;
        for (p, q) in [(a + left, b + left), (a - left, b - left)] {
            if (p.y < 0.0) != (q.y < 0.0) {
                include(p.x + (q.x - p.x) * p.y / (p.y - q.y));
            }
        }
        (span.from <= span.to).then_some(span)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    pub fn length(&self) -> f64 {
        self.to - self.from
    }

    pub fn middle(&self) -> f64 {
        self.from.midpoint(self.to)
    }
}

/// Spans that do not overlap, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Spans(Vec<Span>);

impl Spans {
    pub fn whole(line: &Line) -> Self {
        Self(vec![Span { from: 0.0, to: line.length }])
    }

    pub fn union(spans: impl IntoIterator<Item = Span>) -> Self {
        let mut spans: Vec<Span> = spans.into_iter().collect();
        spans.sort_unstable_by(|one, other| one.from.total_cmp(&other.from));
        spans.dedup_by(|later, earlier| {
            let overlaps = later.from <= earlier.to;
            if overlaps {
                earlier.to = earlier.to.max(later.to);
            }
            overlaps
        });
        Self(spans)
    }

    /// What lies within `reach` of some of the capsules.
    pub fn near(line: &Line, capsules: &Capsules, reach: f64) -> Self {
        Self::union(capsules.around(&line.capsule(), reach).filter_map(|capsule| line.span_near(capsule, reach)))
    }

    pub fn iter(&self) -> impl Iterator<Item = Span> + '_ {
        self.0.iter().copied()
    }

    pub fn length(&self) -> f64 {
        self.iter().map(|span| span.length()).sum()
    }

    pub fn without(&self, removed: &Self) -> Self {
        let mut kept = Vec::new();
        for span in self.iter() {
            let first = removed.0.partition_point(|cut| cut.to < span.from);
            let mut rest = Some(span);
            for cut in removed.0[first..].iter().take_while(|cut| cut.from <= span.to) {
                kept.extend(rest.filter(|rest| rest.from < cut.from).map(|rest| Span { to: cut.from, ..rest }));
                rest = (cut.to < span.to).then_some(Span { from: cut.to, ..span });
            }
            kept.extend(rest);
        }
        Self(kept)
    }

    pub fn within(&self, other: &Self) -> Self {
        self.without(&self.without(other))
    }
}
