//! Watchman routes: what a route sees, and the goals that make it see everything.
//!
//! A *witness* is a point that the route must see. Its goal is the region from which it is seen. Systems use a
//! [`Lookout`] to find what the route leaves [`Unseen`], and put witnesses there. A schedule in which no system
//! provides `"witnesses"` tours a convex cover instead, as the paper does.

mod cover;
mod demand;
mod fan;
mod floor;
mod gap;
mod ground;
mod guard;
mod lookout;
mod patch;
mod problem;
mod report;
mod sensor;
mod sweep;
#[cfg(test)]
mod tests;
mod view;

pub use lookout::{Lookout, Unseen, Witness};
pub(crate) use problem::{WatchProblem, cover};
