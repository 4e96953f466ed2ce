//! What a change to the finished routes would leave unseen, worked out near the change alone.
//!
//! The floor around the legs that go is cut out, and the other legs near it are swept over it. What is left is
//! *exposed*: only the legs that go, or those that take their place, can see it. It is kept, as a system usually tries
//! several changes to the same legs, and each then costs a sweep of its own few legs.

use super::floor::Floor;
use super::patch::{Cutter, HalfPlane, Patch};
use super::problem::WatchProblem;
use crate::geometry::segment::{approach, nearest};
use crate::geometry::{Bounds, convex};
use crate::problem::Route;
use crate::track::{CoverageGuard, Leg, Loss};
use glam::DVec2;
use rstar::{AABB, RTree, RTreeObject};
use std::sync::Arc;

/// The window around a leg reaches this many ranges, so that it also holds what a small move brings into sight.
const WINDOW: f64 = 1.1;
/// The corners of that octagon are this much further out than its sides.
const WINDOW_CORNER: f64 = 1.083;

/// The share of the allowance that is never spent. The chords that stand for round rims differ from sweep to sweep.
const RESERVE: f64 = 0.005;

/// A point this many tolerances out of range may still be swept away as a sliver.
const SLIVER_DEPTH: f64 = 8.0;

/// The most places that a refusal names.
const MOST_PLACES: usize = 64;

/// The work, in about microseconds, for each leg swept, each corner within range of one, and each patch that a sweep
/// leaves.
const SWEPT_LEG: u64 = 8;
const CORNER_IN_RANGE: f64 = 1.0;
const PATCH_LEFT: u64 = 1;

impl RTreeObject for Leg {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_corners(self.start.to_array(), self.end.to_array())
    }
}

/// The floor near some legs that no other leg sees.
struct Exposed {
    legs: Vec<Leg>,
    floor: Floor,
    /// What of it those legs do not see either, and its area.
    gaps: Floor,
    gap_area: f64,
    /// Corners of the floor that they do see.
    corners: Vec<DVec2>,
}

pub(super) struct Guard {
    problem: Arc<WatchProblem>,
    legs: RTree<Leg>,
    allowance_left: f64,
    exposed: Option<Exposed>,
    work: u64,
}

impl Guard {
    /// A guard for these routes, which has yet to be given their legs.
    pub fn new(problem: Arc<WatchProblem>, routes: &[Route]) -> Self {
        let mut allowance_left = 0.0;
        if problem.allowance > 0.0 {
            let lines: Vec<&[DVec2]> = routes.iter().map(|route| route.points.as_slice()).collect();
            allowance_left = ((1.0 - RESERVE) * problem.allowance - problem.missed(&lines).area()).max(0.0);
        }
        Self { problem, legs: RTree::new(), allowance_left, exposed: None, work: 0 }
    }

    fn expose(&mut self, legs: &[Leg]) -> Exposed {
        let range = self.range();
        let window = Window::around(legs, WINDOW * range);
        let mut gone: Vec<_> = legs.iter().map(name).collect();
        gone.sort_unstable();
        let mut others = window.legs_in_range(&self.legs, range);
        others.retain(|leg| gone.binary_search(&name(leg)).is_err());

        let floor = self.unseen(window.floor(&self.problem), &others);
        let gaps = self.unseen(floor.clone(), legs);
        let gap_area = gaps.area();
        let mut corners: Vec<DVec2> = Vec::new();
        if legs.len() <= Window::FEW_LEGS {
            corners.extend(floor.patches().flat_map(|patch| &patch.points));
            corners.retain(|&corner| gap_area == 0.0 || distance(legs, corner) < 0.99 * range);
        }
        Exposed { legs: legs.to_vec(), floor, gaps, gap_area, corners }
    }

    /// What some legs leave unseen of a floor.
    fn unseen(&mut self, mut floor: Floor, legs: &[Leg]) -> Floor {
        let sensor = &self.problem.sensor;
        sensor.sweep(&polylines(legs), &mut floor);
        let corners = sensor.corners.len() as f64;
        let share_in_range = (sensor.range * sensor.range / self.problem.area).min(1.0);
        let for_each_leg = SWEPT_LEG + (CORNER_IN_RANGE * corners * share_in_range) as u64;
        self.work += for_each_leg * legs.len() as u64 + PATCH_LEFT * floor.patches().count() as u64;
        floor
    }
}

