//! A scene's map, obstacles and goals: files by path, and shapes written inline.

use super::Scene;
use super::source::Source;
use crate::formats::{Role, Routes};
use crate::geometry::{Polygon, Shape};
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;
use serde::Deserialize;

/// A goal with what it asks and offers, for [`Scene::task`].
///
/// ```
/// use ringroute::prelude::*;
///
/// let sample = Task::new(Shape::point(DVec2::new(3.0, 4.0))).named("buoy").hold(20.0);
/// let solution = Scene::new(&Registry::builtin()).start(DVec2::ZERO).speed(1.0).task(sample).solve()?;
/// assert!((solution.duration.unwrap() - 30.0).abs() < 1e-6);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Task(Feature);

impl Task {
    /// A goal that is only to be touched.
    pub fn new(shape: Shape) -> Self {
        Self(Feature::new(None, String::new(), shape))
    }

    /// Gives it a name, which its visit will bear.
    pub fn named(mut self, name: impl Into<String>) -> Self {
        self.0.name = Some(name.into());
        self
    }

    /// Waits this long there, in place of the scene's [`hold`](Scene::hold).
    pub fn hold(mut self, seconds: f64) -> Self {
        self.0.terms.hold = Some(seconds);
        self
    }

    /// With [`Scene::sorties`], what visiting it is worth. The default is 1.
    pub fn reward(mut self, reward: f64) -> Self {
        self.0.terms.reward = Some(reward);
        self
    }

    /// With [`Scene::sorties`], never leaves it out.
    pub fn required(mut self) -> Self {
        self.0.terms.required = true;
        self
    }

    pub(super) fn into_feature(self, source: String) -> Feature {
        Feature { source, ..self.0 }
    }
}

type Pair = (f64, f64);

#[derive(Deserialize)]
enum Inline {
    Point(f64, f64),
    Disc(Pair, f64),
    Line(Vec<Pair>),
    Polygon(Vec<Pair>),
    /// An outline, then its holes.
    Holed(Vec<Vec<Pair>>),
    Named(String, Box<Inline>),
    /// The seconds to wait at a goal.
    Hold(f64, Box<Inline>),
    Reward(f64, Box<Inline>),
    Required(Box<Inline>),
}

impl Inline {
    fn into_task(self) -> Task {
        let points = |pairs: Vec<Pair>| pairs.into_iter().map(DVec2::from).collect::<Vec<_>>();
        let shape = match self {
            Self::Point(x, y) => Shape::point(DVec2::new(x, y)),
            Self::Disc(centre, radius) => Shape::disc(centre.into(), radius),
            Self::Line(line) => Shape::line(points(line)),
            Self::Polygon(outline) => Shape::polygon(Polygon::new(vec![points(outline)])),
            Self::Holed(rings) => Shape::polygon(Polygon::new(rings.into_iter().map(points).collect())),
            Self::Named(name, inner) => return inner.into_task().named(name),
            Self::Hold(seconds, inner) => return inner.into_task().hold(seconds),
            Self::Reward(reward, inner) => return inner.into_task().reward(reward),
            Self::Required(inner) => return inner.into_task().required(),
        };
        Task::new(shape)
    }
}

impl Scene {
    /// Adds the files and shapes of one field.
    pub(super) fn read_items(&mut self, source: &Source, field: &str, what: &str, role: Role) -> Result<()> {
        for item in source.items(field, what)? {
            if !is_path(item) {
                let what = &format!("{what}, where an item is a \"file\" or a shape such as Point(x, y)");
                let feature = source.value::<Inline>(item, what)?.into_task().into_feature(source.place(item));
                check_shape(&feature)?;
                self.sources.inline.push((role, feature));
                continue;
            }
            let path = source.folder.join(source.value::<String>(item, what)?);
            match role {
                Role::Map => self.sources.maps.push(path),
                Role::Goal => self.sources.goals.push(path),
                Role::Area => self.sources.areas.push(path),
                Role::Within => self.sources.within.push(path),
                _ => self.sources.obstacles.push(path),
            }
        }
        Ok(())
    }
}

/// The routes of a field such as `done`: files, and lines written inline.
pub(super) fn read_routes(source: &Source, field: &str, what: &str) -> Result<Routes> {
    let mut routes = Routes::default();
    for item in source.items(field, what)? {
        if is_path(item) {
            routes.files.push(source.folder.join(source.value::<String>(item, what)?));
        } else if let Inline::Line(points) = source.value(item, what)? {
            routes.lines.push(points.into_iter().map(DVec2::from).collect());
        } else {
            let message = format!("in {what}: a route is a \"file\" or a Line([(x, y), …]); give one of those");
            return Err(source.error(item, message));
        }
    }
    Ok(routes)
}

fn is_path(item: &str) -> bool {
    ["\"", "r\"", "r#"].iter().any(|quote| item.starts_with(quote))
}

/// Refuses a shape that no file could hold.
pub(super) fn check_shape(Feature { source, shape, terms, .. }: &Feature) -> Result<()> {
    let too_short = |polygon: &Polygon| polygon.rings.iter().any(|ring| ring.len() < 3);
    let fault = if shape.vertices().next().is_none() {
        "the shape has no points; add some, or remove it"
    } else if !shape.vertices().all(DVec2::is_finite) {
        "coordinates must be finite numbers"
    } else if !(0.0..f64::INFINITY).contains(&shape.radius) {
        "a radius must be a finite number, 0 or more"
    } else if shape.polygons.iter().any(too_short) {
        "each ring of a polygon needs three points or more"
    } else if !terms.hold.iter().chain(&terms.reward).all(|value| (0.0..f64::INFINITY).contains(value)) {
        "a hold or a reward must be a finite number, 0 or more"
    } else {
        return Ok(());
    };
    Err(Error::input(fault).at(source))
}
