//! Short routes that touch every region, or see a whole site, in a map with obstacles.
//!
//! A [`Scene`](scene::Scene) describes a problem and the systems that solve it, and gives a checked [`Solution`]:
//!
//! ```
//! use ringroute::prelude::*;
//!
//! let solution = Scene::new(&Registry::builtin())
//!     .start(DVec2::ZERO)
//!     .named_goal("mast", Shape::disc(DVec2::new(30.0, 40.0), 10.0))
//!     .solve()?;
//! assert!((solution.length - 80.0).abs() < 1e-4);
//! # Ok::<(), ringroute::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Plan a route from files or shapes | [`scene`], [`geometry`] |
//! | Prepare a map once, for many plans, paths and checks | [`Site`](scene::Site) |
//! | Write a mission, a picture or any other file | [`Solution::write`] |
//! | Write a system for the ring | [`engine`], [`map`] |
//! | Write a system that refines the route | [`tour`], and [`watch`] for coverage |
//! | Write a system that places the points of the finished route | [`track`] |
//! | Give your systems the whole command line | [`cli`] |
//!
//! The [`prelude`] has what scenes and systems need. It brings in parts of `bevy_ecs`, `glam` and `rand`, which are
//! therefore part of this API: they move to an incompatible version only when ringroute does.

extern crate self as ringroute;

mod check;
pub mod cli;
pub mod engine;
mod error;
mod export;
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
pub mod track;
pub mod watch;
mod work;

pub use error::{Error, ErrorKind, Result};
pub use export::Export;
#[cfg(fuzzing)]
pub use formats::fuzz::read_as;
pub use solution::*;
