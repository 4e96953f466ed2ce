//! Past a limit comes a refusal that names it.

use super::*;
use crate::formats::limits;

#[test]
fn a_header_that_claims_too_much_is_refused() {
    let image = |bytes: &[u8]| Files::default().with("room.pgm", bytes).on("room.yaml");
    let mut png = Vec::new();
    png::Encoder::new(&mut png, 90_000, 90_000).write_header().unwrap();
    for files in [
        image(b"P5 90000 90000 255\n"),
        image(b"P5 99999999999999999999999 2 255\n"),
        image(b"P5 1 1000000 255\n"),
        image(&png),
        map("a.map", "type octile\nheight 4000000000\nwidth 4000000000\nmap\n."),
        goals("a.tsp", sample_text("stops.tsp").replace(": 3", ": 4000000000")),
    ] {
        files.refused(&["over the limit"]);
    }
}

#[test]
fn deep_nesting_is_refused() {
    for (name, opening) in [
        ("a.geojson", "["),
        ("a.plan", "{\"a\":"),
        ("a.wkt", "GEOMETRYCOLLECTION("),
        ("a.yaml", "- "),
        ("a.gpx", "<a b='/>'>"),
    ] {
        goals(name, opening.repeat(100_000)).refused(&[name, "nesting"]);
    }
}

#[test]
fn yaml_aliases_are_not_expanded() {
    let laughs: String = (1..40).map(|i| format!("k{i}: &a{i} [*a{0}, *a{0}, *a{0}]\n", i - 1)).collect();
    assert_is_the_room(&map("a.yaml", format!("k0: &a0 ha\n{laughs}{}", sample_text("room.yaml"))).input());
}

#[test]
fn too_many_goals_vertices_or_columns_are_refused() {
    let points = |count| goals("a.wkt", "POINT(1 2)\n".repeat(count));
    assert_eq!(points(limits::GOALS.most).input().goals.len(), limits::GOALS.most);
    points(limits::GOALS.most + 1).refused(&["line 100001", "goals"]);
    map("a.wkt", format!("LINESTRING({}0 0)", "1 2,".repeat(limits::VERTICES.most))).refused(&["vertices"]);
    goals("a.csv", ",".repeat(limits::COLUMNS.most + 1)).refused(&["columns"]);
    goals("a.csv", format!("x,y\n1,2{}", ",".repeat(limits::COLUMNS.most + 1))).refused(&["line 2", "columns"]);
}

#[test]
fn what_would_cost_far_more_memory_than_its_size_is_refused() {
    goals("a.yaml", format!("[{}]", "1,".repeat(limits::YAML_VALUES.most))).refused(&["values in YAML"]);
    goals("a.plan", "1".repeat(limits::MISSION_BYTES.most + 1)).refused(&["bytes in a YAML or .plan file"]);
    goals("a.csv", format!("x,y\n{}", "\n".repeat(limits::LINES.most))).refused(&["lines"]);
    map("a.wkt", "POINT(1 2)".repeat(limits::SHAPES.most + 1)).refused(&["shapes"]);
}

#[test]
fn a_file_that_is_too_large_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::BYTES.most as u64 + 1).unwrap();
    assert!(read_file(file.path()).is_err_and(|error| error.to_string().contains("over the limit")));
}
