//! One reader for each format, and the choice between them.

mod cetsp;
mod detect;
mod fields;
mod geojson;
mod gpx;
mod json;
mod mission;
mod moving_ai;
mod ros;
mod sections;
mod solution;
mod table;
mod tsplib;
mod wkt;

pub(super) use table::read_queries;
pub(super) use tsplib::read_tour;

use super::file::{Fetch, extension};
use super::layer::{Layer, Role};
use super::text::Text;
use crate::Result;
use detect::Format;
use std::path::Path;

/// Reads a file that was given as goals, as a map or as a route.
pub(super) fn open(path: &Path, purpose: Role, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layer> {
    let text = &Text::open(path, fetch, warnings)?;
    match Format::of(text, &extension(path))? {
        Format::GeoJson => geojson::read(text, warnings),
        Format::Solution => solution::read(text),
        Format::Plan => mission::read_plan(text, purpose),
        Format::Waypoints => mission::read_waypoints(text),
        Format::Gpx => gpx::read(text, purpose),
        Format::Ros => ros::read(text, path, fetch, warnings),
        Format::Table => table::read(text, warnings),
        Format::Wkt => wkt::read(text, warnings),
        Format::Tsplib => tsplib::read(text, warnings),
        Format::Cetsp => cetsp::read(text),
        Format::MovingAi => moving_ai::read(text),
        Format::Sections => sections::read(text, warnings),
    }
}
