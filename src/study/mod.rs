//! Comparing algorithms over many trials, by the method of the paper's §3.

mod csv;
mod experiment;
mod name;
mod plot;
mod quality;
mod tables;
#[cfg(test)]
mod tests;
mod wilcoxon;

pub(crate) use experiment::{Experiment, Reference, Subject};
pub(crate) use name::Name;

use serde::Serialize;
use serde_json::{Value, json};
use wilcoxon::{Score, rank_sum};

/// The format of [`Study::document`].
const VERSION: u32 = 1;

/// The trials of every preset on every input. There is at least one of each.
pub(crate) struct Study {
    cases: Vec<Case>,
}

/// One input, with a sample for each preset.
struct Case {
    name: Name,
    goals: usize,
    l_ref: f64,
    /// The reference's preparation and trial, unless its length was given.
    reference_seconds: Option<f64>,
    samples: Vec<Sample>,
}

/// The trials of one preset on one input, in the order of their seeds.
struct Sample {
    preset: Name,
    lengths: Vec<f64>,
    seconds: Vec<f64>,
    /// The seconds of the preparation that they share.
    prepare: f64,
}

/// What the paper reports of a sample, under its names. Times are seconds.
#[derive(Serialize)]
struct Measures<'a> {
    input: &'a str,
    preset: &'a str,
    goals: usize,
    lengths: &'a [f64],
    seconds: &'a [f64],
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

impl Study {
    /// Every trial, measure and test, as `compare --json` prints them.
    pub fn document(&self) -> Value {
        let (mut results, mut tests) = (Vec::new(), Vec::new());
        for case in &self.cases {
            results.extend(case.samples.iter().map(|sample| case.measures(sample)));
            for (a, b) in case.pairs() {
                let scores = ["length", "seconds"].into_iter().zip(a.against(b));
                let (input, a, b) = (&case.name.given, &a.preset.given, &b.preset.given);
                let test = |(measure, p): (&str, Score)| json!({ "input": input, "a": a, "b": b, "measure": measure, "p": p.p() });
                tests.extend(scores.map(test));
            }
        }
        json!({ "version": VERSION, "results": results, "tests": tests })
    }

    /// The first input's samples, whose presets are those of every input.
    fn presets(&self) -> &[Sample] {
        &self.cases[0].samples
    }

    fn trials(&self) -> usize {
        self.presets()[0].lengths.len()
    }
}

impl Case {
    fn measures<'a>(&'a self, sample: &'a Sample) -> Measures<'a> {
        let Sample { preset, lengths, seconds, prepare } = sample;
        let t_a = quality::mean(seconds);
        let t = prepare + t_a;
        Measures {
            input: &self.name.given,
            preset: &preset.given,
            goals: self.goals,
            lengths,
            seconds,
            l_ref: self.l_ref,
            pdm: quality::deviation(quality::mean(lengths), self.l_ref),
            pdb: quality::deviation(quality::least(lengths), self.l_ref),
            p_l: quality::approximation_factor(lengths, self.l_ref),
            t_a,
            t,
            t_init: if t > 0.0 { 100.0 * prepare / t } else { 0.0 },
            t_ref: self.reference_seconds,
        }
    }

    /// Every two samples, the earlier first.
    fn pairs(&self) -> impl Iterator<Item = (&Sample, &Sample)> {
        let with_earlier = |(index, later)| self.samples[..index].iter().map(move |earlier| (earlier, later));
        self.samples.iter().enumerate().flat_map(with_earlier)
    }
}

impl Sample {
    /// The rank-sum tests of its lengths, and of its times, against another's.
    fn against(&self, other: &Self) -> [Score; 2] {
        [rank_sum(&self.lengths, &other.lengths), rank_sum(&self.seconds, &other.seconds)]
    }
}
