//! Runs the trials of a study.

use super::objective::Objective;
use super::{Case, Name, Sample, Study, Variant};
use crate::engine::Shared;
use crate::formats::Loaded;
use crate::scene::{Prepared, Run, Scene};
use crate::{Error, Result};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

/// With fewer trials than this, the signed-rank test can never reach the paper's level on distinct lengths.
const FEWEST_TRIALS: usize = 14;

/// Where an input's L_ref comes from.
pub(crate) enum Reference {
    Value(f64),
    /// One trial of this scene.
    Route(Box<Scene>),
}

/// An input that has been read, and the scenes that are to solve it.
pub(crate) struct Subject {
    name: Name,
    loaded: Loaded,
    reference: Reference,
    /// One for each variant.
    scenes: Vec<Scene>,
}

impl Subject {
    /// Reads the input and checks every schedule, so that a mistake shows before any trial has run. With no
    /// `reference`, it is the paper's if one route is asked for, and else `best`.
    pub fn read(
        name: Name,
        scene: &Scene,
        variants: &[Variant],
        reference: Option<Reference>,
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let scenes = variants.iter().map(|variant| variant.apply(scene)).collect::<Result<Vec<_>>>()?;
        scenes.iter().try_for_each(|scene| scene.algorithm().map(drop))?;
        let loaded = scene.load(warnings)?;
        let reference = match reference {
            Some(reference) => reference,
            None => {
                let preset = if loaded.input.asks_for_one_route() { "reference" } else { "best" };
                Reference::Route(Box::new(scene.clone().preset(preset)?))
            }
        };
        Ok(Self { name, loaded, reference, scenes })
    }

    /// Every file that its trials depend on.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let reference = if let Reference::Route(scene) = &self.reference { Some(&**scene) } else { None };
        self.scenes.iter().chain(reference).flat_map(Scene::preset_files).chain(&self.loaded.files)
    }
}

/// The plan of a study.
pub(crate) struct Experiment {
    variants: Vec<Variant>,
    trials: usize,
    /// The trials of all inputs.
    total: usize,
    finished: AtomicUsize,
}

impl Experiment {
    pub fn new(inputs: usize, variants: Vec<Variant>, trials: usize) -> Self {
        Self { total: inputs * variants.len() * trials, variants, trials, finished: AtomicUsize::new(0) }
    }

    /// The share of the trials that have finished.
    pub fn progress(&self) -> f64 {
        self.finished.load(Relaxed) as f64 / self.total as f64
    }

    /// Runs as many trials at a time as the current pool has threads. Every route is checked.
    pub fn run(&self, subjects: Vec<Subject>, warnings: &mut Vec<String>) -> Result<Study> {
        if self.trials < FEWEST_TRIALS {
            warnings.push(format!(
                "with fewer than {FEWEST_TRIALS} trials the tests can tell little; raise the option `trials`"
            ));
        }
        let mut cases = Vec::new();
        for subject in subjects {
            let name = subject.name.given.clone();
            let mut raised = Vec::new();
            let case = self.case(subject, &mut raised);
            for warning in raised.iter().map(|warning| format!("{name}: {warning}")) {
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
            cases.push(case.map_err(|error| error.at(&name))?);
        }
        Ok(Study { cases })
    }

    fn case(&self, subject: Subject, warnings: &mut Vec<String>) -> Result<Case> {
        let Subject { name, loaded, reference, scenes } = subject;
        let prepared = &scenes[0].prepare_loaded(loaded, Instant::now(), warnings)?;
        let prepare = prepared.seconds.prepare;
        let (l_ref, reference_seconds) = match &reference {
            Reference::Value(value) => (*value, None),
            Reference::Route(scene) => {
                let trial = Contender::new(scene, prepared).trial(0).map_err(|error| error.at("the reference"))?;
                warnings.extend(trial.warnings);
                (trial.value, Some(prepare + trial.seconds))
            }
        };

        // The variants take turns, so that a change in the machine's load falls on all alike.
        let contenders: Vec<_> = scenes.iter().map(|scene| Contender::new(scene, prepared)).collect();
        let count = contenders.len();
        let trials = side_by_side(count * self.trials, |turn| {
            let trial = contenders[turn % count].trial(turn / count);
            self.finished.fetch_add(1, Relaxed);
            trial.map_err(|error| error.at(self.variants[turn % count].name()))
        })?;
        let mut samples: Vec<_> = self.variants.iter().cloned().map(Sample::new).collect();
        for (turn, trial) in trials.into_iter().enumerate() {
            let sample = &mut samples[turn % count];
            sample.values.push(trial.value);
            sample.lengths.push(trial.length);
            sample.seconds.push(trial.seconds);
            warnings.extend(trial.warnings);
        }
        let objective = Objective::of(&prepared.problem.input);
        Ok(Case { name, goals: prepared.problem.goals.len(), objective, prepare, l_ref, reference_seconds, samples })
    }
}

/// A scene, and what its trials share.
struct Contender<'a> {
    scene: &'a Scene,
    prepared: &'a Prepared,
    shared: Shared,
}

/// What is kept of a trial.
struct Measured {
    /// Of the objective.
    value: f64,
    length: f64,
    seconds: f64,
    warnings: Vec<String>,
}

impl<'a> Contender<'a> {
    fn new(scene: &'a Scene, prepared: &'a Prepared) -> Self {
        Self { scene, prepared, shared: Shared::default() }
    }

    fn trial(&self, index: usize) -> Result<Measured> {
        let scene = self.scene.clone().seed(self.scene.first_seed().wrapping_add(index as u64)).trials(1);
        let run = Run { deadline: scene.deadline(Instant::now()), shared: self.shared.clone() };
        let mut warnings = Vec::new();
        let outcome = scene.run(self.prepared, &run, &mut warnings)?;
        Ok(Measured {
            value: Objective::of(&self.prepared.problem.input).value(&outcome),
            length: outcome.solution.length,
            // Under a time limit the run may have been several trials.
            seconds: outcome.solution.trials.iter().map(|trial| trial.seconds).sum(),
            warnings,
        })
    }
}

/// The results of `work` for each index below `count`, or the first error. Each worker has a pool of one thread, so
/// that a system's own parallel work neither speeds up its trial nor is counted in another's time.
fn side_by_side<T: Send>(count: usize, work: impl Fn(usize) -> Result<T> + Sync) -> Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count);
        turns.map(|index| (index, work(index).inspect_err(|_| next.store(count, Relaxed)))).collect::<Vec<_>>()
    };
    let workers = rayon::broadcast(|_| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
        let pool =
            pool.map_err(|error| Error::other(format!("cannot start a thread: {error}; lower the option `threads`")))?;
        Ok(pool.install(take_turns))
    });
    let mut results: Vec<_> = workers.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
