//! A problem on a small grid, and the scene that asks for it.

use crate::files;
use crate::placement::Placement;
use glam::DVec2;
use ringroute::prelude::{Registry, Scene, Shape, Task};
use std::path::Path;

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub map: Vec<Shape>,
    pub obstacles: Vec<Shape>,
    /// A polygon that the route must also stay in.
    pub within: Option<Shape>,
    pub goals: Vec<Shape>,
    /// Of the first goals; the rest have the usual one.
    pub rewards: Vec<f64>,
    pub starts: Vec<DVec2>,
    pub end: Option<DVec2>,
    pub open: bool,
    pub clearance: f64,
    pub skip_unreachable: bool,
    pub watch: Option<f64>,
    pub vehicle: Vehicle,
    pub fleet: Fleet,
    /// Whether things may lie so nearly together that it is the solver's choice if they touch.
    pub blurred: bool,
    pub placement: Placement,
    /// Whether the shapes are spread over several files, and not given in code.
    pub in_files: bool,
    /// A scene that gives the algorithm.
    pub algorithm: &'static str,
    pub seed: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vehicle {
    pub speed: Option<f64>,
    pub acceleration: Option<f64>,
    pub hold: f64,
    pub accuracy: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fleet {
    pub vehicles: Option<usize>,
    pub max_length: Option<f64>,
    pub max_duration: Option<f64>,
    pub sorties: Option<usize>,
}

pub fn vertices_mut(shape: &mut Shape) -> impl Iterator<Item = &mut DVec2> {
    let rings = shape.polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
    shape.points.iter_mut().chain(shape.lines.iter_mut().chain(rings).flatten())
}

impl Case {
    pub fn shapes_mut(&mut self) -> impl Iterator<Item = &mut Shape> {
        self.map.iter_mut().chain(&mut self.obstacles).chain(&mut self.goals).chain(&mut self.within)
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut DVec2> {
        let shapes = self.map.iter_mut().chain(&mut self.obstacles).chain(&mut self.goals).chain(&mut self.within);
        shapes.flat_map(vertices_mut).chain(&mut self.starts).chain(&mut self.end)
    }

    /// What the route keeps from every wall.
    pub fn margin(&self) -> f64 {
        self.clearance + self.vehicle.accuracy
    }

    /// Whether no answer depends on a distance, so that what touches what decides it.
    pub fn is_exact(&self) -> bool {
        let mut shapes = self.map.iter().chain(&self.obstacles).chain(&self.goals);
        !self.blurred && self.margin() == 0.0 && shapes.all(|shape| shape.radius == 0.0)
    }

    pub fn asks_for_one_route(&self) -> bool {
        self.fleet == Fleet::default() && self.starts.len() <= 1
    }

    /// The case in the coordinates and the unit that the solver is given.
    pub fn placed(&self) -> Self {
        let mut case = self.clone();
        let scale = self.placement.scale();
        case.points_mut().for_each(|point| *point = self.placement.place(*point));
        case.shapes_mut().for_each(|shape| shape.radius *= scale);
        let Vehicle { speed, acceleration, accuracy, .. } = &mut case.vehicle;
        let optional = [&mut case.watch, speed, acceleration, &mut case.fleet.max_length];
        optional.into_iter().flatten().chain([accuracy, &mut case.clearance]).for_each(|length| *length *= scale);
        case
    }

    /// Any files that it needs are written to `folder`.
    pub fn scene(&self, registry: &Registry, folder: &Path) -> Scene {
        let case = self.placed();
        let mut scene = Scene::parse(case.algorithm, registry).unwrap().planar(case.placement.origin.is_none());
        scene = scene.seed(case.seed).clearance(case.clearance).skip_unreachable(case.skip_unreachable);
        scene = scene.starts(case.starts.clone()).hold(case.vehicle.hold).accuracy(case.vehicle.accuracy);
        scene = case.end.into_iter().fold(scene, Scene::end);
        scene = if case.open { scene.open_ended() } else { scene };
        scene = case.watch.into_iter().fold(scene, Scene::watch);
        scene = case.vehicle.speed.into_iter().fold(scene, Scene::speed);
        scene = case.vehicle.acceleration.into_iter().fold(scene, Scene::acceleration);
        scene = case.fleet.vehicles.into_iter().fold(scene, Scene::vehicles);
        scene = case.fleet.max_length.into_iter().fold(scene, Scene::max_length);
        scene = case.fleet.max_duration.into_iter().fold(scene, Scene::max_duration);
        scene = case.fleet.sorties.into_iter().fold(scene, Scene::sorties);
        for (index, goal) in case.goals.iter().enumerate() {
            scene =
                scene.task(case.rewards.get(index).copied().into_iter().fold(Task::new(goal.clone()), Task::reward));
        }
        if case.in_files {
            return files::add_walls(scene, &case, folder);
        }
        scene = case.map.into_iter().fold(scene, Scene::area);
        scene = case.within.into_iter().fold(scene, Scene::within);
        case.obstacles.into_iter().fold(scene, Scene::obstacle)
    }

    /// Every case that has one thing less.
    pub fn simpler(&self) -> Vec<Self> {
        let mut cases = Vec::new();
        let mut add = |applies: bool, change: &dyn Fn(&mut Self)| {
            if applies {
                cases.push(self.clone());
                change(cases.last_mut().unwrap());
            }
        };
        let is_limited = self.fleet.max_length.or(self.fleet.max_duration).is_some();
        add(self.in_files, &|case| case.in_files = false);
        add(self.fleet != Fleet::default(), &|case| case.fleet = Fleet::default());
        add(self.fleet.vehicles.is_some(), &|case| case.fleet.vehicles = None);
        add(self.vehicle != Vehicle::default() && self.fleet.max_duration.is_none(), &|case| {
            case.vehicle = Vehicle::default();
        });
        (0..self.map.len()).for_each(|i| add(self.watch.is_none() || i > 0, &|case| drop(case.map.remove(i))));
        (0..self.obstacles.len()).for_each(|i| add(true, &|case| drop(case.obstacles.remove(i))));
        let may_lose_a_goal = self.goals.len() > 1 || self.watch.is_some();
        (0..self.goals.len()).for_each(|i| add(may_lose_a_goal, &|case| drop(case.goals.remove(i))));
        let may_lose_a_start = self.starts.len() > 1 || !is_limited;
        (0..self.starts.len()).for_each(|i| add(may_lose_a_start, &|case| _ = case.starts.remove(i)));
        add(self.within.is_some(), &|case| case.within = None);
        add(self.end.is_some(), &|case| case.end = None);
        add(self.open, &|case| case.open = false);
        add(self.clearance > 0.0, &|case| case.clearance = 0.0);
        add(self.placement != Placement::default(), &|case| case.placement = Placement::default());
        cases
    }
}
