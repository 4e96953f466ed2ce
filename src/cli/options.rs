//! The options that several commands share. Each overrides what the scene says.

use super::{destination, number};
use crate::engine::Registry;
use crate::scene::{Autopilot, MOST_SORTIES, MOST_VEHICLES, Scene};
use crate::{Error, Result};
use clap::ValueHint;
use glam::DVec2;
use std::path::{Path, PathBuf};

/// Applies a setter of the scene if its flag was given.
pub(super) fn set<T>(scene: Scene, value: Option<T>, setter: impl FnOnce(Scene, T) -> Scene) -> Scene {
    match value {
        Some(value) => setter(scene, value),
        None => scene,
    }
}

/// What makes up the free space.
#[derive(clap::Args)]
#[command(next_help_heading = "Site")]
pub(super) struct SiteOptions {
    /// A map: GeoJSON, KML, shapefile, WKT, ROS .yaml, a fence (.plan, .waypoints, .poly, .fen), Moving AI .map or text. Several unite
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    map: Vec<PathBuf>,
    /// Keep out of every shape in this file; of a ROS map or mask, out of its occupied pixels. May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    obstacles: Vec<PathBuf>,
    /// Also stay inside the free space of this file. May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    within: Vec<PathBuf>,
    /// Read coordinates as planar, even if they could be longitude and latitude
    #[arg(long)]
    planar: bool,
    /// Keep this far from every wall: metres if the input is in degrees, else its units
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = number::not_negative)]
    clearance: Option<f64>,
}

impl SiteOptions {
    /// The scene of `input`, with these options applied.
    pub fn scene(&self, input: &Path, registry: &Registry) -> Result<Scene> {
        Ok(self.apply(Scene::open(input, registry)?))
    }

    fn apply(&self, scene: Scene) -> Scene {
        let scene = if self.map.is_empty() { scene } else { scene.maps(&self.map) };
        let scene = scene.obstacle_files(&self.obstacles).within_files(&self.within);
        let scene = set(scene, self.planar.then_some(true), Scene::planar);
        set(scene, self.clearance, Scene::clearance)
    }
}

/// What the route must do.
#[derive(clap::Args)]
#[command(next_help_heading = "Route")]
pub(super) struct RouteOptions {
    /// Start here; in degrees, longitude comes first. Repeat it for a vehicle at each [default: wherever is shortest]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = number::point)]
    start: Vec<DVec2>,
    /// End here [default: back at the start]
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = number::point)]
    end: Option<DVec2>,
    /// End wherever is shortest
    #[arg(long, conflicts_with = "end")]
    open: bool,
    /// Leave out goals that cannot be reached, with a warning for each
    #[arg(long)]
    skip_unreachable: bool,
    /// A track already travelled: the goals that it touched, and what it saw, are left out. May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    done: Vec<PathBuf>,
    /// Start the search from this earlier route or plan, which is quick if little has changed. May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    warm: Vec<PathBuf>,
    /// See the whole site with a sensor of this range, which may be inf. INPUT is then the map
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true, value_parser = number::range)]
    watch: Option<f64>,
    /// With a watch range, only this need be seen. It is no wall: the route may leave it. May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    area: Vec<PathBuf>,
    /// With a watch range, the share of the site that is enough to see [default: 1]
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, value_parser = number::share)]
    coverage: Option<f64>,
    /// The seed of the first trial; each further trial takes the next [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::seed)]
    seed: Option<u64>,
    #[command(flatten)]
    site: SiteOptions,
    #[command(flatten)]
    vehicle: VehicleOptions,
}

impl RouteOptions {
    /// The scene of `input`, with these options applied.
    pub fn scene(&self, input: Option<&Path>, registry: &Registry) -> Result<Scene> {
        let scene = match input {
            Some(input) => Scene::open(input, registry)?,
            None => Scene::new(registry),
        };
        let scene = self.vehicle.apply(self.site.apply(scene));
        let scene = if self.area.is_empty() { scene } else { scene.survey_areas(&self.area) };
        let scene = if self.start.is_empty() { scene } else { scene.starts(self.start.iter().copied()) };
        let scene = set(scene, self.end, Scene::end);
        let scene = if self.open { scene.open_ended() } else { scene };
        let scene = set(scene, self.skip_unreachable.then_some(true), Scene::skip_unreachable);
        let scene = scene.done_files(&self.done);
        let scene = if self.warm.is_empty() { scene } else { scene.warm_files(&self.warm) };
        let scene = set(scene, self.watch, Scene::watch);
        let scene = set(scene, self.coverage, Scene::coverage);
        Ok(set(scene, self.seed, Scene::seed))
    }
}

