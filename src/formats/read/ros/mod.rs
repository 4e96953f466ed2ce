//! The YAML files of ROS: a map, by the rules of Nav2 Jazzy and later, or Nav2's waypoints.

mod image;
mod yaml;

use crate::formats::file::Fetch;
use crate::formats::layer::Layer;
use crate::formats::raster::Pixel;
use crate::formats::text::{Text, quoted};
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::{DAffine2, DVec2};
use std::path::{Path, PathBuf};
use yaml::Node;

/// The grey that map savers give to unexplored space.
const UNEXPLORED: u8 = 205;
/// The least size of a pixel, in metres.
const FINEST: f64 = 1e-9;

pub(super) fn read(text: &Text, path: &Path, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layer> {
    let root = Node::parse(text)?;
    match root.get("waypoints", text)? {
        Some(list) => waypoints(text, list),
        None => map(&Keys { text, node: &root }, path, fetch, warnings),
    }
}

/// A mapping whose values are read with errors that name the key and its line.
struct Keys<'a> {
    text: &'a Text,
    node: &'a Node,
}

impl<'a> Keys<'a> {
    fn optional<T>(&self, key: &str, read: impl FnOnce(&'a Node) -> Result<T>) -> Result<Option<T>> {
        let Some(value) = self.node.get(key, self.text)? else { return Ok(None) };
        read(value).map(Some).map_err(|error| error.at(key).at(self.text.place(value.line)))
    }

    fn required<T>(&self, key: &str, read: impl FnOnce(&'a Node) -> Result<T>) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| {
            let all = "a ROS map needs image, resolution, origin, negate, occupied_thresh and free_thresh";
            Error::input(format!("has no `{key}`; {all}")).at(&self.text.name)
        })
    }
}

fn waypoints(text: &Text, list: &Node) -> Result<Layer> {
    let mut layer = Layer::planar(text, "Nav2 waypoints");
    layer.metres = true;
    for (name, node) in list.entries() {
        let point = Keys { text, node }.optional("pose", |pose| {
            let [x, y, _] = pose.triple("[x, y, z]")?;
            Ok(DVec2::new(x.number()?, y.number()?))
        })?;
        let shape = Shape::point(point.ok_or_else(|| text.fault(node.line, "a waypoint needs `pose: [x, y, z]`"))?);
        layer.add(None, Feature::new(Some(name.to_owned()), text.place(node.line), shape))?;
    }
    if layer.features.is_empty() {
        return Err(text.fault(list.line, "`waypoints` must map names to poses, as in `waypoint0: {pose: [x, y, z]}`"));
    }
    Ok(layer)
}

fn map(keys: &Keys, path: &Path, fetch: Fetch, warnings: &mut Vec<String>) -> Result<Layer> {
    let text = keys.text;
    let name = keys.required("image", |node| match node.word()? {
        "" => Err(Error::input("is empty; name the PGM or PNG file")),
        name => Ok(name),
    })?;
    let resolution =
        keys.required("resolution", |node| within(node, FINEST, f64::MAX, "above 0, in metres a pixel"))?;
    let (origin, yaw) = origin(keys, warnings)?;
    let meanings = meanings(keys)?;
    let (image, bytes) = fetch_image(name, path, fetch, warnings).map_err(|error| error.at("image").at(&text.name))?;
    let mut has_unexplored = false;
    let meaning = |grey: u8| {
        has_unexplored |= grey == UNEXPLORED;
        meanings[usize::from(grey)]
    };
    let pixels = image::pixels(&bytes, meaning).map_err(|error| error.at(image.display()))?;
    if has_unexplored && meanings[usize::from(UNEXPLORED)] == Pixel::Free {
        warnings.push(format!(
            "{}: with this free_thresh and negate, unexplored grey ({UNEXPLORED}) counts as free, as it does in Nav2; \
             `free_thresh: 0.196` and `negate: 0` keep the route out of it",
            text.name
        ));
    }
    // The image's first row is its top, and the origin its lower left corner.
    let upright = DAffine2::from_scale_angle_translation(DVec2::new(resolution, -resolution), yaw, origin);
    let placement = upright * DAffine2::from_translation(DVec2::NEG_Y * pixels.height() as f64);
    let mut layer = Layer::planar(text, "a ROS map").with_raster(text, pixels, placement);
    layer.metres = true;
    layer.companion = Some(image);
    Ok(layer)
}

