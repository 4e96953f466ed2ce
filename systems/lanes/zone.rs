//! Zones, each with one direction of lanes, and an estimate of what it costs to travel them.

use super::carve::carve_box;
use super::ground::{Ground, Piece};
use super::rows::{Grid, Rows, Span, Stretch};
use ringroute::prelude::*;
use std::cell::Cell;
use std::f64::consts::PI;
use std::sync::Arc;
use std::time::Duration;

/// The way from one stack of lanes to the next is taken to be this many ranges long, with half a bend in it.
const TRANSIT: f64 = 6.0;

/// Rows are this share of two ranges wide where that takes no more of them, which leaves lanes a little play.
const SNUG: f64 = 0.999;

/// Directions whose sine is less than this are the same.
const PARALLEL: f64 = 1e-3;

/// The directions of two layouts differ by at least this sine.
const DISTINCT: f64 = 0.03;

/// The share of the time left that one system may spend on layouts.
const TIME_SHARE: f64 = 0.1;

/// All the area that may stay unseen is taken to be worth this share of the route's cost.
const ALLOWANCE_WORTH: f64 = 0.02;

/// How many long walls a grid tries to line its rows up with.
const WALLS_TO_ALIGN: usize = 3;

/// Ground with one direction of lanes.
#[derive(Clone, Debug)]
pub struct Zone {
    pub ground: Arc<Ground>,
    pub rows: Rows,
    /// The estimate for each stretch of the rows, with its share of the links.
    pub costs: Vec<f64>,
    pub cost: f64,
}

/// One way to divide the ground into zones.
#[derive(Component, Clone, Debug)]
pub struct Layout {
    /// Layouts are numbered as they are made.
    pub number: usize,
    pub zones: Vec<Zone>,
}

impl Layout {
    pub fn cost(&self) -> f64 {
        self.zones.iter().map(|zone| zone.cost).sum()
    }
}

/// Lays rows over ground and prices them in the vehicle's own cost, without putting the lanes in order.
pub struct Estimator<'a> {
    pub map: &'a Map,
    pub range: f64,
    /// The area that may stay unseen.
    pub allowance: f64,
    /// It knows the vehicle's costs, and where it starts.
    pub route: Edit<'a>,
    /// What a unit of length adds to a long leg, and what the stop at its end adds.
    pub pace: f64,
    pub stop: f64,
    work: Cell<u64>,
    /// What it is worth to see a unit of area; infinite if all has to be seen.
    worth: f64,
    time: Share,
}

/// What a system needs to make an [`Estimator`].
#[derive(SystemParam)]
pub struct Estimating<'w, 's> {
    lookout: Lookout<'w, 's>,
    tour: Tour<'w, 's>,
    cells: Res<'w, Cells>,
    clock: Res<'w, Clock>,
}

/// One system's share of the time that is left.
pub struct Share {
    clock: Clock,
    /// The time that is to be left after it.
    kept: Option<Duration>,
}

impl Share {
    pub fn of(clock: &Clock) -> Self {
        Self { clock: clock.clone(), kept: clock.remaining().map(|left| left.mul_f64(1.0 - TIME_SHARE)) }
    }

    pub fn is_spent(&self) -> bool {
        self.clock.is_up() || self.clock.remaining() < self.kept
    }
}

impl Estimating<'_, '_> {
    pub fn estimator(&mut self) -> Estimator<'_> {
        let map = self.cells.map();
        let route = self.tour.edit();
        let range = self.lookout.range();
        let allowance = self.lookout.allowance();
        let long = map.bounds().diagonal();
        let pace = (route.cost_of_straight(long) - route.cost_of_straight(0.5 * long)) / (0.5 * long);
        let stop = (route.cost_of_straight(long) - pace * long).max(0.0);
        let least_cost = pace * self.lookout.unseen().map(Unseen::area).sum::<f64>() / (2.0 * range);
        let worth = ALLOWANCE_WORTH * least_cost / allowance;
        Estimator { map, range, allowance, route, pace, stop, work: Cell::new(0), worth, time: Share::of(&self.clock) }
    }
}

