//! One reader for each format, and the choice between them.

mod geojson;
mod json;

use super::layer::{Layer, Role};
use super::text::Text;
use crate::Result;
use std::path::Path;

/// Reads a file that was given as goals, as a map or as a route.
pub(super) fn open(path: &Path, _purpose: Role, warnings: &mut Vec<String>) -> Result<Layer> {
    geojson::read(&Text::open(path, warnings)?, warnings)
}
