//! The reflex corners of the map, at which alone shortest paths bend, and the tangents that join them.
//!
//! On most maps the distances between all corners are tabled. Past [`MOST_TABLED`] corners, tangents are found when
//! first needed and paths by search.

mod landmarks;
mod search;
mod table;

pub(super) use search::Search;

use super::cone::Cone;
use super::mesh::Mesh;
use super::{NONE, Place};
use crate::geometry::Lists;
use glam::{DVec2, IVec2};
use landmarks::Landmarks;
use rayon::prelude::*;
use std::sync::OnceLock;
use table::Table;

/// The most corners for which all distances are kept; the table then takes 290 MB.
pub(super) const MOST_TABLED: usize = 6000;

/// A corner and the straight distance to it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Reach {
    pub corner: u32,
    pub distance: f64,
}

#[derive(Clone, Copy, Debug)]
struct Corner {
    place: Place,
    /// The directions in which its two walls arrive and leave.
    arriving: DVec2,
    leaving: DVec2,
}

impl Corner {
    /// Whether a line through the corner leaves both walls on one side.
    #[inline]
    fn is_tangent(&self, direction: DVec2) -> bool {
        direction.perp_dot(self.arriving) * direction.perp_dot(self.leaving) <= 0.0
    }

    /// The two cones of tangents.
    fn cones(&self) -> [Cone; 2] {
        [Cone { right: self.leaving, left: self.arriving }, Cone { right: -self.leaving, left: -self.arriving }]
    }
}

/// A cone of tangents from a corner into a cell, in lattice steps.
#[derive(Clone, Copy, Debug, Default)]
struct Beam {
    corner: u32,
    right: IVec2,
    left: IVec2,
}

#[derive(Debug)]
struct Tabled {
    table: Table,
    tangents: Lists<Reach>,
    /// For each cell, the beams that light some of it.
    beams: Lists<Beam>,
}

#[derive(Debug)]
pub(super) struct Corners {
    corners: Vec<Corner>,
    positions: Vec<DVec2>,
    /// The corner at the start of each side of the mesh, or `NONE`.
    at_side: Vec<u32>,
    tabled: Option<Tabled>,
    on_demand: Vec<OnceLock<Box<[Reach]>>>,
    landmarks: OnceLock<Landmarks>,
}

impl Corners {
    pub fn new(mesh: &Mesh, most_tabled: usize) -> Self {
        let (mut corners, mut at_side) = (Vec::new(), vec![NONE; mesh.sides.len()]);
        for wall in mesh.walls() {
            let (place, last) = (mesh.vertex_place(wall), mesh.fan(wall).last().unwrap_or(wall));
            let (arriving, leaving) =
                (place.pos - mesh.points[mesh.prev(last)], mesh.points[mesh.next(wall)] - place.pos);
            if arriving.perp_dot(leaving) < 0.0 {
                mesh.fan(wall).for_each(|side| at_side[side] = corners.len() as u32);
                corners.push(Corner { place, arriving, leaving });
            }
        }
        let positions = corners.iter().map(|corner| corner.place.pos).collect();
        let mut this =
            Self { corners, positions, at_side, tabled: None, on_demand: Vec::new(), landmarks: OnceLock::new() };
        if this.count() <= most_tabled {
            this.tabulate(mesh);
        } else {
            this.on_demand.resize_with(this.count(), OnceLock::new);
        }
        this
    }

    /// Finds every tangent and every distance, and renumbers the corners in the table's order.
    fn tabulate(&mut self, mesh: &Mesh) {
        let in_steps = |direction: DVec2| (direction / mesh.lattice.step).as_ivec2();
        let survey = |pending: &mut Vec<_>, corner: u32| {
            let (mut tangents, mut beams) = (Vec::new(), Vec::new());
            self.survey(mesh, corner, pending, &mut tangents, |cell, cone| {
                beams.push((cell as u32, Beam { corner, right: in_steps(cone.right), left: in_steps(cone.left) }));
            });
            (tangents, beams)
        };
        let (found, beams): (Vec<_>, Vec<_>) =
            (0..self.count() as u32).into_par_iter().map_init(Vec::new, survey).unzip();
        // A tangent that grazes a third corner may be found from one end only.
        let mut pairs: Vec<(u32, u32)> = found
            .iter()
            .zip(0..)
            .flat_map(|(list, a)| list.iter().map(move |b| (b.corner.min(a), b.corner.max(a))))
            .collect();
        pairs.par_sort_unstable();
        pairs.dedup();
        let order = table::Order::new(self.count(), &pairs);
        let rank = |corner: u32| order.rank[corner as usize];
        let links = pairs.iter().flat_map(|&(a, b)| {
            let distance = self.positions[a as usize].distance(self.positions[b as usize]);
            [(rank(a), Reach { corner: rank(b), distance }), (rank(b), Reach { corner: rank(a), distance })]
        });
        let tangents = Lists::group(self.count(), links);
        let beams = beams.iter().flatten().map(|&(cell, beam)| (cell, Beam { corner: rank(beam.corner), ..beam }));
        let (table, beams) = rayon::join(|| Table::new(&order, &tangents), || Lists::group(mesh.cell_count(), beams));
        self.tabled = Some(Tabled { table, tangents, beams });
        self.at_side.iter_mut().filter(|corner| **corner != NONE).for_each(|corner| *corner = rank(*corner));
        for (old, corner) in self.corners.clone().into_iter().enumerate() {
            let new = rank(old as u32) as usize;
            (self.corners[new], self.positions[new]) = (corner, corner.place.pos);
        }
    }

