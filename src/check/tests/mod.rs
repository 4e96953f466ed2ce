//! Single routes, and what the other tests of the checker share.

mod plans;
mod watching;

use crate::geometry::{Polygon, Shape};
use crate::problem::{Feature, Finish, Input};
use glam::{DAffine2, DVec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn points(xy: &[[f64; 2]]) -> Vec<DVec2> {
    xy.iter().copied().map(DVec2::from).collect()
}

fn polygon(rings: &[&[[f64; 2]]]) -> Shape {
    Shape::polygon(Polygon::new(rings.iter().map(|ring| points(ring)).collect()))
}

fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> Shape {
    polygon(&[&[[x0, y0], [x1, y0], [x1, y1], [x0, y1]]])
}

fn line(xy: &[[f64; 2]]) -> Shape {
    Shape::line(points(xy))
}

fn disc(x: f64, y: f64, radius: f64) -> Shape {
    Shape::disc(DVec2::new(x, y), radius)
}

fn features<const N: usize>(shapes: [Shape; N]) -> Vec<Feature> {
    let feature = |(i, shape)| Feature::new(Some(format!("n{i}")), format!("feature {i}"), shape);
    shapes.into_iter().enumerate().map(feature).collect()
}

/// A room of 10 by 10, for open routes.
fn room<const N: usize>(obstacles: [Shape; N]) -> Input {
    Input { obstacles: features(obstacles), ..site([block(0.0, 0.0, 10.0, 10.0)]) }
}

fn site<const N: usize>(map: [Shape; N]) -> Input {
    Input { map: features(map), finish: Finish::Open, ..Input::default() }
}

/// The checker's verdicts on the case as given, then on copies that are turned, scaled and moved, with each point of
/// the route off by as much as the solver's may be.
fn verdicts(input: &Input, route: &[[f64; 2]]) -> Vec<Result<(), String>> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut verdicts = vec![super::route(input, &points(route), &[])];
    for _ in 0..40 {
        let scale = 10f64.powf(random.random_range(-3.0..4.0));
        let shift = DVec2::splat(scale * random.random_range(-20.0..20.0));
        let motion = DAffine2::from_scale_angle_translation(DVec2::splat(scale), random.random_range(0.0..7.0), shift);
        let mut input = input.clone();
        for feature in input.map.iter_mut().chain(&mut input.obstacles).chain(&mut input.goals) {
            feature.shape.vertices_mut().for_each(|vertex| *vertex = motion.transform_point2(*vertex));
            feature.shape.radius *= scale;
        }
        input.clearance *= scale;
        input.starts.iter_mut().for_each(|start| *start = motion.transform_point2(*start));
        let error = 2.49e-7 * scale * 200f64.sqrt();
        let moved = |point| motion.transform_point2(point) + DVec2::from_angle(random.random_range(0.0..7.0)) * error;
        verdicts.push(super::route(&input, &points(route).into_iter().map(moved).collect::<Vec<_>>(), &[]));
    }
    verdicts.into_iter().map(|verdict| verdict.map_err(|error| error.to_string())).collect()
}

#[track_caller]
fn accepts(input: &Input, route: &[[f64; 2]]) {
    for verdict in verdicts(input, route) {
        assert_eq!(verdict, Ok(()));
    }
}

#[track_caller]
fn rejects(input: &Input, route: &[[f64; 2]], saying: &str) {
    let verdicts = verdicts(input, route);
    assert!(verdicts.iter().all(Result::is_err), "{verdicts:?}");
    assert!(verdicts[0].as_ref().is_err_and(|message| message.contains(saying)), "{:?}", verdicts[0]);
}

#[test]
fn a_route_may_hug_walls_but_not_cut_them() {
    let input = room([block(4.0, 0.0, 6.0, 7.0)]);
    accepts(&input, &[[0.0, 0.0], [4.0, 0.0], [4.0, 7.0], [6.0, 7.0], [6.0, 0.0], [10.0, 0.0], [10.0, 10.0]]);
    rejects(&input, &[[1.0, 1.0], [9.0, 1.0]], "crosses obstacle \"n0\" (feature 0) at (4, 1)");
    rejects(&input, &[[1.0, 1.0], [4.0, 6.9999], [9.0, 8.0]], "leg 2");
    rejects(&input, &[[1.0, 1.0], [4.0, 1.0], [6.0, 1.0]], "crosses obstacle");
    rejects(&input, &[[1.0, 1.0], [-0.0001, 5.0]], "crosses a wall of the map");
}

#[test]
fn a_route_must_begin_in_free_space() {
    let input = room([block(4.0, 4.0, 6.0, 6.0), block(6.0, 4.0, 8.0, 6.0)]);
    accepts(&input, &[[4.0, 5.0]]);
    rejects(&input, &[[5.0, 5.0]], "begins inside obstacle");
    rejects(&input, &[[6.0, 5.0]], "begins");
    rejects(&input, &[[11.0, 5.0], [12.0, 5.0]], "begins outside");
    rejects(&input, &[[4.0, 4.0], [6.0, 6.0]], "crosses obstacle");
}

