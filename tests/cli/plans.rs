//! Plans of several routes: their limits, their files, and checking them again.

use crate::workspace::{Workspace, assert_near};
use serde_json::json;

/// Goals about 1.1 km to the north, the south and the east of `START`.
fn farm() -> Workspace {
    let workspace = Workspace::empty();
    workspace.write("goals.csv", "name,lat,lon,reward\nnorth,60.01,10,5\nsouth,59.99,10,1\neast,60,10.02,2");
    workspace
}

const START: &str = "--start 10,60";

#[test]
fn a_goal_that_no_sortie_reaches_is_refused_or_skipped() {
    let workspace = Workspace::room();
    let run = "run pair.csv --map room.wkt --start 6,1 --max-length 20";
    workspace.run(run).failed(3, &["\"east\"", "--max-length", "--skip-unreachable"]);
    let skipping = workspace.json(&format!("{run} --skip-unreachable"));
    assert!(skipping["skipped"] == json!([1]) && skipping["length"] == 6.0, "{skipping}");
    let optional = workspace.json(&format!("{run} --sorties 1"));
    assert!(optional["left_out"] == json!([1]) && optional["skipped"] == json!([]), "{optional}");
    workspace.write("must.csv", "name,x,y,required\nwest,6,4,no\neast,14,4,yes");
    let required = format!("{} --sorties 1 --skip-unreachable", run.replace("pair", "must"));
    workspace.run(&required).failed(3, &["\"east\""]);
}

#[test]
fn a_limit_holds_for_the_geodesic_far_from_the_middle_of_the_site() {
    let workspace = Workspace::empty();
    workspace.write("goals.csv", "lat,lon\n60.01,10\n60.01,18");
    let run = "run goals.csv --start 10,60 --start 18,60 --max-length";
    // A hundredth of a degree along the meridian at 60° is 1,114.124 m.
    assert!((workspace.json(&format!("{run} 2230"))["longest"].as_f64().unwrap() - 2228.248).abs() < 0.01);
    workspace.run(&format!("{run} 2228.2")).failed(3, &["2 goals"]);
}

#[test]
fn a_plan_is_checked_whole_from_every_format() {
    let workspace = farm();
    let options = format!("goals.csv {START} --vehicles 2 --max-length 2300 --speed 10 --hold 5");
    let whole = ["json", "geojson", "csv", "gpx", "kml", "wkt"].map(|format| format!("plan.{format}"));
    let plan = workspace.json(&format!("run {options} --altitude 30 --out a.plan --out {}", whole.join(" --out ")));
    let routes = plan["routes"].as_array().unwrap();
    assert!(routes.len() == 3 && plan["version"] == 2, "{plan}");
    let number = |route: &serde_json::Value, key: &str| route[key].as_u64().unwrap() + 1;
    let missions: Vec<_> =
        routes.iter().map(|route| format!("a-{}-{}.plan", number(route, "vehicle"), number(route, "sortie"))).collect();
    for files in whole.into_iter().chain([missions.join(" --route ")]) {
        let checked = workspace.json(&format!("check {options} --route {files}"));
        assert_near(&checked["duration"], plan["duration"].as_f64().unwrap());
    }
    let check = |options: &str, files: &str| workspace.run(&format!("check {options} --route {files}"));
    check(&options, &missions[..2].join(" --route ")).failed(1, &["misses"]);
    check(&options.replace("--vehicles 2", "--vehicles 1"), "plan.json").failed(1, &["vehicle 2"]);
    check(&format!("{options} --sorties 1"), "plan.json").failed(1, &["more routes"]);
}

#[test]
fn a_route_over_a_limit_fails_the_check() {
    let workspace = farm();
    workspace.ok(&format!("run goals.csv {START} --out route.csv"));
    let check = format!("check goals.csv {START} --max-length 3000 --route route.csv");
    workspace.run(&check).failed(1, &["over the limit of 3000"]);
}

#[test]
fn the_summary_has_each_route_and_what_was_left_out() {
    let summary = farm().ok(&format!("run goals.csv {START} --max-length 2300 --sorties 2"));
    let line = |label: &str| summary.lines().filter(|line| line.starts_with(label)).collect::<Vec<_>>().join("\n");
    assert!(line("Reward").ends_with("7 of 8") && line("Left out").ends_with("south"), "{summary}");
    assert_eq!(line("Vehicle 1").lines().count(), 2, "{summary}");
}

#[test]
fn missions_are_written_all_or_none_and_old_ones_are_named() {
    let workspace = farm();
    let run =
        |limit: u32| workspace.run(&format!("run goals.csv {START} --altitude 30 --max-length {limit} --out a.plan"));
    workspace.write("a-1-3.plan/in-the-way", "");
    run(2300).failed(1, &["a-1-3.plan"]);
    assert!(!workspace.path("a-1-1.plan").exists() && !workspace.path("a-1-2.plan").exists());
    std::fs::remove_dir_all(workspace.path("a-1-3.plan")).unwrap();
    assert_eq!(run(2300).code, Some(0));
    let fewer = run(9000);
    assert!(fewer.err.contains("a-1-2.plan, a-1-3.plan") && workspace.path("a-1-3.plan").exists(), "{fewer:?}");
}
