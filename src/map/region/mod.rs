//! A goal as the solver sees it: the part of its shape that a route can reach.

mod clip;
mod convex_goal;
mod part;

pub(crate) use clip::touched_cells;
pub(crate) use part::Part;

use super::{Map, Mesh, Place};
use crate::geometry::{Bounds, Curve, Shape, convex, crossings, ring_centroid, segment};
use crate::work;
use clip::Clipped;
use convex_goal::Convex;
use glam::DVec2;

/// The free, reachable part of a goal.
#[derive(Clone, Debug)]
pub struct Region {
    bounds: Bounds,
    /// The centre, if the shape is one disc or one point.
    centre: Option<DVec2>,
    convex: Option<Convex>,
    slack: f64,
    /// Empty if the goal holds all of the free space.
    parts: Vec<Part>,
    /// About how many pieces of the border a query looks at.
    pieces: u64,
    shape: Shape,
    inner: Place,
    cells: Vec<usize>,
}

impl Region {
    /// The part of `shape` that is free in `map`, or `None` if none is.
    pub fn new(map: &Map, shape: &Shape) -> Option<Self> {
        let clipped = Clipped::new(&map.mesh, shape);
        let (parts, mesh, slack) = (clipped.parts(), &map.mesh, map.tolerance());
        let cells = clipped.cells;
        let first = *cells.first()?;
        let inner =
            parts.first().map_or_else(|| mesh.snap_into(convex::middle(mesh.cell(first)), first), |part| part.seed);
        let of_cells = Bounds::of(cells.iter().flat_map(|&cell| mesh.cell(cell)).copied());
        let bounds = shape.bounds().within(of_cells.grown(slack)).grown(2.0 * slack);
        let centre = (shape.vertices().count() == 1).then(|| shape.vertices().sum());
        let pieces = parts.iter().map(|part| part.pieces_looked_at() as u64).sum();
        let mut region = Self {
            bounds,
            centre,
            convex: Convex::new(shape),
            slack,
            parts,
            pieces,
            shape: shape.clone(),
            inner,
            cells,
        };
        region.inner = region.find_inner(mesh).unwrap_or(inner);
        Some(region)
    }

    /// This region with another [`inner`](Self::inner) place, which has to lie in it.
    pub(crate) fn with_inner(self, inner: Place) -> Self {
        Self { inner, ..self }
    }

