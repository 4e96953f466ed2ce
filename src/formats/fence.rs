//! The margin that an autopilot's own test of its fence needs.
//!
//! An autopilot is sent positions in whole steps of 1e-7 degrees, takes edges and legs for straight in longitude and
//! latitude or nearly so, and measures circles on a sphere. Each zone is moved into free space by all that this can
//! differ from the local plane.

use crate::geometry::offset::{self, Rounding};
use crate::geometry::{Bounds, Frame, Shape, area};
use glam::DVec2;
use std::f64::consts::TAU;

/// More metres than rounding both a waypoint and the fence to whole steps can bring them together.
const ROUNDING: f64 = 0.03;
/// The radius, in metres, of the sphere on which PX4 measures.
const PX4_RADIUS: f64 = 6_371_000.0;
/// The metres that ArduPilot counts to a degree.
const ARDUPILOT_DEGREE: f64 = 111_318.845;
/// The directions in which a circle is measured.
const SPOKES: u32 = 360;
/// The share of a radius that is added for the directions between those, and for single precision.
const SPARE: f64 = 1e-5;

/// The side of a zone on which the vehicle stays.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stay {
    Inside,
    Outside,
}

/// Moves a zone's border towards the vehicle, whose legs lie in `flown`. Returns how far.
pub(super) fn add_margin(zone: &mut Shape, stay: Stay, frame: &Frame, flown: Bounds) -> f64 {
    let of_legs = ROUNDING + frame.sag(flown, flown.diagonal());
    if let [centre] = zone.points[..] {
        let drawn = zone.radius;
        let measured = measured_radii(frame, centre, drawn);
        zone.radius = match stay {
            Stay::Inside => (drawn * drawn / measured.fold(0.0, f64::max) * (1.0 - SPARE)).min(drawn) - of_legs,
            Stay::Outside => (drawn * drawn / measured.fold(f64::MAX, f64::min) * (1.0 + SPARE)).max(drawn) + of_legs,
        }
        .max(0.0);
        return (zone.radius - drawn).abs();
    }
    let sags = zone.edges().map(|(a, b)| frame.sag(Bounds::of([a, b]), a.distance(b)));
    let margin = of_legs + sags.fold(0.0, f64::max);
    let drawn = area::union(&[zone], 0.0);
    match stay {
        Stay::Inside => zone.polygons = offset::inward(&drawn, margin, Rounding::MITRED),
        // The outline stays too, as a stretch of it that has no width is still a wall.
        Stay::Outside => zone.polygons.extend(offset::outward(&drawn, margin, Rounding::MITRED)),
    }
    margin
}

/// What the autopilots take the distances from the centre of a circle to its points to be.
fn measured_radii(frame: &Frame, centre: DVec2, radius: f64) -> impl Iterator<Item = f64> {
    let middle = frame.to_user(centre);
    (0..SPOKES).flat_map(move |spoke| {
        let direction = DVec2::from_angle(TAU * f64::from(spoke) / f64::from(SPOKES));
        let point = Frame::unwrapped(frame.to_user(centre + direction * radius), middle);
        [px4_distance(middle, point), ardupilot_distance(middle, point)]
    })
}

/// By the haversine formula.
fn px4_distance(a: DVec2, b: DVec2) -> f64 {
    let haversine = |degrees: f64| (0.5 * degrees.to_radians()).sin().powi(2);
    let cosines = a.y.to_radians().cos() * b.y.to_radians().cos();
    2.0 * PX4_RADIUS * (haversine(b.y - a.y) + cosines * haversine(b.x - a.x)).sqrt().asin()
}

/// On a flat map at the mean latitude.
fn ardupilot_distance(a: DVec2, b: DVec2) -> f64 {
    ARDUPILOT_DEGREE * ((b - a) * DVec2::new(a.y.midpoint(b.y).to_radians().cos(), 1.0)).length()
}
