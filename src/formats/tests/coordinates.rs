//! Degrees or planar.

use super::*;

fn line(coordinates: &str, crs: &str) -> Files {
    let crs = if crs.is_empty() { "null".into() } else { format!(r#"{{"properties": {{"name": "{crs}"}}}}"#) };
    goals("a.geojson", format!(r#"{{"type": "LineString", "crs": {crs}, "coordinates": {coordinates}}}"#))
}

fn length(input: &Input) -> f64 {
    input.frame.length(&input.goals[0].shape.lines[0])
}

#[test]
fn geojson_is_degrees_if_it_fits_and_nothing_says_otherwise() {
    let small = "[[1, 1], [2, 2]]";
    assert!(line(small, "").input().frame.is_degrees());
    assert!(line(small, "urn:ogc:def:crs:OGC:1.3:CRS84").input().frame.is_degrees());
    assert!(goals("a.wkt", "SRID=4326;POINT (1 2)").input().frame.is_degrees());
    for files in [
        line(small, "").planar(),
        line(small, "").on("room.yaml"),
        line(small, "EPSG:32633"),
        line("[[1, 1], [2, 91]]", ""),
        goals("a.wkt", "POINT (1 2)"),
    ] {
        assert!(!files.input().frame.is_degrees());
    }
}

#[test]
fn web_mercator_is_converted_to_true_metres() {
    // At 60° north the projection doubles lengths on the sphere, and WGS 84 is 0.25% wider there.
    let input = line("[[0, 8399737.89], [1000, 8399737.89]]", "urn:ogc:def:crs:EPSG::3857").input();
    assert!((length(&input) - 501.26).abs() < 0.01 && (positions(&input)[0][1] - 60.0).abs() < 1e-7);
}

#[test]
fn files_that_disagree_are_refused_with_both_reasons() {
    let masts = || goals("masts.csv", sample_text("masts.csv"));
    masts().on("room.yaml").refused(&["masts.csv (columns lon and lat)", "room.yaml (a ROS map)", "mixed"]);
    masts().planar().refused(&["masts.csv", "`planar`"]);
    goals("a.csv", "x,y\n1,2").on("masts.plan").refused(&["a.csv", "masts.plan", "degrees"]);
    line("[[1, 1], [2, 2]]", "EPSG:32634").on("room.geojson").refused(&["different reference systems"]);
}

#[test]
fn what_cannot_be_degrees_is_refused() {
    line("[[0, 0], [10, 10]]", "").refused(&["500 km", "`planar`"]);
    line("[[10, 0], [0, 10]]", "").refused(&["500 km", "`planar`"]);
    goals("a.csv", "lon,lat\n37.8,-122.4").refused(&["line 2", "in that order"]);
}

#[test]
fn degrees_under_the_headings_x_and_y_get_a_warning() {
    goals("a.csv", "X,Y\n14.401,50.001\n14.409,50.002").warned("look like degrees");
}