impl Estimator<'_> {
    /// Whether the system has used its share of the time left.
    pub fn is_late(&self) -> bool {
        self.time.is_spent()
    }

    /// The cost of a straight leg.
    pub fn leg(&self, length: f64) -> f64 {
        self.route.cost_of_straight(length)
    }

    /// The work done so far, in millions of steps.
    pub fn work(&self) -> f64 {
        self.work.get() as f64 * 1e-6
    }

    pub fn ground(&self, pieces: Vec<Piece>) -> Arc<Ground> {
        Arc::new(Ground::new(pieces, self.map, self.range))
    }

    /// The zone that a grid makes of some ground.
    pub fn zone(&self, ground: &Arc<Ground>, grid: Grid) -> Zone {
        let bridge = (self.stop + self.leg(2.0 * self.range)) / self.pace;
        let rows = Rows::new(ground, grid, self.map, self.range, bridge);
        self.work.set(self.work.get() + rows.work + 8 * rows.stretches.len() as u64 + 30);
        let cost_of = |index: usize| match rows.stretches[index].lane {
            Some(lane) => self.leg(lane.length()) + self.links(&rows, index, lane),
            None => self.detour(&rows, index),
        };
        let costs: Vec<f64> = (0..rows.stretches.len()).map(cost_of).collect();
        Zone { ground: ground.clone(), cost: costs.iter().sum(), costs, rows }
    }

    /// A lane's share of its links. Each end is as likely to be linked to the row above as to the row below.
    fn links(&self, rows: &Rows, index: usize, lane: Span) -> f64 {
        let transit = self.leg(TRANSIT * self.range) + 0.5 * self.stop;
        let link = |shift: f64| self.leg(DVec2::new(shift, rows.grid.spacing).length());
        let mut sum = 0.0;
        for step in [-1, 1] {
            let mut at_low = transit;
            let mut at_high = transit;
            for other in rows.lanes_beside(index, step).filter_map(|other| rows.stretches[other].lane) {
                at_low = at_low.min(link(other.low - lane.low));
                at_high = at_high.min(link(other.high - lane.high));
            }
            sum += at_low + at_high;
        }
        0.25 * sum
    }

    /// What it costs to see a stretch that has no lane.
    fn detour(&self, rows: &Rows, index: usize) -> f64 {
        let stretch = rows.stretches[index];
        let length = stretch.floor.length();
        if rows.is_corner(index) {
            return 0.5 * self.hook(stretch);
        }
        let visit = self.leg(length) + self.leg(2.0 * self.range) + 0.25 * self.pace * length;
        visit.min(self.worth * stretch.area.max(f64::MIN_POSITIVE))
    }

    /// Where a lane meets a wall aslant, a corner of its row is left. Every other link passes that anyway. At the rest
    /// the route goes on along the wall and back, for this cost. A long stretch is more like a lane of its own.
    pub fn hook(&self, corner: Stretch) -> f64 {
        let slope = corner.floor.length() / self.range;
        let reach = self.range * ((1.0 + slope * slope).sqrt() - 1.0);
        let cost = self.leg(reach) + self.pace * reach + 0.5 * self.pace * (reach - 4.0 * self.range).max(0.0);
        // About the area between the wall and the round end of the lane.
        let area = self.range.powi(2) * slope.powi(3) / (6.0 + 3.0 * slope * slope);
        cost.min(self.worth * area.max(f64::MIN_POSITIVE))
    }

    /// A zone as two: one row along a side that has the ground on its left, and the rest.
    pub fn peeled(&self, zone: &Zone, (from, to): (DVec2, DVec2)) -> Option<[Zone; 2]> {
        let along = (to - from).try_normalize()?;
        let width = SNUG * 2.0 * self.range;
        let line = along.perp_dot(from);
        let strip = |beyond: f64, low: f64, high: f64| {
            let lengthwise = Span { low: along.dot(from) - beyond, high: along.dot(to) + beyond };
            carve_box(&zone.ground.pieces, along, lengthwise, Span { low, high }, self.map.tolerance())
        };
        // The row begins where the ground bulges furthest past the side.
        let bulges = strip(0.0, line - 0.5 * self.range, line + self.range).taken;
        let offset =
            bulges.iter().flat_map(|piece| piece.points.iter()).map(|&at| along.perp_dot(at)).reduce(f64::min)?;
        let carved = strip(self.range, offset, offset + width);
        if carved.left.is_empty() {
            return None;
        }
        let headland = self.zone(&self.ground(carved.taken), Grid { along, offset, spacing: width });
        Some([headland, self.zone(&self.ground(carved.left), zone.rows.grid)])
    }

    /// The zones with the cheapest of `directions`, at most `count` of them, cheapest first.
    pub fn aim(&self, ground: &Arc<Ground>, directions: Directions, count: usize) -> Vec<Zone> {
        let outline = ground.outline(self.map.tolerance());
        let rough = |along: DVec2| self.zone(ground, self.grids(ground, along, &[])[0]);
        let in_time = directions.of(&outline).into_iter().enumerate().take_while(|&(i, _)| i == 0 || !self.is_late());
        let mut tried: Vec<Zone> = in_time.map(|(_, along)| rough(along)).collect();
        tried.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let mut zones: Vec<Zone> = Vec::new();
        for zone in tried {
            let is_like = |other: &Zone| other.rows.grid.along.perp_dot(zone.rows.grid.along).abs() < DISTINCT;
            if zones.len() <= count && !zones.iter().any(is_like) {
                zones.push(zone);
            }
        }
        let mut zones: Vec<Zone> = zones.into_iter().map(|zone| self.shifted(zone, &outline)).collect();
        zones.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        zones.truncate(count);
        zones
    }

    /// A zone with its rows moved sideways to where they cost least.
    pub fn shifted(&self, zone: Zone, outline: &[(DVec2, DVec2)]) -> Zone {
        let ground = zone.ground.clone();
        let grids = self.grids(&ground, zone.rows.grid.along, outline).into_iter().take_while(|_| !self.is_late());
        let others = grids.map(|grid| self.zone(&ground, grid));
        others.fold(zone, |best, other| if other.cost < best.cost { other } else { best })
    }

    /// Grids worth trying in one direction. The first spreads the fewest rows evenly over the ground.
    pub fn grids(&self, ground: &Ground, along: DVec2, outline: &[(DVec2, DVec2)]) -> Vec<Grid> {
        let (low, high) = ground.extent(along.perp());
        let widest = 2.0 * self.range;
        let count = ((high - low - self.map.tolerance()) / widest).ceil().max(1.0);
        let even = ((high - low) / count).clamp(0.5 * widest, widest);
        let spacing = even.max(SNUG * widest);
        let mut grids = vec![Grid { along, offset: 0.5 * (low + high - count * even), spacing: even }];
        let is_parallel = |(a, b): &&(DVec2, DVec2)| along.perp_dot(*b - *a).abs() < PARALLEL * a.distance(*b);
        let walls = outline.iter().filter(is_parallel).take(WALLS_TO_ALIGN).map(|&(a, _)| along.perp_dot(a));
        let shifts = [0.0, 0.25, 0.5, 0.75].map(|share| low - share * spacing);
        for offset in shifts.into_iter().chain([high]).chain(walls) {
            let is_same = |grid: &Grid| {
                let rows_apart = (grid.offset - offset) / spacing;
                grid.spacing == spacing && (rows_apart - rows_apart.round()).abs() < 1e-6
            };
            if !grids.iter().any(is_same) {
                grids.push(Grid { along, offset, spacing });
            }
        }
        grids
    }
}

