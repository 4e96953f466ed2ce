//! The algorithms that a study compares: each preset, with each combination of the values to try.

use super::Name;
use crate::scene::{Scene, Tuning};
use crate::{Error, Result};

/// The most variants in a study.
const MOST_VARIANTS: usize = 1000;

/// A preset, and the parameters that are set on it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variant {
    /// `None` is each input's own schedule.
    pub preset: Option<Name>,
    pub tunings: Vec<Tuning>,
}

impl Variant {
    /// Each of `presets`, with every combination of one value from each of `sweeps`. A preset whose schedule for
    /// `scene` lacks a system is left as it is by that system's sweep.
    pub fn all(scene: &Scene, presets: Vec<Option<Name>>, sweeps: &[Vec<Tuning>]) -> Result<Vec<Self>> {
        let mut variants: Vec<_> = presets.into_iter().map(|preset| Self { preset, tunings: Vec::new() }).collect();
        for sweep in sweeps {
            let mut varied = Vec::new();
            for variant in &variants {
                if variant.apply(scene)?.runs(&sweep[0].system)? {
                    varied.extend(sweep.iter().map(|tuning| variant.with(tuning)));
                } else {
                    varied.push(variant.clone());
                }
                if varied.len() > MOST_VARIANTS {
                    let message = format!("the values make over {MOST_VARIANTS} combinations; try fewer at a time");
                    return Err(Error::input(message));
                }
            }
            if varied == variants {
                let message = format!("no schedule here has `{}`; choose a preset that has it", sweep[0].system);
                return Err(Error::input(message).at(format_args!("the option `set` {}", sweep[0].name())));
            }
            variants = varied;
        }
        Ok(variants)
    }

    fn with(&self, tuning: &Tuning) -> Self {
        let mut variant = self.clone();
        variant.tunings.push(tuning.clone());
        variant
    }

    /// `scene` as this variant solves it.
    pub fn apply(&self, scene: &Scene) -> Result<Scene> {
        let scene = match &self.preset {
            Some(preset) => scene.clone().preset(&preset.given)?,
            None => scene.clone(),
        };
        self.tunings.iter().try_fold(scene, |scene, tuning| scene.set(&tuning.name(), &tuning.value))
    }

    /// The full name, for JSON, CSV and messages.
    pub(super) fn name(&self) -> String {
        let preset = self.preset.iter().map(|preset| preset.given.clone());
        preset.chain(self.tunings.iter().map(Tuning::to_string)).collect::<Vec<_>>().join(" ")
    }

    /// The name for tables and plots, in which a parameter has its system only if another is called the same.
    pub(super) fn label(&self) -> String {
        let spell = |tuning: &Tuning| {
            let namesakes = self.tunings.iter().filter(|other| other.parameter == tuning.parameter).count();
            if namesakes > 1 { tuning.to_string() } else { format!("{}={}", tuning.parameter, tuning.value) }
        };
        let preset = self.preset.iter().map(|preset| preset.short.clone());
        preset.chain(self.tunings.iter().map(spell)).collect::<Vec<_>>().join(" ")
    }

    /// The value of the parameter called `name`, if that is set.
    pub(super) fn value_of(&self, name: &str) -> Option<&str> {
        self.tunings.iter().find(|tuning| tuning.name() == name).map(|tuning| tuning.value.as_str())
    }

    /// This variant but for the parameter called `name`.
    pub(super) fn without(&self, name: &str) -> Self {
        let tunings = self.tunings.iter().filter(|tuning| tuning.name() != name).cloned().collect();
        Self { preset: self.preset.clone(), tunings }
    }
}
