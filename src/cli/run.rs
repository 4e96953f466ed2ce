//! `ringroute run`: plan a route.

use super::options::{Output, RouteOptions, set};
use super::{assignment::Assignment, console, destination, interrupt, number};
use crate::Result;
use crate::engine::{Recording, Registry};
use crate::export::{ENDINGS, Format};
use crate::scene::{self, Scene};
use clap::ValueHint;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const NOTES: &str = "\
Formats for --out:
  .svg .png                      a picture of the map, the goals and the route
  .html                          a page that replays the search
  .json                          what --json prints
  .geojson .csv .wkt .gpx .kml   all routes, for a GIS, a spreadsheet, a GPS unit or Google Earth
  .tour                          the order of the goals, for a TSP tool
  .yaml                          waypoints for Nav2
  .plan .waypoints               a mission for QGroundControl or Mission Planner; needs --altitude
  .litchi.csv                    a mission for a DJI drone, through Litchi; needs --altitude
  .trace.json                    a timeline of the systems, for Perfetto
  .quantities.csv .cells.csv     what the systems recorded, by round and on cells
Of several routes, each gets its own mission, .yaml or .tour: flight-1-2.plan for vehicle 1, sortie 2.

Examples:
  ringroute run site/scene.ron --out route.svg
  ringroute run stops.csv --map map.yaml --clearance 0.3 --start 0,0 --out waypoints.yaml
  ringroute run masts.csv --map fence.plan --clearance 5 --altitude 40 --out mission.plan
  ringroute run floor.geojson --planar --watch 10 --time-limit 5 --out patrol.png
  ringroute run site/scene.ron --preset attraction --profile --out replay.html";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Run {
    /// A .ron scene, or goals as GeoJSON, CSV, KML, a shapefile, a mission and more; with --watch, a map. May be left out with --area
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "area")]
    input: Option<PathBuf>,
    /// best, fast, growing-ring, rings, one of the paper's (goal-interior, attraction, alternate-goal, reference), or a
    /// .ron file [default: best]
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Set a parameter of a system in the schedule; `ringroute systems` lists them. May be repeated
    #[arg(long, value_name = "SYSTEM.PARAMETER=VALUE", value_parser = Assignment::parse)]
    set: Vec<Assignment>,
    /// Run this many trials side by side, and return the shortest route [default: 1]
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = number::count(1..=1_000_000))]
    trials: Option<usize>,
    /// Search until this long after the program started, then return the best route so far, as Ctrl-C does
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = number::seconds)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    route: RouteOptions,
    #[command(flatten)]
    output: Output,
    /// Show the time that each system took
    #[arg(long, help_heading = "Output")]
    profile: bool,
}

pub(super) fn run(args: Run, registry: &Registry, started: Instant) -> Result<()> {
    let files = args.output.formats(Format::of, ENDINGS)?;
    let scene = args.scene(registry)?;
    let loaded = console::step("Reading", |warnings| scene.load(warnings))?;
    destination::check(&args.output.out, &loaded.files)?;
    for (path, format) in &files {
        if let Format::Route(format) = format {
            format.check(&loaded.input, scene.extras().altitude).map_err(|error| destination::refused(path, error))?;
            if format.is_numbered(&loaded.input) {
                destination::check_numbered(path, &loaded.files)?;
            }
        }
    }

    let monitor = interrupt::monitor();
    let writes = |wanted: Format| files.iter().any(|&(_, format)| format == wanted);
    let recording = Recording { profile: args.profile, trace: writes(Format::Trace), replay: writes(Format::Replay) };
    let scene = scene.monitor(monitor.clone()).recording(recording);
    let prepared = console::step("Preparing the map", |warnings| scene.prepare_loaded(loaded, started, warnings))?;
    let run = scene::Run { deadline: scene.deadline(started), ..Default::default() };
    let outcome = console::with_warnings(|warnings| {
        console::with_progress("Planning", || monitor.progress(), || scene.run(&prepared, &run, warnings))
    })?;
    if monitor.is_interrupted() {
        console::remark("warning", "interrupted; this is the best route so far");
    }
    let report = scene.report(prepared, outcome);
    let render = |&format: &Format, warnings: &mut Vec<String>| report.render(format, warnings);
    args.output.deliver(&files, render, &report.outcome.solution, report.summary())
}

impl Run {
    fn scene(&self, registry: &Registry) -> Result<Scene> {
        let scene = set(self.route.scene(self.input.as_deref(), registry)?, self.trials, Scene::trials);
        let mut scene = set(scene, self.time_limit, Scene::time_limit);
        for assignment in &self.set {
            scene = scene.set(&assignment.name, assignment.only_value()?)?;
        }
        match &self.preset {
            Some(preset) => scene.preset(preset),
            None => Ok(scene),
        }
    }
}
