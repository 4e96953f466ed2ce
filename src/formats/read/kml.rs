//! KML, as Google Earth, Google My Maps and GIS programs write it. Each placemark is a feature.

use super::properties::{Collector, Key, Properties};
use super::xml::{self, Lines, children, is_named};
use crate::formats::layer::Layer;
use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::route::as_line;
use crate::formats::text::{Text, quoted};
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::DVec2;
use roxmltree::{Document, Node};

pub(super) fn read(text: &Text, document: &Document, warnings: &mut Vec<String>) -> Result<Layer> {
    let mut collector = Collector::new(Layer::degrees(text, "a KML file"));
    add_placemarks(&mut collector, text, document)?;
    links(text, document).first().map_or(Ok(()), |link| Err(link.unread()))?;
    Ok(collector.finish(warnings))
}

pub(super) fn add_placemarks(collector: &mut Collector, text: &Text, document: &Document) -> Result<()> {
    let mut lines = Lines::new(document);
    for placemark in document.descendants().filter(|node| is_named(node, "Placemark")) {
        let source = text.place(lines.of(placemark));
        let mut shape = Shape::default();
        add_geometries(&mut shape, placemark).map_err(|error| error.at(&source))?;
        collector.add(source, shape, properties(placemark))?;
    }
    Ok(())
}

/// A `<NetworkLink>`, which stands for the placemarks of another file.
pub(super) struct Link {
    pub address: String,
    source: String,
}

impl Link {
    /// What it leads to may be a keep-out zone, so it cannot be passed over.
    pub fn unread(&self) -> Error {
        let cause = format!("links to {}, which is not fetched", quoted(&self.address));
        Error::input(format!("{cause}; export the placemarks themselves, or remove the link")).at(&self.source)
    }
}

pub(super) fn links(text: &Text, document: &Document) -> Vec<Link> {
    let mut lines = Lines::new(document);
    let link = |node: Node| {
        let address = node.descendants().find(|part| is_named(part, "href")).map(xml::content)?;
        Some(Link { address: address.trim().to_owned(), source: text.place(lines.of(node)) })
    };
    document.descendants().filter(|node| is_named(node, "NetworkLink")).filter_map(link).collect()
}

/// The placemark's name, and its `<Data>` and `<SimpleData>`.
fn properties(placemark: Node) -> Properties {
    let mut properties = Properties::default();
    properties.name = xml::name(placemark);
    for data in children(placemark, "ExtendedData").flat_map(|extended| extended.descendants()) {
        let value = if is_named(&data, "SimpleData") { Some(data) } else { children(data, "value").next() };
        if let (Some(key), Some(value)) = (xml::attribute(data, "name").and_then(Key::of), value) {
            properties.set(key, &xml::content(value));
        }
    }
    properties
}

fn add_geometries(shape: &mut Shape, parent: Node) -> Result<()> {
    for node in parent.children() {
        match node.tag_name().name().to_lowercase().as_str() {
            "point" => shape.points.extend(coordinates(node)?),
            "linestring" => shape.lines.push(coordinates(node)?),
            "linearring" => shape.polygons.push(Polygon::new(vec![coordinates(node)?])),
            "polygon" => shape.polygons.push(polygon(node)?),
            "track" => shape.lines.extend(as_line(track(node)?).lines),
            "model" => shape.points.extend(location(node)?),
            "multigeometry" | "multitrack" | "multipolygon" | "multilinestring" | "multipoint" => {
                add_geometries(shape, node)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn polygon(node: Node) -> Result<Polygon> {
    // The standard gives each hole a boundary of its own, but Google Earth puts them all in one.
    let rings = |boundary| children(node, boundary).flat_map(|boundary| children(boundary, "LinearRing"));
    if rings("outerBoundaryIs").count() != 1 {
        return Err(Error::input("a <Polygon> needs one <outerBoundaryIs> with a <LinearRing>; export the file again"));
    }
    let rings = rings("outerBoundaryIs").chain(rings("innerBoundaryIs"));
    Ok(Polygon::new(rings.map(coordinates).collect::<Result<_>>()?))
}

/// Tuples of `longitude,latitude[,altitude]` with blanks between. Blanks beside a comma are forgiven.
fn coordinates(geometry: Node) -> Result<Vec<DVec2>> {
    let Some(list) = children(geometry, "coordinates").next() else {
        return Err(Error::input(format!("a <{}> needs <coordinates>", geometry.tag_name().name())));
    };
    let content = xml::content(list);
    let mut words = content.split_whitespace().peekable();
    let mut points = Vec::new();
    while let Some(first) = words.next() {
        let mut tuple = first.to_owned();
        while let Some(more) = words.next_if(|next| tuple.ends_with(',') || next.starts_with(',')) {
            tuple += more;
        }
        let numbers: Vec<&str> = tuple.trim_end_matches(',').split(',').take(4).collect();
        let ([longitude, latitude] | [longitude, latitude, _]) = numbers[..] else {
            let remedy = "write longitude,latitude or longitude,latitude,altitude, with decimal points";
            return Err(Error::input(format!("{} is not a position; {remedy}", quoted(&tuple))));
        };
        points.push(DVec2::new(number(longitude)?, number(latitude)?));
        limits::VERTICES.check(points.len())?;
    }
    Ok(points)
}

/// A `<gx:Track>`, whose positions have blanks between their numbers. An empty one stands for a moment with no fix.
fn track(node: Node) -> Result<Vec<DVec2>> {
    let mut points = Vec::new();
    for content in children(node, "coord").map(xml::content) {
        match content.split_whitespace().take(4).collect::<Vec<_>>()[..] {
            [] => {}
            [longitude, latitude] | [longitude, latitude, _] => {
                points.push(DVec2::new(number(longitude)?, number(latitude)?));
            }
            _ => return Err(Error::input(format!("{} is not `longitude latitude altitude`", quoted(&content)))),
        }
    }
    Ok(points)
}

/// Where a `<Model>` stands.
fn location(model: Node) -> Result<Option<DVec2>> {
    let Some(location) = children(model, "Location").next() else { return Ok(None) };
    let angle = |name| number(children(location, name).next().map(xml::content).unwrap_or_default().trim());
    Ok(Some(DVec2::new(angle("longitude")?, angle("latitude")?)))
}
