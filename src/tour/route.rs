//! The route as a line, with the point at which it touches each goal.

use super::Edit;
use super::stop::{HEAD, NONE, TAIL, Waypoint};
use crate::map::Place;
use crate::problem::Route;
use glam::DVec2;

impl Edit<'_> {
    /// The goals that have a waypoint, in order, with its place.
    pub fn stops(&self) -> Vec<(usize, Place)> {
        self.waypoints().filter_map(|waypoint| waypoint.goal().zip(self.place(waypoint))).collect()
    }

    /// Every waypoint and bend, in order. A closed route ends on its first place.
    pub fn polyline(&mut self) -> Vec<Place> {
        let mut line = Vec::new();
        for waypoint in self.waypoints().collect::<Vec<_>>() {
            line.extend(self.place(waypoint));
            line.extend_from_slice(self.bends(waypoint));
        }
        if self.goals.closed() {
            line.extend(line.first().copied());
        }
        line
    }

    /// The waypoints and bends of each route that visits something.
    pub fn polylines(&mut self) -> Vec<Vec<Place>> {
        vec![self.polyline()]
    }

    /// What the search minimises.
    pub fn cost(&self) -> f64 {
        self.length()
    }

    pub(crate) fn routes(&mut self) -> Vec<Route> {
        let mut points: Vec<DVec2> = self.polyline().into_iter().map(Place::pos).collect();
        points.dedup();
        if points.is_empty() {
            points.push(self.at(HEAD).place.pos());
        }
        if let [only] = points[..] {
            points.push(only);
        }
        let mut visits = Vec::new();
        for waypoint in self.waypoints().take_while(|&waypoint| waypoint != TAIL).collect::<Vec<_>>() {
            visits.extend(waypoint.goal().map(|goal| (goal, self.at(waypoint).place.pos())));
            visits.extend(self.visits_in_passing(waypoint));
        }
        visits.retain(|&(goal, _)| goal < self.goals.given);
        vec![Route { vehicle: 0, sortie: 0, points, visits }]
    }

    /// Where a leg first touches each of its riders, in order.
    fn visits_in_passing(&mut self, leg: Waypoint) -> impl Iterator<Item = (usize, DVec2)> + use<> {
        let segments: Vec<(DVec2, DVec2)> = self.segments(leg).collect();
        let follow = |rider: Waypoint| Some(rider).filter(|&rider| rider != NONE);
        let riders = std::iter::successors(follow(self.at(leg).riders), |&rider| follow(self.next(rider)));
        let entry = |goal: usize| {
            let entries = segments.iter().map(|&(a, b)| self.goals.region(goal).entry(a, b));
            let (segment, at) = entries.enumerate().find_map(|(i, at)| Some((i, at?))).unwrap_or((0, segments[0].0));
            (segment, at.distance(segments[segment].0), goal, at)
        };
        let mut entries: Vec<_> = riders.filter_map(Waypoint::goal).map(entry).collect();
        entries.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
        entries.into_iter().map(|(.., goal, at)| (goal, at))
    }
}
