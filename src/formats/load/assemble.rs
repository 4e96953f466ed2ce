//! Makes one problem of the layers that were read: one plane, one free space, and every feature in its role.

use super::Sources;
use super::confine::{self, Zone};
use super::contacts::{self, Drawn};
use super::overlap::{self, Piece};
use crate::formats::coordinates::choose_frame;
use crate::formats::fence::{self, Stay};
use crate::formats::layer::{Layer, Role, features};
use crate::formats::number::point_in_range;
use crate::formats::{limits, projection, raster};
use crate::geometry::{Bounds, Frame};
use crate::problem::{Feature, Finish, Input};
use crate::{Error, Result};
use glam::DVec2;
use std::path::PathBuf;

/// A wall whose chord lies more metres than this, and than the clearance, from its edge gets a warning.
const NOTABLE_SAG: f64 = 1.0;

/// A feature that has no role by now is a piece of map whose file does not say so.
pub(super) fn assemble(mut layers: Vec<Layer>, sources: &Sources, warnings: &mut Vec<String>) -> Result<Input> {
    let ends = sources.starts.iter().map(|&p| ("the start", p)).chain(sources.end.map(|p| ("the end", p)));
    let given: Vec<_> = ends.chain(sources.extra.iter().map(|&p| ("a query", p))).collect();
    given.iter().try_for_each(|&(what, p)| point_in_range(p).map(drop).map_err(|error| error.at(what)))?;
    let points: Vec<DVec2> = given.iter().map(|&(_, point)| point).collect();
    let clearance = sources.clearance + sources.motion.accuracy;

    projection::resolve(&mut layers, sources.planar, &points, warnings)?;
    raster::trace_layers(&mut layers, &points, clearance, warnings)?;
    let vertices = features(&layers).map(|(_, feature)| feature.shape.vertices().count()).sum();
    limits::VERTICES.check(vertices).map_err(|error| error.at("all files together"))?;
    let frame = match &sources.frame {
        // What does not suit a site's plane is still refused, but its warnings were for the site to give.
        Some(frame) => choose_frame(&layers, sources.planar, &given, &mut Vec::new()).map(|_| frame.clone())?,
        None => choose_frame(&layers, sources.planar, &given, warnings)?,
    };
    warnings.extend(to_local(&mut layers, &frame, &points, clearance));
    warnings.extend(overlap::suspects(&pieces_of_map(&layers)));

    let mut input = Input {
        clearance,
        given_clearance: sources.clearance,
        obstacle_files: file_names(&sources.obstacles),
        zone_files: file_names(&sources.within),
        motion: sources.motion,
        fleet: sources.fleet,
        metres: frame.is_degrees() || layers.iter().any(|layer| layer.metres),
        frame,
        ..Input::default()
    };
    let mut rest = Unplaced::default();
    for layer in layers {
        input.mission.merge(layer.mission);
        sort_by_role(layer.features, &mut input, &mut rest);
    }
    if let Some(surplus) = input.goals.get(limits::GOALS.most) {
        return Err(limits::GOALS.exceeded().at(&surplus.source));
    }
    place_ends(&mut input, &rest, sources)?;
    place_zones(&mut input, rest, &sources.extra)?;
    Ok(input)
}

fn file_names(paths: &[PathBuf]) -> Vec<String> {
    paths.iter().filter_map(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned()).collect()
}

/// Moves every feature to the local plane. Gives a warning if that shifts a wall notably.
fn to_local(layers: &mut [Layer], frame: &Frame, points: &[DVec2], clearance: f64) -> Option<String> {
    let features = layers.iter_mut().flat_map(|layer| &mut layer.features);
    if !frame.is_degrees() {
        features.flat_map(|(_, feature)| feature.shape.vertices_mut()).for_each(|at| *at = frame.to_local(*at));
        return None;
    }
    let mut sources = Vec::new();
    let mut shapes = Vec::new();
    for (role, Feature { source, shape, .. }) in features {
        // A fence's margin is wider than any gap that projecting it could open.
        let is_wall = matches!(role, None | Some(Role::Map | Role::Obstacle | Role::Within));
        sources.push(&*source);
        shapes.push(Drawn { shape, is_wall });
    }
    let sag = contacts::project(frame, &mut shapes, points).filter(|sag| sag.metres > NOTABLE_SAG.max(clearance))?;
    Some(format!(
        "{}: a long edge is taken for the shortest line between its ends, which lies up to {:.0} m from the line that \
         is straight in longitude and latitude; add vertices to it, or raise the option `clearance` to that",
        sources[sag.shape],
        sag.metres.ceil()
    ))
}

