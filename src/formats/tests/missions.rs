//! Ground stations' missions and fences, as they are read.

use super::*;
use crate::formats::route::{Wanted, read_routes_with};
use crate::problem::Autopilot;

const HOME: [f64; 2] = [14.4, 50.0];

fn start(input: &Input) -> Option<[f64; 2]> {
    input.start_of(0).map(|start| input.frame.to_user(start).to_array())
}

/// The sample mission with further rows, each `frame command param1 param2 latitude longitude`.
fn with_rows(rows: &[[f64; 6]]) -> String {
    let row = |(index, [frame, command, first, second, latitude, longitude]): (usize, &[f64; 6])| {
        format!("{index}\t0\t{frame}\t{command}\t{first}\t{second}\t0\t0\t{latitude}\t{longitude}\t30\t1\n")
    };
    sample_text("masts.waypoints") + &(5..).zip(rows).map(row).collect::<String>()
}

fn flown(mission: &str) -> Result<Vec<[f64; 2]>> {
    let input = goals("masts.csv", sample_text("masts.csv")).input();
    let routes = read_routes_with(Path::new("a.waypoints"), &input, Wanted::Planned, &|_| Ok(mission.into()))?;
    Ok(routes[0].points.iter().map(|&point| input.frame.to_user(point).to_array()).collect())
}

#[test]
fn every_kind_of_fence_file_keeps_the_route_out_of_the_notch() {
    for name in ["fence.waypoints", "fence.poly", "fence.fen"] {
        for files in [Files::default().on(name), map("renamed.txt", sample_text(name))] {
            let input = files.input();
            let (notch, outside) = ([14.405, 50.002], [14.411, 50.002]);
            assert!(MASTS.iter().all(|&mast| is_free(&input, mast)), "{name}");
            assert!(!is_free(&input, notch) && !is_free(&input, outside) && input.starts.is_empty(), "{name}");
        }
    }
}

#[test]
fn a_fence_keeps_its_circles_and_its_return_point() {
    let input = Files::default().on("fence.waypoints").input();
    assert!(input.mission.fence.len() == 4 && !is_free(&input, [14.4015, 50.0037]));
    for input in [input, Files::default().on("fence.fen").input()] {
        assert_eq!(input.mission.breach_return, Some((DVec2::new(14.408, 50.004), None)));
    }
}

#[test]
fn a_mission_with_no_fence_is_no_map() {
    Files::default().on("masts.waypoints").refused(&["masts.waypoints", "no geofence"]);
}

#[test]
fn the_home_of_the_input_is_the_start_unless_another_is_given() {
    let mut files = goals("masts.waypoints", sample_text("masts.waypoints"));
    assert_eq!(start(&files.input()), Some(HOME));
    files.sources.starts = vec![MASTS[0].into()];
    assert_eq!(start(&files.input()), Some(MASTS[0]));
    let plan = goals("masts.plan", sample_text("masts.plan")).input();
    assert_eq!((start(&plan), plan.mission.autopilot), (Some([14.405, 50.002]), Some(Autopilot::Px4)));
    assert_eq!(start(&goals("masts.csv", sample_text("masts.csv")).on("masts.plan").input()), None);
}

#[test]
fn whole_numbers_of_a_plan_may_have_a_point() {
    let input =
        goals("a.plan", sample_text("masts.plan").replace(": 12,", ": 12.0,").replace(": 16,", ": 16.0,")).input();
    assert_eq!((positions(&input), input.mission.autopilot), (MASTS.to_vec(), Some(Autopilot::Px4)));
}

#[test]
fn a_mission_may_have_commas_or_blanks_and_no_home_row() {
    let text = sample_text("masts.waypoints");
    for separator in [",", " ", ", "] {
        assert_eq!(positions(&goals("a.waypoints", text.replace('\t', separator)).input()), MASTS);
    }
    let lines: Vec<&str> = text.lines().collect();
    let input = goals("a.waypoints", [&lines[..1], &lines[3..]].concat().join("\n")).input();
    assert_eq!((positions(&input), start(&input)), (MASTS.to_vec(), None));
}

#[test]
fn a_waypoint_at_zero_waits_where_the_vehicle_is() {
    let input = goals("a.waypoints", with_rows(&[[3.0, 16.0, 20.0, 0.0, 0.0, 0.0]])).input();
    assert_eq!((positions(&input), input.hold_at(2)), (MASTS.to_vec(), 20.0));
}

#[test]
fn older_plans_keep_the_position_beside_the_parameters() {
    let item =
        |members: &str| format!(r#"{{"command": 16, "frame": 3, "coordinate": [50.001, 14.401, 30], {members}}}"#);
    let newer = format!(r#"{{"mission": {{"items": [{}]}}}}"#, item(r#""params": [4, 0, 0, 0]"#));
    let oldest =
        format!(r#"{{"plannedHomePosition": {{"coordinate": [50, 14.4, 0]}}, "items": [{}]}}"#, item(r#""param1": 4"#));
    for (name, text, home) in [("a.plan", newer, None), ("a.mission", oldest, Some(HOME))] {
        let input = goals(name, text).input();
        assert_eq!((positions(&input), input.hold_at(0), start(&input)), (vec![MASTS[0]], 4.0, home));
    }
}

#[test]
fn a_return_to_launch_and_a_jump_are_legs_of_the_route() {
    let [first, second, third] = MASTS;
    let returning = with_rows(&[[2.0, 20.0, 0.0, 0.0, 0.0, 0.0]]);
    assert_eq!(flown(&returning).unwrap(), [HOME, first, second, third, HOME]);
    let jumping = with_rows(&[[2.0, 177.0, 3.0, 1.0, 0.0, 0.0]]);
    assert_eq!(flown(&jumping).unwrap(), [HOME, first, second, third, second, third]);
}

#[test]
fn a_spline_is_not_taken_for_a_straight_leg() {
    let curved = with_rows(&[[3.0, 82.0, 0.0, 0.0, 50.002, 14.402]]);
    assert!(flown(&curved).is_err_and(|error| error.to_string().contains("line 7")));
    assert_eq!(goals("a.waypoints", curved).input().goals.len(), 4);
}

#[test]
fn a_survey_gives_its_outline_as_the_area() {
    let survey =
        r#"{"mission": {"items": [{"type": "ComplexItem", "polygon": [[50, 14], [50, 14.01], [50.01, 14]]}]}}"#;
    let mut files = Files::default().with("a.plan", survey);
    files.sources.areas.push("a.plan".into());
    let input = files.input();
    assert!(input.map.is_empty() && input.areas[0].shape.vertices().count() == 3);
}
