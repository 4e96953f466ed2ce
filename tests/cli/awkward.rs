//! Small awkward problems whose answers geometry gives, from the file to the route.

use crate::workspace::Workspace;

const HALL: &str = "map;;POLYGON ((0 0, 20 0, 20 10, 0 10))";
/// With `PAIR` on either side of it, the way over this wall is 5 + 2 + 5 long.
const WALL: &str = "obstacle;;POLYGON ((9 0, 11 0, 11 8, 9 8))";
const PAIR: &str = "goal;west;POINT (6 4)\ngoal;east;POINT (14 4)";

/// Holds `site.csv`, whose rows are a role, a name and a shape.
fn site(rows: &[&str]) -> Workspace {
    let workspace = Workspace::empty();
    workspace.write("site.csv", &format!("role;name;wkt\n{}", rows.join("\n")));
    workspace
}

#[track_caller]
fn assert_length(workspace: &Workspace, arguments: &str, wanted: f64, over: f64) {
    let length = workspace.json(&format!("run {arguments}"))["length"].as_f64().unwrap();
    assert!((-1e-4..=1e-4 + over * wanted).contains(&(length - wanted)), "{arguments}: {length}, not {wanted}");
}

#[track_caller]
fn assert_exact(rows: &[&str], options: &str, wanted: f64) {
    assert_length(&site(rows), &format!("site.csv {options}"), wanted, 0.0);
}

#[test]
fn few_repeated_and_collinear_goals() {
    site(&[HALL]).run("run site.csv").failed(2, &["goal"]);
    assert_exact(&[";;POINT (3 3)"], "", 0.0);
    assert_exact(&[";;POINT (0 0)", ";;POINT (5 12)"], "", 26.0);
    assert_exact(&[";;POINT (2 1)", ";;POINT (9 1)", ";;POINT (2 1)", ";;POINT (4 1)"], "", 14.0);
}

#[test]
fn goals_that_touch_nest_or_have_holes() {
    assert_exact(&[";;POLYGON ((0 0, 2 0, 2 2))", ";;POLYGON ((2 2, 5 2, 5 6))", ";;LINESTRING (0 4, 4 0)"], "", 0.0);
    assert_exact(&[";;POLYGON ((0 0, 20 0, 20 20, 0 20), (5 5, 15 5, 15 15, 5 15))", ";;POINT (7 10)"], "", 4.0);
    assert_exact(&[";;POLYGON ((0 0, 20 0, 20 20, 0 20))", ";;POINT (7 10)", ";;POINT (10 10)"], "", 6.0);
    assert_exact(&[";;LINESTRING (-5 7, 9 7)", ";;POINT (1 0)"], "", 14.0);
}

#[test]
fn only_the_free_part_of_a_goal_counts() {
    assert_exact(&[HALL, WALL, ";;POINT (6 4)", ";;POLYGON ((10 3, 14 3, 14 4, 10 4))"], "", 22.0);
    assert_exact(&[HALL, WALL, ";;POINT (6 4)", ";;POLYGON ((9 3, 10 3, 10 5, 9 5))"], "", 6.0);
    assert_exact(&[HALL, ";;POINT (0 0)", ";;POINT (20 0)", ";;POINT (20 10)", ";;POINT (0 10)"], "", 60.0);
}

#[test]
fn there_is_no_way_through_a_gap_of_zero_width() {
    assert_exact(&[HALL, WALL, PAIR], "", 24.0);
    let overlapping = ["obstacle;;POLYGON ((9 -3, 11 -3, 11 5, 9 5))", "obstacle;;POLYGON ((9 4, 9 8, 11 8, 11 4))"];
    assert_exact(&[HALL, overlapping[0], overlapping[1], PAIR], "", 24.0);
    let corners = "obstacle;;MULTIPOLYGON (((9 0, 11 0, 10 4)), ((10 4, 11 8, 9 8)))";
    assert_exact(&[HALL, corners, PAIR], "", 24.0);
}

#[test]
fn a_route_may_graze_vertices_and_leave_the_obstacles_behind() {
    assert_exact(&[HALL, "obstacle;;POLYGON ((8 4, 10 3, 12 4, 10 9))", PAIR], "", 4.0 * 17_f64.sqrt());
    assert_exact(&[HALL, "obstacle;;MULTIPOLYGON (((8 4, 7 1, 9 1)), ((12 4, 11 7, 13 7)))", PAIR], "", 16.0);
    assert_exact(&["obstacle;;POLYGON ((9 -50, 11 -50, 11 8, 9 8))", PAIR], "", 24.0);
}

