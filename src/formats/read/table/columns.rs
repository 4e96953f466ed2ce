//! What the headings of a table mean.

use super::rows::Row;
use crate::formats::text::quoted;
use crate::{Error, Result};

// The usual names of each column, without blanks and marks. Where a table has several, the earliest here is used.
const X: &[&str] = &["x", "easting", "east", "xcoord", "xcoordinate", "coordx", "pointx", "posx", "positionx", "utmx"];
const Y: &[&str] =
    &["y", "northing", "north", "ycoord", "ycoordinate", "coordy", "pointy", "posy", "positiony", "utmy"];
const LONGITUDE: &[&str] = &["lon", "longitude", "lng", "long", "decimallongitude", "gpslongitude"];
const LATITUDE: &[&str] = &["lat", "latitude", "decimallatitude", "gpslatitude"];
const WKT: &[&str] = &["wkt", "wktgeom", "geometry", "geom", "thegeom"];
const RADIUS: &[&str] = &["radius", "r"];
const NAME: &[&str] = &["name", "label", "title", "goal", "stop", "station", "site", "waypoint", "id"];

/// The units that may end a heading, each with its other spellings.
const UNITS: [&[&str]; 6] = [
    &["m", "metres", "meters", "metre", "meter"],
    &["km"],
    &["cm"],
    &["mm"],
    &["ft", "feet"],
    &["deg", "degrees", "dd", "wgs84", "e", "n"],
];

/// Where a table keeps its positions.
#[derive(Clone, Copy)]
pub(super) enum Position {
    Planar([usize; 2]),
    Degrees([usize; 2]),
    Wkt(usize),
}

/// A header, with each heading as a name and a unit.
pub(super) struct Headings(Vec<(String, Option<&'static str>)>);

impl Headings {
    pub fn of(row: &Row) -> Self {
        Self(row.cells().map(name_and_unit).collect())
    }

    /// The column with the earliest of `names`.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        names.iter().find_map(|name| self.0.iter().position(|(heading, _)| heading == name))
    }

    /// Every way in which the table gives positions, the most telling first.
    pub fn positions(&self) -> impl Iterator<Item = Position> {
        let pair = |x, y| Some([self.find(x)?, self.find(y)?]);
        let (degrees, planar) = (pair(LONGITUDE, LATITUDE).map(Position::Degrees), pair(X, Y).map(Position::Planar));
        [self.find(WKT).map(Position::Wkt), degrees, planar].into_iter().flatten()
    }

    pub fn name(&self) -> Option<usize> {
        self.find(NAME)
    }

    /// The column of radii, which must be in the unit of the positions.
    pub fn radius(&self, position: Position) -> Result<Option<usize>> {
        let expected = if let Position::Planar([x, _]) = position { self.0[x].1 } else { None }.unwrap_or("m");
        let column = self.find(RADIUS);
        match column.and_then(|column| self.0[column].1) {
            Some(unit) if unit != expected => Err(Error::input(format!(
                "the radius is in {unit}; give it in the unit of the coordinates (metres, if they are degrees) \
                 under the heading \"radius\""
            ))),
            _ => Ok(column),
        }
    }

    /// Fails if another column has the same heading as one of `columns`.
    pub fn check_unique(&self, columns: &[usize]) -> Result<()> {
        let mut names = columns.iter().map(|&column| &self.0[column].0);
        match names.find(|&name| self.0.iter().filter(|(other, _)| other == name).count() > 1) {
            Some(name) => Err(Error::input(format!("two columns are headed {}; rename one", quoted(name)))),
            None => Ok(()),
        }
    }
}

/// `Radius (m)` and `radius_m` both give `radius` and `m`. Any other remark in brackets is dropped.
fn name_and_unit(heading: &str) -> (String, Option<&'static str>) {
    let heading = heading.to_lowercase();
    let (name, remark) = heading.split_once(['(', '[']).unwrap_or((&heading, ""));
    let words = |text| str::split(text, |c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let unit_of = |word: &str| UNITS.iter().find(|spellings| spellings.contains(&word)).map(|spellings| spellings[0]);
    let mut name: Vec<&str> = words(name).collect();
    let suffix = name.iter().skip(1).next_back().and_then(|word| unit_of(word));
    name.truncate(name.len() - usize::from(suffix.is_some()));
    (name.concat(), suffix.or_else(|| words(remark).find_map(unit_of)))
}
