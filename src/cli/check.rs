//! `ringroute check`: validate the input, or a route against it.

use super::deliver::{Image, title};
use super::options::{Output, RouteOptions};
use super::{console, destination};
use crate::engine::Registry;
use crate::report::picture::{Picture, Trace};
use crate::report::summary::Summary;
use crate::report::text::{counted, distance};
use crate::{Result, check, formats};
use clap::ValueHint;
use serde_json::json;
use std::path::PathBuf;

const NOTES: &str = "\
Formats for --out: .svg and .png, which show the input as it was read, and the route even if it fails.
Give the options that the route was planned with. A route that fails the check gives exit code 1.

Examples:
  ringroute check site/scene.ron --out site.svg
  ringroute check stops.csv --map map.yaml --clearance 0.3 --route waypoints.yaml";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Check {
    /// A .ron scene or a file of goals; with --watch, a map. May be left out with --area
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "area")]
    input: Option<PathBuf>,
    /// A route to check, in any format that `run` writes routes in
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    route: Option<PathBuf>,
    #[command(flatten)]
    options: RouteOptions,
    #[command(flatten)]
    output: Output,
}

pub(super) fn check(args: Check, registry: &Registry) -> Result<()> {
    let files = args.output.formats(Image::of, ".svg .png")?;
    let scene = args.options.scene(args.input.as_deref(), registry)?;
    let mut loaded = console::step("Reading", |warnings| scene.load(&[], warnings))?;
    loaded.files.extend(args.route.clone());
    destination::check(&args.output.out, &loaded.files)?;
    let route = args.route.as_deref().map(|path| formats::read_route(path, &loaded.input)).transpose()?;
    let prepared = console::step("Preparing the map", |warnings| scene.prepare_loaded(loaded, 0.0, warnings))?;
    let problem = &prepared.problem;

    let frame = &problem.input.frame;
    let (length, degrees) = (route.as_deref().map(|route| frame.length(route)), frame.is_degrees());
    let fault = route.as_ref().and_then(|route| check::route(&problem.input, route, &problem.skipped).err());
    let sighting = prepared.survey.as_ref().zip(route.as_ref()).map(|(survey, route)| survey.report(problem, &[route]));
    let fault = fault.or_else(|| sighting.as_ref()?.fault.clone());
    let verdict = match length {
        Some(length) => {
            format!(
                "{} route, length {}",
                if fault.is_none() { "valid" } else { "invalid" },
                distance(length, problem.input.metres)
            )
        }
        None => format!("valid input, {}", counted(problem.goals.len(), "goal")),
    };
    let mut summary = Summary::new();
    summary.line("Result", &verdict);
    if let Some(sighting) = &sighting {
        summary.coverage(&sighting.coverage, problem.input.metres);
    }
    summary.site(problem);
    summary.input(&problem.input);
    let json = json!({
        "valid": fault.is_none(),
        "fault": fault.as_ref().map(ToString::to_string),
        "length": length,
        "coverage": sighting.as_ref().map(|sighting| sighting.coverage),
        "goals": problem.goals.len(),
        "skipped": problem.skipped,
        "degrees": degrees,
    });
    let picture = Picture {
        unseen: sighting.as_ref().map(|sighting| sighting.unseen.as_slice()),
        routes: Vec::from_iter(route.as_deref().map(Trace::path)),
        ..Picture::new(title(args.options.subject(args.input.as_deref())), verdict, problem)
    };
    args.output.deliver(&files, |image, _| image.render(&picture.canvas()), &json, summary)?;
    fault.zip(args.route).map_or(Ok(()), |(fault, path)| Err(fault.at(path.display())))
}
