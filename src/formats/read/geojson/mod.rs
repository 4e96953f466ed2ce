//! GeoJSON, as RFC 7946 has it and with the `crs` of 2008.

mod syntax;

use super::json;
use super::properties::{Collector, Key, Properties};
use crate::formats::coordinates::{Claim, declare_crs};
use crate::formats::layer::Layer;
use crate::formats::text::{Text, quoted};
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::DVec2;
use syntax::{Nest, Object, Scalar, as_name};

pub(super) fn read(text: &Text, warnings: &mut Vec<String>) -> Result<Layer> {
    let mut root: Object = json::parse(text, "GeoJSON")?;
    let (crs, degrees) = (root.crs.take(), root.degrees.take());
    let features = match kind(&root).map_err(|error| error.at(&text.name))?.as_str() {
        "featurecollection" => root
            .features
            .ok_or_else(|| Error::input("a FeatureCollection needs a list of \"features\"").at(&text.name))?,
        _ => vec![root],
    };
    let mut collector = Collector::new(Layer::default());
    for (index, object) in features.into_iter().enumerate() {
        let source = format!("{}, feature {index}", text.name);
        let (shape, properties) = feature(object).map_err(|error| error.at(&source))?;
        collector.add(source, shape, properties)?;
    }
    let mut layer = collector.finish(warnings);
    layer.suggests_degrees = true;
    if let Some(crs) = crs {
        let name = crs.properties.name.or(crs.properties.code.map(|Scalar(code)| format!("EPSG:{code}")));
        let unnamed = || Error::input("the crs has no name; give one such as \"EPSG:32633\"").at(&text.name);
        declare_crs(&mut layer, &text.name, &name.ok_or_else(unnamed)?, warnings);
    } else if let Some(degrees) = degrees.and_then(|Scalar(word)| word.parse().ok()) {
        layer.claim = Some(Claim::new(degrees, &text.name, "its \"degrees\" member"));
    }
    Ok(layer)
}

fn kind(object: &Object) -> Result<String> {
    let untyped = || Error::input("not GeoJSON, as it has no \"type\" such as FeatureCollection, Feature or Point");
    Ok(object.kind.as_ref().ok_or_else(untyped)?.trim().to_lowercase())
}

/// A feature, or a bare geometry that stands for one.
fn feature(mut object: Object) -> Result<(Shape, Properties)> {
    let mut properties = *object.properties.take().unwrap_or_default();
    if let Some(id) = object.id.as_ref().and_then(as_name) {
        properties.set(Key::Name, &id);
    }
    let mut shape = Shape::default();
    let geometry = if kind(&object)? == "feature" { object.geometry.map(|boxed| *boxed) } else { Some(object) };
    geometry.into_iter().try_for_each(|geometry| add_geometry(&mut shape, geometry))?;
    Ok((shape, properties))
}

fn add_geometry(shape: &mut Shape, object: Object) -> Result<()> {
    let (kind, spelt) = (kind(&object)?, quoted(object.kind.as_deref().unwrap_or_default()));
    if object.crs.is_some() {
        return Err(Error::input("a geometry has a crs of its own; move it to the top of the file"));
    }
    if kind == "geometrycollection" {
        return object.geometries.into_iter().flatten().try_for_each(|part| add_geometry(shape, part));
    }
    let nest = object.coordinates;
    let (added, pattern) = match kind.as_str() {
        "point" if matches!(&nest, Some(Nest::List(list)) if list.is_empty()) => return Ok(()),
        "point" => (nest.and_then(position).map(|point| shape.points.push(point)), "[x, y]"),
        "multipoint" => (nest.and_then(line).map(|points| shape.points.extend(points)), "[[x, y], ...]"),
        "linestring" => (nest.and_then(line).map(|line| shape.lines.push(line)), "[[x, y], ...]"),
        "multilinestring" => (nest.and_then(lines).map(|lines| shape.lines.extend(lines)), "[[[x, y], ...], ...]"),
        "polygon" => (nest.and_then(polygon).map(|polygon| shape.polygons.push(polygon)), "[[[x, y], ...]]"),
        "multipolygon" => {
            let polygons = nest.and_then(|nest| list(nest, polygon));
            (polygons.map(|polygons| shape.polygons.extend(polygons)), "[[[[x, y], ...]], ...]")
        }
        _ => {
            let remedy = "use Point, LineString, Polygon, their Multi forms or GeometryCollection";
            return Err(Error::input(format!("{spelt} is not a type of geometry; {remedy}")));
        }
    };
    added.ok_or_else(|| Error::input(format!("a {spelt} needs \"coordinates\" of the form {pattern}")))
}

fn position(nest: Nest) -> Option<DVec2> {
    if let Nest::Position(point) = nest { Some(point) } else { None }
}

fn list<T>(nest: Nest, item: fn(Nest) -> Option<T>) -> Option<Vec<T>> {
    if let Nest::List(items) = nest { items.into_iter().map(item).collect() } else { None }
}

fn line(nest: Nest) -> Option<Vec<DVec2>> {
    list(nest, position)
}

fn lines(nest: Nest) -> Option<Vec<Vec<DVec2>>> {
    list(nest, line)
}

fn polygon(nest: Nest) -> Option<Polygon> {
    lines(nest).map(Polygon::new)
}
