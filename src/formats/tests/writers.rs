//! Routes out, and back in.

use super::*;
use crate::formats::route::{Wanted, read_routes_with};
use crate::formats::{Extras, RouteFormat, write_file};
use crate::problem::Motion;
use crate::{GoalVisit, Solution};
use serde_json::{Value, json};
use std::fs;

const HOSTILE: [&str; 3] = ["=HYPERLINK(\"x\",1)", "</name>&\"a,b\"", "@Küche; 2"];

/// A sample's goals, and the closed route through them in order.
fn solved(name: &str) -> (Input, Solution) {
    let input = goals(name, sample_text(name)).input();
    let mut route: Vec<DVec2> = positions(&input).into_iter().map(DVec2::from).collect();
    let visits = (0..3).map(|goal| GoalVisit { goal, name: Some(HOSTILE[goal].into()), at: route[goal] }).collect();
    route.push(route[0]);
    let degrees = input.frame.is_degrees();
    (input, Solution { version: 1, route, visits, degrees, closed: true, ..Solution::default() })
}

fn written((input, solution): &(Input, Solution), extension: &str, warnings: &mut Vec<String>) -> Result<String> {
    let format = RouteFormat::of(Path::new(&format!("route.{extension}"))).unwrap();
    let bytes = format
        .render(solution, input, &Extras { altitude: Some(30.0), autopilot: None }, warnings)?
        .documents
        .remove(0)
        .bytes;
    Ok(String::from_utf8(bytes).unwrap())
}

fn text(sample: &str, extension: &str) -> String {
    written(&solved(sample), extension, &mut Vec::new()).unwrap()
}

fn read_back(name: &str, text: &str, input: &Input) -> Result<Vec<DVec2>> {
    let route = read_routes_with(Path::new(name), input, Wanted::Planned, &|_| Ok(text.into()))?.remove(0).points;
    Ok(route.into_iter().map(|point| input.frame.to_user(point)).collect())
}

#[test]
fn every_route_that_is_written_is_read_back_exactly() {
    for (sample, unsuited) in
        [("stops.csv", &["gpx", "kml", "litchi.csv", "plan", "waypoints"][..]), ("masts.csv", &["yaml", "yml"])]
    {
        let solved = solved(sample);
        for (extension, _) in RouteFormat::ALL {
            match written(&solved, extension, &mut Vec::new()) {
                Ok(text) if !unsuited.contains(&extension) => {
                    assert_eq!(read_back(&format!("route.{extension}"), &text, &solved.0).unwrap(), solved.1.route);
                }
                other => assert!(unsuited.contains(&extension) && other.is_err(), "{extension}: {other:?}"),
            }
        }
    }
}

#[test]
fn stored_routes_are_read_and_unfit_ones_refused() {
    let (input, solution) = solved("stops.csv");
    let backwards: Vec<_> = solution.route.into_iter().rev().collect();
    for name in ["route.json", "stops.tour"] {
        assert_eq!(read_back(name, &sample_text(name), &input).unwrap(), backwards);
    }
    for (name, text, words) in [
        ("a.json", sample_text("route.json").replace(": 1,", ": 3,"), "version 3"),
        ("a.tour", sample_text("stops.tour").replace("3 2", "4 2"), "node 4"),
        ("a.gpx", sample_text("masts.gpx"), "degrees"),
        ("a.wkt", sample_text("room.wkt"), "no route"),
    ] {
        assert!(read_back(name, &text, &input).is_err_and(|error| error.to_string().contains(words)), "{name}");
    }
}

#[test]
fn names_stay_text() {
    assert!(text("masts.csv", "csv").contains("\n14.401,50.001,\"'=HYPERLINK(\"\"x\"\",1)\"\n"));
    for extension in ["csv", "gpx", "geojson", "kml"] {
        let input = goals(&format!("a.{extension}"), text("masts.csv", extension)).input();
        assert_eq!(names(&input)[..3], HOSTILE, "{extension}");
    }
}

#[test]
fn missions_put_latitude_first_and_fly_above_home() {
    let rows = text("masts.csv", "waypoints");
    let start =
        "QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t50.001\t14.401\t0\t1\n1\t0\t3\t22\t0\t0\t0\t0\t50.001\t14.401\t30\t1\n";
    assert!(rows.starts_with(start) && rows.lines().count() == 7, "{rows}");
    let plan: Value = serde_json::from_str(&text("masts.csv", "plan")).unwrap();
    let item = &plan["mission"]["items"][2];
    assert_eq!((&item["frame"], &item["params"]), (&json!(3), &json!([0.0, 0.0, 0.0, null, 50.001, 14.409, 30.0])));
}

#[test]
fn a_mission_needs_an_altitude_and_warns_when_it_is_long() {
    let mut solved = solved("masts.csv");
    assert!(RouteFormat::Plan.check(&solved.0, None).is_err_and(|error| error.to_string().contains("`altitude`")));
    let is_long = |solved: &(Input, Solution), extension| {
        let mut warnings = Vec::new();
        written(solved, extension, &mut warnings).unwrap();
        warnings.iter().any(|warning| warning.contains("`max_points`"))
    };
    for (repeats, wanted) in [(1, [false, false]), (25, [false, true]), (8, [true, true])] {
        solved.1.route = solved.1.route.repeat(repeats);
        assert_eq!(["waypoints", "litchi.csv"].map(|extension| is_long(&solved, extension)), wanted);
    }
}

#[test]
fn litchi_splits_a_long_hold_into_stays_and_then_takes_the_picture() {
    let mut solved = solved("masts.csv");
    solved.0.motion = Motion { speed: Some(6.0), hold: 40.0, photo: true, ..Motion::default() };
    let csv = written(&solved, "litchi.csv", &mut Vec::new()).unwrap();
    let rows: Vec<Vec<&str>> = csv.lines().map(|row| row.split(',').collect()).collect();
    assert!(rows.len() == 5 && rows.iter().all(|row| row.len() == 46), "{csv}");
    assert_eq!(rows[1][..4], ["50.001", "14.401", "30", "90"]);
    assert_eq!(rows[1][8..16], ["0", "32000", "0", "8000", "1", "0", "-1", "0"]);
    assert_eq!([rows[0][39], rows[1][39]], ["speed(m/s)", "6"]);
}

#[test]
fn nav2_poses_face_the_next_point() {
    let (z, w) = std::f64::consts::FRAC_PI_4.sin_cos();
    let start = format!(
        "waypoints:\n  waypoint0:\n    pose: [1.5, 2.25, 0.0]\n    orientation: [1.0, 0.0, 0.0, 0.0]\n  \
         waypoint1:\n    pose: [10.5, 2.25, 0.0]\n    orientation: [{w}, 0.0, 0.0, {z}]\n"
    );
    assert!(text("stops.csv", "yaml").starts_with(&start));
}

#[test]
fn a_file_is_replaced_whole_and_nothing_is_left_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("route.csv");
    [&b"old and long"[..], b"new"].iter().for_each(|bytes| write_file(&path, bytes).unwrap());
    assert!(write_file(&path.join("below"), b"").is_err());
    assert_eq!((fs::read(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (b"new".to_vec(), 1));
}
