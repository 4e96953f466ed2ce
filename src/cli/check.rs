//! `ringroute check`: validate the input, or a route against it.

use super::options::{Output, RouteOptions};
use super::{console, destination};
use crate::engine::Registry;
use crate::export::Image;
use crate::problem::Problem;
use crate::report::picture::{Picture, Trace};
use crate::report::summary::Summary;
use crate::report::text::{counted, distance};
use crate::{Error, Result, Solution, formats};
use clap::ValueHint;
use serde_json::{Value, json};
use std::path::PathBuf;
use std::time::Instant;

const NOTES: &str = "\
Formats for --out: .svg and .png, which show the input as it was read, and the route even if it fails.
Give the options that the routes were planned with. A plan that fails the check gives exit code 1.

Examples:
  ringroute check site/scene.ron --out site.svg
  ringroute check stops.csv --map map.yaml --clearance 0.3 --route waypoints.yaml
  ringroute check farm.ron --max-length 4000 --route flight-1-1.plan --route flight-1-2.plan";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Check {
    /// A .ron scene or a file of goals; with --watch, a map. May be left out with --area
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "area")]
    input: Option<PathBuf>,
    /// The routes to check, in any format that `run` writes them in. Repeat it for a plan in several files
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    route: Vec<PathBuf>,
    #[command(flatten)]
    options: RouteOptions,
    #[command(flatten)]
    output: Output,
}

pub(super) fn check(args: Check, registry: &Registry) -> Result<()> {
    let files = args.output.formats(Image::of, ".svg .png")?;
    let scene = args.options.scene(args.input.as_deref(), registry)?;
    let mut loaded = console::step("Reading", |warnings| scene.load(warnings))?;
    loaded.files.extend(args.route.clone());
    destination::check(&args.output.out, &loaded.files)?;
    let stored: Vec<_> =
        args.route.iter().map(|path| formats::read_routes(path, &loaded.input)).collect::<Result<_>>()?;
    let prepared =
        console::step("Preparing the map", |warnings| scene.prepare_loaded(loaded, Instant::now(), warnings))?;
    let problem = &prepared.problem;
    let verified = (!stored.is_empty()).then(|| prepared.verify_stored(stored.concat()));
    let solution = verified.as_ref().map(|verified| &verified.solution);
    let fault = verified.as_ref().and_then(|verified| verified.fault.clone());

    let verdict = verdict(problem, solution, fault.is_none());
    let picture = Picture {
        unseen: verified.as_ref().and_then(|verified| verified.unseen.as_deref()),
        routes: verified.as_ref().map_or_else(Vec::new, |verified| Trace::of_routes(&verified.routes)),
        ..Picture::new(scene.title(), verdict.clone(), problem)
    };
    let json = json(problem, solution, fault.as_ref());
    let summary = summary(problem, solution, &verdict);
    args.output.deliver(&files, |image, _| image.render(&picture.canvas()), &json, summary)?;
    match (fault, &args.route[..]) {
        (None, _) => Ok(()),
        (Some(fault), [only]) => Err(fault.at(only.display())),
        (Some(fault), _) => Err(fault),
    }
}

fn verdict(problem: &Problem, solution: Option<&Solution>, is_valid: bool) -> String {
    let Some(solution) = solution else { return format!("valid input, {}", counted(problem.goals.len(), "goal")) };
    let what =
        if solution.routes.len() == 1 { "route".into() } else { format!("plan of {} routes", solution.routes.len()) };
    let length = distance(solution.length, problem.input.metres);
    format!("{} {what}, length {length}", if is_valid { "valid" } else { "invalid" })
}

fn summary(problem: &Problem, solution: Option<&Solution>, verdict: &str) -> Summary {
    let input = &problem.input;
    let mut summary = Summary::new();
    summary.line("Result", verdict);
    if let Some(solution) = solution {
        if solution.routes.len() > 1 || solution.duration.is_some() {
            summary.routes(input, &solution.routes);
        }
        if let Some((reward, left_out)) = solution.reward.zip(solution.left_out.as_ref()) {
            summary.line("Reward", format!("{reward}, with {} left out", counted(left_out.len(), "goal")));
        }
        solution.coverage.iter().for_each(|coverage| summary.coverage(coverage, input.metres));
    }
    summary.site(problem);
    summary.input(input);
    summary
}

fn json(problem: &Problem, solution: Option<&Solution>, fault: Option<&Error>) -> Value {
    let mut json = json!({
        "valid": fault.is_none(),
        "fault": fault.map(ToString::to_string),
        "length": solution.map(|solution| solution.length),
        "coverage": solution.and_then(|solution| solution.coverage),
        "goals": problem.goals.len(),
        "skipped": problem.skipped,
        "done": problem.done,
        "degrees": problem.input.frame.is_degrees(),
    });
    if let Some(solution) = solution {
        json["routes"] = json!(solution.routes);
        json["longest"] = json!(solution.longest);
        json["duration"] = json!(solution.duration);
        json["reward"] = json!(solution.reward);
        json["left_out"] = json!(solution.left_out);
    }
    json
}
