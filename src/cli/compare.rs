//! `ringroute compare`: the paper's statistics over inputs, presets and trials.

use super::deliver::{Image, ends_in};
use super::options::{Output, RouteOptions};
use super::{console, destination, number};
use crate::engine::Registry;
use crate::report::summary::Summary;
use crate::report::text::counted;
use crate::study::{Experiment, Name, Reference, Subject};
use crate::{Error, Result};
use clap::ValueHint;
use std::path::{Path, PathBuf};

const NOTES: &str = "\
Formats for --out:
  .md        the tables, in Markdown
  .csv       a row for each input and preset, with every measure and p-value
  .svg .png  box plots of length and time
  .json      what --json prints, with every trial

Examples:
  ringroute compare site/scene.ron --out plot.svg
  ringroute compare office.ron field.ron --preset alternate-goal --preset my-rule.ron --out tables.md
  ringroute compare rooms.geojson --map floor.geojson --preset fast --trials 30 --reference best";

#[derive(clap::Args)]
#[command(after_help = NOTES)]
pub(super) struct Compare {
    /// Scenes or files of goals. Give inputs on different maps as scenes
    #[arg(required = true, value_name = "INPUT", value_hint = ValueHint::FilePath)]
    inputs: Vec<PathBuf>,
    /// A preset or .ron file to measure. May be repeated
    #[arg(long, value_name = "NAME", default_values = ["goal-interior", "attraction", "alternate-goal"])]
    preset: Vec<String>,
    /// How many trials each preset gets on each input
    #[arg(long, value_name = "N", default_value = "100", allow_hyphen_values = true)]
    #[arg(value_parser = number::count(1..=1_000_000))]
    trials: usize,
    /// The preset whose route gives L_ref, or that length itself. Give one for all inputs, or one for each
    #[arg(long, value_name = "PRESET|LENGTH", default_value = "reference", allow_negative_numbers = true)]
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
    let subjects = args.subjects(registry)?;
    destination::check(&args.output.out, &files_read(&subjects)?)?;
    let experiment = Experiment::new(subjects, args.trials);
    let study = console::with_warnings(|warnings| {
        console::with_progress("Comparing", || experiment.progress(), || experiment.run(warnings))
    })?;

    let document = study.document();
    let render = |format: &Format, _: &mut Vec<String>| match format {
        Format::Markdown => Ok(study.markdown().into_bytes()),
        Format::Csv => study.csv(),
        Format::Json => console::json(&document).map(String::into_bytes),
        Format::Plot(image) => image.render(&study.plot()),
    };
    let mut summary = Summary::new();
    let sizes = [(args.inputs.len(), "input"), (args.preset.len(), "preset"), (args.trials, "trial")];
    summary.line("Compared", sizes.map(|(count, noun)| counted(count, noun)).join(" × "));
    summary.appendix = Some(study.text());
    args.output.deliver(&files, render, &document, summary)
}

impl Compare {
    fn subjects(&self, registry: &Registry) -> Result<Vec<Subject>> {
        let (references, inputs) = (self.reference.len(), self.inputs.len());
        if references != 1 && references != inputs {
            let counts = format!("{} for {}", counted(references, "reference"), counted(inputs, "input"));
            return Err(Error::input(format!("there are {counts}; give --reference once, or once for each input")));
        }
        let preset_names = names(&self.preset, "--preset")?;
        let subject = |((input, name), reference): ((&PathBuf, Name), &String)| {
            let scene = self.route.scene(Some(input), registry)?;
            let scenes = self.preset.iter().map(|preset| scene.clone().preset(preset)).collect::<Result<Vec<_>>>()?;
            let at_flag = |error: Error| error.at(format_args!("--reference {reference}"));
            let reference = if reference.replace(',', ".").parse::<f64>().is_ok() {
                Reference::Length(number::positive(reference).map_err(Error::input).map_err(at_flag)?)
            } else {
                Reference::Route(Box::new(scene.preset(reference).map_err(at_flag)?))
            };
            Ok(Subject { name, reference, presets: preset_names.iter().cloned().zip(scenes).collect() })
        };
        self.inputs
            .iter()
            .zip(names(&self.inputs, "the input")?)
            .zip(self.reference.iter().cycle())
            .map(subject)
            .collect()
    }
}

fn names<P: AsRef<Path> + PartialEq>(all: &[P], what: &str) -> Result<Vec<Name>> {
    match (1..all.len()).find(|&index| all[..index].contains(&all[index])) {
        Some(twice) => {
            Err(Error::input(format!("{what} {} is given twice; give it once", all[twice].as_ref().display())))
        }
        None => Ok(all.iter().map(|given| Name::among(given.as_ref(), all)).collect()),
    }
}

/// Every file that the study depends on. Reading them all first also finds a bad one before any trial has run.
fn files_read(subjects: &[Subject]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for subject in subjects {
        let reference = if let Reference::Route(scene) = &subject.reference { Some(&**scene) } else { None };
        let scenes = subject.presets.iter().map(|(_, scene)| scene).chain(reference);
        files.extend(scenes.flat_map(|scene| scene.preset_files()).cloned());
        files.extend(subject.presets[0].1.load(&[], &mut Vec::new())?.files);
    }
    Ok(files)
}
