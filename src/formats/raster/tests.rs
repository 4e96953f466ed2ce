use super::*;
use crate::geometry::segment::{approach, nearest};
use crate::geometry::{Polygon, ring_area};
use glam::dvec2;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const SIDE: usize = 28;

/// Slanted bands of free space, with as much noise as the seed decides.
fn random_grid(seed: u64) -> Vec<Vec<bool>> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (across, noise) = (DVec2::from_angle(rng.random_range(0.0..3.0)), [0.0, 0.03, 0.15, 0.5][seed as usize % 4]);
    let width = rng.random_range(1.0..8.0);
    let mut is_free =
        |x, y| (across.dot(dvec2(x as f64, y as f64)).rem_euclid(width + 2.0) < width) != rng.random_bool(noise);
    (0..SIDE).map(|y| (0..SIDE).map(|x| is_free(x, y)).collect()).collect()
}

fn traced(grid: &[Vec<bool>]) -> Vec<Polygon> {
    let mut runs = Runs::default();
    grid.iter().for_each(|row| runs.push_row(row.iter().copied()).unwrap());
    trace::outlines(&runs)
}

fn simplified(grid: &[Vec<bool>], kept: &[(DVec2, f64)], clearance: f64) -> Vec<Polygon> {
    let mut polygons = traced(grid);
    simplify::fill_notches(&mut polygons, kept.iter().copied(), clearance);
    polygons
}

fn pixels() -> impl Iterator<Item = (usize, usize, DVec2)> {
    (0..SIDE * SIDE).map(|i| (i % SIDE, i / SIDE)).map(|(x, y)| (x, y, dvec2(x as f64, y as f64)))
}

fn owner(polygons: &[Polygon], point: DVec2) -> Option<usize> {
    polygons.iter().position(|polygon| polygon.contains(point))
}

fn edges(polygons: &[Polygon]) -> Vec<(DVec2, DVec2)> {
    polygons.iter().flat_map(Polygon::edges).collect()
}

fn distance(edges: &[(DVec2, DVec2)], point: DVec2) -> f64 {
    edges.iter().map(|&(a, b)| nearest(a, b, point).distance(point)).fold(f64::MAX, f64::min)
}

#[test]
fn outlines_hold_just_the_free_pixels() {
    for seed in 0..24 {
        let grid = random_grid(seed);
        let polygons = traced(&grid);
        assert!(pixels().all(|(x, y, corner)| owner(&polygons, corner + 0.5).is_some() == grid[y][x]), "seed {seed}");
        let area: f64 = polygons.iter().flat_map(|polygon| &polygon.rings).map(|ring| ring_area(ring)).sum();
        assert_eq!(area, grid.iter().flatten().filter(|&&free| free).count() as f64);
    }
}

#[test]
fn pixels_that_share_only_a_corner_are_separate_pieces() {
    assert_eq!(traced(&[vec![true, false], vec![false, true]]).len(), 2);
    assert_eq!(traced(&[vec![false, true], vec![true, false]]).len(), 2);
}

#[test]
fn simplifying_frees_nothing_and_blocks_only_what_is_by_a_wall() {
    let (mut before, mut after) = (0, 0);
    for seed in 0..24 {
        let grid = random_grid(seed);
        let (exact, simple) = (edges(&traced(&grid)), simplified(&grid, &[], 0.0));
        for (x, y, corner) in pixels() {
            for point in
                [dvec2(0.03, 0.02), dvec2(0.98, 0.03), dvec2(0.02, 0.97), dvec2(0.97, 0.98)].map(|p| corner + p)
            {
                match (grid[y][x], owner(&simple, point).is_some()) {
                    (false, true) => panic!("seed {seed}: {point} became free"),
                    (true, false) => assert!(distance(&exact, point) <= simplify::DEPTH, "seed {seed}: {point}"),
                    _ => {}
                }
            }
        }
        (before, after) = (before + exact.len(), after + edges(&simple).len());
    }
    assert!(3 * after < 2 * before, "{after} of {before} edges are left");
}

#[test]
fn simplified_walls_meet_only_where_pixels_did() {
    for seed in 0..24 {
        let grid = random_grid(seed);
        let (exact, walls) = (edges(&traced(&grid)), edges(&simplified(&grid, &[], 0.0)));
        let is_pinch = |point| exact.iter().filter(|edge| edge.0 == point).count() == 2;
        for (i, &(a, b)) in walls.iter().enumerate() {
            for &(c, d) in walls[..i].iter().filter(|&&(c, d)| c != b && d != a) {
                let (at, gap) = approach(a, b, c, d);
                assert!(gap > 0.0 || is_pinch(at), "seed {seed}: walls meet at {at}");
            }
        }
    }
}

#[test]
fn a_goal_keeps_all_the_room_that_it_had() {
    for seed in 0..24 {
        let (grid, clearance) = (random_grid(seed), 0.5 * (seed % 3) as f64);
        let goals = pixels().filter(|&(x, y, _)| grid[y][x]).step_by(97);
        let kept: Vec<_> = goals.map(|(.., corner)| (corner + 0.5, 0.0)).collect();
        let (exact, simple) = (edges(&traced(&grid)), simplified(&grid, &kept, clearance));
        for (goal, _) in kept {
            assert!(owner(&simple, goal).is_some(), "seed {seed}: {goal}");
            assert!(distance(&edges(&simple), goal) >= distance(&exact, goal).min(clearance));
        }
    }
}

#[test]
fn a_door_that_fits_the_vehicle_stays_open() {
    // The tip of a post faces a shallow recess in the far wall, which alone makes the gap 7 wide and not 6.
    let is_wall = |x: usize, y: usize| y == 0 || y == 1 && !(6..22).contains(&x) || y >= 8 && x == 14;
    let grid: Vec<Vec<_>> = (0..SIDE).map(|y| (0..SIDE).map(|x| !is_wall(x, y)).collect()).collect();
    let recess = dvec2(14.5, 1.5);
    assert!(owner(&simplified(&grid, &[], 3.4), recess).is_some());
    assert!(owner(&simplified(&grid, &[], 1.0), recess).is_none());
}