#[test]
fn a_ring_that_crosses_itself_is_repaired_with_a_warning() {
    let workspace = site(&[HALL, "obstacle;;POLYGON ((9 0, 11 0, 9 8, 11 8))", PAIR]);
    assert_length(&workspace, "site.csv", 24.0, 0.0);
    assert!(workspace.run("run site.csv").err.contains("warning: site.csv, line 3: a ring crosses itself at (10, 4)"));
}

#[test]
fn coordinates_the_size_of_utm_lose_nothing() {
    // The hall, the wall and the pair, turned by the angle of a 3-4-5 triangle.
    let moved = |points: &[(f64, f64)]| {
        let moved = points.iter().map(|(x, y)| format!("{} {}", 7e5 + 0.8 * x - 0.6 * y, 5.5e6 + 0.6 * x + 0.8 * y));
        moved.collect::<Vec<_>>().join(",")
    };
    let hall = format!("map;;POLYGON (({}))", moved(&[(0.0, 0.0), (20.0, 0.0), (20.0, 10.0), (0.0, 10.0)]));
    let wall = format!("obstacle;;POLYGON (({}))", moved(&[(9.0, 0.0), (11.0, 0.0), (11.0, 8.0), (9.0, 8.0)]));
    let [west, east] = [6.0, 14.0].map(|x| format!(";;POINT ({})", moved(&[(x, 4.0)])));
    assert_exact(&[&hall, &wall, &west, &east], "", 24.0);
}

#[test]
fn what_is_out_of_reach_is_named() {
    site(&[HALL, "obstacle;;LINESTRING (10 0, 10 10)", PAIR]).run("run site.csv").failed(3, &["east"]);
    let buried = site(&[HALL, WALL, PAIR, "goal;safe;POINT (10 2)"]);
    buried.run("run site.csv").failed(3, &["safe", "line 6"]);
    assert!(buried.run("run site.csv --skip-unreachable").err.contains("safe"));
    assert_length(&buried, "site.csv --skip-unreachable", 24.0, 0.0);
    site(&[HALL, WALL, PAIR]).run("run site.csv --start 10,2").failed(3, &["start"]);
}

#[test]
fn routes_start_and_end_as_asked() {
    assert_exact(&[HALL, WALL, PAIR], "--start 6,1 --end 14,0", 19.0);
    assert_exact(&[HALL, WALL, PAIR], "--start 6,1 --open", 15.0);
    assert_exact(&[HALL, WALL, PAIR, "start;;POINT (6 1)", "end;;POINT (14 0)"], "", 19.0);
}

#[test]
fn clearance_rounds_corners_and_is_blamed_for_what_it_closes() {
    // On each side a tangent from the goal to the circle around the corner, then an arc up to the top.
    let (workspace, radius) = (site(&[HALL, WALL, PAIR]), 0.5_f64);
    let side = (25.0 - radius * radius).sqrt() + radius * (4_f64.atan2(3.0) + (radius / 5.0).asin());
    assert_length(&workspace, "site.csv --clearance 0.5", 4.0 * side + 4.0, 0.003);
    workspace.run("run site.csv --clearance 1.01").failed(3, &["east", "clearance"]);
    site(&[HALL, PAIR, "goal;socket;POINT (1 0.2)"])
        .run("run site.csv --clearance 0.5")
        .failed(3, &["socket", "clearance"]);
}

#[test]
fn lengths_radii_and_clearance_are_metres_when_the_input_is_degrees() {
    // A hundredth of a degree along the parallel of 60° is 558.0 m on WGS 84.
    let workspace = Workspace::empty();
    workspace.write("far.csv", "lon,lat,radius\n179.995,60,50\n-179.995,60,8");
    assert_length(&workspace, "far.csv", 1000.0, 1e-5);
    workspace.write("lake.wkt", "POLYGON ((179.99 59.999, 180.01 59.999, 180.01 60.001, 179.99 60.001))");
    assert_length(&workspace, "far.csv --map lake.wkt --clearance 105", 1000.0, 1e-5);
    workspace.run("run far.csv --map lake.wkt --clearance 115").failed(3, &["clearance"]);
}

#[test]
fn every_kind_of_map_gives_the_same_route() {
    let workspace = Workspace::empty();
    workspace.write("pair.csv", "x,y\n1,2\n11,2");
    let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples");
    for entry in std::fs::read_dir(samples).unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), workspace.path(&entry.file_name().to_string_lossy())).unwrap();
    }
    for map in ["room.geojson", "room.wkt", "room.txt", "numbered.txt", "room.map", "room.yaml"] {
        assert_length(&workspace, &format!("pair.csv --map {map}"), 24.0, 0.0);
    }
}
