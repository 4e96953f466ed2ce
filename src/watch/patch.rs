//! Convex pieces of floor, and cutting them up.

use crate::geometry::{Bounds, convex, ring_area, ring_centroid, ring_edges};
use glam::DVec2;

/// The points `p` with `normal . p >= offset`. The normal is a unit vector.
#[derive(Clone, Copy, Debug)]
pub(super) struct HalfPlane {
    pub normal: DVec2,
    pub offset: f64,
}

impl HalfPlane {
    /// All that is left of the line through `on` in the unit direction `along`.
    pub fn left_of(on: DVec2, along: DVec2) -> Self {
        Self { normal: along.perp(), offset: along.perp().dot(on) }
    }

    /// The half-planes that bound a convex polygon.
    pub fn around(polygon: &[DVec2]) -> Vec<Self> {
        let planes = convex::half_planes(polygon, 0.0).filter(|(normal, _)| normal.is_finite());
        planes.map(|(normal, offset)| Self { normal, offset }).collect()
    }

    #[inline]
    pub fn depth(self, point: DVec2) -> f64 {
        self.normal.dot(point) - self.offset
    }

    pub fn grown(self, by: f64) -> Self {
        Self { offset: self.offset - by, ..self }
    }
}

/// A convex, counter-clockwise polygon.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub points: Vec<DVec2>,
    pub bounds: Bounds,
}

impl Patch {
    pub fn new(points: Vec<DVec2>) -> Self {
        Self { bounds: Bounds::of(points.iter().copied()), points }
    }

    pub fn area(&self) -> f64 {
        ring_area(&self.points)
    }

    pub fn centre(&self) -> DVec2 {
        ring_centroid(&self.points)
    }

    /// Whether it is more than a sliver of about this width.
    pub fn is_wider_than(&self, width: f64) -> bool {
        self.points.len() > 2 && self.area() > width * self.bounds.diagonal()
    }

    pub fn distance(&self, point: DVec2) -> f64 {
        if convex::contains(&self.points, point) {
            return 0.0;
        }
        convex::nearest_on_border(&self.points, point).distance(point)
    }

    /// With every side moved outward.
    pub fn grown(&self, by: f64) -> Option<Self> {
        let around = Self::new(self.bounds.grown(by).corners().to_vec());
        HalfPlane::around(&self.points).into_iter().try_fold(around, |patch, plane| patch.split(plane.grown(by), 0.0).0)
    }

    /// The part that is in every half-plane, if any is.
    pub fn clipped(&self, planes: &[HalfPlane]) -> Option<Self> {
        planes.iter().try_fold(self.clone(), |patch, &plane| patch.split(plane, 0.0).0)
    }

    /// The pieces that a square grid through the origin cuts it into.
    pub fn diced(self, pitch: f64) -> impl Iterator<Item = Self> {
        self.sliced(DVec2::Y, pitch).flat_map(move |row| row.sliced(DVec2::X, pitch))
    }

    fn sliced(self, axis: DVec2, pitch: f64) -> impl Iterator<Item = Self> {
        let mut line = (axis.dot(self.bounds.min) / pitch).floor();
        let mut rest = Some(self);
        let slices = std::iter::from_fn(move || {
            line += 1.0;
            let (beyond, slice) = rest.take()?.split(HalfPlane { normal: axis, offset: line * pitch }, 0.0);
            rest = beyond;
            Some(slice)
        });
        slices.flatten()
    }

    /// Whether the two come within `slack` of each other, given that they do not overlap.
    pub fn abuts(&self, other: &Self, slack: f64) -> bool {
        let reaches = |a: &Self, b: &Self| a.points.iter().any(|&point| b.distance(point) <= slack);
        self.bounds.grown(slack).overlaps(other.bounds) && (reaches(self, other) || reaches(other, self))
    }

