//! Programs written against the release keep working.
//!
//! `api.rs` uses every public item of the release, and so compiles only for as long as they are all kept. `.ci/run`
//! also takes the release's systems and example from git, and builds them here with `--cfg released_sources`.

#[rustfmt::skip]
mod api;

#[cfg(released_sources)]
#[rustfmt::skip]
#[allow(dead_code, deprecated)]
#[path = "../../target/released/examples/custom_adaptation.rs"]
mod example;

#[cfg(released_sources)]
#[rustfmt::skip]
#[allow(dead_code, deprecated)]
#[path = "../../target/released/systems/mod.rs"]
mod systems;
