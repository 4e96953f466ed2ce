//! `ringroute cover`: convex regions that together make up the free space.

use super::options::{Output, SiteOptions};
use super::{console, destination, number};
use crate::engine::Registry;
use crate::export::{Image, ends_in};
use crate::problem::{Finish, Input, Problem};
use crate::report::picture::Picture;
use crate::report::summary::Summary;
use crate::report::text::{counted, distance};
use crate::{Result, formats, watch};
use clap::ValueHint;
use serde_json::json;
use std::path::{Path, PathBuf};

const NOTES: &str = "\
Formats for --out: .geojson (the regions as goals, for `run`), .json (what --json prints), .svg and .png.

Example:
  ringroute cover site/map.geojson --planar --range 8 --out cover.geojson --out cover.svg
  ringroute run cover.geojson --map site/map.geojson --planar";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Cover {
    /// A map, or a .ron scene that names one
    #[arg(value_name = "MAP", value_hint = ValueHint::FilePath)]
    input: PathBuf,
    /// The greatest distance between two points of a region, which may be inf
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = number::range)]
    range: f64,
    #[command(flatten)]
    site: SiteOptions,
    #[command(flatten)]
    output: Output,
}

enum Format {
    Image(Image),
    Json,
    GeoJson,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        let json = ends_in(path, ".json").then_some(Self::Json);
        Image::of(path).map(Self::Image).or(json).or(ends_in(path, ".geojson").then_some(Self::GeoJson))
    }
}

pub(super) fn cover(args: Cover, registry: &Registry) -> Result<()> {
    let files = args.output.formats(Format::of, ".geojson .json .svg .png")?;
    let scene = args.site.scene(&args.input, registry)?.into_map();
    let loaded = console::step("Reading", |warnings| scene.load(warnings))?;
    destination::check(&args.output.out, &loaded.files)?;
    let input = Input { goals: Vec::new(), starts: Vec::new(), finish: Finish::Closed, ..loaded.input };
    let problem = console::step("Preparing the map", |warnings| Problem::for_paths(input, &[], warnings))?;
    let regions = console::step("Covering", |_| watch::cover(&problem, args.range))?;

    let frame = &problem.input.frame;
    let mut headline = counted(regions.len(), "convex region");
    if args.range.is_finite() {
        headline += &format!(", at most {} across", distance(args.range, problem.input.metres));
    }
    let outlines = regions.iter().map(|region| region.rings[0].iter().map(|&point| frame.to_user(point)).collect());
    let json = json!({ "regions": outlines.collect::<Vec<Vec<_>>>(), "degrees": frame.is_degrees() });
    let mut summary = Summary::new();
    summary.line("Cover", &headline);
    summary.site(&problem);
    summary.input(&problem.input);
    let picture = Picture { regions: &regions, ..Picture::new(scene.title(), headline, &problem) };
    let render = |format: &Format, _: &mut Vec<String>| match format {
        Format::Image(image) => image.render(&picture.canvas()),
        Format::Json => console::json(&json).map(String::into_bytes),
        Format::GeoJson => Ok(formats::regions_geojson(&regions, frame)),
    };
    args.output.deliver(&files, render, &json, summary)
}
