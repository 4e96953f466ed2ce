//! Parameters that are set from outside the schedule, as `system.parameter`.

use super::Scene;
use super::source::{Source, unknown};
use super::steps::{self, Listed};
use crate::engine::Registry;
use crate::{Error, Result};
use std::fmt::{self, Display};

/// A value for one parameter of a system, wherever the schedule lists it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tuning {
    pub system: String,
    pub parameter: String,
    /// As a scene would write it.
    pub value: String,
}

impl Scene {
    /// Sets a parameter, named `system.parameter`, wherever the schedule lists that system. The value is written as in
    /// a scene. It holds for whichever preset is chosen, and [`solve`](Self::solve) refuses one that lacks the system.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// let scene = Scene::parse("Scene(goals: [Point(0, 0), Point(3, 4)])", &Registry::builtin())?;
    /// assert!(scene.clone().set("decay_gain.alpha", "much").is_err());
    /// scene.preset("attraction")?.set("decay_gain.alpha", 0.05)?.solve()?;
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn set(mut self, name: &str, value: impl Display) -> Result<Self> {
        let tuning = Tuning::new(name, &value.to_string(), &self.registry)?;
        self.tunings.retain(|earlier| earlier.name() != tuning.name());
        self.tunings.push(tuning);
        Ok(self)
    }
}

impl Tuning {
    /// Refuses a name that no system has, and a value of the wrong type.
    pub fn new(name: &str, value: &str, registry: &Registry) -> Result<Self> {
        let at_name = |message: String| Error::input(message).at(format_args!("the option `set` {name}"));
        // The name of a plug-in's system may hold dots itself.
        let Some((system, parameter)) = name.rsplit_once('.') else {
            return Err(at_name("this names no parameter; write system.parameter, as in decay_gain.alpha".into()));
        };
        let entry = steps::entry(registry, system).map_err(at_name)?;
        let known: Vec<&str> = entry.defaults.iter().map(|(name, _)| name.as_str()).collect();
        let Some(index) = known.iter().position(|&known| known == parameter) else {
            return Err(at_name(unknown("parameter", parameter, &known)));
        };
        let mut tuning = Self { system: system.into(), parameter: parameter.into(), value: value.trim().into() };
        // A shell takes the quotes off a text.
        if entry.defaults[index].1.starts_with('"') && !tuning.value.starts_with('"') {
            tuning.value = format!("{:?}", tuning.value);
        }
        let source = Source::new("", tuning.value.clone())?;
        let mut values = entry.defaults.clone();
        values[index].1.clone_from(&tuning.value);
        let single = source.value::<&ron::value::RawValue>(source.text(), "the value");
        single.map_err(|_| tuning.error("this is no single value; write a number, true, false or a name"))?;
        steps::parse(entry, &values).map_err(|cause| tuning.error(cause))?;
        Ok(tuning)
    }

    pub fn name(&self) -> String {
        format!("{}.{}", self.system, self.parameter)
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).at(format_args!("the option `set` {self}"))
    }
}

impl Display for Tuning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name(), self.value)
    }
}

/// Lays `tunings` over the steps of the schedule called `preset`.
pub(super) fn apply(tunings: &[Tuning], steps: &mut [Listed], preset: &str) -> Result<()> {
    if let Some(idle) = tunings.iter().find(|it| !steps.iter().any(|listed| listed.step.entry.name == it.system)) {
        let message = format!("the schedule of {preset} has no `{}`; choose a preset that has it", idle.system);
        return Err(idle.error(message));
    }
    for Listed { step, values } in steps {
        let own: Vec<&Tuning> = tunings.iter().filter(|tuning| tuning.system == step.entry.name).collect();
        let Some(last) = own.last() else { continue };
        // A rule may tie two parameters together, so all are set before any is judged.
        for (name, value) in values.iter_mut() {
            if let Some(tuning) = own.iter().find(|tuning| tuning.parameter == *name) {
                value.clone_from(&tuning.value);
            }
        }
        step.parameters = steps::parse(&step.entry, values).map_err(|cause| last.error(cause))?;
        if let Some(rule) = steps::broken_rule(&step.entry, &step.parameters) {
            return Err(last.error(rule));
        }
    }
    Ok(())
}
