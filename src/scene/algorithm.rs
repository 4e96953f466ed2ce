//! How a scene is to be solved: a preset, with the stages that the scene replaces.

use super::builtin::{DEFAULT_FINISH, DEFAULT_MEND, DEFAULT_PRESET, PRESETS, TOUR_THE_COVER};
use super::source::{Source, is_scene, unknown};
use super::steps::{self, Listed, Stages};
use super::{Scene, file, tuning, warm};
use crate::engine::fields::Fields;
use crate::engine::{Algorithm, PathKind, Registry, Schedule, Stage, Step};
use crate::{Error, Result};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// How many presets may start from one another.
const MOST_NESTED: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Recipe {
    name: String,
    /// The file to blame for what the schedule lacks.
    place: String,
    files: Vec<PathBuf>,
    paths: PathKind,
    stages: Stages,
    /// The stages that replace those above when there is a watch range.
    watching: Stages,
}

impl Recipe {
    /// A built-in preset, or the recipe of a scene file in `folder`. `depth` counts the presets that led here.
    pub fn preset(name: &str, folder: &Path, registry: &Registry, depth: usize) -> Result<Self> {
        let path = folder.join(name);
        let (source, file) = match PRESETS.iter().find(|&&(known, _)| known == name) {
            Some(&(_, text)) => (Source::new(&format!("preset {name}"), text.into())?, None),
            None if is_scene(&path) || path.is_file() => (Source::open(&path)?, Some(path)),
            None => {
                let known: Vec<_> = PRESETS.iter().map(|&(known, _)| known).collect();
                return Err(Error::input(format!(
                    "{} A path to a .ron file will do too",
                    unknown("preset", name, &known)
                )));
            }
        };
        let mut recipe = Self::read(&source, &file::fields(&source)?, registry, depth)?;
        recipe.name = name.into();
        recipe.files.extend(file);
        Ok(recipe)
    }

    /// A scene that gives a schedule starts from its preset or from nothing; any other, from its preset or the default.
    pub fn read(source: &Source, fields: &Fields, registry: &Registry, depth: usize) -> Result<Self> {
        let mut recipe = match fields.get("preset") {
            Some(text) if depth >= MOST_NESTED => {
                let message = format!("presets may start from one another {MOST_NESTED} deep; look for a cycle");
                return Err(source.error(text, message));
            }
            Some(text) => {
                let name: String = source.value(text, "`preset`")?;
                let preset = Self::preset(&name, &source.folder, registry, depth + 1);
                preset.map_err(|error| if depth == 0 { error.at(source.place(text)) } else { error })?
            }
            None if fields.get("schedule").is_some() => Self::default(),
            None => Self::preset(DEFAULT_PRESET, &source.folder, registry, depth + 1)?,
        };
        if let Some(text) = fields.get("paths") {
            recipe.paths = source.value(text, "`paths`")?;
        }
        if let Some(text) = fields.get("schedule") {
            let stages = steps::read(source, text, "`schedule`", registry)?;
            // A stage that the scene replaces is the scene's, whether it watches or not.
            recipe.watching.retain(|stage, _| !stages.contains_key(stage));
            recipe.stages.extend(stages);
            (recipe.name, recipe.place) = (source.name.clone(), source.place(text));
        }
        if let Some(text) = fields.get("watching") {
            recipe.watching.extend(steps::read(source, text, "`watching`", registry)?);
            (recipe.name, recipe.place) = (source.name.clone(), source.place(text));
        }
        Ok(recipe)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Refuses a recipe that can run neither with a watch range nor without.
    pub fn check(&self, registry: &Registry) -> Result<()> {
        let can_run = |watching| self.algorithm(self.steps(watching, registry), watching, registry).map(drop);
        can_run(false).or_else(|error| can_run(true).map_err(|_| error))
    }

    fn steps(&self, watching: bool, registry: &Registry) -> Vec<Listed> {
        let mut stages = self.stages.clone();
        if watching {
            stages.extend(self.watching.clone());
            stages.entry(Stage::Mend).or_insert_with(|| built_in(DEFAULT_MEND, registry));
            if self.is_for_goals_alone() {
                stages.entry(Stage::Setup).or_default().splice(..0, built_in(TOUR_THE_COVER, registry));
            }
        }
        stages.entry(Stage::Finish).or_insert_with(|| built_in(DEFAULT_FINISH, registry));
        stages.into_values().flatten().collect()
    }

    /// Whether it says nothing of watching, as the paper's presets do not.
    fn is_for_goals_alone(&self) -> bool {
        self.watching.is_empty() && !self.stages.values().flatten().any(|listed| listed.step.needs_a_range())
    }

    fn algorithm(&self, steps: Vec<Listed>, watching: bool, registry: &Registry) -> Result<Algorithm> {
        let schedule = Schedule::new(steps.into_iter().map(|listed| listed.step).collect(), registry, &self.place)?;
        if !watching && schedule.steps().iter().any(Step::needs_a_range) {
            let message = "the schedule looks for what is unseen, which needs a range; add the option `watch`, or \
                           list those systems under `watching`";
            return Err(Error::input(message).at(&self.place));
        }
        Ok(Algorithm { schedule, paths: self.paths })
    }
}

/// The systems that a recipe gets without listing them; nothing, if the registry lacks them.
fn built_in(text: &str, registry: &Registry) -> Vec<Listed> {
    let source = Source::new("the default systems", text.into());
    let stages = source.and_then(|source| steps::read(&source, source.text(), "`schedule`", registry));
    stages.unwrap_or_default().into_values().flatten().collect()
}

impl Scene {
    /// The schedule that the trials run, and the paths that their rings learn on.
    pub(crate) fn algorithm(&self) -> Result<Algorithm> {
        let recipe = self.recipe()?;
        let mut steps = self.steps(&recipe)?;
        tuning::apply(&self.tunings, &mut steps, &recipe.name)?;
        recipe.algorithm(steps, self.watch.is_some(), &self.registry)
    }

    /// Whether the schedule lists this system.
    pub(crate) fn runs(&self, system: &str) -> Result<bool> {
        Ok(self.steps(&*self.recipe()?)?.iter().any(|listed| listed.step.entry.name == system))
    }

    fn steps(&self, recipe: &Recipe) -> Result<Vec<Listed>> {
        let mut steps = recipe.steps(self.watch.is_some(), &self.registry);
        if self.starts_warm() {
            warm::start_warm(&mut steps, &self.registry)?;
        }
        Ok(steps)
    }

    fn recipe(&self) -> Result<Cow<'_, Recipe>> {
        match &self.recipe {
            Some(recipe) => Ok(Cow::Borrowed(recipe)),
            None => Recipe::preset(DEFAULT_PRESET, Path::new(""), &self.registry, 0).map(Cow::Owned),
        }
    }
}
