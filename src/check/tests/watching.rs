//! What routes see.

use super::*;
use crate::check::capsules::Capsules;
use crate::check::sight::Sight;
use crate::check::{Check, Plan};
use crate::problem::Watch;

fn watching(input: Input, range: f64, coverage: f64) -> Input {
    Input { watch: Some(Watch { range, coverage }), ..input }
}

fn fault(input: &Input, route: &[[f64; 2]]) -> Option<String> {
    crate::check::route(input, &points(route), &[]).err().map(|error| error.to_string())
}

/// Lanes from side to side of a square, at these heights.
fn lanes(side: f64, heights: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
    let ends = |(i, y)| if i % 2 == 0 { [[0.0, y], [side, y]] } else { [[side, y], [0.0, y]] };
    heights.enumerate().flat_map(ends).collect()
}

#[test]
fn lanes_that_just_meet_see_a_million_squares_and_a_missing_lane_is_noticed() {
    let input = watching(site([block(0.0, 0.0, 1000.0, 1000.0)]), 1.0, 1.0);
    let heights = || (0..500).map(|lane| 1.0 + 2.0 * f64::from(lane));
    assert_eq!(fault(&input, &lanes(1000.0, heights())), None);
    assert!(fault(&input, &lanes(1000.0, heights().filter(|&y| y != 401.0))).is_some());
    let strayed = heights().map(|y| if y == 401.0 { y + 0.01 } else { y });
    assert!(fault(&input, &lanes(1000.0, strayed)).is_some());
}

#[test]
fn a_share_is_enough_if_no_more_was_asked() {
    let route = [[0.0, 4.0], [10.0, 4.0]];
    assert_eq!(fault(&watching(room([]), 4.0, 0.8), &route), None);
    assert!(fault(&watching(room([]), 4.0, 0.85), &route).is_some_and(|fault| fault.contains("where 15% is allowed")));
}

#[test]
fn the_accuracy_shortens_the_range() {
    let mut input = watching(room([]), 5.2, 1.0);
    let route = [[0.5, 5.0], [9.5, 5.0]];
    assert_eq!(fault(&input, &route), None);
    input.motion.accuracy = 0.5;
    assert!(fault(&input, &route).is_some());
}

#[test]
fn walls_cast_shadows() {
    for wall in [block(4.0, 0.0, 6.0, 7.0), line(&[[5.0, 0.0], [5.0, 7.0]]), disc(5.0, 3.0, 3.0)] {
        let input = watching(room([wall]), f64::INFINITY, 1.0);
        assert!(fault(&input, &[[1.0, 1.0], [1.0, 9.0]]).is_some_and(|fault| fault.contains("never sees")));
        assert_eq!(fault(&input, &[[0.1, 0.0], [1.0, 9.0], [9.0, 9.0], [9.9, 0.0]]), None);
    }
}

#[test]
fn a_route_that_only_touches_a_corner_sees_round_it() {
    let input = watching(room([block(4.0, 0.0, 10.0, 7.0)]), f64::INFINITY, 1.0);
    accepts(&input, &[[1.0, 1.0], [4.0, 7.0]]);
    rejects(&input, &[[1.0, 1.0], [3.9, 6.9]], "never sees");
}

#[test]
fn one_blind_corner_is_found() {
    let input = watching(site([block(0.0, 0.0, 100.0, 100.0)]), 70.0, 1.0);
    assert_eq!(fault(&input, &[[49.0, 49.0], [51.0, 49.0], [51.0, 51.0], [49.0, 51.0]]), None);
    let fault = fault(&input, &[[49.0, 51.0], [49.0, 49.0], [51.0, 49.0]]);
    assert!(fault.as_ref().is_some_and(|fault| fault.contains("never sees the ground around (99.")), "{fault:?}");
}

#[test]
fn what_no_route_can_see_is_excused() {
    // The door is too narrow, and from this side of it the far room is out of range.
    let input = Input { clearance: 0.5, ..room([block(2.0, 0.9, 9.0, 10.0)]) };
    let route = [[1.5, 0.5], [1.5, 9.5], [0.5, 9.5], [0.5, 0.5], [1.7, 0.5]];
    assert_eq!(fault(&watching(input.clone(), 1.0, 1.0), &route), None);
    assert!(fault(&watching(Input { clearance: 0.4, ..input }, 1.0, 1.0), &route).is_some());
}

#[test]
fn a_corner_that_a_slanted_wall_seals_off_is_excused() {
    let input = room([line(&[[0.0, 9.0], [2.0, 10.0]])]);
    assert_eq!(fault(&watching(input, f64::INFINITY, 1.0), &[[5.0, 5.0]]), None);
}

#[test]
fn what_shows_only_through_a_slit_of_no_width_is_excused() {
    let input = room([line(&[[0.0, 5.0], [5.0, 5.0]]), line(&[[5.000_000_5, 5.0], [10.0, 5.0]])]);
    assert_eq!(fault(&watching(input, f64::INFINITY, 1.0), &[[5.0, 8.0]]), None);
}

#[test]
fn only_the_area_need_be_seen_and_earlier_tracks_count() {
    let field = Input { areas: features([block(0.0, 0.0, 10.0, 4.0)]), finish: Finish::Open, ..Input::default() };
    let mut input = watching(field, 1.0, 1.0);
    assert_eq!(fault(&input, &lanes(10.0, [1.0, 3.0].into_iter())), None);
    assert!(fault(&input, &lanes(10.0, [1.0].into_iter())).is_some());
    input.done = vec![points(&[[-5.0, 3.0], [15.0, 3.0]])];
    assert_eq!(fault(&input, &lanes(10.0, [1.0].into_iter())), None);
}

#[test]
fn shadows_agree_with_trying_many_points_of_the_segment() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut point = || DVec2::new(random.random_range(0.0..10.0), random.random_range(0.0..10.0));
    let mut only_through_a_gap = 0;
    for _ in 0..300 {
        let walls: [Shape; 12] = std::array::from_fn(|_| {
            let from = point();
            Shape::line(vec![from, from.lerp(point(), 0.3)])
        });
        let (input, plan) = (room(walls), Plan::default());
        let sight = Sight::new(&Check::new(&input, &plan));
        let (eye, a, b) = (point(), point(), point());
        let segment = Capsules::new(vec![crate::check::capsules::Capsule::between(a, b)]);
        let is_clear = |share: f64| eye.distance(a.lerp(b, share)) <= 7.0 && sight.is_clear(eye, a.lerp(b, share));
        let by_trying = (0..=4000).any(|i| is_clear(f64::from(i) / 4000.0));
        assert_eq!(sight.is_seen(eye, &segment, 7.0), by_trying, "{eye} to {a}, {b}");
        only_through_a_gap += usize::from(by_trying && !is_clear(0.0) && !is_clear(1.0));
    }
    assert!(only_through_a_gap > 20);
}