fn within(node: &Node, least: f64, most: f64, rule: &str) -> Result<f64> {
    let value = node.number()?;
    if (least..=most).contains(&value) {
        Ok(value)
    } else {
        Err(Error::input(format!("is {value}, but must be {rule}")))
    }
}

fn origin(keys: &Keys, warnings: &mut Vec<String>) -> Result<(DVec2, f64)> {
    keys.required("origin", |node| {
        let ([x, y, yaw], place) = (node.triple("[x, y, yaw]")?, keys.text.place(node.line));
        let origin = DVec2::new(x.number()?, y.number()?);
        if yaw.word()?.trim_start_matches(['-', '+', '.']).eq_ignore_ascii_case("nan") {
            warnings.push(format!("{place}: the origin's yaw is not a number, and is read as 0"));
            return Ok((origin, 0.0));
        }
        let yaw = yaw.number()?;
        if yaw != 0.0 {
            let caveat = "Nav2's costmap and AMCL ignore it, so check that the route fits the robot's map";
            warnings.push(format!("{place}: the origin's yaw of {yaw} rad is applied; {caveat}"));
        }
        Ok((origin, yaw))
    })
}

/// What each grey stands for.
fn meanings(keys: &Keys) -> Result<[Pixel; 256]> {
    let negate = keys.required("negate", |node| match node.word()?.to_lowercase().as_str() {
        "true" | "yes" => Ok(true),
        "false" | "no" => Ok(false),
        _ => Ok(node.number()? != 0.0),
    })?;
    let threshold = |key| keys.required(key, |node| Ok(within(node, 0.0, 1.0, "from 0 to 1")? as f32));
    let occupied_from = threshold("occupied_thresh")?;
    let free_to = threshold("free_thresh")?;
    let is_raw = keys.optional("mode", |node| match node.word()?.to_lowercase().as_str() {
        "trinary" | "scale" => Ok(false),
        "raw" => Ok(true),
        other => Err(Error::input(format!("{} is unknown; use trinary, scale or raw", quoted(other)))),
    })?;
    // A raw value is a percentage, and any above 100 is unknown.
    let raw = |value: usize| match value {
        0 => Pixel::Free,
        1..=100 if value as f32 / 100.0 >= occupied_from => Pixel::Occupied,
        _ => Pixel::Unknown,
    };
    let shaded = |grey: usize| {
        let shade = grey as f32 / 255.0;
        let occupancy = if negate { shade } else { 1.0 - shade };
        if occupancy <= free_to {
            Pixel::Free
        } else if occupancy >= occupied_from {
            Pixel::Occupied
        } else {
            Pixel::Unknown
        }
    };
    Ok(if is_raw == Some(true) { std::array::from_fn(raw) } else { std::array::from_fn(shaded) })
}

/// The image that the YAML file at `path` names. Savers write paths that hold only on the machine that they ran on.
fn fetch_image(name: &str, path: &Path, fetch: Fetch, warnings: &mut Vec<String>) -> Result<(PathBuf, Vec<u8>)> {
    let named = path.with_file_name("").join(name);
    let beside = path.with_file_name(name.rsplit(['/', '\\']).next().unwrap_or(name));
    fetch(&named).map(|bytes| (named.clone(), bytes)).or_else(|error| {
        let bytes = if named.exists() { Err(error) } else { fetch(&beside).map_err(|_| error) }?;
        warnings.push(format!("{}: {} is not there, so {} is used", path.display(), named.display(), beside.display()));
        Ok((beside, bytes))
    })
}
