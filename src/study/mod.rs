//! Comparing algorithms over many trials, by the method of the paper's §3.

mod csv;
mod experiment;
mod name;
mod objective;
mod plot;
mod quality;
mod tables;
#[cfg(test)]
mod tests;
mod variant;
mod wilcoxon;

pub(crate) use experiment::{Experiment, Reference, Subject};
pub(crate) use name::Name;
pub(crate) use variant::Variant;

use objective::Objective;
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use wilcoxon::{Score, rank_sum};

/// The format of [`Study::document`].
const VERSION: u32 = 1;

/// The trials of every variant on every input. There is at least one of each.
pub(crate) struct Study {
    cases: Vec<Case>,
}

/// One input, with a sample for each variant.
struct Case {
    name: Name,
    goals: usize,
    objective: Objective,
    /// The seconds of the preparation that all trials share.
    prepare: f64,
    /// The reference's value of the objective.
    l_ref: f64,
    /// The reference's preparation and trial, unless its value was given.
    reference_seconds: Option<f64>,
    samples: Vec<Sample>,
}

/// The trials of one variant on one input, in the order of their seeds.
struct Sample {
    variant: Variant,
    /// Of the objective.
    values: Vec<f64>,
    lengths: Vec<f64>,
    seconds: Vec<f64>,
}

/// What the paper reports of a sample, under its names. Times are seconds.
#[derive(Serialize)]
struct Measures<'a> {
    input: &'a str,
    preset: String,
    set: BTreeMap<String, &'a str>,
    goals: usize,
    objective: Objective,
    values: &'a [f64],
    lengths: &'a [f64],
    seconds: &'a [f64],
    /// By the mean, from 1. Equals share a rank.
    rank: usize,
    all_equal: bool,
    l_ref: f64,
    pdm: Option<f64>,
    pdb: Option<f64>,
    p_l: Option<f64>,
    /// The mean time of a trial.
    t_a: f64,
    /// Preparation and one trial.
    t: f64,
    /// The percentage of `t` that is preparation.
    t_init: f64,
    t_ref: Option<f64>,
}

/// The rank-sum tests of one sample against another.
struct Tests {
    cost: Score,
    time: Score,
}

impl Study {
    /// Every trial, measure and test, as `compare --json` prints them.
    pub fn document(&self) -> Value {
        let mut results = Vec::new();
        let mut tests = Vec::new();
        for case in &self.cases {
            results.extend(case.samples.iter().map(|sample| case.measures(sample)));
            for (a, b) in case.pairs() {
                let Tests { cost, time } = case.tests(a, b);
                let (input, a, b) = (&case.name.given, a.variant.name(), b.variant.name());
                tests.push(json!({ "input": input, "a": a, "b": b, "measure": case.objective, "p": cost.p() }));
                tests.push(json!({ "input": input, "a": a, "b": b, "measure": "seconds", "p": time.p() }));
            }
        }
        json!({ "version": VERSION, "results": results, "tests": tests })
    }

    /// The variants, which every input has in this order.
    fn variants(&self) -> impl ExactSizeIterator<Item = &Variant> + Clone {
        self.cases[0].samples.iter().map(|sample| &sample.variant)
    }

    fn trials(&self) -> usize {
        self.cases[0].samples[0].values.len()
    }

    /// The objective, if all inputs have the same.
    fn objective(&self) -> Option<Objective> {
        let first = self.cases[0].objective;
        self.cases.iter().all(|case| case.objective == first).then_some(first)
    }

    /// The names of the parameters for which several values were tried.
    fn swept(&self) -> Vec<String> {
        let mut names = Vec::new();
        for tuning in self.variants().flat_map(|variant| &variant.tunings) {
            let name = tuning.name();
            let varies = self.variants().any(|other| other.value_of(&name).is_some_and(|value| value != tuning.value));
            if varies && !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }
}

impl Case {
    fn measures<'a>(&'a self, sample: &'a Sample) -> Measures<'a> {
        let Sample { variant, values, lengths, seconds } = sample;
        let costs = self.costs(sample);
        let mean = quality::mean(&costs);
        let reference = self.objective.cost(self.l_ref);
        let t_a = quality::mean(seconds);
        let t = self.prepare + t_a;
        Measures {
            input: &self.name.given,
            preset: variant.name(),
            set: variant.tunings.iter().map(|tuning| (tuning.name(), tuning.value.as_str())).collect(),
            goals: self.goals,
            objective: self.objective,
            values,
            lengths,
            seconds,
            rank: 1 + self.samples.iter().filter(|other| quality::excess(self.mean_cost(other), mean) < 0.0).count(),
            all_equal: sample.is_constant(),
            l_ref: self.l_ref,
            pdm: quality::deviation(mean, reference),
            pdb: quality::deviation(quality::least(&costs), reference),
            p_l: quality::approximation_factor(&costs, reference),
            t_a,
            t,
            t_init: if t > 0.0 { 100.0 * self.prepare / t } else { 0.0 },
            t_ref: self.reference_seconds,
        }
    }

    fn costs(&self, sample: &Sample) -> Vec<f64> {
        sample.values.iter().map(|&value| self.objective.cost(value)).collect()
    }

    fn mean_cost(&self, sample: &Sample) -> f64 {
        self.objective.cost(quality::mean(&sample.values))
    }

    /// By how many percent each trial is worse than the reference. Empty if that cannot be said.
    fn gaps(&self, sample: &Sample) -> Vec<f64> {
        let reference = self.objective.cost(self.l_ref);
        self.costs(sample).into_iter().filter_map(|cost| quality::deviation(cost, reference)).collect()
    }

    /// The samples by their means, the best first.
    fn ranked(&self) -> Vec<&Sample> {
        let mut samples: Vec<_> = self.samples.iter().collect();
        samples.sort_by(|a, b| self.mean_cost(a).total_cmp(&self.mean_cost(b)));
        samples
    }

    /// Every two samples, the earlier first.
    fn pairs(&self) -> impl Iterator<Item = (&Sample, &Sample)> {
        let with_earlier = |(index, later)| self.samples[..index].iter().map(move |earlier| (earlier, later));
        self.samples.iter().enumerate().flat_map(with_earlier)
    }

    fn tests(&self, sample: &Sample, rival: &Sample) -> Tests {
        Tests {
            cost: rank_sum(&self.costs(sample), &self.costs(rival)),
            time: rank_sum(&sample.seconds, &rival.seconds),
        }
    }
}

impl Sample {
    fn new(variant: Variant) -> Self {
        Self { variant, values: Vec::new(), lengths: Vec::new(), seconds: Vec::new() }
    }

    /// Whether it has several trials, and all gave one value.
    fn is_constant(&self) -> bool {
        self.values.len() > 1 && self.values.iter().all(|&value| quality::excess(value, self.values[0]) == 0.0)
    }
}
