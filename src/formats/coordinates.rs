//! Decides, once for all the files of a problem, whether coordinates are degrees or planar.

use super::layer::{Layer, features};
use super::limits;
use super::projection::Projection;
use super::text::quoted;
use crate::geometry::{Bounds, Frame};
use crate::problem::Feature;
use crate::{Error, Result};
use glam::{DVec2, Vec2Swizzles};

const WEB_MERCATOR: [u32; 6] = [3857, 3785, 900_913, 102_100, 102_113, 3587];
/// The EPSG codes of WGS 84 and of the geographic systems within about two metres of it.
const LIKE_WGS84: [u32; 14] = [4326, 4979, 4258, 4269, 4283, 4167, 4171, 4490, 4612, 4617, 4674, 6318, 6668, 7844];

/// What a file says of its coordinates.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub degrees: bool,
    /// The name of a projected reference system.
    pub crs: Option<String>,
    /// The file, and what in it says so.
    by: String,
    /// Whether only a reference system says degrees, which the option `planar` overrides.
    is_label: bool,
}

impl Claim {
    pub fn new(degrees: bool, file: &str, evidence: &str) -> Self {
        Self { degrees, crs: None, by: format!("{file} ({evidence})"), is_label: false }
    }

    /// Marks it as that of a reference system, which the option `planar` overrides.
    pub fn overridable(self) -> Self {
        Self { is_label: true, ..self }
    }

    pub fn in_crs(self, crs: String) -> Self {
        Self { crs: Some(crs), ..self }
    }

    /// The claim of the option `planar`.
    pub fn of_option(planar: bool) -> Self {
        let by = if planar { "the option `planar`" } else { "the scene's `planar: false`" };
        Self { degrees: !planar, crs: None, by: by.into(), is_label: false }
    }

    /// Fails unless both can be true.
    pub fn agree(&self, other: &Self) -> Result<()> {
        if self.degrees != other.degrees {
            let (degrees, planar) = if self.degrees { (self, other) } else { (other, self) };
            return Err(Error::input(format!(
                "{} says that coordinates are degrees, but {} says that they are planar, and the two cannot be mixed; \
                 convert one of them, or correct the one that is wrong",
                degrees.by, planar.by
            )));
        }
        match (&self.crs, &other.crs) {
            (Some(one), Some(another)) if one != another => Err(Error::input(format!(
                "{} and {} are in different reference systems; convert one with `ogr2ogr -t_srs`",
                self.by, other.by
            ))),
            _ => Ok(()),
        }
    }

    /// What was decided for a prepared site.
    pub fn of_site(frame: &Frame) -> Self {
        Self { by: "the site".into(), ..Self::of_frame(frame) }
    }

    /// What was decided for a problem.
    pub fn of_frame(frame: &Frame) -> Self {
        Self {
            degrees: frame.is_degrees(),
            crs: frame.crs().map(str::to_owned),
            by: "the input".into(),
            is_label: false,
        }
    }
}

/// Whether `point` could be a longitude and a latitude.
pub(super) fn fits_degrees(point: DVec2) -> bool {
    point.x.abs() <= 180.0 && point.y.abs() <= 90.0
}

/// Records that `layer` is in the reference system `name`. Web Mercator will be turned into degrees.
pub(super) fn declare_crs(layer: &mut Layer, file: &str, name: &str, warnings: &mut Vec<String>) {
    let upper = name.trim().to_uppercase();
    let code = upper.rsplit([':', '/']).next().and_then(|code| code.parse::<u32>().ok());
    let is_among = |codes: &[u32]| code.is_some_and(|code| codes.contains(&code));
    let mut claim = Claim::new(true, file, &format!("crs {}", quoted(name))).overridable();
    let fits = layer.vertices().all(fits_degrees);
    if is_among(&WEB_MERCATOR) {
        layer.projection = Some(Projection::web_mercator(file));
    } else if !(is_among(&LIKE_WGS84) || ["CRS84", "CRS84H", "CRS83", "CRS:84"].iter().any(|end| upper.ends_with(end)))
    {
        // EPSG numbers most geographic systems from 4000 to 4999, but some projected ones too.
        if fits && (upper.ends_with("CRS27") || code.is_some_and(|code| (4000..5000).contains(&code))) {
            warnings.push(format!("{}: read as WGS 84, from which this datum may be many metres off", claim.by));
        } else {
            let epsg = code.filter(|_| upper.contains("EPSG"));
            claim.crs = Some(epsg.map_or_else(|| name.to_owned(), |code| format!("urn:ogc:def:crs:EPSG::{code}")));
            claim.degrees = false;
            claim.is_label = false;
        }
    }
    layer.claim = Some(claim);
}

