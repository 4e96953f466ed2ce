//! The program, run as a user runs it.

mod awkward;
mod commands;
mod compare;
mod docs;
mod failures;
mod missions;
mod pictures;
mod plans;
mod points;
#[cfg(unix)]
mod signals;
mod site;
mod watching;
mod workspace;
