//! Planning again from an earlier plan.

use super::{assert_refused, rectangle};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use ringroute::prelude::*;
use ringroute::{ErrorKind, Solution};

fn scattered(seed: u64, count: usize) -> Vec<Shape> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let disc = |index| Shape::disc(100.0 * DVec2::new(rng.random(), rng.random()), (index % 3) as f64);
    (0..count).map(disc).collect()
}

fn with_goals(goals: &[Shape]) -> Scene {
    goals.iter().cloned().fold(Scene::new(&Registry::builtin()), Scene::goal).start(DVec2::new(50.0, 50.0))
}

/// The scene with a schedule that takes the earlier order, and searches no further.
fn unsearched(goals: &[Shape]) -> Scene {
    let scene = Scene::parse(r#"Scene(schedule: (extract: ["route_by_insertion"]))"#, &Registry::builtin()).unwrap();
    goals.iter().cloned().fold(scene, Scene::goal).start(DVec2::new(50.0, 50.0))
}

fn iterations(solution: &Solution) -> u64 {
    solution.profile.iter().flatten().find(|row| row.system == "accept_annealed").unwrap().calls
}

#[test]
fn with_no_change_and_no_search_the_plan_is_as_good_as_it_was() {
    let goals = scattered(1, 40);
    let fleets: [fn(Scene) -> Scene; 5] = [
        |scene| scene,
        Scene::open_ended,
        |scene| scene.vehicles(3),
        |scene| scene.max_length(220.0),
        |scene| scene.starts([DVec2::ZERO, DVec2::splat(100.0)]),
    ];
    for (index, fleet) in fleets.into_iter().enumerate() {
        let earlier = fleet(with_goals(&goals)).preset("fast").unwrap().solve().unwrap();
        let again = fleet(unsearched(&goals)).warm(&earlier.routes).solve().unwrap();
        assert!(again.longest < earlier.longest * 1.0001, "case {index}:\n{again}\n{earlier}");
        assert!(fleet(unsearched(&goals)).solve().unwrap().longest > earlier.longest * 1.01, "case {index}");
    }
}

#[test]
fn after_a_small_change_a_short_search_is_as_good_as_a_fresh_one() {
    let mut goals = scattered(2, 60);
    let earlier = with_goals(&goals).solve().unwrap();
    goals.splice(..2, scattered(3, 2));
    let wall = rectangle(30.0, 30.0, 1e-3, 15.0);
    let changed = with_goals(&goals).obstacle(wall).start(DVec2::new(20.0, 80.0)).profile(true);
    let (fresh, again) = (changed.solve().unwrap(), changed.warm(&earlier.routes).solve().unwrap());
    assert!(again.length < 1.015 * fresh.length, "{again}\n{fresh}");
    assert!(iterations(&again) * 8 < iterations(&fresh));
}

#[test]
fn a_plan_for_another_fleet_or_another_place_still_gives_a_good_plan() {
    let goals = scattered(4, 20);
    let (single, shared) = (with_goals(&goals), with_goals(&goals).vehicles(3));
    let (one, three) = (single.solve().unwrap(), shared.solve().unwrap());
    assert!(shared.warm(&one.routes).solve().unwrap().longest < 1.03 * three.longest);
    assert!(single.clone().warm(&three.routes).solve().unwrap().length < 1.01 * one.length);
    let elsewhere = single.warm([vec![DVec2::splat(-900.0), DVec2::splat(-800.0)], Vec::new()]).solve().unwrap();
    assert!(elsewhere.length < 1.01 * one.length);
    assert!(elsewhere.warnings[0].contains("pass no goal"));
}

#[test]
fn a_scene_names_the_earlier_plan_and_the_new_one_may_replace_it() {
    let folder = tempfile::tempdir().unwrap();
    let (plan, scene) = (folder.path().join("round.gpx"), folder.path().join("scene.ron"));
    let goals =
        "planar: false, goals: [Point(14.40, 50.08), Point(14.41, 50.09), Point(14.41, 50.08), Point(14.4, 50.09)]";
    std::fs::write(&scene, format!(r#"Scene({goals}, warm: "round.gpx")"#)).unwrap();
    let warm = Scene::open(&scene, &Registry::builtin()).unwrap();
    assert_refused(warm.solve(), ErrorKind::Input, &["round.gpx"]);
    let earlier = Scene::parse(&format!("Scene({goals})"), &Registry::builtin()).unwrap().solve().unwrap();
    earlier.write(&plan).unwrap();
    let again = warm.solve().unwrap();
    assert!((again.length - earlier.length).abs() < 1e-3 && again.warnings.is_empty(), "{again}");
    again.write(&plan).unwrap();
}

#[test]
fn a_route_that_watches_is_planned_afresh_and_says_so() {
    let room =
        Scene::new(&Registry::builtin()).area(rectangle(0.0, 0.0, 20.0, 10.0)).watch(6.0).preset("fast").unwrap();
    let again = room.clone().warm([[DVec2::ONE, DVec2::splat(9.0)]]).solve().unwrap();
    assert_eq!(again.route, room.solve().unwrap().route);
    assert!(again.warnings[0].contains("`warm` is ignored"));
}
