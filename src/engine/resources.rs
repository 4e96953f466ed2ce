//! What every trial's world holds, whatever the algorithm.

use bevy_ecs::prelude::Resource;
use hashbrown::HashMap;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use std::any::{Any, TypeId};
use std::convert::Infallible;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The trial's seeded generator, and the only source of chance that a system may use.
/// It implements [`rand::Rng`]: call `random.random_range(0..n)` or `list.shuffle(&mut *random)`.
#[derive(Resource, Debug)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }
}

impl rand::TryRng for Random {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

/// Which trial this is.
#[derive(Resource, Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TrialInfo {
    /// Its number, from 0.
    pub index: usize,
    /// Its seed: the run's seed plus `index`.
    pub seed: u64,
}

/// How many rounds of the current loop are complete: epochs, or from `refine` on, iterations.
/// In `terminate` and `until` the round just run is included.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct Rounds(pub(super) u64);

impl Rounds {
    /// The count.
    pub fn get(&self) -> u64 {
        self.0
    }
}

/// The goals that each epoch presents, by index. Unless a system changes it, all of them in order.
#[derive(Resource, Debug, Default)]
pub struct Order(pub Vec<usize>);

/// Warnings for the user. Those of the trial that gives the route are shown.
#[derive(Resource, Debug, Default)]
pub struct Notes(pub(super) Vec<String>);

impl Notes {
    /// Adds a warning, unless it was given before.
    pub fn warn(&mut self, message: impl Into<String>) {
        let message = message.into();
        if !self.0.contains(&message) {
            self.0.push(message);
        }
    }
}

type Slot = Arc<OnceLock<Arc<dyn Any + Send + Sync>>>;

/// Values shared by all the trials of a run, one of each type: tables that need building only once.
/// Whatever a trial learns here from another's progress makes the route depend on timing, which only a time limit
/// excuses.
///
/// ```
/// use ringroute::prelude::*;
///
/// struct Centroids(Vec<DVec2>);
///
/// fn count_centroids(shared: Res<Shared>, goals: Res<Goals>, mut notes: ResMut<Notes>) {
///     let build = || Centroids((0..goals.len()).map(|goal| goals.region(goal).inner().pos()).collect());
///     notes.warn(format!("{} centroids", shared.get_or_init(build).0.len()));
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("count_centroids", Stage::Extract, "Counts the centroids.", count_centroids);
/// let scene = r#"Scene(
///     goals: [Point(0, 0), Point(3, 4)],
///     trials: 4,
///     schedule: (extract: ["count_centroids", "route_by_insertion"]),
/// )"#;
/// assert_eq!(Scene::parse(scene, &registry)?.solve()?.warnings, ["2 centroids"]);
/// # Ok::<(), ringroute::Error>(())
/// ```
#[derive(Resource, Clone, Default)]
pub struct Shared(Arc<Mutex<HashMap<TypeId, Slot>>>);

impl Shared {
    /// The value of type `T`. The first trial to ask builds it, and the others wait.
    pub fn get_or_init<T: Send + Sync + 'static>(&self, build: impl FnOnce() -> T) -> Arc<T> {
        let slot = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(TypeId::of::<T>()).or_default().clone();
        slot.get_or_init(|| Arc::new(build())).clone().downcast().expect("slots are keyed by type")
    }
}
