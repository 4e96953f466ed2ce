//! Systems by name.

use super::Stage;
use super::fields::{Fields, parse};
use bevy_ecs::prelude::{InRef, IntoSystem, System, World};
use bevy_ecs::system::RunSystemError;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::any::Any;
use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::sync::Arc;

/// One trial's copy of a system, initialised for that trial's world.
pub(crate) type Instance = Box<dyn FnMut(&mut World) -> Result<(), RunSystemError>>;

/// A system's parameters, of the type that it was registered with.
pub(crate) type Parameters = Arc<dyn Any + Send + Sync>;

type Factory = Arc<dyn Fn(&Parameters, &mut World) -> Instance + Send + Sync>;
type SearcherCount = Arc<dyn Fn(&Parameters) -> usize + Send + Sync>;
type Rule = Arc<dyn Fn(&Parameters) -> bool + Send + Sync>;

/// The systems that scenes may name. [`Registry::builtin`] holds ringroute's own, and the default none.
///
/// No built-in name will ever hold a dot, so a name such as `mylab.halve_gain` cannot clash with a later release.
///
/// ```
/// use ringroute::prelude::*;
///
/// fn halve_gain(mut gain: ResMut<Gain>) {
///     gain.0 *= 0.5;
/// }
///
/// let mut registry = Registry::builtin();
/// registry.add("halve_gain", Stage::EndEpoch, "Halves the gain.", halve_gain).needs("gain").provides("falling gain");
/// ```
#[derive(Clone, Default)]
pub struct Registry {
    entries: BTreeMap<&'static str, Entry>,
}

/// All that is known of a registered system.
#[derive(Clone)]
pub(crate) struct Entry {
    pub name: &'static str,
    /// Where it may run. The first is its own stage.
    pub stages: Vec<Stage>,
    pub help: &'static str,
    /// Each parameter's name, and its default in RON.
    pub defaults: Vec<(String, String)>,
    pub needs: Vec<&'static str>,
    pub provides: Vec<&'static str>,
    pub handles_fleets: bool,
    pub searchers: SearcherCount,
    /// Reads a RON struct that gives every parameter.
    pub parse: fn(&str) -> ron::error::SpannedResult<Parameters>,
    pub rules: Vec<(&'static str, Rule)>,
    pub instantiate: Factory,
}

/// A system just registered, with parameters of type `P`, about which more can be declared.
pub struct Registration<'a, P> {
    entry: &'a mut Entry,
    parameters: PhantomData<P>,
}

impl Registry {
    /// Registers a system that has no parameters. It may return `Result`; an error ends the run.
    ///
    /// # Panics
    /// If the name is taken.
    pub fn add<M>(
        &mut self,
        name: &'static str,
        stage: Stage,
        help: &'static str,
        system: impl IntoSystem<(), (), M> + Clone + Send + Sync + 'static,
    ) -> Registration<'_, ()> {
        let instantiate: Factory = Arc::new(move |_, world| {
            let mut system = IntoSystem::into_system(system.clone());
            system.initialize(world);
            Box::new(move |world| system.run((), world))
        });
        self.insert(name, stage, help, instantiate)
    }

    /// Registers a system whose first argument is `InRef<P>`: its parameters, a struct with named fields.
    /// What a scene leaves out is taken from `P::default()`, and a name that `P` lacks is refused.
    ///
    /// # Panics
    /// If the name is taken, or `P` does not serialise as a struct with named fields.
    pub fn add_with<P, M>(
        &mut self,
        name: &'static str,
        stage: Stage,
        help: &'static str,
        system: impl IntoSystem<InRef<'static, P>, (), M> + Clone + Send + Sync + 'static,
    ) -> Registration<'_, P>
    where
        P: Default + Serialize + DeserializeOwned + Send + Sync + 'static,
    {
        let instantiate: Factory = Arc::new(move |parameters, world| {
            let parameters: Arc<P> = parameters.clone().downcast().expect("parsed by this entry");
            let mut system = IntoSystem::into_system(system.clone());
            system.initialize(world);
            Box::new(move |world| system.run(&*parameters, world))
        });
        let text = ron::to_string(&P::default()).unwrap_or_default();
        let Ok(Fields(defaults)) = parse(&text) else {
            panic!("the parameters of `{name}` must be a struct with named fields");
        };
        let registration = self.insert(name, stage, help, instantiate);
        registration.entry.defaults = defaults.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        registration.entry.parse = |text| Ok(Arc::new(parse::<P>(text)?));
        registration
    }

    fn insert<P>(
        &mut self,
        name: &'static str,
        stage: Stage,
        help: &'static str,
        instantiate: Factory,
    ) -> Registration<'_, P> {
        assert!(!self.entries.contains_key(name), "a system named `{name}` is already registered; choose another name");
        let entry = self.entries.entry(name).or_insert(Entry {
            name,
            stages: vec![stage],
            help,
            defaults: Vec::new(),
            needs: Vec::new(),
            provides: Vec::new(),
            handles_fleets: false,
            searchers: Arc::new(|_| 1),
            parse: |_| Ok(Arc::new(())),
            rules: Vec::new(),
            instantiate,
        });
        Registration { entry, parameters: PhantomData }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }

    /// Every system, by name.
    pub(crate) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.values()
    }
}

impl<P: 'static> Registration<'_, P> {
    /// Declares something that an earlier system of the schedule must provide, such as `"ring"`.
    pub fn needs(self, what: &'static str) -> Self {
        self.entry.needs.push(what);
        self
    }

    /// Declares something that later systems may need.
    pub fn provides(self, what: &'static str) -> Self {
        self.entry.provides.push(what);
        self
    }

    /// Declares that the system works on several routes, and judges by [`Edit::cost`](crate::tour::Edit::cost).
    /// Without this, a system that needs or provides `"route"` may not follow one that provides `"routes"` when the
    /// problem has several vehicles, a limit or optional goals.
    pub fn handles_fleets(self) -> Self {
        self.entry.handles_fleets = true;
        self
    }

    /// Gives each trial that lists the system so many [`Searchers`](super::Searchers), unless there is a time limit.
    pub fn searchers(self, count: fn(&P) -> usize) -> Self {
        self.entry.searchers = Arc::new(move |parameters| parameters.downcast_ref().map_or(1, count));
        self
    }

    /// Allows the system in another stage. Only a system whose own stage is `terminate` or `until` counts as
    /// stopping that loop.
    pub fn also_in(self, stage: Stage) -> Self {
        self.entry.stages.push(stage);
        self
    }

    /// Refuses parameters that break a rule, such as `"rate must be above 0"`, when the scene is read.
    pub fn require(self, rule: &'static str, holds: fn(&P) -> bool) -> Self {
        self.entry.rules.push((rule, Arc::new(move |parameters| parameters.downcast_ref().is_some_and(holds))));
        self
    }
}
