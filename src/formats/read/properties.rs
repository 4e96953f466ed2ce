//! The named values that a feature may carry, which mean the same in every format.

use crate::formats::layer::{Layer, Role};
use crate::formats::number::number;
use crate::formats::text::quoted;
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};

/// The units in which a hold may be given, each with its seconds.
const TIME_UNITS: [(&[&str], f64); 4] = [
    (&["", "s", "sec", "secs", "seconds"], 1.0),
    (&["ms"], 0.001),
    (&["min", "mins", "minutes"], 60.0),
    (&["h", "hours"], 3600.0),
];
/// How spreadsheets and people say yes and no.
const YES: [&str; 11] = ["true", "t", "yes", "y", "x", "wahr", "ja", "vrai", "oui", "verdadero", "pravda"];
const NO: [&str; 10] = ["false", "f", "no", "n", "falsch", "nein", "faux", "non", "falso", "nepravda"];

/// A property that has a meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Key {
    Role,
    Name,
    Radius,
    /// With the seconds in its unit.
    Hold(f64),
    Reward,
    Required,
}

impl Key {
    /// What a key or a heading names, whatever its letter case.
    pub fn of(word: &str) -> Option<Self> {
        Some(match word.trim().to_lowercase().as_str() {
            "role" => Self::Role,
            "name" => Self::Name,
            "radius" | "radius_m" => Self::Radius,
            "reward" => Self::Reward,
            "required" => Self::Required,
            other => {
                let rest = other.strip_prefix("hold").filter(|rest| !rest.starts_with(char::is_alphabetic))?;
                let unit = rest.trim_matches(|letter: char| !letter.is_alphanumeric());
                Self::Hold(TIME_UNITS.iter().find(|(spellings, _)| spellings.contains(&unit))?.1)
            }
        })
    }
}

/// The properties of one feature, as text.
#[derive(Default)]
pub(super) struct Properties {
    role: Option<String>,
    pub name: Option<String>,
    radius: Option<String>,
    hold: Option<String>,
    seconds_in_unit: f64,
    reward: Option<String>,
    required: Option<String>,
}

impl Properties {
    /// Keeps the first value of each key that is not blank.
    pub fn set(&mut self, key: Key, value: &str) {
        let value = value.trim();
        let slot = match key {
            Key::Role => &mut self.role,
            Key::Name => &mut self.name,
            Key::Radius => &mut self.radius,
            Key::Hold(_) => &mut self.hold,
            Key::Reward => &mut self.reward,
            Key::Required => &mut self.required,
        };
        if slot.is_none() && !value.is_empty() {
            *slot = Some(value.to_owned());
            if let Key::Hold(seconds) = key {
                self.seconds_in_unit = seconds;
            }
        }
    }
}

/// The first of several features that earn the same warning, and their number.
#[derive(Default)]
struct Tally {
    first: Option<String>,
    count: usize,
}

impl Tally {
    fn add(&mut self, warning: impl FnOnce() -> String) {
        self.first.get_or_insert_with(warning);
        self.count += 1;
    }

    fn warning(self) -> Option<String> {
        let others = if self.count > 1 { format!(", as are {} more", self.count - 1) } else { String::new() };
        Some(self.first? + &others)
    }
}

/// Gathers the features of one file, and gives one warning for each kind of thing that it passes over.
pub(super) struct Collector {
    pub layer: Layer,
    empty: Tally,
    unread_holds: Tally,
}

impl Collector {
    pub fn new(layer: Layer) -> Self {
        Self { layer, empty: Tally::default(), unread_holds: Tally::default() }
    }

    pub fn add(&mut self, source: String, mut shape: Shape, properties: Properties) -> Result<()> {
        if let Some(radius) = &properties.radius {
            shape.radius = number(radius).map_err(|error| error.at("radius").at(&source))?;
        }
        let role = Role::parse(properties.role.as_deref().unwrap_or_default()).map_err(|error| error.at(&source))?;
        if shape.vertices().next().is_none() {
            self.empty.add(|| format!("{source}: has no geometry and is left out"));
        }
        let mut feature = Feature::new(properties.name.clone(), source, shape);
        self.read_terms(&mut feature, &properties, number);
        self.layer.add(role, feature)
    }

    /// Reads the hold, the reward and whether the goal is required. Files made for other purposes have columns of these
    /// names too, so a value that makes no sense stops nothing here.
    pub fn read_terms(&mut self, goal: &mut Feature, properties: &Properties, number: impl Fn(&str) -> Result<f64>) {
        let Feature { source, terms, .. } = goal;
        let amount = |word: &str| match number(word)? {
            value if value < 0.0 => Err(Error::input(format!("{value} is negative; make it 0 or more"))),
            value => Ok(value),
        };
        if let Some(word) = &properties.hold {
            terms.hold = amount(word).ok().map(|hold| hold * properties.seconds_in_unit);
            if terms.hold.is_none() {
                let warning = || format!("{source}: the hold {} is no number of seconds and is ignored", quoted(word));
                self.unread_holds.add(warning);
            }
        }
        let mut defer = |key: &str, error: Error| {
            self.layer.unread_term.get_or_insert_with(|| error.at(key).at(&source));
        };
        match properties.reward.as_deref().map(amount) {
            Some(Ok(reward)) => terms.reward = Some(reward),
            Some(Err(error)) => defer("reward", error),
            None => {}
        }
        match properties.required.as_deref().map(truth) {
            Some(Ok(required)) => terms.required = required,
            Some(Err(error)) => defer("required", error),
            None => {}
        }
    }

    pub fn finish(self, warnings: &mut Vec<String>) -> Layer {
        warnings.extend(self.empty.warning());
        warnings.extend(self.unread_holds.warning());
        self.layer
    }
}

fn truth(word: &str) -> Result<bool> {
    let lower = word.to_lowercase();
    let value = lower.replace(',', ".").parse::<f64>();
    if YES.contains(&lower.as_str()) || value == Ok(1.0) {
        Ok(true)
    } else if NO.contains(&lower.as_str()) || value == Ok(0.0) {
        Ok(false)
    } else {
        Err(Error::input(format!("{} is neither yes nor no; write true or false", quoted(word))))
    }
}
