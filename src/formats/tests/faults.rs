//! Bad files get a message with the place and the cause.

use super::*;

#[test]
fn a_faulty_file_is_refused_at_its_place() {
    let edited = |name: &str, old: &str, new: &str| goals(name, sample_text(name).replacen(old, new, 1));
    for (files, words) in [
        (edited("stops.geojson", "]}\n", ""), ["stops.geojson, line", "cut short"]),
        (edited("stops.geojson", "1.5, 2.25", "1.5"), ["line 2", "two numbers"]),
        (edited("stops.geojson", "1.5", "1e300"), ["feature 0", "within"]),
        (edited("stops.geojson", "Point", "Polygon"), ["feature 0", "of the form"]),
        (edited("stops.geojson", "Point", "Circle"), ["feature 0", "\"Circle\""]),
        (edited("room.geojson", "obstacle", "obstacel"), ["feature 1", "unknown role"]),
        (edited("room.geojson", "obstacle", "start"), ["feature 1", "single point"]),
        (edited("stops.wkt", "10.5 7", "nan 7"), ["stops.wkt, line 3", "finite"]),
        (edited("stops.wkt", "1.5 2.25", "1,5 2,25"), ["line 1", "decimal points"]),
        (edited("stops.wkt", "MULTIPOINT Z", "CIRCULARSTRING"), ["line 2", "\"CIRCULARSTRING\""]),
        (edited("stops.wkt", "POINT", "PIONT"), ["line 1", "\"PIONT\""]),
        (edited("stops.wkt", "1.5", "abc"), ["line 1", "\"abc\""]),
        (goals("a.cetsp", "1 abc 3\n4 5 6"), ["line 1", "\"abc\""]),
        (edited("room.wkt", "5 0,", "5 0"), ["line 1", "4 numbers"]),
        (edited("room.wkt", "))", ""), ["line 1", "cut short"]),
        (goals("a.wkt", "POLYGON ((0 0, 1 1))"), ["line 1", "three positions"]),
        (goals("a.wkt", "SRID=4326;POINT (1 2)\nSRID=3857;POINT (1 2)"), ["line 2", "SRID"]),
        (edited("stops.tsp", "EUC_2D", "GEO"), ["line 4", "\"GEO\""]),
        (edited("stops.tsp", "EUC_2D", "EXPLICIT"), ["line 4", "\"EXPLICIT\""]),
        (edited("stops.tsp", ": TSP", ": CVRP"), ["line 2", "\"CVRP\""]),
        (edited("stops.tsp", "EOF", "FIXED_EDGES_SECTION"), ["line 9", "FIXED_EDGES"]),
        (edited("stops.tsp", "3 10.5 7.0\n", ""), ["DIMENSION is 3", "2 nodes"]),
        (edited("stops.tsp", "3 10.5", "2 10.5"), ["line 8", "also on line 7"]),
        (edited("stops.cetsp", " 0 0 7", " 0"), ["line 2", "3 numbers"]),
        (edited("room.txt", "24 16", "24"), ["line 7", "`x y`"]),
        (edited("numbered.txt", "\n3\n", "\n9\n"), ["line 18", "point 9"]),
        (edited("room.map", "@@", "@?"), ["line 5", "'?'"]),
        (edited("room.map", "@@", "@"), ["line 5", "11 cells"]),
        (edited("room.map", "height 8", "height 9"), ["height is 9", "8 rows"]),
        (edited("masts.plan", "\"command\": 16, ", ""), ["mission item 1", "surveys"]),
        (edited("masts.plan", "\"radius\": 40", "\"radius\": -4"), ["fence circle 1", "radius"]),
        (edited("masts.waypoints", "\t30\t1", "\t30"), ["line 3", "12 fields"]),
        (edited("masts.gpx", " lat=\"50.001\"", ""), ["line 3", "`lat`"]),
        (edited("masts.gpx", "</gpx>", ""), ["masts.gpx", "XML"]),
        (map("a.plan", r#"{"mission": {}}"#), ["a.plan", "no geofence"]),
        (edited("masts.kml", "14.401,50.001,0", "14,401,50,001"), ["line 7", "decimal points"]),
        (edited("yard.kml", "outerBoundaryIs", "innerBoundaryIs"), ["yard.kml", "XML"]),
        (edited("fence.waypoints", "5002\t4", "5002\t5"), ["line 7", "5 vertices"]),
        (edited("fence.poly", "50.003 14.404", "50.003"), ["line 4", "`latitude longitude`"]),
        (goals("a.fen", sample_text("fence.poly")), ["a.fen", "return point"]),
        (goals("a.xlsx", gis::archive(&[("xl/workbook.xml", b"")])), ["a.xlsx", "CSV"]),
        (map("room.png", sample("room.png").unwrap()), ["room.png", "YAML"]),
        (goals("a.csv", " \n"), ["a.csv", "empty"]),
        (goals("a.doc", "Dear all"), ["a.doc", "not recognised"]),
        (Files::default().on("absent.wkt"), ["absent.wkt", "cannot be read"]),
    ] {
        files.refused(&words);
    }
}

#[test]
fn what_is_left_out_is_reported() {
    map("a.txt", sample_text("room.txt").replace("OBSTACLE", "OBSTACEL")).warned("line 10");
    map("a.wkt", "POLYGON EMPTY").warned("a.wkt: holds no map");
    goals("a.csv", "x,y").warned("a.csv: holds no goal");
}

#[test]
fn a_file_cut_off_anywhere_is_read_or_refused() {
    for name in STOP_FILES.iter().chain(&MAST_FILES).chain(&ROOM_FILES).chain(&["masts.kmz", "yard.shp", "yard.zip"]) {
        let bytes = sample(name).unwrap();
        for error in (0..bytes.len()).filter_map(|end| goals(name, &bytes[..end]).load(&mut Vec::new()).err()) {
            assert!(error.kind() == ErrorKind::Input && error.to_string().contains(name), "{name}: {error}");
        }
    }
}