/// Takes the numbers of a layer as they were written and as planar, although its reference system says degrees.
pub(super) fn override_crs(layer: &mut Layer, warnings: &mut Vec<String>) {
    let Some(Claim { by, .. }) = layer.claim.take_if(|claim| claim.is_label) else { return };
    let effect = if layer.projection.take().is_some_and(|projection| projection.is_web_mercator()) {
        "if the numbers are Web Mercator, then a unit is less than a metre: 0.71 m at 45° of latitude"
    } else {
        "if the numbers are degrees, then lengths, radii and the clearance are not metres"
    };
    warnings
        .push(format!("{by}: the option `planar` overrides this, and the numbers are used as they stand; {effect}"));
}

/// The frame for all `layers`, and for the points `given` in options, each with what messages call it.
pub(super) fn choose_frame(
    layers: &[Layer],
    planar: Option<bool>,
    given: &[(&str, DVec2)],
    warnings: &mut Vec<String>,
) -> Result<Frame> {
    let option = planar.map(Claim::of_option);
    let claims: Vec<&Claim> = layers.iter().filter_map(|layer| layer.claim.as_ref()).chain(&option).collect();
    let leading = claims.iter().find(|claim| claim.crs.is_some()).or(claims.first());
    if let Some(leading) = leading {
        claims.iter().try_for_each(|claim| leading.agree(claim))?;
    }
    let in_files = || {
        features(layers).flat_map(|(_, Feature { source, shape, .. })| shape.vertices().map(|p| (source.as_str(), p)))
    };
    let placed = || in_files().chain(given.iter().copied());
    let points = || placed().map(|(_, point)| point);
    let guess = || layers.iter().any(|layer| layer.suggests_degrees) && in_files().all(|(_, p)| fits_degrees(p));
    if !leading.map_or_else(guess, |claim| claim.degrees) {
        let bounds = Bounds::of(points());
        // GIS programs head the columns X and Y whatever they hold, and no planar site is this small and far out.
        let looks_like_degrees =
            bounds.diagonal() < 0.5 && bounds.centre().length() > 5.0 && points().all(fits_degrees);
        if let Some(claim) = leading.filter(|_| planar.is_none() && bounds.diagonal() > 0.0 && looks_like_degrees) {
            let remedy = "if they are, head the columns lon and lat; if not, pass the option `planar`";
            warnings.push(format!("{} is read as planar, but the numbers look like degrees; {remedy}", claim.by));
        }
        return Ok(Frame::planar(bounds, leading.and_then(|claim| claim.crs.clone())));
    }
    let why = leading.map_or_else(
        || "every position of the GeoJSON fits degrees, so it is read as such; if it is planar, pass the option `planar`".into(),
        |claim| {
            format!("{} says that coordinates are degrees; if they are not, correct that and pass the option `planar`", claim.by)
        },
    );
    // Longitudes may run on past 180°, as they do in data that avoids the jump there.
    if let Some((place, p)) = placed().find(|(_, p)| p.x.abs() > 360.0 || p.y.abs() > 90.0) {
        let hint = if fits_degrees(p.yx()) { ", and looks swapped" } else { "" };
        let fault = format!("({}, {}) is not a longitude and a latitude, in that order{hint}: {why}", p.x, p.y);
        return Err(Error::input(fault).at(place));
    }
    let frame = Frame::degrees(points());
    let span = Bounds::of(points().map(|point| frame.to_local(point))).size().max_element();
    if span > limits::SPAN {
        return Err(too_wide(&placed().collect::<Vec<_>>(), span, &why));
    }
    Ok(frame)
}

/// The error for points, each with its place, that span too many metres. `why` says why they are taken for degrees.
fn too_wide(placed: &[(&str, DVec2)], span: f64, why: &str) -> Error {
    let (first_place, first) = placed[0];
    let reach = |(_, point): &(&str, DVec2)| Frame::unwrapped(*point, first).distance(first);
    let (place, far) = placed.iter().copied().max_by(|a, b| reach(a).total_cmp(&reach(b))).unwrap_or(placed[0]);
    let around_first = Frame::degrees([first]);
    let away = |point: DVec2| around_first.to_local(point).length();
    // Nobody swaps one vertex of a shape.
    if place != first_place && fits_degrees(far.yx()) && away(far.yx()) < 0.1 * away(far).min(limits::SPAN) {
        let fault = format!(
            "({}, {}) lies {:.0} km from ({}, {}) in {first_place}, and one of the two looks swapped; give the \
             longitude first, or in a table head each column with what it holds: {why}",
            far.x,
            far.y,
            away(far) / 1e3,
            first.x,
            first.y
        );
        return Error::input(fault).at(place);
    }
    let cause = format!(
        "as longitude and latitude, the data spans {:.0} km, from ({}, {}) to ({}, {}), and the limit is {} km",
        span / 1e3,
        first.x,
        first.y,
        far.x,
        far.y,
        limits::SPAN / 1e3
    );
    Error::input(format!("{cause}: {why}")).at(place)
}
