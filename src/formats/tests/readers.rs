//! What each format means.

use super::*;

#[test]
fn every_format_gives_the_same_goals_and_the_same_room() {
    for (files, wanted, degrees) in [(&STOP_FILES[..], STOPS, false), (&MAST_FILES, MASTS, true)] {
        for name in files {
            let input = goals(name, sample_text(name)).input();
            assert_eq!((positions(&input), input.frame.is_degrees()), (wanted.to_vec(), degrees), "{name}");
        }
    }
    ROOM_FILES.iter().for_each(|name| assert_is_the_room(&Files::default().on(name).input()));
}

#[test]
fn a_file_with_no_telling_extension_is_known_by_its_contents() {
    for name in STOP_FILES.iter().chain(&MAST_FILES).filter(|name| !name.ends_with("cetsp")) {
        assert_eq!(goals("export.txt", sample_text(name)).input().goals.len(), 3, "{name}");
    }
    ROOM_FILES.iter().for_each(|name| assert_is_the_room(&map("export", sample_text(name)).input()));
}

#[test]
fn maps_combine() {
    let annex = map("annex.wkt", "POLYGON ((12 0, 20 0, 20 8, 12 8))");
    let input = annex.with("post.csv", "x,y,radius,role\n15,4,1,obstacle").on("post.csv").on("room.yaml").input();
    assert_eq!(
        [[1.0, 1.0], [6.0, 1.0], [13.0, 4.0], [15.0, 4.5]].map(|p| is_free(&input, p)),
        [true, false, true, false]
    );
}

#[test]
fn geojson_may_be_untidy() {
    let untidy = r#"{"features": [
        {"type": "Feature", "geometry": null, "properties": null},
        {"type": "Feature", "id": 7, "properties": {"RADIUS": "0.5", "other": {"name": []}}, "geometry":
            {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": ["1", 2, 3, null]},
                {"type": "GeometryCollection", "geometries": [{"type": "Polygon", "coordinates": []}]}]}},
        {"type": "Feature", "properties": {"Role": "START"}, "geometry": {"type": "Point", "coordinates": [0, 0]}}
    ], "type": "FeatureCollection"}"#;
    let input = goals("a.geojson", untidy).planar().warned("feature 0: has no geometry");
    assert_eq!((positions(&input), names(&input)), (vec![[1.0, 2.0]], vec!["7"]));
    assert_eq!((input.goals[0].shape.radius, input.start_of(0)), (0.5, Some(DVec2::ZERO)));
}

#[test]
fn a_name_that_is_an_object_or_a_list_does_no_harm() {
    for name in [r#"{"en": "Gate", "de": "Tor"}"#, r#"["Gate"]"#, "true"] {
        let point = r#"{"type": "Point", "coordinates": [1, 2]}"#;
        let text = format!(r#"{{"type": "Feature", "properties": {{"name": {name}}}, "geometry": {point}}}"#);
        assert_eq!(positions(&goals("a.geojson", text).input()), [[1.0, 2.0]]);
    }
}

#[test]
fn wkt_takes_every_spelling_of_a_position() {
    for text in [
        "point(1 2)",
        "POINT Z (1 2 3)",
        "PointM(1e0 20e-1 NaN)",
        "POINTZM (1 2 3 4);",
        "POINT\n(\n1 2 3\n)",
        "MULTIPOINT (EMPTY, (1 2))",
        "MULTIPOINT (1 2)\nPOLYGON Z EMPTY",
        "wkt\n\"POINT (1 2)\"",
        "Points (June)\n\n# surveyed\nPOINT (1 2)",
    ] {
        assert_eq!(positions(&goals("a.wkt", text).input()), [[1.0, 2.0]], "{text}");
    }
}

#[test]
fn tsplib_headers_may_be_loose_and_nodes_out_of_order() {
    let text = "NAME:a\nCOMMENT : 1 2 3\nTYPE: TSP (remark)\nDIMENSION:2 \nEDGE_WEIGHT_TYPE :CEIL_2D\n\
                NODE_COORD_SECTION\n 002\t3.0e+01 4\n1 0 0\nDISPLAY_DATA_SECTION\n1 9 9\n EOF\n";
    assert_eq!(positions(&goals("a.tsp", text).input()), [[0.0, 0.0], [30.0, 4.0]]);
    goals("a.tsp", text.replace("CEIL_2D", "ATT")).warned("Euclidean");
}

#[test]
fn the_radius_of_a_cetsp_disc_follows_the_height_if_there_is_one() {
    for text in ["1 2 5\n//Depot: 3, 4, 0", "1\t2\t9\t5\n//Depot is 3, 4, 0", "1,2,9,5,12\n//depot 3 4 0"] {
        let input = goals("a.cetsp", text).input();
        assert_eq!(positions(&input), [[1.0, 2.0], [3.0, 4.0]]);
        assert_eq!([0, 1].map(|goal| input.goals[goal].shape.radius), [5.0, 0.0]);
    }
}

#[test]
fn a_geofence_allows_only_what_is_in_every_inclusion_zone() {
    let input = Files::default().on("masts.plan").input();
    let (outside_circle, outside_polygon, excluded) = ([14.4001, 50.0049], [14.405, 49.9995], [14.405, 50.001]);
    assert!(input.goals.is_empty() && MASTS.iter().all(|&mast| is_free(&input, mast)));
    assert!([outside_circle, outside_polygon, excluded].iter().all(|&point| !is_free(&input, point)));
}

#[test]
fn a_geofence_confines_another_map() {
    let lake = map("lake.wkt", "POLYGON ((14.39 50.003, 14.42 50.003, 14.42 50.01, 14.39 50.01))");
    let input = lake.on("masts.plan").input();
    assert_eq!([MASTS[2], MASTS[0], [14.405, 50.008]].map(|point| is_free(&input, point)), [true, false, false]);
}
