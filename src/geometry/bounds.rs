//! Axis-aligned boxes.

use glam::DVec2;

/// An axis-aligned box. The default is empty and holds no point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds {
    /// The corner with the least x and y.
    pub min: DVec2,
    /// The corner with the greatest x and y.
    pub max: DVec2,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { min: DVec2::INFINITY, max: DVec2::NEG_INFINITY }
    }
}

impl Bounds {
    /// The smallest box around `points`.
    pub fn of(points: impl IntoIterator<Item = DVec2>) -> Self {
        points.into_iter().fold(Self::default(), Self::with)
    }

    /// The smallest box around this one and `point`.
    #[inline]
    pub(crate) fn with(self, point: DVec2) -> Self {
        Self { min: self.min.min(point), max: self.max.max(point) }
    }

    /// The smallest box around both.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The part of this box that lies in `other`.
    pub(crate) fn within(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    /// This box with `margin` added on every side.
    #[inline]
    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// Whether the box holds no point.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.min.x > self.max.x
    }

    /// Width and height.
    #[inline]
    pub fn size(self) -> DVec2 {
        (self.max - self.min).max(DVec2::ZERO)
    }

    /// The middle.
    #[inline]
    pub fn centre(self) -> DVec2 {
        (self.min + self.max) * 0.5
    }

    /// The distance between opposite corners.
    pub fn diagonal(self) -> f64 {
        self.size().length()
    }

    /// Whether `point` is inside or on the edge.
    #[inline]
    pub fn contains(self, point: DVec2) -> bool {
        self.overlaps(Self { min: point, max: point })
    }

    /// Whether the boxes share a point.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// Whether the segment `ab` meets the box.
    #[inline]
    pub(crate) fn meets_segment(self, a: DVec2, b: DVec2) -> bool {
        let across = (b - a).perp();
        self.overlaps(Self::of([a, b])) && across.dot(self.centre() - a).abs() <= across.abs().dot(self.size() / 2.0)
    }

    /// A length that no way from `a` to `b` through a point within `radius` of the box is below.
    ///
    /// A leg is at least as long as its shadow on any direction. With the directions to the middle, the sum of the two
    /// shadows is linear in the point passed, and so least at a corner.
    #[inline]
    pub(crate) fn way_at_least(self, radius: f64, a: DVec2, b: DVec2) -> f64 {
        let (from_a, from_b) = (self.centre() - a, self.centre() - b);
        let (to_a, to_b) = (from_a.length() + f64::MIN_POSITIVE, from_b.length() + f64::MIN_POSITIVE);
        let slope = from_a / to_a + from_b / to_b;
        to_a + to_b - radius * slope.length() - 0.5 * slope.abs().dot(self.max - self.min)
    }

    /// The squared distance from `point` to the box; 0 inside.
    #[inline]
    pub fn distance_squared(self, point: DVec2) -> f64 {
        (self.min - point).max(point - self.max).max(DVec2::ZERO).length_squared()
    }

    /// The corners, counter-clockwise.
    pub(crate) fn corners(self) -> [DVec2; 4] {
        [self.min, self.min.with_x(self.max.x), self.max, self.min.with_y(self.max.y)]
    }
}
