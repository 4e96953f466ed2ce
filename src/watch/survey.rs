//! A watchman problem, prepared: the sensor, and the floor that a route can be asked to see.

use super::floor::Floor;
use super::patch::{self, Patch};
use super::sensor::Sensor;
use super::view::{self, SURE_RANGE};
use crate::geometry::{Polygon, Shape, convex};
use crate::map::{Map, Mesh, Region, space};
use crate::problem::{Problem, Watch};
use crate::{Coverage, Error, Result};
use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use std::sync::{Arc, OnceLock};

/// The most squares of the range's side that a site may hold.
const MOST_SQUARES: f64 = 10_000.0;

/// The side of a tile of the floor, in ranges.
const TILE: f64 = 3.0;

/// A place counts as a viewpoint if it has this many tolerances of room, so that a route can be made to reach it.
const ELBOW_ROOM: f64 = 100.0;

/// The share of the floor that may stay unseen because rounding keeps every route from seeing it.
const ROUNDING: f64 = 1e-6;

/// With a clearance, some floor is seen only along beams too thin to aim for. The search leaves the first share of the
/// floor to those, and the final check the second.
const NEGLIGIBLE: f64 = 1e-7;
const UNATTAINABLE: f64 = 2e-5;

/// Patches overlap by this many tolerances when they are merged for a picture, so that no crack shows between them.
const SEAM: f64 = 50.0;

/// All that the trials of a watchman problem share.
#[derive(Debug)]
pub(crate) struct Survey {
    pub(super) sensor: Sensor,
    pub(super) map: Arc<Map>,
    /// What can be seen from somewhere that a route can reach.
    pub(super) visible: Floor,
    /// The area of that which a route may leave unseen.
    pub(super) allowance: f64,
    /// The area that is not worth a witness even for full coverage: 0 unless there is a clearance.
    pub(super) negligible: f64,
    watch: Watch,
    /// The middle of each cell of the map.
    middles: RTree<GeomWithData<[f64; 2], usize>>,
    cover: OnceLock<Vec<Arc<Region>>>,
}

/// What a route sees.
pub(crate) struct Sighting {
    pub coverage: Coverage,
    /// What it does not see, whether or not another route could.
    pub unseen: Vec<Polygon>,
    /// Why that is not enough, if it is not.
    pub fault: Option<Error>,
}

impl Survey {
    /// `None` if the problem is not to watch.
    pub fn new(problem: &Problem, warnings: &mut Vec<String>) -> Result<Option<Arc<Self>>> {
        let Some(watch) = problem.input.watch else { return Ok(None) };
        check_range(problem, &problem.site, watch.range, "--watch")?;
        let map = problem.map.clone();
        let mut sensor = Sensor::new(Mesh::new(map.mesh().lattice, &problem.site)?, watch.range);
        let (visible, hidden) = divide_floor(&mut sensor, problem);
        warnings.extend(hidden_warning(problem, &hidden));
        let middle = |cell| GeomWithData::new(convex::middle(map.cell(cell)).to_array(), cell);
        let middles = RTree::bulk_load((0..map.cell_count()).map(middle).collect());
        // What is hidden counts against the share that may stay unseen, but leaves some to trade however large it is.
        let (spare, area, hidden) = (1.0 - watch.coverage, visible.area(), patch::area(&hidden));
        let allowance = (spare * (area + hidden) - hidden).max(0.5 * spare * area);
        let negligible = if problem.input.clearance > 0.0 { NEGLIGIBLE * area } else { 0.0 };
        Ok(Some(Arc::new(Self { sensor, map, visible, allowance, negligible, watch, middles, cover: OnceLock::new() })))
    }

    /// What a route leaves unseen of the visible floor.
    pub(super) fn missed(&self, route: &[DVec2]) -> Floor {
        let mut unseen = self.visible.clone();
        self.sensor.sweep(&[route], &mut unseen);
        unseen
    }

    /// Measures what a route sees, and holds that against what was asked.
    pub fn judge(&self, problem: &Problem, route: &[DVec2]) -> Sighting {
        let (missed, mut unseen) = (self.missed(route), whole_floor(&self.sensor));
        let (area, visible) = (unseen.area(), self.visible.area());
        self.sensor.sweep(&[route], &mut unseen);
        let unattainable = if self.negligible > 0.0 { UNATTAINABLE * area } else { 0.0 };
        let (unseen_area, missed_area) =
            (unseen.area(), Some(missed.area()).filter(|&a| a > unattainable).unwrap_or(0.0));
        let hidden_area = Some(unseen_area - missed_area).filter(|&hidden| hidden > ROUNDING * area).unwrap_or(0.0);
        let coverage = Coverage {
            range: Some(self.watch.range).filter(|range| range.is_finite()),
            seen: 1.0 - unseen_area / area,
            seen_of_visible: if missed_area > 0.0 { 1.0 - missed_area / visible } else { 1.0 },
            area,
            unseen_area,
            hidden_area,
        };
        let largest = missed.patches().max_by(|a, b| a.area().total_cmp(&b.area()));
        let fault = largest.filter(|_| missed_area > self.allowance + ROUNDING * area).map(|patch| {
            Error::other(format!(
                "the route leaves unseen {}% of what can be seen, where {}% is allowed; it never sees {}",
                three_digits(100.0 * missed_area / visible),
                three_digits(100.0 * self.allowance / visible),
                problem.input.spell(patch.centre())
            ))
        });
        Sighting { coverage, unseen: self.merged(unseen), fault }
    }

