//! A tour whose edges can be exchanged, and the exchanges taken back.

use super::City;
use super::order::{Order, Snapshot};

/// The cost of an edge that has to stay. Taking it out gains less than nothing, so no search does.
pub const FIXED: f64 = f64::NEG_INFINITY;

/// One of a city's two edges.
#[derive(Clone, Copy)]
pub struct Link {
    pub to: City,
    /// The number that the search gave to the move which added it.
    pub added_by: u32,
    pub cost: f64,
}

/// A tour to go back to.
#[derive(Default)]
pub struct Mark {
    writes: usize,
    order: Snapshot,
}

pub struct Cycle {
    pub order: Order,
    links: Vec<[Link; 2]>,
    /// What each city's links were before each write since the last [`keep`](Self::keep).
    journal: Vec<(City, [Link; 2])>,
}

impl Cycle {
    pub fn new(cities: &[City], mut cost: impl FnMut(City, City) -> f64) -> Self {
        let mut links = vec![[Link { to: 0, added_by: 0, cost: 0.0 }; 2]; cities.len()];
        for (&a, &b) in cities.iter().zip(cities.iter().cycle().skip(1)) {
            let link = Link { to: b, added_by: 0, cost: cost(a, b) };
            links[a as usize][0] = link;
            links[b as usize][1] = Link { to: a, ..link };
        }
        Self { order: Order::new(cities), links, journal: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.links.len()
    }

    #[inline]
    pub fn links(&self, city: City) -> [Link; 2] {
        self.links[city as usize]
    }

    #[inline]
    pub fn link(&self, from: City, to: City) -> Option<Link> {
        self.links(from).into_iter().find(|link| link.to == to)
    }

    /// The cost of all edges that may change.
    pub fn cost(&self) -> f64 {
        self.links.as_flattened().iter().map(|link| link.cost).filter(|&cost| cost != FIXED).sum::<f64>() / 2.0
    }

    /// Makes the exchange that the order has just [planned](Order::plan). `joins` has the new link of each end.
    pub fn exchange(&mut self, ends: &[City], joins: &[Link]) {
        self.order.exchange(ends);
        // A city may be an end twice, and get back a neighbour that it loses: so find every slot before writing any.
        let mut slots = 0_u32;
        for (end, &city) in ends.iter().enumerate() {
            let links = self.links(city);
            self.journal.push((city, links));
            slots |= u32::from(links[1].to == ends[end ^ 1]) << end;
        }
        for (end, (&city, &join)) in ends.iter().zip(joins).enumerate() {
            self.links[city as usize][(slots >> end & 1) as usize] = join;
        }
    }

    pub fn mark(&self, mark: &mut Mark) {
        mark.writes = self.journal.len();
        self.order.save(&mut mark.order);
    }

    /// The cities whose edges have changed since a mark, some of them more than once.
    pub fn changed_since(&self, mark: &Mark) -> impl Iterator<Item = City> + '_ {
        self.journal[mark.writes..].iter().map(|&(city, _)| city)
    }

    pub fn undo_to(&mut self, mark: &Mark) {
        self.journal.drain(mark.writes..).rev().for_each(|(city, links)| self.links[city as usize] = links);
        self.order.restore(&mark.order);
    }

    /// Makes the exchanges final, which voids all marks.
    pub fn keep(&mut self) {
        self.journal.clear();
        self.order.tidy();
    }
}
