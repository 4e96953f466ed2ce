//! What ground stations' files say besides their shapes, kept as it was written so that a mission can carry it on.

use glam::{DVec2, DVec3};
use serde::Deserialize;

/// The firmware that a mission is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Autopilot {
    /// ArduCopter, ArduPlane or Rover.
    #[serde(alias = "ardupilot")]
    ArduPilot,
    /// PX4.
    #[serde(alias = "px4", alias = "PX4")]
    Px4,
}

impl Autopilot {
    const ALL: [Self; 2] = [Self::ArduPilot, Self::Px4];

    /// Its number in MAVLink's `MAV_AUTOPILOT`.
    pub(crate) fn code(self) -> u32 {
        match self {
            Self::ArduPilot => 3,
            Self::Px4 => 12,
        }
    }

    pub(crate) fn from_code(code: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|autopilot| autopilot.code() == code)
    }
}

impl std::fmt::Display for Autopilot {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Self::ArduPilot => "ArduPilot",
            Self::Px4 => "PX4",
        })
    }
}

impl std::str::FromStr for Autopilot {
    type Err = crate::Error;

    /// Reads `ardupilot` or `px4`, in any letter case.
    fn from_str(name: &str) -> crate::Result<Self> {
        let named = Self::ALL.into_iter().find(|autopilot| autopilot.to_string().eq_ignore_ascii_case(name.trim()));
        named.ok_or_else(|| crate::Error::input(format!("there is no autopilot {name:?}; use ardupilot or px4")))
    }
}

/// A kind of vehicle, by its number in MAVLink's `MAV_TYPE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VehicleType(pub u32);

impl VehicleType {
    pub const QUADROTOR: Self = Self(2);
    pub const ROVER: Self = Self(10);

    /// Rovers, boats and submarines do not.
    pub fn flies(self) -> bool {
        !matches!(self.0, 10..=12)
    }

    /// Planes, and the VTOL aircraft that cruise as they do.
    pub fn has_wings(self) -> bool {
        matches!(self.0, 1 | 19..=25)
    }
}

/// One zone of a geofence, in longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Zone {
    /// Whether the vehicle must stay inside it, or else outside.
    pub is_inclusion: bool,
    pub outline: Outline,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outline {
    Polygon(Vec<DVec2>),
    /// The radius is in metres.
    Circle {
        centre: DVec2,
        radius: f64,
    },
}

/// The mission and fence files of a problem, taken together. Positions are longitude and latitude.
#[derive(Clone, Debug, Default)]
pub(crate) struct Mission {
    pub fence: Vec<Zone>,
    /// Where the vehicle goes if it breaches the fence, and how high above home if the file says.
    pub breach_return: Option<(DVec2, Option<f64>)>,
    /// Each with its height above home.
    pub rally_points: Vec<DVec3>,
    /// The planned home, with its height above sea level.
    pub home: Option<DVec3>,
    pub autopilot: Option<Autopilot>,
    pub vehicle: Option<VehicleType>,
}

impl Mission {
    /// Adds what a later file says. Where both have one value, the earlier stays.
    pub fn merge(&mut self, later: Self) {
        // A file may be given twice, as the goals and as the map.
        if !self.fence.ends_with(&later.fence) {
            self.fence.extend(later.fence);
        }
        if !self.rally_points.ends_with(&later.rally_points) {
            self.rally_points.extend(later.rally_points);
        }
        self.breach_return = self.breach_return.or(later.breach_return);
        self.home = self.home.or(later.home);
        self.autopilot = self.autopilot.or(later.autopilot);
        self.vehicle = self.vehicle.or(later.vehicle);
    }
}
