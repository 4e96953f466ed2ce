//! Ground cut into parallel rows, with a lane along the middle of each stretch of a row.
//!
//! Positions here are a grid's own: `x` runs along the lanes, and `y` across them from the lower edge of row 0.

use super::ground::{Ground, edges};
use ringroute::prelude::*;
use std::ops::Range;

/// The share of the range that the round end of a lane is sure to see.
const SURE_RANGE: f64 = 0.999;

/// Where a wall keeps the lane out of a row, the floor is taken to fill this share of it.
const BLOCKED_FILL: f64 = 0.25;

/// Parallel rows that tile the plane.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// The unit direction of the lanes.
    pub along: DVec2,
    /// How far to the left of the origin row 0 begins.
    pub offset: f64,
    /// The width of a row: at most two ranges.
    pub spacing: f64,
}

impl Grid {
    pub fn local(&self, point: DVec2) -> DVec2 {
        DVec2::new(self.along.dot(point), self.along.perp_dot(point) - self.offset)
    }

    pub fn point(&self, local: DVec2) -> DVec2 {
        self.along * local.x + self.along.perp() * (local.y + self.offset)
    }

    pub fn row_at(&self, y: f64) -> i32 {
        (y / self.spacing).floor() as i32
    }

    /// The `y` of a row's lower edge.
    pub fn edge(&self, row: i32) -> f64 {
        f64::from(row) * self.spacing
    }

    /// The `y` of a row's lanes.
    pub fn middle(&self, row: i32) -> f64 {
        (f64::from(row) + 0.5) * self.spacing
    }
}

/// The values of `x` from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    pub fn length(self) -> f64 {
        (self.high - self.low).max(0.0)
    }

    fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn within(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }
}

/// A stretch of floor in one row.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub row: i32,
    pub floor: Span,
    /// The lane that sees it; none if the middle of the row is not free there, or one point would do.
    pub lane: Option<Span>,
    pub area: f64,
}

/// Connected floor in one row, before walls are taken into account.
#[derive(Clone, Copy)]
struct Slice {
    row: i32,
    floor: Span,
    /// A lane must begin by `low` and go on until `high`. Its round ends see the rest.
    needed: Span,
    area: f64,
}

/// Where the middle of a row is free.
#[derive(Clone, Copy)]
struct Opening {
    row: i32,
    span: Span,
    ends_at_wall: bool,
}

/// The stretches of some ground, by row and then along it.
#[derive(Clone, Debug)]
pub struct Rows {
    pub grid: Grid,
    pub stretches: Vec<Stretch>,
    /// How many edges were followed across how many rows to find them.
    pub work: u64,
}

impl Rows {
    /// A lane goes on across a break in the ground that is shorter than `bridge`.
    pub fn new(ground: &Ground, grid: Grid, map: &Map, range: f64, bridge: f64) -> Self {
        let mut rows = Self { grid, stretches: Vec::new(), work: 0 };
        let slices = rows.slices(ground, range, map.tolerance());
        let (Some(first), Some(last)) = (slices.first(), slices.last()) else { return rows };
        let openings = rows.openings(ground, map, first.row..last.row + 1);
        // The opening that holds the lane of the last stretch.
        let mut in_use = None;
        for slice in slices {
            let first = openings.partition_point(|open| (open.row, open.span.high) <= (slice.row, slice.floor.low));
            let is_met = |open: &&Opening| open.row == slice.row && open.span.low < slice.floor.high;
            let met = openings[first..].iter().take_while(is_met);
            let free: f64 = met.clone().map(|open| open.span.within(slice.floor).length()).sum();
            let density = slice.area / (free + BLOCKED_FILL * (slice.floor.length() - free)).max(map.tolerance());
            let blocked = |low: f64, high: f64| {
                let area = BLOCKED_FILL * density * (high - low);
                (high - low > 4.0 * map.tolerance()).then_some(Stretch {
                    row: slice.row,
                    floor: Span { low, high },
                    lane: None,
                    area,
                })
            };
            let mut reached = slice.floor.low;
            for (index, open) in (first..).zip(met) {
                let floor = open.span.within(slice.floor);
                let lane = open.span.within(slice.needed);
                let area = density * floor.length();
                if let Some(stretch) = blocked(reached, floor.low) {
                    rows.stretches.push(stretch);
                }
                reached = floor.high;
                if in_use == Some(index)
                    && let Some(Stretch { floor: before, lane: Some(earlier), area: sum, .. }) =
                        rows.stretches.last_mut()
                    && lane.low.min(lane.high) - earlier.high < bridge
                {
                    (before.high, earlier.high) = (floor.high, earlier.high.max(lane.high));
                    *sum += area;
                } else {
                    let lane = (lane.length() > 0.0).then_some(lane);
                    rows.stretches.push(Stretch { row: slice.row, floor, lane, area });
                }
                in_use = Some(index);
            }
            rows.stretches.extend(blocked(reached, slice.floor.high));
        }
        rows
    }

