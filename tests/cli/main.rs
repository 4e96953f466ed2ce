//! The program, run as a user runs it.

mod awkward;
mod commands;
mod compare;
mod docs;
mod failures;
mod missions;
mod pictures;
mod points;
mod plans;
#[cfg(unix)]
mod signals;
mod site;
mod watching;
mod workspace;
