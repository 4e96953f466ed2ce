//! The way in for the fuzzer in `fuzz/`. It exists only in builds made by `cargo fuzz`.

use super::file::extension;
use super::load::{Sources, load_with};
use super::read;
use super::route::{Wanted, read_routes_with};
use super::text::Text;
use crate::Error;
use crate::problem::Input;
use std::path::{Path, PathBuf};

/// Reads `bytes`, as the file `name`, in every way that such a file can be given. No file is opened.
pub fn read_as(name: &str, bytes: &[u8]) {
    let (file, warnings) = (PathBuf::from(name), &mut Vec::new());
    let fetch = |path: &Path| {
        Ok(match extension(path).as_str() {
            _ if path.file_name() == file.file_name() => bytes.to_vec(),
            "shp" => include_bytes!("../../tests/samples/yard.shp").into(),
            "prj" => include_bytes!("../../tests/samples/yard.prj").into(),
            "dbf" if extension(&file) == "cpg" => include_bytes!("../../tests/samples/yard.dbf").into(),
            "shx" | "dbf" | "cpg" => return Err(Error::input("is not there")),
            "yaml" => format!("{{image: {name}, resolution: 1, origin: [0, 0, 0], negate: 0, {THRESHOLDS}}}").into(),
            _ => b"P2 2 2 255 254 0 205 254".to_vec(),
        })
    };
    // A part of a map or of a shapefile is reached through the file that leads to it.
    let given = match extension(&file).as_str() {
        "pgm" | "png" => "map.yaml".into(),
        "shx" | "dbf" | "prj" | "cpg" => file.with_extension("shp"),
        _ => file.clone(),
    };
    let ways = [
        Sources { goals: vec![given.clone()], ..Sources::default() },
        Sources { maps: vec![given.clone()], ..Sources::default() },
        Sources { areas: vec![given.clone()], ..Sources::default() },
        Sources { obstacles: vec![given], planar: Some(true), ..Sources::default() },
    ];
    for sources in ways {
        if let Ok(loaded) = load_with(&sources, &fetch, warnings) {
            let Input { map, obstacles, goals, .. } = &loaded.input;
            let mut vertices = map.iter().chain(obstacles).chain(goals).flat_map(|feature| feature.shape.vertices());
            assert!(vertices.all(|vertex| vertex.is_finite()));
        }
    }
    drop(read_routes_with(&file, &Input::default(), Wanted::Planned, &fetch));
    if extension(&file) == "csv" {
        drop(Text::open(&file, &fetch, warnings).and_then(|text| read::read_queries(&text)));
    }
}

const THRESHOLDS: &str = "occupied_thresh: 0.65, free_thresh: 0.196";