    /// The part in the half-plane and the part outside it, each unless it is thinner than `slack`.
    pub fn split(self, plane: HalfPlane, slack: f64) -> (Option<Self>, Option<Self>) {
        if self.points.iter().all(|&p| plane.depth(p) >= 0.0) {
            return (Some(self), None);
        } else if self.points.iter().all(|&p| plane.depth(p) <= 0.0) {
            return (None, Some(self));
        }
        let [mut inside, mut outside] = [(); 2].map(|()| Vec::with_capacity(self.points.len() + 1));
        for (p, q) in ring_edges(&self.points) {
            let (at_p, at_q) = (plane.depth(p), plane.depth(q));
            inside.extend((at_p >= 0.0).then_some(p));
            outside.extend((at_p <= 0.0).then_some(p));
            if at_p * at_q < 0.0 {
                let crossing = p + (q - p) * (at_p / (at_p - at_q));
                inside.push(crossing);
                outside.push(crossing);
            }
        }
        let solid = |points| Some(Self::new(points)).filter(|patch| patch.is_wider_than(slack));
        (solid(inside), solid(outside))
    }
}

/// A convex area to take out of patches: all that is in every half-plane. It is taken with `slack` to spare, so that
/// rounding leaves no crack between two such areas that abut.
pub(super) struct Cutter<'a> {
    pub planes: &'a [HalfPlane],
    /// A box outside which it need not cut.
    pub bounds: Bounds,
    pub slack: f64,
}

impl Cutter<'_> {
    /// False if it plainly misses a box.
    #[inline]
    pub fn may_cut(&self, bounds: Bounds) -> bool {
        let reaches =
            |plane: &HalfPlane| plane.depth(bounds.centre()) + 0.5 * plane.normal.abs().dot(bounds.size()) > 0.0;
        self.bounds.overlaps(bounds) && self.planes.iter().all(reaches)
    }

    pub fn erase(&self, patches: &mut Vec<Patch>) {
        self.erase_some(patches, |_, _| true);
    }

    /// Lets `spare` put back some of each piece that is cut out; it says whether anything was lost. A patch that loses
    /// nothing stays in one piece.
    pub fn erase_some(&self, patches: &mut Vec<Patch>, spare: impl Fn(Patch, &mut Vec<Patch>) -> bool) {
        for index in (0..patches.len()).rev() {
            let Patch { points, bounds } = &patches[index];
            let misses = |plane: &HalfPlane| points.iter().all(|&p| plane.depth(p) <= 0.0);
            if !bounds.overlaps(self.bounds) || self.planes.iter().any(misses) {
                continue;
            }
            let count = patches.len();
            let whole = patches[index].clone();
            let inside = self.planes.iter().try_fold(whole, |patch, plane| {
                let (inside, outside) = patch.split(plane.grown(self.slack), 0.25 * self.slack);
                patches.extend(outside);
                inside
            });
            if inside.is_some_and(|inside| spare(inside, patches)) {
                patches.swap_remove(index);
            } else {
                patches.truncate(count);
            }
        }
    }
}

/// The area of some patches.
pub(super) fn area<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> f64 {
    patches.into_iter().fold(0.0, |sum, patch| sum + patch.area())
}

/// The patch with the greatest area.
pub(super) fn largest<'a>(patches: impl IntoIterator<Item = &'a Patch>) -> Option<&'a Patch> {
    patches.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))
}

/// The stretch of a segment, in shares of its length, that is inside some half-planes, given how deep its two ends
/// are in each.
pub(super) fn clip_segment(depths: impl IntoIterator<Item = (f64, f64)>) -> Option<(f64, f64)> {
    depths.into_iter().try_fold((0.0_f64, 1.0_f64), |(from, to), (at_a, at_b)| {
        let (from, to) = match (at_a < 0.0, at_b < 0.0) {
            (true, true) => return None,
            (true, false) => (from.max(at_a / (at_a - at_b)), to),
            (false, true) => (from, to.min(at_a / (at_a - at_b))),
            (false, false) => (from, to),
        };
        (from < to).then_some((from, to))
    })
}
