//! One reader for each format, and the choice between them.

mod archive;
mod cetsp;
mod detect;
mod fields;
mod geojson;
mod gpx;
mod json;
mod kml;
mod mission;
mod moving_ai;
mod properties;
mod ros;
mod sections;
mod shapefile;
mod solution;
mod table;
mod tsplib;
mod wkt;
mod xml;

pub(super) use table::read_queries;
pub(super) use tsplib::read_tour;

use super::file::{Fetch, extension};
use super::layer::{Layer, Role};
use super::text::Text;
use crate::{Error, Result};
use detect::Format;
use std::path::Path;

/// Reads a file. `purpose` is the role that it was given in, which its features take unless they have their own.
pub(super) fn open(path: &Path, purpose: Role, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layer> {
    let name = path.display().to_string();
    let extension = extension(path);
    if matches!(extension.as_str(), "shx" | "dbf" | "prj" | "cpg") {
        return Err(Error::input("this is one part of a shapefile; give the .shp file beside it").at(name));
    }
    let bytes = fetch(path)?;
    if archive::is_archive(&bytes) {
        return archive::read(&name, &bytes, warnings);
    }
    if extension == "shp" || shapefile::is_shapefile(&bytes) {
        return shapefile::read(&name, &shapefile::Parts::beside(path, bytes, fetch)?, warnings);
    }
    let text = &Text::decode(name, bytes, warnings)?;
    match Format::of(text, &extension)? {
        Format::GeoJson => geojson::read(text, warnings),
        Format::Solution => solution::read(text),
        Format::Plan => mission::read_plan(text, purpose),
        Format::Waypoints => mission::read_waypoints(text, purpose),
        Format::Poly => mission::read_poly(text, purpose),
        Format::Fen => mission::read_fen(text, purpose),
        Format::Xml => xml::read(text, purpose, warnings),
        Format::Ros => ros::read(text, path, fetch, warnings),
        Format::Table => table::read(text, purpose, warnings),
        Format::Wkt => wkt::read(text, warnings),
        Format::Tsplib => tsplib::read(text, warnings),
        Format::Cetsp => cetsp::read(text),
        Format::MovingAi => moving_ai::read(text),
        Format::Sections => sections::read(text, warnings),
    }
}
