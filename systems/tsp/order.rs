//! The order of the cities round a cycle, under exchanges of any number of edges.
//!
//! No city moves when edges are exchanged. The order is a *base* order, cut into *pieces* that each lie somewhere in
//! the cycle, one way round or the other. An exchange, or taking one back, costs only as much as there are pieces.

use super::City;

/// The cities that follow each other in the base order from `rank` to the next piece's.
#[derive(Clone, Copy)]
struct Piece {
    rank: u32,
    /// The position in the cycle of the first of them.
    position: u32,
    is_reversed: bool,
}

/// An edge that an exchange takes out.
#[derive(Clone, Copy)]
struct Cut {
    /// The position of its earlier city.
    after: u32,
    /// The index of that city among the ends of the exchange.
    earlier: usize,
}

/// One of the stretches between two cuts, as the new cycle passes through it.
#[derive(Clone, Copy, Default)]
struct Passage {
    /// The rank of the cut before it.
    stretch: usize,
    is_reversed: bool,
    /// Where it begins in the new cycle.
    position: u32,
}

/// An order to go back to.
#[derive(Default)]
pub struct Snapshot(Vec<Piece>);

pub struct Order {
    /// Where each city is in the base order.
    ranks: Vec<u32>,
    /// By rank.
    pieces: Vec<Piece>,
    // The exchange that was planned last.
    cuts: Vec<Cut>,
    rank_of_cut: Vec<usize>,
    passages: Vec<Passage>,
}

impl Order {
    /// The order of three cities or more, which are numbered from 0.
    pub fn new(cities: &[City]) -> Self {
        let mut ranks = vec![0; cities.len()];
        cities.iter().zip(0..).for_each(|(&city, rank)| ranks[city as usize] = rank);
        let pieces = vec![Piece { rank: 0, position: 0, is_reversed: false }];
        Self { ranks, pieces, cuts: Vec::new(), rank_of_cut: Vec::new(), passages: Vec::new() }
    }

    #[inline]
    pub fn position(&self, city: City) -> u32 {
        let rank = self.ranks[city as usize];
        self.pieces[self.piece_at(rank)].position_of(rank)
    }

    #[inline]
    fn piece_at(&self, rank: u32) -> usize {
        self.pieces.partition_point(|piece| piece.rank <= rank) - 1
    }

    /// The cities in order.
    pub fn cities(&self) -> Vec<City> {
        let mut cities = vec![0; self.ranks.len()];
        (0..self.ranks.len() as City).for_each(|city| cities[self.position(city) as usize] = city);
        cities
    }

    /// Whether an exchange would leave one cycle. It takes out the edge between each two of `ends`, and joins the end
    /// at each index to the one at its `mate`.
    #[inline]
    pub fn plan(&mut self, ends: &[City], mate: impl Fn(usize) -> usize) -> bool {
        let last = self.ranks.len() as u32 - 1;
        self.cuts.clear();
        for (edge, pair) in ends.chunks_exact(2).enumerate() {
            let (a, b) = (self.position(pair[0]), self.position(pair[1]));
            let is_forward = b == a + 1 || (a, b) == (last, 0);
            self.cuts.push(Cut { after: if is_forward { a } else { b }, earlier: 2 * edge + usize::from(!is_forward) });
        }
        self.cuts.sort_unstable_by_key(|cut| cut.after);
        self.rank_of_cut.resize(self.cuts.len(), 0);
        self.cuts.iter().enumerate().for_each(|(rank, cut)| self.rank_of_cut[cut.earlier / 2] = rank);

        // The stretch from the last cut round to the first stays where it is. Walk on from it until it comes again.
        self.passages.clear();
        let mut leaving = self.cuts[0].earlier;
        let mut position = self.cuts[0].after + 1;
        loop {
            let entering = mate(leaving);
            let cut = self.rank_of_cut[entering / 2];
            let is_reversed = entering == self.cuts[cut].earlier;
            let stretch = cut - usize::from(is_reversed);
            let Some(after) = self.cuts.get(stretch + 1) else { return self.passages.len() + 1 == self.cuts.len() };
            let before = self.cuts[stretch];
            self.passages.push(Passage { stretch, is_reversed, position });
            position += after.after - before.after;
            leaving = if is_reversed { before.earlier ^ 1 } else { after.earlier };
        }
    }

    /// Makes the exchange of these `ends`, for which [`plan`](Self::plan) has just said that it leaves one cycle.
    pub fn exchange(&mut self, ends: &[City]) {
        for pair in ends.chunks_exact(2) {
            let (a, b) = (self.ranks[pair[0] as usize], self.ranks[pair[1] as usize]);
            if a.abs_diff(b) == 1 {
                self.begin_piece(a.max(b));
            }
        }
        self.passages.sort_unstable_by_key(|passage| passage.stretch);
        for piece in &mut self.pieces {
            let cuts_before = self.cuts.partition_point(|cut| cut.after < piece.position);
            let Some(passage) = self.passages.get(cuts_before.wrapping_sub(1)) else { continue };
            let (first, last) = (self.cuts[passage.stretch].after + 1, self.cuts[passage.stretch + 1].after);
            let along = if passage.is_reversed { last - piece.position } else { piece.position - first };
            piece.position = passage.position + along;
            piece.is_reversed ^= passage.is_reversed;
        }
    }

    fn begin_piece(&mut self, rank: u32) {
        let index = self.piece_at(rank);
        let piece = self.pieces[index];
        if piece.rank != rank {
            self.pieces.insert(index + 1, Piece { rank, position: piece.position_of(rank), ..piece });
        }
    }

    pub fn save(&self, snapshot: &mut Snapshot) {
        snapshot.0.clone_from(&self.pieces);
    }

    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.pieces.clone_from(&snapshot.0);
    }

    /// Makes the present order the base, once pieces have grown so many that this pays. It voids all snapshots.
    pub fn tidy(&mut self) {
        if 4 * self.pieces.len().pow(2) <= self.ranks.len() {
            return;
        }
        let ends = self.pieces.iter().skip(1).map(|piece| piece.rank).chain([self.ranks.len() as u32]);
        let mut positions = Vec::with_capacity(self.ranks.len());
        for (piece, end) in self.pieces.iter().zip(ends) {
            positions.extend((piece.rank..end).map(|rank| piece.position_of(rank)));
        }
        self.ranks.iter_mut().for_each(|rank| *rank = positions[*rank as usize]);
        self.pieces.truncate(1);
        self.pieces[0] = Piece { rank: 0, position: 0, is_reversed: false };
    }
}

impl Piece {
    #[inline]
    fn position_of(self, rank: u32) -> u32 {
        if self.is_reversed { self.position - (rank - self.rank) } else { self.position + (rank - self.rank) }
    }
}
