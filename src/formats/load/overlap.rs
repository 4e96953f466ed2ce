//! Notices a keep-out zone that was given as a map, where it would be united with free space and crossed.

use crate::geometry::{Bounds, Shape};
use crate::problem::Feature;
use glam::DVec2;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

/// A piece is sampled on a grid with so many points a side.
const SAMPLES: u32 = 10;
/// Maps from two files that are meant to adjoin share less than this of the smaller one.
const SUSPECT_SHARE: f64 = 0.1;
/// The search stops after it has looked at this many vertices, or found this many pieces.
const MOST_WORK: usize = 50_000_000;
const MOST_WARNINGS: usize = 3;

/// A piece of the map, in local coordinates.
pub(super) struct Piece<'a> {
    pub feature: &'a Feature,
    /// The number of its file.
    pub file: usize,
    /// Whether the file says that it is map.
    pub is_declared: bool,
}

/// A warning for each piece that lies wholly in a larger one, or much in a larger one of another file.
pub(super) fn suspects(pieces: &[Piece]) -> Vec<String> {
    if pieces.len() < 2 || pieces.iter().all(|piece| piece.is_declared) {
        return Vec::new();
    }
    let boxes: Vec<Bounds> = pieces.iter().map(|piece| piece.feature.shape.bounds()).collect();
    let sizes: Vec<usize> = pieces.iter().map(|piece| piece.feature.shape.vertices().count()).collect();
    let entry = |(index, bounds): (usize, &Bounds)| {
        GeomWithData::new(Rectangle::from_corners(bounds.min.to_array(), bounds.max.to_array()), index)
    };
    let tree = RTree::bulk_load(boxes.iter().enumerate().map(entry).collect());
    let box_area = |index: usize| boxes[index].size().element_product();

    let mut warnings = Vec::new();
    let mut work = 0;
    for (small, piece) in pieces.iter().enumerate() {
        let around = rstar::AABB::from_corners(boxes[small].min.to_array(), boxes[small].max.to_array());
        let mut samples = None;
        let mut suspect = None;
        for large in tree.locate_in_envelope_intersecting(around).map(|entry| entry.data) {
            work += 1;
            let other = &pieces[large];
            let is_larger = box_area(large) > box_area(small) || (box_area(large) == box_area(small) && large < small);
            let is_same_file = other.file == piece.file;
            let is_meant = piece.is_declared && (is_same_file || other.is_declared);
            if !is_larger || is_meant || work > MOST_WORK {
                continue;
            }
            let samples: &Vec<DVec2> = samples.get_or_insert_with(|| samples_in(&piece.feature.shape));
            let mut is_covered = |&point: &DVec2| {
                work += sizes[large];
                other.feature.shape.reaches(point, 0.0)
            };
            let is_suspect = if is_same_file {
                samples.iter().all(is_covered)
            } else {
                samples.iter().filter(|point| is_covered(point)).count() as f64 >= SUSPECT_SHARE * samples.len() as f64
            };
            if is_suspect && !samples.is_empty() {
                suspect = Some(other);
                break;
            }
        }
        warnings.extend(suspect.map(|other| {
            format!(
                "{} overlaps {}, and both are free space, as maps unite; if one is a keep-out zone, give its file with \
                 the option `obstacles` or give it the role \"obstacle\"; if not, give them the role \"map\"",
                piece.feature.source, other.feature.source
            )
        }));
        if warnings.len() == MOST_WARNINGS || work > MOST_WORK {
            break;
        }
    }
    warnings
}

fn samples_in(shape: &Shape) -> Vec<DVec2> {
    let bounds = shape.bounds();
    let share = |index: u32| (f64::from(index) + 0.5) / f64::from(SAMPLES);
    let grid =
        (0..SAMPLES * SAMPLES).map(|i| bounds.min + bounds.size() * DVec2::new(share(i % SAMPLES), share(i / SAMPLES)));
    grid.filter(|&point| shape.reaches(point, 0.0)).collect()
}
