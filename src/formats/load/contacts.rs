//! Projects shapes from degrees so that what touches in the file touches in the plane.
//!
//! An edge that is straight in longitude and latitude is a slight curve in the plane, and its chord stands for it. A
//! vertex on the curve, or between the two, would come off the edge or change sides. The edge gets a vertex there.

use crate::geometry::{Bounds, Buckets, Frame, Shape, segment};
use glam::DVec2;
use rayon::prelude::*;

/// Points that are fewer metres apart are one: it is the noise of the arithmetic.
const SAME: f64 = 1e-6;
/// Most programs write degrees in such steps, which takes a vertex off a slanted edge.
const STEP: f64 = 1e-7;
/// More metres than that rounding can part the two by.
const ROUNDING: f64 = 0.02;
/// An edge that was drawn straight in another projection, such as UTM, keeps within this share of its sag of the chord.
const OTHER_PROJECTIONS: f64 = 0.05;

/// A shape in degrees.
pub(super) struct Drawn<'a> {
    pub shape: &'a mut Shape,
    /// Whether it bounds free space. Contacts between other shapes do not matter.
    pub is_wall: bool,
}

/// The wall whose chord lies furthest from the edge as it was drawn.
#[derive(Clone, Copy)]
pub(super) struct Sag {
    /// The index of its shape.
    pub shape: usize,
    pub metres: f64,
}

#[derive(Clone, Copy)]
struct Vertex {
    degrees: DVec2,
    local: DVec2,
    radius: f64,
    is_wall: bool,
    /// The number of its line or ring, if an edge may be bent to meet it.
    chain: Option<usize>,
}

struct Edge {
    ends: [Vertex; 2],
    shape: usize,
    /// No point of the curve is further from the chord.
    most_sag: f64,
}

/// A vertex that an edge is to get.
struct Contact {
    edge: usize,
    /// Its distance from the start of the edge.
    along: f64,
    vertex: Vertex,
}

/// Moves `shapes` to the local plane. The `points`, in degrees, keep their side of every wall too.
pub(super) fn project(frame: &Frame, shapes: &mut [Drawn], points: &[DVec2]) -> Option<Sag> {
    let loose =
        |&degrees: &DVec2| Vertex { degrees, local: frame.to_local(degrees), radius: 0.0, is_wall: false, chain: None };
    let mut vertices: Vec<Vertex> = points.iter().map(loose).collect();
    let mut edges = Vec::new();
    let mut chain_count = 0;
    for (index, Drawn { shape, is_wall }) in shapes.iter_mut().enumerate() {
        let radius = shape.radius;
        let mut moved = |point: &mut DVec2| {
            let vertex = Vertex { radius, is_wall: *is_wall, ..loose(point) };
            *point = vertex.local;
            vertex
        };
        vertices.extend(shape.points.iter_mut().map(&mut moved));
        for (chain, is_closed) in chains(shape) {
            let first = vertices.len();
            let number = Some(chain_count).filter(|_| *is_wall);
            vertices.extend(chain.iter_mut().map(|point| Vertex { chain: number, ..moved(point) }));
            let own = &vertices[first..];
            let following = own.iter().skip(1).chain(own.first().filter(|_| is_closed));
            edges.extend(own.iter().zip(following).map(|(&a, &b)| {
                let most_sag = frame.sag(Bounds::of([a.local, b.local]), a.local.distance(b.local));
                Edge { ends: [a, b], shape: index, most_sag }
            }));
            chain_count += 1;
        }
    }
    if !edges.iter().any(|edge| edge.ends[0].is_wall) && !vertices.iter().any(|vertex| vertex.is_wall) {
        return None;
    }
    insert(shapes, contacts(frame, &edges, &vertices));
    let long_walls = edges.iter().filter(|edge| edge.ends[0].is_wall && edge.most_sag > ROUNDING);
    let sags = long_walls.map(|edge| Sag { shape: edge.shape, metres: edge.offset(edge.at(frame, 0.5).local).abs() });
    sags.max_by(|one, other| one.metres.total_cmp(&other.metres))
}

/// The lines and rings of a shape, each with whether it is closed.
fn chains(shape: &mut Shape) -> impl Iterator<Item = (&mut Vec<DVec2>, bool)> {
    let rings = shape.polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
    shape.lines.iter_mut().map(|line| (line, false)).chain(rings.map(|ring| (ring, true)))
}

