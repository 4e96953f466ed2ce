//! What the page's script is told: the `Replay` that `page.js` describes.

use crate::engine::{CellLayer, Frame};
use crate::map::Map;
use crate::report::picture::View;
use crate::scene::Outcome;
use crate::{Phase, Quantity};
use base64::prelude::{BASE64_STANDARD, Engine};
use glam::DVec2;
use serde_json::{Value, json};
use std::sync::Arc;

/// The most points in the curve of a recorded quantity.
const MOST_PLOTTED: usize = 1000;

pub(super) fn replay(view: &View, map: &Map, outcome: &Outcome, is_in_metres: bool) -> Value {
    let frames = &outcome.frames;
    let quantum = view.page.max_element() / f64::from(u16::MAX);
    let encode = |points: &[DVec2]| {
        let steps = points.iter().flat_map(|&point| (view.point(point) / quantum).round().to_array());
        BASE64_STANDARD.encode(steps.flat_map(|step| (step as u16).to_le_bytes()).collect::<Vec<_>>())
    };
    let mut shown = Vec::new();
    for Frame { phase, step, lines, .. } in frames {
        let label = match phase {
            Phase::Ring => format!("Ring, epoch {step}"),
            Phase::Refine | Phase::End => format!("Refinement, round {step}"),
        };
        let lines = lines.iter().map(|line| json!({ "points": encode(&line.points), "nodes": encode(&line.nodes) }));
        shown.push(json!({ "phase": phase, "step": step, "label": label, "lines": lines.collect::<Vec<_>>() }));
    }
    shown.push(json!({ "phase": Phase::End, "step": 0, "label": "Final route", "lines": [] }));

    let states: Vec<&[CellLayer]> = frames.iter().map(|frame| &frame.cells[..]).chain([&outcome.cells[..]]).collect();
    json!({
        "frames": shown,
        "curves": curves(outcome, if is_in_metres { " m" } else { "" }),
        "pens": super::pens(frames.iter().map(|frame| frame.lines.len()).max().unwrap_or(0)),
        "cells": (0..map.cell_count()).map(|cell| encode(map.cell(cell))).collect::<Vec<_>>(),
        "layers": (0..outcome.cells.len()).map(|index| layer(&states, index)).collect::<Vec<_>>(),
        "quantum": quantum,
        "scale": view.scale,
        "metres": is_in_metres,
    })
}

/// The engine's own measures, then those that systems recorded.
fn curves(outcome: &Outcome, unit: &str) -> Vec<Value> {
    let measured = |name: &str, phase: Phase, measure: fn(&Frame) -> f64| {
        let frames = outcome.frames.iter().filter(|frame| frame.phase == phase);
        let (rounds, values) = frames.map(|frame| (frame.step, measure(frame))).unzip();
        Quantity { name: name.into(), phase, rounds, values }
    };
    let plural = |phase: Phase| {
        if outcome.frames.iter().any(|frame| frame.phase == phase && frame.lines.len() > 1) { "s" } else { "" }
    };
    let ring = measured(&format!("Length of the ring{}", plural(Phase::Ring)), Phase::Ring, |frame| frame.length);
    let gain = measured("Gain σ", Phase::Ring, |frame| frame.gain.unwrap_or(0.0));
    let mut route =
        measured(&format!("Length of the route{}", plural(Phase::Refine)), Phase::Refine, |frame| frame.length);
    if let Some(&last) = route.rounds.last() {
        route.rounds.push(last);
        route.values.push(outcome.solution.length);
    }
    let own = [("ring", ring, unit), ("gain", gain, ""), ("length", route, unit)];
    let own = own.iter().filter(|(_, quantity, _)| quantity.values.len() > 1);
    let recorded = outcome.solution.quantities.iter().enumerate();
    own.map(|(id, quantity, unit)| curve(id, quantity, unit))
        .chain(recorded.map(|(index, quantity)| curve(&format!("quantity-{index}"), quantity, "")))
        .collect()
}

fn curve(id: &str, Quantity { name, phase, rounds, values }: &Quantity, unit: &str) -> Value {
    let stride = values.len().div_ceil(MOST_PLOTTED);
    let kept = (0..values.len()).filter(|index| index.is_multiple_of(stride) || index + 1 == values.len());
    let (steps, values): (Vec<_>, Vec<_>) = kept.map(|index| (rounds[index], values[index])).unzip();
    json!({ "id": id, "title": name, "unit": unit, "phase": phase, "steps": steps, "values": values })
}

/// The layer with this index in each of `states`, of which the last has every layer.
fn layer(states: &[&[CellLayer]], index: usize) -> Value {
    let mut distinct: Vec<&Arc<Vec<f64>>> = Vec::new();
    let mut by_frame = Vec::new();
    for state in states {
        let values = state.get(index).map(|layer| &layer.values);
        distinct.extend(values.filter(|values| distinct.last().is_none_or(|last| !Arc::ptr_eq(last, values))));
        by_frame.push(values.map(|_| distinct.len() - 1));
    }
    let all = distinct.iter().flat_map(|values| values.iter().copied()).filter(|value| value.is_finite());
    let low = all.clone().reduce(f64::min).unwrap_or(0.0);
    let high = all.reduce(f64::max).unwrap_or(0.0);
    let level = |&value: &f64| {
        let share = if high > low { (value - low) / (high - low) } else { 1.0 };
        if value.is_finite() { 1 + (254.0 * share).round() as u8 } else { 0 }
    };
    let levels = distinct.iter().map(|values| BASE64_STANDARD.encode(values.iter().map(level).collect::<Vec<_>>()));
    let name = &states[states.len() - 1][index].name;
    json!({ "name": name, "low": low, "high": high, "levels": levels.collect::<Vec<_>>(), "byFrame": by_frame })
}
