//! `ringroute path`: exact shortest paths.

use super::options::{Output, SiteOptions};
use super::{console, destination, number};
use crate::engine::Registry;
use crate::export::{self, Image};
use crate::formats::RouteFormat;
use crate::problem::Input;
use crate::report::picture::{Picture, Trace};
use crate::report::summary::Summary;
use crate::report::table::Table;
use crate::report::text::{counted, distance, rounded};
use crate::scene::Draft;
use crate::{Result, Seconds, formats};
use clap::ValueHint;
use glam::DVec2;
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
    let scene = args.site.scene(&args.input, registry)?;
    let draft = console::step("Reading", |warnings| Draft::read(&scene, queries.as_flattened(), warnings))?;
    let inputs: Vec<PathBuf> = draft.loaded.files.iter().chain(&args.queries).cloned().collect();
    destination::check(&args.output.out, &inputs)?;
    for (path, format) in &files {
        if let Format::Route(format) = format {
            format.check(&draft.loaded.input, None).map_err(|error| destination::refused(path, error))?;
        }
    }

    let preparing = Instant::now();
    let site = console::step("Preparing the map", |warnings| draft.prepare(warnings))?;
    let solving = Instant::now();
    let routes = console::step("Finding paths", |_| site.local_paths(&queries));
    let [load, prepare, solve] = [preparing - started, solving - preparing, solving.elapsed()].map(|t| t.as_secs_f64());
    let solution = single.map(|ends| site.confirmed(ends, routes[0].clone())).transpose()?;

    let problem = site.bare();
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
                let solution = solution.as_ref().expect("only a single path is written as a route");
                return solution.report()?.render(export::Format::Route(*format), warnings);
            }
            Format::Json => console::json(&answer)?.into_bytes(),
            Format::Lengths => {
                rows(&queries, &answer.lengths, "").map(|row| row.join(",") + "\n").collect::<String>().into()
            }
            Format::Image(image) => {
                let routes = routes.iter().flatten().map(|route| Trace::path(route)).collect();
                let map = Picture::new(scene.title(), answer.headline(&problem.input), problem);
                image.render(&Picture { routes, ..map }.canvas())?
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

/// A header, then each query with its length or else `missing`.
fn rows(queries: &[[DVec2; 2]], lengths: &[Option<f64>], missing: &str) -> impl Iterator<Item = Vec<String>> {
    let rows = queries.iter().zip(lengths).map(|([from, to], length)| {
        let length = length.map_or(missing.to_owned(), |length| length.to_string());
        [from.x, from.y, to.x, to.y].iter().map(f64::to_string).chain([length]).collect()
    });
    [["x1", "y1", "x2", "y2", "length"].map(String::from).to_vec()].into_iter().chain(rows)
}

impl Answer {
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
