//! What one file holds, in its own coordinates.

use super::coordinates::Claim;
use super::limits;
use super::number::{in_range, point_in_range};
use super::projection::Projection;
use super::raster::{Pixels, Raster};
use super::text::{Text, quoted};
use crate::geometry::{Polygon, Shape};
use crate::problem::{Feature, Mission, Outline, Zone};
use crate::{Error, Result};
use glam::{DAffine2, DVec2};
use std::path::PathBuf;

/// What a feature is to the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Map,
    Obstacle,
    Goal,
    Start,
    End,
    /// A piece of a zone that the route must stay in, whatever else is free. The pieces of one layer unite.
    Within,
    /// A zone of a fence that the route must stay in.
    Fence,
    /// A zone of a fence that the route must stay out of.
    Exclusion,
    /// Ground that a watchman route must see. It is no wall.
    Area,
    /// A route that was planned before; no part of a problem.
    Route,
}

impl Role {
    /// The role that a file names; none if `word` is blank.
    pub(super) fn parse(word: &str) -> Result<Option<Self>> {
        Ok(Some(match word.trim().to_lowercase().as_str() {
            "" => return Ok(None),
            "map" => Self::Map,
            "obstacle" => Self::Obstacle,
            "goal" | "visit" => Self::Goal,
            "start" => Self::Start,
            "end" => Self::End,
            "area" => Self::Area,
            "route" => Self::Route,
            _ => {
                let message = format!("unknown role {}; use map, obstacle, goal, area, start or end", quoted(word));
                return Err(Error::input(message));
            }
        }))
    }
}

/// The features of one file.
#[derive(Clone, Debug, Default)]
pub(super) struct Layer {
    /// Those with no role are goals or map, according to how the file was given.
    pub features: Vec<(Option<Role>, Feature)>,
    /// What the file says of its coordinates.
    pub claim: Option<Claim>,
    /// The system that its positions are yet to be converted from, or left in.
    pub projection: Option<Projection>,
    /// Whether the format is meant for degrees, so that positions that fit are taken as such.
    pub suggests_degrees: bool,
    /// A further file that this one named.
    pub companion: Option<PathBuf>,
    /// Pixels that are yet to be traced.
    pub raster: Option<Raster>,
    /// The fence as it was written, and what else a ground station's file says.
    pub mission: Mission,
    /// Where the file's mission starts, if it holds one.
    pub home: Option<DVec2>,
    /// Whether the format says that its planar lengths are metres.
    pub metres: bool,
    /// The first `reward` or `required` that could not be read, which matters only if goals are optional.
    pub unread_term: Option<Error>,
    vertex_count: usize,
}

impl Layer {
    pub fn claiming(claim: Option<Claim>) -> Self {
        Self { claim, ..Self::default() }
    }

    /// A layer for a `kind` of file that is always planar.
    pub fn planar(text: &Text, kind: &str) -> Self {
        Self::claiming(Some(Claim::new(false, &text.name, kind)))
    }

    /// A layer for a `kind` of file that is always in degrees.
    pub fn degrees(text: &Text, kind: &str) -> Self {
        Self::claiming(Some(Claim::new(true, &text.name, kind)))
    }

    pub fn with_raster(self, text: &Text, pixels: Pixels, placement: DAffine2) -> Self {
        Self { raster: Some(Raster { pixels, placement, source: text.name.clone(), role: Role::Map }), ..self }
    }

    /// Adds a feature once it is found sound. One with no vertex is left out.
    pub fn add(&mut self, role: Option<Role>, mut feature: Feature) -> Result<()> {
        let count = feature.shape.vertices().count();
        self.vertex_count += count;
        let checked = limits::VERTICES.check(self.vertex_count).and(limits::SHAPES.check(self.features.len() + 1));
        let checked = checked.and_then(|()| tidy(&mut feature.shape));
        checked.map_err(|error| error.at(&feature.source))?;
        if count > 0 {
            self.features.push((role, feature));
        }
        Ok(())
    }

    pub fn vertices(&self) -> impl Iterator<Item = DVec2> {
        self.features.iter().flat_map(|(_, feature)| feature.shape.vertices())
    }

    pub fn add_unnamed(&mut self, role: Option<Role>, source: String, shape: Shape) -> Result<()> {
        self.add(role, Feature::new(None, source, shape))
    }

    /// Adds a zone of a geofence: as a shape to plan with, and unchanged for the mission that will be written.
    pub fn add_zone(&mut self, source: String, zone: Zone) -> Result<()> {
        let shape = match &zone.outline {
            Outline::Polygon(ring) => Shape::polygon(Polygon::new(vec![ring.clone()])),
            Outline::Circle { centre, radius } => Shape::disc(*centre, *radius),
        };
        self.add_unnamed(Some(if zone.is_inclusion { Role::Fence } else { Role::Exclusion }), source, shape)?;
        self.mission.fence.push(zone);
        Ok(())
    }
}

pub(super) fn features(layers: &[Layer]) -> impl Iterator<Item = &(Option<Role>, Feature)> {
    layers.iter().flat_map(|layer| &layer.features)
}

/// Drops empty parts, and refuses what cannot be given a meaning.
fn tidy(shape: &mut Shape) -> Result<()> {
    shape.vertices().try_for_each(|vertex| point_in_range(vertex).map(drop))?;
    if in_range(shape.radius)? < 0.0 {
        return Err(Error::input(format!("the radius {} is negative; make it 0 or more", shape.radius)));
    }
    shape.lines.retain(|line| !line.is_empty());
    shape.polygons.retain(|polygon| polygon.rings.iter().any(|ring| !ring.is_empty()));
    if shape.lines.iter().any(|line| line.len() < 2) {
        return Err(Error::input("a line has only one position; give it two or more, or make it a point"));
    }
    for polygon in &mut shape.polygons {
        if polygon.rings[0].len() < 3 || polygon.rings.iter().any(|ring| matches!(ring.len(), 1 | 2)) {
            return Err(Error::input("a polygon's ring has fewer than three positions; complete or remove it"));
        }
        polygon.rings.retain(|ring| !ring.is_empty());
    }
    Ok(())
}
