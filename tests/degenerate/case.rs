//! A problem on a small grid, and where in the plane it is put.

use glam::{DAffine2, DVec2};
use ringroute::prelude::{Registry, Scene, Shape};
use serde_json::{Value, json};

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub map: Vec<Shape>,
    pub obstacles: Vec<Shape>,
    pub goals: Vec<Shape>,
    pub start: Option<DVec2>,
    pub end: Option<DVec2>,
    pub open: bool,
    pub clearance: f64,
    pub skip_unreachable: bool,
    /// Whether things may lie so nearly together that it is the solver's choice if they touch.
    pub blurred: bool,
    /// Turns, scales and moves the grid into the coordinates that the solver is given.
    pub placement: DAffine2,
    /// A scene that gives the algorithm.
    pub algorithm: &'static str,
    pub seed: u64,
}

pub fn vertices_mut(shape: &mut Shape) -> impl Iterator<Item = &mut DVec2> {
    let rings = shape.polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
    shape.points.iter_mut().chain(shape.lines.iter_mut().chain(rings).flatten())
}

impl Case {
    pub fn shapes_mut(&mut self) -> impl Iterator<Item = &mut Shape> {
        self.map.iter_mut().chain(&mut self.obstacles).chain(&mut self.goals)
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut DVec2> {
        let shapes = self.map.iter_mut().chain(&mut self.obstacles).chain(&mut self.goals);
        shapes.flat_map(vertices_mut).chain(&mut self.start).chain(&mut self.end)
    }

    /// The case with a similarity applied to all of its geometry.
    pub fn moved(&self, motion: DAffine2) -> Self {
        let (mut case, scale) = (self.clone(), motion.matrix2.x_axis.length());
        case.points_mut().for_each(|point| *point = motion.transform_point2(*point));
        case.shapes_mut().for_each(|shape| shape.radius *= scale);
        Self { clearance: self.clearance * scale, ..case }
    }

    pub fn scene(&self, registry: &Registry) -> Scene {
        let case = self.moved(self.placement);
        let mut scene = Scene::parse(case.algorithm, registry).unwrap().planar(true).seed(case.seed);
        scene = scene.clearance(case.clearance).skip_unreachable(case.skip_unreachable);
        scene = case.map.into_iter().fold(scene, Scene::area);
        scene = case.obstacles.into_iter().fold(scene, Scene::obstacle);
        scene = case.goals.into_iter().fold(scene, Scene::goal);
        scene = case.start.into_iter().fold(scene, Scene::start);
        scene = case.end.into_iter().fold(scene, Scene::end);
        if case.open { scene.open_ended() } else { scene }
    }

    /// The placed case as a file that `ringroute run` reads, with the options that it needs under `options`.
    pub fn geojson(&self) -> Value {
        let case = self.moved(self.placement);
        let [start, end] = [case.start, case.end].map(|point| Vec::from_iter(point.map(Shape::point)));
        let roles =
            [("map", case.map), ("obstacle", case.obstacles), ("goal", case.goals), ("start", start), ("end", end)];
        let features = roles.iter().flat_map(|(role, shapes)| shapes.iter().map(move |shape| feature(role, shape)));
        let Self { clearance, open, skip_unreachable, algorithm, seed, .. } = case;
        json!({
            "type": "FeatureCollection",
            "options": {
                "clearance": clearance, "open": open, "skip_unreachable": skip_unreachable, "scene": algorithm, "seed": seed
            },
            "features": features.collect::<Vec<_>>(),
        })
    }

    /// Every case that has one thing less.
    pub fn simpler(&self) -> Vec<Self> {
        let changed = |change: &dyn Fn(&mut Self)| {
            let mut case = self.clone();
            change(&mut case);
            case
        };
        let mut cases = Vec::new();
        cases.extend((0..self.map.len()).map(|i| changed(&|case| drop(case.map.remove(i)))));
        cases.extend((0..self.obstacles.len()).map(|i| changed(&|case| drop(case.obstacles.remove(i)))));
        if self.goals.len() > 1 {
            cases.extend((0..self.goals.len()).map(|i| changed(&|case| drop(case.goals.remove(i)))));
        }
        cases.extend(self.start.map(|_| changed(&|case| case.start = None)));
        cases.extend(self.end.map(|_| changed(&|case| case.end = None)));
        cases.extend(self.open.then(|| changed(&|case| case.open = false)));
        cases.extend((self.clearance > 0.0).then(|| changed(&|case| case.clearance = 0.0)));
        cases.extend(
            (self.placement != DAffine2::IDENTITY).then(|| changed(&|case| case.placement = DAffine2::IDENTITY)),
        );
        cases
    }
}

fn feature(role: &str, shape: &Shape) -> Value {
    let part = |kind: &str, coordinates: Value| json!({ "type": kind, "coordinates": coordinates });
    let closed = |ring: &Vec<DVec2>| [ring.as_slice(), &ring[..1]].concat();
    let mut parts: Vec<Value> = shape.points.iter().map(|point| part("Point", json!(point))).collect();
    parts.extend(shape.lines.iter().map(|line| part("LineString", json!(line))));
    parts.extend(
        shape.polygons.iter().map(|area| part("Polygon", json!(Vec::from_iter(area.rings.iter().map(closed))))),
    );
    let geometry =
        if parts.len() == 1 { parts.remove(0) } else { json!({ "type": "GeometryCollection", "geometries": parts }) };
    let properties =
        if shape.radius > 0.0 { json!({ "role": role, "radius": shape.radius }) } else { json!({ "role": role }) };
    json!({ "type": "Feature", "properties": properties, "geometry": geometry })
}
