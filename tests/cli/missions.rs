//! From a fence and some goals to a mission that flies as it is written.

use crate::workspace::Workspace;
use serde_json::{Value, json};

const TAKE_OFF: u64 = 22;
const SPEED: u64 = 178;
const WAYPOINT: u64 = 16;
const PICTURE: u64 = 2000;
const LAND: u64 = 21;

/// A fence with a notch in its south side, a mast on each side of that, and two goals in a row to the north of one.
fn farm() -> Workspace {
    let workspace = Workspace::empty();
    workspace.write("fence.poly", include_str!("../samples/fence.poly"));
    workspace.write("masts.csv", include_str!("../samples/masts.csv"));
    workspace.write("masts.plan", include_str!("../samples/masts.plan"));
    workspace.write("row.csv", "lat,lon,radius\n50.002,14.401,20\n50.004,14.401,20");
    workspace
}

/// The plan that a run writes, and its warnings.
fn planned(workspace: &Workspace, arguments: &str) -> (Value, String) {
    let ended = workspace.run(&format!("run {arguments} --out flight.plan"));
    assert_eq!(ended.code, Some(0), "{ended:?}");
    (serde_json::from_str(&workspace.read("flight.plan")).unwrap(), ended.err)
}

fn items(plan: &Value) -> &[Value] {
    plan["mission"]["items"].as_array().unwrap()
}

fn commands(plan: &Value) -> Vec<u64> {
    items(plan).iter().map(|item| item["command"].as_u64().unwrap()).collect()
}

#[test]
fn a_drone_takes_off_stops_for_each_picture_and_lands() {
    let options = "--start 14.401,50.001 --altitude 30 --speed 7 --hold 4 --photo --accuracy 3 --autopilot px4";
    let (plan, warnings) = planned(&farm(), &format!("row.csv --map fence.poly {options}"));
    let stop = [WAYPOINT, PICTURE];
    assert_eq!(commands(&plan), [&[TAKE_OFF, SPEED, WAYPOINT][..], &stop, &stop, &[WAYPOINT, LAND]].concat());
    let params = |item: usize| &items(&plan)[item]["params"];
    assert_eq!([&params(1)[1], &params(3)[0], &params(3)[1], &params(8)[6]], [7.0, 4.0, 1.5, 0.0]);
    assert_eq!((&plan["mission"]["firmwareType"], warnings.as_str()), (&json!(12), ""));
}

#[test]
fn a_boat_neither_takes_off_nor_lands() {
    let (plan, warnings) = planned(&farm(), "row.csv --map fence.poly --start 14.401,50.001 --altitude 0 --hold 60");
    assert_eq!((commands(&plan), warnings.as_str()), (vec![WAYPOINT; 4], ""));
    assert_eq!([&plan["mission"]["firmwareType"], &plan["mission"]["vehicleType"]], [3, 10]);
}

#[test]
fn a_mission_with_no_start_or_fence_ends_hovering_and_says_what_it_lacks() {
    let (plan, warnings) = planned(&farm(), "masts.csv --altitude 30");
    assert_eq!(commands(&plan).last(), Some(&WAYPOINT));
    for words in ["no start", "hovering", "clears the vehicle's", "--autopilot"] {
        assert!(warnings.contains(words), "wanted {words:?} in {warnings}");
    }
}

#[test]
fn planning_a_mission_again_keeps_its_home_and_its_fence() {
    let workspace = farm();
    let (first, _) = planned(&workspace, "masts.plan --altitude 30");
    workspace.write("first.plan", &first.to_string());
    let (second, _) = planned(&workspace, "first.plan --altitude 30");
    let given: Value = serde_json::from_str(&workspace.read("masts.plan")).unwrap();
    for plan in [first, second] {
        assert_eq!(plan["mission"]["plannedHomePosition"], json!([50.002, 14.405, 200.0]));
        assert_eq!(plan["geoFence"]["polygons"][0]["polygon"], given["geoFence"]["polygons"][0]["polygon"]);
        assert_eq!(plan["geoFence"]["circles"][1]["circle"], json!({"center": [50.002, 14.405], "radius": 350.0}));
    }
}

#[test]
fn a_return_to_launch_that_leaves_the_fence_fails_the_check() {
    let workspace = farm();
    let options = "masts.csv --map fence.poly --start 14.401,50.001";
    workspace.ok(&format!("run {options} --end 14.409,50.001 --altitude 30 --out out.waypoints"));
    workspace.ok(&format!("check {options} --end 14.409,50.001 --route out.waypoints"));
    let mut rows: Vec<String> = workspace.read("out.waypoints").lines().map(String::from).collect();
    rows.pop();
    rows.push(format!("{}\t0\t2\t20\t0\t0\t0\t0\t0\t0\t0\t1", rows.len() - 1));
    workspace.write("back.waypoints", &rows.join("\n"));
    workspace.run(&format!("check {options} --route back.waypoints")).failed(1, &["leg 3", "crosses"]);
}
