use super::{Distances, branch, lin_kernighan, solve};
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
        let heuristic = lin_kernighan::tour(&distances, &|| false);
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
