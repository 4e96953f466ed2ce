//! A reference system from its well-known text, and the conversion of its positions to degrees.

use super::datum::{self, Shift};
use crate::formats::limits;
use crate::formats::text::quoted;
use crate::geometry::Frame;
use crate::{Error, Result};
use glam::DVec2;
use proj4rs::Proj;
use proj4rs::adaptors::transform_vertex_2d;
use proj4wkt::Builder;
use proj4wkt::builder::Node;

/// The words that open the horizontal part of a definition, in the first and the second version of the syntax.
const HORIZONTAL: [&str; 5] = ["PROJCS[", "PROJCRS[", "GEOGCS[", "GEOGCRS[", "GEODCRS["];
const WGS_84: &str = "+proj=longlat +datum=WGS84";
const WEB_MERCATOR: &str = "+proj=webmerc +a=6378137 +rf=298.257223563";
/// Two systems are one if they put a point this few degrees apart, which is about a centimetre.
const SAME_PLACE: f64 = 1e-7;
/// A position that comes back from degrees more metres away than this lies outside what its system can map.
const ROUND_TRIP: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// Longitude and latitude.
    Angles,
    WebMercator,
    /// Eastings and northings, such as UTM's, a national grid's or a building site's.
    Grid,
}

#[derive(Clone, Debug)]
pub(super) struct System {
    pub name: String,
    /// Its well-known text.
    pub definition: String,
    pub kind: Kind,
    /// The metres in its unit, or for angles the degrees.
    pub unit: f64,
    /// Its place on the Earth, or why that is not known.
    geodesy: Result<Geodesy, String>,
}

#[derive(Clone, Debug)]
struct Geodesy {
    /// The projection and the ellipsoid, in the notation of PROJ.
    parameters: String,
    datum: String,
    /// The shift that the definition gives, or that is usual for its ellipsoid.
    shift: Option<String>,
}

impl System {
    pub fn web_mercator() -> Self {
        let geodesy = Geodesy { parameters: WEB_MERCATOR.into(), datum: "WGS 84".into(), shift: Some("0,0,0".into()) };
        let name = String::from("Web Mercator");
        Self { definition: name.clone(), name, kind: Kind::WebMercator, unit: 1.0, geodesy: Ok(geodesy) }
    }

    /// A system that cannot be placed on the Earth is still good for a planar problem, and so is no error.
    pub fn parse(text: &str) -> Result<Self> {
        limits::DEFINITION.check(text.len())?;
        let definition = horizontal_part(text)?;
        let name = definition.split('"').nth(1).unwrap_or("no name").to_owned();
        let mut system = Self {
            name,
            definition: definition.split_whitespace().collect::<Vec<_>>().join(" "),
            kind: if definition.starts_with("GEO") { Kind::Angles } else { Kind::Grid },
            unit: 1.0,
            geodesy: Err("this is a local system, or its definition is not understood".into()),
        };
        let (datum, unit) = match Builder::new().parse(definition) {
            Ok(Node::PROJCRS(crs)) => (crs.geogcs.datum.name, crs.unit.map(|metres| metres.factor)),
            Ok(Node::GEOGCRS(crs)) => (crs.datum.name, crs.unit.map(|radians| radians.factor.to_degrees())),
            _ => return Ok(system),
        };
        // Definitions round the radians in a degree.
        system.unit = unit.filter(|unit| (unit - 1.0).abs() > 1e-9).unwrap_or(1.0);
        if !(system.unit.is_normal() && system.unit > 0.0) {
            return Err(Error::input(format!("its unit is {}; export the shapefile again", system.unit)));
        }
        system.geodesy = match proj4wkt::wkt_to_projstring(definition) {
            Ok(parameters) if Proj::from_proj_string(&parameters).is_ok() => Ok(Geodesy::new(&parameters, datum)),
            _ => Err("its projection is not one that ringroute converts".into()),
        };
        if system.geodesy.as_ref().is_ok_and(|geodesy| geodesy.parameters.starts_with("+proj=webmerc")) {
            system.kind = Kind::WebMercator;
        }
        Ok(system)
    }

    /// The shift of its datum to WGS 84 around a position, or why none is known.
    pub fn shift_at(&self, position: Option<DVec2>) -> Result<Shift, String> {
        let geodesy = self.geodesy.as_ref().map_err(String::clone)?;
        let roughly = position.and_then(|position| self.on_its_datum(position));
        datum::shift(&geodesy.datum, geodesy.shift.as_deref(), roughly)
            .ok_or_else(|| format!("ringroute cannot shift the datum {} to WGS 84 here", quoted(&geodesy.datum)))
    }

