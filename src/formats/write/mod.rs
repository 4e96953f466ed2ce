//! One writer for each format, and the choice between them.

mod colours;
mod geojson;
mod gpx;
mod itinerary;
mod kml;
mod litchi;
mod mission;
mod output;
mod plain;

pub(crate) use colours::route_colour;
pub(crate) use geojson::regions_geojson;
pub(crate) use output::{Output, numbered_files};

use crate::problem::{Autopilot, Input};
use crate::{Error, Result, Solution, Sortie};
use itinerary::Itinerary;
use mission::Flight;
use std::borrow::Cow;
use std::path::Path;

/// A kind of file that holds routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RouteFormat {
    Json,
    GeoJson,
    Csv,
    Wkt,
    Gpx,
    Kml,
    Nav2,
    Plan,
    Waypoints,
    Litchi,
    Tour,
}

/// What the user says of a mission that has no bearing on its route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extras {
    /// Metres above home.
    pub altitude: Option<f64>,
    /// Overrides that of the input's plan.
    pub autopilot: Option<Autopilot>,
}

impl RouteFormat {
    /// Every format, by the ending of its files. A longer ending comes before one that it ends in.
    pub const ALL: [(&str, Self); 12] = [
        ("json", Self::Json),
        ("geojson", Self::GeoJson),
        (output::LITCHI, Self::Litchi),
        ("csv", Self::Csv),
        ("wkt", Self::Wkt),
        ("gpx", Self::Gpx),
        ("kml", Self::Kml),
        ("yaml", Self::Nav2),
        ("yml", Self::Nav2),
        ("plan", Self::Plan),
        ("waypoints", Self::Waypoints),
        ("tour", Self::Tour),
    ];

    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let ends_in =
            |ending: &str| name.strip_suffix(ending).is_some_and(|stem| stem.len() > 1 && stem.ends_with('.'));
        Self::ALL.into_iter().find(|(ending, _)| ends_in(ending)).map(|(_, format)| format)
    }

    fn is_mission(self) -> bool {
        matches!(self, Self::Plan | Self::Waypoints | Self::Litchi)
    }

    fn is_geographic(self) -> bool {
        self.is_mission() || matches!(self, Self::Gpx | Self::Kml)
    }

    /// Whether a plan for `input` goes into a numbered file for each of its routes.
    pub fn is_numbered(self, input: &Input) -> bool {
        (self.is_mission() || matches!(self, Self::Nav2 | Self::Tour)) && !input.asks_for_one_route()
    }

    /// Fails if no route for `input` could be written in this format.
    pub fn check(self, input: &Input, altitude: Option<f64>) -> Result<()> {
        let degrees = input.frame.is_degrees();
        Err(Error::input(match self {
            _ if self.is_geographic() && !degrees => {
                "this format holds longitude and latitude, but the input is planar; \
                 give the input in degrees, or write .csv, .geojson or .yaml"
            }
            _ if self.is_mission() && !altitude.is_some_and(f64::is_finite) => {
                "a mission needs a height; give the option `altitude`, in metres above home (0 for a boat or a rover)"
            }
            Self::Litchi if altitude == Some(0.0) => {
                "Litchi would fly at the height of the ground; raise the option `altitude`"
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

    /// The contents of the file, or of one for each route if the format holds only one.
    pub fn render(
        self,
        solution: &Solution,
        input: &Input,
        extras: &Extras,
        warnings: &mut Vec<String>,
    ) -> Result<Output> {
        self.check(input, extras.altitude)?;
        let sorties = sorties(solution);
        if sorties.iter().any(|sortie| sortie.route.is_empty()) {
            return Err(Error::other("the route has no point to write"));
        }
        let routes: Vec<Itinerary> = sorties.iter().map(|sortie| Itinerary::new(sortie, input)).collect();
        let whole = |text: String| Output::from(text.into_bytes());
        let each = |write: &dyn Fn(&Itinerary) -> String| {
            Output::for_each_route(routes.iter().map(|route| (route.sortie, write(route))), self.is_numbered(input))
        };
        let altitude = extras.altitude.unwrap_or_default();
        let flight = Flight::new(input, altitude, extras.autopilot);
        Ok(match self {
            Self::Json => {
                whole(serde_json::to_string(solution).map_err(|error| Error::other(error.to_string()))? + "\n")
            }
            Self::GeoJson => whole(geojson::routes(&routes, solution.closed, &input.frame)),
            Self::Csv => whole(plain::csv(&routes, solution.degrees)),
            Self::Wkt => whole(plain::wkt(&routes)),
            Self::Gpx => whole(gpx::routes(&routes)),
            Self::Kml => whole(kml::routes(&routes)),
            Self::Tour => each(&|route| plain::tour(route.sortie)),
            Self::Nav2 => {
                warnings.extend(plain::nav2_warning(&routes));
                each(&plain::nav2)
            }
            Self::Plan => {
                warnings.extend(flight.warnings(&routes));
                warnings.extend(flight.plan_warnings());
                each(&|route| flight.plan(route))
            }
            Self::Waypoints => {
                warnings.extend(flight.warnings(&routes));
                each(&|route| flight.waypoints(route))
            }
            Self::Litchi => {
                warnings.extend(litchi::warnings(&routes, input, altitude));
                each(&|route| litchi::csv(route, altitude, input.motion.speed))
            }
        })
    }
}

/// The routes of a solution. One of the format's first version may have only `route`.
fn sorties(solution: &Solution) -> Cow<'_, [Sortie]> {
    let Solution { routes, route, visits, length, duration, .. } = solution;
    if routes.is_empty() && !route.is_empty() {
        let only = Sortie {
            route: route.clone(),
            visits: visits.clone(),
            length: *length,
            duration: *duration,
            ..Sortie::default()
        };
        return vec![only].into();
    }
    routes.into()
}
