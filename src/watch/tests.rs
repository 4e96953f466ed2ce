//! The sweep, views and the cover against brute force, on seeded random maps.

use super::floor::Floor;
use super::sensor::Sensor;
use crate::geometry::segment::{nearest, side};
use crate::geometry::{Lattice, Polygon, convex, ring_edges};
use crate::map::tests::{random_obstacles, random_point, rectangle};
use crate::map::{Map, Mesh, Paths, space};
use glam::DVec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use std::sync::Arc;

struct Case {
    rng: Xoshiro256PlusPlus,
    sensor: Sensor,
    map: Arc<Map>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let (mut rng, floor) = (Xoshiro256PlusPlus::seed_from_u64(seed), rectangle(0.0, 0.0, 16.0, 16.0));
        let (obstacles, lattice) = (random_obstacles(&mut rng, seed, 16), Lattice::covering(floor.bounds()));
        let free = space::free_space(&lattice, &[&floor], &obstacles.iter().collect::<Vec<_>>());
        let mesh = || Mesh::new(lattice, &free).unwrap();
        let range = [2.5, 6.0, f64::INFINITY][seed as usize % 3];
        Self { rng, sensor: Sensor::new(mesh(), range), map: Arc::new(Map::new(mesh())) }
    }

    fn free_points(&mut self, count: usize) -> Vec<DVec2> {
        let points = std::iter::repeat_with(|| random_point(&mut self.rng));
        points.filter(|&point| self.map.free().iter().any(|part| part.contains(point))).take(count).collect()
    }

    /// Shortest paths between a few points, which on half of the maps lie on the obstacles' grid.
    fn route(&mut self) -> Vec<DVec2> {
        let (count, on_grid) = (self.rng.random_range(1..5), self.rng.random_bool(0.5));
        let place = |point: DVec2, map: &Map| map.locate(point.round()).filter(|_| on_grid).or(map.locate(point));
        let stops: Vec<_> = self.free_points(count).into_iter().filter_map(|point| place(point, &self.map)).collect();
        let (mut paths, mut route, mut path) = (Paths::new(self.map.clone()), vec![stops[0]], Vec::new());
        for &stop in &stops[1..] {
            paths.path(route[route.len() - 1], stop, &mut path);
            route.extend(path.iter().skip(1));
        }
        route.into_iter().map(|place| place.pos()).collect()
    }

    fn sees(&self, a: DVec2, b: DVec2, range: f64) -> bool {
        let places = || self.map.locate(a).zip(self.map.locate(b));
        a.distance(b) <= range && places().is_some_and(|(a, b)| self.map.sees(a, b))
    }

    /// Whether a route sees a point. Along a leg that changes only where the line of sight passes a vertex, so it
    /// tries the point nearest to the target in each stretch between two such places.
    fn route_sees(&self, route: &[DVec2], target: DVec2, range: f64) -> bool {
        let vertices = || self.map.free().iter().flat_map(Polygon::edges).map(|(vertex, _)| vertex);
        let from_leg = |leg: &[DVec2]| {
            let (a, b) = (leg[0], leg[1]);
            let passes = vertices().map(|v| side(target, v, a) / (side(target, v, a) - side(target, v, b)));
            let mut cuts: Vec<f64> = passes.filter(|t| (0.0..1.0).contains(t)).chain([0.0, 1.0]).collect();
            cuts.sort_by(f64::total_cmp);
            cuts.windows(2).filter(|cut| cut[1] - cut[0] > 1e-6).any(|cut| {
                let (from, to) = (a.lerp(b, cut[0]), a.lerp(b, cut[1]));
                nearest(from, to, target).distance(target) <= range
                    && self.sees(from.midpoint(to), target, f64::INFINITY)
            })
        };
        route.iter().any(|&bend| self.sees(bend, target, range)) || route.windows(2).any(from_leg)
    }

    fn is_pinch(&self, point: DVec2) -> bool {
        let walls = self.map.free().iter().flat_map(Polygon::edges);
        walls.filter(|&(a, b)| nearest(a, b, point).distance(point) < 1e-6).count() > 2
    }
}

#[test]
fn the_sweep_leaves_unseen_just_what_brute_force_does() {
    for seed in 0..150 {
        let mut case = Case::new(seed);
        let (route, range) = (case.route(), case.sensor.range);
        // A bare point does not say which side of two touching walls it is on.
        if route.iter().any(|&point| case.is_pinch(point)) {
            continue;
        }
        let mut unseen = Floor::whole(&case.sensor.mesh, range);
        case.sensor.sweep(&[&route], &mut unseen);
        for point in case.free_points(200) {
            let holding = unseen.patches().filter(|patch| convex::contains(&patch.points, point)).count();
            assert!(holding <= 1, "seed {seed}: patches overlap at {point}");
            let seen = case.route_sees(&route, point, if holding == 0 { range } else { 0.999 * range });
            assert_eq!(seen, holding == 0, "seed {seed}: {point} from {route:?}");
        }
    }
}

#[test]
fn a_view_holds_just_the_points_that_see_its_eye() {
    for seed in 0..60 {
        let mut case = Case::new(seed);
        let witness = case.free_points(1)[0];
        let (eye, range) = (case.sensor.eye_at(witness).unwrap(), case.sensor.range);
        let view = Polygon::new(vec![case.sensor.view(eye)]);
        for point in case.free_points(200) {
            let inside = view.contains(point);
            let sees = case.sees(point, eye.pos(), if inside { range } else { super::view::SURE_RANGE * range });
            assert_eq!(inside, sees, "seed {seed}: {point} and {}", eye.pos());
        }
    }
}

#[test]
fn a_view_from_the_wall_of_a_slit_stays_on_its_side() {
    let slit = rectangle(0.0, 0.0, 16.0, 0.03125);
    let sensor = Sensor::new(Mesh::new(Lattice::covering(slit.bounds()), &slit.polygons).unwrap(), 100.0);
    for point in [DVec2::ZERO, DVec2::new(1.0, 0.0), DVec2::new(16.0, 0.03125)] {
        let eye = sensor.eye_at(point).unwrap();
        assert!(eye.pos().distance(point) < 1e-3);
        assert!((Polygon::new(vec![sensor.view(eye)]).area() - 0.5).abs() < 1e-4);
    }
}

#[test]
fn a_cover_is_convex_free_within_range_and_complete() {
    for seed in 0..18 {
        let mut case = Case::new(seed);
        let (cover, range) = (case.sensor.cover(&Floor::whole(&case.sensor.mesh, 4.0)), case.sensor.range);
        for ring in cover.iter().map(|region| &region.rings[0]) {
            assert!(ring_edges(ring).all(|(a, b)| ring.iter().all(|&p| side(a, b, p) > -1e-9)), "seed {seed}: convex");
            assert!(ring.iter().all(|a| ring.iter().all(|b| a.distance(*b) <= range)), "seed {seed}: within range");
        }
        let union = crate::geometry::Shape { polygons: cover, ..Default::default() };
        let (lattice, free) = (case.sensor.mesh.lattice, case.map.free().iter().map(Polygon::area).sum::<f64>());
        let area: f64 = space::free_space(&lattice, &[&union], &[]).iter().map(Polygon::area).sum();
        assert!((area - free).abs() < 1e-3, "seed {seed}: covers {area} of {free}");
        for point in case.free_points(300) {
            assert!(union.reaches(point, 1e-6), "seed {seed}: {point} is not covered");
        }
    }
}
