//! A problem: as given, and prepared for solving.

mod input;
mod mission;
mod plan;
mod reach;
mod site;
mod vehicle;

pub(crate) use input::{Feature, Finish, Input, Watch};
pub use mission::Autopilot;
pub(crate) use mission::{Mission, Outline, VehicleType, Zone};
pub(crate) use plan::{Route, Score};
pub(crate) use vehicle::{Fleet, Motion};

use crate::geometry::Polygon;
use crate::map::{Map, Place, Region};
use crate::{Error, Result};
use glam::{DVec2, IVec2};
use hashbrown::HashMap;
use rayon::prelude::*;
use site::Site;
use std::sync::{Arc, OnceLock};

/// A goal that the route must touch.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// Its index among the input's goals.
    pub index: usize,
    pub region: Arc<Region>,
}

/// Everything that the trials of a run share.
#[derive(Debug)]
pub(crate) struct Problem {
    pub input: Input,
    /// The connected parts of free space that the routes keep to, less the clearance.
    pub map: Arc<Map>,
    pub goals: Vec<Target>,
    /// The places of the input's starts.
    pub starts: Vec<Place>,
    pub end: Option<Place>,
    pub closed: bool,
    /// The input indices of the goals that are out of reach.
    pub skipped: Vec<usize>,
    /// All of the free space, before clearance.
    pub site: Vec<Polygon>,
    /// Whether the input gave an outer border; if not, `site` ends at a box of our own.
    pub bounded: bool,
    /// The input's vertices, by the lattice point that stands for each.
    originals: OnceLock<HashMap<IVec2, DVec2>>,
}

impl Problem {
    pub fn prepare(input: Input, warnings: &mut Vec<String>) -> Result<Self> {
        if input.goals.is_empty() && input.watch.is_none() {
            return Err(Error::input("there is no goal to visit; add a point, line or polygon with the role \"goal\""));
        }
        let site = Site::new(&input, &[], warnings)?;
        let map = Map::new(reach::chosen_part(&input, &site)?);
        let locate = |point: DVec2, what| map.locate(point).ok_or_else(|| reach::blocked(&input, &site, what, point));
        let starts = input.starts.iter().map(|&start| locate(start, "start")).collect::<Result<_>>()?;
        let end = input.end().map(|end| locate(end, "end")).transpose()?;
        let regions: Vec<_> = input.goals.par_iter().map(|goal| Region::new(&map, &goal.shape).map(Arc::new)).collect();
        let skipped: Vec<usize> = (0..regions.len()).filter(|&index| regions[index].is_none()).collect();
        reach::report(&input, &site, &map, &skipped, warnings)?;
        let goals = regions
            .into_iter()
            .enumerate()
            .filter_map(|(index, region)| Some(Target { index, region: region? }))
            .collect();
        let closed = input.finish == Finish::Closed;
        Ok(Self { goals, starts, end, closed, skipped, ..Self::without_goals(input, site, map) })
    }

    /// The map alone, with all of its parts, for paths between points that lie among `ends`.
    pub fn for_paths(input: Input, ends: &[DVec2], warnings: &mut Vec<String>) -> Result<Self> {
        let site = Site::new(&input, ends, warnings)?;
        let map = Map::new(site.mesh(input.clearance)?);
        Ok(Self::without_goals(input, site, map))
    }

    fn without_goals(input: Input, site: Site, map: Map) -> Self {
        Self {
            map: Arc::new(map),
            goals: Vec::new(),
            starts: Vec::new(),
            end: None,
            closed: false,
            skipped: Vec::new(),
            site: site.space,
            bounded: !input.map.is_empty(),
            originals: OnceLock::new(),
            input,
        }
    }

    /// The vertex of the input that a point of the route stands for, or else the point itself.
    pub fn restored(&self, local: DVec2) -> DVec2 {
        let Input { map, obstacles, goals, starts, .. } = &self.input;
        let lattice = &self.map.mesh().lattice;
        let originals = self.originals.get_or_init(|| {
            let vertices = goals.iter().chain(map).chain(obstacles).flat_map(|feature| feature.shape.vertices());
            vertices.chain(self.input.end()).chain(starts.iter().copied()).map(|p| (lattice.index(p), p)).collect()
        });
        // A start or end on a wall may have settled a few steps from where it was given.
        let mut ends = self.starts.iter().zip(starts.iter().copied()).chain(self.end.iter().zip(self.input.end()));
        let given = ends.find(|(place, _)| place.pos() == local).map(|(_, given)| given);
        given.or_else(|| originals.get(&lattice.index(local)).copied()).unwrap_or(local)
    }
}
