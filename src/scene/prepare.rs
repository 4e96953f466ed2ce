//! From a scene's files and shapes to a problem that is ready to be solved, on its site's walls where those will do.

use super::Scene;
use super::items::check_shape;
use super::vehicle::check_vehicles;
use crate::formats::{Layers, Loaded, Sources};
use crate::problem::{self, Finish, Problem, Watch};
use crate::watch::WatchProblem;
use crate::{Result, Seconds};
use glam::DVec2;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

/// A problem that is ready for any number of runs.
pub(crate) struct Prepared {
    pub problem: Problem,
    /// What there is to see, if the problem is to watch.
    pub survey: Option<Arc<WatchProblem>>,
    /// Those that were read for it.
    pub files: Vec<PathBuf>,
    /// When loading began.
    pub started: Instant,
    pub seconds: Seconds,
}

impl Prepared {
    /// A problem with nothing to see.
    pub(super) fn of(problem: Problem, files: Vec<PathBuf>) -> Self {
        Self { problem, survey: None, files, started: Instant::now(), seconds: Seconds::default() }
    }
}

/// Whether a problem must have something to visit or to see. Routes can be checked without.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Errands {
    Needed,
    Optional,
}

/// A scene's own files and shapes as they were read, without those of its site.
#[derive(Clone)]
pub(super) struct Reading {
    pub sources: Sources,
    pub layers: Layers,
    started: Instant,
}

impl Scene {
    /// Reads the files, and makes one input of them.
    pub(crate) fn load(&self, warnings: &mut Vec<String>) -> Result<Loaded> {
        self.check_settings()?;
        self.assemble(self.read_files(&[], warnings)?, warnings)
    }

    /// Builds the map and fits the goals to it. Loading began when `started` says.
    pub(crate) fn prepare_loaded(
        &self,
        loaded: Loaded,
        started: Instant,
        warnings: &mut Vec<String>,
    ) -> Result<Prepared> {
        self.fit(loaded, None, Errands::Needed, started, warnings)
    }

    /// `extra` are further points, in the user's coordinates, that the frame and the walls must suit.
    pub(super) fn read_files(&self, extra: &[DVec2], warnings: &mut Vec<String>) -> Result<Reading> {
        let started = Instant::now();
        self.sources.inline.iter().try_for_each(|(_, feature)| check_shape(feature))?;
        warnings.extend_from_slice(&self.warnings);
        let mut sources = self.sources.clone();
        let opened_as = if self.watch.is_some() { &mut sources.maps } else { &mut sources.goals };
        opened_as.splice(..0, self.input.clone());
        sources.opened = self.input.clone();
        sources.extra = extra.into();
        let mut layers = Layers::read(&sources, warnings)?;
        layers.files.extend(self.file.iter().chain(self.preset_files()).cloned());
        Ok(Reading { sources, layers, started })
    }

    /// The scene's own layers, and under them those of its site.
    pub(super) fn all_layers(&self, own: Layers) -> Layers {
        match &self.site {
            Some(site) => site.under(own),
            None => own,
        }
    }

    /// Lays the problem over its site's walls as they are. `None` if there is no site, or if the answer could be any
    /// less complete than [`Self::prepare_in_full`] makes it.
    pub(super) fn prepare_on_site(
        &self,
        reading: &Reading,
        errands: Errands,
        warnings: &mut Vec<String>,
    ) -> Option<Prepared> {
        let site = self.site.as_ref()?;
        let mut raised = Vec::new();
        let loaded = site.with_own_walls(&reading.layers, &reading.sources, &mut raised)?;
        let loaded = self.with_settings(loaded, &mut raised).ok().filter(|loaded| site.has_room_for(&loaded.input))?;
        let prepared = self.fit(loaded, Some(site.ground()), errands, reading.started, &mut raised).ok()?;
        prepared.problem.skipped.is_empty().then(|| {
            warnings.extend(raised);
            prepared
        })
    }

    /// Draws the walls to suit this problem. Its site's map is still used if that comes to the same.
    pub(super) fn prepare_in_full(
        &self,
        reading: Reading,
        errands: Errands,
        warnings: &mut Vec<String>,
    ) -> Result<Prepared> {
        let started = reading.started;
        let loaded = self.assemble(reading, warnings)?;
        let ground = self.site.as_ref().and_then(|site| site.ground_for(&loaded.input));
        self.fit(loaded, ground.map(|ground| &**ground), errands, started, warnings)
    }

    fn assemble(&self, reading: Reading, warnings: &mut Vec<String>) -> Result<Loaded> {
        let loaded = self.all_layers(reading.layers).assemble(&reading.sources, warnings)?;
        self.with_settings(loaded, warnings)
    }

    /// Adds the settings that loading knows nothing of, and refuses those that do not suit what was loaded.
    fn with_settings(&self, mut loaded: Loaded, warnings: &mut Vec<String>) -> Result<Loaded> {
        let input = &mut loaded.input;
        input.skip_unreachable = self.skip_unreachable;
        input.watch = self.watch.map(|range| Watch { range, coverage: self.coverage.unwrap_or(1.0) });
        check_vehicles(input)?;
        warnings.extend(self.battery_warning(input));
        warnings.extend(self.warm_warning());
        if let (Some(area), None) = (input.areas.first(), self.watch) {
            warnings.push(format!("{}: an area to see is ignored without the option `watch`", area.source));
            input.areas.clear();
        }
        Ok(loaded)
    }

    /// Fits the goals to `ground`, or with none to the input's own free space.
    fn fit(
        &self,
        Loaded { mut input, files }: Loaded,
        ground: Option<&problem::Site>,
        errands: Errands,
        started: Instant,
        warnings: &mut Vec<String>,
    ) -> Result<Prepared> {
        let load = started.elapsed().as_secs_f64();
        self.algorithm()?;
        let ground = match ground {
            Some(ground) => ground,
            None => &problem::Site::new(&input, &[], warnings)?,
        };
        let problem = if errands == Errands::Optional && input.goals.is_empty() && input.watch.is_none() {
            if input.starts.is_empty() && input.finish == Finish::Closed {
                input.finish = Finish::Open;
            }
            let mut problem = Problem::without_goals(ground, input);
            problem.closed = problem.input.finish == Finish::Closed;
            problem
        } else {
            Problem::on(ground, input, warnings)?
        };
        let survey = WatchProblem::new(&problem, warnings)?;
        let seconds = Seconds { load, prepare: started.elapsed().as_secs_f64() - load, solve: 0.0 };
        Ok(Prepared { problem, survey, files, started, seconds })
    }
}