    /// The outlines of some floor, to draw.
    fn merged(&self, floor: Floor) -> Vec<Polygon> {
        let grown = floor.patches().filter_map(|patch| patch.grown(SEAM * self.sensor.slack()));
        let rings: Vec<Vec<_>> = grown.map(|patch| patch.points.iter().map(DVec2::to_array).collect()).collect();
        view::polygons(rings.simplify_shape_as::<i64>(FillRule::NonZero))
    }

    /// The regions of the convex cover that a route can touch.
    pub(super) fn cover(&self) -> &[Arc<Region>] {
        let region = |polygon| Region::new(&self.map, &Shape::polygon(polygon)).map(Arc::new);
        self.cover.get_or_init(|| self.sensor.cover().into_iter().filter_map(region).collect())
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
    let lattice = problem.map.mesh().lattice;
    let free = space::shrunk(&lattice, &problem.site, problem.input.clearance);
    check_range(problem, &free, range, "--range")?;
    Ok(Sensor::new(Mesh::new(lattice, &free)?, range).cover())
}

/// Refuses a site without an end, and a range that would take for ever.
fn check_range(problem: &Problem, site: &[Polygon], range: f64, flag: &str) -> Result<()> {
    if !problem.bounded {
        return Err(Error::input("the open plane cannot be covered; give a map, with a polygon around the site"));
    }
    let area: f64 = site.iter().map(Polygon::area).sum();
    let walls: f64 = site.iter().flat_map(Polygon::edges).map(|(a, b)| a.distance(b)).sum();
    let least = (area / MOST_SQUARES).sqrt().max(0.1 * walls / MOST_SQUARES);
    if range < least {
        let unit = if problem.input.frame.is_degrees() { " m" } else { "" };
        return Err(Error::input(format!(
            "a range of {range}{unit} is too small for a site of this size; raise {flag} to {}{unit} or more, or \
             split the site",
            three_digits(1.01 * least)
        )));
    }
    Ok(())
}

fn whole_floor(sensor: &Sensor) -> Floor {
    Floor::new(&sensor.mesh, TILE * sensor.range, |tile| vec![tile])
}

/// What is in sight of the map, and what is hidden. Whatever lies outside the map is seen from its border or not at all.
fn divide_floor(sensor: &mut Sensor, problem: &Problem) -> (Floor, Vec<Patch>) {
    let (map, clearance, slack) = (&problem.map, problem.input.clearance, sensor.slack());
    let (mut visible, mut hidden) = (whole_floor(sensor), whole_floor(sensor));
    if clearance <= 0.0 && sensor.mesh.part_count() == 1 {
        return (visible, Vec::new());
    }
    for cell in (0..map.cell_count()).map(|cell| Patch::new(map.cell(cell).to_vec())) {
        // A thin wall is thinner than the tolerance, so only the map's own part of the site may be cut.
        let part = sensor.mesh.locate(convex::middle(&cell.points)).map(|place| sensor.mesh.part(place.cell()));
        let near = sensor.mesh.cells_near(cell.bounds).filter(|&near| Some(sensor.mesh.part(near)) == part);
        hidden.erase_patch(near, &cell, slack);
    }
    if clearance > 0.0 {
        let roomy = space::shrunk(&sensor.mesh.lattice, &problem.site, clearance + ELBOW_ROOM * slack);
        let reached = roomy.iter().filter(|part| map.locate(part.rings[0][0]).is_some());
        let borders: Vec<_> = reached.flat_map(|part| &part.rings).map(|ring| [ring, &ring[..1]].concat()).collect();
        let range = sensor.range;
        sensor.range *= SURE_RANGE;
        sensor.sweep(&borders, &mut hidden);
        sensor.range = range;
    }
    hidden.drop_slivers(slack);
    hidden.located().for_each(|(cell, patch)| visible.erase_patch([cell], patch, slack));
    visible.drop_slivers(slack);
    (visible, hidden.into_patches().collect())
}

fn hidden_warning(problem: &Problem, hidden: &[Patch]) -> Option<String> {
    let (area, whole) = (patch::area(hidden), problem.site.iter().map(Polygon::area).sum::<f64>());
    let largest = hidden.iter().max_by(|a, b| a.area().total_cmp(&b.area())).filter(|_| area > ROUNDING * whole)?;
    let unit = if problem.input.frame.is_degrees() { " m²" } else { "" };
    Some(format!(
        "an area of {}{unit}, {}% of the site, cannot be seen from anywhere that the route can reach, as at {}",
        three_digits(area),
        three_digits(100.0 * area / whole),
        problem.input.spell(largest.centre())
    ))
}

fn three_digits(number: f64) -> f64 {
    format!("{number:.2e}").parse().unwrap_or(number)
}
