//! Finding the nearest node with few path queries: Euclidean pre-selection (§2.1).

use ringroute::prelude::*;

/// Paths are measured up to this many times the length to beat, so that a miss says something of the nodes nearby.
const FORESIGHT: f64 = 1.2;

struct Candidate {
    /// The square of a distance that the node's path is sure to reach.
    bound: f64,
    serial: u64,
    node: Entity,
    place: Place,
}

#[derive(Default)]
pub struct Preselection(Vec<Candidate>);

impl Preselection {
    /// The nearest node that is not inhibited; of equals, the oldest.
    ///
    /// `bound` gives the squared straight distance from a point to the goal, or less. `measure` gives a place's goal
    /// point and the length of the path to it, if that is below a limit.
    #[inline]
    pub fn nearest(
        &mut self,
        ring: &Ring,
        bound: impl Fn(DVec2) -> f64,
        mut measure: impl FnMut(Place, f64) -> Option<(Place, f64)>,
    ) -> Option<Win> {
        let (mut least, mut likeliest) = ((f64::INFINITY, u64::MAX), None);
        ring.candidates().for_each(|(node, about, place)| {
            let bound = bound(place.pos());
            if bound <= least.0 && (bound, about.serial()) < least {
                (least, likeliest) = ((bound, about.serial()), Some(node));
            }
        });
        let (likeliest, mut serial) = (likeliest?, least.1);
        let (point, distance) = measure(ring.place(likeliest), f64::INFINITY)?;
        let mut win = Win::new(likeliest, point, distance);
        if distance == 0.0 {
            return Some(win);
        }

        self.0.clear();
        ring.candidates().for_each(|(node, about, place)| {
            let bound = bound(place.pos());
            if bound <= distance * distance && node != likeliest {
                self.0.push(Candidate { bound, serial: about.serial(), node, place });
            }
        });
        self.0.sort_unstable_by_key(|candidate| candidate.serial);
        // The last place measured, and a length that its path reaches. Behind a wall, where straight lines rule out
        // little, this rules out the nodes that are bunched around it.
        let (mut last, mut at_least) = (ring.place(likeliest), distance);
        for other in &self.0 {
            let limit = if other.serial < serial { win.distance.next_up() } else { win.distance };
            if other.bound > limit * limit
                || limit == 0.0
                || other.place.cell() == last.cell() && at_least - other.place.pos().distance(last.pos()) >= limit
            {
                continue;
            }
            let measured = measure(other.place, FORESIGHT * limit);
            (last, at_least) = (other.place, measured.map_or(FORESIGHT * limit, |(_, distance)| distance));
            if let Some((point, distance)) = measured.filter(|_| at_least < limit) {
                (win, serial) = (Win::new(other.node, point, distance), other.serial);
            }
        }
        Some(win)
    }
}