    /// The centroid if that is free and inside, or else the deepest of some points that are.
    fn find_inner(&self, mesh: &Mesh) -> Option<Place> {
        let inside = |point: DVec2| self.contains(point).then(|| mesh.locate(point)).flatten();
        let largest = self.shape.polygons.iter().max_by(|a, b| a.area().total_cmp(&b.area()));
        let centroid = self.centre.or_else(|| Some(ring_centroid(largest?.rings.first()?)));
        centroid.and_then(inside).or_else(|| {
            let rim = self.border_points(self.curves().map(|curve| curve.length()).sum::<f64>() / 12.0);
            let rim: Vec<DVec2> = rim.iter().copied().step_by(rim.len() / 12 + 1).collect();
            let chords = rim.iter().enumerate().flat_map(|(i, a)| rim[..i].iter().map(|&b| a.midpoint(b)));
            let depth = |place: Place| (self.nearest(place.pos).distance_squared(place.pos), place);
            chords.filter_map(inside).map(depth).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, place)| place)
        })
    }

    /// The whole shape, walls or not.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// A box around the free part.
    #[inline]
    pub fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// A free place inside: the centroid, where that is one.
    #[inline]
    pub fn inner(&self) -> Place {
        self.inner
    }

    /// The cells that the goal touches.
    pub fn cells(&self) -> impl Iterator<Item = usize> + '_ {
        self.cells.iter().copied()
    }

    #[inline]
    pub(crate) fn parts(&self) -> &[Part] {
        &self.parts
    }

    fn curves(&self) -> impl Iterator<Item = Curve> + '_ {
        self.parts.iter().flat_map(Part::curves)
    }

    /// Whether a free point is in the goal, border included.
    #[inline]
    pub fn contains(&self, point: DVec2) -> bool {
        match self.centre {
            Some(centre) => centre.distance_squared(point) <= (self.shape.radius + self.slack).powi(2),
            None => {
                let quickly = || self.convex.as_ref()?.contains(point, self.slack);
                self.bounds.contains(point) && quickly().unwrap_or_else(|| self.shape.reaches(point, self.slack))
            }
        }
    }

    /// Whether a point that was meant to be in the goal is, after its rounding to a free place.
    pub(crate) fn admits(&self, point: DVec2) -> bool {
        self.contains(point) || self.shape.reaches(point, 3.0 * self.slack)
    }

    /// A box and a distance from it, within which the free part lies.
    #[inline]
    pub(crate) fn hull(&self) -> (Bounds, f64) {
        self.centre.map_or((self.bounds, 0.0), |centre| (Bounds::of([centre]), self.shape.radius + self.slack))
    }

    /// The work that a test of [`touches`](Self::touches) takes.
    #[inline]
    pub(crate) fn touch_cost(&self) -> u64 {
        if self.centre.is_some() {
            return work::TOUCH_OF_DISC;
        }
        work::TOUCH + self.pieces * if self.convex.is_some() { work::TOUCH_OF_SIDE } else { work::TOUCH_OF_PIECE }
    }

    /// The work that finding the best point of the border takes.
    #[inline]
    pub(crate) fn sketch_cost(&self) -> u64 {
        self.pieces * if self.shape.radius > 0.0 { work::SKETCH_OF_ARC } else { work::SKETCH_OF_EDGE }
    }

    /// The piece of the border that `point` lies on, and a cell of it. At a vertex it is the one that `pull` leads along.
    pub(crate) fn piece_at(&self, point: DVec2, pull: DVec2) -> Option<(Curve, usize)> {
        let probe = point + pull.normalize_or_zero() * 4.0 * self.slack;
        let nearest = self.parts.iter().map(|part| (part, part.nearest(probe)));
        let (part, (_, squared, piece)) = nearest.min_by(|a, b| a.1.1.total_cmp(&b.1.1))?;
        (squared <= (8.0 * self.slack).powi(2)).then(|| (part.curve(piece), part.cell(piece)))
    }

    /// The point of the free border that is nearest to `point` as the crow flies.
    #[inline]
    pub fn nearest(&self, point: DVec2) -> DVec2 {
        let candidates = self.parts.iter().map(|part| part.nearest(point));
        candidates.reduce(|a, b| if b.1 < a.1 { b } else { a }).map_or(self.inner.pos, |(nearest, ..)| nearest)
    }

    /// Whether the free segment from `a` to `b` touches the goal.
    #[inline]
    pub fn touches(&self, a: DVec2, b: DVec2) -> bool {
        if let Some(centre) = self.centre {
            return self.contains(segment::nearest(a, b, centre));
        }
        self.bounds.overlaps(Bounds { min: a.min(b), max: a.max(b) }) && self.touches_nearby(a, b)
    }

    fn touches_nearby(&self, a: DVec2, b: DVec2) -> bool {
        let quickly = self.convex.as_ref().and_then(|convex| convex.touches(a, b, self.slack));
        quickly.unwrap_or_else(|| self.meetings(a, b).next().is_some() || self.contains(a))
    }

    /// A length that no way from `a` through the goal to `b` is below.
    #[inline]
    pub(crate) fn way_at_least(&self, a: DVec2, b: DVec2) -> f64 {
        let (core, radius) = self.hull();
        core.way_at_least(radius, a, b)
    }

    /// The first point of the free segment from `a` to `b` that is in the goal.
    pub fn entry(&self, a: DVec2, b: DVec2) -> Option<DVec2> {
        if !self.bounds.overlaps(Bounds::of([a, b])) {
            return None;
        } else if self.contains(a) {
            return Some(a);
        }
        let first = self.meetings(a, b).min_by(|p, q| p.distance_squared(a).total_cmp(&q.distance_squared(a)));
        let grazed = || self.centre.map(|centre| segment::nearest(a, b, centre)).filter(|&p| self.contains(p));
        first.map(|point| segment::nearest(a, b, point)).or_else(grazed)
    }

    /// Points at which a free segment crosses or grazes the border.
    #[inline]
    fn meetings(&self, a: DVec2, b: DVec2) -> impl Iterator<Item = DVec2> + '_ {
        self.parts.iter().flat_map(move |part| {
            let on_edges = part.edges_near(a, b, self.slack).filter_map(move |edge| edge.meets(a, b, self.slack));
            on_edges.chain(part.arcs.iter().filter_map(move |arc| {
                let (foot, centre) = (segment::nearest(a, b, arc.centre), arc.centre);
                let is_near = foot.distance_squared(centre) <= (arc.radius + self.slack).powi(2);
                is_near.then(|| crossings(a - centre, b - centre, arc.radius).next().map_or(foot, |p| p + centre))
            }))
        })
    }

    /// Samples of the free border (§4.2): each piece's ends, and points between them at most `spacing` apart, or its
    /// middle if it is shorter than twice that.
    pub fn border_points(&self, spacing: f64) -> Vec<DVec2> {
        let samples = self.curves().flat_map(|curve| {
            let steps =
                if curve.length() > self.slack { (curve.length() / spacing).ceil().clamp(2.0, 1e5) } else { 0.0 };
            (0..=steps as u32).map(move |i| curve.at(curve.length() * f64::from(i) / steps.max(1.0)))
        });
        let mut points: Vec<DVec2> = samples.collect();
        points.dedup_by(|a, b| a.distance(*b) <= self.slack);
        points
    }
}
