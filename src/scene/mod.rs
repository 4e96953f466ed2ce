//! Scene in, solution out.

mod algorithm;
mod builtin;
mod check;
mod file;
mod items;
mod mission;
mod paths;
mod prepare;
mod settings;
mod site;
mod solve;
mod source;
mod steps;
mod tuning;
mod vehicle;
mod verify;
mod warm;

pub use crate::problem::Autopilot;
pub use check::Verdict;
pub use items::Task;
pub(crate) use prepare::Prepared;
pub(crate) use site::Draft;
pub use site::Site;
pub(crate) use solve::{Outcome, Run};
pub(crate) use tuning::Tuning;
pub(crate) use vehicle::{MOST_SORTIES, MOST_VEHICLES};

use crate::Result;
use crate::engine::{Monitor, Recording, Registry};
use crate::formats::{Extras, Sources};
use algorithm::Recipe;
use source::Source;
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A problem and the way to solve it: read from a file, built in code, or some of each.
///
/// ```
/// use ringroute::prelude::*;
///
/// let wall = vec![DVec2::new(4.0, -3.0), DVec2::new(6.0, -3.0), DVec2::new(6.0, 3.0), DVec2::new(4.0, 3.0)];
/// let solution = Scene::new(&Registry::builtin())
///     .obstacle(Shape::polygon(Polygon::new(vec![wall])))
///     .start(DVec2::ZERO)
///     .named_goal("pump", Shape::point(DVec2::new(10.0, 0.0)))
///     .open_ended()
///     .solve()?;
/// assert!((solution.length - 12.0).abs() < 1e-5);
/// assert_eq!(solution.visits[0].name.as_deref(), Some("pump"));
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Clone)]
pub struct Scene {
    registry: Registry,
    /// The file that was opened, if it is no scene: the goals, or with a watch range the map.
    input: Option<PathBuf>,
    /// The file that was opened, if it is a scene.
    file: Option<PathBuf>,
    /// From reading that file.
    warnings: Vec<String>,
    /// The prepared site that lies under its own files and shapes.
    site: Option<Site>,
    sources: Sources,
    extras: Extras,
    skip_unreachable: bool,
    watch: Option<f64>,
    coverage: Option<f64>,
    /// `None` is the default preset.
    recipe: Option<Recipe>,
    /// Laid over the recipe, whichever that is.
    tunings: Vec<Tuning>,
    seed: u64,
    trials: Option<usize>,
    time_limit: Option<Duration>,
    recording: Recording,
    monitor: Monitor,
}

impl Scene {
    /// A scene with no map and no goals, which may use the systems of `registry`.
    pub fn new(registry: &Registry) -> Self {
        Self {
            registry: registry.clone(),
            input: None,
            file: None,
            warnings: Vec::new(),
            site: None,
            sources: Sources::default(),
            extras: Extras::default(),
            skip_unreachable: false,
            watch: None,
            coverage: None,
            recipe: None,
            tunings: Vec::new(),
            seed: 1,
            trials: None,
            time_limit: None,
            recording: Recording::default(),
            monitor: Monitor::default(),
        }
    }

    /// Reads a `.ron` scene. Any other file is taken for the goals, or with [`watch`](Self::watch) for the map, and
    /// like the files that a scene names is read by [`solve`](Self::solve).
    pub fn open(path: impl AsRef<Path>, registry: &Registry) -> Result<Self> {
        let path = path.as_ref();
        if !source::is_scene(path) {
            return Ok(Self { input: Some(path.into()), ..Self::new(registry) });
        }
        Self { file: Some(path.into()), ..Self::new(registry) }.read(&Source::open(path)?)
    }

    /// Reads a scene from RON text. Paths in it are relative to the working directory.
    ///
    /// ```
    /// use ringroute::prelude::*;
    ///
    /// let text = r#"Scene(goals: [Point(0, 0), Point(3, 0), Point(3, 4)], preset: "attraction", trials: 2)"#;
    /// let solution = Scene::parse(text, &Registry::builtin())?.solve()?;
    /// assert!((solution.length - 12.0).abs() < 1e-6);
    /// # Ok::<(), ringroute::Error>(())
    /// ```
    pub fn parse(text: &str, registry: &Registry) -> Result<Self> {
        Self::new(registry).read(&Source::new("scene", text.into())?)
    }

    /// Solves with a built-in preset, or with the schedule of the scene file at this path, in place of the scene's own.
    pub fn preset(self, name_or_path: &str) -> Result<Self> {
        let recipe = Recipe::preset(name_or_path, Path::new(""), &self.registry, 0)?;
        recipe.check(&self.registry)?;
        Ok(Self { recipe: Some(recipe), ..self })
    }

    /// The name of the preset, or of the file that gives the schedule.
    pub(crate) fn preset_name(&self) -> &str {
        self.recipe.as_ref().map_or(builtin::DEFAULT_PRESET, Recipe::name)
    }

    /// The seed of trial 0.
    pub(crate) fn first_seed(&self) -> u64 {
        self.seed
    }

    /// The scene files that the schedule was read from.
    pub(crate) fn preset_files(&self) -> &[PathBuf] {
        self.recipe.as_ref().map_or(&[], Recipe::files)
    }

    /// The heading for pictures: the name of the file that says most about the problem, or its folder's.
    pub(crate) fn title(&self) -> String {
        let Sources { goals, areas, maps, in_memory, .. } = &self.sources;
        let mut paths = self.file.iter().chain(&self.input).chain(areas).chain(maps).chain(goals);
        let Some(path) = paths.find(|path| in_memory.iter().all(|(name, _)| name != *path)) else {
            return self.site.as_ref().map_or_else(|| "ringroute".into(), |site| site.title().into());
        };
        let name = path.file_stem().unwrap_or_default();
        let is_bland = ["scene", "map", "goals"].iter().any(|bland| name == *bland);
        let folder = path.parent().and_then(Path::file_name).filter(|_| is_bland);
        folder.unwrap_or(name).to_string_lossy().into_owned()
    }

    /// Takes the file that was opened for the map, unless it is a scene.
    pub(crate) fn into_map(mut self) -> Self {
        self.sources.maps.splice(..0, self.input.take());
        self
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scene")
            .field("file", &self.file.as_ref().or(self.input.as_ref()))
            .field("preset", &self.preset_name())
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
