//! A watchman problem, prepared: the sensor, and the floor that a route can be asked to see.

use super::floor::Floor;
use super::ground;
use super::patch::Patch;
use super::range::Effort;
use super::report::three_digits;
use super::sensor::Sensor;
use crate::geometry::{Polygon, Shape, convex};
use crate::map::{Map, Mesh, Region, space};
use crate::problem::{Problem, Watch};
use crate::{Error, Result};
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::sync::{Arc, OnceLock};

/// The most squares of the range's side that the floor to see may hold, and the most ranges along its walls.
const MOST_SQUARES: f64 = 1e6;
const MOST_RANGES_OF_WALL: f64 = 1e5;

/// The most such squares in a convex cover, which has a region for each and takes far longer than lanes.
const MOST_SQUARES_IN_A_COVER: f64 = 1e4;

/// The share of the floor that may stay unseen because rounding keeps every route from seeing it.
pub(super) const ROUNDING: f64 = 1e-6;

/// With a clearance, some floor is seen only along beams too thin to aim for. The search leaves this share to those.
const NEGLIGIBLE: f64 = 1e-7;

/// Seeing a square of the range's side is worth this many goals of the default reward.
const REWARD_PER_SQUARE: f64 = 100.0;

/// All that the trials of a watchman problem share.
#[derive(Debug)]
pub(crate) struct WatchProblem {
    pub(super) asked: Watch,
    /// Whether the sorties are limited, so that they see what they can.
    pub(super) is_optional: bool,
    /// How many goals the problem has. Those that follow stand for floor to see.
    pub(super) own_goals: usize,
    pub(super) sensor: Sensor,
    pub(super) map: Arc<Map>,
    /// The area of the floor that was asked for.
    pub(super) area: f64,
    /// What of that a route can see, and no earlier track has.
    pub(super) visible: Floor,
    /// The area that is not hidden.
    pub(super) visible_area: f64,
    /// What no route can see.
    pub(super) hidden: Floor,
    /// What no sortie can see, if the coverage that was asked for can do without it.
    pub(super) forgone: Floor,
    /// The area of the visible floor that a route may leave unseen.
    pub(super) allowance: f64,
    /// The area that is not worth a witness even for full coverage: 0 unless there is a clearance.
    pub(super) negligible: f64,
    /// The middle of each cell of the map.
    middles: RTree<GeomWithData<[f64; 2], usize>>,
    cover: OnceLock<Vec<Arc<Region>>>,
}

impl WatchProblem {
    /// `None` if the problem is not to watch.
    pub fn new(problem: &Problem, warnings: &mut Vec<String>) -> Result<Option<Arc<Self>>> {
        let input = &problem.input;
        let Some(asked) = input.watch else { return Ok(None) };
        if !problem.bounded && input.areas.is_empty() {
            let message = "the open plane cannot be covered; give a map with a polygon around the site, or the option \
                           `area`";
            return Err(Error::input(message));
        }
        let map = problem.map.clone();
        let range = asked.range - input.motion.accuracy;
        if range <= 0.0 {
            return Err(Error::input(
                "the accuracy uses up all of the range; lower the option `accuracy`, or raise `watch`",
            ));
        }
        let sensor = Sensor::new(Mesh::new(map.mesh().lattice, &problem.site)?, range);
        let mut visible = ground::wanted_floor(&sensor, problem, warnings)?;
        let area = visible.area();
        let walls = if input.areas.is_empty() { length_of_walls(&problem.site) } else { 0.0 };
        check_range(range, (area / MOST_SQUARES).sqrt().max(walls / MOST_RANGES_OF_WALL), "watch")?;

        // What earlier tracks saw counts as seen.
        if !input.done.is_empty() {
            sensor.sweep(&input.done, &mut visible);
        }
        let hidden = ground::hidden_floor(&sensor, problem, &visible);
        if hidden.area() > ROUNDING * area {
            warnings.extend(ground::hidden_warning(problem, &hidden, area, "from anywhere that the route can reach"));
        }
        let middle = |cell| GeomWithData::new(convex::middle(map.cell(cell)).to_array(), cell);
        let mut watch = Self {
            asked,
            is_optional: input.fleet.is_limited() && input.fleet.sorties.is_some(),
            own_goals: problem.goals.len(),
            area,
            visible,
            visible_area: area,
            hidden: Floor::of(sensor.mesh.cell_count(), sensor.range, []),
            forgone: Floor::of(sensor.mesh.cell_count(), sensor.range, []),
            allowance: 0.0,
            negligible: if input.clearance > 0.0 { NEGLIGIBLE * area } else { 0.0 },
            middles: RTree::bulk_load((0..map.cell_count()).map(middle).collect()),
            sensor,
            map,
            cover: OnceLock::new(),
        };
        watch.hide(&hidden);
        // A route that does not come back may go further than a sortie can, so only the search can tell what fits.
        if input.fleet.is_limited() && (problem.closed || input.skip_unreachable) {
            watch.leave_what_is_beyond_range(problem, warnings)?;
        }
        Ok(Some(Arc::new(watch)))
    }

