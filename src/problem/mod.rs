//! A problem: as given, and prepared for solving.

mod depth;
mod diagnosis;
mod dock;
mod done;
mod input;
mod mission;
mod plan;
mod range;
mod reach;
mod restore;
mod site;
mod vehicle;

pub(crate) use input::{Feature, Finish, Input, Watch};
pub use mission::Autopilot;
pub(crate) use mission::{Mission, Outline, VehicleType, Zone};
pub(crate) use plan::{Route, Score, StoredRoute};
pub(crate) use site::Site;
pub(crate) use vehicle::{Fleet, Motion};

use crate::geometry::{Polygon, Shape};
use crate::map::{Map, Place, Region};
use crate::{Error, Result};
use diagnosis::Unreachable;
use glam::{DVec2, IVec2};
use hashbrown::HashMap;
use rayon::prelude::*;
use reach::{Reach, Terminal, Terminals};
use std::sync::{Arc, OnceLock};

/// A goal that the route must touch.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// Its index among the input's goals.
    pub index: usize,
    /// What the route has to touch: the free part of the goal that lies `depth` inside it.
    pub region: Arc<Region>,
    pub depth: f64,
    /// The dock at which it is visited, if that is the only way. The region is then the dock's gate.
    at_dock: Option<DVec2>,
}

/// Everything that the trials of a run share.
#[derive(Debug)]
pub(crate) struct Problem {
    pub input: Input,
    /// The connected parts of free space that the routes keep to, less the clearance.
    pub map: Arc<Map>,
    pub goals: Vec<Target>,
    /// The places of the input's starts. For a dock it is the gate; see [`Self::dock_legs`].
    pub starts: Vec<Place>,
    pub end: Option<Place>,
    pub closed: bool,
    /// The input indices of the goals that are out of reach.
    pub skipped: Vec<usize>,
    /// The input indices of the goals that an earlier track has touched.
    pub done: Vec<usize>,
    /// All of the free space, before clearance.
    pub site: Arc<[Polygon]>,
    /// Whether the input gave an outer border; if not, `site` ends at a box of our own.
    pub bounded: bool,
    terminals: Terminals,
    /// The input's vertices, by the lattice point that stands for each.
    originals: OnceLock<HashMap<IVec2, DVec2>>,
}

impl Problem {
    /// Prepares the input's site, and lays the rest over it.
    #[cfg(test)]
    pub fn prepare(input: Input, warnings: &mut Vec<String>) -> Result<Self> {
        Self::on(&Site::new(&input, &[], warnings)?, input, warnings)
    }

    /// Lays the goals, starts and end of `input` over a site that has its walls and its clearance.
    pub fn on(site: &Site, input: Input, warnings: &mut Vec<String>) -> Result<Self> {
        if input.goals.is_empty() && input.watch.is_none() {
            return Err(Error::input("there is no goal to visit; add a point, line or polygon with the role \"goal\""));
        }
        warnings.extend(site::self_crossings(&input, input.goals.par_iter()));
        let done = done::touched_goals(&input, site.whole.tolerance());
        let open: Vec<usize> = (0..input.goals.len()).filter(|goal| done.binary_search(goal).is_err()).collect();
        let Reach { map, terminals } = Reach::new(site, &input, &open)?;
        warnings.extend(terminals.warnings(&input));

        let targets: Vec<_> = open.par_iter().map(|&index| Target::new(&input, index, &map, &terminals)).collect();
        let lost = open.iter().zip(&targets).filter(|(_, target)| target.is_none()).map(|(&index, _)| index);
        let unreachable = Unreachable::off_the_map(site, &input, &map, lost.collect())?;
        unreachable.report(&input, unreachable.goals.len() < input.goals.len() || input.watch.is_some(), warnings)?;
        let problem = Self {
            goals: targets.into_iter().flatten().collect(),
            starts: terminals.starts.iter().map(|start| start.place).collect(),
            end: terminals.end.map(|end| end.place),
            closed: input.finish == Finish::Closed,
            skipped: unreachable.goals,
            done,
            terminals,
            map,
            ..Self::without_goals(site, input)
        };
        problem.within_range(warnings)
    }

    /// The map alone, with all of its parts, for paths between points that lie among `ends`.
    pub fn for_paths(input: Input, ends: &[DVec2], warnings: &mut Vec<String>) -> Result<Self> {
        Ok(Self::without_goals(&Site::new(&input, ends, warnings)?, input))
    }

    /// Says which of two points keeps a path from joining them, and why. A path has no docks.
    pub fn why_no_path(site: &Site, input: &Input, ends: [DVec2; 2]) -> Error {
        diagnosis::no_path(site, input, ends)
    }

    /// All parts of a site, with nothing to visit.
    pub fn without_goals(site: &Site, input: Input) -> Self {
        Self {
            map: site.whole.clone(),
            goals: Vec::new(),
            starts: Vec::new(),
            end: None,
            closed: false,
            skipped: Vec::new(),
            done: Vec::new(),
            site: site.space.clone(),
            bounded: !input.map.is_empty(),
            terminals: Terminals::default(),
            originals: OnceLock::new(),
            input,
        }
    }
}

impl Target {
    /// `None` if the goal is out of reach.
    fn new(input: &Input, index: usize, map: &Map, terminals: &Terminals) -> Option<Self> {
        let shape = &input.goals[index].shape;
        if let Some(core) = depth::core(map, shape, input.motion.accuracy) {
            return Some(Self { index, region: Arc::new(core.region), depth: core.depth, at_dock: None });
        }
        // With one start, whichever route passes the gate has begun at the dock.
        let [Terminal { given, place, is_dock: true }] = terminals.starts[..] else { return None };
        if !shape.reaches(given, map.tolerance()) {
            return None;
        }
        let gate = Region::new(map, &Shape::point(place.pos()))?;
        Some(Self { index, region: Arc::new(gate), depth: 0.0, at_dock: Some(given) })
    }
}