fn pieces_of_map(layers: &[Layer]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    for (file, layer) in layers.iter().enumerate() {
        let map = layer.features.iter().filter(|(role, _)| matches!(role, None | Some(Role::Map)));
        pieces.extend(map.map(|(role, feature)| Piece { feature, file, is_declared: role.is_some() }));
    }
    pieces
}

/// The features that need more work before they are part of an [`Input`].
#[derive(Default)]
struct Unplaced {
    starts: Vec<Feature>,
    ends: Vec<Feature>,
    within: Vec<Zone>,
    inclusions: Vec<Feature>,
    exclusions: Vec<Feature>,
}

fn sort_by_role(features: Vec<(Option<Role>, Feature)>, input: &mut Input, rest: &mut Unplaced) {
    let mut within = Zone::new();
    for (role, feature) in features {
        match role.unwrap_or(Role::Map) {
            Role::Map => input.map.push(feature),
            Role::Obstacle => input.obstacles.push(feature),
            Role::Goal => input.goals.push(feature),
            Role::Area => input.areas.push(feature),
            Role::Start => rest.starts.push(feature),
            Role::End => rest.ends.push(feature),
            Role::Within => within.push(feature),
            Role::Fence => rest.inclusions.push(feature),
            Role::Exclusion => rest.exclusions.push(feature),
            Role::Route => {}
        }
    }
    if !within.is_empty() {
        rest.within.push(within);
    }
}

/// The options override the files.
fn place_ends(input: &mut Input, rest: &Unplaced, sources: &Sources) -> Result<()> {
    input.starts = rest.starts.iter().map(|start| single_point(start, "start")).collect::<Result<_>>()?;
    if !sources.starts.is_empty() {
        input.starts = sources.starts.iter().map(|&start| input.frame.to_local(start)).collect();
    }
    if let [first, second, ..] = &rest.ends[..] {
        let fault = format!("a second end, after that in {}; keep one", first.source);
        return Err(Error::input(fault).at(&second.source));
    }
    let in_files = rest.ends.first().map(|end| single_point(end, "end")).transpose()?;
    let end = sources.end.map(|end| input.frame.to_local(end)).or(in_files);
    input.finish = if sources.open { Finish::Open } else { end.map_or(Finish::Closed, Finish::At) };
    Ok(())
}

fn single_point(feature: &Feature, what: &str) -> Result<DVec2> {
    match feature.shape.points[..] {
        [point] if feature.shape.vertices().count() == 1 => Ok(point),
        _ => Err(Error::input(format!("the {what} must be a single point")).at(&feature.source)),
    }
}

/// Gives the fence its margin, and confines the route to it and to the other zones.
fn place_zones(input: &mut Input, rest: Unplaced, extra: &[DVec2]) -> Result<()> {
    let Unplaced { within, mut inclusions, mut exclusions, .. } = rest;
    if !inclusions.is_empty() || !exclusions.is_empty() {
        let zones = within.iter().map(Vec::as_slice).chain(inclusions.chunks(1)).chain([input.map.as_slice()]);
        let bounded = zones.filter(|zone| !zone.is_empty()).map(confine::bounds).reduce(Bounds::within);
        let flown = bounded.filter(|bounds| !bounds.is_empty()).unwrap_or_else(|| {
            let extra: Vec<DVec2> = extra.iter().map(|&point| input.frame.to_local(point)).collect();
            input.extent(&extra).union(confine::bounds(&exclusions))
        });
        for (zones, stay) in [(&mut inclusions, Stay::Inside), (&mut exclusions, Stay::Outside)] {
            for zone in zones {
                let margin = fence::add_margin(&mut zone.shape, stay, &input.frame, flown);
                input.fence_margin = input.fence_margin.max(margin);
            }
        }
    }
    input.obstacles.extend(exclusions);
    confine::confine(input, inclusions.into_iter().map(|zone| vec![zone]).chain(within).collect())
}
