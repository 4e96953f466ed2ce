//! From the routes of the search to those that are reported: the input's own vertices and goals, and the docks' legs.

use super::reach::Terminal;
use super::{Finish, Input, Problem, Route};
use glam::DVec2;
use hashbrown::HashMap;

impl Problem {
    /// The vertex of the input that a point of the route stands for, or else the point itself.
    pub fn restored(&self, local: DVec2) -> DVec2 {
        let Input { map, obstacles, goals, .. } = &self.input;
        let lattice = &self.map.mesh().lattice;
        let originals = self.originals.get_or_init(|| {
            let vertices = goals.iter().chain(map).chain(obstacles).flat_map(|feature| feature.shape.vertices());
            let mut originals: HashMap<_, _> = vertices.map(|p| (lattice.index(p), p)).collect();
            // A start or end on a wall may have its place a few steps from where it was given.
            let terminals = self.terminals.end.iter().chain(&self.terminals.starts).filter(|it| !it.is_dock);
            originals.extend(terminals.map(|terminal| (lattice.index(terminal.place.pos()), terminal.given)));
            originals
        });
        originals.get(&lattice.index(local)).copied().unwrap_or(local)
    }

    /// The lengths of the legs from and to docks that a sortie has, besides those that the search knows. Each adds a
    /// point to the route, and counts towards its limits. `is_last` says whether it is the vehicle's last sortie.
    pub fn dock_legs(&self, vehicle: usize, is_last: bool) -> impl Iterator<Item = f64> + use<> {
        let ends = [self.terminals.start_of(vehicle), self.last_terminal(vehicle, is_last)];
        ends.into_iter().flatten().filter(|end| end.is_dock).map(|dock| dock.given.distance(dock.place.pos()))
    }

    /// Where a sortie has to end, if that is fixed.
    fn last_terminal(&self, vehicle: usize, is_last: bool) -> Option<Terminal> {
        if is_last && self.input.finish != Finish::Closed {
            self.terminals.end
        } else {
            self.terminals.start_of(vehicle)
        }
    }

    /// The routes of the search, which are in order of vehicle and sortie, as they are reported.
    pub fn restored_routes(&self, routes: &[Route]) -> Vec<Route> {
        routes
            .iter()
            .enumerate()
            .map(|(index, route)| self.restored_route(route, Route::is_last(routes, index)))
            .collect()
    }

    /// The route of a vehicle that has nothing to do: it stays at its start, or else where the last track ended.
    /// `None` if it has to go to an end.
    pub fn resting_route(&self) -> Option<Route> {
        let on_tracks = self.input.done.iter().flatten().rev().find_map(|&point| self.map.locate(point));
        let anywhere = on_tracks.unwrap_or_else(|| self.map.cell_vertex(0, 0)).pos();
        let at = self.input.start_of(0).or(self.input.end()).unwrap_or(anywhere);
        self.input.end().is_none_or(|end| end == at).then(|| Route { points: vec![at; 2], ..Route::default() })
    }

    fn restored_route(&self, route: &Route, is_last: bool) -> Route {
        let mut points: Vec<DVec2> = route.points.iter().map(|&point| self.restored(point)).collect();
        let mut visits = Vec::with_capacity(route.visits.len());
        let mut at_dock = Vec::new();
        for &(goal, at) in &route.visits {
            match self.goals[goal].at_dock {
                Some(dock) => at_dock.push((self.goals[goal].index, dock)),
                None => visits.push((self.goals[goal].index, self.restored(at))),
            }
        }
        let first = self.terminals.start_of(route.vehicle).filter(|start| start.is_dock).map(|dock| dock.given);
        let last = self.last_terminal(route.vehicle, is_last);
        let has_no_errand = visits.is_empty() && self.input.watch.is_none() && points.iter().all(|&p| p == points[0]);
        match first {
            Some(dock) if has_no_errand && last.is_none_or(|end| end.given == dock) => points = vec![dock; 2],
            _ => {
                let last = last.filter(|end| end.is_dock).map(|dock| dock.given);
                if first.or(last).is_some() {
                    points = first.into_iter().chain(points).chain(last).collect();
                    points.dedup();
                }
            }
        }
        Route { points, visits: [at_dock, visits].concat(), ..*route }
    }
}
