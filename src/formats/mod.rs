//! Reads users' files into an [`Input`](crate::problem::Input), and writes routes for other software.

mod coordinates;
mod encoding;
mod escape;
mod fence;
mod file;
#[cfg(fuzzing)]
pub(crate) mod fuzz;
mod layer;
mod limits;
mod load;
mod mavlink;
mod notation;
mod number;
mod projection;
mod raster;
mod read;
mod route;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub(crate) use escape::{inert, markup, printable};
pub(crate) use file::write_file;
pub(crate) use layer::Role;
pub(crate) use load::{Layers, Loaded, Routes, Sources};
pub(crate) use route::{read_queries, read_routes};
pub(crate) use text::read_text;
pub(crate) use write::{Extras, Output, RouteFormat, numbered_files, regions_geojson, route_colour};
