use super::{Distances, Order, branch, short_tour, solve};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use ringroute::prelude::DVec2;

const AMPLE: u64 = 100_000_000;

/// By turns: points in a square, points of a small grid with many ties and repeats, and distances that are no metric.
fn instance(seed: u64, cities: usize) -> Distances {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let points: Vec<_> = (0..cities).map(|_| DVec2::new(random.random(), random.random()) * 4.0).collect();
    Distances::new(cities, |a, b| match seed % 3 {
        0 => points[a].distance(points[b]),
        1 => (points[a].floor() - points[b].floor()).abs().element_sum(),
        _ => random.random(),
    })
}

/// The shortest tour's length, by dynamic programming over every subset.
fn brute_force(distances: &Distances) -> f64 {
    let last = distances.cities - 1;
    let mut shortest = vec![vec![f64::INFINITY; last]; 1 << last];
    for set in 1..1usize << last {
        for end in (0..last).filter(|end| set >> end & 1 == 1) {
            let rest = set ^ 1 << end;
            let ways = (0..last).map(|from| shortest[rest][from] + distances.between(from, end));
            shortest[set][end] =
                if rest == 0 { distances.between(last, end) } else { ways.fold(f64::INFINITY, f64::min) };
        }
    }
    (0..last).map(|end| shortest[(1 << last) - 1][end] + distances.between(end, last)).fold(f64::INFINITY, f64::min)
}

#[track_caller]
fn length(distances: &Distances, order: &[usize]) -> f64 {
    let mut cities = order.to_vec();
    cities.sort_unstable();
    assert!(cities.into_iter().eq(0..distances.cities), "{order:?}");
    distances.around(order)
}

#[test]
fn the_answer_equals_brute_force() {
    for seed in 0..120 {
        let distances = instance(seed, 2 + seed as usize % 11);
        let answer = solve(&distances, AMPLE, &|| false);
        assert!(answer.proven && (length(&distances, &answer.order) - brute_force(&distances)).abs() < 1e-6, "{seed}");
    }
}

#[test]
fn branching_finds_the_optimum_from_any_tour() {
    for seed in 0..300 {
        let distances = instance(seed, 4 + seed as usize % 10);
        let answer = branch::prove(&distances, (0..distances.cities).collect(), AMPLE, &|| false);
        assert!(answer.proven && (length(&distances, &answer.order) - brute_force(&distances)).abs() < 1e-6, "{seed}");
    }
}

#[test]
fn larger_proofs_agree_whatever_they_start_from() {
    // Forty cities on sixteen points have too many equal tours for any proof.
    for seed in (0..9).filter(|seed| seed % 3 != 1) {
        let distances = instance(seed, 40);
        let heuristic = short_tour(&distances, &|| false);
        let [good, poor] = [heuristic.clone(), (0..40).collect()].map(|order| {
            let answer = branch::prove(&distances, order, AMPLE, &|| false);
            assert!(answer.proven);
            length(&distances, &answer.order)
        });
        assert!((good - poor).abs() < 1e-5 && length(&distances, &heuristic) < 1.02 * good, "{seed}");
    }
}

#[test]
fn cities_in_one_place_need_no_search() {
    assert!(solve(&Distances::new(30, |_, _| 0.0), AMPLE, &|| false).proven);
}

#[test]
fn a_tour_is_not_called_proven_when_work_or_time_runs_out() {
    let distances = instance(0, 60);
    for answer in [solve(&distances, 1000, &|| false), solve(&distances, AMPLE, &|| true)] {
        assert!(!answer.proven && length(&distances, &answer.order) > 0.0);
    }
}

#[test]
fn an_order_follows_exchanges_as_a_list_of_edges_does() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let sorted_edges = |tour: &[u32]| super::distinct(super::edges_of(tour).collect());
    let mut made = 0;
    for cities in [5, 6, 9, 40, 900] {
        let mut order = Order::new(&(0..cities).collect::<Vec<u32>>());
        for _ in 0..300 {
            let mut edges: Vec<[u32; 2]> = super::edges_of(&order.cities()).collect();
            edges.shuffle(&mut random);
            let mut cut = edges.split_off(edges.len() - random.random_range(2..=5));
            cut.iter_mut().for_each(|edge| edge.shuffle(&mut random));
            let ends = cut.as_flattened();
            let mut shuffled: Vec<usize> = (0..ends.len()).collect();
            shuffled.shuffle(&mut random);
            let mate = |end: usize| shuffled[shuffled.iter().position(|&other| other == end).unwrap() ^ 1];
            edges.extend(shuffled.chunks(2).map(|pair| [ends[pair[0]], ends[pair[1]]]));

            let mut leaders: Vec<usize> = (0..cities as usize).collect();
            let find = |leaders: &[usize], city: u32| {
                std::iter::successors(Some(city as usize), |&at| Some(leaders[at]).filter(|&up| up != at))
                    .last()
                    .unwrap()
            };
            let mut parts = cities;
            for &[a, b] in &edges {
                let (a, b) = (find(&leaders, a), find(&leaders, b));
                leaders[a] = b;
                parts -= u32::from(a != b);
            }
            assert_eq!(order.plan(ends, mate), parts == 1);
            if parts == 1 {
                order.exchange(ends);
                order.tidy();
                assert_eq!(sorted_edges(&order.cities()), super::distinct(edges));
                made += 1;
            }
        }
    }
    assert!(made > 300);
}