    /// The stretches of a row that come within `reach` of a span.
    pub fn near(&self, row: i32, span: Span, reach: f64) -> Range<usize> {
        let first = self.stretches.partition_point(|other| (other.row, other.floor.high) <= (row, span.low - reach));
        let is_near = |other: &&Stretch| other.row == row && other.floor.low < span.high + reach;
        first..first + self.stretches[first..].iter().take_while(is_near).count()
    }

    /// Whether a stretch without a lane is at the end of one.
    pub fn is_corner(&self, index: usize) -> bool {
        self.in_line(index).any(|other| self.stretches[other].lane.is_some())
    }

    /// A stretch, and those in its row that touch it.
    pub fn in_line(&self, index: usize) -> Range<usize> {
        self.near(self.stretches[index].row, self.stretches[index].floor, 1e-3 * self.grid.spacing)
    }

    /// The stretches with a lane that lie beside a stretch, in the row `step` further up.
    pub fn lanes_beside(&self, index: usize, step: i32) -> impl Iterator<Item = usize> + '_ {
        let Stretch { row, floor, .. } = self.stretches[index];
        self.near(row + step, floor, 0.0).filter(|&other| self.stretches[other].lane.is_some())
    }

    /// The lanes in stacks: runs of rows in which each lane has just one beside it, so that they make one zigzag.
    pub fn stacks(&self) -> Vec<Vec<usize>> {
        let only_beside = |index: usize, step: i32| {
            let mut beside = self.lanes_beside(index, step);
            beside.next().filter(|_| beside.next().is_none())
        };
        let next =
            |index: usize, step: i32| only_beside(index, step).filter(|&other| only_beside(other, -step).is_some());
        let lanes = (0..self.stretches.len()).filter(|&index| self.stretches[index].lane.is_some());
        let bottoms = lanes.filter(|&index| next(index, -1).is_none());
        bottoms.map(|bottom| std::iter::successors(Some(bottom), |&index| next(index, 1)).collect()).collect()
    }

    /// Cuts each piece into rows, and joins the slices that touch.
    fn slices(&mut self, ground: &Ground, range: f64, tolerance: f64) -> Vec<Slice> {
        let grid = self.grid;
        let mut slices: Vec<Slice> = Vec::new();
        let mut points = Vec::new();
        for piece in &ground.pieces {
            points.clear();
            points.extend(piece.points.iter().map(|&point| grid.local(point)));
            let bounds = Bounds::of(points.iter().copied());
            let first = grid.row_at(bounds.min.y + tolerance);
            let last = grid.row_at(bounds.max.y - tolerance);
            let base = slices.len();
            slices.extend((first..=last).map(|row| Slice { row, floor: Span::EMPTY, needed: Span::EMPTY, area: 0.0 }));
            for (a, b) in edges(&points).filter(|(a, b)| a.y != b.y) {
                let (bottom, top) = if a.y < b.y { (a, b) } else { (b, a) };
                let slope = (top.x - bottom.x) / (top.y - bottom.y);
                for row in grid.row_at(bottom.y).max(first)..=grid.row_at(top.y).min(last) {
                    let slice = &mut slices[base + (row - first) as usize];
                    let ys = [bottom.y.max(grid.edge(row)), top.y.min(grid.edge(row + 1))];
                    let xs = ys.map(|y| bottom.x + slope * (y - bottom.y).clamp(0.0, top.y - bottom.y));
                    for (x, y) in xs.into_iter().zip(ys) {
                        let reach = ((SURE_RANGE * range).powi(2) - (y - grid.middle(row)).powi(2)).max(0.0).sqrt();
                        slice.floor = slice.floor.union(Span { low: x, high: x });
                        slice.needed = slice.needed.union(Span { low: x + reach, high: x - reach });
                    }
                    slice.area += (0.5 * (xs[0] + xs[1]) - bounds.min.x) * (ys[1] - ys[0]).copysign(b.y - a.y);
                    self.work += 1;
                }
            }
            self.work += points.len() as u64;
        }
        slices.sort_unstable_by(|a, b| a.row.cmp(&b.row).then(a.floor.low.total_cmp(&b.floor.low)));
        slices.dedup_by(|next, kept| {
            let touches = next.row == kept.row && next.floor.low <= kept.floor.high + 4.0 * tolerance;
            if touches {
                kept.floor = kept.floor.union(next.floor);
                kept.needed = kept.needed.union(next.needed);
                kept.area += next.area;
            }
            touches
        });
        slices
    }

    /// Follows the middle of each row through the cells, from wall to wall.
    fn openings(&mut self, ground: &Ground, map: &Map, rows: Range<i32>) -> Vec<Opening> {
        let grid = self.grid;
        // A row's middle crosses an edge whose lower end is at or below it, and whose upper end is above it.
        let first_above = |point: DVec2| ((point.y / grid.spacing - 0.5).ceil() as i32).clamp(rows.start, rows.end);
        let mut openings: Vec<Opening> = Vec::new();
        let mut points = Vec::new();
        for &cell in &ground.cells {
            points.clear();
            points.extend(map.cell(cell).iter().map(|&point| grid.local(point)));
            let bounds = Bounds::of(points.iter().copied());
            let first = first_above(bounds.min);
            let base = openings.len();
            let crossed = first..first_above(bounds.max);
            openings.extend(crossed.map(|row| Opening { row, span: Span::EMPTY, ends_at_wall: true }));
            for ((a, b), beyond) in edges(&points).zip(map.neighbours(cell)) {
                let (bottom, top) = if a.y < b.y { (a, b) } else { (b, a) };
                for row in first_above(bottom)..first_above(top) {
                    let x = bottom.lerp(top, ((grid.middle(row) - bottom.y) / (top.y - bottom.y)).clamp(0.0, 1.0)).x;
                    let opening = &mut openings[base + (row - first) as usize];
                    if a.y < b.y {
                        (opening.span.high, opening.ends_at_wall) = (x, beyond.is_none());
                    } else {
                        opening.span.low = x;
                    }
                    self.work += 1;
                }
            }
            self.work += points.len() as u64;
        }
        let place = |open: &Opening| open.span.low + open.span.high;
        openings.sort_by(|a, b| {
            a.row.cmp(&b.row).then(place(a).total_cmp(&place(b))).then(a.ends_at_wall.cmp(&b.ends_at_wall))
        });
        openings.dedup_by(|next, kept| {
            let leads_on =
                next.row == kept.row && !kept.ends_at_wall && next.span.low <= kept.span.high + map.tolerance();
            if leads_on {
                (kept.span.high, kept.ends_at_wall) = (next.span.high, next.ends_at_wall);
            }
            leads_on
        });
        openings
    }
}
