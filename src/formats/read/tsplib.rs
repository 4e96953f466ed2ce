//! TSPLIB problems with planar coordinates, and tours.

use super::fields::{Fields, is_remark, starts_with_number};
use crate::formats::layer::Layer;
use crate::formats::limits;
use crate::formats::number::{number, whole};
use crate::formats::text::{Text, quoted};
use crate::geometry::Shape;
use crate::problem::Feature;
use crate::{Error, Result};
use glam::DVec2;

pub(super) fn read(text: &Text, warnings: &mut Vec<String>) -> Result<Layer> {
    let (fields, mut nodes) = (Fields::of(text), Vec::new());
    let dimension = scan(text, "TSP", "NODE_COORD_SECTION", warnings, |at, line| {
        let [id, x, y] = fields.exactly(at, line, ["id", "x", "y"])?;
        nodes.push((whole(id).map_err(|error| error.at(text.place(at)))?, at, DVec2::new(x, y)));
        limits::GOALS.check(nodes.len()).map_err(|error| error.at(&text.name))
    })?;
    check_count(text, dimension, nodes.len())?;
    nodes.sort_by_key(|&(id, ..)| id);
    if let Some([(id, first, _), (_, second, _)]) = nodes.array_windows().find(|[one, next]| one.0 == next.0) {
        return Err(text.fault(*second, format!("node {id} is also on line {first}; give each its own number")));
    }
    let mut layer = Layer::planar(text, "a TSPLIB file");
    for (id, at, point) in nodes {
        layer.add(None, Feature::new(Some(id.to_string()), text.place(at), Shape::point(point)))?;
    }
    Ok(layer)
}

/// The nodes of a tour, counted from 1.
pub(in crate::formats) fn read_tour(text: &Text) -> Result<Vec<usize>> {
    let (fields, mut nodes, mut has_ended) = (Fields::of(text), Vec::new(), false);
    let dimension = scan(text, "TOUR", "TOUR_SECTION", &mut Vec::new(), |at, line| {
        for word in line.split_whitespace() {
            let [id] = fields.exactly(at, word, ["id"])?;
            has_ended |= id == -1.0;
            if !has_ended {
                nodes.push(whole(id).map_err(|error| error.at(text.place(at)))?);
                limits::GOALS.check(nodes.len()).map_err(|error| error.at(&text.name))?;
            }
        }
        Ok(())
    })?;
    check_count(text, dimension, nodes.len())?;
    Ok(nodes)
}

/// Checks the header, gives each line of the `wanted` section to `take`, and returns the dimension if one is stated.
fn scan(
    text: &Text,
    kind: &str,
    wanted: &str,
    warnings: &mut Vec<String>,
    mut take: impl FnMut(usize, &str) -> Result<()>,
) -> Result<Option<usize>> {
    let (mut section, mut dimension, mut is_found) = (String::new(), None, false);
    for (at, line) in text.lines().filter(|(_, line)| !is_remark(line)) {
        let mut words = line.split([':', ' ', '\t', ';', ',']).filter(|word| !word.is_empty()).map(str::to_uppercase);
        let (key, value) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
        let refuse = |why: &str| Err(text.fault(at, format!("{key} {} is not supported: {why}", quoted(&value))));
        match (key.as_str(), value.as_str()) {
            ("EOF", _) => break,
            ("TYPE", value) if value != kind => return refuse(&format!("only {kind} is read here")),
            ("EDGE_WEIGHT_TYPE", "EUC_2D" | "CEIL_2D") => {}
            ("EDGE_WEIGHT_TYPE", "ATT" | "MAN_2D" | "MAX_2D") => {
                warnings.push(format!("{}: lengths are Euclidean, not those of {value}", text.place(at)));
            }
            ("EDGE_WEIGHT_TYPE", _) => return refuse("give planar coordinates (EUC_2D), or a CSV of lon and lat"),
            ("DIMENSION", _) => {
                let stated = number(&value).and_then(whole);
                let checked = stated.and_then(|count| limits::GOALS.check(count).map(|()| count));
                dimension = Some(checked.map_err(|error| error.at("DIMENSION").at(text.place(at)))?);
            }
            ("FIXED_EDGES_SECTION", _) => {
                return Err(text.fault(at, "FIXED_EDGES_SECTION is not supported; remove it to plan without them"));
            }
            _ if key.ends_with("_SECTION") => (is_found, section) = (is_found || key == wanted, key),
            _ if section == wanted && (starts_with_number(line) || !line.contains(':')) => take(at, line)?,
            _ => {}
        }
    }
    if is_found { Ok(dimension) } else { Err(Error::input(format!("has no {wanted}; add one")).at(&text.name)) }
}

fn check_count(text: &Text, dimension: Option<usize>, count: usize) -> Result<()> {
    let Some(stated) = dimension.filter(|&stated| stated != count) else { return Ok(()) };
    let cause = format!("DIMENSION is {stated}, but {count} nodes follow; correct it, unless the file was cut short");
    Err(Error::input(cause).at(&text.name))
}
