//! The routes of a plan, and what they are measured and ranked by.

use super::Input;
use glam::DVec2;
use std::collections::BTreeMap;

/// One sortie of one vehicle, in local coordinates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Route {
    pub vehicle: usize,
    pub sortie: usize,
    /// Every bend. A closed route ends on its first point.
    pub points: Vec<DVec2>,
    /// The goals in the order in which they are touched. The search numbers them as `Problem::goals` does, and
    /// `Problem::restored_routes` as the input does.
    pub visits: Vec<(usize, DVec2)>,
}

impl Route {
    /// Whether one of a plan's routes is its vehicle's last. They are in order of vehicle and sortie.
    pub fn is_last(routes: &[Self], index: usize) -> bool {
        routes.get(index + 1).is_none_or(|next| next.vehicle != routes[index].vehicle)
    }
}

/// One route as a file holds it, in local coordinates.
#[derive(Clone, Debug)]
pub(crate) struct StoredRoute {
    pub points: Vec<DVec2>,
    /// Whose it is, from 0, if the file says.
    pub vehicle: Option<usize>,
}

/// What the user is told of one route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measures {
    pub length: f64,
    /// With a speed, the seconds of travel and holds.
    pub duration: Option<f64>,
    pub reward: f64,
}

/// How good a plan is. Of two, the lesser is the better: the fields are compared in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) struct Score {
    /// By how many points the route with most is over the limit.
    pub excess_points: usize,
    /// The reward collected, negated; 0 unless goals are optional.
    pub lost: f64,
    /// The cost of the busiest vehicle; 0 with one vehicle, or if goals are optional.
    pub longest: f64,
    /// The cost of all routes: seconds with an acceleration, or for a fleet with a speed; else length.
    pub total: f64,
}

impl Input {
    /// Measures a route whose goals are numbered as in the input.
    pub fn measure(&self, route: &Route) -> Measures {
        let goals = || route.visits.iter().map(|&(goal, _)| goal);
        let length = self.frame.length(&route.points);
        let travel = || match self.motion.acceleration {
            Some(_) => route.points.windows(2).map(|leg| self.motion.leg_time(self.frame.length(leg))).sum(),
            None => self.motion.leg_time(length),
        };
        Measures {
            length,
            duration: self.motion.speed.map(|_| travel() + goals().map(|goal| self.hold_at(goal)).sum::<f64>()),
            reward: goals().fold(0.0, |sum, goal| sum + self.reward_of(goal)),
        }
    }

    /// The largest total of any vehicle: seconds with a speed, else length.
    pub fn longest(&self, routes: &[Route], measures: &[Measures]) -> f64 {
        let mut busy = BTreeMap::new();
        for (route, measures) in routes.iter().zip(measures) {
            *busy.entry(route.vehicle).or_insert(0.0) += measures.duration.unwrap_or(measures.length);
        }
        busy.into_values().fold(0.0, f64::max)
    }

    /// Ranks a plan whose goals are numbered as in the input.
    pub fn score(&self, routes: &[Route]) -> Score {
        let measures: Vec<Measures> = routes.iter().map(|route| self.measure(route)).collect();
        let is_optional = self.fleet.sorties.is_some();
        let is_shared = self.vehicle_count() > 1 && !is_optional;
        let is_timed = self.motion.acceleration.is_some() || is_shared;
        let most_points = routes.iter().map(|route| route.points.len()).max().unwrap_or(0);
        Score {
            excess_points: self.motion.max_points.map_or(0, |limit| most_points.saturating_sub(limit)),
            lost: if is_optional { -measures.iter().map(|route| route.reward).sum::<f64>() } else { 0.0 },
            longest: if is_shared { self.longest(routes, &measures) } else { 0.0 },
            total: measures.iter().map(|route| route.duration.filter(|_| is_timed).unwrap_or(route.length)).sum(),
        }
    }
}
