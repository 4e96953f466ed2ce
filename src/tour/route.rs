//! The routes as lines, with the point at which they touch each goal.

use super::Edit;
use super::stop::Waypoint;
use crate::map::Place;
use crate::problem::Route;
use glam::DVec2;

/// Where a leg first touches a rider.
pub(super) struct Entry {
    pub goal: usize,
    pub at: DVec2,
    /// Which straight piece of the leg that is on, and how far along it.
    segment: usize,
    distance: f64,
}

impl Edit<'_> {
    /// Every waypoint and bend of the first route, in order. A closed route ends on its first place.
    pub fn polyline(&mut self) -> Vec<Place> {
        self.polyline_of(0)
    }

    /// The [`polyline`](Self::polyline) of each route that is travelled.
    pub fn polylines(&mut self) -> Vec<Vec<Place>> {
        self.travelled_routes().into_iter().map(|route| self.polyline_of(route)).collect()
    }

    fn polyline_of(&mut self, route: usize) -> Vec<Place> {
        let mut line = Vec::new();
        for waypoint in self.waypoints_of(route).collect::<Vec<_>>() {
            line.extend(self.place(waypoint));
            line.extend_from_slice(self.bends(waypoint));
        }
        if !self.holds(Waypoint::tail(route)) {
            line.extend(line.first().copied());
        }
        line
    }

    /// The routes that are travelled; or if none is, the first vehicle's way from its start to its end.
    pub(crate) fn routes(&mut self) -> Vec<Route> {
        let mut travelled = self.travelled_routes();
        if travelled.is_empty() {
            travelled.push(0);
        }
        let mut routes: Vec<Route> = Vec::new();
        for route in travelled {
            let vehicle = self.space.ledger.accounts[route].vehicle;
            let sortie = routes.last().filter(|last| last.vehicle == vehicle).map_or(0, |last| last.sortie + 1);
            routes.push(Route { vehicle, sortie, points: self.points_of(route), visits: self.visits_of(route) });
        }
        routes
    }

    /// At least two points, of which none repeats the one before unless there are no others.
    fn points_of(&mut self, route: usize) -> Vec<DVec2> {
        let mut points: Vec<DVec2> = self.polyline_of(route).into_iter().map(Place::pos).collect();
        points.dedup();
        if points.is_empty() {
            points.push(self.at(Waypoint::head(route)).place.pos());
        }
        if let [only] = points[..] {
            points.push(only);
        }
        points
    }

    /// The goals that a route touches, in order, whether they have a waypoint or ride. Those that ride on a lane are not
    /// listed, so that its ends follow each other.
    pub fn visiting_order(&mut self, route: usize) -> Vec<usize> {
        let mut goals = Vec::new();
        for waypoint in self.waypoints_of(route).collect::<Vec<_>>() {
            goals.extend(waypoint.goal());
            if !self.is_lane(waypoint) {
                goals.extend(self.entries(waypoint).into_iter().map(|entry| entry.goal));
            }
        }
        goals
    }

    /// The problem's own goals that a route touches, in order.
    fn visits_of(&mut self, route: usize) -> Vec<(usize, DVec2)> {
        let mut visits = Vec::new();
        for waypoint in self.waypoints_of(route).collect::<Vec<_>>() {
            visits.extend(waypoint.goal().map(|goal| (goal, self.at(waypoint).place.pos())));
            visits.extend(self.entries(waypoint).into_iter().map(|entry| (entry.goal, entry.at)));
        }
        visits.retain(|&(goal, _)| goal < self.goals.given);
        visits
    }

    /// Where a leg first touches each of its riders, in order.
    pub(super) fn entries(&mut self, leg: Waypoint) -> Vec<Entry> {
        if self.riders(leg).next().is_none() {
            return Vec::new();
        }
        let segments: Vec<(DVec2, DVec2)> = self.segments(leg).collect();
        let entry = |goal: usize| {
            let entries = segments.iter().map(|&(a, b)| self.goals.region(goal).entry(a, b));
            let first = entries.enumerate().find_map(|(i, at)| Some((i, at?)));
            debug_assert!(first.is_some(), "goal {goal} rides on {segments:?}, which do not enter it");
            let (segment, at) = first.unwrap_or((0, segments[0].0));
            Entry { goal, at, segment, distance: at.distance(segments[segment].0) }
        };
        let mut entries: Vec<Entry> = self.riders(leg).map(entry).collect();
        entries.sort_by(|a, b| {
            a.segment.cmp(&b.segment).then(a.distance.total_cmp(&b.distance)).then(a.goal.cmp(&b.goal))
        });
        entries
    }
}
