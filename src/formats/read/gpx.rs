//! GPX: the waypoints of a file, or the points of its route or track.

use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::number::number;
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;
use roxmltree::{Document, Node};

pub(super) fn read(text: &Text, purpose: Role) -> Result<Layer> {
    check_size(&text.body).map_err(|error| error.at(&text.name))?;
    let document = Document::parse(&text.body).map_err(|error| {
        let cause: String = error.to_string().chars().take(160).collect();
        Error::input(format!("not valid XML: {cause}; export the file again")).at(&text.name)
    })?;
    if !is_named(&document.root_element(), "gpx") || purpose == Role::Map {
        let cause = "of XML formats only GPX is read, as goals or a route; convert it with `ogr2ogr site.geojson FILE`";
        return Err(Error::input(cause).at(&text.name));
    }
    let tags = if purpose == Role::Route { ["rtept", "trkpt", "wpt"] } else { ["wpt", "rtept", "trkpt"] };
    let tag = tags.into_iter().find(|tag| document.descendants().any(|node| is_named(&node, tag))).unwrap_or(tags[0]);
    let (mut layer, mut line, mut counted) = (Layer::degrees(text, "a GPX file"), 1, 0);
    for node in document.descendants().filter(|node| is_named(node, tag)) {
        (line, counted) = (line + text.body[counted..node.range().start].matches('\n').count(), node.range().start);
        let angle = |key: &str| {
            let value = node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(key));
            let value = value.ok_or_else(|| text.fault(line, format!("a <{tag}> needs a `{key}`")))?.value();
            number(&value.trim().replace(',', ".")).map_err(|error| error.at(text.place(line)))
        };
        let name = node.children().find(|child| is_named(child, "name")).and_then(|name| name.text());
        let name = name.map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned);
        let shape = Shape::point(DVec2::new(angle("lon")?, angle("lat")?));
        layer.add(None, Feature::new(name, text.place(line), shape))?;
    }
    Ok(layer)
}

fn is_named(node: &Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

/// Counts elements and their depth before the parser, which recurses, meets them.
fn check_size(mut xml: &str) -> Result<()> {
    let (mut depth, mut count) = (0_usize, 0);
    while let Some((_, tag)) = xml.split_once('<') {
        count += 1;
        let unparsed = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((inside, end)) = unparsed.into_iter().find_map(|(start, end)| Some((tag.strip_prefix(start)?, end)))
        {
            xml = inside.split_once(end).unwrap_or_default().1;
        } else {
            let mut quote = None;
            let end = tag.find(|c| {
                quote = if quote == Some(c) { None } else { quote.or(Some(c).filter(|c| "\"'".contains(*c))) };
                c == '>' && quote.is_none()
            });
            let (inside, rest) = tag.split_at(end.unwrap_or(tag.len()));
            depth = if inside.starts_with('/') {
                depth.saturating_sub(1)
            } else {
                depth + usize::from(!inside.ends_with('/'))
            };
            limits::ATTRIBUTES.check(inside.matches('=').count())?;
            xml = rest;
        }
        limits::NESTING.check(depth).and(limits::VERTICES.check(count / 2))?;
    }
    Ok(())
}
