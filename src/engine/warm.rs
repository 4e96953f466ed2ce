//! The routes of an earlier plan, and where they pass the goals of this one.

use crate::geometry::{Bounds, segment};
use crate::map::{Map, Place, Region};
use crate::problem::{Problem, StoredRoute};
use bevy_ecs::prelude::Resource;
use glam::DVec2;
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};
use std::cmp::Ordering;

/// A route that misses a goal by this share of the mean distance between goals still counts as passing it. Files round
/// their coordinates, and a goal may have been nudged.
const NEAR_MISS: f64 = 0.02;

/// A leg, with the index of its route and its own index in that.
type IndexedLeg = GeomWithData<Line<[f64; 2]>, (usize, usize)>;

/// The routes of the option `warm`, in local coordinates; with none it is empty. They may cross walls that are new.
#[derive(Resource, Debug)]
pub struct WarmStart {
    routes: Vec<StoredRoute>,
    legs: RTree<IndexedLeg>,
    near_miss: f64,
}

/// Where an earlier route passes a goal.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// The index of the route.
    pub route: usize,
    /// How far along it: the legs before this one, and the share of this one.
    pub along: f64,
    /// A place in the goal, on or beside the route.
    pub place: Place,
}

impl WarmStart {
    pub(super) fn new(problem: &Problem) -> Self {
        let routes = problem.input.warm.clone();
        let mut legs = Vec::new();
        for (route, StoredRoute { points, .. }) in routes.iter().enumerate() {
            for (leg, ends) in points.windows(2).enumerate() {
                legs.push(IndexedLeg::new(Line::new(ends[0].to_array(), ends[1].to_array()), (route, leg)));
            }
        }
        let map = &problem.map;
        let span = Bounds::of(routes.iter().flat_map(|route| route.points.iter().copied())).within(map.bounds());
        let spacing = if span.is_empty() { 0.0 } else { span.diagonal() / (problem.goals.len() as f64 + 1.0).sqrt() };
        let near_miss = (NEAR_MISS * spacing).max(problem.input.frame.stored_precision() + map.tolerance());
        Self { routes, legs: RTree::bulk_load(legs), near_miss }
    }

    /// The points of each route, and its vehicle if its file said.
    pub fn routes(&self) -> impl ExactSizeIterator<Item = (&[DVec2], Option<usize>)> {
        self.routes.iter().map(|route| (route.points.as_slice(), route.vehicle))
    }

    /// Where the routes first touch a goal, or failing that, where they all but do.
    pub fn pass(&self, map: &Map, goal: &Region) -> Option<Pass> {
        let Bounds { min, max } = goal.bounds().grown(self.near_miss);
        let near = self.legs.locate_in_envelope_intersecting(AABB::from_corners(min.to_array(), max.to_array()));
        let approach = |leg: &IndexedLeg| {
            let (a, b) = (DVec2::from(leg.geom().from), DVec2::from(leg.geom().to));
            let nearer = |in_goal: DVec2| goal.nearest(segment::nearest(a, b, in_goal));
            let in_goal = goal.entry(a, b).unwrap_or_else(|| nearer(nearer(goal.inner().pos())));
            let on_leg = segment::nearest(a, b, in_goal);
            let share = if a == b { 0.0 } else { on_leg.distance(a) / b.distance(a) };
            let (route, index) = leg.data;
            let miss = on_leg.distance(in_goal).max(map.tolerance());
            Approach { miss, route, along: index as f64 + share, in_goal }
        };
        let Approach { miss, route, along, in_goal } = near.map(approach).min_by(Approach::order)?;
        let place = map.locate(in_goal).filter(|place| goal.contains(place.pos())).unwrap_or(goal.inner());
        (miss <= self.near_miss).then_some(Pass { route, along, place })
    }
}

/// How near one leg comes to a goal.
struct Approach {
    /// The same for all legs that touch it.
    miss: f64,
    route: usize,
    along: f64,
    in_goal: DVec2,
}

impl Approach {
    /// The nearest comes first, and of equals the earliest.
    fn order(&self, other: &Self) -> Ordering {
        self.miss.total_cmp(&other.miss).then(self.route.cmp(&other.route)).then(self.along.total_cmp(&other.along))
    }
}