/// How many directions to try: along the longest sides of the outline, and evenly all round.
#[derive(Clone, Copy)]
pub struct Directions {
    pub of_sides: usize,
    pub all_round: usize,
}

impl Directions {
    fn of(self, outline: &[(DVec2, DVec2)]) -> Vec<DVec2> {
        let mut directions: Vec<DVec2> = Vec::new();
        let sides = outline.iter().filter_map(|&(a, b)| (b - a).try_normalize());
        add_new(&mut directions, sides, self.of_sides);
        let turn = half_turn_over(self.all_round);
        let all_round = std::iter::successors(Some(DVec2::X), |&along| Some(turn.rotate(along).normalize()));
        add_new(&mut directions, all_round.take(self.all_round.max(1)), usize::MAX);
        directions
    }
}

/// Adds at most `most` of the candidates, leaving out those that are parallel to one already there.
fn add_new(directions: &mut Vec<DVec2>, candidates: impl Iterator<Item = DVec2>, most: usize) {
    for along in candidates {
        if directions.len() >= most {
            return;
        }
        if directions.iter().all(|known| known.perp_dot(along).abs() >= PARALLEL) {
            directions.push(along);
        }
    }
}

/// About the rotation by half a turn over `parts`. A series, unlike the platform's tangent, is the same everywhere.
fn half_turn_over(parts: usize) -> DVec2 {
    let angle = PI / parts.max(2) as f64;
    DVec2::new(1.0 - angle.powi(2) / 2.0 + angle.powi(4) / 24.0, angle - angle.powi(3) / 6.0).normalize()
}
