//! What a route sees.

mod cover;
mod fan;
mod floor;
mod gap;
mod patch;
mod sensor;
mod survey;
mod sweep;
#[cfg(test)]
mod tests;
mod view;

pub use gap::Gap;
pub(crate) use survey::{Sighting, Survey, cover};
