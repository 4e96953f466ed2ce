//! Lanes on open ground, against zigzags whose cost is known.

use super::{coverage, polygon, rectangle, site};
use ringroute::Solution;
use ringroute::prelude::*;
use std::time::Duration;

/// A rectangle with one corner at the origin, turned about that.
fn turned(size: DVec2, degrees: f64) -> Shape {
    let turn = DVec2::from_angle(degrees.to_radians());
    polygon(&[DVec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)].map(|corner| turn.rotate(corner).into()))
}

/// The share of a route's length that runs within a degree of a direction.
fn share_along(solution: &Solution, degrees: f64) -> f64 {
    let along = DVec2::from_angle(degrees.to_radians());
    let legs = solution.route.windows(2).map(|leg| leg[1] - leg[0]);
    let parallel = legs.filter(|leg| along.perp_dot(*leg).abs() < 0.0175 * leg.length());
    parallel.map(DVec2::length).sum::<f64>() / solution.length
}

#[track_caller]
fn seeing_all(scene: Scene) -> Solution {
    let solution = scene.solve().unwrap();
    assert_eq!(coverage(&solution).seen, 1.0);
    solution
}

#[test]
fn a_rectangle_at_any_angle_gets_lanes_along_its_length() {
    // Eight lanes, seven links and the way back.
    let zigzag = 8.0 * 200.0 + 2.0 * 35.0;
    for (preset, degrees) in [("best", 0.0), ("fast", 90.0), ("fast", 31.7)] {
        let solution = seeing_all(site(turned(DVec2::new(200.0, 40.0), degrees), 2.501, preset));
        assert!((1600.0..=zigzag).contains(&solution.length), "{degrees}: {}", solution.length);
        assert!(solution.route.len() <= 24, "{degrees}: {} points", solution.route.len());
        assert!(share_along(&solution, degrees) > 0.9, "{degrees}");
    }
}

#[test]
fn a_vehicle_that_stops_is_no_slower_than_on_the_plain_zigzag() {
    let solution = seeing_all(site(rectangle(0., 0., 100., 30.), 2.5, "fast").speed(2.0).acceleration(1.0));
    let seconds = |length: f64| length / 2.0 + 2.0;
    let zigzag = 6.0 * seconds(100.0) + 5.0 * seconds(5.0) + seconds(25.0);
    assert!(solution.duration.unwrap() <= zigzag, "{:?} is over {zigzag}", solution.duration);
    assert!(solution.route.len() <= 15, "{} points", solution.route.len());
}

#[test]
fn each_arm_of_an_l_gets_its_own_direction() {
    let arms = polygon(&[(0., 0.), (200., 0.), (200., 20.), (20., 20.), (20., 200.), (0., 200.)]);
    let solution = seeing_all(site(arms, 2.5, "fast").speed(2.0).acceleration(1.0));
    assert!(share_along(&solution, 0.0) > 0.35 && share_along(&solution, 90.0) > 0.35);
    assert!(solution.route.len() <= 24, "{} points", solution.route.len());
}

#[test]
fn lanes_go_round_obstacles_and_witnesses_see_into_a_closet() {
    let walls = [(30., 15., 45., 30.), (70., 8., 78., 20.), (100., 0., 100.3, 18.), (100., 19., 100.3, 40.)];
    let floor = site(rectangle(0., 0., 100.3, 40.), 2.0, "fast").area(rectangle(100., 16., 103., 21.));
    let scene = walls.into_iter().fold(floor, |scene, (x0, y0, x1, y1)| scene.obstacle(rectangle(x0, y0, x1, y1)));
    let solution = seeing_all(scene.speed(2.0).acceleration(1.0));
    assert!(solution.length < 1.25 * coverage(&solution).area / 4.0, "{}", solution.length);
    assert!(share_along(&solution, 0.0).max(share_along(&solution, 90.0)) > 0.7);
    assert!(solution.route.iter().any(|point| point.x > 100.3));
}

#[test]
fn only_the_area_is_seen_from_a_start_outside_it() {
    let start = DVec2::new(-100.0, 2.5);
    let field = |scene: Scene| scene.survey_area(rectangle(0., 0., 100., 20.)).start(start);
    let plane = Scene::new(&Registry::builtin()).watch(2.5).preset("fast").unwrap();
    for scene in [plane, site(rectangle(-500., -500., 500., 500.), 2.5, "fast")] {
        let solution = seeing_all(field(scene));
        assert!((coverage(&solution).area - 2000.0).abs() < 0.01);
        assert_eq!(solution.route[0], start);
        // Four lanes, three links, and the ways there and back.
        assert!((595.0..=616.2).contains(&solution.length), "{}", solution.length);
    }
}

#[test]
fn a_wide_site_is_swept_with_little_waste() {
    let solution = seeing_all(site(rectangle(0., 0., 2000., 200.), 1.0, "fast"));
    assert!(solution.length < 1.005 * 200_000.0, "{}", solution.length);
    assert!(solution.route.len() < 220, "{} points", solution.route.len());
}

#[test]
fn lanes_are_laid_even_with_no_time() {
    let solution = seeing_all(site(rectangle(0., 0., 200., 100.), 2.5, "best").time_limit(Duration::ZERO));
    assert!(solution.length < 4400.0, "{}", solution.length);
}

#[test]
fn a_scene_tunes_and_profiles_the_mending() {
    let text = r#"Scene(preset: "fast", watching: (refine: [], until: []))"#;
    let scene = Scene::parse(text, &Registry::builtin()).unwrap().area(rectangle(0., 0., 10., 10.)).watch(4.0);
    let profile = seeing_all(scene.clone().profile(true)).profile.unwrap();
    assert!(profile.iter().any(|system| system.system == "witness_gaps" && system.calls > 1));

    let error = scene.set("stop_when_seen.rounds", 0).unwrap().solve().unwrap_err();
    assert!(error.to_string().contains("see"), "{error}");
}

#[test]
fn less_coverage_leaves_whole_lanes_out() {
    let solution = site(rectangle(0., 0., 200., 100.), 2.5, "fast").coverage(0.79).solve().unwrap();
    assert!(coverage(&solution).seen >= 0.79);
    assert!(solution.length < 0.82 * 4190.0 && solution.route.len() < 60, "{}", solution.length);
}

#[test]
fn goals_are_visited_between_the_lanes() {
    let scene = site(rectangle(0., 0., 100., 20.), 2.5, "fast").goal(Shape::point(DVec2::new(50.0, 10.0)));
    let solution = seeing_all(scene);
    assert_eq!(solution.visits.len(), 1);
    assert!(solution.length < 520.0, "{}", solution.length);
}
