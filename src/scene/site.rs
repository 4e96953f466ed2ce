//! A map that is read and prepared once, for any number of jobs.
//!
//! A few things about walls depend on the job: traced and round walls are drawn exactly beside its goals, and open
//! ground ends at a box around them. A site's walls are drawn without that knowledge, and err on the safe side. So a
//! job is first laid over them as they are. If it loses a goal by that, or changes the walls, it is put together from
//! the layers that the site has kept, just as a scene of the same files would be.

use super::Scene;
use super::prepare::Reading;
use crate::check::WallCache;
use crate::formats::{Layers, Loaded, Sources};
use crate::problem::{self, Feature, Finish, Fleet, Input, Motion, Problem};
use crate::report::picture::Picture;
use crate::{Error, Result};
use glam::DVec2;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

/// Open ground is prepared this share of the size of its obstacles beyond them.
const ROOM: f64 = 0.5;
/// Tolerances are shares of the ground's size, so it may be only this many times what a job needs.
const MOST_OVERSIZE: f64 = 2.5;

/// Free space that is prepared once, and then asked for plans, paths and checks. Clones share it, and any number of
/// threads may use it at once. No answer depends on what was asked before.
///
/// ```
/// use ringroute::prelude::*;
///
/// let site = Site::new(&Scene::new(&Registry::builtin()).maps(["scenes/starter/map.geojson"]).planar(true))?;
/// let (dock, shelf) = (DVec2::new(1.0, 1.0), DVec2::new(28.0, 2.0));
/// let round = site.scene().start(dock).goal(Shape::point(shelf)).solve()?;
/// assert!((round.length - 2.0 * site.path(dock, shelf)?.length).abs() < 1e-6);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Clone)]
pub struct Site(Arc<Contents>);

struct Contents {
    /// The scene's settings, without its files and shapes.
    settings: Scene,
    title: String,
    /// Those files and shapes, as they were read.
    layers: Layers,
    /// The same without the walls.
    errands: Layers,
    ground: Arc<problem::Site>,
    /// The walls, with nothing to visit or to see.
    bare: Problem,
    warnings: Vec<String>,
}

/// A site that has been read, and is yet to be prepared.
pub(crate) struct Draft {
    scene: Scene,
    layers: Layers,
    pub loaded: Loaded,
    /// The local points beside which the walls are exact.
    points: Vec<DVec2>,
}

impl Site {
    /// Reads and prepares the scene's map, obstacles and zones, with its clearance and accuracy. A file that was
    /// [opened](Scene::open) and is no scene is taken for the map. Those files are not read again.
    pub fn new(scene: &Scene) -> Result<Self> {
        let prepare = |warnings: &mut Vec<String>| {
            let mut draft = Draft::read(scene, &[], warnings)?;
            draft.add_room();
            draft.prepare(warnings)
        };
        Error::gather_warnings(prepare).map(|(site, _)| site)
    }

    /// A scene on this site, to be given goals and [solved](Scene::solve), or to [check](Scene::check) routes with.
    ///
    /// It has all the settings of the scene that the site was made from. It also has that scene's goals, starts, end
    /// and area to see, each until it is given its own. It may add obstacles, zones or pieces of map, or change the
    /// clearance, but then pays for preparing the map anew.
    pub fn scene(&self) -> Scene {
        Scene { site: Some(self.clone()), ..self.0.settings.clone() }
    }

    /// What reading and preparing it had to warn of. Solutions do not repeat these.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// A picture of its free space, as SVG.
    pub fn svg(&self) -> String {
        Picture::new(self.0.title.clone(), String::new(), &self.0.bare).canvas().svg()
    }

    pub(crate) fn bare(&self) -> &Problem {
        &self.0.bare
    }

    pub(super) fn ground(&self) -> &problem::Site {
        &self.0.ground
    }

    pub(super) fn title(&self) -> &str {
        &self.0.title
    }

    pub(super) fn files(&self) -> &[PathBuf] {
        &self.0.layers.files
    }

    /// A job's layers together with the site's.
    pub(super) fn under(&self, job: Layers) -> Layers {
        job.over(self.0.layers.clone(), self.has_walls().then(|| &self.0.bare.input.frame))
    }

    /// A job's input with the site's walls as they are. `None` if the job changes them, or leaves the prepared ground.
    pub(super) fn with_own_walls(&self, job: &Layers, sources: &Sources, warnings: &mut Vec<String>) -> Option<Loaded> {
        let walls = &self.0.bare.input;
        if job.has_walls() || !self.has_walls() || sources.clearance + sources.motion.accuracy != walls.clearance {
            return None;
        }
        let layers = job.clone().over(self.0.errands.clone(), Some(&walls.frame));
        let sources = Sources { frame: Some(walls.frame.clone()), ..sources.clone() };
        let mut loaded = layers.assemble(&sources, warnings).ok()?;
        loaded.input.map.clone_from(&walls.map);
        loaded.input.obstacles.clone_from(&walls.obstacles);
        loaded.input.fence_margin = walls.fence_margin;
        loaded.input.wall_cache = walls.wall_cache.clone();
        Some(loaded)
    }

