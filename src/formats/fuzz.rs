//! The way in for the fuzzer in `fuzz/`. It exists only in builds made by `cargo fuzz`.

use super::file::extension;
use super::load::{Sources, load_with};
use super::read;
use super::route::{Wanted, read_routes_with};
use super::text::Text;
use crate::problem::Input;
use std::path::{Path, PathBuf};

/// Reads `bytes`, as the file `name`, in every way that such a file can be given. No file is opened.
pub fn read_as(name: &str, bytes: &[u8]) {
    let (file, warnings) = (PathBuf::from(name), &mut Vec::new());
    let fetch = |path: &Path| {
        Ok(match extension(path).as_str() {
            _ if path.file_name() == file.file_name() => bytes.to_vec(),
            "yaml" => format!("{{image: {name}, resolution: 1, origin: [0, 0, 0], negate: 0, {THRESHOLDS}}}").into(),
            _ => b"P2 2 2 255 254 0 205 254".to_vec(),
        })
    };
    let map = if matches!(extension(&file).as_str(), "pgm" | "png") { "map.yaml".into() } else { file.clone() };
    let as_goals = Sources { goals: vec![file.clone()], ..Sources::default() };
    for sources in [as_goals, Sources { maps: vec![map], ..Sources::default() }] {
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
