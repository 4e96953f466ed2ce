//! Runs the trials of a study.

use super::{Case, Name, Sample, Study};
use crate::scene::{Prepared, Run, Scene};
use crate::{Error, Result, Trial};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

/// With fewer trials than this, the signed-rank test can never reach the paper's level on distinct lengths.
const FEWEST_TRIALS: usize = 14;

/// Where an input's L_ref comes from.
pub(crate) enum Reference {
    Length(f64),
    /// One trial of this scene.
    Route(Box<Scene>),
}

/// An input, and its scene under each named preset.
pub(crate) struct Subject {
    pub name: Name,
    pub reference: Reference,
    pub presets: Vec<(Name, Scene)>,
}

/// A study that is yet to run.
pub(crate) struct Experiment {
    subjects: Vec<Subject>,
    trials: usize,
    finished: AtomicUsize,
}

impl Experiment {
    pub fn new(subjects: Vec<Subject>, trials: usize) -> Self {
        Self { subjects, trials, finished: AtomicUsize::new(0) }
    }

    /// The share of the trials that have finished.
    pub fn progress(&self) -> f64 {
        let samples: usize = self.subjects.iter().map(|subject| subject.presets.len()).sum();
        self.finished.load(Relaxed) as f64 / (samples * self.trials) as f64
    }

    /// Runs as many trials at a time as the current pool has threads. Every route is checked.
    pub fn run(&self, warnings: &mut Vec<String>) -> Result<Study> {
        if self.trials < FEWEST_TRIALS {
            warnings.push(format!(
                "with fewer than {FEWEST_TRIALS} trials the tests can tell little; raise the option `trials`"
            ));
        }
        let case = |subject: &Subject| {
            let mut raised = Vec::new();
            let case = self.case(subject, &mut raised).map_err(|error| error.at(&subject.name.given));
            for warning in raised.iter().map(|warning| format!("{}: {warning}", subject.name.given)) {
                if !warnings.contains(&warning) {
                    warnings.push(warning);
                }
            }
            case
        };
        Ok(Study { cases: self.subjects.iter().map(case).collect::<Result<_>>()? })
    }

    fn case(&self, subject: &Subject, warnings: &mut Vec<String>) -> Result<Case> {
        let (l_ref, reference_seconds) = match &subject.reference {
            Reference::Length(length) => (*length, None),
            Reference::Route(scene) => {
                let reference = Contender::new(scene, warnings)?;
                let trial = reference.trial(0, warnings).map_err(|error| error.at("the reference"))?;
                (trial.length, Some(reference.prepared.seconds.prepare + trial.seconds))
            }
        };
        let contenders = subject.presets.iter().map(|(_, scene)| Contender::new(scene, warnings));
        let contenders = contenders.collect::<Result<Vec<_>>>()?;

        // The presets take turns, so that a change in the machine's load falls on all alike.
        let count = contenders.len();
        let outcomes = side_by_side(count * self.trials, |turn| {
            let (preset, mut raised) = (turn % count, Vec::new());
            let trial = contenders[preset].trial(turn / count, &mut raised);
            self.finished.fetch_add(1, Relaxed);
            Ok((trial.map_err(|error| error.at(&subject.presets[preset].0.given))?, raised))
        })?;
        let (trials, raised): (Vec<Trial>, Vec<_>) = outcomes.into_iter().unzip();
        warnings.extend(raised.into_iter().flatten());

        let sample = |preset: usize| {
            let own = trials.iter().skip(preset).step_by(count);
            let (lengths, seconds) = own.map(|trial| (trial.length, trial.seconds)).unzip();
            let prepare = contenders[preset].prepared.seconds.prepare;
            Sample { preset: subject.presets[preset].0.clone(), lengths, seconds, prepare }
        };
        let goals = contenders.first().map_or(0, |first| first.prepared.problem.goals.len());
        let samples = (0..count).map(sample).collect();
        Ok(Case { name: subject.name.clone(), goals, l_ref, reference_seconds, samples })
    }
}

/// A scene, and what its trials share.
struct Contender<'a> {
    scene: &'a Scene,
    prepared: Prepared,
    run: Run,
}

impl<'a> Contender<'a> {
    fn new(scene: &'a Scene, warnings: &mut Vec<String>) -> Result<Self> {
        Ok(Self { scene, prepared: scene.prepare(warnings)?, run: Run::default() })
    }

    fn trial(&self, index: usize, warnings: &mut Vec<String>) -> Result<Trial> {
        let scene = self.scene.clone().seed(self.scene.first_seed().wrapping_add(index as u64)).trials(1);
        let run = Run { deadline: scene.deadline(Instant::now()), shared: self.run.shared.clone(), ..Run::default() };
        let solution = scene.run(&self.prepared, &run, warnings)?.solution;
        // Under a time limit the run may have been several trials.
        let seconds = solution.trials.iter().map(|trial| trial.seconds).sum();
        Ok(Trial { seed: solution.seed, length: solution.length, seconds })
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