    pub fn conversion(&self, shift: &Shift) -> Result<Conversion, String> {
        let parameters = &self.geodesy.as_ref().map_err(String::clone)?.parameters;
        // Degrees that need no change keep their every digit.
        if self.kind == Kind::Angles && self.unit == 1.0 && shift.is_none() && !parameters.contains("+pm=") {
            return Ok(Conversion::None);
        }
        let own = if shift.is_none() { parameters.clone() } else { format!("{parameters} +towgs84={}", shift.helmert) };
        let [own, wgs_84] = [&own, WGS_84].map(|parameters| Proj::from_proj_string(parameters).map(Box::new));
        match (own, wgs_84) {
            (Ok(own), Ok(wgs_84)) => Ok(Conversion::By { own, wgs_84, unit: self.unit }),
            _ => Err("its shift to WGS 84 is not understood".into()),
        }
    }

    /// Longitude and latitude with no shift of the datum.
    fn on_its_datum(&self, position: DVec2) -> Option<DVec2> {
        self.conversion(&Shift::none()).ok()?.to_degrees(position)
    }

    /// The metres that a unit spans at a position, in the direction where that is least like one.
    pub fn unit_on_the_ground(&self, position: DVec2) -> Option<f64> {
        let here = self.on_its_datum(position)?;
        let around = Frame::degrees([here]);
        let span = |step: DVec2| Some(around.to_local(self.on_its_datum(position + step)?).length());
        let (east, north) = (span(DVec2::X)?, span(DVec2::Y)?);
        Some(if (east - 1.0).abs() > (north - 1.0).abs() { east } else { north })
    }

    /// Programs spell one system in many ways, so two are compared by where they put a position.
    pub fn is_same(&self, other: &Self, position: Option<DVec2>) -> bool {
        let place = |system: &Self| system.conversion(&system.shift_at(position).ok()?).ok()?.to_degrees(position?);
        let unshifted = |system: &Self| system.on_its_datum(position?);
        let places = match (place(self), place(other)) {
            (None, None) => unshifted(self).zip(unshifted(other)),
            (own, others) => own.zip(others),
        };
        self.definition == other.definition || places.is_some_and(|(own, others)| own.distance(others) < SAME_PLACE)
    }
}

impl Geodesy {
    fn new(parameters: &str, datum: &str) -> Self {
        let words = parameters.split_whitespace();
        let shift = words.clone().find_map(|word| word.strip_prefix("+towgs84=")).map(str::to_owned);
        let others: Vec<&str> = words.filter(|word| !word.starts_with("+towgs84=")).collect();
        Self { parameters: others.join(" "), datum: datum.into(), shift }
    }
}

/// From the positions of a system to longitude and latitude on WGS 84.
pub(super) enum Conversion {
    None,
    By { own: Box<Proj>, wgs_84: Box<Proj>, unit: f64 },
}

impl Conversion {
    pub fn to_degrees(&self, position: DVec2) -> Option<DVec2> {
        let Self::By { own, wgs_84, unit } = self else { return Some(position) };
        let given = if own.is_latlong() { (position * *unit).map(f64::to_radians) } else { position };
        let radians = transform_vertex_2d(own, wgs_84, given.into()).ok()?;
        if !own.is_latlong() {
            let back = DVec2::from(transform_vertex_2d(wgs_84, own, radians).ok()?);
            (back.distance(position) * unit < ROUND_TRIP).then_some(())?;
        }
        Some(DVec2::from(radians).map(f64::to_degrees)).filter(|degrees| degrees.is_finite())
    }
}

/// The part of a definition that bears on x and y: a system for heights may stand beside it, or around both.
fn horizontal_part(text: &str) -> Result<&str> {
    let start = HORIZONTAL.iter().filter_map(|word| text.find(word)).min().unwrap_or(0);
    let mut depth = 0_usize;
    let mut is_quoted = false;
    for (offset, byte) in text.bytes().enumerate().skip(start) {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b'[' if !is_quoted => depth += 1,
            b']' if !is_quoted && depth == 1 => return Ok(&text[start..=offset]),
            b']' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        limits::NESTING.check(depth)?;
    }
    Err(Error::input("this is no reference system in well-known text, or is cut short; export the shapefile again"))
}
