//! `cover`, and `--watch` on `run` and `check`.

use crate::workspace::Workspace;

#[test]
fn a_tour_of_the_cover_sees_the_whole_site() {
    let room = Workspace::room();
    let cover = room.json("cover room.wkt --range 7 --out cover.geojson");
    assert!((8..20).contains(&cover["regions"].as_array().unwrap().len()), "{cover}");
    room.ok("run cover.geojson --map room.wkt --planar --preset fast --out route.json");
    assert_eq!(room.json("check room.wkt --watch 7.01 --route route.json")["coverage"]["seen"], 1.0);
    room.run("cover room.wkt --range 0.001").failed(2, &["too small", "--range"]);
}

#[test]
fn check_refuses_a_route_that_sees_too_little() {
    let room = Workspace::room();
    assert!(room.ok("run room.wkt --watch 6 --preset fast --out route.json").contains("100% of 184"));
    room.ok("check room.wkt --watch 6 --route route.json");
    room.run("check room.wkt --watch 5 --route route.json").failed(1, &["route.json", "never sees ("]);
    room.ok("check room.wkt --watch 5 --coverage 0.8 --route route.json");
}

#[test]
fn in_degrees_the_range_is_metres() {
    let canal = Workspace::empty();
    // 1,113.2 m along the equator, and 1.1 m wide.
    canal.write("canal.geojson", r#"{"type":"Polygon","coordinates":[[[0,0],[0.01,0],[0.01,1e-5],[0,1e-5],[0,0]]]}"#);
    let length = canal.json("run canal.geojson --watch 100 --preset fast")["length"].as_f64().unwrap();
    assert!((length - 2.0 * (1113.2 - 200.0)).abs() < 2.0, "{length}");
}
