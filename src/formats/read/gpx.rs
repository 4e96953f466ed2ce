//! GPX: its waypoints as goals, or its routes and tracks as lines.

use super::xml::{self, Lines, children, is_named};
use crate::formats::layer::{Layer, Role};
use crate::formats::number::number;
use crate::formats::route::as_line;
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;
use roxmltree::{Document, Node};

pub(super) fn read(text: &Text, document: &Document, purpose: Role) -> Result<Layer> {
    if !matches!(purpose, Role::Goal | Role::Route) {
        let message = "GPX has no polygons, and is read only as goals or a route; give this as GeoJSON or KML";
        return Err(Error::input(message).at(&text.name));
    }
    let named = |tag: &'static str| document.descendants().filter(move |node| is_named(node, tag));
    let mut layer = Layer::degrees(text, "a GPX file");
    let mut lines = Lines::new(document);
    if purpose == Role::Route {
        // A receiver starts a new segment where it lost its position, so segments are never joined.
        for (tag, point_tag, role) in [("rte", "rtept", Some(Role::Route)), ("trkseg", "trkpt", None)] {
            for line in named(tag) {
                let source = text.place(lines.of(line));
                let points = children(line, point_tag).map(|point| position(point, text, &mut lines));
                let shape = as_line(points.collect::<Result<_>>()?);
                layer.add(role, Feature::new(xml::name(line), source, shape))?;
            }
        }
    }
    if layer.features.is_empty() {
        let tag = ["wpt", "rtept", "trkpt"].into_iter().find(|tag| named(tag).next().is_some());
        for point in tag.into_iter().flat_map(named) {
            let shape = Shape::point(position(point, text, &mut lines)?);
            layer.add(None, Feature::new(xml::name(point), text.place(lines.of(point)), shape))?;
        }
    }
    Ok(layer)
}

fn position(point: Node, text: &Text, lines: &mut Lines) -> Result<DVec2> {
    let line = lines.of(point);
    let angle = |key: &str| {
        let missing = || Error::input(format!("a <{}> needs a `{key}`", point.tag_name().name()));
        let value = xml::attribute(point, key).ok_or_else(missing);
        value.and_then(|value| number(&value.trim().replace(',', "."))).map_err(|error| error.at(text.place(line)))
    };
    Ok(DVec2::new(angle("lon")?, angle("lat")?))
}
