//! The paper's measures of a sample of lengths against a reference (§3.1, §3.2).
//!
//! They serve any cost. A reward is a negative cost, so that above the reference is always worse.

use super::wilcoxon::signed_rank;

/// Lengths that differ by less than this share differ by rounding alone.
const ROUNDING: f64 = 1e-12;
/// The steps of p_L in a whole: it moves by 0.1%.
const STEPS: f64 = 1000.0;

pub(super) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub(super) fn least(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::INFINITY, f64::min)
}

/// The percentage by which `length` exceeds `reference`: PDM for the mean length, and PDB for the least.
/// There is none if only the reference is zero.
pub(super) fn deviation(length: f64, reference: f64) -> Option<f64> {
    let excess = excess(length, reference);
    let percent = if excess == 0.0 { 0.0 } else { 100.0 * excess / reference.abs() };
    percent.is_finite().then_some(percent)
}

/// p_L: the first percentage by which the reference must move for the signed-rank test to stop telling it from
/// `lengths`. Where they lie so close together that one step passes over them all, it is that step.
pub(super) fn approximation_factor(lengths: &[f64], reference: f64) -> Option<f64> {
    let verdict = |steps: i64| {
        let moved = reference * (1.0 + reference.signum() * steps as f64 / STEPS);
        i64::from(signed_rank(lengths.iter().map(|&length| excess(length, moved))).verdict())
    };
    let direction = verdict(0);
    if direction == 0 {
        return Some(0.0);
    }
    // The verdict changes once on the way, so bisect instead of taking each step.
    let mut far = (0..62).map(|power| 1 << power).find(|steps| verdict(direction * steps) != direction)?;
    let mut near = far / 2;
    while far - near > 1 {
        let middle = near.midpoint(far);
        if verdict(direction * middle) == direction {
            near = middle;
        } else {
            far = middle;
        }
    }
    Some((direction * far) as f64 / (STEPS / 100.0))
}

/// By how much `length` exceeds `reference`, or 0 if they differ by rounding alone.
pub(super) fn excess(length: f64, reference: f64) -> f64 {
    if (length - reference).abs() <= ROUNDING * reference.abs() { 0.0 } else { length - reference }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deviations_are_percentages_of_the_reference() {
        let lengths = [49.0, 52.0, 55.0];
        assert_eq!([mean(&lengths), least(&lengths)].map(|length| deviation(length, 50.0)), [Some(4.0), Some(-2.0)]);
        assert_eq!([deviation(0.0, 0.0), deviation(1.0, 0.0)], [Some(0.0), None]);
    }

    /// The values come from stepping SciPy's `wilcoxon` one tenth of a percent at a time.
    #[test]
    fn the_factor_is_the_first_step_that_the_test_accepts() {
        let lengths: Vec<f64> = (0..100).map(|i| 100.03 + f64::from(i % 25) * 0.2).collect();
        assert_eq!(approximation_factor(&lengths, 100.0), Some(2.0));
        assert_eq!(approximation_factor(&lengths, 110.0), Some(-6.5));
        assert_eq!(approximation_factor(&lengths, 102.4), Some(0.0));
    }

    #[test]
    fn the_factor_of_equal_lengths_is_the_step_that_reaches_them() {
        let factor = |length: f64, reference| approximation_factor(&[length; 30], reference);
        assert_eq!([100.0, 100.25, 100.3, 99.75].map(|length| factor(length, 100.0)), [0.0, 0.3, 0.3, -0.3].map(Some));
        assert_eq!([factor(0.0, 0.0), factor(1.0, 0.0)], [Some(0.0), None]);
    }
}
