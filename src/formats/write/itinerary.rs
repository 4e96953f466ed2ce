//! A route with what happens at each of its points, which is all that the writers need of it.

use crate::formats::route::route_name;
use crate::geometry::Bounds;
use crate::geometry::segment::nearest;
use crate::problem::Input;
use crate::{GoalVisit, Sortie};
use glam::DVec2;

/// How far, as a share of the route's extent, a visit may be from the leg that makes it, and from the point that it is.
const LEG_SLACK: f64 = 1e-5;
const POINT_SLACK: f64 = 1e-7;

pub(super) struct Itinerary<'a> {
    pub sortie: &'a Sortie,
    /// Which route it is, if the plan may have several.
    pub name: Option<String>,
    pub waypoints: Vec<Waypoint>,
}

/// A point of a route.
#[derive(Default)]
pub(super) struct Waypoint {
    pub at: DVec2,
    /// The goals that are touched here, or on the way from the point before.
    goals: Vec<String>,
    /// The seconds to wait here.
    pub hold: f64,
    pub photos: usize,
}

impl Waypoint {
    pub fn label(&self) -> String {
        self.goals.join(" | ")
    }
}

pub(super) fn goal_name(visit: &GoalVisit) -> String {
    visit.name.clone().unwrap_or_else(|| format!("goal {}", visit.goal))
}

impl<'a> Itinerary<'a> {
    /// `sortie` must have a point.
    pub fn new(sortie: &'a Sortie, input: &Input) -> Self {
        let mut waypoints: Vec<_> = sortie.route.iter().map(|&at| Waypoint { at, ..Waypoint::default() }).collect();
        let mut local: Vec<DVec2> = sortie.route.iter().map(|&point| input.frame.to_local(point)).collect();
        let extent = Bounds::of(local.iter().copied()).diagonal();
        let mut reached = 0;
        for visit in &sortie.visits {
            let at = input.frame.to_local(visit.at);
            let stops = visit.goal < input.goals.len() && input.stops_at(visit.goal);
            let onwards = (reached..local.len()).chain(0..reached);
            let is_at = |&i: &usize| local[i].distance(at) <= POINT_SLACK * extent;
            let is_before =
                |&i: &usize| nearest(local[i.saturating_sub(1)], local[i], at).distance(at) <= LEG_SLACK * extent;
            let point = if stops { onwards.clone().find(is_at) } else { None };
            reached = point.or_else(|| onwards.clone().find(is_before)).unwrap_or(reached);
            // A route from a schedule of the user's own may pass a stop in the middle of a leg.
            if stops && local[reached].distance(at) > LEG_SLACK * extent {
                local.insert(reached, at);
                waypoints.insert(reached, Waypoint { at: visit.at, ..Waypoint::default() });
            }
            let waypoint = &mut waypoints[reached];
            waypoint.goals.push(goal_name(visit));
            if stops {
                waypoint.hold += input.hold_at(visit.goal);
                waypoint.photos += usize::from(input.motion.photo);
            }
        }
        let name = (!input.asks_for_one_route()).then(|| route_name(sortie.vehicle, sortie.sortie));
        Self { sortie, name, waypoints }
    }

    pub fn first(&self) -> DVec2 {
        self.waypoints[0].at
    }

    pub fn last(&self) -> DVec2 {
        self.waypoints[self.waypoints.len() - 1].at
    }

    /// Its points, of which there are two even if it stays where it is, as a line needs.
    pub fn line(&self) -> Vec<DVec2> {
        let mut line: Vec<DVec2> = self.waypoints.iter().map(|waypoint| waypoint.at).collect();
        line.resize(line.len().max(2), self.first());
        line
    }
}
