//! KML, shapefiles and the archives that hold them.

use super::*;
use crate::problem::Problem;
use flate2::Crc;

/// A zip archive whose members are stored as they are.
pub(super) fn archive(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = Vec::new();
    let mut directory = Vec::new();
    for &(path, bytes) in members {
        let mut crc = Crc::new();
        crc.update(bytes);
        let sizes = [crc.sum(), bytes.len() as u32, bytes.len() as u32, path.len() as u32].map(u32::to_le_bytes);
        let header = [&[20, 0, 0, 0, 0, 0, 0, 0, 33, 0], sizes.as_flattened()].concat();
        let offset = (zip.len() as u32).to_le_bytes();
        directory.extend([b"PK\x01\x02\x14\0", &header[..], &[0; 10], &offset, path.as_bytes()].concat());
        zip.extend([b"PK\x03\x04", &header[..], path.as_bytes(), bytes].concat());
    }
    let count = (members.len() as u16).to_le_bytes();
    let place = [directory.len() as u32, zip.len() as u32].map(u32::to_le_bytes);
    [&zip[..], &directory, b"PK\x05\x06\0\0\0\0", &count, &count, place.as_flattened(), &[0; 2]].concat()
}

/// A `.shp` file of one shape: a point, or a polygon with these rings.
fn shp(rings: &[&[[f64; 2]]]) -> Vec<u8> {
    let points = rings.concat();
    let mut words = vec![1];
    if points.len() > 1 {
        words = [vec![5], vec![0; 8], vec![rings.len(), points.len()]].concat();
        words.extend((0..rings.len()).map(|ring| rings[..ring].concat().len()));
    }
    let mut record: Vec<u8> = words.into_iter().flat_map(|word| (word as u32).to_le_bytes()).collect();
    record.extend(points.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
    let halved = |bytes: usize| (bytes as u32 / 2).to_be_bytes();
    let header = [&9994_u32.to_be_bytes()[..], &[0; 20], &halved(108 + record.len()), &[0; 72]].concat();
    [&header[..], &[0, 0, 0, 1], &halved(record.len()), &record].concat()
}

fn assert_is_the_yard(input: &Input) {
    let (open, hole, shed, outside) = ([14.403, 50.001], [14.4015, 50.0035], [14.405, 50.001], [14.411, 50.001]);
    assert!(input.frame.is_degrees());
    assert_eq!([open, hole, shed, outside].map(|point| is_free(input, point)), [true, false, false, false]);
    assert_eq!(input.obstacles[0].name.as_deref(), Some("Kůlna"));
}

#[test]
fn kml_and_a_shapefile_in_utm_give_the_same_yard() {
    for name in ["yard.kml", "yard.shp", "yard.zip"] {
        assert_is_the_yard(&Files::default().on(name).input());
    }
}

#[test]
fn a_kmz_gives_names_and_holds() {
    let input = goals("masts.kmz", sample("masts.kmz").unwrap()).input();
    assert_eq!((positions(&input), names(&input)), (MASTS.to_vec(), vec!["Mast", "Čistírna", "Gate"]));
    assert_eq!([0, 2].map(|goal| input.hold_at(goal)), [0.0, 5.0]);
}

#[test]
fn a_link_is_followed_within_its_archive_and_refused_beyond_it() {
    let link = b"<kml><NetworkLink><Link><href>files/yard.kml</href></Link></NetworkLink></kml>";
    let yard = sample("yard.kml").unwrap();
    assert_is_the_yard(&map("a.kmz", archive(&[("doc.kml", link), ("files/yard.kml", &yard)])).input());
    map("a.kmz", archive(&[("doc.kml", link)])).refused(&["a.kmz/doc.kml", "files/yard.kml", "not fetched"]);
    map("a.kml", link).refused(&["a.kml", "not fetched"]);
    map("a.kmz", archive(&[("doc.kml", &yard), ("files/other.kml", &yard)])).warned("other.kml: is not read");
}

#[test]
fn an_archive_is_held_to_the_size_that_it_claims_and_that_to_the_limit() {
    let yard = sample("yard.kml").unwrap();
    let claiming = |size: u32| {
        let mut zip = archive(&[("doc.kml", &yard)]);
        let entry = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        zip[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        map("a.kmz", zip)
    };
    claiming(10).refused(&["a.kmz/doc.kml", "damaged"]);
    claiming(1 << 30).refused(&["a.kmz/doc.kml", "when unpacked"]);
}

#[test]
fn an_archive_of_several_shapefiles_is_refused() {
    let yard = sample("yard.shp").unwrap();
    map("a.zip", archive(&[("yard.shp", &yard), ("zones.shp", &yard)])).refused(&["2 shapefiles", "zones.shp"]);
    Files::default().on("yard.dbf").refused(&["yard.dbf", ".shp"]);
}

#[test]
fn a_prj_puts_a_point_where_proj_does() {
    let rows: Vec<&str> = include_str!("../../../tests/fixtures/systems.txt").lines().skip(1).collect();
    for (index, row) in rows.iter().enumerate() {
        let words: Vec<&str> = row.splitn(5, ' ').collect();
        let [x, y, longitude, latitude] = [0, 1, 2, 3].map(|word| words[word].parse::<f64>().unwrap());
        let mut files = goals("a.shp", shp(&[&[[x, y]]])).with("a.prj", words[4]);
        files.sources.planar = Some(false);
        if index + 1 == rows.len() {
            files.refused(&["a.prj", "datum", "ogr2ogr"]);
            continue;
        }
        let mut warnings = Vec::new();
        let input = files.load(&mut warnings).unwrap();
        let miss = input.frame.to_local(DVec2::new(longitude, latitude)).distance(input.goals[0].shape.points[0]);
        let is_shifted = warnings.iter().any(|warning| warning.contains("shifted"));
        assert!(is_shifted == (index >= 3) && miss < if is_shifted { 0.5 } else { 0.01 }, "{miss} m off in {row}");
    }
}

#[test]
fn a_shapefile_stays_planar_beside_planar_positions() {
    let input = goals("a.csv", "x,y\n457100,5538900").on("yard.shp").input();
    assert!(!input.frame.is_degrees() && input.metres && is_free(&input, [457_100.0, 5_538_900.0]));
}

#[test]
fn what_touches_in_a_shapefile_touches_in_degrees() {
    let block = |x0: f64, x1: f64| [[x0, 6e6], [x0, 6.002e6], [x1, 6.002e6], [x1, 6e6], [x0, 6e6]];
    let utm = sample("yard.prj").unwrap();
    let mut files = map("a.shp", shp(&[&block(300e3, 303e3)])).with("b.shp", shp(&[&block(301e3, 301.5e3)]));
    files = files.with("a.prj", &utm).with("b.prj", &utm);
    files.sources.obstacles.push("b.shp".into());
    let input = files.warned("no .dbf");
    assert!(input.frame.is_degrees());
    assert_eq!(Problem::for_paths(input, &[], &mut Vec::new()).unwrap().map.mesh().part_count(), 2);
}

#[test]
fn a_ring_of_a_shapefile_is_a_hole_by_where_it_lies() {
    let square = |low: f64, high: f64| [[low, low], [low, high], [high, high], [high, low], [low, low]];
    let mut hole = square(202.0, 208.0);
    hole.reverse();
    let input = map("a.shp", shp(&[&hole, &square(200.0, 210.0), &square(204.0, 206.0)])).warned("no .prj");
    assert_eq!([201.0, 203.0, 205.0].map(|at| is_free(&input, [at, at])), [true, false, true]);
}
