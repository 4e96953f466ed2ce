//! Files in a reference system that they define themselves, as a shapefile does in its `.prj`.
//!
//! Their positions become longitude and latitude on WGS 84, unless the rest of the problem is planar. That is known
//! only when every file has been read, so a layer carries its [`Projection`] until [`resolve`] is called.

mod datum;
mod junctions;
mod system;

use super::coordinates::{Claim, fits_degrees};
use super::layer::Layer;
use super::text::quoted;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;
use system::{Kind, System};

/// How far a planar unit may be from a metre on the ground, and still be called one.
const METRE_TOLERANCE: f64 = 0.01;
const CONVERT: &str = "convert the file with `ogr2ogr -t_srs EPSG:4326`";

/// The system of a layer whose positions are still as they were written.
#[derive(Clone, Debug)]
pub(super) struct Projection {
    /// The file that defines it.
    file: String,
    system: System,
}

impl Projection {
    pub fn web_mercator(file: &str) -> Self {
        Self { file: file.into(), system: System::web_mercator() }
    }

    pub fn is_web_mercator(&self) -> bool {
        self.system.kind == Kind::WebMercator
    }

    fn claim(&self, degrees: bool) -> Claim {
        Claim::new(degrees, &self.file, &quoted(&self.system.name))
    }

    /// What messages call it.
    fn title(&self) -> String {
        format!("{} ({})", self.file, quoted(&self.system.name))
    }
}

/// Records that `layer` is in the system that `file` defines in well-known text.
pub(super) fn declare(layer: &mut Layer, file: &str, definition: &str) -> Result<()> {
    let system = System::parse(definition).map_err(|error| error.at(file))?;
    let projection = Projection { file: file.into(), system };
    // Angles are never planar, and Web Mercator stretches lengths too much to be.
    if projection.system.kind != Kind::Grid {
        layer.claim = Some(projection.claim(true).overridable());
    }
    layer.projection = Some(projection);
    Ok(())
}

/// Converts the projected layers to degrees, or declares them planar. `given` are the points in the options.
pub(super) fn resolve(
    layers: &mut [Layer],
    planar: Option<bool>,
    given: &[DVec2],
    warnings: &mut Vec<String>,
) -> Result<()> {
    if layers.iter().all(|layer| layer.projection.is_none()) {
        return Ok(());
    }
    let said = planar.map(|planar| !planar);
    let must_be_degrees = said == Some(true) || layers.iter().flat_map(|layer| &layer.claim).any(|claim| claim.degrees);
    let can_be_degrees = said != Some(false) && given.iter().copied().all(fits_degrees) && layers.iter().all(converts);
    if must_be_degrees || can_be_degrees { to_degrees(layers, warnings) } else { keep_planar(layers, warnings) }
}

/// Whether a layer is in degrees, could be, or can be converted.
fn converts(layer: &Layer) -> bool {
    match (&layer.projection, &layer.claim) {
        (Some(projection), _) => projection.system.shift_at(first_vertex(layer)).is_ok(),
        (None, Some(claim)) => claim.degrees,
        (None, None) => layer.vertices().all(fits_degrees),
    }
}

fn first_vertex(layer: &Layer) -> Option<DVec2> {
    layer.vertices().next()
}

fn to_degrees(layers: &mut [Layer], warnings: &mut Vec<String>) -> Result<()> {
    // Layers in one system are converted together, since the shapes of one may touch those of another.
    while let Some(first) = layers.iter().position(|layer| layer.projection.is_some()) {
        let sample = first_vertex(&layers[first]);
        let Some(projection) = layers[first].projection.take() else { break };
        let unconvertible = |cause: String| Error::input(format!("{cause}; {CONVERT}")).at(projection.title());
        let shift = projection.system.shift_at(sample).map_err(unconvertible)?;
        if let Some(metres) = shift.accuracy {
            warnings.push(format!(
                "{}: its datum is shifted to WGS 84 by a formula that may be {metres} m off; allow for that in the \
                 option `clearance`",
                projection.title()
            ));
        }
        let conversion = projection.system.conversion(&shift).map_err(unconvertible)?;

        let mut features: Vec<&mut Feature> = Vec::new();
        for (index, layer) in layers.iter_mut().enumerate() {
            let is_alike = |other: &mut Projection| projection.system.is_same(&other.system, sample);
            if index == first || layer.projection.take_if(is_alike).is_some() {
                layer.claim.get_or_insert_with(|| projection.claim(true));
                features.extend(layer.features.iter_mut().map(|(_, feature)| feature));
            }
        }
        if projection.system.kind != Kind::Angles {
            let mut shapes: Vec<_> = features.iter_mut().map(|feature| &mut feature.shape).collect();
            junctions::pin(&mut shapes, projection.system.unit).map_err(|error| error.at(&projection.file))?;
        }
        for Feature { shape, source, .. } in features {
            for vertex in shape.vertices_mut() {
                *vertex = conversion.to_degrees(*vertex).ok_or_else(|| {
                    let cause = format!("({}, {}) is no position in {}", vertex.x, vertex.y, projection.title());
                    Error::input(format!("{cause}; give the file the system that it was drawn in")).at(&source)
                })?;
            }
        }
    }
    Ok(())
}

fn keep_planar(layers: &mut [Layer], warnings: &mut Vec<String>) -> Result<()> {
    let named = layers.iter().flat_map(|layer| &layer.claim).find_map(|claim| claim.crs.clone());
    let sample = layers.iter().filter(|layer| layer.projection.is_some()).find_map(first_vertex);
    let mut projections = layers.iter().flat_map(|layer| &layer.projection);
    let Some(first) = projections.next() else { return Ok(()) };
    if let Some(other) = projections.find(|other| !first.system.is_same(&other.system, sample)) {
        return Err(Error::input(format!(
            "{} and {} are in different reference systems, and the problem is planar; give all other positions in \
             degrees, or convert one with `ogr2ogr -t_srs`",
            first.title(),
            other.title()
        )));
    }
    if let Some(named) = named.as_ref().filter(|&named| *named != first.system.definition) {
        let named = quoted(named);
        warnings.push(format!("{}: is taken for the same system as {named}; if it is not, convert it", first.title()));
    }
    let unit = sample.and_then(|at| first.system.unit_on_the_ground(at)).unwrap_or(first.system.unit);
    let is_metres = (unit - 1.0).abs() < METRE_TOLERANCE;
    if !is_metres {
        warnings.push(format!(
            "{}: is used as it stands, so lengths, radii and the clearance are in units of {unit:.3} m; for metres, \
             give all other positions in degrees",
            first.title()
        ));
    }
    // GDAL takes a whole definition for the name of a system, so written GeoJSON opens in the right place.
    let crs = named.unwrap_or_else(|| first.system.definition.clone());
    for layer in layers {
        if let Some(projection) = layer.projection.take() {
            layer.claim = Some(projection.claim(false).in_crs(crs.clone()));
            layer.metres = is_metres;
        }
    }
    Ok(())
}
