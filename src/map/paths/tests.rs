//! Every way of finding paths, against brute force and against each other.

use super::*;
use crate::geometry::Polygon;
use crate::geometry::segment::polyline_length;
use crate::map::index::Limits;
use crate::map::tests::{mesh_of_room, random_obstacles, random_point, rectangle};
use glam::DVec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const TABLE: Limits = Limits { corners_at_once: usize::MAX, ..Limits::USUAL };
const HUBS: Limits = Limits { corners_in_table: 0, ..TABLE };
const LANDMARKS: Limits = Limits { hub_distances: 0, ..HUBS };
const SEARCH_THEN_HUBS: Limits = Limits { corners_at_once: 0, ..HUBS };
const EVERY_WAY: [Limits; 4] = [TABLE, HUBS, LANDMARKS, SEARCH_THEN_HUBS];

/// A point, and for a vertex the directions of the walls that bound its wedge.
type Node = (DVec2, Option<(DVec2, DVec2)>);

fn in_wedge((_, walls): Node, direction: DVec2) -> bool {
    let Some((next, prev)) = walls else { return true };
    let (after, before) = (next.perp_dot(direction) >= 0.0, direction.perp_dot(prev) >= 0.0);
    if next.perp_dot(prev) > 0.0 { after && before } else { after || before }
}

/// Floyd and Warshall over every vertex, from the outlines alone. The first nodes are `points`, which are off the walls.
fn brute_force(map: &Map, points: &[DVec2]) -> Vec<Vec<f64>> {
    let mut nodes: Vec<Node> = points.iter().map(|&p| (p, None)).collect();
    for ring in map.free().iter().flat_map(|polygon| &polygon.rings) {
        let n = ring.len();
        nodes.extend((0..n).map(|i| (ring[i], Some((ring[(i + 1) % n] - ring[i], ring[(i + n - 1) % n] - ring[i])))));
    }
    let link = |a: Node, b: Node| {
        let (p, q) = (a.0, b.0);
        let crosses =
            |(c, d): (DVec2, DVec2)| side(p, q, c) * side(p, q, d) < 0.0 && side(c, d, p) * side(c, d, q) < 0.0;
        let between = |&(v, _): &Node| side(p, q, v) == 0.0 && (v - p).dot(v - q) < 0.0;
        let clear = !map.free().iter().flat_map(Polygon::edges).any(crosses) && !nodes.iter().any(between);
        if a == b || (p != q && clear && in_wedge(a, q - p) && in_wedge(b, p - q)) {
            p.distance(q)
        } else {
            f64::INFINITY
        }
    };
    let mut table: Vec<Vec<f64>> = nodes.iter().map(|&a| nodes.iter().map(|&b| link(a, b)).collect()).collect();
    for k in 0..nodes.len() {
        let via = table[k].clone();
        for row in &mut table {
            let to_k = row[k];
            row.iter_mut().zip(&via).for_each(|(own, onward)| *own = own.min(to_k + onward));
        }
    }
    table
}

#[test]
fn exact_paths_equal_a_brute_force_visibility_graph() {
    for seed in 0..240 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let obstacles = random_obstacles(&mut rng, seed, 22);
        let map = Arc::new(Map::with_limits(mesh_of_room(&obstacles, 0.0), EVERY_WAY[seed as usize / 2 % 4]));
        let off_walls = |p: &DVec2| {
            map.free().iter().flat_map(Polygon::edges).all(|(a, b)| side(a, b, *p) != 0.0 || (a - *p).dot(b - *p) > 0.0)
        };
        let spots = (0..14).filter_map(|_| map.locate((random_point(&mut rng) * 2.0).round() / 2.0));
        let mut places: Vec<Place> = spots.filter(|place| off_walls(&place.pos)).collect();
        let expected = brute_force(&map, &places.iter().map(|place| place.pos).collect::<Vec<_>>());
        for (a, b) in map.free().iter().flat_map(Polygon::edges) {
            let wall = map.mesh.walls().find(|&w| map.mesh.points[w] == a && map.mesh.points[map.mesh.next(w)] == b);
            places.push(map.mesh.vertex_place(wall.unwrap()));
        }
        let (mut paths, mut path) = (Paths::new(map.clone()), Vec::new());
        for (i, j) in (0..places.len()).flat_map(|i| (i % 3..i).step_by(3).map(move |j| (i, j))) {
            let (length, wanted) = (paths.path(places[i], places[j], &mut path), expected[i][j]);
            assert!(
                length == wanted || (length - wanted).abs() < 1e-9,
                "seed {seed}: {length} for {wanted}, {:?}",
                (places[i], places[j])
            );
            assert!(path.windows(2).all(|pair| map.sees(pair[0], pair[1])), "seed {seed}");
            let measured: f64 = path.windows(2).map(|pair| pair[0].pos.distance(pair[1].pos)).sum();
            assert!(length.is_infinite() || (measured - length).abs() < 1e-9, "seed {seed}");
        }
    }
}

