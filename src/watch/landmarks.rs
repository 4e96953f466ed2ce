//! The corners of the ground that is nearest to each leg.
//!
//! They are read off the Voronoi diagram of points sampled along the legs: where three legs' cells meet, where two meet
//! on the border of the ground, and at the border's own corners. Sight plays no part.

use super::problem::WatchProblem;
use super::view;
use crate::geometry::{Bounds, convex, ring_edges};
use crate::track::{Freedom, Landmark, Leg};
use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use spade::handles::VertexHandle;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

/// The distance between samples, as a share of the range.
const SPACING: f64 = 0.4;
/// The first and last samples are this share of the spacing from the ends of their leg, which it shares with others.
const INSET: f64 = 0.05;

/// Patches overlap by this many tolerances when they are merged, and the outline is straightened to within this many.
const SEAM: f64 = 2.0;
const STRAIGHT: f64 = 6.0;

struct Sample {
    at: DVec2,
    /// The index of its leg.
    leg: usize,
}

impl HasPosition for Sample {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        point(self.at)
    }
}

fn point(at: DVec2) -> Point2<f64> {
    spade::mitigate_underflow(Point2::new(at.x, at.y))
}

/// The landmarks of one track, given its legs and those of other tracks near it.
pub(super) fn find(problem: &WatchProblem, legs: &[Leg], track: usize) -> Vec<Landmark> {
    let spacing = SPACING * problem.sensor.range;
    let samples = legs.iter().enumerate().flat_map(|(index, leg)| samples(leg, index, spacing));
    let Ok(diagram) = DelaunayTriangulation::<Sample>::bulk_load(samples.collect()) else { return Vec::new() };

    let mut landmarks = Vec::new();
    let mut add = |at: DVec2, freedom: Freedom, indices: &[usize]| {
        let own = indices.iter().map(|&index| legs[index]).filter(|leg| leg.track == track);
        let own: Vec<_> = own.map(|leg| leg.from).collect();
        let freedom = if own.len() < indices.len() { Freedom::Fixed } else { freedom };
        if !own.is_empty() {
            landmarks.push(Landmark { at, freedom, legs: own });
        }
    };
    for face in diagram.inner_faces() {
        let [a, b, c] = face.vertices().map(|vertex| vertex.data().leg);
        if a != b && b != c && c != a {
            let centre = face.circumcenter();
            let at = DVec2::new(centre.x, centre.y);
            if is_on_ground(problem, at) {
                add(at, Freedom::Anywhere, &[a, b, c]);
            }
        }
    }
    for ring in problem.outline.get_or_init(|| outline(problem)) {
        let Some(mut sample) = diagram.nearest_neighbor(point(ring[0])) else { continue };
        for (from, to) in ring_edges(ring) {
            add(from, Freedom::Fixed, &[sample.data().leg]);
            while let Some((share, next)) = next_cell(sample, from, to) {
                if next.data().leg != sample.data().leg {
                    add(from.lerp(to, share), Freedom::Between(from, to), &[sample.data().leg, next.data().leg]);
                }
                sample = next;
            }
        }
    }
    landmarks
}

fn samples(leg: &Leg, index: usize, spacing: f64) -> impl Iterator<Item = Sample> + use<> {
    let (direction, length) = (leg.end - leg.start).normalize_and_length();
    let inset = INSET * spacing.min(length);
    let first = leg.start + direction * inset;
    let last = leg.end - direction * inset;
    let gaps = (length / spacing).ceil();
    let count = if length > 0.0 { gaps as u32 + 1 } else { 0 };
    (0..count).map(move |step| Sample { at: first.lerp(last, f64::from(step) / gaps), leg: index })
}

/// The share of the way from `from` to `to` at which it leaves the cell of a sample, and the sample whose cell it enters.
fn next_cell(sample: VertexHandle<'_, Sample>, from: DVec2, to: DVec2) -> Option<(f64, VertexHandle<'_, Sample>)> {
    let way = to - from;
    let at = sample.data().at;
    let ahead = sample.out_edges().map(|edge| edge.to()).filter(|next| way.dot(next.data().at) > way.dot(at));
    let crossings = ahead.map(|next| {
        let apart = next.data().at - at;
        ((at.midpoint(next.data().at) - from).dot(apart) / way.dot(apart), next)
    });
    let (share, next) = crossings.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (share <= 1.0).then_some((share.max(0.0), next))
}

fn is_on_ground(problem: &WatchProblem, at: DVec2) -> bool {
    let Some(place) = problem.sensor.mesh.locate(at) else { return false };
    problem.visible.near(place.cell(), Bounds::of([at])).any(|patch| convex::contains(&patch.points, place.pos()))
}

/// The rings around the ground to be seen.
fn outline(problem: &WatchProblem) -> Vec<Vec<DVec2>> {
    let slack = problem.sensor.slack();
    let grown = problem.visible.patches().filter_map(|patch| patch.grown(SEAM * slack));
    let patches: Vec<Vec<_>> = grown.map(|patch| patch.points.iter().map(DVec2::to_array).collect()).collect();
    let polygons = view::polygons(patches.simplify_shape_as::<i64>(FillRule::NonZero));
    let mut rings: Vec<Vec<DVec2>> = polygons.into_iter().flat_map(|polygon| polygon.rings).collect();
    rings.iter_mut().for_each(|ring| view::straighten(ring, STRAIGHT * slack));
    rings
}
