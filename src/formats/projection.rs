//! Reference systems that are defined in well-known text, as a shapefile's `.prj` does.

use super::coordinates::declare_crs;
use super::layer::Layer;
use crate::{Error, Result};

/// Records that `layer` is in the system `definition`, which `file` holds.
pub(super) fn declare(layer: &mut Layer, file: &str, definition: &str, warnings: &mut Vec<String>) -> Result<()> {
    let upper = definition.to_uppercase();
    let name = definition.split('"').nth(1).unwrap_or(definition);
    if !upper.starts_with("GEOG") {
        declare_crs(layer, file, name, warnings);
    } else if upper.contains("WGS_1984") || upper.contains("WGS 84") {
        declare_crs(layer, file, "EPSG:4326", warnings);
    } else {
        return Err(Error::input("the datum is not WGS 84; convert the file with `ogr2ogr -t_srs EPSG:4326`").at(file));
    }
    Ok(())
}
