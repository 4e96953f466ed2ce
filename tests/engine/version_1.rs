//! Files of format version 1 stay readable. The fixtures are never to be edited.

use ringroute::Solution;
use ringroute::prelude::*;
use serde_json::Value;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/version-1");
const ROUTE: &str = include_str!("../fixtures/version-1/route.json");

fn solved() -> Solution {
    Scene::open(format!("{FOLDER}/scene.ron"), &Registry::builtin()).unwrap().profile(true).solve().unwrap()
}

#[test]
fn the_scene_and_the_route_mean_what_they_did() {
    // From the start through the valve to the wall's top, then level to the end.
    let shortest = 5.0 + 5.0 + 18.0;
    for solution in [solved(), serde_json::from_str(ROUTE).unwrap()] {
        assert!((solution.length - shortest).abs() < 1e-4, "{}", solution.length);
        assert_eq!(solution.visits.iter().map(|visit| visit.goal).collect::<Vec<_>>(), [0, 1, 2, 3, 4, 5]);
        assert_eq!(solution.visits[1].name.as_deref(), Some("valve"));
        assert_eq!((solution.seed, solution.trials.len(), solution.closed, solution.skipped), (7, 2, false, vec![6]));
    }
}

#[test]
fn the_route_passes_the_check() {
    let mut check = Command::new(env!("CARGO_BIN_EXE_ringroute"));
    let output = check.args(["check", "scene.ron", "--route", "route.json"]).current_dir(FOLDER).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn routes_are_written_with_every_field_that_they_had() {
    fn assert_keeps(new: &Value, old: &Value, name: &str) {
        assert_eq!(std::mem::discriminant(new), std::mem::discriminant(old), "{name}");
        match old {
            Value::Object(fields) => fields.iter().for_each(|(name, old)| assert_keeps(&new[name], old, name)),
            Value::Array(items) => assert_keeps(&new[0], &items[0], name),
            _ => {}
        }
    }
    assert_keeps(&serde_json::to_value(solved()).unwrap(), &serde_json::from_str(ROUTE).unwrap(), "the route");
}