impl CoverageGuard for Guard {
    fn range(&self) -> f64 {
        self.problem.sensor.range
    }

    fn allowance_left(&self) -> f64 {
        self.allowance_left
    }

    fn loss(&mut self, old: &[Leg], new: &[Leg], most: f64) -> Loss {
        if old.is_empty() {
            return Loss::Area(0.0);
        }
        let holds_all = |exposed: &Exposed| old.iter().all(|leg| exposed.legs.contains(leg));
        let exposed = self.exposed.take().filter(holds_all).unwrap_or_else(|| self.expose(old));
        let unchanged = exposed.legs.iter().filter(|leg| !old.contains(leg));
        let new = &unchanged.chain(new).copied().collect::<Vec<_>>();
        let reach = self.range() + SLIVER_DEPTH * self.problem.sensor.slack();
        let is_out_of_range = |corner: &&DVec2| distance(new, **corner) > reach;
        let plainly_lost = if most > 0.0 { None } else { exposed.corners.iter().find(is_out_of_range) };
        let loss = match plainly_lost {
            Some(&corner) => Loss::TooMuch(vec![corner]),
            None => {
                let unseen = self.unseen(exposed.floor.clone(), new);
                let lost = unseen.area() - exposed.gap_area;
                if lost <= most { Loss::Area(lost) } else { Loss::TooMuch(exposed.new_gaps(&unseen)) }
            }
        };
        self.exposed = Some(exposed);
        loss
    }

    fn replace(&mut self, old: &[Leg], new: &[Leg], lost: f64) {
        if self.legs.size() == 0 {
            self.legs = RTree::bulk_load(new.to_vec());
            return;
        }
        for leg in old {
            let removed = self.legs.remove(leg);
            debug_assert!(removed.is_some(), "the guard knows every leg");
        }
        new.iter().for_each(|&leg| self.legs.insert(leg));
        if self.problem.allowance > 0.0 {
            self.allowance_left = (self.allowance_left - lost).max(0.0);
        }
        self.exposed = None;
    }

    fn seen_only_by(&mut self, legs: &[Leg]) -> Vec<Vec<DVec2>> {
        let exposed = self.expose(legs);
        let slack = self.problem.sensor.slack();
        let mut seen = exposed.floor.clone();
        exposed.gaps.located().for_each(|(cell, gap)| seen.erase_patch([cell], gap, slack));
        seen.drop_slivers(slack);
        self.exposed = Some(exposed);
        seen.into_patches().into_iter().map(|patch| patch.points).collect()
    }

    fn work(&self) -> u64 {
        self.work
    }
}

impl Exposed {
    /// The middles of the largest patches of `unseen` that were not in a gap already.
    fn new_gaps(&self, unseen: &Floor) -> Vec<DVec2> {
        let is_new = |&(cell, patch): &(usize, &Patch)| {
            let middle = convex::middle(&patch.points);
            !self.gaps.near(cell, Bounds::of([middle])).any(|gap| convex::contains(&gap.points, middle))
        };
        let mut patches: Vec<&Patch> = unseen.located().filter(is_new).map(|(_, patch)| patch).collect();
        patches.sort_by(|a, b| b.area().total_cmp(&a.area()));
        patches.iter().take(MOST_PLACES).map(|patch| convex::middle(&patch.points)).collect()
    }
}

/// Ground that holds all that some legs can see.
enum Window<'a> {
    /// An octagon around each leg, out to this distance.
    Strips(&'a [Leg], f64),
    Box(Bounds),
}

impl<'a> Window<'a> {
    const FEW_LEGS: usize = 4;

    fn around(legs: &'a [Leg], reach: f64) -> Self {
        let bounds = Bounds::of(legs.iter().flat_map(|leg| [leg.start, leg.end])).grown(reach);
        let strips: f64 = legs.iter().map(|leg| 2.0 * reach * (leg.length() + 2.0 * reach)).sum();
        let is_box_smaller = legs.len() > Self::FEW_LEGS && bounds.size().element_product() < 1.5 * strips;
        if is_box_smaller { Self::Box(bounds) } else { Self::Strips(legs, reach) }
    }

    fn polygons(&self) -> Vec<Patch> {
        match *self {
            Self::Box(bounds) => vec![Patch::new(bounds.corners().to_vec())],
            Self::Strips(legs, reach) => legs.iter().map(|leg| octagon(leg, reach)).collect(),
        }
    }

