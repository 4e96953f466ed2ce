//! A scene's lists of systems, by stage, with their parameters.

use super::source::{Source, explain, unknown};
use crate::Result;
use crate::engine::{Entry, Parameters, Registry, Stage, Step};
use ron::value::RawValue;
use std::collections::BTreeMap;

const MOST_STEPS_IN_A_STAGE: usize = 256;

/// The stages that a scene lists. One that is listed as empty is here, and empty.
pub(super) type Stages = BTreeMap<Stage, Vec<Step>>;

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
fn step(source: &Source, item: &str, stage: Stage, registry: &Registry) -> Result<Step> {
    let what = &format!("`{stage}`, where a system is \"name\" or (\"name\", (parameter: value))");
    let (name, given) = if item.starts_with('(') {
        let (name, given): (String, &RawValue) = source.value(item, what)?;
        (name, Some(given.trim().get_ron()))
    } else {
        (source.value(item, what)?, None)
    };
    let Some(entry) = registry.get(&name) else {
        let known: Vec<_> = registry.entries().map(|entry| entry.name).collect();
        return Err(source.error(item, format!("{} `ringroute systems` lists them", unknown("system", &name, &known))));
    };
    if !entry.stages.contains(&stage) {
        let own = entry.stages.iter().map(|stage| format!("`{stage}`")).collect::<Vec<_>>().join(" or ");
        return Err(source.error(item, format!("`{name}` cannot run in `{stage}`; move it to {own}")));
    }
    let parameters = parameters(source, item, given, entry)?;
    if let Some((rule, _)) = entry.rules.iter().find(|(_, holds)| !holds(&parameters)) {
        return Err(source.error(item, format!("in the parameters of `{name}`: {rule}")));
    }
    Ok(Step { entry: entry.clone(), stage, parameters, place: source.place(item) })
}

/// Lays the given parameters over the defaults one at a time, so that a bad value is named.
fn parameters(source: &Source, item: &str, given: Option<&str>, entry: &Entry) -> Result<Parameters> {
    let what = format!("the parameters of `{}`", entry.name);
    let known: Vec<&str> = entry.defaults.iter().map(|(name, _)| name.as_str()).collect();
    let given = given.map(|text| source.fields(text, &what, "parameter", &known)).transpose()?.unwrap_or_default().0;
    let with_first = |count: usize| {
        let values = entry.defaults.iter().map(|(name, default)| {
            let value = given[..count].iter().find(|(given, _)| given == name).map_or(&**default, |&(_, value)| value);
            format!("{name}: {value}")
        });
        (entry.parse)(&format!("({})", values.collect::<Vec<_>>().join(", ")))
    };
    with_first(given.len()).map_err(|error| {
        let first_bad = (0..given.len()).find_map(|i| Some((given[i], with_first(i + 1).err()?)));
        match first_bad {
            Some(((name, value), error)) => source.error(value, format!("in {what}: `{name}`: {}", explain(&error))),
            None => source.error(item, format!("in {what}: {}", explain(&error))),
        }
    })
}