#[test]
fn corners_that_touch_leave_no_gap() {
    let input = room([block(3.0, 3.0, 5.0, 5.0), block(5.0, 5.0, 7.0, 7.0)]);
    rejects(&input, &[[4.0, 6.0], [6.0, 4.0]], "gap of zero width at (5, 5)");
    rejects(&input, &[[3.0, 5.0], [7.0, 5.0]], "leg 1");
    rejects(&input, &[[4.0, 6.0], [5.0, 5.0], [5.0, 5.0], [6.0, 3.0]], "gap of zero width");
    accepts(&input, &[[4.0, 6.0], [5.0, 5.0], [3.0, 5.0]]);
    accepts(&input, &[[5.0, 5.0], [6.0, 4.0]]);
}

#[test]
fn an_obstacle_flush_with_a_wall_leaves_no_gap() {
    rejects(&room([block(4.0, 0.0, 6.0, 7.0)]), &[[1.0, 0.0], [9.0, 0.0]], "leg 1");
    rejects(&room([polygon(&[&[[5.0, 0.0], [6.0, 3.0], [4.0, 3.0]]])]), &[[1.0, 0.0], [9.0, 0.0]], "leg 1");
    rejects(&room([block(2.0, 2.0, 6.0, 5.0), block(4.0, 5.0, 8.0, 8.0)]), &[[1.0, 5.0], [9.0, 5.0]], "leg 1");
    accepts(&room([block(4.0, 1e-6, 6.0, 7.0)]), &[[1.0, 0.0], [9.0, 0.0]]);
}

#[test]
fn a_line_is_a_wall_with_two_sides() {
    let input = room([line(&[[5.0, 0.0], [5.0, 4.0], [5.0, 8.0]])]);
    accepts(&input, &[[1.0, 1.0], [5.0, 2.0], [5.0, 8.0], [5.0, 2.0], [9.0, 1.0]]);
    rejects(&input, &[[1.0, 1.0], [9.0, 1.0]], "crosses obstacle");
    rejects(&input, &[[1.0, 1.0], [5.0, 2.0], [5.0, 7.0], [9.0, 1.0]], "leg 3");
    let closed = Input { finish: Finish::Closed, ..input };
    rejects(&closed, &[[5.0, 2.0], [4.0, 5.0], [5.0, 9.0], [6.0, 5.0], [5.0, 2.0]], "other side");
    accepts(&closed, &[[5.0, 2.0], [6.0, 5.0], [5.0, 2.0]]);
}

#[test]
fn the_tip_of_a_sliver_can_be_reached() {
    let input = site([polygon(&[&[[0.0, 0.0], [10.0, 9.999], [10.0, 10.0], [0.0, 10.0], [5.0, 5.0]]])]);
    accepts(&input, &[[9.0, 9.5], [5.0, 5.0], [0.0, 0.0], [10.0, 9.999]]);
}

#[test]
fn map_polygons_join_along_edges_but_not_at_corners() {
    let input = site([block(0.0, 0.0, 5.0, 7.0), block(5.0, 2.0, 10.0, 10.0), block(6.0, 3.0, 8.0, 4.0)]);
    accepts(&input, &[[1.0, 1.0], [9.0, 9.0], [5.0, 7.0], [5.0, 2.0], [7.0, 3.5]]);
    accepts(&Input { clearance: 1.0, ..input.clone() }, &[[2.0, 4.0], [9.0, 4.0]]);
    rejects(&input, &[[1.0, 1.0], [9.0, 2.5]], "crosses a wall");
    rejects(&site([block(0.0, 0.0, 5.0, 5.0), block(5.0, 5.0, 10.0, 10.0)]), &[[1.0, 1.0], [9.0, 9.0]], "zero width");
}

#[test]
fn rings_may_cross_themselves_and_each_other() {
    let bow_tie = room([polygon(&[&[[3.0, 3.0], [7.0, 7.0], [7.0, 3.0], [3.0, 7.0]]])]);
    accepts(&bow_tie, &[[5.0, 1.0], [5.0, 5.0], [3.0, 3.0]]);
    rejects(&bow_tie, &[[5.0, 1.0], [5.0, 9.0]], "zero width");
    let outline = [[2.0, 2.0], [8.0, 2.0], [8.0, 8.0], [2.0, 8.0]];
    let holes = [[[3.0, 4.0], [6.0, 4.0], [6.0, 6.0], [3.0, 6.0]], [[5.0, 3.0], [5.0, 7.0], [9.0, 7.0], [9.0, 3.0]]];
    accepts(&room([polygon(&[&outline, &holes[0], &holes[1]])]), &[[4.0, 5.0], [9.5, 5.0]]);
}

#[test]
fn clearance_is_kept_from_every_wall() {
    let input = Input { clearance: 1.0, ..room([block(4.0, 2.0, 6.0, 7.0), disc(8.0, 9.0, 0.5)]) };
    accepts(&input, &[[1.0, 1.0], [9.0, 1.0], [9.0, 7.0]]);
    rejects(&input, &[[2.0, 5.0], [3.001, 5.0]], "within 0.999 of obstacle \"n0\"");
    rejects(&input, &[[2.0, 5.0], [0.5, 5.0]], "within 0.5 of a wall of the map");
    rejects(&input, &[[8.0, 5.0], [8.0, 7.6]], "within 0.9 of obstacle \"n1\"");
}

