//! Free space from several files, and in degrees.

use super::*;
use crate::geometry::{Frame, segment};
use crate::problem::Problem;

fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> String {
    format!("POLYGON (({x0} {y0}, {x1} {y0}, {x1} {y1}, {x0} {y1}, {x0} {y0}))")
}

fn table(rows: &[(&str, String)]) -> String {
    rows.iter().fold("role;wkt\n".into(), |table, (role, shape)| format!("{table}{role};{shape}\n"))
}

fn in_degrees(rows: &[(&str, String)]) -> Files {
    let mut files = goals("a.csv", table(rows));
    files.sources.planar = Some(false);
    files
}

/// The number of connected parts of free space.
fn parts(input: &Input) -> usize {
    Problem::for_paths(input.clone(), &[], &mut Vec::new()).unwrap().map.mesh().part_count()
}

/// The corners of sites in both hemispheres, across the 180th meridian and far north.
const CORNERS: [[f64; 2]; 5] = [[11.0, 48.0], [-70.5, -33.5], [179.998, -16.5], [15.5, 78.25], [30.0, 0.0]];

#[test]
fn a_wall_from_border_to_border_parts_the_site_anywhere_on_earth() {
    for ([x, y], beyond) in CORNERS.into_iter().flat_map(|corner| [(corner, 0.0), (corner, 1e-9)]) {
        let site = ("map", block(x, y, x + 0.004, y + 0.004));
        let wall = block(x + 0.001, y - beyond, x + 0.002, y + 0.004 + beyond);
        let fence = format!("LINESTRING ({0} {y}, {0} {1})", x + 0.003, y + 0.004);
        assert_eq!(parts(&in_degrees(&[site, ("obstacle", wall), ("obstacle", fence)]).input()), 3, "{x}, {y}");
    }
}

#[test]
fn areas_that_share_part_of_an_edge_join_and_a_true_gap_stays() {
    for [x, y] in CORNERS {
        let with_gap = |gap: f64| {
            let north = block(x + 0.001, y + 0.004 + gap, x + 0.002, y + 0.005);
            let south = block(x + 0.002, y - 0.001, x + 0.003, y - gap);
            parts(&in_degrees(&[("map", block(x, y, x + 0.004, y + 0.004)), ("map", north), ("map", south)]).input())
        };
        assert_eq!([with_gap(0.0), with_gap(1e-7)], [1, 3], "{x}, {y}");
    }
}

#[test]
fn a_wall_that_was_drawn_to_a_slanted_border_and_then_rounded_still_touches_it() {
    let site = "POLYGON ((11 48, 11.003 48.001, 11.003 48.004, 11 48.005, 11 48))".to_owned();
    let wall = "LINESTRING (11.002 48.0006667, 11.002 48.0043333)".to_owned();
    assert_eq!(parts(&in_degrees(&[("map", site), ("obstacle", wall)]).input()), 2);
}

#[test]
fn a_start_and_a_goal_on_an_edge_are_on_the_map() {
    for [x, y] in CORNERS {
        let goal = format!("POINT ({} {})", x + 0.001, y + 0.004);
        let mut files = in_degrees(&[("map", block(x, y, x + 0.004, y + 0.004)), ("goal", goal)]);
        files.sources.starts = vec![DVec2::new(x + 0.003, y)];
        assert!(Problem::prepare(files.input(), &mut Vec::new()).is_ok(), "{x}, {y}");
    }
}

#[test]
fn an_edge_of_many_kilometres_gets_a_warning() {
    in_degrees(&[("map", block(11.0, 48.0, 11.3, 48.1))]).warned("up to 11 m");
}

fn with_zone(zone: &str) -> Files {
    map("site.wkt", block(0.0, 0.0, 10.0, 10.0)).with("zone.wkt", zone)
}

