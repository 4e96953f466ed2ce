//! `ringroute compare`: the paper's statistics over inputs, presets and trials.

use super::assignment::Assignment;
use super::options::{Output, RouteOptions};
use super::{console, destination, number};
use crate::engine::Registry;
use crate::export::{Image, ends_in};
use crate::report::summary::Summary;
use crate::report::text::counted;
use crate::scene::{Scene, Tuning};
use crate::study::{Experiment, Name, Reference, Subject, Variant};
use crate::{Error, Result};
use clap::ValueHint;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

const NOTES: &str = "\
Formats for --out:
  .md        the tables, in Markdown
  .csv       a row for each input and preset, with every measure and p-value
  .svg .png  box plots of the gap and the time, and with --set the gap against each value
  .json      what --json prints, with every trial

Examples:
  ringroute compare site/scene.ron --out plot.svg
  ringroute compare office.ron field.ron --preset alternate-goal --preset my-rule.ron --out tables.md
  ringroute compare rooms.geojson --map floor.geojson --preset fast --trials 30 --reference best
  ringroute compare office.ron --preset attraction --set decay_gain.alpha=0.02,0.05,0.1,0.2 --out alpha.svg";

const PAPERS_RULES: [&str; 3] = ["goal-interior", "attraction", "alternate-goal"];

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Compare {
    /// Scenes or files of goals. Give inputs on different maps as scenes
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<PathBuf>,
    /// A preset or .ron file to measure. May be repeated [default: the paper's three rules; with --set, the input's own]
    #[arg(long, value_name = "NAME")]
    preset: Vec<String>,
    /// Measure each of these values of a parameter. Repeat it to measure every combination
    #[arg(long, value_name = "SYSTEM.PARAMETER=VALUE,...", value_parser = Assignment::parse)]
    set: Vec<Assignment>,
    /// How many trials each preset gets on each input
    #[arg(long, value_name = "N", default_value = "100", allow_hyphen_values = true)]
    #[arg(value_parser = number::count(1..=1_000_000))]
    trials: usize,
    /// The preset whose route gives L_ref, or that length itself. Give one for all inputs, or one for each
    /// [default: reference; best if there may be several routes]
    #[arg(long, value_name = "PRESET|LENGTH", allow_negative_numbers = true)]
    reference: Vec<String>,
    #[command(flatten)]
    route: RouteOptions,
    #[command(flatten)]
    output: Output,
}

enum Format {
    Markdown,
    Csv,
    Json,
    Plot(Image),
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        let mut tables = [(".md", Self::Markdown), (".csv", Self::Csv), (".json", Self::Json)].into_iter();
        tables.find(|known| ends_in(path, known.0)).map(|known| known.1).or_else(|| Image::of(path).map(Self::Plot))
    }
}

pub(super) fn compare(args: Compare, registry: &Registry) -> Result<()> {
    let files = args.output.formats(Format::of, ".md .csv .svg .png .json")?;
    let scenes = args.inputs.iter().map(|input| args.route.scene(Some(input), registry)).collect::<Result<Vec<_>>>()?;
    let variants = args.variants(&scenes[0], registry)?;
    let subjects = console::step("Reading", |warnings| args.subjects(&scenes, &variants, warnings))?;
    destination::check(&args.output.out, &subjects.iter().flat_map(Subject::files).cloned().collect::<Vec<_>>())?;
    let kind = if args.set.is_empty() { "preset" } else { "variant" };
    let sizes = [(subjects.len(), "input"), (variants.len(), kind), (args.trials, "trial")];
    let experiment = Experiment::new(subjects.len(), variants, args.trials);
    let study = console::with_warnings(|warnings| {
        console::with_progress("Comparing", || experiment.progress(), || experiment.run(subjects, warnings))
    })?;

    let document = study.document();
    let render = |format: &Format, _: &mut Vec<String>| match format {
        Format::Markdown => Ok(study.markdown().into_bytes()),
        Format::Csv => study.csv(),
        Format::Json => console::json(&document).map(String::into_bytes),
        Format::Plot(image) => image.render(&study.plot()),
    };
    let mut summary = Summary::new();
    summary.line("Compared", sizes.map(|(count, noun)| counted(count, noun)).join(" × "));
    summary.appendix = Some(study.text());
    args.output.deliver(&files, render, &document, summary)
}

impl Compare {
    fn variants(&self, scene: &Scene, registry: &Registry) -> Result<Vec<Variant>> {
        let presets = if !self.preset.is_empty() {
            names(&self.preset, "--preset")?.into_iter().map(Some).collect()
        } else if self.set.is_empty() {
            names(&PAPERS_RULES, "--preset")?.into_iter().map(Some).collect()
        } else {
            vec![None]
        };
        refuse_repeats(self.set.iter().map(|assignment| &assignment.name), "--set")?;
        let sweep = |Assignment { name, values }: &Assignment| {
            refuse_repeats(values, &format!("--set {name}: the value"))?;
            values.iter().map(|value| Tuning::new(name, value, registry)).collect()
        };
        Variant::all(scene, presets, &self.set.iter().map(sweep).collect::<Result<Vec<_>>>()?)
    }

    fn subjects(&self, scenes: &[Scene], variants: &[Variant], warnings: &mut Vec<String>) -> Result<Vec<Subject>> {
        let (references, inputs) = (self.reference.len(), self.inputs.len());
        if references > 1 && references != inputs {
            let counts = format!("{} for {}", counted(references, "reference"), counted(inputs, "input"));
            return Err(Error::input(format!("there are {counts}; give --reference once, or once for each input")));
        }
        let mut references = self.reference.iter().cycle();
        let mut subjects = Vec::new();
        for (name, scene) in names(&self.inputs, "the input")?.into_iter().zip(scenes) {
            let reference = references.next().map(|given| reference(given, scene)).transpose()?;
            subjects.push(Subject::read(name, scene, variants, reference, warnings)?);
        }
        Ok(subjects)
    }
}

fn reference(given: &str, scene: &Scene) -> Result<Reference> {
    let reference = if given.replace(',', ".").parse::<f64>().is_ok() {
        number::positive(given).map(Reference::Value).map_err(Error::input)
    } else {
        scene.clone().preset(given).map(|scene| Reference::Route(Box::new(scene)))
    };
    reference.map_err(|error| error.at(format_args!("--reference {given}")))
}

fn names(all: &[impl AsRef<Path>], what: &str) -> Result<Vec<Name>> {
    refuse_repeats(all.iter().map(|given| given.as_ref().display()), what)?;
    Ok(all.iter().map(|given| Name::among(given.as_ref(), all)).collect())
}

fn refuse_repeats(all: impl IntoIterator<Item = impl ToString>, what: &str) -> Result<()> {
    let mut seen = HashSet::new();
    match all.into_iter().map(|given| given.to_string()).find(|given| !seen.insert(given.clone())) {
        Some(twice) => Err(Error::input(format!("{what} {twice} is given twice; give it once"))),
        None => Ok(()),
    }
}
