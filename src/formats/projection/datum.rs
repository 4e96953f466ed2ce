//! Shifts from national datums to WGS 84. A `.prj` names its datum, but seldom says where that lies.
//!
//! The figures are those of the EPSG Geodetic Parameter Dataset, which IOGP maintains.

use glam::DVec2;

/// A Helmert transformation to WGS 84.
pub(super) struct Shift {
    /// As PROJ's `towgs84` has it: three moves in metres, and perhaps three turns in seconds and a scale in millionths.
    pub helmert: String,
    /// The metres by which it may be off, if it is one of ours.
    pub accuracy: Option<f64>,
}

impl Shift {
    pub fn none() -> Self {
        Self { helmert: "0,0,0".into(), accuracy: None }
    }

    pub fn is_none(&self) -> bool {
        is_zero(&self.helmert)
    }
}

fn is_zero(helmert: &str) -> bool {
    helmert.split(',').all(|number| number.parse() == Ok(0.0))
}

struct Known {
    /// What ESRI and EPSG call the datum, as [`simplified`] spells it.
    names: &'static [&'static str],
    /// Where the shift holds: west, south, east and north.
    region: [f64; 4],
    helmert: &'static str,
    accuracy: f64,
}

#[rustfmt::skip]
const KNOWN: [Known; 14] = [
    Known { names: &["amersfoort"], region: [3.2, 50.7, 7.3, 53.7], accuracy: 1.0,
        helmert: "565.4171,50.3319,465.5524,-0.398957,0.343988,-1.877402,4.0725" },
    Known { names: &["belge1972", "reseaunationalbelge1972"], region: [2.5, 49.4, 6.5, 51.6], accuracy: 1.0,
        helmert: "-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747" },
    Known { names: &["ch1903"], region: [5.9, 45.8, 10.6, 47.9], accuracy: 2.0,
        helmert: "674.374,15.056,405.346" },
    Known { names: &["deutscheshauptdreiecksnetz"], region: [5.8, 47.2, 15.1, 55.1], accuracy: 4.0,
        helmert: "598.1,73.7,418.2,0.202,0.045,-2.455,6.7" },
    Known { names: &["ggrs1987", "greekgeodeticreferencesystem1987"], region: [19.3, 34.7, 28.3, 41.8], accuracy: 1.0,
        helmert: "-199.87,74.79,246.62" },
    Known { names: &["hungarian1972", "hungariandatum1972"], region: [16.1, 45.7, 22.9, 48.6], accuracy: 1.0,
        helmert: "52.684,-71.194,-13.975,-0.312,-0.1063,-0.3729,1.0191" },
    Known { names: &["israel", "israel1993"], region: [34.1, 29.4, 35.9, 33.4], accuracy: 1.0,
        helmert: "23.772,17.49,17.859,-0.3132,-1.85274,1.67299,-5.4262" },
    Known { names: &["kkj", "kartastokoordinaattijarjestelma1966"], region: [19.2, 59.7, 31.6, 70.1], accuracy: 2.0,
        helmert: "-96.062,-82.428,-121.753,4.801,0.345,-1.376,1.496" },
    Known { names: &["mgi", "militargeographischeinstitut"], region: [9.5, 46.4, 17.2, 49.1], accuracy: 2.0,
        helmert: "577.326,90.129,463.919,5.137,1.474,5.297,2.4232" },
    Known { names: &["osgb1936", "ordnancesurveyofgreatbritain1936"], region: [-8.9, 49.7, 2.0, 61.0], accuracy: 5.0,
        helmert: "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489" },
    Known { names: &["rt1990", "riketskoordinatsystem1990"], region: [10.9, 55.2, 24.2, 69.1], accuracy: 1.0,
        helmert: "414.1,41.3,603.1,-0.855,2.141,-7.023,0" },
    // The Czech figures. In Slovakia, which shares the datum, they are several metres off.
    Known { names: &["sjtsk", "systemoftheunifiedtrigonometricalcadastralnetwork"], region: [12.0, 47.7, 22.6, 51.1],
        accuracy: 10.0, helmert: "572.213,85.334,461.94,4.9732,1.529,5.2484,3.5378" },
    Known { names: &["tm65", "tm75", "geodeticdatumof1965"], region: [-10.7, 51.3, -5.3, 55.5], accuracy: 1.0,
        helmert: "482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15" },
    Known { names: &["vietnam2000"], region: [102.1, 8.3, 109.6, 23.4], accuracy: 1.0,
        helmert: "-191.904414,-39.303183,-111.450328,0.009288,-0.019755,0.004274,0.252906" },
];

/// Parts of the names of the other datums that have the ellipsoid of WGS 84, but lie over two metres from it.
const DISPLACED: [&str; 7] =
    ["intermediate", "irf", "kuwaitutility", "ngn", "nationalgeodeticnetwork", "cyprusgeodetic", "st87ouvea"];

/// The shift of the datum `name`, if one is known at `place`. `stated` is that of the definition, which is zero for
/// any datum on the ellipsoid of WGS 84 that states none.
pub(super) fn shift(name: &str, stated: Option<&str>, place: Option<DVec2>) -> Option<Shift> {
    if let Some(stated) = stated.filter(|stated| !is_zero(stated)) {
        return Some(Shift { helmert: stated.into(), accuracy: None });
    }
    let name = simplified(name);
    if let Some(known) = KNOWN.iter().find(|known| known.names.contains(&name.as_str())) {
        let [west, south, east, north] = known.region;
        let holds = place.is_none_or(|place| (west..=east).contains(&place.x) && (south..=north).contains(&place.y));
        return holds.then(|| Shift { helmert: known.helmert.into(), accuracy: Some(known.accuracy) });
    }
    stated.filter(|_| !DISPLACED.iter().any(|part| name.contains(part))).map(|_| Shift::none())
}

/// In lower case, without ESRI's prefix and without punctuation.
fn simplified(name: &str) -> String {
    name.strip_prefix("D_").unwrap_or(name).to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "")
}