    /// Lists the corners that share a tangent with `corner`, and reports each cell that its tangents reach.
    fn survey(
        &self,
        mesh: &Mesh,
        corner: u32,
        pending: &mut Vec<(u32, Cone)>,
        out: &mut Vec<Reach>,
        mut lit: impl FnMut(usize, Cone),
    ) {
        let this = &self.corners[corner as usize];
        for cone in this.cones() {
            mesh.spread(this.place, cone, pending, |cell, cone| {
                lit(cell, cone);
                self.collect(mesh, this.place.pos, cell, cone, out);
            });
        }
        out.retain(|reach| reach.corner != corner);
        dedup(out);
    }

    /// Adds the corners of `cell` to which a tangent from `from` runs within `cone`.
    #[inline]
    fn collect(&self, mesh: &Mesh, from: DVec2, cell: usize, cone: Cone, out: &mut Vec<Reach>) {
        for side in mesh.span(cell) {
            let (corner, direction) = (self.at_side[side], mesh.points[side] - from);
            if corner != NONE && cone.holds(direction) && self.corners[corner as usize].is_tangent(direction) {
                out.push(Reach { corner, distance: direction.length() });
            }
        }
    }

    pub fn count(&self) -> usize {
        self.corners.len()
    }

    /// The corner at the start of a side of the mesh, if that vertex is one.
    #[inline]
    pub fn at(&self, side: usize) -> Option<u32> {
        Some(self.at_side[side]).filter(|&corner| corner != NONE)
    }

    #[inline]
    pub fn place(&self, corner: u32) -> Place {
        self.corners[corner as usize].place
    }

    #[inline]
    pub fn position(&self, corner: u32) -> DVec2 {
        self.positions[corner as usize]
    }

    /// Lists the corners at which a shortest path from `from` can first bend, and returns the work that this took.
    pub fn view(&self, mesh: &Mesh, from: Place, pending: &mut Vec<(u32, Cone)>, out: &mut Vec<Reach>) -> usize {
        out.clear();
        let (mut cells, mut work) = (0, 0);
        if let Some(tabled) = &self.tabled {
            mesh.cells_at(from, |cell| {
                for beam in &tabled.beams[cell] {
                    let direction = from.pos - self.position(beam.corner);
                    if (Cone { right: beam.right.as_dvec2(), left: beam.left.as_dvec2() }).holds(direction) {
                        out.push(Reach { corner: beam.corner, distance: direction.length() });
                    }
                }
                (cells, work) = (cells + 1, work + tabled.beams[cell].len());
            });
        } else {
            mesh.spread(from, Cone::ALL, pending, |cell, cone| {
                self.collect(mesh, from.pos, cell, cone, out);
                (cells, work) = (cells + 1, work + 20);
            });
        }
        if cells > 1 {
            dedup(out);
        }
        work
    }

    /// The distances from `corner` to all corners, if they are tabled.
    #[inline]
    pub fn row(&self, corner: u32) -> Option<&[f64]> {
        self.tabled.as_ref().map(|tabled| tabled.table.row(corner))
    }

    #[inline]
    pub fn is_tabled(&self) -> bool {
        self.tabled.is_some()
    }

    /// The corners that share a tangent with `corner`.
    #[inline]
    pub fn tangents(&self, mesh: &Mesh, corner: u32) -> &[Reach] {
        match &self.tabled {
            Some(tabled) => &tabled.tangents[corner as usize],
            None => self.on_demand[corner as usize].get_or_init(|| {
                let mut found = Vec::new();
                self.survey(mesh, corner, &mut Vec::new(), &mut found, |_, _| {});
                found.into()
            }),
        }
    }
}

fn dedup(list: &mut Vec<Reach>) {
    list.sort_unstable_by_key(|reach| reach.corner);
    list.dedup_by_key(|reach| reach.corner);
}