    /// Moves some floor from the visible to the hidden, and works out the allowance anew.
    fn hide(&mut self, floor: &Floor) {
        self.remove_from_visible(floor);
        let all = self.hidden.located().chain(floor.located()).map(|(cell, patch)| (cell, patch.clone()));
        self.hidden = Floor::of(self.sensor.mesh.cell_count(), self.sensor.range, all);
        // What is hidden counts against the share that may stay unseen, but leaves some to trade however large it is.
        let hidden_area = self.hidden.area();
        let spare = 1.0 - self.asked.coverage;
        self.visible_area = self.area - hidden_area;
        self.allowance = (spare * self.area - hidden_area).max(0.5 * spare * self.visible_area);
    }

    fn remove_from_visible(&mut self, floor: &Floor) {
        if floor.patches().next().is_some() {
            floor.located().for_each(|(cell, patch)| self.visible.erase_patch([cell], patch, self.sensor.slack()));
            self.visible.drop_slivers(self.sensor.slack());
        }
    }

    /// Floor that no sortie can see comes out of the allowance if it fits there, and is otherwise skipped or refused.
    fn leave_what_is_beyond_range(&mut self, problem: &Problem, warnings: &mut Vec<String>) -> Result<()> {
        let beyond = self.beyond_range(problem, Effort::Utmost);
        if beyond.area() <= ROUNDING * self.area {
            return Ok(());
        }
        let hard = self.beyond_range(problem, Effort::Easy);
        if self.is_optional || beyond.area() <= self.allowance {
            self.forgone = if !self.is_optional && hard.area() <= self.allowance { hard } else { beyond };
            self.remove_from_visible(&self.forgone.clone());
            self.allowance = (self.allowance - self.forgone.area()).max(0.0);
            return Ok(());
        }
        if !problem.input.skip_unreachable {
            let cause = ground::hidden_warning(problem, &beyond, self.area, "by any sortie within the limit");
            let remedy = "raise the limit, move the start, or pass the option `skip_unreachable`";
            return Err(Error::no_route(format!("{}; {remedy}", cause.unwrap_or_default())));
        }
        let cause = ground::hidden_warning(problem, &hard, self.area, "well by any sortie within the limit");
        warnings.extend(cause.map(|cause| format!("{cause}; skipped")));
        self.hide(&hard);
        Ok(())
    }

    pub(super) fn reward_for(&self, area: f64) -> f64 {
        REWARD_PER_SQUARE * area.max(0.0) / self.scale().powi(2)
    }

    /// What some polylines leave unseen of the visible floor.
    pub(super) fn missed(&self, routes: &[impl AsRef<[DVec2]>]) -> Floor {
        let mut unseen = self.visible.clone();
        self.sensor.sweep(routes, &mut unseen);
        unseen
    }

    /// The regions of the convex cover that a route can touch.
    pub(super) fn cover(&self) -> Result<&[Arc<Region>]> {
        check_range(self.sensor.range, (self.visible_area / MOST_SQUARES_IN_A_COVER).sqrt(), "watch")?;
        let region = |polygon| Region::new(&self.map, &Shape::polygon(polygon)).map(Arc::new);
        Ok(self.cover.get_or_init(|| self.sensor.cover(&self.visible).into_iter().filter_map(region).collect()))
    }

    /// The cell of the map that answers for a patch: the one that it is in, or else a near one.
    pub(super) fn keeper(&self, patch: &Patch) -> usize {
        let middle = convex::middle(&patch.points);
        let nearest = || self.middles.nearest_neighbor(middle.to_array()).map_or(0, |cell| cell.data);
        self.map.locate(middle).map_or_else(nearest, |place| place.cell())
    }
}

/// The convex cover of every part of a problem's free space, less the clearance.
pub(crate) fn cover(problem: &Problem, range: f64) -> Result<Vec<Polygon>> {
    if !problem.bounded {
        return Err(Error::input("the open plane cannot be covered; give a map, with a polygon around the site"));
    }
    let lattice = problem.map.mesh().lattice;
    let free = space::shrunk(&lattice, &problem.site, problem.input.clearance);
    let area: f64 = free.iter().map(Polygon::area).sum();
    let least = (area / MOST_SQUARES_IN_A_COVER).sqrt().max(length_of_walls(&free) / MOST_RANGES_OF_WALL);
    check_range(range, least, "range")?;
    let sensor = Sensor::new(Mesh::new(lattice, &free)?, range);
    Ok(sensor.cover(&Floor::whole(&sensor.mesh, sensor.range)))
}

fn length_of_walls(site: &[Polygon]) -> f64 {
    site.iter().flat_map(Polygon::edges).map(|(a, b)| a.distance(b)).sum()
}

/// Refuses a range that would take for ever.
fn check_range(range: f64, least: f64, option: &str) -> Result<()> {
    if range >= least {
        return Ok(());
    }
    Err(Error::input(format!(
        "a range of {range} is too small for a site of this size; raise the option `{option}` to {} or more, or split \
         the site",
        three_digits(1.01 * least)
    )))
}
