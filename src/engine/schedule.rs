//! The systems that a trial runs, and whether they can work together.

use super::registry::{Entry, Parameters};
use super::{Registry, Stage};
use crate::{Error, Result};

/// A system as a scene lists it.
#[derive(Clone)]
pub(crate) struct Step {
    pub entry: Entry,
    pub stage: Stage,
    pub parameters: Parameters,
    /// The file and line that list it.
    pub place: String,
}

impl Step {
    /// Whether the system says that it deals with what the route sees.
    pub fn needs_a_range(&self) -> bool {
        self.entry.provides.iter().any(|what| ["unseen", "witnesses", "watching"].contains(what))
    }
}

/// Steps in the order of their stages, checked to work together.
#[derive(Clone)]
pub(crate) struct Schedule {
    steps: Vec<Step>,
}

impl Schedule {
    /// `place` is the file to blame for what is missing.
    pub fn new(mut steps: Vec<Step>, registry: &Registry, place: &str) -> Result<Self> {
        steps.sort_by_key(|step| step.stage);
        let schedule = Self { steps };
        schedule.check_needs(registry)?;
        for stop in [Stage::Terminate, Stage::Until] {
            let stops = |entry: &Entry| entry.stages[0] == stop;
            if schedule.has_loop(stop) && !schedule.steps.iter().any(|step| step.stage == stop && stops(&step.entry)) {
                let known = names(registry, stops);
                let message = format!("nothing stops the loop that ends in `{stop}`; add one of {known} to that stage");
                return Err(Error::input(message).at(place));
            }
        }
        if !schedule.steps.iter().any(|step| matches!(step.stage, Stage::Extract | Stage::Refine)) {
            let known = names(registry, |entry| entry.stages[0] == Stage::Extract);
            let message = format!("nothing builds a route; start from a preset, or add one of {known} to `extract`");
            return Err(Error::input(message).at(place));
        }
        Ok(schedule)
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The most searchers that any system asks for.
    pub fn searchers(&self) -> usize {
        self.steps.iter().map(|step| (step.entry.searchers)(&step.parameters)).fold(1, usize::max)
    }

    /// Whether any system runs in the loop that the stage `stop` ends.
    pub fn has_loop(&self, stop: Stage) -> bool {
        self.steps.iter().any(|step| step.stage.ended_by() == Some(stop))
    }

    /// Refuses a system that was written for one route, and comes after the route is shared out.
    pub fn check_for_fleet(&self) -> Result<()> {
        let mut later = self.steps.iter().skip_while(|step| !step.entry.provides.contains(&"routes"));
        let Some(sharing) = later.next() else { return Ok(()) };
        let edits_route = |entry: &Entry| entry.needs.contains(&"route") || entry.provides.contains(&"route");
        match later.find(|step| step.stage != Stage::Finish && edits_route(&step.entry) && !step.entry.handles_fleets) {
            None => Ok(()),
            Some(step) => Err(Error::input(format!(
                "`{}` is written for one route, but follows `{}`, which makes several; take it out, put it before \
                 that, or register it with `handles_fleets` if it can work on several",
                step.entry.name, sharing.entry.name
            ))
            .at(&step.place)),
        }
    }

    fn check_needs(&self, registry: &Registry) -> Result<()> {
        for (i, step) in self.steps.iter().enumerate() {
            let provided = |need: &&str| self.steps[..i].iter().any(|earlier| earlier.entry.provides.contains(need));
            if let Some(need) = step.entry.needs.iter().find(|need| !provided(need)) {
                let remedy = match names(registry, |entry| entry.provides.contains(need)) {
                    known if known.is_empty() => "register a system that does".into(),
                    known => format!("put one of {known} before it, or start from a preset that has one"),
                };
                let message =
                    format!("`{}` needs \"{need}\", which no earlier system provides; {remedy}", step.entry.name);
                return Err(Error::input(message).at(&step.place));
            }
        }
        Ok(())
    }
}

fn names(registry: &Registry, wanted: impl Fn(&Entry) -> bool) -> String {
    let names = registry.entries().filter(|entry| wanted(entry)).map(|entry| format!("`{}`", entry.name));
    names.collect::<Vec<_>>().join(", ")
}
