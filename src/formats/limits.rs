//! The most that ringroute reads. Past these it refuses at once, before it runs out of time or memory.

use crate::{Error, Result};

/// The greatest magnitude of a coordinate or a radius.
pub(super) const MAGNITUDE: f64 = 1e15;
/// The greatest width or height, in metres, of data in degrees.
pub(super) const SPAN: f64 = 500e3;

pub(super) const BYTES: Limit = Limit { most: 256_000_000, of: "bytes", remedy: "cut the file down to the site" };
pub(super) const UNPACKED: Limit = Limit { of: "bytes when unpacked", ..BYTES };
pub(super) const MEMBERS: Limit = Limit { most: 10_000, of: "files in an archive", remedy: "unpack it first" };
pub(super) const RINGS: Limit = Limit { most: 20_000, of: "rings in a shape", remedy: "split or crop the shape" };
pub(super) const VERTICES: Limit = Limit { most: 2_000_000, of: "vertices", remedy: "simplify or crop the shapes" };
pub(super) const GOALS: Limit = Limit { most: 100_000, of: "goals", remedy: "split the job into several routes" };
pub(super) const PIXELS: Limit = Limit { most: 200_000_000, of: "pixels", remedy: "crop the map or scale it down" };
pub(super) const SIDE: Limit = Limit { most: 100_000, of: "pixels a side", remedy: "crop the map or scale it down" };
pub(super) const MISSION_BYTES: Limit =
    Limit { most: 16_000_000, of: "bytes in a YAML or .plan file", remedy: "give the shapes as GeoJSON or CSV" };
pub(super) const YAML_VALUES: Limit = Limit { most: 1_000_000, of: "values in YAML", remedy: "give the points as CSV" };
pub(super) const LINES: Limit = Limit { most: 5_000_000, of: "lines", remedy: "cut the file down to the site" };
pub(super) const SHAPES: Limit = Limit { most: 500_000, of: "shapes or rows", remedy: "cut the file down to the site" };
pub(super) const ATTRIBUTES: Limit =
    Limit { most: 200, of: "attributes", remedy: "export the file as plain GPX or KML" };
pub(super) const PIXEL_EDGES: Limit = Limit {
    most: 5_000_000,
    of: "changes between free and blocked pixels",
    remedy: "remove the noise from the map or scale it down",
};
pub(super) const COLUMNS: Limit = Limit { most: 20_000, of: "columns", remedy: "keep only those that are needed" };
pub(super) const DEFINITION: Limit =
    Limit { most: 100_000, of: "bytes in a reference system", remedy: "export the shapefile again" };
pub(super) const NESTING: Limit = Limit { most: 32, of: "levels of nesting", remedy: "flatten the file" };

/// The most that there may be of something.
pub(super) struct Limit {
    pub most: usize,
    of: &'static str,
    remedy: &'static str,
}

impl Limit {
    pub fn check(&self, count: usize) -> Result<()> {
        if count > self.most { Err(self.exceeded()) } else { Ok(()) }
    }

    pub fn exceeded(&self) -> Error {
        Error::input(format!("over the limit of {} {}; {}", self.most, self.of, self.remedy))
    }
}
