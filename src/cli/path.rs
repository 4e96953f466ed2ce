//! `ringroute path`: exact shortest paths.

use super::deliver::{Image, title};
use super::options::{Output, SiteOptions};
use super::{console, destination, number};
use crate::engine::Registry;
use crate::formats::{Extras, RouteFormat};
use crate::map::Paths;
use crate::problem::{Finish, Input, Problem};
use crate::report::picture::{Picture, Trace};
use crate::report::summary::Summary;
use crate::report::table::Table;
use crate::report::text::{counted, distance, rounded};
use crate::{Result, Seconds, Solution, check, formats};
use clap::ValueHint;
use glam::DVec2;
use rayon::prelude::*;
use serde::Serialize;
use std::path::PathBuf;
use std::time::Instant;

const NOTES: &str = "\
Formats for --out:
  .svg .png                      a picture of the map and the paths
  .json                          what --json prints
  .geojson .csv .wkt .gpx .yaml  with --from and --to, the path
  .csv                           with --queries, each query with its length

Examples:
  ringroute path site/map.geojson --planar --from 1,1 --to 28,2 --out path.svg
  ringroute path map.yaml --clearance 0.3 --queries pairs.csv --out lengths.csv";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Path {
    /// A map, or a .ron scene that names one
    #[arg(value_name = "MAP", value_hint = ValueHint::FilePath)]
    input: PathBuf,
    /// Where the path starts; in degrees, longitude comes first
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = number::point)]
    #[arg(requires = "to", required_unless_present = "queries")]
    from: Option<DVec2>,
    /// Where the path ends
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = number::point)]
    to: Option<DVec2>,
    /// A table of many queries, with the columns x1,y1,x2,y2
    #[arg(long, value_name = "CSV", value_hint = ValueHint::FilePath, conflicts_with_all = ["from", "to"])]
    queries: Option<PathBuf>,
    #[command(flatten)]
    site: SiteOptions,
    #[command(flatten)]
    output: Output,
}

enum Format {
    Image(Image),
    Json,
    Lengths,
    Route(RouteFormat),
}

impl Format {
    fn of(path: &std::path::Path, single: bool) -> Option<Self> {
        use RouteFormat::{Csv, GeoJson, Gpx, Json, Kml, Nav2, Wkt};
        match RouteFormat::of(path) {
            Some(Json) => Some(Self::Json),
            Some(format @ (GeoJson | Csv | Wkt | Gpx | Kml | Nav2)) if single => Some(Self::Route(format)),
            Some(Csv) => Some(Self::Lengths),
            _ => Image::of(path).map(Self::Image),
        }
    }
}

/// What `--json` prints.
#[derive(Serialize)]
struct Answer {
    /// One for each query; `None` where there is no path.
    lengths: Vec<Option<f64>>,
    /// Every bend of the path, if there was a single query.
    #[serde(skip_serializing_if = "Option::is_none")]
    route: Option<Vec<DVec2>>,
    degrees: bool,
    seconds: Seconds,
}

pub(super) fn path(args: Path, registry: &Registry) -> Result<()> {
    let (started, single) = (Instant::now(), args.from.zip(args.to).map(<[DVec2; 2]>::from));
    let known =
        if single.is_some() { ".svg .png .json .geojson .csv .wkt .gpx .kml .yaml" } else { ".svg .png .json .csv" };
    let files = args.output.formats(|path| Format::of(path, single.is_some()), known)?;
    let queries = args.queries.as_deref().map_or(Ok(Vec::from_iter(single)), formats::read_queries)?;
    let scene = args.site.scene(&args.input, registry)?.into_map();
    let mut loaded = console::step("Reading", |warnings| scene.load(queries.as_flattened(), warnings))?;
    loaded.files.extend(args.queries.clone());
    destination::check(&args.output.out, &loaded.files)?;
    for (path, format) in &files {
        if let Format::Route(format) = format {
            format.check(&loaded.input, None).map_err(|error| destination::refused(path, error))?;
        }
    }
    let ends: Vec<_> = queries.iter().map(|query| query.map(|point| loaded.input.frame.to_local(point))).collect();

    let preparing = Instant::now();
    let input = Input { goals: Vec::new(), starts: Vec::new(), finish: Finish::Open, watch: None, ..loaded.input };
    let problem =
        console::step("Preparing the map", |warnings| Problem::for_paths(input, ends.as_flattened(), warnings))?;
    let solving = Instant::now();
    let routes = console::step("Finding paths", |_| shortest_paths(&problem, &ends));
    let [load, prepare, solve] = [preparing - started, solving - preparing, solving.elapsed()].map(|t| t.as_secs_f64());
    if single.is_some() {
        confirm(&problem.input, ends[0], routes[0].as_deref())?;
    }

    let frame = &problem.input.frame;
    let answer = Answer {
        lengths: routes.iter().map(|route| route.as_deref().map(|route| frame.length(route))).collect(),
        route: single.and_then(|_| Some(routes[0].as_ref()?.iter().map(|&point| frame.to_user(point)).collect())),
        degrees: frame.is_degrees(),
        seconds: Seconds { load, prepare, solve },
    };
    let render = |format: &Format, warnings: &mut Vec<String>| {
        let bytes = match format {
            Format::Route(format) => {
                return format.render(&answer.solution(&problem.input), &problem.input, &Extras::default(), warnings);
            }
            Format::Json => console::json(&answer)?.into_bytes(),
            Format::Lengths => {
                rows(&queries, &answer.lengths, "").map(|row| row.join(",") + "\n").collect::<String>().into()
            }
            Format::Image(image) => {
                let routes = routes.iter().flatten().map(|route| Trace::path(route)).collect();
                let site = Picture::new(title(&args.input), answer.headline(&problem.input), &problem);
                image.render(&Picture { routes, ..site }.canvas())?
            }
        };
        Ok(bytes.into())
    };
    let mut summary = answer.summary(&problem.input);
    if !args.output.json && files.is_empty() {
        summary.appendix = Some(answer.listing(&queries).to_string());
    }
    args.output.deliver(&files, render, &answer, summary)
}

