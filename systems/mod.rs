//! The built-in systems, one to a file, in a folder for each stage. They use only the public API, as a plug-in does.

use ringroute::prelude::Registry;

/// Registers every family of systems.
pub fn register(_registry: &mut Registry) {}
