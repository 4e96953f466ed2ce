//! Says why a start, an end or a goal is out of reach, and what would help.

use super::reach::touched_parts;
use super::site::Site;
use super::{Input, Outline, Zone};
use crate::geometry::{Polygon, Shape, convex, segment};
use crate::map::Map;
use crate::{Error, Result};
use glam::DVec2;
use rayon::prelude::*;

/// Why a shape is out of reach.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    NotFree,
    /// It keeps to the fence as that was drawn, but not to the margin that an autopilot needs.
    NearFence,
    WalledOff,
    Swallowed,
    CutOff,
}

impl Cause {
    /// `homes` are points at which routes are.
    fn of(site: &Site, input: &Input, shape: &Shape, homes: &[DVec2]) -> Result<Self> {
        let bare = site.bare()?;
        let parts = touched_parts(bare, shape);
        let homes: Vec<usize> = homes.iter().flat_map(|&home| touched_parts(bare, &Shape::point(home))).collect();
        let is_apart = !homes.is_empty() && homes.iter().all(|home| !parts.contains(home));
        Ok(if parts.is_empty() {
            if shape.vertices().any(|vertex| is_near_fence(input, vertex)) { Self::NearFence } else { Self::NotFree }
        } else if input.clearance <= 0.0 || is_apart {
            Self::WalledOff
        } else if touched_parts(site.cleared(), shape).is_empty() {
            Self::Swallowed
        } else {
            Self::CutOff
        })
    }

    fn describe(self, input: &Input) -> String {
        let clearance = input.spell_clearance();
        match self {
            Self::NotFree => "lies inside an obstacle or outside the map".into(),
            Self::NearFence => "is so near the fence that an autopilot may measure it as a breach".into(),
            Self::WalledOff => "is walled off from the rest of the route".into(),
            Self::Swallowed => format!("is swallowed by the clearance: all of it lies within {clearance} of a wall"),
            Self::CutOff => {
                format!("is cut off by the clearance: at {clearance} it closes every door or gap on the way")
            }
        }
    }

    fn is_clearance(self) -> bool {
        matches!(self, Self::Swallowed | Self::CutOff)
    }
}

/// Whether a point keeps to every zone of the fence as it was drawn, and lies in the margin of one.
fn is_near_fence(input: &Input, point: DVec2) -> bool {
    // How far it is on the right side of a zone's border.
    let room = |zone: &Zone| {
        let depth = match &zone.outline {
            Outline::Circle { centre, radius } => radius - input.frame.to_local(*centre).distance(point),
            Outline::Polygon(ring) => {
                let polygon = Polygon::new(vec![ring.iter().map(|&vertex| input.frame.to_local(vertex)).collect()]);
                let gaps = polygon.edges().map(|(a, b)| segment::nearest(a, b, point).distance(point));
                gaps.fold(f64::INFINITY, f64::min) * if polygon.contains(point) { 1.0 } else { -1.0 }
            }
        };
        if zone.is_inclusion { depth } else { -depth }
    };
    let least = input.mission.fence.iter().map(room).fold(f64::INFINITY, f64::min);
    (-input.frame.stored_precision()..=input.fence_margin).contains(&least)
}

pub(super) fn no_free_space(site: &Site, input: &Input) -> Error {
    Error::no_route(if site.space.is_empty() {
        "the map has no free space, so every goal is out of reach; check that its polygons have an area and that \
         obstacles do not cover them"
            .into()
    } else {
        format!(
            "a clearance of {} leaves no free space, so every goal is out of reach; lower the option `clearance`",
            input.spell_clearance()
        )
    })
}

pub(super) fn no_path(site: &Site, input: &Input, [from, to]: [DVec2; 2]) -> Error {
    let input = Input { starts: vec![from], ..input.clone() };
    let from_parts = touched_parts(site.cleared(), &Shape::point(from));
    if from_parts.is_empty() {
        let mut useful = touched_parts(site.cleared(), &Shape::point(to));
        if useful.is_empty() {
            useful.extend(0..site.cleared().part_count());
        }
        return blocked(site, &input, "start", from, &useful);
    }
    blocked(site, &input, "end", to, &from_parts)
}

