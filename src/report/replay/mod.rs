//! One self-contained page that plays the ring's evolution and the refinement over the map.

mod data;

use super::picture::{Pen, Picture};
use super::profile;
use super::text::markup;
use crate::Phase;
use crate::formats::route_colour;
use crate::map::Map;
use crate::scene::Outcome;
use serde_json::{Value, json};

/// The width that the style sheet gives a moving line.
const LINE_WIDTH: f64 = 2.0;
/// A ring and its nodes, in the colour that the style sheet gives them.
const RING_SWATCH: &str = r#"<svg class="moving ring" width="26" height="18"><path d="M2,9H24"/><path class="dots" d="M7,9h0M19,9h0"/></svg>"#;

/// The page for the frames of `outcome`, which lead to the routes that `picture` shows.
pub(crate) fn page(picture: &Picture, map: &Map, outcome: &Outcome) -> String {
    let view = picture.view();
    fill(include_str!("page.html"), |slot| match slot {
        "title" => markup(&picture.title),
        "caption" => markup(&picture.caption),
        "style" => include_str!("page.css").into(),
        "script" => include_str!("page.js").into(),
        "picture" => picture.unframed(&view).svg(),
        "key" => key(picture, outcome),
        "profile" => match &outcome.profile {
            Some(taken) => format!("<h2>Profile</h2>\n{}", profile::table(taken, outcome.solution.seconds).html()),
            None => String::new(),
        },
        // The names of quantities are in here, and must not end the script element.
        "data" => data::replay(&view, map, outcome, picture.input.metres).to_string().replace('<', "\\u003c"),
        _ => unreachable!("the page has no slot {slot}"),
    })
}

/// The picture's key as the items of a list, after the ring if there is one.
fn key(picture: &Picture, outcome: &Outcome) -> String {
    let mut items = String::new();
    if let Some(frame) = outcome.frames.iter().find(|frame| frame.phase == Phase::Ring) {
        let meaning = if frame.lines.len() > 1 { "rings, numbered by vehicle" } else { "ring and nodes" };
        items += &format!("<li>{RING_SWATCH}{meaning}</li>");
    }
    for (meaning, swatch) in picture.key() {
        items += &format!("<li>{}{}</li>", swatch.svg().trim_end(), markup(&meaning));
    }
    items
}

/// How each of `count` lines is drawn. Each has the pen of its route in the picture.
/// A single line needs no pen: it takes the colour of its phase.
fn pens(count: usize) -> Vec<Value> {
    let pen = |index: usize| {
        let dashes: Vec<String> = Pen::of(index).dashes.iter().map(|dash| (dash * LINE_WIDTH).to_string()).collect();
        json!({ "colour": format!("#{:06x}", route_colour(index)), "dashes": dashes.join(" ") })
    };
    if count > 1 { (0..count).map(pen).collect() } else { Vec::new() }
}

/// Replaces each `{{slot}}` in one pass, so that braces in what is put in stay as they are.
fn fill(template: &str, content: impl Fn(&str) -> String) -> String {
    let filled = |piece: &str| match piece.split_once("}}") {
        Some((slot, rest)) => content(slot) + rest,
        None => piece.to_owned(),
    };
    template.split("{{").map(filled).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_fills_a_slot_is_not_searched_for_slots() {
        assert_eq!(fill("<{{a}}|{{b}}>", |slot| format!("{{{{b}}}}{slot}")), "<{{b}}a|{{b}}b>");
    }
}
