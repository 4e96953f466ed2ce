//! Puts the files and options of a problem together.

mod assemble;
mod confine;
mod contacts;
mod layers;
mod overlap;
mod routes;

pub(crate) use layers::Layers;
pub(crate) use routes::Routes;

use super::coordinates::override_crs;
use super::file::{Fetch, read_file};
use super::layer::{Layer, Role, features};
use super::route::Wanted;
use super::{limits, read};
use crate::geometry::{Frame, Shape};
use crate::problem::{Feature, Fleet, Input, Motion, StoredRoute};
use crate::{Error, Result};
use glam::DVec2;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Where a problem comes from. Coordinates are the user's.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    /// Files whose features are goals unless they have a role.
    pub goals: Vec<PathBuf>,
    /// Files whose features are map unless they have a role.
    pub maps: Vec<PathBuf>,
    /// Files whose features are areas to see unless they have a role.
    pub areas: Vec<PathBuf>,
    /// Files in which every shape is an obstacle.
    pub obstacles: Vec<PathBuf>,
    /// Files in whose free space the route must also stay.
    pub within: Vec<PathBuf>,
    /// Tracks that were already travelled.
    pub done: Routes,
    /// An earlier plan, to start the search from.
    pub warm: Routes,
    /// Files that are held in memory, and not read from disk.
    pub in_memory: Vec<(PathBuf, Arc<[u8]>)>,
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
    /// The local plane, if a prepared site has fixed it.
    pub frame: Option<Frame>,
}

impl Sources {
    /// Reads routes that are to be checked against `input`.
    pub fn read_routes(&self, routes: &Routes, input: &Input) -> Result<Vec<StoredRoute>> {
        routes.read(input, Wanted::Planned, "the routes", &|path| self.fetch(path))
    }

    fn fetch(&self, path: &Path) -> Result<Vec<u8>> {
        match self.in_memory.iter().find(|(name, _)| name == path) {
            Some((_, bytes)) => {
                limits::BYTES.check(bytes.len()).map_err(|error| error.at(path.display()).in_file(path))?;
                Ok(bytes.to_vec())
            }
            None => read_file(path),
        }
    }
}

/// A problem, and every file that was read for it.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub input: Input,
    pub files: Vec<PathBuf>,
}

/// Reads every file, and moves all that they hold to one local plane.
#[cfg(any(test, fuzzing))]
pub(super) fn load_with(sources: &Sources, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Loaded> {
    read_layers(sources, fetch, warnings)?.assemble_with(sources, fetch, warnings)
}

fn read_layers(sources: &Sources, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layers> {
    let lists = [
        (&sources.goals, Role::Goal),
        (&sources.maps, Role::Map),
        (&sources.areas, Role::Area),
        (&sources.obstacles, Role::Obstacle),
        (&sources.within, Role::Within),
    ];
    let mut layers = Vec::new();
    let mut files = Vec::new();
    let mut home = None;
    for (paths, role) in lists {
        for path in paths {
            let layer = read_as(path, role, sources, fetch, warnings).map_err(|error| error.in_file(path))?;
            if home.is_none() && (role == Role::Goal || sources.opened.as_ref() == Some(path)) {
                home = layer.home.map(|at| Feature::new(None, format!("{}, home", path.display()), Shape::point(at)));
            }
            files.extend([path].into_iter().chain(&layer.companion).cloned());
            layers.push(layer);
        }
    }
    layers.extend(inline_layers(&sources.inline)?);
    let has_start = !sources.starts.is_empty() || features(&layers).any(|(role, _)| *role == Some(Role::Start));
    if let Some(home) = home.filter(|_| !has_start) {
        layers[0].add(Some(Role::Start), home)?;
    }
    Ok(Layers { all: layers, files })
}

/// Reads a file that was given in a `role`. Only the features of a map are left without one.
fn read_as(path: &Path, role: Role, sources: &Sources, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layer> {
    let purpose = if matches!(role, Role::Obstacle | Role::Within) { Role::Map } else { role };
    let mut layer = read::open(path, purpose, fetch, warnings)?;
    if sources.planar == Some(true) {
        override_crs(&mut layer, warnings);
    }
    if role != Role::Obstacle {
        layer.features.retain(|(role, _)| *role != Some(Role::Route));
    }
    match role {
        Role::Area => as_area(&mut layer),
        Role::Obstacle => as_obstacles(&mut layer),
        Role::Within => as_zone(&mut layer),
        _ => Ok(()),
    }
    .map_err(|error| error.at(path.display()))?;
    if layer.features.is_empty() && layer.raster.is_none() {
        let what = if role == Role::Goal { "goal" } else { "map or obstacle, so it does not confine the route" };
        warnings.push(format!("{}: holds no {what}", path.display()));
    }
    if role != Role::Map {
        layer.features.iter_mut().for_each(|(own, _)| *own = own.or(Some(role)));
    }
    Ok(layer)
}

/// One layer for the shapes that were given in code or in a scene, and one more for each zone among them.
fn inline_layers(inline: &[(Role, Feature)]) -> Result<Vec<Layer>> {
    let mut layers = vec![Layer::default()];
    for (role, feature) in inline {
        let index = if *role == Role::Within { layers.len() } else { 0 };
        layers.resize_with(layers.len().max(index + 1), Layer::default);
        layers[index].add(Some(*role), feature.clone())?;
    }
    Ok(layers)
}

/// Makes every shape of a file an obstacle.
fn as_obstacles(layer: &mut Layer) -> Result<()> {
    if layer.features.iter().any(|(role, _)| matches!(role, Some(Role::Fence | Role::Exclusion))) {
        return Err(Error::input(
            "this is a fence, whose zones say themselves whether to stay in or out; give it with the option `within`",
        ));
    }
    layer.features.iter_mut().for_each(|(role, _)| *role = Some(Role::Obstacle));
    layer.raster.iter_mut().for_each(|raster| raster.role = Role::Obstacle);
    Ok(())
}

/// Keeps what makes up a file's free space, with its map as a zone to stay in.
fn as_zone(layer: &mut Layer) -> Result<()> {
    layer.features.retain_mut(|(role, _)| {
        if matches!(role, None | Some(Role::Map)) {
            *role = Some(Role::Within);
        }
        matches!(role, Some(Role::Within | Role::Obstacle | Role::Fence | Role::Exclusion))
    });
    layer.raster.iter_mut().for_each(|raster| raster.role = Role::Within);
    if layer.features.is_empty() && layer.raster.is_none() {
        return Err(Error::input("holds no zone to stay within; add a polygon with no role, or with the role \"map\""));
    }
    Ok(())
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
