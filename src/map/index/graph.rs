//! All tangents of a map: those between corners, and for each cell the cones of tangents that light it.

use super::ones;
use crate::geometry::Lists;
use crate::map::Place;
use crate::map::cone::Cone;
use crate::map::corners::{Corners, Tangent, drop_repeats};
use crate::map::ids::CornerId;
use crate::map::mesh::Mesh;
use glam::{DVec2, IVec2};

/// How many corners are surveyed to foresee the size of the whole.
const SAMPLE: usize = 128;
/// A thread is started only for at least this many corners.
const CORNERS_PER_THREAD: usize = 250;

/// A cone of tangents from a corner into a cell, in lattice steps.
#[derive(Clone, Copy, Debug, Default)]
struct Beam {
    corner: CornerId,
    right: IVec2,
    left: IVec2,
}

#[derive(Debug)]
pub(in crate::map) struct Graph {
    corner_count: usize,
    /// By corner. Each is listed at both of its ends.
    tangents: Lists<Tangent>,
    /// By cell.
    beams: Lists<Beam>,
}

/// What some of the corners see.
#[derive(Default)]
struct Survey {
    /// The ends of each tangent, the lesser first.
    pairs: Vec<(u32, CornerId)>,
    /// Each beam, after its cell.
    beams: Vec<(u32, Beam)>,
}

impl Graph {
    /// Surveys every corner, unless a sample shows that there would be more than `most_beams`.
    pub fn new(mesh: &Mesh, corners: &Corners, most_beams: usize) -> Option<Self> {
        let corner_count = corners.count();
        let stride = (corner_count / SAMPLE).max(8);
        if Survey::of(mesh, corners, corners.ids().step_by(stride)).beams.len() * stride > most_beams {
            return None;
        }
        let surveys = survey_all(mesh, corners);
        let beams = Lists::group(mesh.cell_count(), surveys.iter().flat_map(|survey| &survey.beams).copied());

        // A tangent that grazes a third corner may have been found from one end only, and any other from both.
        let found = Lists::group(corner_count, surveys.iter().flat_map(|survey| &survey.pairs).copied());
        let mut listed_for = vec![None; corner_count];
        let mut links = Vec::new();
        for a in corners.ids() {
            for &b in &found[a.index()] {
                if listed_for[b].replace(a) != Some(a) {
                    let length = corners.position(a).distance(corners.position(b));
                    links.push((a.index() as u32, Tangent { corner: b, length }));
                    links.push((b.index() as u32, Tangent { corner: a, length }));
                }
            }
        }
        Some(Self { corner_count, tangents: Lists::group(corner_count, links.iter().copied()), beams })
    }

    pub fn corner_count(&self) -> usize {
        self.corner_count
    }

    #[inline]
    pub fn tangents(&self, corner: CornerId) -> &[Tangent] {
        &self.tangents[corner.index()]
    }

    /// Makes [`look_around`](Self::look_around) list tangents in this order, from any place inside a cell.
    pub fn order_beams(&mut self, rank: impl Fn(CornerId) -> CornerId) {
        self.beams.sort_each_by_key(|beam| rank(beam.corner));
    }

    /// Lists a place's tangents, and returns how many beams it tried.
    pub fn look_around(&self, mesh: &Mesh, corners: &Corners, from: Place, out: &mut Vec<Tangent>) -> usize {
        out.clear();
        let mut cells = 0;
        let mut tried = 0;
        mesh.cells_at(from, |cell| {
            for beams in self.beams[cell].chunks(64) {
                // All are tested before any is taken, as a branch on each would often be mispredicted.
                let mut lit = 0u64;
                for (bit, beam) in beams.iter().enumerate() {
                    let cone = Cone { right: beam.right.as_dvec2(), left: beam.left.as_dvec2() };
                    lit |= u64::from(cone.holds(from.pos - corners.position(beam.corner))) << bit;
                }
                let tangent = |corner| Tangent { corner, length: from.pos.distance(corners.position(corner)) };
                out.extend(ones(lit).map(|bit| tangent(beams[bit].corner)));
            }
            cells += 1;
            tried += self.beams[cell].len();
        });
        if cells > 1 {
            drop_repeats(out);
        }
        tried
    }
}

/// Surveys the corners in order, on as many threads as the pool has.
///
/// These are not the pool's own. Those may all be waiting for this graph, and one that waited for its helpers here
/// could meanwhile take up a task that asks for the graph again.
fn survey_all(mesh: &Mesh, corners: &Corners) -> Vec<Survey> {
    let threads = rayon::current_num_threads().min(corners.count() / CORNERS_PER_THREAD).max(1);
    let share = corners.count().div_ceil(threads);
    let survey = |thread: usize| Survey::of(mesh, corners, corners.ids().skip(thread * share).take(share));
    std::thread::scope(|scope| {
        let start = |thread| std::thread::Builder::new().spawn_scoped(scope, move || survey(thread));
        let helpers: Vec<_> = (1..threads).map(|thread| (thread, start(thread))).collect();
        let mut surveys = vec![survey(0)];
        for (thread, helper) in helpers {
            surveys.push(match helper {
                Ok(helper) => helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                Err(_) => survey(thread),
            });
        }
        surveys
    })
}

impl Survey {
    fn of(mesh: &Mesh, corners: &Corners, some: impl Iterator<Item = CornerId>) -> Self {
        let steps_per_unit = mesh.lattice.step.recip();
        let in_steps = |direction: DVec2| (direction * steps_per_unit).as_ivec2();
        let mut survey = Self::default();
        let mut pending = Vec::new();
        for corner in some {
            let tangents = corners.survey(mesh, corner, &mut pending, |cell, cone| {
                survey
                    .beams
                    .push((cell as u32, Beam { corner, right: in_steps(cone.right), left: in_steps(cone.left) }));
            });
            for other in tangents.iter().map(|tangent| tangent.corner) {
                survey.pairs.push((corner.min(other).index() as u32, corner.max(other)));
            }
        }
        survey
    }
}
