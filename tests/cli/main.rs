//! The program, run as a user runs it.

mod awkward;
mod commands;
mod compare;
mod docs;
mod failures;
mod pictures;
mod points;
#[cfg(unix)]
mod signals;
mod watching;
mod workspace;
