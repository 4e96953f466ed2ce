//! Partition crossover, after Whitley, Hains and Howe: the best of two routes in each place where they differ.
//!
//! The waypoints that both routes have are *junctions*. Where the routes join them differently, the junctions fall
//! into groups that only common legs lead into and out of, so that each group can follow either route.

use super::super::tsp::{City, Order};
use hashbrown::{HashMap, HashSet};
use ringroute::prelude::*;

/// A copy of a route.
pub struct Parent {
    cost: f64,
    stops: Vec<Stop>,
}

struct Stop {
    waypoint: Waypoint,
    place: Option<Place>,
    /// The cost of the leg to the next stop.
    leg: f64,
}

impl Parent {
    pub fn of(route: &Edit) -> Self {
        let stop =
            |waypoint| Stop { waypoint, place: route.place(waypoint), leg: route.leg_cost(waypoint).unwrap_or(0.0) };
        Self { cost: route.cost(), stops: route.waypoints().map(stop).collect() }
    }

    /// The stops that a link leaves, in order.
    fn stops_along(&self, link: Link) -> impl Iterator<Item = &Stop> {
        let count = self.stops.len();
        (0..link.legs)
            .map(move |leg| &self.stops[(link.from + if link.is_forward { leg } else { count - leg }) % count])
    }
}

/// The way that a parent takes from a junction to the next one.
#[derive(Clone, Copy, Default)]
struct Link {
    /// The junction that it leads to.
    to: usize,
    /// The index of the stop that it starts from.
    from: usize,
    is_forward: bool,
    legs: usize,
    cost: f64,
}

/// A parent as the two links of each junction, the forward one first.
struct Strand<'a> {
    parent: &'a Parent,
    links: Vec<[Link; 2]>,
}

impl<'a> Strand<'a> {
    fn new(parent: &'a Parent, junctions: &HashMap<Waypoint, usize>) -> Self {
        let stops = &parent.stops;
        let junction_at = |index: usize| Some((index, *junctions.get(&stops[index].waypoint)?));
        let met: Vec<(usize, usize)> = (0..stops.len()).filter_map(junction_at).collect();
        let mut links = vec![[Link::default(); 2]; junctions.len()];
        for (&(first, junction), &(last, next)) in met.iter().zip(met.iter().cycle().skip(1)) {
            let legs = (last + stops.len() - first) % stops.len();
            let cost = (first..first + legs).map(|index| stops[index % stops.len()].leg).sum();
            links[junction][0] = Link { to: next, from: first, is_forward: true, legs, cost };
            links[next][1] = Link { to: junction, from: last, is_forward: false, legs, cost };
        }
        Self { parent, links }
    }

    /// A junction's links, but for the single legs that the other strand has too.
    fn links_unlike(&self, other: &Self, junction: usize) -> impl Iterator<Item = Link> + use<> {
        let others = other.links[junction];
        let is_common =
            move |link: &Link| link.legs == 1 && others.iter().any(|its| its.to == link.to && its.legs == 1);
        self.links[junction].into_iter().filter(move |link| !is_common(link))
    }

    fn cost_at(&self, group: &[usize]) -> f64 {
        group.iter().flat_map(|&junction| self.links[junction]).map(|link| link.cost).sum()
    }
}

/// The visits of the cheaper parent, with those of the other wherever that is cheaper and leaves one cycle.
pub fn cross(mut parents: [&Parent; 2]) -> Vec<(usize, Place)> {
    parents.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let visit = |stop: &Stop| stop.waypoint.goal().zip(stop.place);
    let of_donor: HashSet<Waypoint> = parents[1].stops.iter().map(|stop| stop.waypoint).collect();
    let common = parents[0].stops.iter().map(|stop| stop.waypoint).filter(|waypoint| of_donor.contains(waypoint));
    let junctions: HashMap<Waypoint, usize> = common.zip(0..).collect();
    if junctions.len() < 3 {
        return parents[0].stops.iter().filter_map(visit).collect();
    }

    let [base, donor] = parents.map(|parent| Strand::new(parent, &junctions));
    let mut order = Order::new(&Vec::from_iter(0..junctions.len() as City));
    let mut strand_of = vec![&base; junctions.len()];
    for group in groups(&base, &donor) {
        if donor.cost_at(&group) < base.cost_at(&group) && exchange(&mut order, &group, &base, &donor) {
            group.iter().for_each(|&junction| strand_of[junction] = &donor);
        }
    }

    // Junction 0 is the start if there is one, and the way back from the end arrives there last.
    let mut visits = Vec::new();
    let mut came_from = base.links[0][1].to;
    let mut junction = 0;
    for _ in 0..junctions.len() {
        let strand = strand_of[junction];
        let [forward, backward] = strand.links[junction];
        let link = if forward.to == came_from { backward } else { forward };
        visits.extend(strand.parent.stops_along(link).filter_map(visit));
        came_from = std::mem::replace(&mut junction, link.to);
    }
    visits
}

/// The groups of junctions in which the strands differ.
fn groups(base: &Strand, donor: &Strand) -> Vec<Vec<usize>> {
    let mut groups = Vec::new();
    let mut is_grouped = vec![false; base.links.len()];
    let mut pending = Vec::new();
    for first in 0..is_grouped.len() {
        let mut group = Vec::new();
        pending.push(first);
        while let Some(junction) = pending.pop() {
            if !std::mem::replace(&mut is_grouped[junction], true) {
                group.push(junction);
                let unlike = base.links_unlike(donor, junction).chain(donor.links_unlike(base, junction));
                pending.extend(unlike.map(|link| link.to));
            }
        }
        groups.extend((group.len() > 1).then_some(group));
    }
    groups
}

/// Gives a group the donor's links in place of the base's, if that leaves one cycle.
fn exchange(order: &mut Order, group: &[usize], base: &Strand, donor: &Strand) -> bool {
    let ends_of = |own: &Strand, other: &Strand| -> Vec<City> {
        let forward = |junction: usize| own.links_unlike(other, junction).filter(|link| link.is_forward);
        let pairs = group.iter().flat_map(|&junction| forward(junction).map(move |link| [junction, link.to]));
        pairs.flatten().map(|junction| junction as City).collect()
    };
    let (cut, joined) = (ends_of(base, donor), ends_of(donor, base));
    // A junction loses as many links as it gains, so sorting both lists pairs each end of a join with that of a cut.
    let [cut_ends, joined_ends] = [&cut, &joined].map(|ends| {
        let mut indices = Vec::from_iter(0..ends.len());
        indices.sort_by_key(|&index| ends[index]);
        indices
    });
    let mut cut_end_of = vec![0; joined.len()];
    joined_ends.into_iter().zip(cut_ends).for_each(|(joined, cut)| cut_end_of[joined] = cut);
    let mut mates = vec![0; cut.len()];
    (0..joined.len()).for_each(|end| mates[cut_end_of[end]] = cut_end_of[end ^ 1]);

    let leaves_a_cycle = order.plan(&cut, |end| mates[end]);
    if leaves_a_cycle {
        order.exchange(&cut);
        order.tidy();
    }
    leaves_a_cycle
}
