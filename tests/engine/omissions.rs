//! The engine completes a route that a schedule leaves short, but says so.

use super::furnished;
use ringroute::prelude::*;
use std::time::Duration;

fn scene(stages: &str) -> Scene {
    let first_two = |mut tour: Tour| {
        let visits = [0, 1].map(|goal| (goal, tour.goals().region(goal).inner()));
        tour.edit().set(&visits);
    };
    let mut registry = Registry::builtin();
    registry.add("first_two", Stage::Extract, "", first_two).provides("route").also_in(Stage::Refine);
    registry.add("two_on_purpose", Stage::Extract, "", first_two).provides("route").provides("partial route");
    registry.add("halt", Stage::Until, "", |mut halt: ResMut<Halt>| halt.set());
    furnished(Scene::parse(&format!("Scene(schedule: ({stages}))"), &registry).unwrap())
}

fn warnings(scene: Scene) -> String {
    let solution = scene.solve().unwrap();
    assert_eq!(solution.visits.len(), 6);
    solution.warnings.join("\n")
}

#[test]
fn a_warning_says_how_many_goals_were_missing_and_after_which_system() {
    for (stages, expected) in [
        (r#"extract: ["sample_borders"]"#, "after `sample_borders` in `extract` the route lacked 6 of 6 goals"),
        (r#"extract: ["first_two", "two_opt"]"#, "after `first_two` in `extract` the route lacked 4 of 6 goals"),
        (
            r#"extract: ["route_by_insertion"], refine: ["first_two"], until: ["halt"]"#,
            "after `first_two` in `refine` the route lacked 4 of 6 goals",
        ),
    ] {
        let warnings = warnings(scene(stages));
        assert!(warnings.starts_with(expected), "{warnings}");
    }
}

#[test]
fn there_is_none_if_the_schedule_inserts_them_or_says_that_it_leaves_them() {
    assert_eq!(warnings(scene(r#"extract: ["first_two", "reinsert_goals"]"#)), "");
    assert_eq!(warnings(scene(r#"extract: ["two_on_purpose"]"#)), "");
}

#[test]
fn a_ring_that_time_cuts_short_is_not_blamed() {
    let warnings = warnings(
        scene(r#"extract: ["first_two"]"#).preset("alternate-goal").unwrap().time_limit(Duration::from_nanos(1)),
    );
    assert!(warnings.contains("time ran out") && !warnings.contains("lacked"), "{warnings}");
}
