//! One self-contained page that plays the ring's evolution and the refinement over the map.

use super::picture::{Picture, View};
use super::profile;
use super::text::markup;
use crate::engine::{Frame, Profile};
use crate::{Phase, Solution};
use base64::prelude::{BASE64_STANDARD, Engine};
use glam::DVec2;
use serde_json::{Value, json};

const COVERAGE_KEY: &str = r#"<p class="key"><span class="seen">seen</span> <span class="unseen">unseen</span></p>"#;

/// The page for `frames`, which lead to the route that `picture` shows.
pub(crate) fn page(picture: &Picture, solution: &Solution, frames: &[Frame], profile: Option<&Profile>) -> String {
    let view = picture.view();
    let profile = profile.map(|taken| {
        format!("<h2>Profile</h2>\n{}{}", profile::systems(taken).html(), profile::rest(taken, solution.seconds).html())
    });
    fill(include_str!("page.html"), |slot| match slot {
        "title" => markup(&picture.title),
        "caption" => markup(&picture.caption),
        "style" => include_str!("page.css").into(),
        "script" => include_str!("page.js").into(),
        "picture" => picture.unframed(&view).svg(),
        "key" => picture.unseen.map_or("", |_| COVERAGE_KEY).into(),
        "profile" => profile.clone().unwrap_or_default(),
        // No text of the user's is in here, so nothing can end the script element early.
        "data" => data(&view, solution, frames).to_string(),
        _ => unreachable!("the page has no slot {slot}"),
    })
}

/// Replaces each `{{slot}}` in one pass, so that braces in what is put in stay as they are.
fn fill(template: &str, content: impl Fn(&str) -> String) -> String {
    let filled = |piece: &str| match piece.split_once("}}") {
        Some((slot, rest)) => content(slot) + rest,
        None => piece.to_owned(),
    };
    template.split("{{").map(filled).collect()
}

/// What `page.js` knows as a `Replay`.
fn data(view: &View, solution: &Solution, frames: &[Frame]) -> Value {
    let quantum = view.page.max_element() / f64::from(u16::MAX);
    let encode = |points: &[DVec2]| {
        let steps = points.iter().flat_map(|&point| (view.point(point) / quantum).round().to_array());
        BASE64_STANDARD.encode(steps.flat_map(|step| (step as u16).to_le_bytes()).collect::<Vec<_>>())
    };
    let underway = frames.iter().map(|Frame { phase, step, points, nodes, length, gain, .. }| {
        let (phase, label) = match phase {
            Phase::Ring => ("ring", format!("Ring, epoch {step}")),
            Phase::Refine | Phase::End => ("refine", format!("Refinement, round {step}")),
        };
        let (points, nodes) = (encode(points), encode(nodes));
        json!({ "phase": phase, "label": label, "length": length, "gain": gain, "points": points, "nodes": nodes })
    });
    let last =
        json!({ "phase": "refine", "label": "Final route", "length": solution.length, "points": "", "nodes": "" });
    let frames: Vec<_> = underway.chain([last]).collect();
    json!({ "frames": frames, "quantum": quantum, "scale": view.scale, "degrees": solution.degrees })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_fills_a_slot_is_not_searched_for_slots() {
        assert_eq!(fill("<{{a}}|{{b}}>", |slot| format!("{{{{b}}}}{slot}")), "<{{b}}a|{{b}}b>");
    }
}
