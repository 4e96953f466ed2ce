//! Chooses the connected part of free space that the route keeps to, and explains what lies out of its reach.

use super::Input;
use super::site::Site;
use crate::geometry::{Shape, convex, ring_area};
use crate::map::{Map, Mesh, touched_cells};
use crate::{Error, Result};
use glam::DVec2;
use rayon::prelude::*;
use std::cmp::Reverse;

/// The parts that a shape touches, in rising order.
fn touched_parts(mesh: &Mesh, shape: &Shape) -> Vec<usize> {
    let mut parts: Vec<usize> = touched_cells(mesh, shape).into_iter().map(|cell| mesh.part(cell)).collect();
    parts.sort_unstable();
    parts.dedup();
    parts
}

/// The mesh of the starts' parts; else of that which touches most goals, the earliest on a tie; else of the largest.
pub(super) fn chosen_part(input: &Input, site: &Site) -> Result<Mesh> {
    let mesh = site.mesh(input.clearance)?;
    let parts_for = |start: Option<DVec2>| {
        let mut candidates: Vec<usize> = (0..mesh.part_count()).collect();
        for (what, point) in [("start", start), ("end", input.end())] {
            if let Some(point) = point {
                let parts = touched_parts(&mesh, &Shape::point(point));
                candidates.retain(|part| parts.binary_search(part).is_ok());
                if candidates.is_empty() {
                    return Err(blocked(input, site, what, point));
                }
            }
        }
        Ok(candidates)
    };
    if input.starts.len() > 1 {
        let parts = input.starts.iter().map(|&start| Ok(parts_for(Some(start))?[0])).collect::<Result<Vec<_>>>()?;
        return Ok(mesh.only_parts(&parts));
    }
    let candidates = parts_for(input.start_of(0))?;
    if mesh.part_count() == 1 {
        return Ok(mesh);
    }
    let (mut goals, mut areas) = (vec![Vec::new(); mesh.part_count()], vec![0.0; mesh.part_count()]);
    if candidates.len() > 1 {
        let touched: Vec<Vec<usize>> = input.goals.par_iter().map(|goal| touched_parts(&mesh, &goal.shape)).collect();
        touched.iter().enumerate().for_each(|(goal, parts)| parts.iter().for_each(|&part| goals[part].push(goal)));
        (0..mesh.cell_count()).for_each(|cell| areas[mesh.part(cell)] += ring_area(mesh.cell(cell)));
    }
    let merit = |part: usize| (goals[part].len(), Reverse(&goals[part]));
    match candidates.into_iter().max_by(|&a, &b| merit(a).cmp(&merit(b)).then(areas[a].total_cmp(&areas[b]))) {
        Some(part) => Ok(mesh.only_parts(&[part])),
        None if site.space.is_empty() => Err(Error::no_route(
            "the map has no free space, so every goal is out of reach; check that its polygons have an area and that obstacles do not cover them",
        )),
        None => Err(Error::no_route(format!(
            "a clearance of {} leaves no free space, so every goal is out of reach; lower --clearance",
            input.clearance
        ))),
    }
}

/// The map with and without its clearance, to tell which of the two keeps a shape out of reach.
struct Diagnosis<'a> {
    input: &'a Input,
    cleared: Mesh,
    bare: Mesh,
}

impl<'a> Diagnosis<'a> {
    fn new(input: &'a Input, site: &Site) -> Result<Self> {
        Ok(Self { input, cleared: site.mesh(input.clearance)?, bare: site.mesh(0.0)? })
    }

    /// Why `shape` cannot be reached from `from`.
    fn cause(&self, shape: &Shape, from: Option<DVec2>) -> String {
        let (clearance, bare) = (self.input.clearance, touched_parts(&self.bare, shape));
        let home = from.map(|from| touched_parts(&self.bare, &Shape::point(from))).filter(|home| !home.is_empty());
        if bare.is_empty() {
            "lies inside an obstacle or outside the map".to_owned()
        } else if clearance <= 0.0 || home.is_some_and(|home| home.iter().all(|part| !bare.contains(part))) {
            "is walled off from the rest of the route".to_owned()
        } else if touched_cells(&self.cleared, shape).is_empty() {
            format!("is swallowed by the clearance: all of it lies within {clearance} of a wall")
        } else {
            format!("is cut off by the clearance: at {clearance} it closes every door or gap on the way")
        }
    }
}

/// The error for a start or an end that the route cannot use.
pub(super) fn blocked(input: &Input, site: &Site, what: &str, point: DVec2) -> Error {
    Diagnosis::new(input, site).map_or_else(
        |error| error,
        |diagnosis| {
            let cause = diagnosis.cause(&Shape::point(point), input.start_of(0));
            Error::no_route(format!("the {what} {} {cause}; move it{}", input.spell(point), or_less_clearance(&cause)))
        },
    )
}

fn or_less_clearance(causes: &str) -> &'static str {
    if causes.contains("by the clearance") { ", or lower --clearance" } else { "" }
}

/// Names each goal that is out of reach: in warnings if the rest may be routed without them, else in an error.
pub(super) fn report(
    input: &Input,
    site: &Site,
    map: &Map,
    skipped: &[usize],
    warnings: &mut Vec<String>,
) -> Result<()> {
    if skipped.is_empty() {
        return Ok(());
    }
    let (diagnosis, from) = (Diagnosis::new(input, site)?, convex::middle(map.cell(0)));
    let explain = |&goal: &usize| {
        format!("{} {}", input.describe_goal(goal), diagnosis.cause(&input.goals[goal].shape, Some(from)))
    };
    let lines: Vec<String> = skipped.par_iter().map(explain).collect();
    let some_remain = skipped.len() < input.goals.len() || input.watch.is_some();
    if input.skip_unreachable && some_remain {
        warnings.extend(lines.iter().map(|line| format!("{line}; skipped")));
        return Ok(());
    }
    let (skip, less) =
        (if some_remain { ", or pass --skip-unreachable" } else { "" }, or_less_clearance(&lines.concat()));
    Err(Error::no_route(match lines.as_slice() {
        [line] => format!("{line}; move it{less}{skip}"),
        _ => format!("{} goals are out of reach; move them{less}{skip}:\n  {}", lines.len(), lines.join("\n  ")),
    }))
}
