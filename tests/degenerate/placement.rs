//! Where the grid is put: somewhere in a plane, or on the Earth.

use glam::{DAffine2, DVec2, dvec2};

/// WGS 84.
const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;
/// No two points of a case are further apart on the grid.
const WIDTH: f64 = 30.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placement {
    /// Turns, scales and moves the grid.
    pub motion: DAffine2,
    /// The longitude and latitude from which the result is then laid off, as metres east and north. What is straight on
    /// the grid is straight in degrees.
    pub origin: Option<DVec2>,
}

impl Placement {
    /// The length of a step of the grid.
    pub fn scale(&self) -> f64 {
        self.motion.matrix2.x_axis.length()
    }

    pub fn place(&self, point: DVec2) -> DVec2 {
        let moved = self.motion.transform_point2(point);
        self.origin.map_or(moved, |origin| wrapped(origin + moved / metres_in_a_degree(origin)))
    }

    pub fn on_grid(&self, point: DVec2) -> DVec2 {
        let moved = self.origin.map_or(point, |origin| wrapped(point - origin) * metres_in_a_degree(origin));
        self.motion.matrix2.inverse() * (moved - self.motion.translation)
    }

    /// By how much of a step the Earth's curve can change a distance.
    pub fn distortion(&self) -> f64 {
        let of_origin = |origin: DVec2| (1.0 + origin.y.to_radians().tan().abs()) * self.scale() / RADIUS;
        self.origin.map_or(0.0, of_origin) * WIDTH * WIDTH / 2.0
    }
}

fn wrapped(point: DVec2) -> DVec2 {
    point.with_x(point.x - 360.0 * (point.x / 360.0).round())
}

fn metres_in_a_degree(place: DVec2) -> DVec2 {
    let (sine, cosine) = place.y.to_radians().sin_cos();
    let squared = 1.0 - ECCENTRICITY_SQUARED * sine * sine;
    dvec2(cosine, (1.0 - ECCENTRICITY_SQUARED) / squared) * RADIUS.to_radians() / squared.sqrt()
}
