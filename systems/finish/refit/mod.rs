//! Moving a few neighbouring points of a watchman route at once, to where they cost least and still see their ground.
//!
//! This is sequential quadratic programming: the ground and the walls become linear limits on the points' moves, the
//! best moves within them are made, and that is done again with ever shorter moves. It only proposes. What it overlooks,
//! such as a wall that blocks the view, the track finds when it checks the change.

mod chain;
mod ground;
mod programme;
mod walls;

use chain::Chain;
use ground::Ground;
use programme::Limit;
use ringroute::prelude::*;
use std::cell::Cell;
use std::ops::Range;
use walls::{Wall, Walls};

/// How far a point may move along each axis in each step, in ranges.
const STEPS: [f64; 11] = [0.5, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 0.02, 0.006, 0.0015, 0.0003];
/// What it costs to move one range further than that, which is more than anything else does.
const STEP_PENALTY: f64 = 1e5;
/// Limits count from this many times the step away.
const MARGIN: f64 = 1.5;
/// A step this short ends the search, as a share of the last that is allowed.
const AT_REST: f64 = 0.3;

/// The work of finding a limit and solving with it, in about microseconds.
const WORK_PER_LIMIT: u64 = 2;

/// The most points in a stretch.
pub const MOST_POINTS: usize = 16;

/// Some points of a track that follow one another, with what is around them.
pub struct Stretch {
    /// With a point at each end that stays, unless the track has a free end there.
    points: Vec<TrackPoint>,
    chain: Chain,
    ground: Ground,
    /// The walls near each leg.
    walls: Vec<Vec<Wall>>,
    range: f64,
    work: Cell<u64>,
}

impl Stretch {
    /// A free point and up to so many free points on either side. It is `None` unless there is a site to see.
    pub fn around(track: &mut TrackEdit, middle: TrackPoint, each_way: usize) -> Option<Self> {
        let range = track.range().filter(|_| track.is_free(middle))?;
        let mut points = vec![middle];
        let mut is_anchored = [false; 2];
        for (end, step) in [Track::previous, Track::next].into_iter().enumerate() {
            points.reverse();
            let mut last = middle;
            for taken in 0..=each_way {
                let Some(point) = step(track, last) else { break };
                // A loop is cut open at the point opposite.
                let closes = step(track, point).is_some_and(|next| points.contains(&next));
                is_anchored[end] = taken == each_way || !track.is_free(point) || closes || points.contains(&point);
                points.push(point);
                last = point;
                if is_anchored[end] {
                    break;
                }
            }
        }
        if points.len() < 2 || points.first() == Some(&middle) && is_anchored[0] {
            return None;
        }
        let positions: Vec<DVec2> = points.iter().map(|&point| track.position(point)).collect();
        let walls_near = |leg: &[DVec2]| {
            let walls = walls::near(track.map(), leg[0], leg[1], walls::REACH * range);
            walls.into_iter().map(|wall| wall.map(|end| end / range)).collect()
        };
        let walls = positions.windows(2).map(walls_near).collect();
        let in_ranges = |points: Vec<DVec2>| points.into_iter().map(|at| at / range).collect::<Vec<_>>();
        let ground = Ground::new(track.seen_only_by(&points[..points.len() - 1]).into_iter().map(in_ranges));
        Some(Self {
            chain: Chain { points: in_ranges(positions), is_anchored },
            points,
            ground,
            walls,
            range,
            work: Cell::new(0),
        })
    }

    /// The work that its drafts have taken, in about microseconds.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// The points that may move.
    pub fn movable(&self) -> &[TrackPoint] {
        &self.points[self.chain.movable()]
    }

    /// Drafts the best positions that it finds once some [movable](Self::movable) points are dropped, and says whether
    /// it did. It gives up on any that would leave ground more than `most_depth` ranges out of range.
    pub fn draft(&self, track: &mut TrackEdit, dropped: Range<usize>, most_depth: f64) -> bool {
        let first = self.chain.movable().start;
        let dropped = first + dropped.start..first + dropped.end;
        let kept: Vec<usize> = (0..self.points.len()).filter(|index| !dropped.contains(index)).collect();
        let mut chain = Chain { points: kept.iter().map(|&index| self.chain.points[index]).collect(), ..self.chain };
        if chain.points.len() < 2 || chain.movable().is_empty() {
            return false;
        }
        let walls = self.walls_of(&kept, track.map().tolerance() / self.range);

        // Costs are measured in what it costs to travel one range more on a long leg.
        let unit = track.leg_cost(101.0 * self.range) - track.leg_cost(100.0 * self.range);
        let leg_cost = |length: f64| track.leg_cost(length * self.range) / unit;
        let most_cost = self.chain.cost(leg_cost) + dropped.len() as f64 * track.point_price() / unit;
        if !self.descend(&mut chain, &walls, leg_cost, most_cost, most_depth) {
            return false;
        }
        for index in dropped {
            track.drop_point(self.points[index]);
        }
        for index in chain.movable() {
            track.move_point(self.points[kept[index]], chain.points[index] * self.range);
        }
        true
    }

    /// The walls as they bear on a chain of some of the points.
    fn walls_of(&self, kept: &[usize], tolerance: f64) -> Walls {
        let points = &self.chain.points;
        let mut walls = Walls::new(tolerance);
        for (leg, ends) in kept.windows(2).enumerate() {
            for old in ends[0]..ends[1] {
                walls.pass(leg, [points[old], points[old + 1]], &self.walls[old]);
            }
        }
        for (point, &old) in kept.iter().enumerate() {
            walls.face(point, points[old], &self.walls[old.min(self.walls.len() - 1)]);
        }
        walls
    }

    /// Moves a chain downhill, and says whether it got to the end with some hope.
    fn descend(
        &self,
        chain: &mut Chain,
        walls: &Walls,
        leg_cost: impl Fn(f64) -> f64 + Copy,
        most_cost: f64,
        most_depth: f64,
    ) -> bool {
        for (index, &step) in STEPS.iter().enumerate() {
            let mut limits = self.ground.limits(chain, MARGIN * step);
            walls.add_limits(chain, MARGIN * step, &mut limits);
            let way_left: f64 = STEPS[index..].iter().sum();
            let depth = limits.iter().map(|limit| limit.value).fold(0.0, f64::max);
            if depth > most_depth + way_left || chain.cost(leg_cost) > most_cost + 2.0 * way_left {
                return false;
            }
            for point in chain.movable() {
                for direction in [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
                    let mut limit = Limit::new(-step, STEP_PENALTY);
                    chain.bear_on_point(&mut limit, point, direction);
                    limits.push(limit);
                }
            }
            self.work.set(self.work.get() + WORK_PER_LIMIT * limits.len() as u64);
            let moves = programme::solve(&chain.cost_model(leg_cost), &limits);
            chain.movable().zip(&moves).for_each(|(point, &by)| chain.points[point] += by);
            if moves.iter().all(|by| by.length() < AT_REST * STEPS[STEPS.len() - 1]) {
                break;
            }
        }
        true
    }
}
