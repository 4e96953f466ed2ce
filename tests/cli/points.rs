//! Routes for a vehicle that pays for its points: least time, stops at goals, and a limit on their number.

use crate::workspace::{Workspace, assert_near};
use serde_json::Value;

const PRESETS: [&str; 7] =
    ["best", "fast", "goal-interior", "attraction", "alternate-goal", "growing-ring", "reference"];
const ROUND_THE_WALL: &str = "run pair.csv --map room.wkt --planar --clearance 0.5";

fn points(route: &Value) -> &[Value] {
    route["route"].as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// The seconds of a route, from rest to rest on each leg, at a speed of 1 and an acceleration of 0.25.
fn seconds(route: &Value) -> f64 {
    let seconds_of = |leg: &[Value]| {
        let length = (number(&leg[1][0]) - number(&leg[0][0])).hypot(number(&leg[1][1]) - number(&leg[0][1]));
        if length < 4.0 { 4.0 * length.sqrt() } else { length + 4.0 }
    };
    points(route).windows(2).map(seconds_of).sum()
}

#[test]
fn every_preset_trades_length_for_time() {
    let workspace = Workspace::room();
    for preset in PRESETS {
        let shortest = workspace.json(&format!("{ROUND_THE_WALL} --preset {preset}"));
        let quickest = workspace.json(&format!("{ROUND_THE_WALL} --preset {preset} --speed 1 --acceleration 0.25"));
        assert_near(&quickest["duration"], seconds(&quickest));
        assert!(seconds(&quickest) < 0.9 * seconds(&shortest), "{preset}: {quickest}");
        assert!(number(&quickest["length"]) > number(&shortest["length"]), "{preset}");
        assert!(points(&quickest).len() <= 7, "{preset}: {quickest}");
    }
}

#[test]
fn a_corner_is_rounded_where_the_tangents_meet() {
    // The tangents from (6, 4) and (14, 4) past the corners (9, 8) and (11, 8) meet at (10, 9⅓), 6⅔ from each.
    let options = "--start 6,4 --end 14,4 --speed 1 --acceleration 0.25";
    let solution = Workspace::room().json(&format!("run pair.csv --map room.wkt --planar {options}"));
    assert_eq!(points(&solution).len(), 3);
    assert!((number(&solution["duration"]) - 2.0 * (20.0 / 3.0 + 4.0)).abs() < 1e-3, "{solution}");
}

#[test]
fn visits_slide_until_their_legs_line_up() {
    let workspace = Workspace::empty();
    // No straight line from the start to the end touches both discs, but two legs that meet beyond them do.
    workspace.write("discs.csv", "x,y,radius\n10,6,1\n30,6,1\n");
    let run = "run discs.csv --planar --start 0,0 --end 40,0";
    assert_eq!(points(&workspace.json(run)).len(), 4);
    assert_eq!(points(&workspace.json(&format!("{run} --speed 1 --acceleration 0.1"))).len(), 3);
}

#[test]
fn a_watchman_route_takes_less_time_and_sees_as_much() {
    let workspace = Workspace::room();
    for preset in ["fast", "alternate-goal"] {
        let run = format!("run room.wkt --planar --watch 3 --clearance 0.5 --preset {preset}");
        let shortest = workspace.json(&run);
        let quickest = workspace.json(&format!("{run} --speed 1 --acceleration 0.25"));
        assert_near(&quickest["coverage"]["seen"], 1.0);
        assert!(seconds(&quickest) < seconds(&shortest), "{preset}: {quickest}");
    }
}

#[test]
fn lanes_that_overlap_are_refitted_to_take_less_time() {
    let workspace = Workspace::empty();
    workspace.write("field.wkt", "POLYGON ((0 0, 60 0, 70 22, 35 37, 4 30, 0 0))");
    let run = "run --area field.wkt --planar --watch 3 --speed 3 --acceleration 1 --set refit_points.work";
    let [plain, refitted] = [0, 5].map(|work| workspace.json(&format!("{run}={work}")));
    assert_near(&refitted["coverage"]["seen"], 1.0);
    assert!(number(&refitted["duration"]) < 0.999 * number(&plain["duration"]), "{refitted} {plain}");
}

#[test]
fn what_may_stay_unseen_is_spent_on_time() {
    let run = "run room.wkt --planar --watch 2 --coverage 0.95 --speed 1 --acceleration 0.25 --preset fast";
    let solution = Workspace::room().json(run);
    let seen = number(&solution["coverage"]["seen"]);
    assert!((0.95..0.96).contains(&seen), "{seen}");
}

#[test]
fn a_visit_on_a_leg_becomes_a_point_where_the_vehicle_stops() {
    let workspace = Workspace::empty();
    workspace.write("row.csv", "x,y,radius\n10,0,1\n20,0,0\n30,0,1\n");
    for preset in PRESETS {
        let run = format!("run row.csv --planar --start 0,0 --end 40,0 --speed 1 --preset {preset}");
        for stop in ["--hold 5", "--photo", "--hold 5 --acceleration 0.25"] {
            let solution = workspace.json(&format!("{run} {stop}"));
            let visits = solution["visits"].as_array().unwrap();
            assert_eq!((visits.len(), points(&solution).len()), (3, 5), "{preset} {stop}: {solution}");
            assert!(visits.iter().all(|visit| points(&solution).contains(&visit["at"])), "{preset} {stop}");
        }
    }
}

#[test]
fn only_the_goals_with_a_hold_are_stops_and_their_holds_count() {
    let workspace = Workspace::empty();
    workspace.write("row.csv", "x,y,hold\n10,0,\n20,0,7\n30,0,0\n");
    let solution = workspace.json("run row.csv --planar --start 0,0 --end 40,0 --speed 1 --acceleration 0.25");
    assert_eq!(points(&solution).len(), 3);
    assert_near(&solution["duration"], 24.0 + 7.0 + 24.0);
}

#[test]
fn a_limit_on_points_costs_more_length_the_lower_it_is() {
    let workspace = Workspace::room();
    let free = workspace.json(ROUND_THE_WALL);
    assert_eq!(workspace.json(&format!("{ROUND_THE_WALL} --max-points 1000"))["route"], free["route"]);
    let mut length = number(&free["length"]);
    for limit in [11, 7] {
        let solution = workspace.json(&format!("{ROUND_THE_WALL} --max-points {limit}"));
        assert!(points(&solution).len() <= limit && number(&solution["length"]) > length, "{limit}: {solution}");
        length = number(&solution["length"]);
    }
    assert!(length < 1.02 * number(&free["length"]), "{length}");
}

#[test]
fn too_few_points_is_no_route_and_says_how_many_will_do() {
    let workspace = Workspace::room();
    let run = "run pair.csv --map room.wkt --planar --max-points";
    workspace.run(&format!("{run} 4")).failed(3, &["at most 4 points", "5 were needed", "--max-points"]);
    assert_eq!(points(&workspace.json(&format!("{run} 5"))).len(), 5);
    workspace.run("run room.wkt --planar --watch 2 --preset fast --max-points 4").failed(3, &["--coverage"]);
}

#[test]
fn the_leg_from_a_dock_counts_among_the_points() {
    let solution = Workspace::room().json(&format!("{ROUND_THE_WALL} --start 0.2,4 --max-points 10"));
    assert!(points(&solution).len() <= 10, "{solution}");
}

#[test]
fn optional_goals_of_least_reward_make_way_for_the_limit() {
    let workspace = Workspace::empty();
    workspace.write("corners.csv", "x,y,reward,required\n10,0,5,\n10,10,1,true\n0,10,2,\n");
    let run = "run corners.csv --planar --start 0,0 --max-length 41 --sorties 1 --max-points";
    assert_near(&workspace.json(&format!("{run} 5"))["reward"], 8.0);
    let solution = workspace.json(&format!("{run} 4"));
    assert_near(&solution["reward"], 6.0);
    assert_eq!(solution["left_out"], serde_json::json!([2]));
    workspace.run(&format!("{run} 2")).failed(3, &["3 were needed"]);
}

#[test]
fn saving_time_never_takes_a_route_over_its_length() {
    // One bend in place of two would be quicker, but 26⅔ long.
    let options = "--start 6,4 --speed 1 --acceleration 0.25 --max-length 24.5";
    let solution = Workspace::room().json(&format!("run pair.csv --map room.wkt --planar {options}"));
    let routes = solution["routes"].as_array().unwrap();
    assert!(!routes.is_empty() && routes.iter().all(|route| number(&route["length"]) <= 24.5), "{solution}");
}

#[test]
fn a_long_mission_is_told_of_the_limit_on_points() {
    let workspace = Workspace::empty();
    let ring = (0..720).map(|degree| (f64::from(degree) / 2.0).to_radians().sin_cos());
    let rows: String = ring.map(|(sin, cos)| format!("{},{},0\n", 47.0 + 0.01 * sin, 8.0 + 0.01 * cos)).collect();
    workspace.write("ring.csv", &format!("lat,lon,radius\n{rows}"));
    let ended = workspace.run("run ring.csv --preset fast --altitude 30 --out ring.waypoints");
    assert!(ended.code == Some(0) && ended.err.contains("--max-points"), "{ended:?}");
}
