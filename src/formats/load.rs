//! Puts the files and options of a problem together.

use super::coordinates::choose_frame;
use super::file::{Fetch, read_file};
use super::layer::{Layer, Role, features};
use super::number::point_in_range;
use super::{fence, limits, read};
use crate::geometry::Shape;
use crate::problem::{Feature, Finish, Fleet, Input, Motion};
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
    /// Files whose features are areas to see unless they have a role.
    pub areas: Vec<PathBuf>,
    /// The file that was given as the input, which is also the first of the goals or of the maps.
    pub opened: Option<PathBuf>,
    pub inline: Vec<(Role, Feature)>,
    pub planar: Option<bool>,
    /// If there are any, they override those in the files.
    pub starts: Vec<DVec2>,
    /// Overrides an end in the files, as does `open`.
    pub end: Option<DVec2>,
    pub open: bool,
    pub clearance: f64,
    pub motion: Motion,
    pub fleet: Fleet,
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
    load_with(sources, &read_file, warnings)
}

pub(super) fn load_with(sources: &Sources, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Loaded> {
    let mut inline = Layer::default();
    sources.inline.iter().try_for_each(|(role, feature)| inline.add(Some(*role), feature.clone()))?;
    let (mut layers, mut files) = (Vec::new(), Vec::new());
    let mut home = None;
    for (paths, role) in [(&sources.goals, Role::Goal), (&sources.maps, Role::Map), (&sources.areas, Role::Area)] {
        for path in paths {
            let mut layer = read::open(path, role, fetch, warnings)?;
            layer.features.retain(|(role, _)| *role != Some(Role::Route));
            if role == Role::Area {
                as_area(&mut layer).map_err(|error| error.at(path.display()))?;
            }
            if layer.features.is_empty() && layer.raster.is_none() {
                let what = if role == Role::Map { "map or obstacle, so it does not confine the route" } else { "goal" };
                warnings.push(format!("{}: holds no {what}", path.display()));
            }
            layer.features.iter_mut().for_each(|(own, _)| *own = own.or(Some(role)));
            if let Some(error) = layer.unread_term.take().filter(|_| sources.fleet.sorties.is_some()) {
                return Err(error);
            }
            if home.is_none() && (role == Role::Goal || sources.opened.as_ref() == Some(path)) {
                home = layer.home.map(|at| Feature::new(None, format!("{}, home", path.display()), Shape::point(at)));
            }
            files.extend([path.clone()].into_iter().chain(layer.companion.take()));
            layers.push(layer);
        }
    }
    layers.push(inline);
    let has_start = !sources.starts.is_empty() || features(&layers).any(|(role, _)| *role == Some(Role::Start));
    if let Some(home) = home.filter(|_| !has_start) {
        layers[0].add(Some(Role::Start), home)?;
    }
    Ok(Loaded { input: assemble(layers, sources, warnings)?, files })
}

/// Reads a file that was given as the area to see. If it names no area, its map or fence is one as well.
fn as_area(layer: &mut Layer) -> Result<()> {
    if layer.raster.is_some() {
        return Err(Error::input("an image cannot be the area to see; give it as the map, or outline the area"));
    }
    let is_area = |(role, _): &(Option<Role>, Feature)| matches!(role, None | Some(Role::Area));
    if !layer.features.iter().any(is_area) {
        let outlines = layer.features.iter().filter(|(role, _)| matches!(role, Some(Role::Map | Role::Fence)));
        let areas: Vec<_> = outlines.map(|(_, outline)| (Some(Role::Area), outline.clone())).collect();
        layer.features.extend(areas);
    }
    if !layer.features.iter().any(is_area) {
        return Err(Error::input("the file holds no area to see; add a polygon to it"));
    }
    Ok(())
}

fn assemble(mut layers: Vec<Layer>, sources: &Sources, warnings: &mut Vec<String>) -> Result<Input> {
    let ends = sources.starts.iter().map(|&p| ("the start", p)).chain(sources.end.map(|p| ("the end", p)));
    let given: Vec<_> = ends.chain(sources.extra.iter().map(|&p| ("a query", p))).collect();
    given.iter().try_for_each(|&(what, p)| point_in_range(p).map(drop).map_err(|error| error.at(what)))?;
    trace_rasters(&mut layers, &given, sources.clearance)?;
    let vertices = features(&layers).map(|(_, feature)| feature.shape.vertices().count()).sum();
    limits::VERTICES.check(vertices).map_err(|error| error.at("all files together"))?;
    let frame = choose_frame(&layers, sources.planar, &given, warnings)?;
    let Sources { clearance, motion, fleet, .. } = *sources;
    let mut input = Input { clearance, motion, fleet, frame, ..Input::default() };
    input.metres = input.frame.is_degrees() || layers.iter().any(|layer| layer.metres);
    layers.iter_mut().for_each(|layer| input.mission.merge(std::mem::take(&mut layer.mission)));
    let (mut starts, mut ends, mut zones) = (Vec::new(), Vec::new(), Vec::new());
    for (role, mut feature) in layers.into_iter().flat_map(|layer| layer.features) {
        feature.shape.vertices_mut().for_each(|vertex| *vertex = input.frame.to_local(*vertex));
        match role {
            Some(Role::Map) => input.map.push(feature),
            Some(Role::Fence) => zones.push(feature),
            Some(Role::Obstacle | Role::Exclusion) => input.obstacles.push(feature),
            Some(Role::Area) => input.areas.push(feature),
            Some(Role::Start) => starts.push(feature),
            Some(Role::End) => ends.push(feature),
            _ => input.goals.push(feature),
        }
    }
    if let Some(surplus) = input.goals.get(limits::GOALS.most) {
        return Err(limits::GOALS.exceeded().at(&surplus.source));
    }
    fence::confine(&mut input, zones);
    let local = |point: Option<DVec2>| point.map(|point| input.frame.to_local(point));
    input.starts =
        starts.chunks(1).filter_map(|start| only_point(start, "start").transpose()).collect::<Result<_>>()?;
    if !sources.starts.is_empty() {
        input.starts = sources.starts.iter().map(|&start| input.frame.to_local(start)).collect();
    }
    let end = local(sources.end).or(only_point(&ends, "end")?);
    input.finish = if sources.open { Finish::Open } else { end.map_or(Finish::Closed, Finish::At) };
    Ok(input)
}

/// Turns pixels into polygons, which are exact wherever the route may have to go right up to a wall.
fn trace_rasters(layers: &mut [Layer], given: &[(&str, DVec2)], clearance: f64) -> Result<()> {
    for index in 0..layers.len() {
        let Some(raster) = layers[index].raster.take() else { continue };
        let stops = features(layers).filter(|(role, _)| matches!(role, Some(Role::Goal | Role::Start | Role::End)));
        let discs = stops.flat_map(|(_, stop)| stop.shape.vertices().map(|vertex| (vertex, stop.shape.radius)));
        let kept: Vec<_> = discs.chain(given.iter().map(|&(_, point)| (point, 0.0))).collect();
        let shape = raster.free_space(&kept, clearance);
        layers[index].add_unnamed(Some(Role::Map), raster.source, shape)?;
    }
    Ok(())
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
