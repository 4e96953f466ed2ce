//! `ringroute run`: plan a route.

use super::deliver::{Image, ends_in, title};
use super::options::{Output, RouteOptions, set};
use super::{assignment::Assignment, console, destination, interrupt, number};
use crate::engine::{Recording, Registry};
use crate::formats::RouteFormat;
use crate::problem::Problem;
use crate::report::picture::Picture;
use crate::report::summary::Summary;
use crate::report::{profile, record, replay, trace};
use crate::scene::{self, Outcome, Scene};
use crate::{Result, Seconds};
use clap::ValueHint;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const EXTENSIONS: &str = ".svg .png .html .json .geojson .csv .wkt .gpx .kml .yaml .plan .waypoints .litchi.csv \
                          .tour .trace.json .quantities.csv .cells.csv";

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
    /// best, fast, growing-ring, one of the paper's (goal-interior, attraction, alternate-goal, reference), or a .ron
    /// file [default: best]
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

enum Format {
    Image(Image),
    Replay,
    Trace,
    Quantities,
    Cells,
    Route(RouteFormat),
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        if ends_in(path, ".trace.json") {
            Some(Self::Trace)
        } else if ends_in(path, ".quantities.csv") {
            Some(Self::Quantities)
        } else if ends_in(path, ".cells.csv") {
            Some(Self::Cells)
        } else if ends_in(path, ".html") {
            Some(Self::Replay)
        } else {
            Image::of(path).map(Self::Image).or_else(|| RouteFormat::of(path).map(Self::Route))
        }
    }
}

pub(super) fn run(args: Run, registry: &Registry, started: Instant) -> Result<()> {
    let files = args.output.formats(Format::of, EXTENSIONS)?;
    let scene = args.scene(registry)?;
    let loaded = console::step("Reading", |warnings| scene.load(&[], warnings))?;
    destination::check(&args.output.out, &loaded.files)?;
    for (path, format) in &files {
        if let Format::Route(format) = format {
            format.check(&loaded.input, scene.extras().altitude).map_err(|error| destination::refused(path, error))?;
            if format.is_numbered(&loaded.input) {
                destination::check_numbered(path, &loaded.files)?;
            }
        }
    }

    let (monitor, preparing) = (interrupt::monitor(), Instant::now());
    let load_seconds = (preparing - started).as_secs_f64();
    let prepared = console::step("Preparing the map", |warnings| scene.prepare_loaded(loaded, load_seconds, warnings))?;
    let recording = Recording {
        profile: args.profile,
        trace: files.iter().any(|(_, format)| matches!(format, Format::Trace)),
        replay: files.iter().any(|(_, format)| matches!(format, Format::Replay)),
    };
    let run = scene::Run { deadline: scene.deadline(started), monitor, recording, ..Default::default() };
    let (monitor, solving) = (&run.monitor, Instant::now());
    let outcome = console::with_warnings(|warnings| {
        console::with_progress("Planning", || monitor.progress(), || scene.run(&prepared, &run, warnings))
    })?;
    if monitor.is_interrupted() {
        console::remark("warning", "interrupted; this is the best route so far");
    }

    let (problem, solution) = (&prepared.problem, &outcome.solution);
    let title = title(args.route.subject(args.input.as_deref()));
    let picture =
        Picture { unseen: outcome.unseen.as_deref(), ..Picture::of_plan(title, problem, solution, &outcome.routes) };
    let render = |format: &Format, warnings: &mut Vec<String>| {
        let bytes = match format {
            Format::Route(format) => return format.render(solution, &problem.input, scene.extras(), warnings),
            Format::Image(image) => image.render(&picture.canvas())?,
            Format::Replay => replay::page(&picture, &problem.map, &outcome).into_bytes(),
            Format::Quantities => record::quantities_csv(solution, warnings)?,
            Format::Cells => record::cells_csv(solution, warnings)?,
            Format::Trace => {
                let Seconds { load, prepare, solve } = solution.seconds;
                let steps = [("load", started, load), ("prepare", preparing, prepare), ("solve", solving, solve)];
                console::json(&trace::document(started, &steps, &outcome.trace))?.into_bytes()
            }
        };
        Ok(bytes.into())
    };
    args.output.deliver(&files, render, solution, args.summary(&scene, problem, &outcome))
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

    fn summary(&self, scene: &Scene, problem: &Problem, outcome: &Outcome) -> Summary {
        let solution = &outcome.solution;
        let mut summary = Summary::of_plan(&problem.input, solution);
        summary.mission(&problem.input, scene.extras());
        summary.search(scene.preset_name(), solution);
        summary.time(solution.seconds);
        summary.appendix = outcome.profile.as_ref().map(|taken| profile::table(taken, solution.seconds).to_string());
        summary
    }
}
