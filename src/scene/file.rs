//! The fields of a scene file.

use super::Scene;
use super::algorithm::Recipe;
use super::items::read_routes;
use super::source::Source;
use crate::Result;
use crate::engine::fields::Fields;
use crate::formats::Role;
use crate::problem::Autopilot;
use glam::DVec2;
use std::time::Duration;

/// The newest version of the scene format.
const VERSION: u32 = 1;

const FIELDS: &[&str] = &[
    "version",
    "map",
    "obstacles",
    "within",
    "goals",
    "planar",
    "clearance",
    "start",
    "end",
    "open",
    "skip_unreachable",
    "done",
    "warm",
    "watch",
    "area",
    "coverage",
    "speed",
    "acceleration",
    "hold",
    "photo",
    "accuracy",
    "max_points",
    "vehicles",
    "max_length",
    "max_duration",
    "sorties",
    "altitude",
    "autopilot",
    "seed",
    "trials",
    "time_limit",
    "preset",
    "paths",
    "schedule",
    "watching",
];

/// The fields of a scene, if it is of a version that can be read.
pub(super) fn fields(source: &Source) -> Result<Fields<'_>> {
    if let Some((start, name)) = struct_name(source.text()).filter(|&(_, name)| name != "Scene") {
        let name: String = name.chars().take(80).collect();
        return Err(source.error(start, format!("a scene begins with `Scene(`, not `{name}(`; correct the name")));
    }
    // The version comes first, as a later one may have fields that this one lacks.
    if let Some(text) = source.value::<Fields>(source.text(), "the scene")?.get("version") {
        let version: u32 = source.value(text, "`version`")?;
        if !(1..=VERSION).contains(&version) {
            let message = format!("this ringroute reads scenes of version {VERSION}, not {version}; try a newer one");
            return Err(source.error(text, message));
        }
    }
    source.fields(source.text(), "the scene", "field", FIELDS)
}

/// The name before the first bracket, past remarks and attributes, and the text from there on.
fn struct_name(mut text: &str) -> Option<(&str, &str)> {
    loop {
        text = text.trim_start();
        let skipped = [("//", "\n"), ("/*", "*/"), ("#!", "]")].into_iter().find(|(start, _)| text.starts_with(start));
        match skipped {
            Some((_, end)) => text = text.split_once(end)?.1,
            None => break,
        }
    }
    let name = text.split_once('(')?.0.trim_end();
    let is_name = !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '_');
    is_name.then_some((text, name))
}

impl Scene {
    pub(super) fn read(mut self, source: &Source) -> Result<Self> {
        let fields = fields(source)?;
        for &(name, text) in &fields.0 {
            let what = &format!("`{name}`");
            match name {
                "map" => self.read_items(source, text, what, Role::Map)?,
                "obstacles" => self.read_items(source, text, what, Role::Obstacle)?,
                "within" => self.read_items(source, text, what, Role::Within)?,
                "done" => self.sources.done = read_routes(source, text, what)?,
                "warm" => self.sources.warm = read_routes(source, text, what)?,
                "goals" => self.read_items(source, text, what, Role::Goal)?,
                "area" => self.read_items(source, text, what, Role::Area)?,
                "planar" => self.sources.planar = source.value(text, what)?,
                "clearance" => self.sources.clearance = source.value(text, what)?,
                "start" => self.sources.starts = points(source, text, what)?,
                "end" => self.sources.end = point(source, text, what)?,
                "open" => self.sources.open = source.value(text, what)?,
                "skip_unreachable" => self.skip_unreachable = source.value(text, what)?,
                "watch" => self.watch = source.value(text, what)?,
                "coverage" => self.coverage = source.value(text, what)?,
                "speed" => self.sources.motion.speed = source.value(text, what)?,
                "acceleration" => self.sources.motion.acceleration = source.value(text, what)?,
                "hold" => self.sources.motion.hold = source.value(text, what)?,
                "photo" => self.sources.motion.photo = source.value(text, what)?,
                "accuracy" => self.sources.motion.accuracy = source.value(text, what)?,
                "max_points" => self.sources.motion.max_points = source.value(text, what)?,
                "vehicles" => self.sources.fleet.vehicles = source.value(text, what)?,
                "max_length" => self.sources.fleet.max_length = source.value(text, what)?,
                "max_duration" => self.sources.fleet.max_duration = source.value(text, what)?,
                "sorties" => self.sources.fleet.sorties = source.value(text, what)?,
                "altitude" => self.extras.altitude = source.value(text, what)?,
                "autopilot" => self.extras.autopilot = autopilot(source, text, what)?,
                "seed" => self.seed = source.value(text, what)?,
                "trials" => self.trials = source.value(text, what)?,
                "time_limit" => self.time_limit = time_limit(source, text, what)?,
                _ => {}
            }
        }
        if let Some((name, rule)) = self.broken_rule() {
            return Err(source.error(fields.get(name).unwrap_or(source.text()), rule));
        }
        let recipe = Recipe::read(source, &fields, &self.registry, 0)?;
        recipe.check(&self.registry)?;
        Ok(Self { recipe: Some(recipe), warnings: source.warnings.clone(), ..self })
    }
}

fn point(source: &Source, text: &str, what: &str) -> Result<Option<DVec2>> {
    Ok(source.value::<Option<(f64, f64)>>(text, &format!("{what}, which is written (x, y)"))?.map(Into::into))
}

/// One point, or a list of them.
fn points(source: &Source, text: &str, what: &str) -> Result<Vec<DVec2>> {
    if !text.trim_start().starts_with('[') {
        return Ok(Vec::from_iter(point(source, text, what)?));
    }
    let list: Vec<(f64, f64)> = source.value(text, &format!("{what}, which is written (x, y) or [(x, y), (x, y)]"))?;
    Ok(list.into_iter().map(Into::into).collect())
}

/// A name in quotes, as the command line spells it, or a bare one.
fn autopilot(source: &Source, text: &str, what: &str) -> Result<Option<Autopilot>> {
    if !text.starts_with('"') {
        return source.value(text, what);
    }
    let name: String = source.value(text, what)?;
    name.parse().map(Some).map_err(|error: crate::Error| error.at(source.place(text)))
}

fn time_limit(source: &Source, text: &str, what: &str) -> Result<Option<Duration>> {
    let Some(seconds) = source.value::<Option<f64>>(text, what)? else { return Ok(None) };
    match Duration::try_from_secs_f64(seconds) {
        Ok(limit) if seconds > 0.0 => Ok(Some(limit)),
        _ => Err(source.error(text, format!("{what} must be a finite number of seconds above 0"))),
    }
}
