//! Lower bounds for the search, from the distances to a few far-flung corners (Goldberg and Harrelson's ALT).

use crate::map::corners::{Corners, Tangent};
use crate::map::ids::CornerId;
use crate::map::mesh::Mesh;
use glam::Vec4;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The landmarks come in this many fours.
const FOURS: usize = 4;

type Row = [Vec4; FOURS];

#[derive(Debug)]
pub(in crate::map) struct Landmarks {
    /// For each corner, its distance along tangents from each landmark; NaN if there is no way.
    rows: Vec<Row>,
    /// More than the rounding of those distances.
    rounding: f32,
}

/// A target as the landmarks see it: the least distance to it, and the most that the corner of one of its tangents is beyond it.
pub(in crate::map) struct Bearing<'a> {
    landmarks: &'a Landmarks,
    nearest: Row,
    furthest: Row,
}

impl Landmarks {
    /// Each landmark is the corner furthest from those before it.
    pub fn new(mesh: &Mesh, corners: &Corners) -> Self {
        let mut rows = vec![[Vec4::NAN; FOURS]; corners.count()];
        let mut longest = 0.0f64;
        let mut apart = distances(mesh, corners, CornerId::new(corners.count() / 2));
        for landmark in 0..4 * FOURS {
            let reached = (0..apart.len()).filter(|&corner| apart[corner].is_finite());
            let furthest = reached.max_by(|&a, &b| apart[a].total_cmp(&apart[b])).unwrap_or(0);
            for (corner, distance) in distances(mesh, corners, CornerId::new(furthest)).into_iter().enumerate() {
                if distance.is_finite() {
                    rows[corner][landmark / 4][landmark % 4] = distance as f32;
                    apart[corner] = if landmark == 0 { distance } else { apart[corner].min(distance) };
                    longest = longest.max(distance);
                }
            }
        }
        Self { rows, rounding: (1e-6 * longest) as f32 }
    }

    /// The bearing of a target with these tangents, if the landmarks reach all of their corners.
    pub fn bearing(&self, tangents: &[Tangent]) -> Option<Bearing<'_>> {
        let mut nearest = [Vec4::INFINITY; FOURS];
        let mut furthest = [Vec4::NEG_INFINITY; FOURS];
        for tangent in tangents {
            for (i, &four) in self.rows[tangent.corner].iter().enumerate() {
                if four.is_nan() {
                    return None;
                }
                nearest[i] = nearest[i].min(four + tangent.length as f32);
                furthest[i] = furthest[i].max(four - tangent.length as f32);
            }
        }
        Some(Bearing { landmarks: self, nearest, furthest })
    }
}

impl Bearing<'_> {
    /// A length that no path from the corner to the target is below, by the triangle inequality.
    #[inline]
    pub fn at_least(&self, corner: CornerId) -> f64 {
        let row = &self.landmarks.rows[corner];
        let bound = |i: usize| (self.nearest[i] - row[i]).max(row[i] - self.furthest[i]);
        let keep_greater = |most: Vec4, bound: Vec4| Vec4::select(bound.cmpgt(most), bound, most);
        f64::from((0..FOURS).map(bound).fold(Vec4::ZERO, keep_greater).max_element() - self.landmarks.rounding)
    }
}

/// Dijkstra's algorithm over the tangents.
fn distances(mesh: &Mesh, corners: &Corners, from: CornerId) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; corners.count()];
    let mut queue = BinaryHeap::from([Reverse((0u64, from))]);
    distances[from] = 0.0;
    while let Some(Reverse((bits, corner))) = queue.pop() {
        let distance = f64::from_bits(bits);
        if distance > distances[corner] {
            continue;
        }
        for next in corners.tangents(mesh, corner) {
            if distance + next.length < distances[next.corner] {
                distances[next.corner] = distance + next.length;
                queue.push(Reverse(((distance + next.length).to_bits(), next.corner)));
            }
        }
    }
    distances
}
