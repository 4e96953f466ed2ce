//! Mennell's files for the close-enough TSP: a disc on each line, and a depot in a remark.

use super::fields::{Fields, is_remark, is_title, starts_with_number};
use crate::Result;
use crate::formats::layer::Layer;
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::problem::Feature;
use glam::DVec2;

pub(super) fn read(text: &Text) -> Result<Layer> {
    let (fields, mut layer, mut columns) = (Fields::of(text), Layer::planar(text, "a .cetsp file"), None);
    for (at, line) in text.lines() {
        if let Some(position) = depot(line) {
            let ([x, y] | [x, y, _]) = fields.numbers(at, position)?[..] else {
                return Err(text.fault(at, "the depot needs `x, y, z`"));
            };
            let shape = Shape::point(DVec2::new(x, y));
            layer.add(None, Feature::new(Some("depot".into()), text.place(at), shape))?;
        } else if !(is_remark(line) || columns.is_none() && is_title(line) && !starts_with_number(line)) {
            let numbers = fields.numbers(at, line)?;
            let ([x, y, radius] | [x, y, _, radius] | [x, y, _, radius, _]) = numbers[..] else {
                return Err(text.fault(at, "a disc is written `x y r`, `x y z r` or `x y z r demand`"));
            };
            let (found, expected) = (numbers.len(), *columns.get_or_insert(numbers.len()));
            if found != expected {
                let cause = format!("has {found} numbers where the discs above have {expected}; write them all alike");
                return Err(text.fault(at, cause));
            }
            layer.add_unnamed(None, text.place(at), Shape::disc(DVec2::new(x, y), radius))?;
        }
    }
    Ok(layer)
}

/// The numbers of a line such as `//Depot is 100, 100, 0` or `//Depot: 80, 20, 0`.
fn depot(line: &str) -> Option<&str> {
    let (word, rest) = line.trim_start_matches(['/', '#', ' ']).split_at_checked("depot".len())?;
    let rest = rest.trim_start_matches([' ', '\t', ':', '=', 'i', 's', 'I', 'S']);
    (word.eq_ignore_ascii_case("depot") && starts_with_number(rest) && !is_title(rest)).then_some(rest)
}
