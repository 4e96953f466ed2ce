//! The readers and writers, on files held in memory and on the samples in `tests/samples`.

mod coordinates;
mod faults;
mod gis;
mod limits;
mod missions;
mod readers;
mod ros;
mod site;
mod spellings;
mod tables;
mod writers;

use super::file::read_file;
use super::load::{Sources, load_with};
use crate::problem::{Feature, Input};
use crate::{ErrorKind, Result};
use glam::DVec2;
use std::path::{Path, PathBuf};

/// The samples that hold the goals [`STOPS`].
const STOP_FILES: [&str; 7] =
    ["stops.csv", "shapes.csv", "stops.geojson", "stops.wkt", "stops.tsp", "stops.cetsp", "stops.yaml"];
const STOPS: [[f64; 2]; 3] = [[1.5, 2.25], [10.5, 2.25], [10.5, 7.0]];
/// The samples that hold the goals [`MASTS`].
const MAST_FILES: [&str; 5] = ["masts.csv", "masts.gpx", "masts.kml", "masts.plan", "masts.waypoints"];
const MASTS: [[f64; 2]; 3] = [[14.401, 50.001], [14.409, 50.001], [14.405, 50.0045]];
/// The samples that hold one room, 12 by 8, with a wall from (5, 0) to (7, 5).
const ROOM_FILES: [&str; 6] = ["room.geojson", "room.wkt", "room.txt", "numbered.txt", "room.map", "room.yaml"];

fn sample(name: impl AsRef<Path>) -> Result<Vec<u8>> {
    read_file(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name))
}

fn sample_text(name: &str) -> String {
    String::from_utf8(sample(name).unwrap()).unwrap()
}

/// A problem made of files in memory. A name that has no contents here is that of a sample.
#[derive(Default)]
struct Files {
    sources: Sources,
    contents: Vec<(PathBuf, Vec<u8>)>,
}

fn goals(name: &str, contents: impl AsRef<[u8]>) -> Files {
    let mut files = Files::default().with(name, contents);
    files.sources.goals.push(name.into());
    files
}

fn map(name: &str, contents: impl AsRef<[u8]>) -> Files {
    Files::default().with(name, contents).on(name)
}

impl Files {
    fn with(mut self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.contents.push((name.into(), contents.as_ref().into()));
        self
    }

    fn on(mut self, map: &str) -> Self {
        self.sources.maps.push(map.into());
        self
    }

    fn planar(mut self) -> Self {
        self.sources.planar = Some(true);
        self
    }

    fn fetch(&self, path: &Path) -> Result<Vec<u8>> {
        self.contents.iter().find(|(name, _)| name == path).map_or_else(|| sample(path), |(_, bytes)| Ok(bytes.clone()))
    }

    fn load(&self, warnings: &mut Vec<String>) -> Result<Input> {
        load_with(&self.sources, &|path| self.fetch(path), warnings).map(|loaded| loaded.input)
    }

    /// The problem, which must load with no warning.
    #[track_caller]
    fn input(&self) -> Input {
        let mut warnings = Vec::new();
        let input = self.load(&mut warnings).unwrap();
        assert_eq!(warnings, [""; 0]);
        input
    }

    /// The problem, which must load with a warning that holds `words`.
    #[track_caller]
    fn warned(&self, words: &str) -> Input {
        let mut warnings = Vec::new();
        let input = self.load(&mut warnings).unwrap();
        assert!(warnings.iter().any(|warning| warning.contains(words)), "wanted {words:?} in {warnings:?}");
        input
    }

    #[track_caller]
    fn refused(&self, words: &[&str]) {
        let Err(error) = self.load(&mut Vec::new()) else { panic!("read, and not refused with {words:?}") };
        assert_eq!(error.kind(), ErrorKind::Input);
        assert!(words.iter().all(|word| error.to_string().contains(word)), "wanted {words:?} in: {error}");
    }
}

/// The vertices of the goals, as the user wrote them.
fn positions(input: &Input) -> Vec<[f64; 2]> {
    input.goals.iter().flat_map(|goal| goal.shape.vertices()).map(|p| input.frame.to_user(p).to_array()).collect()
}

fn names(input: &Input) -> Vec<&str> {
    input.goals.iter().map(|goal| goal.name.as_deref().unwrap_or_default()).collect()
}

fn is_free(input: &Input, point: [f64; 2]) -> bool {
    let holds = |feature: &Feature| feature.shape.reaches(input.frame.to_local(DVec2::from(point)), 0.0);
    input.map.iter().any(holds) && !input.obstacles.iter().any(holds)
}

#[track_caller]
fn assert_is_the_room(input: &Input) {
    for (x, y) in (-1..13).flat_map(|x| (-1..9).map(move |y| (x, y))) {
        let wanted = (0..12).contains(&x) && (0..8).contains(&y) && !((5..7).contains(&x) && y < 5);
        assert_eq!(is_free(input, [x, y].map(|whole| f64::from(whole) + 0.5)), wanted, "at {x}, {y}");
    }
}