/// The error for a start or an end that the route cannot use. It names the nearest point of the `useful` parts.
pub(super) fn blocked(site: &Site, input: &Input, what: &str, point: DVec2, useful: &[usize]) -> Error {
    let homes = if what == "end" { input.starts.as_slice() } else { &[] };
    let cause_from = |homes: &[DVec2]| Cause::of(site, input, &Shape::point(point), homes);
    // Every vehicle has to reach the end.
    let is_walled_off = homes.chunks(1).any(|home| matches!(cause_from(home), Ok(Cause::WalledOff)));
    let cause = match cause_from(homes) {
        Ok(_) if is_walled_off => Cause::WalledOff,
        Ok(cause) => cause,
        Err(error) => return error,
    };
    let fault = format!("the {what} {} {}", input.spell(point), cause.describe(input));
    if cause == Cause::NotFree && input.frame.is_degrees() {
        let user = input.frame.to_user(point);
        let swapped = input.frame.to_local(DVec2::new(user.y, user.x));
        if user.x.abs() <= 90.0 && site.whole.locate(swapped).is_some() {
            let meant = input.spell(swapped);
            return Error::no_route(format!("{fault}, and looks swapped; longitude comes first, as in {meant}"));
        }
    }
    let nearest = nearest_that_would_do(site, input, point, useful);
    let nearest = nearest.map_or(String::new(), |nearest| format!(" (the nearest point that would do is {nearest})"));
    Error::no_route(format!("{fault}; move it{nearest}{}", or_less_clearance(&[cause])))
}

/// The point of some parts that is nearest to `point`, spelled so that it is still in them when it is read back.
fn nearest_that_would_do(site: &Site, input: &Input, point: DVec2, parts: &[usize]) -> Option<String> {
    let mesh = site.cleared();
    let cells = (0..mesh.cell_count()).filter(|&cell| parts.contains(&mesh.part(cell)));
    let on_border = cells.map(|cell| (cell, convex::nearest_on_border(mesh.cell(cell), point)));
    let (cell, nearest) = on_border.min_by(|one, other| one.1.distance(point).total_cmp(&other.1.distance(point)))?;
    let is_usable = |spelled: &DVec2| {
        let touched = touched_parts(mesh, &Shape::point(*spelled));
        touched.iter().any(|part| parts.contains(part))
    };
    let middle = convex::middle(mesh.cell(cell));
    let ever_deeper = [0.0].into_iter().chain((0..=24).rev().map(|halvings| 0.5f64.powi(halvings)));
    let usable = ever_deeper.map(|share| input.as_spelled(nearest.lerp(middle, share))).find(is_usable);
    usable.map(|usable| input.spell(usable))
}

fn or_less_clearance(causes: &[Cause]) -> &'static str {
    if causes.iter().any(|cause| cause.is_clearance()) { ", or lower the option `clearance`" } else { "" }
}

/// Goals that no route can visit.
pub(super) struct Unreachable {
    /// Their input indices.
    pub goals: Vec<usize>,
    /// For each, its name and the cause.
    pub lines: Vec<String>,
    /// What would help besides moving or skipping them, after a comma.
    pub remedy: &'static str,
}

impl Unreachable {
    /// For goals that `map` does not touch.
    pub fn off_the_map(site: &Site, input: &Input, map: &Map, goals: Vec<usize>) -> Result<Self> {
        let mesh = map.mesh();
        let first_cells =
            (0..mesh.part_count()).filter_map(|part| (0..mesh.cell_count()).find(|&c| mesh.part(c) == part));
        let homes: Vec<DVec2> = first_cells.map(|cell| convex::middle(mesh.cell(cell))).collect();
        let cause = |&goal: &usize| Cause::of(site, input, &input.goals[goal].shape, &homes);
        if !goals.is_empty() {
            // No thread of the pool should have to wait for another to build it.
            site.bare()?;
        }
        let causes: Vec<Cause> = goals.par_iter().map(cause).collect::<Result<_>>()?;
        let line =
            |(&goal, cause): (&usize, &Cause)| format!("{} {}", input.describe_goal(goal), cause.describe(input));
        Ok(Self { lines: goals.iter().zip(&causes).map(line).collect(), remedy: or_less_clearance(&causes), goals })
    }

    /// Names each goal: in warnings if the routes may do without them, else in an error. `some_remain` says whether
    /// the routes would still have anything to do.
    pub fn report(&self, input: &Input, some_remain: bool, warnings: &mut Vec<String>) -> Result<()> {
        let is_required = |&goal: &usize| input.fleet.sorties.is_some() && input.goals[goal].terms.required;
        let may_skip = some_remain && !self.goals.iter().any(is_required);
        if self.goals.is_empty() || (input.skip_unreachable && may_skip) {
            warnings.extend(self.lines.iter().map(|line| format!("{line}; skipped")));
            return Ok(());
        }
        let skip = if may_skip { ", or pass the option `skip_unreachable`" } else { "" };
        let remedy = self.remedy;
        let message = match self.lines.as_slice() {
            [line] => format!("{line}; move it{remedy}{skip}"),
            lines => {
                format!("{} goals are out of reach; move them{remedy}{skip}:\n  {}", lines.len(), lines.join("\n  "))
            }
        };
        Err(Error::no_route(message).about_goals(self.goals.iter().copied()))
    }
}
