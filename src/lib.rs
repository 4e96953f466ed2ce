//! Short routes that touch every region, or see a whole site, in a map with obstacles.

extern crate self as ringroute;

mod check;
pub mod cli;
pub mod engine;
mod error;
mod formats;
pub mod geometry;
pub mod map;
pub mod prelude;
mod problem;
mod report;
pub mod scene;
mod solution;
mod study;
#[path = "../systems/mod.rs"]
mod systems;
pub mod tour;
pub mod watch;

pub use error::{Error, ErrorKind, Result};
#[cfg(fuzzing)]
pub use formats::fuzz::read_as;
pub use solution::*;
