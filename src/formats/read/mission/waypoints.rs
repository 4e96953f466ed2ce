//! The `QGC WPL` text file, in which Mission Planner and MAVProxy save missions, fences and rally points.

use super::{Item, add_items, position};
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::mavlink::command;
use crate::formats::number::{number, whole};
use crate::formats::read::fields::{is_remark, words};
use crate::formats::text::Text;
use crate::problem::{Outline, Zone};
use crate::{Error, Result};
use glam::{DVec2, DVec3};

pub(in crate::formats::read) fn is_header(line: &str) -> bool {
    line.get(.."QGC WPL".len()).is_some_and(|start| start.eq_ignore_ascii_case("QGC WPL"))
}

struct Row {
    item: Item,
    altitude: f64,
}

pub(in crate::formats::read) fn read_waypoints(text: &Text, purpose: Role) -> Result<Layer> {
    let mut lines = text.lines().filter(|(_, line)| !is_remark(line)).skip_while(|(_, line)| !is_header(line));
    let Some((_, header)) = lines.next() else {
        return Err(Error::input("a mission file starts with the line `QGC WPL 110`").at(&text.name));
    };
    let mut rows = Vec::new();
    for (at, line) in lines {
        limits::SHAPES.check(rows.len() + 1).map_err(|error| error.at(&text.name))?;
        rows.push(row(line, text.place(at)).map_err(|error| error.at(text.place(at)))?);
    }

    let mut layer = Layer::degrees(text, "a mission file");
    let mut items = Vec::new();
    let mut rows = rows.into_iter().peekable();
    // Under version 110 a first row that is numbered 0 is home, and is not flown. A fence need not have one.
    let is_home = |Row { item, .. }: &Row| item.id == Some(0.0) && item.command < command::FENCE_RETURN_POINT;
    if let Some(home) = rows.next_if(|row| header.contains("110") && is_home(row)) {
        layer.mission.home = home.item.position.map(|point| point.extend(home.altitude));
    }
    while let Some(Row { item, altitude }) = rows.next() {
        let at_fault = |error: Error| error.at(&item.source);
        let outline = match item.command {
            command::FENCE_INCLUSION_VERTEX | command::FENCE_EXCLUSION_VERTEX => {
                polygon(&item, &mut rows).map_err(at_fault)?
            }
            command::FENCE_INCLUSION_CIRCLE | command::FENCE_EXCLUSION_CIRCLE => {
                circle(item.position, item.params[0]).map_err(at_fault)?
            }
            command::FENCE_HOME_CIRCLE => {
                circle(layer.mission.home.map(DVec3::truncate), item.params[0]).map_err(at_fault)?
            }
            command::FENCE_RETURN_POINT => {
                layer.mission.breach_return = item.position.map(|point| (point, (altitude > 0.0).then_some(altitude)));
                continue;
            }
            command::RALLY_POINT => {
                layer.mission.rally_points.extend(item.position.map(|point| point.extend(altitude)));
                continue;
            }
            _ => {
                items.push(item);
                continue;
            }
        };
        let is_inclusion = !matches!(item.command, command::FENCE_EXCLUSION_VERTEX | command::FENCE_EXCLUSION_CIRCLE);
        layer.add_zone(item.source, Zone { is_inclusion, outline })?;
    }
    add_items(&mut layer, text, &items, purpose)?;
    Ok(layer)
}

fn row(line: &str, source: String) -> Result<Row> {
    let fields: Vec<&str> = words(line).take(13).map(|word| word.trim_matches('"')).collect();
    let [index, _, frame, command, first, second, _, _, latitude, longitude, altitude, _] = fields[..] else {
        return Err(Error::input("a row of a mission has 12 fields, parted by tabs, blanks or commas"));
    };
    let value = |word: &str| number(&word.replace(',', "."));
    let optional = |word: &str| if word.eq_ignore_ascii_case("nan") { Ok(f64::NAN) } else { value(word) };
    let code = |word: &str| Ok::<_, Error>(u32::try_from(whole(value(word)?)?).unwrap_or(u32::MAX));
    let item = Item {
        source,
        id: Some(value(index)?),
        command: code(command)?,
        frame: code(frame)?,
        params: [optional(first)?, optional(second)?],
        position: position(optional(latitude)?, optional(longitude)?),
    };
    let altitude = optional(altitude)?;
    Ok(Row { item, altitude: if altitude.is_nan() { 0.0 } else { altitude } })
}

/// The polygon that begins at `first`. Each of its rows gives the number of its vertices.
fn polygon(first: &Item, rest: &mut impl Iterator<Item = Row>) -> Result<Outline> {
    let count = whole(first.params[0])?;
    let unset = || Error::input("a vertex of the fence polygon that begins here has no position; set it");
    let mut ring = vec![first.position.ok_or_else(unset)?];
    while ring.len() < count {
        match rest.next() {
            Some(Row { item, .. }) if item.command == first.command && item.params[0] == first.params[0] => {
                ring.push(item.position.ok_or_else(unset)?);
            }
            _ => {
                return Err(Error::input(format!(
                    "the fence polygon that begins here should have {count} vertices, but has {}; save the fence again",
                    ring.len()
                )));
            }
        }
    }
    Ok(Outline::Polygon(ring))
}

fn circle(centre: Option<DVec2>, radius: f64) -> Result<Outline> {
    match centre {
        Some(centre) if radius > 0.0 => Ok(Outline::Circle { centre, radius }),
        _ => Err(Error::input("a fence circle needs a centre and a radius above 0; correct or remove it")),
    }
}
