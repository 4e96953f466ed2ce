//! The choice of a winner, against brute force and outside the epochs.

use super::{among_pillars, furnished, point};
use ringroute::prelude::*;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The length of the path from a node to a goal, as one rule has it.
type Rule = fn(&mut Guide, &Region, Place) -> f64;

const TO_CENTROID: Rule = |guide, region, node| guide.distance(node, region.inner());
const TO_BORDER: Rule = |guide, region, node| {
    guide.nearest_in_by_every_path(region, node, f64::INFINITY).map_or(f64::INFINITY, |(_, length)| length)
};

/// How many of the winners that `select` chooses are not the best by `rule`, when every node's path is measured.
fn wrong_winners(select: &str, rule: Rule, fields: &str) -> usize {
    let [checked, wrong] = [(); 2].map(|()| Arc::new(AtomicUsize::new(0)));
    let counts = (checked.clone(), wrong.clone());
    let audit =
        move |goal: Presented, ring: Ring, goals: Res<Goals>, handicaps: Query<&Handicap>, mut guide: ResMut<Guide>| {
            let mut score = |node: Entity| {
                let handicap = handicaps.get(goals.vehicle(ring.ring_of(node))).unwrap().0;
                handicap * rule(&mut guide, goal.region(), ring.place(node))
            };
            let least = ring.candidates().map(|(node, ..)| score(node)).fold(f64::INFINITY, f64::min);
            counts.0.fetch_add(1, Relaxed);
            counts.1.fetch_add(usize::from(score(goal.win().unwrap().node) > least + 1e-5), Relaxed);
        };
    let mut registry = Registry::builtin();
    registry.add("audit", Stage::Select, "", audit);
    let text = format!(r#"Scene(preset: "rings", {fields}, schedule: (select: ["weigh_rings", {select}, "audit"]))"#);
    let scene = Scene::parse(&text, &registry).unwrap();
    furnished(scene.clone()).solve().unwrap();
    (0..3).for_each(|seed| _ = among_pillars(scene.clone(), seed, 12).solve().unwrap());
    assert!(checked.load(Relaxed) > 1000);
    wrong.load(Relaxed)
}

#[test]
fn with_no_shortcut_the_winner_is_that_of_brute_force() {
    for fields in ["paths: Approximate", "paths: Exact", "paths: Approximate, vehicles: 3, start: (1, 1)"] {
        assert_eq!(wrong_winners(r#"("select_winner", (prune: false))"#, TO_CENTROID, fields), 0, "{fields}");
        let to_the_letter = r#"("select_alternate_goal", (prune: false, share_bend: false))"#;
        assert_eq!(wrong_winners(to_the_letter, TO_BORDER, fields), 0, "{fields}");
    }
}

#[test]
fn on_exact_paths_pruning_loses_no_winner() {
    assert_eq!(wrong_winners(r#""select_winner""#, TO_CENTROID, "paths: Exact, vehicles: 2"), 0);
}

#[test]
fn brute_force_tells_one_rule_from_the_other() {
    assert!(wrong_winners(r#""select_winner""#, TO_BORDER, "paths: Exact") > 0);
}

#[test]
fn each_shortcut_can_be_turned_off_and_that_tells() {
    let route = |setting: Option<(&str, &str)>| {
        let scene = among_pillars(Scene::new(&Registry::builtin()), 2, 30).preset("alternate-goal").unwrap();
        let scene = setting.into_iter().fold(scene, |scene, (name, value)| scene.set(name, value).unwrap());
        scene.trials(6).solve().unwrap().trials.iter().map(|trial| trial.length).collect::<Vec<_>>()
    };
    let usual = route(None);
    for setting in [
        ("pull_neighbourhood.least_share", "0"),
        ("pull_neighbourhood.bunch", "0"),
        ("select_alternate_goal.share_bend", "false"),
        ("select_alternate_goal.prune", "false"),
    ] {
        assert_ne!(route(Some(setting)), usual, "{setting:?}");
    }
}

#[test]
fn a_ring_that_learnt_without_winners_is_given_them_in_extract() {
    // It lies on the goals' circle from the start, so there are no epochs.
    let lay_ring = |mut ring: Ring, cells: Res<Cells>, goals: Res<Goals>| {
        let centre = (0..goals.len()).map(|goal| goals.region(goal).inner().pos()).sum::<DVec2>() / goals.len() as f64;
        for node in 0..50 {
            ring.push(cells.map().locate(centre + DVec2::from_angle(TAU * f64::from(node) / 50.0) * 9.0).unwrap());
        }
    };
    let mut registry = Registry::builtin();
    registry.add("lay_ring", Stage::Setup, "", lay_ring).provides("ring");
    for select in [
        r#""select_winner""#,
        r#""select_winner", "find_attraction_point""#,
        r#""clear_inhibition", "select_alternate_goal", "inhibit_winner""#,
    ] {
        let text = format!(r#"Scene(schedule: (setup: ["lay_ring"], extract: [{select}, "route_from_ring"]))"#);
        let on_circle = |i: u32| DVec2::from_angle(TAU * f64::from(i * 7) / 24.0) * 10.0;
        let goals = (0..24).map(on_circle).map(|at| point(at.x, at.y));
        let solution = goals.fold(Scene::parse(&text, &registry).unwrap(), Scene::goal).solve().unwrap();
        assert!(solution.warnings.is_empty(), "{select}: {:?}", solution.warnings);
        assert!((solution.length - 24.0 * 20.0 * (PI / 24.0).sin()).abs() < 1e-4, "{select}: {}", solution.length);
    }
}
