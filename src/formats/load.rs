//! Puts the files and options of a problem together.

use super::coordinates::choose_frame;
use super::layer::{Layer, Role};
use super::number::point_in_range;
use super::{limits, read};
use crate::problem::{Feature, Finish, Input};
use crate::{Error, Result};
use glam::DVec2;
use std::path::PathBuf;

/// Where a problem comes from. Coordinates are the user's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    /// Files whose features are goals unless they have a role.
    pub goals: Vec<PathBuf>,
    /// Files whose features are map unless they have a role.
    pub maps: Vec<PathBuf>,
    pub inline: Vec<(Role, Feature)>,
    pub planar: Option<bool>,
    /// Overrides a start in the files.
    pub start: Option<DVec2>,
    /// Overrides an end in the files, as does `open`.
    pub end: Option<DVec2>,
    pub open: bool,
    pub clearance: f64,
    /// Further points that will be asked about, such as the ends of path queries.
    pub extra: Vec<DVec2>,
}

/// A problem, and every file that was read for it.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub input: Input,
    pub files: Vec<PathBuf>,
}

/// Reads every file, and moves all that they hold to one local plane.
pub(crate) fn load(sources: &Sources, warnings: &mut Vec<String>) -> Result<Loaded> {
    let mut inline = Layer::default();
    sources.inline.iter().try_for_each(|(role, feature)| inline.add(Some(*role), feature.clone()))?;
    let (mut layers, mut files) = (Vec::new(), Vec::new());
    for (paths, role) in [(&sources.goals, Role::Goal), (&sources.maps, Role::Map)] {
        for path in paths {
            let mut layer = read::open(path, role, warnings)?;
            layer.features.retain(|(role, _)| *role != Some(Role::Route));
            layer.features.iter_mut().for_each(|(own, _)| *own = own.or(Some(role)));
            files.extend([path.clone()].into_iter().chain(layer.companion.take()));
            layers.push(layer);
        }
    }
    layers.push(inline);
    Ok(Loaded { input: assemble(layers, sources)?, files })
}

fn assemble(layers: Vec<Layer>, sources: &Sources) -> Result<Input> {
    let ends = [sources.start.map(|p| ("the start", p)), sources.end.map(|p| ("the end", p))];
    let given: Vec<_> = ends.into_iter().flatten().chain(sources.extra.iter().map(|&p| ("a query", p))).collect();
    given.iter().try_for_each(|&(what, p)| point_in_range(p).map(drop).map_err(|error| error.at(what)))?;
    let frame = choose_frame(&layers, sources.planar, &given)?;
    let mut input = Input { clearance: sources.clearance, frame, ..Input::default() };
    let (mut starts, mut ends) = (Vec::new(), Vec::new());
    for (role, mut feature) in layers.into_iter().flat_map(|layer| layer.features) {
        feature.shape.vertices_mut().for_each(|vertex| *vertex = input.frame.to_local(*vertex));
        match role {
            Some(Role::Map | Role::Fence) => input.map.push(feature),
            Some(Role::Obstacle) => input.obstacles.push(feature),
            Some(Role::Start) => starts.push(feature),
            Some(Role::End) => ends.push(feature),
            _ => input.goals.push(feature),
        }
    }
    limits::GOALS.check(input.goals.len())?;
    let local = |point: Option<DVec2>| point.map(|point| input.frame.to_local(point));
    input.start = local(sources.start).or(only_point(&starts, "start")?);
    let end = local(sources.end).or(only_point(&ends, "end")?);
    input.finish = if sources.open { Finish::Open } else { end.map_or(Finish::Closed, Finish::At) };
    Ok(input)
}

/// The point that has the role `what`, if any has.
fn only_point(features: &[Feature], what: &str) -> Result<Option<DVec2>> {
    match features {
        [] => Ok(None),
        [Feature { shape, .. }] if shape.points.len() == 1 && shape.vertices().count() == 1 => {
            Ok(Some(shape.points[0]))
        }
        [other] => Err(Error::input(format!("the {what} must be a single point")).at(&other.source)),
        [first, second, ..] => {
            Err(Error::input(format!("a second {what}, after that in {}; keep one", first.source)).at(&second.source))
        }
    }
}
