//! Distances between all corners, by eliminating corners one at a time and then filling in rows in reverse.
//!
//! This is the "snowball" method of Planken, de Weerdt and van der Krogt. A row is the element-wise minimum of a few
//! earlier rows, which vectorises, where a search from each corner would chase pointers through a heap.

use super::{Graph, lesser, ones};
use crate::map::ids::CornerId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The length of the shortest chain of tangents between every two corners, row after row.
pub(super) fn all_distances(graph: &Graph) -> Vec<f64> {
    let count = graph.corner_count();
    let Order { ranks, joined } = Order::new(graph);
    let mut matrix = Matrix { count, distances: vec![f64::INFINITY; count * count], links: Vec::new() };
    for (corner, &rank) in ranks.iter().enumerate() {
        for tangent in graph.tangents(CornerId::new(corner)) {
            matrix.distances[rank * count + ranks[tangent.corner]] = tangent.length;
        }
    }
    (0..count).rev().for_each(|rank| matrix.bypass(rank, &joined[rank]));
    (0..count).for_each(|rank| matrix.fill(rank, &joined[rank]));
    matrix.by_corner(&ranks)
}

/// An elimination order, least degree first. The corner that goes last has rank 0.
struct Order {
    ranks: Vec<usize>,
    /// By rank, the lower ranks that a corner was joined to when it went, in rising order.
    joined: Vec<Vec<usize>>,
}

impl Order {
    fn new(graph: &Graph) -> Self {
        let count = graph.corner_count();
        let mut remaining = Adjacency::new(graph);
        let mut queue: BinaryHeap<_> = (0..count).map(|corner| Reverse((remaining.degrees[corner], corner))).collect();
        let mut ranks = vec![None; count];
        let mut joined = Vec::new();
        while let Some(Reverse((queued, corner))) = queue.pop() {
            let degree = remaining.degrees[corner];
            if ranks[corner].is_some() || queued > degree {
                continue;
            }
            if queued < degree {
                queue.push(Reverse((degree, corner)));
                continue;
            }
            ranks[corner] = Some(count - 1 - joined.len());
            joined.push(remaining.eliminate(corner, |neighbour, degree| queue.push(Reverse((degree, neighbour)))));
        }
        let ranks: Vec<usize> = ranks.into_iter().flatten().collect();
        joined.reverse();
        for neighbours in &mut joined {
            neighbours.iter_mut().for_each(|neighbour| *neighbour = ranks[*neighbour]);
            neighbours.sort_unstable();
        }
        Self { ranks, joined }
    }
}

/// Which corners are joined, as a row of bits for each. A corner counts as joined to itself, so that joining all of
/// some corners needs no exception.
struct Adjacency {
    words_per_row: usize,
    bits: Vec<u64>,
    degrees: Vec<u32>,
}

impl Adjacency {
    fn new(graph: &Graph) -> Self {
        let count = graph.corner_count();
        let words_per_row = count.div_ceil(64);
        let mut adjacency = Self { words_per_row, bits: vec![0; count * words_per_row], degrees: Vec::new() };
        for corner in 0..count {
            let tangents = graph.tangents(CornerId::new(corner));
            adjacency.degrees.push(tangents.len() as u32);
            for other in tangents.iter().map(|tangent| tangent.corner.index()).chain([corner]) {
                adjacency.row(corner)[other / 64] |= 1 << (other % 64);
            }
        }
        adjacency
    }

    fn row(&mut self, corner: usize) -> &mut [u64] {
        &mut self.bits[corner * self.words_per_row..][..self.words_per_row]
    }

    /// Removes a corner, joins its neighbours to each other and returns them. `fell` is told of each degree that falls.
    fn eliminate(&mut self, corner: usize, mut fell: impl FnMut(usize, u32)) -> Vec<usize> {
        let forget = |row: &mut [u64]| row[corner / 64] &= !(1 << (corner % 64));
        forget(self.row(corner));
        let words: Vec<_> = self.row(corner).iter().copied().enumerate().filter(|&(_, word)| word != 0).collect();
        let neighbours: Vec<_> =
            words.iter().flat_map(|&(at, word)| ones(word).map(move |bit| at * 64 + bit)).collect();
        for &neighbour in &neighbours {
            let row = self.row(neighbour);
            forget(row);
            let mut gained = 0;
            for &(at, word) in &words {
                let new = word & !row[at];
                if new != 0 {
                    gained += new.count_ones();
                    row[at] |= new;
                }
            }
            self.degrees[neighbour] = self.degrees[neighbour] + gained - 1;
            if gained == 0 {
                fell(neighbour, self.degrees[neighbour]);
            }
        }
        neighbours
    }
}

/// Distances by rank, while they are worked out.
struct Matrix {
    count: usize,
    distances: Vec<f64>,
    /// Those from the corner in hand to the ones that it was joined to.
    links: Vec<Link>,
}

struct Link {
    rank: usize,
    length: f64,
}

impl Matrix {
    fn read_links(&mut self, rank: usize, joined: &[usize]) {
        let row = &self.distances[rank * self.count..][..self.count];
        self.links.clear();
        self.links.extend(joined.iter().map(|&rank| Link { rank, length: row[rank] }));
    }

    /// Gives each pair of a corner's neighbours a link as short as the way through it.
    fn bypass(&mut self, rank: usize, joined: &[usize]) {
        self.read_links(rank, joined);
        for (earlier, a) in self.links.iter().enumerate() {
            let row = &mut self.distances[a.rank * self.count..][..self.count];
            for b in &self.links[..earlier] {
                row[b.rank] = lesser(row[b.rank], a.length + b.length);
            }
        }
    }

    /// Finds the distances to all lower ranks, whose distances among themselves are complete.
    fn fill(&mut self, rank: usize, joined: &[usize]) {
        self.read_links(rank, joined);
        self.links.sort_unstable_by(|a, b| a.length.total_cmp(&b.length));
        let (earlier, rest) = self.distances.split_at_mut(rank * self.count);
        rest[rank] = 0.0;
        let row = &mut rest[..rank];
        row.fill(f64::INFINITY);
        for link in &self.links {
            // A link that is no shorter than a way already found adds nothing.
            if link.length < row[link.rank] * (1.0 - 1e-14) {
                let through = &earlier[link.rank * self.count..][..rank];
                row.iter_mut().zip(through).for_each(|(own, &onward)| *own = lesser(*own, link.length + onward));
            }
        }
        earlier.chunks_exact_mut(self.count).zip(row).for_each(|(other, &mut distance)| other[rank] = distance);
    }

    /// Moves the rows and columns to their corners' places, within the same memory.
    fn by_corner(mut self, ranks: &[usize]) -> Vec<f64> {
        let count = self.count;
        let mut is_placed = vec![false; count];
        let mut first_row = vec![0.0; count];
        let mut source = vec![0.0; count];
        // Each row takes that of its rank, around every cycle of the permutation.
        for first in 0..count {
            first_row.copy_from_slice(&self.distances[first * count..][..count]);
            let mut corner = first;
            while !is_placed[corner] {
                is_placed[corner] = true;
                let rank = ranks[corner];
                source.copy_from_slice(if rank == first {
                    &first_row
                } else {
                    &self.distances[rank * count..][..count]
                });
                let row = &mut self.distances[corner * count..][..count];
                row.iter_mut().zip(ranks).for_each(|(distance, &rank)| *distance = source[rank]);
                corner = rank;
            }
        }
        self.distances
    }
}
