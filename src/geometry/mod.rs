//! Plane geometry that knows nothing of maps or routes.

pub(crate) mod area;
mod bounds;
mod buckets;
pub(crate) mod convex;
mod curve;
mod frame;
mod hilbert;
mod lattice;
pub(crate) mod offset;
pub(crate) mod segment;
mod shape;
mod weld;

pub use bounds::Bounds;
pub(crate) use buckets::{Buckets, Lists};
pub(crate) use curve::{Arc, Curve, Edge, crossings};
pub(crate) use frame::Frame;
pub(crate) use hilbert::hilbert_index;
pub(crate) use lattice::Lattice;
pub use shape::{Polygon, Shape};
pub(crate) use shape::{ring_area, ring_centroid, ring_edges};
pub(crate) use weld::weld;
