//! Wilcoxon's two tests (§3.2), two-sided, by the normal approximation with the correction for ties.

use std::f64::consts::SQRT_2;

/// The level below which a p-value rejects the hypothesis that there is no difference.
pub(super) const LEVEL: f64 = 0.001;

/// How many standard deviations a test's statistic lies above its mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Score(f64);

impl Score {
    /// With no variance every value is tied, and nothing speaks for a difference.
    fn new(deviation: f64, variance: f64) -> Self {
        Self(if deviation == 0.0 || variance <= 0.0 { 0.0 } else { deviation / variance.sqrt() })
    }

    pub fn p(self) -> f64 {
        libm::erfc(self.0.abs() / SQRT_2)
    }

    /// 1 if the sample is significantly greater, -1 if it is significantly less, else 0.
    pub fn verdict(self) -> i8 {
        if self.p() < LEVEL { self.0.signum() as i8 } else { 0 }
    }
}

/// The rank-sum (Mann-Whitney) test of `a` against `b`, with the continuity correction.
pub(super) fn rank_sum(a: &[f64], b: &[f64]) -> Score {
    let values = a.iter().map(|&value| (value, true)).chain(b.iter().map(|&value| (value, false)));
    let Ranks { marked, ties } = Ranks::of(values.collect());
    let (m, n) = (a.len() as f64, b.len() as f64);
    let deviation = marked - m * (m + n + 1.0) / 2.0;
    let variance = m * n / 12.0 * (m + n + 1.0 - ties / ((m + n) * (m + n - 1.0)));
    Score::new(deviation - deviation.clamp(-0.5, 0.5), variance)
}

/// The signed-rank test of `differences` against zero. Those that are zero are left out.
pub(super) fn signed_rank(differences: impl Iterator<Item = f64>) -> Score {
    let sizes: Vec<_> = differences.filter(|&value| value != 0.0).map(|value| (value.abs(), value > 0.0)).collect();
    let n = sizes.len() as f64;
    let Ranks { marked, ties } = Ranks::of(sizes);
    Score::new(marked - n * (n + 1.0) / 4.0, n * (n + 1.0) * (2.0 * n + 1.0) / 24.0 - ties / 48.0)
}

struct Ranks {
    /// The sum of the marked values' ranks. Equal values share the mean of their ranks.
    marked: f64,
    /// The sum of t³ - t over the groups of t equal values.
    ties: f64,
}

impl Ranks {
    fn of(mut values: Vec<(f64, bool)>) -> Self {
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut ranks, mut below) = (Self { marked: 0.0, ties: 0.0 }, 0.0);
        for group in values.chunk_by(|a, b| a.0 == b.0) {
            let size = group.len() as f64;
            ranks.marked += (below + (size + 1.0) / 2.0) * group.iter().filter(|value| value.1).count() as f64;
            ranks.ties += size.powi(3) - size;
            below += size;
        }
        ranks
    }
}

/// The p-values are those of SciPy's `mannwhitneyu` and `wilcoxon` with `method="asymptotic"`.
#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_close(found: f64, wanted: f64) {
        assert!((found / wanted - 1.0).abs() < 1e-10, "{found} is not {wanted}");
    }

    fn run(values: std::ops::Range<i32>) -> Vec<f64> {
        values.map(f64::from).collect()
    }

    #[test]
    fn rank_sum_shares_the_ranks_of_ties() {
        let (a, b) = ([1.0, 2.0, 2.0, 3.0, 5.0, 5.0, 5.0, 8.0], [2.0, 4.0, 5.0, 6.0, 8.0, 8.0, 9.0, 9.0, 11.0]);
        // The ranks of `a` are 1, 3, 3, 5, 8.5, 8.5, 8.5 and 13, which is 21.5 short of 72. Ties come in 3, 4, 3 and 2.
        assert_close(rank_sum(&a, &b).0, -21.0 / (6.0 * (18.0 - 114.0 / 272.0_f64)).sqrt());
        assert_close(rank_sum(&a, &b).p(), 4.088735175461e-02);
        assert_eq!(rank_sum(&b, &a).0, -rank_sum(&a, &b).0);
    }

    #[test]
    fn signed_rank_drops_zeros_and_shares_the_ranks_of_ties() {
        let score = signed_rank([0.0, 1.0, -1.0, 2.0, 2.0, -3.0, 4.0, 4.0, 4.0, 5.0, 0.0, 7.0].into_iter());
        // The negative ranks are 1.5 and 5, which leaves 48.5 of 55. Ties come in 2, 2 and 3.
        assert_close(score.0, 21.0 / (96.25 - 36.0 / 48.0_f64).sqrt());
        assert_close(score.p(), 3.164177738598e-02);
    }

    #[test]
    fn tiny_p_values_keep_their_digits() {
        assert_close(rank_sum(&run(0..100), &run(100..200)).p(), 2.562143669163e-34);
        assert_close(signed_rank(run(1..101).into_iter()).p(), 3.896559845096e-18);
    }

    #[test]
    fn only_a_significant_difference_has_a_direction() {
        assert_eq!(rank_sum(&run(0..3), &run(3..6)).verdict(), 0);
        assert_eq!(rank_sum(&run(0..8), &run(8..16)).verdict(), -1);
        assert_eq!(rank_sum(&run(8..16), &run(0..8)).verdict(), 1);
    }

    #[test]
    fn equal_samples_do_not_differ() {
        assert_eq!(rank_sum(&[3.0; 20], &[3.0; 30]).p(), 1.0);
        assert_eq!(rank_sum(&[3.0], &[4.0]).p(), 1.0);
        assert_eq!(signed_rank([0.0; 20].into_iter()).p(), 1.0);
    }
}
