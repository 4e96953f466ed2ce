//! What each command prints and writes when all goes well.

use crate::workspace::{Workspace, assert_near};
use serde_json::{Value, json};

const RUN: &str = "run pair.csv --map room.wkt";

#[test]
fn run_prints_a_summary_and_nothing_on_standard_error() {
    let ended = Workspace::room().run(&format!("{RUN} --start 6,4 --speed 0.2 --out route.svg"));
    assert_eq!((ended.code, ended.err.as_str()), (Some(0), ""));
    for fact in ["24 units, closed", "2 visited", "west → east", "2 min 0 s", "planar", "route.svg"] {
        assert!(ended.out.contains(fact), "{fact}: {}", ended.out);
    }
}

#[test]
fn the_json_that_is_printed_is_the_json_that_is_stored() {
    let room = Workspace::room();
    let printed = room.json(&format!("{RUN} --trials 3 --seed 7 --out route.json"));
    assert_eq!(printed, serde_json::from_str::<Value>(&room.read("route.json")).unwrap());
    assert_near(&printed["length"], 24.0);
    let seeds: Vec<_> = printed["trials"].as_array().unwrap().iter().map(|trial| &trial["seed"]).collect();
    assert_eq!(seeds, [7, 8, 9]);
    assert!(printed.get("profile").is_none());
}

#[test]
fn flags_override_the_scene_and_take_negative_numbers() {
    let folder = Workspace::empty();
    folder.write("a.ron", "Scene(goals: [Point(0, 0), Point(3, 0)], start: (9, 0), end: (9, 0), seed: 5)");
    assert_near(&folder.json("run a.ron")["length"], 18.0);
    let solution = folder.json("run a.ron --start -1,0 --open --seed 2");
    assert_near(&solution["length"], 4.0);
    assert_eq!((&solution["seed"], &solution["closed"]), (&json!(2), &json!(false)));
}

#[test]
fn the_profile_has_a_row_for_each_system_and_the_rest_below() {
    let room = Workspace::room();
    let arguments = format!("{RUN} --preset alternate-goal --profile");
    let (text, solution) = (room.ok(&arguments), room.json(&arguments));
    let (rows, rest) = text.split_once("engine overhead").unwrap();
    let systems = solution["profile"].as_array().unwrap();
    assert!(systems.len() > 4);
    for system in systems {
        let wanted =
            [system["system"].as_str().unwrap(), system["stage"].as_str().unwrap(), &system["calls"].to_string()];
        assert!(rows.lines().any(|row| row.split_whitespace().take(3).eq(wanted)), "{wanted:?}: {text}");
    }
    assert!(["load", "prepare", "path queries", "sight tests"].iter().all(|row| rest.contains(row)));
}

#[test]
fn each_call_in_the_trace_lies_within_a_trial_on_its_thread() {
    let room = Workspace::room();
    room.ok(&format!("{RUN} --preset alternate-goal --trials 4 --out run.trace.json"));
    let trace: Value = serde_json::from_str(&room.read("run.trace.json")).unwrap();
    let spans =
        trace["traceEvents"].as_array().unwrap().iter().filter(|event| event["ph"] == "X" && event["cat"] != "run");
    let (trials, calls): (Vec<_>, Vec<_>) = spans.partition(|event| event["cat"] == "trial");
    let start = |event: &Value| event["ts"].as_f64().unwrap();
    let end = |event: &Value| start(event) + event["dur"].as_f64().unwrap();
    assert_eq!(trials.len(), 4);
    assert!(calls.iter().any(|call| call["name"] == "decay_gain" && call["cat"] == "end_epoch"));
    for call in calls {
        let holds =
            |trial: &&Value| trial["tid"] == call["tid"] && start(trial) <= start(call) && end(call) <= end(trial);
        assert!(trials.iter().any(holds), "{call}");
    }
}

#[test]
fn path_gives_the_bends_of_one_query_and_the_lengths_of_many() {
    let room = Workspace::room();
    let one = room.json("path room.wkt --from 6,4 --to 14,4 --out path.wkt");
    assert_eq!(room.read("path.wkt"), "LINESTRING (6 4, 9 8, 11 8, 14 4)\n");
    assert_eq!(one["route"], json!([[6.0, 4.0], [9.0, 8.0], [11.0, 8.0], [14.0, 4.0]]));
    assert_near(&one["lengths"][0], 12.0);

    room.write("pairs.csv", "x1,y1,x2,y2\n6,4,14,4\n1,1,10,1\n2,2,2,2\n");
    assert_eq!(room.json("path room.wkt --queries pairs.csv --out lengths.csv")["lengths"], json!([12.0, null, 0.0]));
    assert_eq!(room.read("lengths.csv"), "x1,y1,x2,y2,length\n6,4,14,4,12\n1,1,10,1,\n2,2,2,2,0\n");
    assert!(room.ok("path room.wkt --queries pairs.csv").contains("no path"));
}

#[test]
fn check_accepts_our_route_and_rejects_one_through_the_wall() {
    let room = Workspace::room();
    room.ok(&format!("{RUN} --out route.csv"));
    let verdict = room.json("check pair.csv --map room.wkt --route route.csv");
    assert_eq!(verdict["valid"], true);
    assert_near(&verdict["length"], 24.0);

    room.write("straight.wkt", "LINESTRING (6 4, 14 4, 6 4)");
    room.run("check pair.csv --map room.wkt --route straight.wkt --out why.svg").failed(1, &["straight.wkt"]);
    assert!(room.read("why.svg").contains("invalid route"));
}

#[test]
fn init_writes_a_scene_that_runs_with_any_of_its_hints_and_never_overwrites() {
    let folder = Workspace::empty();
    assert!(folder.ok("init site").contains("ringroute run site"));
    assert_eq!(folder.json("run site/scene.ron")["visits"].as_array().unwrap().len(), 5);
    let scene = folder.read("site/scene.ron");
    for hint in ["end:", "open:", "watch:", "preset:", "time_limit:"] {
        assert!(scene.contains(&format!("// {hint}")));
        folder.write("site/scene.ron", &scene.replace(&format!("// {hint}"), hint));
        folder.ok("check site/scene.ron");
    }

    folder.write("mine/goals.geojson", "mine");
    folder.run("init mine").failed(2, &["goals.geojson", "exists"]);
    assert_eq!(folder.read("mine/goals.geojson"), "mine");
    assert!(!folder.path("mine/scene.ron").exists());
}

#[test]
fn systems_lists_stages_parameters_and_defaults() {
    let folder = Workspace::empty();
    let listed = folder.json("systems");
    let decay = listed["systems"].as_array().unwrap().iter().find(|system| system["name"] == "decay_gain").unwrap();
    assert_eq!(decay["stages"][0], "end_epoch");
    let alpha = decay["parameters"]["alpha"].as_str().unwrap();
    assert!(folder.ok("systems").contains(&format!("decay_gain (alpha: {alpha}")));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(Workspace::empty().ok(&format!("completions {shell}")).contains("skip-unreachable"));
    }
}