/// How the vehicles move, how many there are, and their limits.
#[derive(clap::Args)]
#[command(next_help_heading = "Vehicles")]
struct VehicleOptions {
    /// The vehicle's speed, in metres or map units a second, to give the duration
    #[arg(long, value_name = "V", allow_hyphen_values = true, value_parser = number::positive)]
    speed: Option<f64>,
    /// The vehicle stops at every point and speeds up at this rate; duration is then minimised. Needs --speed
    #[arg(long, value_name = "A", allow_hyphen_values = true, value_parser = number::positive)]
    acceleration: Option<f64>,
    /// Wait this long at each goal that has no hold of its own
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = number::not_negative)]
    hold: Option<f64>,
    /// Take a picture at each goal
    #[arg(long)]
    photo: bool,
    /// How far the vehicle may stray: added to the clearance, taken off the watch range, and gone into each goal
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = number::not_negative)]
    accuracy: Option<f64>,
    /// The most points that a route may have
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count(2..=100_000_000))]
    max_points: Option<usize>,
    /// Share the work among this many vehicles, so that the last finishes soonest
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count(1..=MOST_VEHICLES))]
    vehicles: Option<usize>,
    /// No route is longer; a vehicle makes as many sorties from its start as it needs
    #[arg(long, value_name = "L", allow_hyphen_values = true, value_parser = number::positive)]
    max_length: Option<f64>,
    /// No route takes longer. Needs --speed
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = number::positive)]
    max_duration: Option<f64>,
    /// At most this many sorties for each vehicle; goals are then optional, and the most reward is collected
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = number::count(1..=MOST_SORTIES))]
    sorties: Option<usize>,
    /// The height of a mission, in metres above home; 0 for a boat or a rover
    #[arg(long, value_name = "M", allow_hyphen_values = true, value_parser = number::finite)]
    altitude: Option<f64>,
    /// ardupilot or px4, for missions [default: that of the input's plan]
    #[arg(long, value_name = "NAME", value_parser = str::parse::<Autopilot>)]
    autopilot: Option<Autopilot>,
}

impl VehicleOptions {
    fn apply(&self, scene: Scene) -> Scene {
        let scene = set(scene, self.photo.then_some(true), Scene::photo);
        let scene = set(scene, self.speed, Scene::speed);
        let scene = set(scene, self.acceleration, Scene::acceleration);
        let scene = set(scene, self.hold, Scene::hold);
        let scene = set(scene, self.accuracy, Scene::accuracy);
        let scene = set(scene, self.max_points, Scene::max_points);
        let scene = set(scene, self.vehicles, Scene::vehicles);
        let scene = set(scene, self.max_length, Scene::max_length);
        let scene = set(scene, self.max_duration, Scene::max_duration);
        let scene = set(scene, self.altitude, Scene::altitude);
        let scene = set(scene, self.autopilot, Scene::autopilot);
        set(scene, self.sorties, Scene::sorties)
    }
}

/// Where the result goes.
#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Output {
    /// Write a file, in the format that its extension names (see below). May be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub out: Vec<PathBuf>,
    /// Print one JSON object in place of the summary
    #[arg(long)]
    pub json: bool,
}

impl Output {
    /// Each file with its format. `known` lists the extensions that `format_of` accepts, for the error.
    pub fn formats<F>(&self, format_of: impl Fn(&Path) -> Option<F>, known: &str) -> Result<Vec<(&Path, F)>> {
        let refuse = |path: &Path| {
            let cause = format!("this command writes no such format; end the name in one of {known}");
            destination::refused(path, Error::input(cause))
        };
        self.out.iter().map(|path| Ok((path.as_path(), format_of(path).ok_or_else(|| refuse(path))?))).collect()
    }
}
