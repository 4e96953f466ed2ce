//! A scene's lists of systems, by stage, with their parameters.

use super::source::{Source, explain, unknown};
use crate::Result;
use crate::engine::{Entry, Parameters, Registry, Stage, Step};
use ron::value::RawValue;
use std::collections::BTreeMap;

const MOST_STEPS_IN_A_STAGE: usize = 256;

/// The stages that a scene lists. One that is listed as empty is here, and empty.
pub(super) type Stages = BTreeMap<Stage, Vec<Listed>>;

/// A step, and the text that its parameters were read from.
#[derive(Clone)]
pub(super) struct Listed {
    pub step: Step,
    /// The name and value of every parameter.
    pub values: Vec<(String, String)>,
}

pub(super) fn read(source: &Source, text: &str, what: &str, registry: &Registry) -> Result<Stages> {
    let fields = source.fields(text, what, "stage", &Stage::ALL.map(Stage::name))?;
    let listed = Stage::ALL.into_iter().filter_map(|stage| Some((stage, fields.get(stage.name())?)));
    let read_stage = |(stage, list): (Stage, &str)| {
        let items = source.items(list, &format!("`{stage}`"))?;
        if items.len() > MOST_STEPS_IN_A_STAGE {
            return Err(source.error(list, format!("a stage may list {MOST_STEPS_IN_A_STAGE} systems; remove some")));
        }
        let steps = items.into_iter().map(|item| step(source, item, stage, registry));
        Ok((stage, steps.collect::<Result<_>>()?))
    };
    listed.map(read_stage).collect()
}

/// Reads `"name"` or `("name", (parameter: value))`.
fn step(source: &Source, item: &str, stage: Stage, registry: &Registry) -> Result<Listed> {
    let what = &format!("`{stage}`, where a system is \"name\" or (\"name\", (parameter: value))");
    let (name, given) = if item.starts_with('(') {
        let (name, given): (String, &RawValue) = source.value(item, what)?;
        (name, Some(given.trim().get_ron()))
    } else {
        (source.value(item, what)?, None)
    };
    let entry = entry(registry, &name).map_err(|message| source.error(item, message))?;
    if !entry.stages.contains(&stage) {
        let own = entry.stages.iter().map(|stage| format!("`{stage}`")).collect::<Vec<_>>().join(" or ");
        return Err(source.error(item, format!("`{name}` cannot run in `{stage}`; move it to {own}")));
    }
    let values = values(source, given, entry)?;
    let parameters = parse(entry, &values).map_err(|cause| source.error(item, cause))?;
    if let Some(rule) = broken_rule(entry, &parameters) {
        return Err(source.error(item, rule));
    }
    Ok(Listed { step: Step { entry: entry.clone(), stage, parameters, place: source.place(item) }, values })
}

/// The system called `name`, or else a message that says what was probably meant.
pub(super) fn entry<'a>(registry: &'a Registry, name: &str) -> Result<&'a Entry, String> {
    registry.get(name).ok_or_else(|| {
        let known: Vec<_> = registry.entries().map(|entry| entry.name).collect();
        format!("{} `ringroute systems` lists them", unknown("system", name, &known))
    })
}

/// Lays the given parameters over the defaults one at a time, so that a bad value is named.
fn values(source: &Source, given: Option<&str>, entry: &Entry) -> Result<Vec<(String, String)>> {
    let mut values = entry.defaults.clone();
    let Some(given) = given else { return Ok(values) };
    let what = format!("the parameters of `{}`", entry.name);
    let known: Vec<&str> = entry.defaults.iter().map(|(name, _)| name.as_str()).collect();
    let mut first_fault = None;
    for (name, value) in source.fields(given, &what, "parameter", &known)?.0 {
        values.iter_mut().filter(|(known, _)| known == name).for_each(|(_, default)| *default = value.into());
        if let (None, Err(error)) = (&first_fault, (entry.parse)(&as_struct(&values))) {
            first_fault = Some(source.error(value, format!("in {what}: `{name}`: {}", explain(&error))));
        }
    }
    // A plug-in's own parser may refuse one value until the next is there too.
    match first_fault {
        Some(fault) if parse(entry, &values).is_err() => Err(fault),
        _ => Ok(values),
    }
}

/// The parameters that `values` spell, or else what is wrong with them.
pub(super) fn parse(entry: &Entry, values: &[(String, String)]) -> Result<Parameters, String> {
    let explained = |error| format!("in the parameters of `{}`: {}", entry.name, explain(&error));
    (entry.parse)(&as_struct(values)).map_err(explained)
}

fn as_struct(values: &[(String, String)]) -> String {
    let fields: Vec<_> = values.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    format!("({})", fields.join(", "))
}

/// A message for the first of the system's rules that `parameters` break.
pub(super) fn broken_rule(entry: &Entry, parameters: &Parameters) -> Option<String> {
    let (rule, _) = entry.rules.iter().find(|(_, holds)| !holds(parameters))?;
    Some(format!("in the parameters of `{}`: {rule}", entry.name))
}
