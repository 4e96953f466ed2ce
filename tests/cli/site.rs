//! Docks, starts that will not do, and other ordinary input at the edge of free space.

use crate::workspace::{Workspace, assert_near};
use serde_json::json;

#[test]
fn a_dock_is_joined_by_one_leg_which_alone_is_excused() {
    let workspace = Workspace::room();
    workspace.write("goal.csv", "x,y\n6,4");
    let options = "goal.csv --map room.wkt --clearance 0.5 --start 0.1,4";
    let ended = workspace.run(&format!("run {options} --out route.csv"));
    assert!(ended.code == Some(0) && ended.err.contains("nearer to a wall than the clearance"), "{ended:?}");
    assert_near(&workspace.json(&format!("check {options} --route route.csv"))["length"], 11.8);
    workspace.write("along.csv", "x,y\n0.1,4\n0.1,8\n6,4\n0.1,4");
    workspace.run(&format!("check {options} --route along.csv")).failed(1, &["leg 1", "clearance"]);
}

#[test]
fn a_start_out_of_bounds_is_told_the_nearest_point_that_would_do() {
    let workspace = Workspace::room();
    let run = |start: &str| workspace.run(&format!("run pair.csv --map room.wkt --clearance 0.5 --start {start}"));
    let refusal = run("-3,4");
    refusal.failed(3, &["the start (-3, 4)", "would do is (0.5"]);
    let nearest = refusal.err.split_once("would do is (").unwrap().1.split_once(')').unwrap().0;
    let again = run(&nearest.replace(' ', ""));
    assert!(again.code == Some(0) && again.err.is_empty(), "{again:?}");
}

#[test]
fn a_goal_just_outside_a_wide_disc_is_reached() {
    let workspace = Workspace::empty();
    workspace.write("site.csv", "role,x,y,radius\nobstacle,0,0,5000\ngoal,3001.8,4002.4,\nstart,3060,4080,");
    assert_near(&workspace.json("run site.csv")["length"], 194.0);
}

#[test]
fn obstacles_and_zones_turn_the_route_and_show_in_the_summary() {
    let workspace = Workspace::room();
    workspace.write("wall.wkt", "LINESTRING (10 -5, 10 7)");
    workspace.write("permit.wkt", "POLYGON ((0 0, 20 0, 20 9, 0 9))");
    let summary = workspace.ok("run pair.csv --obstacles wall.wkt --within permit.wkt");
    assert!(["20 units", "wall.wkt", "permit.wkt"].iter().all(|words| summary.contains(words)), "{summary}");
}

#[test]
fn a_misnamed_scene_is_refused() {
    let workspace = Workspace::empty();
    workspace.write("a.ron", "Szene(goals: [Point(0, 0)])");
    workspace.run("run a.ron").failed(2, &["a.ron", "Szene", "Scene"]);
}

#[test]
fn lengths_on_a_ros_map_are_metres() {
    let workspace = Workspace::empty();
    workspace.write("floor.pgm", "P2 3 1 255 254 254 254");
    workspace.write("floor.yaml", &include_str!("../samples/room.yaml").replace("room.pgm", "floor.pgm"));
    workspace.write("stops.csv", "x,y\n0.5,0.5\n2.5,0.5");
    assert!(workspace.ok("run stops.csv --map floor.yaml").contains("4 m, closed"));
}

#[test]
fn the_accuracy_takes_the_route_into_each_goal_as_deep_as_that_allows() {
    let workspace = Workspace::empty();
    workspace.write("goals.csv", "x,y,radius\n10,0,2\n-10,0,0.25");
    let result = workspace.json("run goals.csv --accuracy 0.5");
    assert!((result["length"].as_f64().unwrap() - 37.0).abs() < 1e-3 && result["clearance"] == 0.0, "{result}");
    workspace.write("grazing.csv", "x,y\n8,0\n-10,0\n8,0");
    workspace.ok("check goals.csv --route grazing.csv");
    workspace.run("check goals.csv --accuracy 0.5 --route grazing.csv").failed(1, &["line 2", "depth"]);
}

#[test]
fn what_a_track_has_touched_is_done() {
    let workspace = Workspace::empty();
    workspace.write("goals.csv", "name,x,y\nnear,2,0.1\nfar,0,5");
    workspace.write("first.csv", "x,y\n0,0\n4,0");
    let run = |options: &str| workspace.json(&format!("run goals.csv --start 0,0 --done first.csv {options}"));
    assert_eq!(run("")["done"], json!(null));
    let rest = run("--accuracy 0.2 --out second.geojson");
    assert!(rest["done"] == json!([0]) && rest["length"] == 10.0, "{rest}");
    let nothing = run("--accuracy 0.2 --done second.geojson");
    assert!(nothing["done"] == json!([0, 1]) && nothing["length"] == 0.0, "{nothing}");
    let summary = workspace.ok("run goals.csv --start 0,0 --accuracy 0.2 --done first.csv --done second.geojson");
    assert!(summary.contains("nothing is left to do"), "{summary}");
}
