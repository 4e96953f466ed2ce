//! The link between the coordinates of the user's files and the local plane in which routes are planned.

use super::Bounds;
use super::segment::polyline_length;
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use glam::DVec2;
use std::sync::LazyLock;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// Degrees are given back in steps of a tenth of a micrometre, which hides the noise of projecting there and back.
const STEPS_PER_DEGREE: f64 = 1e12;

/// The least radius of curvature of WGS 84, in metres.
const LEAST_RADIUS: f64 = 6_335_439.0;

/// Converts between the user's coordinates and the local plane.
///
/// Planar coordinates are only shifted. Degrees go through the azimuthal equidistant projection of WGS 84, whose
/// scale is true to 0.03% within 250 km of its centre.
#[derive(Clone, Debug, Default)]
pub(crate) struct Frame {
    origin: DVec2,
    degrees: bool,
    crs: Option<String>,
}

impl Frame {
    /// A frame for planar data within `bounds`, in the reference system named `crs`.
    pub fn planar(bounds: Bounds, crs: Option<String>) -> Self {
        // Subtraction is exact between numbers within a factor of two, and other data needs no shift.
        let shift =
            |low: f64, high: f64| if high - low <= low.abs().min(high.abs()) { low.midpoint(high) } else { 0.0 };
        let origin = DVec2::new(shift(bounds.min.x, bounds.max.x), shift(bounds.min.y, bounds.max.y));
        Self { origin: if bounds.is_empty() { DVec2::ZERO } else { origin }, degrees: false, crs }
    }

    /// A frame centred on some longitudes and latitudes, which may lie on both sides of the 180th meridian.
    pub fn degrees(points: impl IntoIterator<Item = DVec2>) -> Self {
        let mut points = points.into_iter().peekable();
        let first = points.peek().copied().unwrap_or_default();
        let centre = Bounds::of(points.map(|p| Self::unwrapped(p, first)).chain([first])).centre();
        Self { origin: Self::unwrapped(centre, DVec2::ZERO), degrees: true, crs: None }
    }

    /// `point` with whole turns added to its longitude, so that it is within 180° of that of `near`.
    pub fn unwrapped(point: DVec2, near: DVec2) -> DVec2 {
        point.with_x(point.x - 360.0 * ((point.x - near.x) / 360.0).round_ties_even())
    }

    /// Whether the user's coordinates are longitude and latitude, and local ones metres.
    pub fn is_degrees(&self) -> bool {
        self.degrees
    }

    /// The name that the files gave to their projected reference system.
    pub fn crs(&self) -> Option<&str> {
        self.crs.as_deref()
    }

    pub fn to_local(&self, point: DVec2) -> DVec2 {
        if !self.degrees {
            return point - self.origin;
        }
        let (metres, azimuth, _, _): (f64, f64, f64, f64) =
            WGS84.inverse(self.origin.y, self.origin.x, point.y, point.x);
        let (east, north) = azimuth.to_radians().sin_cos();
        DVec2::new(east, north) * metres
    }

    pub fn to_user(&self, point: DVec2) -> DVec2 {
        if !self.degrees {
            return point + self.origin;
        }
        let azimuth = point.x.atan2(point.y).to_degrees();
        let (latitude, longitude) = WGS84.direct(self.origin.y, self.origin.x, azimuth, point.length());
        (DVec2::new(longitude, latitude) * STEPS_PER_DEGREE).round() / STEPS_PER_DEGREE + 0.0
    }

    /// How far a point may move when it is written to a mission or a track, which hold seven decimals of a degree.
    pub fn stored_precision(&self) -> f64 {
        if self.degrees { 0.012 } else { 0.0 }
    }

    /// The most that a line of this `length` within `bounds` strays from its chord, if it is straight in the user's
    /// coordinates or is a geodesic.
    pub fn sag(&self, bounds: Bounds, length: f64) -> f64 {
        if !self.degrees {
            return 0.0;
        }
        let angle = bounds.min.abs().max(bounds.max.abs()).length() / LEAST_RADIUS;
        let latitude = (self.origin.y.abs().to_radians() + angle).min(1.57);
        // At azimuth a, a line that is straight in degrees curves by sin a (1 + cos² a), at most 1.09, times as much as
        // the parallel. The projection adds a little away from its centre.
        let curvature = (1.09 * latitude.tan() + angle) / LEAST_RADIUS;
        (curvature * length * length / 8.0).min(0.5 * length)
    }

    /// The length of a route of local points: along geodesics of WGS 84 if the user's coordinates are degrees.
    pub fn length(&self, route: &[DVec2]) -> f64 {
        if !self.degrees {
            return polyline_length(route);
        }
        let route: Vec<DVec2> = route.iter().map(|&point| self.to_user(point)).collect();
        let metres = |leg: &[DVec2]| -> f64 { WGS84.inverse(leg[0].y, leg[0].x, leg[1].y, leg[1].x) };
        route.windows(2).fold(0.0, |sum, leg| sum + metres(leg))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn planar_points_come_back_bit_for_bit() {
        for points in [
            [dvec2(710_008.660_254_037_8, -4_535_005.1), dvec2(710_000.1, -4_535_013.7)],
            [dvec2(0.1, 0.3), dvec2(9.7, -2.2)],
        ] {
            let frame = Frame::planar(Bounds::of(points), None);
            assert_eq!(points.map(|p| frame.to_user(frame.to_local(p))), points);
            assert!(points.iter().all(|&p| frame.to_local(p).length() < 10.0));
        }
    }

    #[test]
    fn degrees_come_back_as_written() {
        let points = [dvec2(-68.819_736_9, 45.726_030_7), dvec2(-68.1, 46.0), dvec2(-69.5, 45.000_000_1)];
        let frame = Frame::degrees(points);
        assert_eq!(points.map(|p| frame.to_user(frame.to_local(p))), points);
    }

    #[test]
    fn a_degree_of_the_equator_has_its_length_across_the_180th_meridian() {
        let ends = [dvec2(179.5, 0.0), dvec2(-179.5, 0.0)];
        let frame = Frame::degrees(ends);
        let local = ends.map(|p| frame.to_local(p));
        let metres = 6_378_137.0_f64.to_radians();
        assert!((frame.length(&local) - metres).abs() < 1e-6);
        assert!((local[1].x - local[0].x - metres).abs() < 1e-6);
        assert_eq!(local.map(|p| frame.to_user(p)), ends);
    }
}