/// Some 600 corners of boxes, many of them in line, and places among them.
fn warehouse(limits: Limits) -> (Arc<Map>, Vec<Place>) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let boxes = (0..169).map(|i| {
        let (x, y) = (f64::from(i % 13) * 1.2 + 0.25, f64::from(i / 13) * 1.2 + 0.25);
        rectangle(x, y, x + 0.25 * f64::from(rng.random_range(1..6)), y + 0.25 * f64::from(rng.random_range(1..5)))
    });
    let map = Arc::new(Map::with_limits(mesh_of_room(&boxes.collect::<Vec<_>>(), 0.0), limits));
    let places = std::iter::repeat_with(|| map.locate(random_point(&mut rng))).flatten().take(40).collect();
    (map, places)
}

fn pairs(places: &[Place]) -> impl Iterator<Item = (Place, Place)> {
    places.iter().flat_map(|&a| places.iter().map(move |&b| (a, b)))
}

fn assert_same(length: f64, expected: f64) {
    assert!(length == expected || (length - expected).abs() < 1e-9, "{length}, not {expected}");
}

#[test]
fn the_limits_choose_the_index() {
    let [table, hubs, landmarks] = [TABLE, HUBS, LANDMARKS].map(|limits| warehouse(limits).0);
    assert!(matches!(index(&table, true), Some(Index::Table(..))));
    assert!(matches!(index(&hubs, true), Some(Index::Hubs(..))));
    assert!(matches!(index(&landmarks, true), Some(Index::Landmarks(_))));
    assert!(matches!(index(&warehouse(Limits { beams: 100, ..TABLE }).0, true), Some(Index::Landmarks(_))));
}

#[test]
fn every_way_gives_the_tables_lengths_and_heeds_a_limit() {
    let (map, places) = warehouse(TABLE);
    let mut table = Paths::new(map);
    for limits in EVERY_WAY {
        let mut paths = Paths::new(warehouse(limits).0);
        for (a, b) in pairs(&places) {
            let expected = table.distance(a, b);
            assert_eq!(paths.leg_below(a, b, expected * 0.999), None);
            assert_same(paths.leg_below(a, b, expected + 1e-6).map_or(f64::INFINITY, |leg| leg.length), expected);
        }
    }
}

#[test]
fn a_leg_has_the_same_bends_both_ways_and_later_on() {
    for limits in EVERY_WAY {
        let (map, places) = warehouse(limits);
        let mut paths = Paths::new(map.clone());
        let bends = |paths: &mut Paths, leg: Leg| {
            let mut points = Vec::new();
            paths.bends(leg, |bend| points.push(bend.pos));
            points
        };
        let mut found = Vec::new();
        for (a, b) in pairs(&places).filter(|&(a, b)| map.connects(a, b)) {
            let leg = paths.leg(a, b);
            let points = bends(&mut paths, leg);
            assert_same(polyline_length(&[&[a.pos], &points[..], &[b.pos]].concat()), leg.length);
            found.push((leg, points));
        }
        for (leg, mut points) in found.into_iter().step_by(7) {
            assert_same(polyline_length(&bends(&mut Paths::new(map.clone()), leg)), polyline_length(&points));
            points.reverse();
            assert_eq!(bends(&mut paths, leg.reversed()), points);
        }
    }
}