#[test]
fn every_shape_of_a_file_of_obstacles_is_one() {
    let mut files = map("site.wkt", block(0.0, 0.0, 10.0, 10.0))
        .with("zones.csv", table(&[("map", block(1.0, 1.0, 2.0, 2.0)), ("goal", block(3.0, 1.0, 4.0, 2.0))]));
    files.sources.obstacles.push("zones.csv".into());
    let input = files.input();
    assert_eq!([1.5, 2.5, 3.5].map(|x| is_free(&input, [x, 1.5])), [false, true, false]);
    files.sources.obstacles = vec!["masts.plan".into()];
    files.refused(&["masts.plan", "fence", "`within`"]);
}

#[test]
fn the_pieces_of_one_zone_unite_and_all_zones_hold() {
    let mut files = with_zone(&[block(-5.0, -5.0, 4.0, 15.0), block(4.0, 2.0, 8.0, 4.0)].join("\n"))
        .with("other.wkt", "POLYGON ((1 1, 9 1, 9 9, 1 9), (2 6, 3 6, 3 7, 2 7))");
    files.sources.within = vec!["zone.wkt".into(), "other.wkt".into()];
    for maps in [files.sources.maps.clone(), Vec::new()] {
        files.sources.maps = maps;
        let input = files.input();
        let points = [[3.0, 3.0], [7.0, 3.0], [7.0, 5.0], [0.5, 3.0], [2.5, 6.5]];
        assert_eq!(points.map(|point| is_free(&input, point)), [true, true, false, false, false]);
        assert_eq!(parts(&input), 1);
    }
    let mut flat = with_zone("LINESTRING (0 0, 5 5)");
    flat.sources.within.push("zone.wkt".into());
    flat.refused(&["zone.wkt", "no inside"]);
}

#[test]
fn a_keep_out_zone_that_is_given_as_a_map_gets_a_warning() {
    with_zone(&block(4.0, 4.0, 6.0, 6.0)).on("zone.wkt").warned("`obstacles`");
    with_zone(&block(4.0, 4.0, 6.0, 12.0)).on("zone.wkt").warned("`obstacles`");
    map("a.wkt", [block(0.0, 0.0, 10.0, 10.0), block(4.0, 4.0, 6.0, 6.0)].join("\n")).warned("`obstacles`");
    with_zone(&block(9.9, 4.0, 16.0, 6.0)).on("zone.wkt").input();
    map("a.csv", table(&[("map", block(0.0, 0.0, 10.0, 10.0)), ("map", block(4.0, 4.0, 6.0, 6.0))])).input();
}

/// Two ROS maps of one row of pixels each.
fn two_images(floor: &str, mask: &str) -> Files {
    let yaml = |image| sample_text("room.yaml").replace("room.pgm", image);
    let image = |row| format!("P2 3 1 255 {row}");
    let files = Files::default().with("floor.yaml", yaml("floor.pgm")).with("mask.yaml", yaml("mask.pgm"));
    files.with("floor.pgm", image(floor)).with("mask.pgm", image(mask))
}

fn free_pixels(input: &Input) -> [bool; 3] {
    [0.5, 1.5, 2.5].map(|x| is_free(input, [x, 0.5]))
}

#[test]
fn a_wall_of_one_ros_map_stays_whatever_another_says() {
    let both = |floor, mask| two_images(floor, mask).on("floor.yaml").on("mask.yaml");
    assert_eq!(free_pixels(&both("254 0 254", "254 254 0").input()), [true, false, false]);
    assert_eq!(free_pixels(&both("254 254 254", "205 0 205").warned("floor.yaml frees")), [true, false, true]);
    assert_eq!(free_pixels(&both("254 205 0", "254 254 254").warned("`obstacles`")), [true, true, false]);
}

#[test]
fn a_mask_blocks_its_occupied_pixels_and_nothing_else() {
    let masked = |floor, mask| {
        let mut files = two_images(floor, mask).on("floor.yaml");
        files.sources.obstacles.push("mask.yaml".into());
        files
    };
    assert_eq!(free_pixels(&masked("254 254 254", "205 0 205").input()), [true, false, true]);
    assert_eq!(free_pixels(&masked("254 205 0", "254 254 254").warned("blocks nothing")), [true, false, false]);
}