/// For each pair of local points, the path with every bend, if there is one.
fn shortest_paths(problem: &Problem, ends: &[[DVec2; 2]]) -> Vec<Option<Vec<DVec2>>> {
    let solve = |(paths, places): &mut (Paths, Vec<_>), &[from, to]: &[DVec2; 2]| {
        paths.path(problem.map.locate(from)?, problem.map.locate(to)?, places);
        let bends = places.get(1..places.len().checked_sub(1)?)?.iter().map(|place| problem.restored(place.pos()));
        Some([from].into_iter().chain(bends).chain([to]).collect())
    };
    // Each batch builds its own caches, so there are few.
    let batch = ends.len().div_ceil(2 * rayon::current_num_threads());
    ends.par_iter().with_min_len(batch).map_init(|| (Paths::new(problem.map.clone()), Vec::new()), solve).collect()
}

/// Checks a path as any route is checked, or if there is none, says why.
fn confirm(input: &Input, [from, to]: [DVec2; 2], route: Option<&[DVec2]>) -> Result<()> {
    let input = Input { starts: vec![from], finish: Finish::At(to), ..input.clone() };
    if let Some(route) = route {
        return check::route(&input, route, &[]);
    }
    Err(Problem::why_no_path(&input, [from, to]))
}

/// A header, then each query with its length or else `missing`.
fn rows(queries: &[[DVec2; 2]], lengths: &[Option<f64>], missing: &str) -> impl Iterator<Item = Vec<String>> {
    let rows = queries.iter().zip(lengths).map(|([from, to], length)| {
        let length = length.map_or(missing.to_owned(), |length| length.to_string());
        [from.x, from.y, to.x, to.y].iter().map(f64::to_string).chain([length]).collect()
    });
    [["x1", "y1", "x2", "y2", "length"].map(String::from).to_vec()].into_iter().chain(rows)
}

impl Answer {
    /// A single path as an open route that visits nothing.
    fn solution(&self, input: &Input) -> Solution {
        Solution {
            length: self.lengths.iter().flatten().sum(),
            route: self.route.clone().unwrap_or_default(),
            degrees: self.degrees,
            clearance: input.clearance,
            ..Solution::default()
        }
    }

    fn headline(&self, input: &Input) -> String {
        match (&self.route, self.lengths.as_slice()) {
            (Some(route), [Some(length)]) => {
                format!("{}, {}", distance(*length, input.metres), counted(route.len(), "point"))
            }
            _ => format!("{} of {} found", self.lengths.iter().flatten().count(), self.lengths.len()),
        }
    }

    fn summary(&self, input: &Input) -> Summary {
        let mut summary = Summary::new();
        summary.line(if self.route.is_some() { "Length" } else { "Paths" }, self.headline(input));
        summary.input(input);
        summary.time(self.seconds);
        summary
    }

    /// The points of a single path, or else the length for each query.
    fn listing(&self, queries: &[[DVec2; 2]]) -> Table {
        let mut table = Table::new(0);
        match &self.route {
            Some(route) => {
                table.row(if self.degrees { ["lon", "lat"] } else { ["x", "y"] });
                route.iter().for_each(|point| table.row(point.to_array().map(|value| rounded(value, 10))));
            }
            None => rows(queries, &self.lengths, "no path").for_each(|row| table.row(row)),
        }
        table
    }
}
