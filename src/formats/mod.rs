//! Reads users' files into an [`Input`](crate::problem::Input), and writes routes for other software.

mod coordinates;
mod encoding;
mod fence;
mod file;
#[cfg(fuzzing)]
pub(crate) mod fuzz;
mod layer;
mod limits;
mod load;
mod notation;
mod number;
mod raster;
mod read;
mod route;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub(crate) use file::write_file;
pub(crate) use layer::Role;
pub(crate) use load::{Loaded, Sources, load};
pub(crate) use route::{read_queries, read_route};
pub(crate) use text::read_text;
pub(crate) use write::{Extras, RouteFormat, inert, regions_geojson};