    /// Whether all that a route for `input` could want lies on the prepared ground.
    pub(super) fn has_room_for(&self, input: &Input) -> bool {
        if !input.map.is_empty() {
            return true;
        }
        // A fence's margin depends on how far the vehicle goes, and what is to be seen on where the ground ends.
        let depends_on_extent = input.fence_margin > 0.0 || (input.watch.is_some() && input.areas.is_empty());
        let (needed, prepared) = (input.extent(&[]), self.0.ground.whole.bounds());
        let is_inside = prepared.contains(needed.min) && prepared.contains(needed.max);
        !depends_on_extent && is_inside && prepared.diagonal() <= MOST_OVERSIZE * needed.diagonal()
    }

    /// The prepared ground, if it is what preparing `input` would give.
    pub(super) fn ground_for(&self, input: &Input) -> Option<&Arc<problem::Site>> {
        let own = &self.0.bare.input;
        let are_same = |these: &[Feature], those: &[Feature]| {
            let is_same = |(this, that): (&Feature, &Feature)| this.shape == that.shape && this.shape.radius == 0.0;
            these.len() == those.len() && these.iter().zip(those).all(is_same)
        };
        let has_same_walls = are_same(&own.map, &input.map) && are_same(&own.obstacles, &input.obstacles);
        (has_same_walls && !own.map.is_empty() && own.clearance == input.clearance).then_some(&self.0.ground)
    }

    pub(super) fn has_walls(&self) -> bool {
        !(self.0.bare.input.map.is_empty() && self.0.bare.input.obstacles.is_empty())
    }
}

impl Draft {
    /// Reads a scene's files. With `points`, which are in the user's coordinates, the walls suit paths between those,
    /// and else the scene's own goals.
    pub fn read(scene: &Scene, points: &[DVec2], warnings: &mut Vec<String>) -> Result<Self> {
        let scene = scene.clone().into_map();
        scene.check_ranges()?;
        let Reading { sources, layers, .. } = scene.read_files(points, warnings)?;
        let layers = scene.all_layers(layers);
        let mut loaded = layers.clone().assemble(&sources, warnings)?;
        if !points.is_empty() {
            loaded.input = walls_of(loaded.input);
        }
        let points = points.iter().map(|&point| loaded.input.frame.to_local(point)).collect();
        Ok(Self { scene, layers, loaded, points })
    }

    /// With no map, makes the ground large enough for most jobs among the obstacles.
    fn add_room(&mut self) {
        let input = &self.loaded.input;
        if input.map.is_empty() && input.fence_margin == 0.0 {
            let extent = input.extent(&[]);
            self.points.extend(extent.grown(ROOM * extent.diagonal()).corners());
        }
    }

    pub fn prepare(self, warnings: &mut Vec<String>) -> Result<Site> {
        let Self { scene, layers, loaded: Loaded { input, .. }, points } = self;
        let ground = match scene.site.as_ref().and_then(|site| site.ground_for(&input)) {
            Some(ground) => ground.clone(),
            None => Arc::new(problem::Site::new(&input, &points, warnings)?),
        };
        Ok(Site(Arc::new(Contents {
            title: scene.title(),
            settings: scene.without_files(),
            errands: layers.without_walls(),
            layers,
            bare: Problem::without_goals(&ground, walls_of(input)),
            ground,
            warnings: warnings.clone(),
        })))
    }
}

/// An input with nothing to visit or to see, and no limits.
fn walls_of(input: Input) -> Input {
    Input {
        goals: Vec::new(),
        areas: Vec::new(),
        starts: Vec::new(),
        done: Vec::new(),
        warm: Vec::new(),
        finish: Finish::Open,
        fleet: Fleet::default(),
        motion: Motion { max_points: None, ..input.motion },
        wall_cache: WallCache::enabled(),
        ..input
    }
}

impl Scene {
    /// The settings alone.
    fn without_files(mut self) -> Self {
        (self.site, self.file) = (None, None);
        self.warnings.clear();
        let Sources { goals, maps, areas, obstacles, within, inline, .. } = &mut self.sources;
        [goals, maps, areas, obstacles, within].into_iter().for_each(Vec::clear);
        inline.clear();
        self
    }
}

impl fmt::Debug for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Site").field("files", &self.files()).finish_non_exhaustive()
    }
}
