//! The text maps of the paper's group: `[BORDER]` and `[OBSTACLE]` sections, or their numbered form.

use super::fields::{Fields, is_remark};
use crate::formats::layer::{Layer, Role};
use crate::formats::limits;
use crate::formats::text::{Text, quoted};
use crate::geometry::{Polygon, Shape};
use crate::{Error, Result};
use glam::DVec2;
use hashbrown::HashMap;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Scale,
    Points,
    Ring,
    NumberedRing,
    Other,
}

pub(super) fn read(text: &Text, warnings: &mut Vec<String>) -> Result<Layer> {
    let (fields, mut section, mut scale) = (Fields::of(text), Section::Other, 1.0);
    let (mut points, mut rings) = (HashMap::new(), Vec::<(Role, usize, Vec<DVec2>)>::new());
    let (mut count, mut unknown) = (0, None);
    for (at, line) in text.lines().filter(|(_, line)| !is_remark(line)) {
        count += usize::from(section != Section::Other);
        limits::VERTICES.check(count / 2).map_err(|error| error.at(&text.name))?;
        if let Some(name) = heading(line) {
            let role;
            (section, role) = meaning(&name);
            rings.extend(role.map(|role| (role, at, Vec::new())));
            // The numbered form has many other sections; in the simple one it is more likely a misspelling.
            if section == Section::Other && name != "INFO" && points.is_empty() {
                unknown.get_or_insert_with(|| format!("{}: section {} is left out", text.place(at), quoted(line)));
            }
            continue;
        }
        match (section, rings.last_mut()) {
            (Section::Scale, _) => {
                [scale] = fields.exactly(at, &line.replace(',', "."), ["scale"])?;
                if scale <= 0.0 {
                    return Err(text.fault(at, "the scale must be above 0"));
                }
            }
            (Section::Points, _) => {
                let [id, x, y] = fields.exactly(at, line, ["id", "x", "y"])?;
                if points.insert(id.to_bits(), DVec2::new(x, y)).is_some() {
                    return Err(text.fault(at, format!("point {id} is given twice; give each its own number")));
                }
            }
            (Section::Ring, Some((.., ring))) => ring.push(fields.exactly(at, line, ["x", "y"])?.into()),
            (Section::NumberedRing, Some((.., ring))) => {
                let [id] = fields.exactly(at, line, ["id"])?;
                let missing = || text.fault(at, format!("point {id} is not among the [MAP_POINTS] above"));
                ring.push(*points.get(&id.to_bits()).ok_or_else(missing)?);
            }
            _ => {}
        }
    }
    if rings.is_empty() {
        return Err(Error::input("has no [BORDER], [MAP_BORDER] or [OBSTACLE] section; add one").at(&text.name));
    }
    warnings.extend(unknown);
    let mut layer = Layer::planar(text, "a text map");
    for (role, at, ring) in rings {
        if ring.is_empty() {
            return Err(text.fault(at, "the section has no point; complete or remove it"));
        }
        let polygon = Polygon::new(vec![ring.into_iter().map(|point| point * scale).collect()]);
        layer.add_unnamed(Some(role), text.place(at), Shape::polygon(polygon))?;
    }
    Ok(layer)
}

/// The name, in capitals, of the section that a line opens.
pub(super) fn heading(line: &str) -> Option<String> {
    let name = line.strip_prefix('[')?.split_once(']')?.0.trim();
    name.starts_with(char::is_alphabetic).then(|| name.to_uppercase())
}

fn meaning(name: &str) -> (Section, Option<Role>) {
    match name {
        "SCALE" => (Section::Scale, None),
        "MAP_POINTS" => (Section::Points, None),
        "BORDER" => (Section::Ring, Some(Role::Map)),
        "OBSTACLE" => (Section::Ring, Some(Role::Obstacle)),
        "MAP_BORDER" => (Section::NumberedRing, Some(Role::Map)),
        "MAP_OBSTACLE" => (Section::NumberedRing, Some(Role::Obstacle)),
        _ => (Section::Other, None),
    }
}
