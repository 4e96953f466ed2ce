//! Watchman routes: what a route sees, and the goals that make it see everything.
//!
//! A *witness* is a point that the route must see. Its goal is the region from which it is seen. Systems use a
//! [`Lookout`] to find what the route leaves [`Unseen`], and put witnesses there. The paper's presets tour a convex
//! cover instead.
//!
//! Inside, a `WatchProblem` is what all trials share: the `Sensor`, which follows lines of sight, and the `Floor` to
//! see. A `WatchState` is what one trial has found, and a `CoverageReport` what the user is told.

mod cover;
mod fan;
mod floor;
mod gap;
mod ground;
mod guard;
mod lookout;
mod patch;
mod problem;
mod range;
mod report;
mod sensor;
mod state;
mod sweep;
#[cfg(test)]
mod tests;
mod view;

pub use lookout::{Lookout, Unseen, Witness};
pub(crate) use problem::{WatchProblem, cover};
