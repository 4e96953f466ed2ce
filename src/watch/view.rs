//! The region from which one point is seen, which is what that point sees.

use super::sensor::{ALL_ROUND, Met, SAG, Sensor, within};
use crate::geometry::segment::{nearest, side};
use crate::geometry::{Polygon, area, convex, ring_area, ring_edges};
use crate::map::Place;
use glam::DVec2;
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};
use std::f64::consts::TAU;

/// The angle that one chord of a view's rim spans. The chord falls 0.2% of the range short.
const CHORD_ANGLE: f64 = 0.125;

/// The share of the range that a view is sure to reach, chords and all.
pub(super) const SURE_RANGE: f64 = 1.0 - CHORD_ANGLE * CHORD_ANGLE / 8.0 - 5.0 * SAG;

/// A piece of wall in plain sight, relative to the eye, and the bearings of its ends.
struct Piece {
    ends: [DVec2; 2],
    from: f64,
    to: f64,
}

impl Sensor {
    /// A place at `point` that is off every wall, if only by a hair. A wall through the eye would block no sight.
    pub fn eye_at(&self, point: DVec2) -> Option<Place> {
        let place = self.mesh.locate(point)?;
        let inward = convex::middle(self.mesh.cell(place.cell())) - place.pos();
        let is_inside = |eye: &Place| ring_edges(self.mesh.cell(eye.cell())).all(|(a, b)| side(a, b, eye.pos()) > 0.0);
        let nudges = (0..24).map(|doublings| inward.clamp_length_max(self.slack() * f64::from(1 << doublings)));
        nudges.filter_map(|nudge| self.mesh.locate_near(place.pos() + nudge, place.cell())).find(is_inside)
    }

    /// A ring around points that all see `eye`, with a little range to spare. It is star-shaped about the eye.
    pub fn view(&self, eye: Place) -> Vec<DVec2> {
        let radius = self.radius();
        let pieces = self.walls_in_sight(eye);
        let mut ring = Vec::new();
        let rim = |ring: &mut Vec<DVec2>, from: f64, to: f64| {
            let chords = ((to - from) / CHORD_ANGLE).ceil();
            ring.extend((0..=chords as u32).map(|i| {
                let (sin, cos) = libm::sincos(from + (to - from) * f64::from(i) / chords);
                DVec2::new(cos, sin) * radius
            }));
        };
        if pieces.is_empty() {
            rim(&mut ring, 0.0, TAU);
        }
        for (i, piece) in pieces.iter().enumerate() {
            ring.extend(piece.ends);
            let next = pieces.get(i + 1).map_or(pieces[0].from + TAU, |next| next.from);
            if (next - piece.to) * radius > self.slack() {
                rim(&mut ring, piece.to, next);
            }
        }
        let mut ring: Vec<DVec2> = ring.into_iter().map(|p| eye.pos() + p).collect();
        straighten(&mut ring, 0.5 * self.slack());
        ring
    }

    /// The radius of the view from `eye`, if no wall is in it and so it is a disc.
    pub fn open_view(&self, eye: Place) -> Option<f64> {
        self.walls_in_sight(eye).is_empty().then(|| self.radius())
    }

    /// The range, less what the sweep's chords cut off.
    fn radius(&self) -> f64 {
        self.range * (1.0 - 2.0 * SAG)
    }

    /// The pieces of wall that `eye` sees, counter-clockwise.
    fn walls_in_sight(&self, eye: Place) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for quadrant in ALL_ROUND {
            self.look(eye, quadrant, |met, cone| {
                let Met::Wall(a, b) = met else { return };
                let wall = b - a;
                let a = a - eye.pos();
                let hit = |ray: DVec2| ray * (a.perp_dot(wall) / ray.perp_dot(wall));
                let (right, left) = (hit(cone.right), hit(cone.left));
                if let Some((right, left)) = within(self.radius(), right, left) {
                    let from = libm::atan2(right.y, right.x);
                    let span = libm::atan2(right.perp_dot(left).abs(), right.dot(left));
                    pieces.push(Piece { ends: [right, left], from, to: from + span });
                }
            });
        }
        pieces.sort_by(|a, b| (a.from + a.to).total_cmp(&(b.from + b.to)));
        pieces
    }
}

/// Drops the vertices that lie within `slack` of the way between their neighbours.
pub(super) fn straighten(ring: &mut Vec<DVec2>, slack: f64) {
    drop_vertices(ring, |a, b, c| nearest(a, c, b).distance(b) <= slack);
}

/// Cuts the least tips off a view until it has at most `most` vertices. What is left lies within what it was.
pub(super) fn trim(ring: &mut Vec<DVec2>, eye: DVec2, most: usize) {
    let whole = ring_area(ring);
    for least in (0..24).map(|doublings| whole * 1e-8 * f64::from(1 << doublings)) {
        if ring.len() <= most {
            return;
        }
        drop_vertices(ring, |a, b, c| (0.0..=least).contains(&side(a, b, c)) && side(a, c, eye) > 0.0);
    }
}

/// Goes round a ring, and drops each vertex that is `needless` between the ones before and after it.
fn drop_vertices(ring: &mut Vec<DVec2>, needless: impl Fn(DVec2, DVec2, DVec2) -> bool) {
    let mut kept: Vec<DVec2> = Vec::with_capacity(ring.len());
    for (i, &vertex) in ring.iter().enumerate() {
        let before = kept.last().unwrap_or(&ring[ring.len() - 1]);
        let after = ring.get(i + 1).or(kept.first()).unwrap_or(&vertex);
        if !needless(*before, vertex, *after) {
            kept.push(vertex);
        }
    }
    if kept.len() > 2 {
        *ring = kept;
    }
}

/// What is left of a view at least `margin` inside its outline.
pub(super) fn inset(ring: &[DVec2], margin: f64) -> Vec<Polygon> {
    let outline: Vec<[f64; 2]> = ring.iter().map(DVec2::to_array).collect();
    area::polygons(outline.outline_as::<i64>(&OutlineStyle::new(-margin).line_join(LineJoin::Miter(1.0))))
}