#[test]
fn distances_to_many_equal_those_to_each() {
    for (limits, limit) in EVERY_WAY.into_iter().zip([5.0, f64::INFINITY, 9.0, 5.0]) {
        let (map, places) = warehouse(limits);
        let mut one_by_one = Paths::new(map.clone());
        let mut lengths = Vec::new();
        for targets in [places.repeat(5), places[..2].to_vec()] {
            Paths::new(map.clone()).distances(places[3], &targets, limit, &mut lengths);
            assert_eq!(lengths.len(), targets.len());
            for (&to, &length) in targets.iter().zip(&lengths) {
                let expected = one_by_one.distance(places[3], to);
                assert_same(length, if expected < limit { expected } else { f64::INFINITY });
            }
        }
    }
}

#[test]
fn a_few_short_paths_build_no_index() {
    let (map, places) = warehouse(SEARCH_THEN_HUBS);
    let mut paths = Paths::new(map.clone());
    let (a, b) = pairs(&places).find(|&(a, b)| a.pos.distance(b.pos) < 1.5 && !map.sees(a, b)).unwrap();
    assert!(!paths.leg(a, b).is_straight());
    assert!(!map.index.is_built());
    pairs(&places).for_each(|(a, b)| _ = paths.leg(a, b));
    assert!(map.index.is_built());
}

#[test]
fn results_and_work_do_not_depend_on_what_others_have_built() {
    for limits in [SEARCH_THEN_HUBS, Limits { corners_at_once: 0, ..TABLE }, Limits { corners_at_once: 0, ..LANDMARKS }]
    {
        let (map, places) = warehouse(limits);
        let run = || {
            let mut paths = Paths::new(map.clone());
            let mut approximate = Approximate::default();
            let mut found = Vec::new();
            for (a, b) in pairs(&places[..12]) {
                let [mut exact, mut rough] = [const { Vec::new() }; 2];
                let lengths = [paths.path(a, b, &mut exact), approximate.path(&mut paths, b, a, &mut rough)];
                found.push((exact, rough, lengths));
            }
            (found, paths.work(), paths.counts())
        };
        let (first, beside_it) = rayon::join(run, run);
        assert!(first == beside_it && first == run());
    }
}

#[test]
fn approximate_paths_are_free_and_never_shorter_than_exact_ones() {
    let mut total = 0.0;
    let mut total_exact = 0.0;
    for seed in 0..150 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let clearance = if seed % 5 == 0 { 0.2 } else { 0.0 };
        let mesh = mesh_of_room(&random_obstacles(&mut rng, seed, 22), clearance);
        let map = Arc::new(Map::with_limits(mesh, if seed % 4 < 3 { TABLE } else { SEARCH_THEN_HUBS }));
        let on_grid = |point: DVec2| if seed % 3 == 0 { point.round() } else { point };
        let places: Vec<_> = (0..14).filter_map(|_| map.locate(on_grid(random_point(&mut rng)))).collect();
        let mut exact = Paths::new(map.clone());
        let mut approximate = Approximate::default();
        let mut path = Vec::new();
        for (to, from) in pairs(&places) {
            let length = approximate.path(&mut exact, from, to, &mut path);
            let shortest = exact.distance(from, to);
            assert!(length > shortest - 1e-9 || length == shortest, "seed {seed}: {length} < {shortest}");
            assert_eq!(path.is_empty(), shortest.is_infinite(), "seed {seed}");
            if shortest.is_finite() {
                assert!(path.windows(2).all(|piece| map.sees(piece[0], piece[1])), "seed {seed}: {path:?}");
                assert_same(polyline_length(&path.iter().map(|place| place.pos).collect::<Vec<_>>()), length);
                total += length;
                total_exact += shortest;
            }
        }
    }
    let excess = total / total_exact - 1.0;
    assert!(excess > 0.0 && excess < 0.02, "on average they are longer by {excess}");
}