fn fenced(polygons: &str, circles: &str) -> Input {
    let plan = format!(r#"{{"fileType": "Plan", "geoFence": {{"polygons": [{polygons}], "circles": [{circles}]}}}}"#);
    map("a.plan", plan).input()
}

#[test]
fn a_fence_polygon_gets_a_margin_of_centimetres_and_no_further_vertex() {
    let zone = |inclusion, low: f64, high: f64| {
        let ring = [[low, low], [low, high], [high, high], [high, low]].map(|[y, x]| [48.0 + y, 11.0 + x]);
        format!(r#"{{"inclusion": {inclusion}, "polygon": {ring:?}}}"#)
    };
    let input = fenced(&[zone(true, 0.0, 0.003), zone(false, 0.001, 0.002)].join(","), "");
    let free_at = |north: f64| is_free(&input, [11.0015, 48.0 + north]);
    assert_eq!([2e-7, 5e-7, 0.001 - 5e-7, 0.001 - 2e-7].map(free_at), [false, true, true, false]);
    let problem = Problem::for_paths(input, &[], &mut Vec::new()).unwrap();
    assert_eq!(problem.site[0].edges().count(), 8);
}

#[test]
fn a_fence_circle_holds_on_the_autopilots_spheres_too() {
    let circle =
        |inclusion| format!(r#"{{"inclusion": {inclusion}, "circle": {{"center": [0, 30], "radius": 5000}}}}"#);
    // Along the meridian at the equator, a degree is 110,574 m on WGS 84, and 111,319 m to ArduPilot.
    let inside = fenced("", &circle(true));
    assert_eq!([4998.0, 4999.99].map(|metres| is_free(&inside, [30.0, metres / 111_318.845])), [true, false]);
    // Along the equator it is 111,319 m on WGS 84, and 111,195 m to PX4.
    let outside = fenced("", &circle(false));
    let is_blocked = |metres: f64| {
        let point = outside.frame.to_local(DVec2::new(30.0 + metres / 111_194.927, 0.0));
        outside.obstacles[0].shape.reaches(point, 0.0)
    };
    assert_eq!([5000.01, 5001.0].map(is_blocked), [true, false]);
}

#[test]
fn the_sag_of_a_line_that_is_straight_in_degrees_is_bounded() {
    for ([x, y], turn) in CORNERS.into_iter().flat_map(|corner| (0..12).map(move |turn| (corner, turn))) {
        let from = DVec2::new(x, y);
        let to = from + DVec2::from_angle(0.27 * f64::from(turn)) * 0.2;
        let frame = Frame::degrees([from, from + 0.5]);
        let [a, middle, b] = [from, from.midpoint(to), to].map(|point| frame.to_local(point));
        let sag = segment::nearest(a, b, middle).distance(middle);
        assert!(sag <= frame.sag(crate::geometry::Bounds::of([a, b]), a.distance(b)), "{from} to {to}");
    }
}

#[test]
fn swapped_coordinates_are_called_so() {
    let mut files = goals("a.csv", "lon,lat\n11.001,48.001\n11.002,48.002");
    files.sources.starts = vec![DVec2::new(48.0, 11.0)];
    files.refused(&["the start", "swapped"]);
    goals("a.csv", "lon,lat\n37.8,-122.4").refused(&["line 2", "swapped"]);
}

#[test]
fn planar_overrides_a_reference_system() {
    let labelled = |code| goals("a.wkt", format!("SRID={code};POINT (2 3)")).planar();
    for (code, words) in [(3857, "less than a metre"), (4326, "not metres")] {
        let input = labelled(code).warned(words);
        assert!(!input.frame.is_degrees() && positions(&input) == [[2.0, 3.0]]);
    }
    labelled(32633).input();
}
