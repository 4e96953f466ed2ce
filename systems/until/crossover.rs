//! Partition crossover, after Whitley, Hains and Howe: the best of two routes in each place where they differ.
//!
//! The waypoints that both routes have are *junctions*. Where the routes join them differently, the junctions fall
//! into groups that only common legs lead into and out of, so that each group can follow either route.

use ringroute::prelude::*;
use std::collections::HashMap;

/// A copy of a route.
pub struct Parent {
    pub length: f64,
    /// Each waypoint in order, with its place and the length of the leg from it.
    stops: Vec<(Waypoint, Option<Place>, f64)>,
}

impl Parent {
    pub fn of(route: &Edit) -> Self {
        let stop = |waypoint| (waypoint, route.place(waypoint), route.leg_length(waypoint).unwrap_or(0.0));
        Self { length: route.length(), stops: route.waypoints().map(stop).collect() }
    }
}

/// The way that a parent takes from a junction to the next one, forward or backward.
#[derive(Clone, Copy, Default)]
struct Link {
    to: usize,
    /// The index of the stop that it starts from, and how many legs it has.
    stop: usize,
    legs: usize,
    length: f64,
}

/// For each junction, its forward and its backward link.
fn links(parent: &Parent, junctions: &HashMap<Waypoint, usize>) -> Vec<[Link; 2]> {
    let (stops, mut links) = (&parent.stops, vec![[Link::default(); 2]; junctions.len()]);
    let met: Vec<_> = stops.iter().enumerate().filter_map(|(i, stop)| Some((i, *junctions.get(&stop.0)?))).collect();
    for (&(stop, from), &(last, to)) in met.iter().zip(met.iter().cycle().skip(1)) {
        let legs = (last + stops.len() - stop) % stops.len();
        let length = (stop..stop + legs).map(|i| stops[i % stops.len()].2).sum();
        links[from][0] = Link { to, stop, legs, length };
        links[to][1] = Link { to: from, stop: last, legs, length };
    }
    links
}

/// The groups of junctions in which the parents differ.
fn groups(links: &[Vec<[Link; 2]>; 2]) -> Vec<Vec<usize>> {
    let (mut groups, mut is_grouped) = (Vec::new(), vec![false; links[0].len()]);
    for first in 0..is_grouped.len() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(junction) = pending.pop() {
            if !std::mem::replace(&mut is_grouped[junction], true) {
                group.push(junction);
                let all = || links.iter().flat_map(|parent| parent[junction]);
                let is_common = |to: usize| all().filter(|link| link.to == to && link.legs == 1).count() == 2;
                pending.extend(all().map(|link| link.to).filter(|&to| !is_common(to)));
            }
        }
        groups.extend((group.len() > 1).then_some(group));
    }
    groups
}

/// The links of the cycle through junction 0, each with its parent and direction, if each junction follows `chosen`.
fn cycle<'a>(links: &'a [Vec<[Link; 2]>; 2], chosen: &'a [usize]) -> impl Iterator<Item = (usize, usize, Link)> + 'a {
    let mut state = Some((0, 0));
    std::iter::from_fn(move || {
        let (junction, direction) = state?;
        let link = links[chosen[junction]][junction][direction];
        let onward = usize::from(links[chosen[link.to]][link.to][0].to == junction);
        state = (link.to != 0).then_some((link.to, onward));
        Some((chosen[junction], direction, link))
    })
}

/// The visits of the shorter parent, with those of the other wherever that is shorter and leaves one cycle.
pub fn cross(mut parents: [&Parent; 2]) -> Vec<(usize, Place)> {
    parents.sort_by(|a, b| a.length.total_cmp(&b.length));
    let visit = |&(waypoint, place, _): &(Waypoint, Option<Place>, f64)| waypoint.goal().zip(place);
    let of_other: HashMap<Waypoint, usize> = parents[1].stops.iter().map(|stop| stop.0).zip(0..).collect();
    let common = parents[0].stops.iter().map(|stop| stop.0).filter(|waypoint| of_other.contains_key(waypoint));
    let junctions: HashMap<Waypoint, usize> = common.zip(0..).collect();
    if junctions.len() < 3 {
        return parents[0].stops.iter().filter_map(visit).collect();
    }
    let (links, mut chosen) = (parents.map(|parent| links(parent, &junctions)), vec![0; junctions.len()]);
    for group in groups(&links) {
        let length = |parent: usize| group.iter().flat_map(|&i| links[parent][i]).map(|link| link.length).sum::<f64>();
        if length(1) < length(0) {
            group.iter().for_each(|&junction| chosen[junction] = 1);
            if cycle(&links, &chosen).count() < junctions.len() {
                group.iter().for_each(|&junction| chosen[junction] = 0);
            }
        }
    }
    let stops = cycle(&links, &chosen).flat_map(|(parent, direction, Link { stop, legs, .. })| {
        let stops = &parents[parent].stops;
        (0..legs).map(move |i| &stops[if direction == 0 { stop + i } else { stop + stops.len() - i } % stops.len()])
    });
    stops.filter_map(visit).collect()
}
