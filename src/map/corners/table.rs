//! Distances between all corners, by eliminating corners one at a time and then filling in rows in reverse.
//!
//! This is the "snowball" method of Planken, de Weerdt and van der Krogt. A row is the element-wise minimum of a few
//! earlier rows, which vectorises, where a search from each corner would chase pointers through a heap.

use super::Reach;
use crate::geometry::Lists;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An elimination order, least degree first. The corner that goes last has rank 0.
pub(super) struct Order {
    pub rank: Vec<u32>,
    /// By rank, the lower ranks that a corner was joined to when it went, in rising order.
    joined: Vec<Vec<u32>>,
}

impl Order {
    pub fn new(count: usize, pairs: &[(u32, u32)]) -> Self {
        let words = count.div_ceil(64);
        let (mut bits, mut degree) = (vec![0u64; count * words], vec![0u32; count]);
        for (a, b) in pairs.iter().flat_map(|&(a, b)| [(a as usize, b as usize), (b as usize, a as usize)]) {
            bits[a * words + b / 64] |= 1 << (b % 64);
            degree[a] += 1;
        }
        // A corner counts as joined to itself, so that joining a clique needs no exception.
        (0..count).for_each(|a| bits[a * words + a / 64] |= 1 << (a % 64));
        let mut queue: BinaryHeap<_> = (0..count).map(|a| Reverse((degree[a], a))).collect();
        let (mut rank, mut joined, mut clique) = (vec![u32::MAX; count], Vec::new(), Vec::new());
        while let Some(Reverse((queued, gone))) = queue.pop() {
            if rank[gone] != u32::MAX || queued != degree[gone] {
                if queued < degree[gone] {
                    queue.push(Reverse((degree[gone], gone)));
                }
                continue;
            }
            rank[gone] = (count - 1 - joined.len()) as u32;
            bits[gone * words + gone / 64] &= !(1 << (gone % 64));
            clique.clear();
            clique.extend(bits[gone * words..][..words].iter().copied().enumerate().filter(|&(_, word)| word != 0));
            let members: Vec<u32> =
                clique.iter().flat_map(|&(i, word)| ones(word).map(move |bit| i as u32 * 64 + bit)).collect();
            for member in members.iter().map(|&member| member as usize) {
                let row = &mut bits[member * words..][..words];
                row[gone / 64] &= !(1 << (gone % 64));
                let gained: u32 =
                    clique.iter().map(|&(i, word)| word & !row[i]).filter(|&new| new != 0).map(u64::count_ones).sum();
                clique.iter().for_each(|&(i, word)| row[i] |= word);
                degree[member] = degree[member] + gained - 1;
                if gained == 0 {
                    queue.push(Reverse((degree[member], member)));
                }
            }
            joined.push(members);
        }
        joined.reverse();
        for members in &mut joined {
            members.iter_mut().for_each(|member| *member = rank[*member as usize]);
            members.sort_unstable();
        }
        Self { rank, joined }
    }
}

fn ones(word: u64) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(word), |&rest| Some(rest & (rest - 1)).filter(|&rest| rest != 0))
        .map(u64::trailing_zeros)
}

#[derive(Debug)]
pub(super) struct Table {
    count: usize,
    distances: Vec<f64>,
}

impl Table {
    /// `tangents` are listed by rank.
    pub fn new(order: &Order, tangents: &Lists<Reach>) -> Self {
        let count = order.rank.len();
        let mut table = Self { count, distances: vec![f64::INFINITY; count * count] };
        for (a, row) in table.distances.chunks_exact_mut(count.max(1)).enumerate() {
            tangents[a].iter().for_each(|b| row[b.corner as usize] = b.distance);
        }
        let mut links = Vec::new();
        (0..count).rev().for_each(|corner| table.bypass(corner, &order.joined[corner], &mut links));
        (0..count).for_each(|corner| table.fill(corner, &order.joined[corner], &mut links));
        table
    }

    fn read_links(&self, corner: usize, joined: &[u32], links: &mut Vec<Reach>) {
        let row = self.row(corner as u32);
        links.clear();
        links.extend(joined.iter().map(|&corner| Reach { corner, distance: row[corner as usize] }));
    }

    /// Gives each pair of the corner's neighbours a link as short as the way through it.
    fn bypass(&mut self, corner: usize, joined: &[u32], links: &mut Vec<Reach>) {
        self.read_links(corner, joined, links);
        for (i, a) in links.iter().enumerate() {
            let row = &mut self.distances[a.corner as usize * self.count..][..self.count];
            for b in &links[..i] {
                row[b.corner as usize] = lesser(row[b.corner as usize], a.distance + b.distance);
            }
        }
    }

    /// Finds the distances to all lower ranks, whose distances among themselves are complete.
    fn fill(&mut self, corner: usize, joined: &[u32], links: &mut Vec<Reach>) {
        self.read_links(corner, joined, links);
        links.sort_unstable_by(|a, b| a.distance.total_cmp(&b.distance));
        let (earlier, rest) = self.distances.split_at_mut(corner * self.count);
        rest[corner] = 0.0;
        let row = &mut rest[..corner];
        row.fill(f64::INFINITY);
        for link in links.iter() {
            // A link that is no shorter than a way already found adds nothing.
            if link.distance < row[link.corner as usize] * (1.0 - 1e-14) {
                let through = &earlier[link.corner as usize * self.count..][..corner];
                row.iter_mut().zip(through).for_each(|(own, &onward)| *own = lesser(*own, link.distance + onward));
            }
        }
        earlier.chunks_exact_mut(self.count).zip(row).for_each(|(other, &mut distance)| other[corner] = distance);
    }

    #[inline]
    pub fn row(&self, corner: u32) -> &[f64] {
        &self.distances[corner as usize * self.count..][..self.count]
    }
}

/// `f64::min` without its care for NaN, which costs three instructions more.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
