//! What the pictures show.

use crate::workspace::Workspace;
use roxmltree::Document;
use tiny_skia::Pixmap;

/// The text of every element with this tag.
fn texts(svg: &str, tag: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name(tag));
    elements.map(|node| node.text().unwrap().to_owned()).collect()
}

#[test]
fn the_svg_has_names_a_scale_and_a_key_to_what_it_shows() {
    let room = Workspace::room();
    room.write("three.csv", "name,x,y\n<west> & co,6,4\neast,14,4\nwalled in,10,1\n");
    room.ok("run three.csv --map room.wkt --skip-unreachable --start 6,4 --open --out route.svg");
    let labels = texts(&room.read("route.svg"), "text");
    for label in ["three", "length 12 units · 2 goals", "<west> & co", "2 units", "start", "end", "route", "skipped"] {
        assert!(labels.iter().any(|text| text == label), "{label}: {labels:?}");
    }
    assert!(!labels.iter().any(|text| text == "clearance" || text == "seen"));
    assert_eq!(texts(&room.read("route.svg"), "title"), ["<west> & co", "east", "walled in"]);
}

#[test]
fn a_watchman_route_is_shaded_and_the_key_tells_if_anything_is_unseen() {
    let room = Workspace::room();
    for (coverage, blind) in [("1", false), ("0.5", true)] {
        room.ok(&format!("run room.wkt --watch 6 --coverage {coverage} --preset fast --out seen.svg"));
        let labels = texts(&room.read("seen.svg"), "text");
        let shows = |label: &str| labels.iter().any(|text| text.ends_with(label));
        assert_eq!((shows("seen"), shows("unseen"), shows("sees 100%")), (true, blind, !blind), "{labels:?}");
    }
}

#[test]
fn the_png_has_the_route_over_the_wall_with_north_up() {
    let room = Workspace::room();
    room.ok("run pair.csv --map room.wkt --out route.PNG");
    let image = Pixmap::load_png(room.path("route.PNG")).unwrap();
    let is_route = |y: &u32| image.pixel(image.width() / 2, *y).is_some_and(|p| p.red() < 60 && p.blue() > 180);
    let rows: Vec<_> = (0..image.height()).filter(is_route).collect();
    assert!(!rows.is_empty() && rows.iter().all(|&y| y < image.height() / 3), "{rows:?}");
}

#[test]
fn a_route_without_extent_is_drawn_too() {
    let folder = Workspace::empty();
    folder.write("one.csv", "x,y\n500000,5000000\n");
    folder.ok("run one.csv --out a.svg --out a.png --out a.html");
    let svg = folder.read("a.svg");
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
    assert_eq!(texts(&svg, "title"), ["goal 0"]);
}