#[test]
fn round_obstacles_block_and_touch() {
    let input = room([disc(3.0, 5.0, 2.0), disc(6.0, 5.0, 1.0), disc(9.0, 8.0, 1.0)]);
    accepts(&input, &[[1.0, 1.0], [1.0, 7.0], [5.0, 7.0]]);
    rejects(&input, &[[1.1, 1.0], [1.1, 9.0]], "crosses obstacle \"n0\"");
    rejects(&input, &[[5.0, 1.0], [5.0, 9.0]], "zero width");
    rejects(&input, &[[10.0, 1.0], [10.0, 9.5]], "zero width");
}

#[test]
fn a_map_may_be_round() {
    let corridor = Shape { radius: 1.0, ..line(&[[1.0, 1.0], [9.0, 1.0], [9.0, 6.0], [8.0, 7.0], [9.0, 8.0]]) };
    let input = site([corridor, disc(7.0, 8.0, 2.0)]);
    accepts(&input, &[[0.0, 1.0], [9.0, 0.0], [9.6, 0.2], [10.0, 1.0], [9.0, 6.0], [7.0, 10.0]]);
    rejects(&input, &[[5.0, 1.0], [9.61, 0.2]], "crosses a wall");
}

#[test]
fn every_kind_of_goal_must_be_touched() {
    let ring = polygon(&[&[[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]], &[[1.0, 1.0], [8.0, 1.0], [1.0, 8.0]]]);
    let with = |goal: Shape| Input { goals: features([goal]), ..room([]) };
    let route = [[2.0, 2.0], [5.0, 2.0]];
    for goal in [disc(3.0, 2.0, 0.0), disc(3.0, 4.0, 2.0), line(&[[3.0, 0.0], [4.0, 9.0]]), block(1.0, 1.0, 6.0, 6.0)] {
        accepts(&with(goal), &route);
    }
    rejects(&with(disc(3.0, 4.0, 1.999)), &route, "misses goal \"n0\" (feature 0) by 0.001");
    rejects(&with(ring.clone()), &route, "by 1");
    assert!(super::route(&with(ring), &points(&route), &[0]).is_err_and(|error| error.cause().contains("skipped")));
}

#[test]
fn the_route_begins_and_ends_as_asked() {
    let fault = |input: &Input, route: &[[f64; 2]]| super::route(input, &points(route), &[]).unwrap_err().to_string();
    let input = Input { starts: vec![DVec2::ONE], finish: Finish::At(DVec2::splat(2.0)), ..Input::default() };
    assert!(super::route(&input, &points(&[[1.0, 1.0], [2.0, 2.0]]), &[]).is_ok());
    assert!(fault(&input, &[[1.0, 1.5], [2.0, 2.0]]).contains("not at the start (1, 1)"));
    assert!(fault(&input, &[[1.0, 1.0], [2.0, 2.5]]).contains("not at the end (2, 2)"));
    assert!(fault(&Input::default(), &[[1.0, 1.0], [2.0, 2.0]]).contains("not closed"));
    assert!(fault(&input, &[[1.0, 1.0], [f64::NAN, 2.0]]).contains("point 2"));
    assert!(fault(&input, &[]).contains("no points"));
}

#[test]
fn a_wide_disc_is_no_easier_to_touch() {
    let input = Input { goals: features([disc(0.0, 0.0, 1000.0), disc(1.0, 0.0, 2000.0)]), ..Input::default() };
    assert!(super::route(&input, &points(&[[1000.0, 0.0]]), &[]).is_ok());
    assert!(super::route(&input, &points(&[[1000.00001, 0.0]]), &[]).is_err());
}

#[test]
fn only_the_leg_from_a_dock_is_excused_the_clearance() {
    let input = Input { clearance: 1.0, starts: points(&[[0.2, 5.0]]), finish: Finish::Closed, ..room([]) };
    accepts(&input, &[[0.2, 5.0], [1.0, 5.0], [5.0, 8.0], [1.0, 5.0], [0.2, 5.0]]);
    accepts(&input, &[[0.2, 5.0], [5.0, 5.0], [0.2, 5.0]]);
    rejects(&input, &[[0.2, 5.0], [0.1, 5.5], [5.0, 5.0], [0.2, 5.0]], "its dock is 0.2 away");
    rejects(&input, &[[0.2, 5.0], [0.5, 5.0], [5.0, 5.0], [0.2, 5.0]], "the clearance is 1");
    rejects(&input, &[[0.2, 5.0], [1.0, 9.0], [5.0, 5.0], [0.2, 5.0]], "the clearance is 1");
    rejects(&input, &[[0.2, 5.0], [5.0, 5.0], [0.2, 5.0], [5.0, 6.0], [0.2, 5.0]], "leg 2");
    rejects(&Input { starts: Vec::new(), ..input }, &[[0.2, 5.0], [5.0, 5.0], [0.2, 5.0]], "the clearance is 1");
}