    /// The floor to be seen in it.
    fn floor(&self, problem: &WatchProblem) -> Floor {
        let mesh = &problem.sensor.mesh;
        let mut earlier: Vec<(Vec<HalfPlane>, Bounds)> = Vec::new();
        let mut located = Vec::new();
        for polygon in self.polygons() {
            let planes = HalfPlane::around(&polygon.points);
            let inside = Cutter { planes: &planes, bounds: polygon.bounds, slack: 0.0 };
            let overlapping = earlier.iter().filter(|(_, bounds)| inside.may_cut(*bounds));
            let taken: Vec<Cutter> =
                overlapping.map(|(planes, bounds)| Cutter { planes, bounds: *bounds, slack: 0.0 }).collect();
            for cell in mesh.cells_near(polygon.bounds) {
                let near = problem.visible.near(cell, polygon.bounds).filter(|patch| inside.may_cut(patch.bounds));
                let mut patches: Vec<Patch> = near.filter_map(|patch| patch.clipped(&planes)).collect();
                taken.iter().for_each(|cutter| cutter.erase(&mut patches));
                located.extend(patches.into_iter().map(|patch| (cell, patch)));
            }
            earlier.push((planes, polygon.bounds));
        }
        Floor::of(mesh.cell_count(), problem.sensor.range, located)
    }

    /// The legs that may see into it.
    fn legs_in_range(&self, all: &RTree<Leg>, range: f64) -> Vec<Leg> {
        let mut found = Vec::new();
        match *self {
            Self::Box(bounds) => found.extend(legs_in(all, bounds.grown(range))),
            Self::Strips(legs, reach) => {
                let reach = WINDOW_CORNER * reach + range;
                for leg in legs {
                    let is_near = |other: &Leg| approach(leg.start, leg.end, other.start, other.end).1 <= reach * reach;
                    found.extend(legs_in(all, Bounds::of([leg.start, leg.end]).grown(reach)).filter(is_near));
                }
            }
        }
        found.sort_unstable_by_key(name);
        found.dedup();
        found
    }
}

/// The octagon whose sides are `reach` from a leg, and one of them along it.
fn octagon(leg: &Leg, reach: f64) -> Patch {
    let along = (leg.end - leg.start).normalize_or(DVec2::X) * reach;
    let cut = std::f64::consts::SQRT_2 - 1.0;
    let half = [DVec2::new(cut, -1.0), DVec2::new(1.0, -cut), DVec2::new(1.0, cut), DVec2::new(cut, 1.0)];
    let ahead = half.map(|corner| leg.end + along.rotate(corner));
    let behind = half.map(|corner| leg.start - along.rotate(corner));
    Patch::new([ahead, behind].concat())
}

fn legs_in(all: &RTree<Leg>, bounds: Bounds) -> impl Iterator<Item = Leg> + '_ {
    all.locate_in_envelope_intersecting(AABB::from_corners(bounds.min.to_array(), bounds.max.to_array())).copied()
}

/// What tells a leg from all others.
fn name(leg: &Leg) -> (usize, usize) {
    (leg.track, leg.from.index())
}

fn distance(legs: &[Leg], point: DVec2) -> f64 {
    let squares = legs.iter().map(|leg| nearest(leg.start, leg.end, point).distance_squared(point));
    squares.fold(f64::INFINITY, f64::min).sqrt()
}

/// Joins the legs that follow one another, as a bend is quicker to sweep than two ends.
fn polylines(legs: &[Leg]) -> Vec<Vec<DVec2>> {
    let mut legs = legs.to_vec();
    legs.sort_unstable_by_key(name);
    let next_of = |leg: &Leg| legs.binary_search_by_key(&(leg.track, leg.to.index()), name).ok();
    let mut has_previous = vec![false; legs.len()];
    for next in legs.iter().filter(|leg| leg.to != leg.from).filter_map(next_of) {
        has_previous[next] = true;
    }
    // After the chains that have a first leg, only loops are left.
    let firsts = (0..legs.len()).filter(|&index| !has_previous[index]).chain(0..legs.len());
    let mut is_taken = vec![false; legs.len()];
    let mut lines = Vec::new();
    for first in firsts {
        if is_taken[first] {
            continue;
        }
        let mut line = vec![legs[first].start];
        let mut current = Some(first);
        while let Some(index) = current.filter(|&index| !is_taken[index]) {
            is_taken[index] = true;
            line.push(legs[index].end);
            current = next_of(&legs[index]);
        }
        lines.push(line);
    }
    lines
}