/// In order of the edges, and along each.
fn contacts(frame: &Frame, edges: &[Edge], vertices: &[Vertex]) -> Vec<Contact> {
    if edges.is_empty() {
        return Vec::new();
    }
    let bounds = Bounds::of(vertices.iter().map(|vertex| vertex.local));
    let grid = Buckets::new(bounds, ROUNDING, edges.len(), |edge| edges[edge].surroundings());
    let of_vertex = |vertex: &Vertex| {
        let near = grid.within(Bounds::of([vertex.local]).grown(vertex.radius)).into_iter().map(|edge| edge as usize);
        let contact = |edge: usize| {
            let vertex = edges[edge].contact(frame, vertex)?;
            Some(Contact { edge, along: edges[edge].ends[0].local.distance(vertex.local), vertex })
        };
        near.filter_map(contact).collect::<Vec<_>>()
    };
    let mut contacts: Vec<Contact> = vertices.par_iter().flat_map_iter(of_vertex).collect();
    // An edge that runs along another must get the same new vertices, or the two would part.
    let added = contacts.par_iter().map(|contact| Vertex { radius: 0.0, is_wall: true, chain: None, ..contact.vertex });
    let passed_on: Vec<Contact> = added.flat_map_iter(|vertex| of_vertex(&vertex)).collect();
    contacts.extend(passed_on);
    contacts.sort_by(|one, other| one.edge.cmp(&other.edge).then(one.along.total_cmp(&other.along)));
    contacts.dedup_by(|later, earlier| later.edge == earlier.edge && later.along - earlier.along < SAME);
    contacts
}

fn insert(shapes: &mut [Drawn], contacts: Vec<Contact>) {
    let mut contacts = contacts.into_iter().peekable();
    let mut edge = 0;
    for (chain, is_closed) in shapes.iter_mut().flat_map(|drawn| chains(drawn.shape)) {
        let count = chain.len();
        for (index, vertex) in std::mem::take(chain).into_iter().enumerate() {
            chain.push(vertex);
            if is_closed || index + 1 < count {
                while let Some(contact) = contacts.next_if(|contact| contact.edge == edge) {
                    chain.push(contact.vertex.local);
                }
                edge += 1;
            }
        }
    }
}

impl Edge {
    /// A rectangle that holds the chord and the curve.
    fn surroundings(&self) -> [DVec2; 4] {
        let [a, b] = self.ends.map(|end| end.local);
        let left = (b - a).perp().normalize_or_zero() * self.most_sag;
        [a - left, b - left, b + left, a + left]
    }

    /// How far a local point lies to the left of the chord.
    fn offset(&self, point: DVec2) -> f64 {
        let [a, b] = self.ends.map(|end| end.local);
        segment::side(a, b, point) / a.distance(b)
    }

    /// From its start to its end, in degrees.
    fn run(&self) -> DVec2 {
        let [a, b] = self.ends.map(|end| end.degrees);
        Frame::unwrapped(b, a) - a
    }

    /// The point of the curve at a share of its length.
    fn at(&self, frame: &Frame, share: f64) -> Vertex {
        let degrees = self.ends[0].degrees + self.run() * share;
        Vertex { degrees, local: frame.to_local(degrees), ..self.ends[0] }
    }

    /// The vertex that the edge needs to keep `vertex` on it, or on its side of it.
    fn contact(&self, frame: &Frame, vertex: &Vertex) -> Option<Vertex> {
        let start = self.ends[0];
        let from_chord = self.offset(vertex.local);
        let reach = vertex.radius + start.radius;
        let is_near = (from_chord.abs() - reach).abs() <= self.most_sag + ROUNDING;
        let is_an_end = self.ends.iter().any(|end| end.local.distance(vertex.local) < SAME);
        if !(start.is_wall || vertex.is_wall) || !is_near || is_an_end {
            return None;
        }
        let to_metres = DVec2::new(vertex.degrees.y.to_radians().cos(), 1.0);
        let run = self.run();
        let way = Frame::unwrapped(vertex.degrees, start.degrees) - start.degrees;
        let share = (way * to_metres).dot(run * to_metres) / (run * to_metres).length_squared();
        if !(share > 0.0 && share < 1.0) {
            return None;
        }
        let foot = self.at(frame, share);
        let sag = self.offset(foot.local);
        let from_curve = from_chord - sag;
        let is_on_chord = from_chord.abs() <= OTHER_PROJECTIONS * sag.abs() + SAME;
        let may_bend = start.chain.is_some() && vertex.chain.is_some() && start.chain != vertex.chain;
        let is_rounded_off = || {
            let is_whole = |point: DVec2| (point / STEP - (point / STEP).round()).abs().max_element() < 1e-3;
            is_whole(vertex.degrees) && run.perp_dot(way).abs() < 0.99 * STEP * run.abs().element_sum()
        };
        if from_curve.abs() <= SAME || (may_bend && (is_on_chord || is_rounded_off())) {
            return Some(*vertex);
        }
        let changes_sides = |rim: f64| (from_chord + rim) * (from_curve + rim) <= 0.0;
        // What is no wall and lies on the chord was drawn on the edge in another projection, and is so already.
        let stays_on_it = !vertex.is_wall && from_chord.abs() <= SAME;
        ((changes_sides(reach) || changes_sides(-reach)) && !stays_on_it).then_some(foot)
    }
}
