//! The `reference` preset, against brute force and known answers.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;
use ringroute::{ErrorKind, Solution};

const RANDOMISED: &str = r#"
    extract: ["route_from_tsp", "sample_borders", ("pick_representatives", (random: true))],
    refine: [("tour_polygons", (random: true))],
"#;

/// The preset, with some stages replaced.
fn reference(stages: &str) -> Scene {
    let text = format!(r#"Scene(preset: "reference", planar: true, schedule: ({stages}))"#);
    Scene::parse(&text, &Registry::builtin()).unwrap()
}

fn rectangle(x0: f64, y0: f64, x1: f64, y1: f64) -> Shape {
    let corners = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
    Shape::polygon(Polygon::new(vec![corners.map(DVec2::from).to_vec()]))
}

fn scattered(seed: u64, count: usize) -> Vec<DVec2> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(|_| DVec2::new(random.random(), random.random()) * 100.0).collect()
}

fn among_discs(scene: Scene) -> Scene {
    scattered(1, 12).into_iter().map(|centre| Shape::disc(centre, 9.0)).fold(scene, Scene::goal)
}

/// The shortest way through all of `rest` in any order. An end that is `None` may lie anywhere.
fn brute_force(from: Option<DVec2>, rest: &[DVec2], to: Option<DVec2>) -> f64 {
    let leg = |to: Option<DVec2>| from.zip(to).map_or(0.0, |(a, b)| a.distance(b));
    let over = |i: usize| leg(Some(rest[i])) + brute_force(Some(rest[i]), &[&rest[..i], &rest[i + 1..]].concat(), to);
    (0..rest.len()).map(over).reduce(f64::min).unwrap_or(leg(to))
}

#[test]
fn points_are_toured_optimally_whatever_the_ends() {
    for seed in 0..21 {
        let points = scattered(seed, 3 + seed as usize % 7);
        let (start, end, goals) = (points[0], points[1], &points[2..]);
        let scene = || goals.iter().copied().map(Shape::point).fold(reference(""), Scene::goal);
        let cases = [
            (scene(), brute_force(Some(goals[0]), &goals[1..], Some(goals[0]))),
            (scene().start(start), brute_force(Some(start), goals, Some(start))),
            (scene().start(start).end(end), brute_force(Some(start), goals, Some(end))),
            (scene().start(start).open_ended(), brute_force(Some(start), goals, None)),
            (scene().end(end), brute_force(None, goals, Some(end))),
            (scene().open_ended(), brute_force(None, goals, None)),
        ];
        for (case, (scene, shortest)) in cases.into_iter().enumerate() {
            let solution = scene.solve().unwrap();
            assert!((solution.length - shortest).abs() < 1e-4, "seed {seed}, case {case}: {solution:?}");
            assert!(solution.warnings.is_empty(), "{:?}", solution.warnings);
        }
    }
}

#[test]
fn borders_are_visited_where_the_way_round_a_wall_is_shortest() {
    for paths in ["Exact", "Approximate"] {
        let scene = Scene::parse(&format!(r#"Scene(preset: "reference", paths: {paths})"#), &Registry::builtin());
        let scene = scene.unwrap().area(rectangle(0.0, 0.0, 20.0, 10.0)).obstacle(rectangle(9.0, 0.0, 11.0, 8.0));
        let solution = scene.goal(rectangle(1.0, 1.0, 6.0, 4.0)).goal(rectangle(14.0, 1.0, 19.0, 4.0)).solve().unwrap();
        assert!((solution.length - 24.0).abs() < 1e-4, "{paths}: {}", solution.length);
    }
}

#[test]
fn a_route_within_a_goal_does_not_go_out_to_its_border() {
    let scene = reference("").area(rectangle(-60.0, -60.0, 60.0, 60.0)).goal(rectangle(-50.0, -50.0, 50.0, 50.0));
    let solution = scene.goal(Shape::point(DVec2::X)).goal(Shape::point(DVec2::NEG_X)).solve().unwrap();
    assert!((solution.length - 4.0).abs() < 1e-4, "{}", solution.length);
}

#[test]
fn only_the_randomised_variant_depends_on_the_seed() {
    let solved = |stages: &str| [1, 2, 3, 4].map(|seed| among_discs(reference(stages)).seed(seed).solve().unwrap());
    let all_alike = |all: &[Solution]| all.iter().all(|solution| solution.route == all[0].route);
    let (plain, randomised) = (solved(""), solved(RANDOMISED));
    assert!(all_alike(&plain) && !all_alike(&randomised));
    assert!(randomised.iter().all(|solution| (solution.length / plain[0].length - 1.0).abs() < 0.03));
}

#[test]
fn a_coarser_spacing_or_a_larger_epsilon_gives_a_longer_route() {
    let length = |stages: &str| among_discs(reference(stages)).solve().unwrap().length;
    let coarse = r#"extract: ["route_from_tsp", ("sample_borders", (spacing: 20)), "pick_representatives"]"#;
    assert!(length(coarse) > length("") && length(r#"until: [("length_settled", (epsilon: 1000))]"#) > length(""));
}

#[test]
fn an_order_that_is_not_proven_is_reported() {
    let scene = reference(r#"extract: [("route_from_tsp", (budget: 1)), "sample_borders"]"#);
    let solution = scattered(1, 80).into_iter().map(Shape::point).fold(scene, Scene::goal).solve().unwrap();
    assert!(solution.warnings.concat().contains("not proven"), "{:?}", solution.warnings);
}

#[test]
fn tables_too_large_for_memory_are_refused() {
    let fine = among_discs(reference(r#"extract: ["route_from_tsp", ("sample_borders", (spacing: 1e-9))]"#));
    let many = scattered(1, 5001).into_iter().map(Shape::point).fold(reference(""), Scene::goal);
    for (scene, remedy) in [(fine, "raise `spacing`"), (many, "at most 5000 goals")] {
        let error = scene.solve().unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(remedy), "{error}");
    }
}

#[test]
fn the_ends_of_an_open_route_are_not_drawn_toward_each_other() {
    let goals = [Shape::disc(DVec2::ZERO, 3.0), Shape::point(10.0 * DVec2::X), Shape::disc(DVec2::splat(10.0), 3.0)];
    let length = goals.into_iter().fold(reference(""), Scene::goal).open_ended().solve().unwrap().length;
    assert!((length - 14.0).abs() < 0.02, "{length}");
}
