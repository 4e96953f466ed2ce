//! Plane geometry that knows nothing of maps or routes.

mod bounds;
mod frame;
pub(crate) mod segment;
mod shape;

pub use bounds::Bounds;
pub(crate) use frame::Frame;
pub use shape::{Polygon, Shape};
pub(crate) use shape::{ring_area, ring_edges, ring_winding};
