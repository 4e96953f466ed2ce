//! One writer for each format, and the choice between them.

mod geojson;
mod gpx;
mod labels;
mod mission;
mod plain;

pub(crate) use geojson::regions_geojson;
pub(crate) use plain::inert;

use super::file::extension;
use crate::problem::Input;
use crate::{Error, Result, Solution};
use std::path::Path;

/// A kind of file that holds a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RouteFormat {
    Json,
    GeoJson,
    Csv,
    Wkt,
    Gpx,
    Nav2,
    Plan,
    Waypoints,
    Tour,
}

/// What a mission needs besides the route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extras {
    /// Metres above home.
    pub altitude: Option<f64>,
    /// Metres a second.
    pub speed: Option<f64>,
}

impl RouteFormat {
    /// Every format, by its extension.
    pub const ALL: [(&str, Self); 10] = [
        ("json", Self::Json),
        ("geojson", Self::GeoJson),
        ("csv", Self::Csv),
        ("wkt", Self::Wkt),
        ("gpx", Self::Gpx),
        ("yaml", Self::Nav2),
        ("yml", Self::Nav2),
        ("plan", Self::Plan),
        ("waypoints", Self::Waypoints),
        ("tour", Self::Tour),
    ];

    pub fn of(path: &Path) -> Option<Self> {
        let extension = extension(path);
        Self::ALL.into_iter().find(|(name, _)| *name == extension).map(|(_, format)| format)
    }

    /// Fails if no route for `input` could be written in this format.
    pub fn check(self, input: &Input, altitude: Option<f64>) -> Result<()> {
        let degrees = input.frame.is_degrees();
        Err(Error::input(match self {
            Self::Gpx | Self::Plan | Self::Waypoints if !degrees => {
                "this format holds longitude and latitude, but the input is planar; \
                 give the input in degrees, or write .csv, .geojson or .yaml"
            }
            Self::Plan | Self::Waypoints if !altitude.is_some_and(f64::is_finite) => {
                "a mission needs --altitude, in metres above home (0 for a boat or a rover)"
            }
            Self::Nav2 if degrees => {
                "Nav2 waypoints are planar, in the map's frame, but the input is in degrees; write .gpx, .plan or .csv"
            }
            Self::Tour if input.watch.is_some() && input.goals.is_empty() => {
                "a .tour holds an order of goals, and a watchman route has none; write .csv or .geojson"
            }
            _ => return Ok(()),
        }))
    }

    /// The contents of the file.
    pub fn render(
        self,
        solution: &Solution,
        input: &Input,
        extras: &Extras,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<u8>> {
        self.check(input, extras.altitude)?;
        if solution.route.is_empty() {
            return Err(Error::other("the route has no point to write"));
        }
        let altitude = extras.altitude.unwrap_or_default();
        if matches!(self, Self::Plan | Self::Waypoints) {
            warnings.extend(mission::too_long(solution));
        }
        let text = match self {
            Self::Json => serde_json::to_string(solution).map_err(|error| Error::other(error.to_string()))? + "\n",
            Self::GeoJson => geojson::route(solution, &input.frame),
            Self::Csv => plain::csv(solution, &input.frame),
            Self::Wkt => plain::wkt(solution),
            Self::Gpx => gpx::route(solution, &input.frame),
            Self::Nav2 => plain::nav2(solution),
            Self::Plan => mission::plan(solution, altitude, extras.speed),
            Self::Waypoints => mission::waypoints(solution, altitude),
            Self::Tour => plain::tour(solution),
        };
        Ok(text.into_bytes())
    }
}
