//! The public API of ringroute 0.1.0, as code that uses all of it. `list_api.py` wrote this file: never edit it.

#![allow(dead_code, deprecated, unused, clippy::all)]

use bevy_ecs::prelude::*;
use bevy_ecs::system::SystemParam;
use glam::DVec2;
use rand::TryRng;
use serde::{Serialize, de::DeserializeOwned};
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Deref, DerefMut, Range};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

fn uses() {
    { use ringroute::Coverage; }
    { fn check(it: ringroute::Coverage) -> Option<f64> { it.range } }
    { fn check(it: ringroute::Coverage) -> f64 { it.seen } }
    { fn check(it: ringroute::Coverage) -> f64 { it.seen_of_visible } }
    { fn check(it: ringroute::Coverage) -> f64 { it.area } }
    { fn check(it: ringroute::Coverage) -> f64 { it.unseen_area } }
    { fn check(it: ringroute::Coverage) -> f64 { it.hidden_area } }
    { fn has<T: Clone + Copy + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::Coverage>; }
    { use ringroute::Error; }
    { fn check(a0: impl Into<String>) -> ringroute::Error { ringroute::Error::input(a0) } }
    { fn check<'this>(a0: &'this ringroute::Error) -> ringroute::ErrorKind { ringroute::Error::kind(a0) } }
    { fn has<T: Clone + Debug + Display + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe + std::error::Error>() {} let _ = has::<ringroute::Error>; }
    { use ringroute::ErrorKind; }
    { fn check(it: ringroute::ErrorKind) { match it { ringroute::ErrorKind::Input { .. } | ringroute::ErrorKind::NoRoute { .. } | ringroute::ErrorKind::Other { .. } | _ => {} } } }
    { fn has<T: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::ErrorKind>; }
    { use ringroute::GoalVisit; }
    { fn check(it: ringroute::GoalVisit) -> usize { it.goal } }
    { fn check(it: ringroute::GoalVisit) -> Option<String> { it.name } }
    { fn check(it: ringroute::GoalVisit) -> DVec2 { it.at } }
    { fn has<T: Clone + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::GoalVisit>; }
    { use ringroute::Result; }
    { use ringroute::Seconds; }
    { fn check(it: ringroute::Seconds) -> f64 { it.load } }
    { fn check(it: ringroute::Seconds) -> f64 { it.prepare } }
    { fn check(it: ringroute::Seconds) -> f64 { it.solve } }
    { fn has<T: Clone + Copy + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::Seconds>; }
    { use ringroute::Solution; }
    { fn check(it: ringroute::Solution) -> u32 { it.version } }
    { fn check(it: ringroute::Solution) -> f64 { it.length } }
    { fn check(it: ringroute::Solution) -> Vec<DVec2> { it.route } }
    { fn check(it: ringroute::Solution) -> Vec<ringroute::GoalVisit> { it.visits } }
    { fn check(it: ringroute::Solution) -> bool { it.closed } }
    { fn check(it: ringroute::Solution) -> bool { it.degrees } }
    { fn check(it: ringroute::Solution) -> f64 { it.clearance } }
    { fn check(it: ringroute::Solution) -> Vec<usize> { it.skipped } }
    { fn check(it: ringroute::Solution) -> Option<ringroute::Coverage> { it.coverage } }
    { fn check(it: ringroute::Solution) -> u64 { it.seed } }
    { fn check(it: ringroute::Solution) -> ringroute::Seconds { it.seconds } }
    { fn check(it: ringroute::Solution) -> Vec<ringroute::Trial> { it.trials } }
    { fn check(it: ringroute::Solution) -> Option<Vec<ringroute::SystemTime>> { it.profile } }
    { fn check(it: ringroute::Solution) -> Vec<String> { it.warnings } }
    { fn has<T: Clone + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::Solution>; }
    { use ringroute::SystemTime; }
    { fn check(it: ringroute::SystemTime) -> String { it.system } }
    { fn check(it: ringroute::SystemTime) -> ringroute::engine::Stage { it.stage } }
    { fn check(it: ringroute::SystemTime) -> u64 { it.calls } }
    { fn check(it: ringroute::SystemTime) -> f64 { it.seconds } }
    { fn has<T: Clone + Debug + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::SystemTime>; }
    { use ringroute::Trial; }
    { fn check(it: ringroute::Trial) -> u64 { it.seed } }
    { fn check(it: ringroute::Trial) -> f64 { it.length } }
    { fn check(it: ringroute::Trial) -> f64 { it.seconds } }
    { fn has<T: Clone + Copy + Debug + Default + DeserializeOwned + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::Trial>; }
    { use ringroute::cli; }
    { use ringroute::cli::main; }
    { fn check(a0: ringroute::engine::Registry) -> ExitCode { ringroute::cli::main(a0) } }
    { use ringroute::engine; }
    { use ringroute::engine::Cell; }
    { fn check<'this>(a0: &'this ringroute::engine::Cell) -> usize { ringroute::engine::Cell::index(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Cell) -> impl Iterator<Item = usize> + 'this { ringroute::engine::Cell::goals(a0) } }
    { fn has<T: Component + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Cell>; }
    { use ringroute::engine::Cells; }
    { fn check<'this>(a0: &'this ringroute::engine::Cells) -> &'this ringroute::map::Map { ringroute::engine::Cells::map(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Cells, a1: usize) -> Entity { ringroute::engine::Cells::entity(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::engine::Cells, a1: ringroute::map::Place) -> Entity { ringroute::engine::Cells::at(a0, a1) } }
    { fn has<T: Component + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Cells>; }
    { use ringroute::engine::Clock; }
    { fn check<'this>(a0: &'this ringroute::engine::Clock) -> bool { ringroute::engine::Clock::is_up(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Clock) -> Option<Duration> { ringroute::engine::Clock::remaining(a0) } }
    { fn has<T: Clone + Component + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Clock>; }
    { use ringroute::engine::Gain; }
    { fn check(it: ringroute::engine::Gain) -> f64 { it.0 } }
    { fn check(it: ringroute::engine::Gain) -> ringroute::engine::Gain { ringroute::engine::Gain { 0: it.0 } } }
    { fn has<T: Clone + Component + Copy + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Gain>; }
    { use ringroute::engine::Guide; }
    { fn check<'this>(a0: &'this ringroute::engine::Guide) -> &'this ringroute::map::Map { ringroute::engine::Guide::map(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Guide, a1: ringroute::map::Place, a2: ringroute::map::Place) -> f64 { ringroute::engine::Guide::distance(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Guide, a1: ringroute::map::Place, a2: ringroute::map::Place, a3: f64) -> Option<f64> { ringroute::engine::Guide::distance_below(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Guide, a1: ringroute::map::Place, a2: ringroute::map::Place) -> (&'this [ringroute::map::Place], f64) { ringroute::engine::Guide::path(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Guide, a1: ringroute::map::Place, a2: ringroute::map::Place, a3: f64) -> ringroute::map::Place { ringroute::engine::Guide::toward(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Guide, a1: &ringroute::map::Region, a2: ringroute::map::Place, a3: f64) -> Option<(ringroute::map::Place, f64)> { ringroute::engine::Guide::nearest_in(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this ringroute::engine::Guide) -> u64 { ringroute::engine::Guide::work(a0) } }
    { fn has<T: Component + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Guide>; }
    { use ringroute::engine::Halt; }
    { fn check<'this>(a0: &'this mut ringroute::engine::Halt) { ringroute::engine::Halt::set(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Halt) { ringroute::engine::Halt::clear(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Halt) -> bool { ringroute::engine::Halt::is_set(a0) } }
    { fn has<T: Component + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Halt>; }
    { use ringroute::engine::InCell; }
    { fn check<'this>(a0: &'this ringroute::engine::InCell) -> Entity { ringroute::engine::InCell::entity(a0) } }
    { fn has<T: Component + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::InCell>; }
    { use ringroute::engine::Inhibited; }
    { fn check(it: ringroute::engine::Inhibited) -> bool { it.0 } }
    { fn check(it: ringroute::engine::Inhibited) -> ringroute::engine::Inhibited { ringroute::engine::Inhibited { 0: it.0 } } }
    { fn has<T: Clone + Component + Copy + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Inhibited>; }
    { use ringroute::engine::Monitor; }
    { fn check<'this>(a0: &'this ringroute::engine::Monitor) { ringroute::engine::Monitor::interrupt(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Monitor) -> bool { ringroute::engine::Monitor::is_interrupted(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Monitor) -> f64 { ringroute::engine::Monitor::progress(a0) } }
    { fn has<T: Clone + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Monitor>; }
    { use ringroute::engine::Node; }
    { fn check<'this>(a0: &'this ringroute::engine::Node) -> u64 { ringroute::engine::Node::serial(a0) } }
    { fn has<T: Component + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Node>; }
    { use ringroute::engine::Notes; }
    { fn check<'this>(a0: &'this mut ringroute::engine::Notes, a1: impl Into<String>) { ringroute::engine::Notes::warn(a0, a1) } }
    { fn has<T: Component + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Notes>; }
    { use ringroute::engine::Order; }
    { fn check(it: ringroute::engine::Order) -> Vec<usize> { it.0 } }
    { fn check(it: ringroute::engine::Order) -> ringroute::engine::Order { ringroute::engine::Order { 0: it.0 } } }
    { fn has<T: Component + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Order>; }
    { use ringroute::engine::Position; }
    { fn check(it: ringroute::engine::Position) -> DVec2 { it.0 } }
    { fn check(it: ringroute::engine::Position) -> ringroute::engine::Position { ringroute::engine::Position { 0: it.0 } } }
    { fn has<T: Clone + Component + Copy + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Position>; }
    { use ringroute::engine::Presented; }
    { fn check<'this>(a0: &'this ringroute::engine::Presented<'_, '_>) -> usize { ringroute::engine::Presented::index(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Presented<'_, '_>) -> Entity { ringroute::engine::Presented::entity(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Presented<'_, '_>) -> &'this ringroute::map::Region { ringroute::engine::Presented::region(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Presented<'_, '_>) -> Option<ringroute::engine::Win> { ringroute::engine::Presented::win(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Presented<'_, '_>, a1: Option<ringroute::engine::Win>) { ringroute::engine::Presented::set_win(a0, a1) } }
    { fn has<T: Send + Sync + SystemParam + Unpin>() {} let _ = has::<ringroute::engine::Presented<'static, 'static>>; }
    { use ringroute::engine::Progress; }
    { fn check<'this>(a0: &'this mut ringroute::engine::Progress, a1: f64) { ringroute::engine::Progress::set(a0, a1) } }
    { fn has<T: Component + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Progress>; }
    { use ringroute::engine::Random; }
    { fn has<T: Component + Debug + RefUnwindSafe + Resource + Send + Sync + TryRng + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Random>; }
    { use ringroute::engine::Registration; }
    { fn check<'this, P: 'static>(a0: ringroute::engine::Registration<'this, P>, a1: &'static str) -> ringroute::engine::Registration<'this, P> { ringroute::engine::Registration::needs(a0, a1) } }
    { fn check<'this, P: 'static>(a0: ringroute::engine::Registration<'this, P>, a1: &'static str) -> ringroute::engine::Registration<'this, P> { ringroute::engine::Registration::provides(a0, a1) } }
    { fn check<'this, P: 'static>(a0: ringroute::engine::Registration<'this, P>, a1: ringroute::engine::Stage) -> ringroute::engine::Registration<'this, P> { ringroute::engine::Registration::also_in(a0, a1) } }
    { fn check<'this, P: 'static>(a0: ringroute::engine::Registration<'this, P>, a1: &'static str, a2: fn(&P) -> bool) -> ringroute::engine::Registration<'this, P> { ringroute::engine::Registration::require(a0, a1, a2) } }
    { fn has<T: Send + Sync + Unpin>() {} let _ = has::<ringroute::engine::Registration<'static, ()>>; }
    { use ringroute::engine::Registry; }
    { fn check<'this, M>(a0: &'this mut ringroute::engine::Registry, a1: &'static str, a2: ringroute::engine::Stage, a3: &'static str, a4: impl IntoSystem<(), (), M> + Clone + Send + Sync + 'static) -> ringroute::engine::Registration<'this, ()> { ringroute::engine::Registry::add(a0, a1, a2, a3, a4) } }
    { fn check<'this, P, M>(a0: &'this mut ringroute::engine::Registry, a1: &'static str, a2: ringroute::engine::Stage, a3: &'static str, a4: impl IntoSystem<InRef<'static, P>, (), M> + Clone + Send + Sync + 'static) -> ringroute::engine::Registration<'this, P> where P: Default + Serialize + DeserializeOwned + Send + Sync + 'static { ringroute::engine::Registry::add_with(a0, a1, a2, a3, a4) } }
    { fn check() -> ringroute::engine::Registry { ringroute::engine::Registry::builtin() } }
    { fn has<T: Clone + Default + Send + Sync + Unpin>() {} let _ = has::<ringroute::engine::Registry>; }
    { use ringroute::engine::Ring; }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> usize { ringroute::engine::Ring::len(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> bool { ringroute::engine::Ring::is_empty(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>, a1: Entity) -> bool { ringroute::engine::Ring::contains(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> Option<Entity> { ringroute::engine::Ring::first(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> Option<Entity> { ringroute::engine::Ring::last(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>, a1: Entity) -> Option<Entity> { ringroute::engine::Ring::next(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>, a1: Entity) -> Option<Entity> { ringroute::engine::Ring::previous(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> impl Iterator<Item = (Entity, ringroute::map::Place)> { ringroute::engine::Ring::iter(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>) -> impl Iterator<Item = (Entity, &'this ringroute::engine::Node, ringroute::map::Place)> { ringroute::engine::Ring::candidates(a0) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>, a1: Entity) -> ringroute::map::Place { ringroute::engine::Ring::place(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::engine::Ring<'_, '_>, a1: Entity) -> Entity { ringroute::engine::Ring::cell(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: Entity) { ringroute::engine::Ring::inhibit(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: Entity, a2: ringroute::map::Place) { ringroute::engine::Ring::move_to(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: Entity, a2: usize, a3: impl FnMut(Entity, usize, ringroute::map::Place) -> ringroute::map::Place) { ringroute::engine::Ring::move_neighbourhood(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: ringroute::map::Place) -> Entity { ringroute::engine::Ring::push(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: Option<Entity>, a2: ringroute::map::Place) -> Entity { ringroute::engine::Ring::insert_after(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::engine::Ring<'_, '_>, a1: Entity) { ringroute::engine::Ring::remove(a0, a1) } }
    { fn has<T: Send + Sync + SystemParam + Unpin>() {} let _ = has::<ringroute::engine::Ring<'static, 'static>>; }
    { use ringroute::engine::Rounds; }
    { fn check<'this>(a0: &'this ringroute::engine::Rounds) -> u64 { ringroute::engine::Rounds::get(a0) } }
    { fn has<T: Clone + Component + Copy + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Rounds>; }
    { use ringroute::engine::Shared; }
    { fn check<'this, T: Send + Sync + 'static>(a0: &'this ringroute::engine::Shared, a1: impl FnOnce() -> T) -> Arc<T> { ringroute::engine::Shared::get_or_init(a0, a1) } }
    { fn has<T: Clone + Component + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Shared>; }
    { use ringroute::engine::Stage; }
    { fn check(it: ringroute::engine::Stage) { match it { ringroute::engine::Stage::Setup { .. } | ringroute::engine::Stage::BeginEpoch { .. } | ringroute::engine::Stage::Select { .. } | ringroute::engine::Stage::Adapt { .. } | ringroute::engine::Stage::EndEpoch { .. } | ringroute::engine::Stage::Terminate { .. } | ringroute::engine::Stage::Extract { .. } | ringroute::engine::Stage::Refine { .. } | ringroute::engine::Stage::Until { .. } | _ => {} } } }
    { fn check(a0: ringroute::engine::Stage) -> &'static str { ringroute::engine::Stage::name(a0) } }
    { fn has<T: Clone + Copy + Debug + DeserializeOwned + Display + Eq + Hash + Ord + PartialEq + PartialOrd + RefUnwindSafe + Send + Serialize + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Stage>; }
    { use ringroute::engine::TrialInfo; }
    { fn check(it: ringroute::engine::TrialInfo) -> usize { it.index } }
    { fn check(it: ringroute::engine::TrialInfo) -> u64 { it.seed } }
    { fn has<T: Clone + Component + Copy + Debug + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::TrialInfo>; }
    { use ringroute::engine::Win; }
    { fn check(it: ringroute::engine::Win) -> Entity { it.node } }
    { fn check(it: ringroute::engine::Win) -> ringroute::map::Place { it.point } }
    { fn check(it: ringroute::engine::Win) -> f64 { it.distance } }
    { fn check(a0: Entity, a1: ringroute::map::Place, a2: f64) -> ringroute::engine::Win { ringroute::engine::Win::new(a0, a1, a2) } }
    { fn has<T: Clone + Copy + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Win>; }
    { use ringroute::engine::Winner; }
    { fn check(it: ringroute::engine::Winner) -> Option<ringroute::engine::Win> { it.0 } }
    { fn check(it: ringroute::engine::Winner) -> ringroute::engine::Winner { ringroute::engine::Winner { 0: it.0 } } }
    { fn has<T: Clone + Component + Copy + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::engine::Winner>; }
    { use ringroute::geometry; }
    { use ringroute::geometry::Bounds; }
    { fn check(it: ringroute::geometry::Bounds) -> DVec2 { it.min } }
    { fn check(it: ringroute::geometry::Bounds) -> DVec2 { it.max } }
    { fn check(a0: impl IntoIterator<Item = DVec2>) -> ringroute::geometry::Bounds { ringroute::geometry::Bounds::of(a0) } }
    { fn check(a0: ringroute::geometry::Bounds, a1: f64) -> ringroute::geometry::Bounds { ringroute::geometry::Bounds::grown(a0, a1) } }
    { fn check(a0: ringroute::geometry::Bounds) -> bool { ringroute::geometry::Bounds::is_empty(a0) } }
    { fn check(a0: ringroute::geometry::Bounds) -> DVec2 { ringroute::geometry::Bounds::size(a0) } }
    { fn check(a0: ringroute::geometry::Bounds) -> DVec2 { ringroute::geometry::Bounds::centre(a0) } }
    { fn check(a0: ringroute::geometry::Bounds) -> f64 { ringroute::geometry::Bounds::diagonal(a0) } }
    { fn check(a0: ringroute::geometry::Bounds, a1: DVec2) -> bool { ringroute::geometry::Bounds::contains(a0, a1) } }
    { fn check(a0: ringroute::geometry::Bounds, a1: ringroute::geometry::Bounds) -> bool { ringroute::geometry::Bounds::overlaps(a0, a1) } }
    { fn check(a0: ringroute::geometry::Bounds, a1: DVec2) -> f64 { ringroute::geometry::Bounds::distance_squared(a0, a1) } }
    { fn has<T: Clone + Copy + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::geometry::Bounds>; }
    { use ringroute::geometry::Polygon; }
    { fn check(it: ringroute::geometry::Polygon) -> Vec<Vec<DVec2>> { it.rings } }
    { fn check(a0: Vec<Vec<DVec2>>) -> ringroute::geometry::Polygon { ringroute::geometry::Polygon::new(a0) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Polygon) -> f64 { ringroute::geometry::Polygon::area(a0) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Polygon, a1: DVec2) -> bool { ringroute::geometry::Polygon::contains(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Polygon) -> impl Iterator<Item = (DVec2, DVec2)> + 'this { ringroute::geometry::Polygon::edges(a0) } }
    { fn has<T: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::geometry::Polygon>; }
    { use ringroute::geometry::Shape; }
    { fn check(it: ringroute::geometry::Shape) -> Vec<DVec2> { it.points } }
    { fn check(it: ringroute::geometry::Shape) -> Vec<Vec<DVec2>> { it.lines } }
    { fn check(it: ringroute::geometry::Shape) -> Vec<ringroute::geometry::Polygon> { it.polygons } }
    { fn check(it: ringroute::geometry::Shape) -> f64 { it.radius } }
    { fn check(a0: DVec2) -> ringroute::geometry::Shape { ringroute::geometry::Shape::point(a0) } }
    { fn check(a0: DVec2, a1: f64) -> ringroute::geometry::Shape { ringroute::geometry::Shape::disc(a0, a1) } }
    { fn check(a0: Vec<DVec2>) -> ringroute::geometry::Shape { ringroute::geometry::Shape::line(a0) } }
    { fn check(a0: ringroute::geometry::Polygon) -> ringroute::geometry::Shape { ringroute::geometry::Shape::polygon(a0) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Shape) -> impl Iterator<Item = DVec2> + 'this { ringroute::geometry::Shape::vertices(a0) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Shape) -> impl Iterator<Item = (DVec2, DVec2)> + 'this { ringroute::geometry::Shape::edges(a0) } }
    { fn check<'this>(a0: &'this ringroute::geometry::Shape) -> ringroute::geometry::Bounds { ringroute::geometry::Shape::bounds(a0) } }
    { fn has<T: Clone + Debug + Default + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::geometry::Shape>; }
    { use ringroute::map; }
    { use ringroute::map::Counts; }
    { fn check(it: ringroute::map::Counts) -> u64 { it.paths } }
    { fn check(it: ringroute::map::Counts) -> u64 { it.sight_tests } }
    { fn has<T: Clone + Copy + Debug + Default + Eq + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::map::Counts>; }
    { use ringroute::map::Map; }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: DVec2) -> Option<ringroute::map::Place> { ringroute::map::Map::locate(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: DVec2, a2: usize) -> Option<ringroute::map::Place> { ringroute::map::Map::locate_near(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: ringroute::map::Place, a2: ringroute::map::Place) -> bool { ringroute::map::Map::sees(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: ringroute::map::Place, a2: DVec2) -> ringroute::map::Place { ringroute::map::Map::advance(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::map::Map) -> usize { ringroute::map::Map::cell_count(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: usize) -> &'this [DVec2] { ringroute::map::Map::cell(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Map, a1: usize) -> impl Iterator<Item = Option<usize>> + 'this { ringroute::map::Map::neighbours(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Map) -> &'this [ringroute::geometry::Polygon] { ringroute::map::Map::free(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Map) -> ringroute::geometry::Bounds { ringroute::map::Map::bounds(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Map) -> f64 { ringroute::map::Map::tolerance(a0) } }
    { fn has<T: Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::map::Map>; }
    { use ringroute::map::Paths; }
    { fn check(a0: Arc<ringroute::map::Map>) -> ringroute::map::Paths { ringroute::map::Paths::new(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Paths) -> &'this ringroute::map::Map { ringroute::map::Paths::map(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Paths) -> ringroute::map::Counts { ringroute::map::Paths::counts(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::map::Paths, a1: ringroute::map::Place, a2: ringroute::map::Place) -> bool { ringroute::map::Paths::sees(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::map::Paths, a1: ringroute::map::Place, a2: ringroute::map::Place) -> f64 { ringroute::map::Paths::distance(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::map::Paths, a1: ringroute::map::Place, a2: ringroute::map::Place, a3: &mut Vec<ringroute::map::Place>) -> f64 { ringroute::map::Paths::path(a0, a1, a2, a3) } }
    { fn has<T: RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::map::Paths>; }
    { use ringroute::map::Place; }
    { fn check(a0: ringroute::map::Place) -> DVec2 { ringroute::map::Place::pos(a0) } }
    { fn check(a0: ringroute::map::Place) -> usize { ringroute::map::Place::cell(a0) } }
    { fn has<T: Clone + Copy + Debug + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::map::Place>; }
    { use ringroute::map::Region; }
    { fn check(a0: &ringroute::map::Map, a1: &ringroute::geometry::Shape) -> Option<ringroute::map::Region> { ringroute::map::Region::new(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Region) -> &'this ringroute::geometry::Shape { ringroute::map::Region::shape(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Region) -> ringroute::geometry::Bounds { ringroute::map::Region::bounds(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Region) -> ringroute::map::Place { ringroute::map::Region::inner(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Region) -> impl Iterator<Item = usize> + 'this { ringroute::map::Region::cells(a0) } }
    { fn check<'this>(a0: &'this ringroute::map::Region, a1: DVec2) -> bool { ringroute::map::Region::contains(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Region, a1: DVec2) -> DVec2 { ringroute::map::Region::nearest(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::map::Region, a1: DVec2, a2: DVec2) -> bool { ringroute::map::Region::touches(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::map::Region, a1: DVec2, a2: DVec2) -> Option<DVec2> { ringroute::map::Region::entry(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::map::Region, a1: f64) -> Vec<DVec2> { ringroute::map::Region::border_points(a0, a1) } }
    { fn has<T: Clone + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::map::Region>; }
    { use ringroute::prelude; }
    { use ringroute::prelude::BevyError; }
    { use ringroute::prelude::Bounds; }
    { use ringroute::prelude::Cell; }
    { use ringroute::prelude::Cells; }
    { use ringroute::prelude::Clock; }
    { use ringroute::prelude::Commands; }
    { use ringroute::prelude::Component; }
    { use ringroute::prelude::Component; }
    { use ringroute::prelude::Cooling; }
    { use ringroute::prelude::Counts; }
    { use ringroute::prelude::DVec2; }
    { use ringroute::prelude::Edit; }
    { use ringroute::prelude::Entity; }
    { use ringroute::prelude::Gain; }
    { use ringroute::prelude::Goal; }
    { use ringroute::prelude::Goals; }
    { use ringroute::prelude::Guide; }
    { use ringroute::prelude::Halt; }
    { use ringroute::prelude::InCell; }
    { use ringroute::prelude::InRef; }
    { use ringroute::prelude::IndexedRandom; }
    { use ringroute::prelude::Inhibited; }
    { use ringroute::prelude::Local; }
    { use ringroute::prelude::Lookout; }
    { use ringroute::prelude::Map; }
    { use ringroute::prelude::Monitor; }
    { use ringroute::prelude::Navigator; }
    { use ringroute::prelude::Node; }
    { use ringroute::prelude::Notes; }
    { use ringroute::prelude::Order; }
    { use ringroute::prelude::Paths; }
    { use ringroute::prelude::Place; }
    { use ringroute::prelude::Polygon; }
    { use ringroute::prelude::Position; }
    { use ringroute::prelude::Presented; }
    { use ringroute::prelude::Progress; }
    { use ringroute::prelude::Query; }
    { use ringroute::prelude::Random; }
    { use ringroute::prelude::Region; }
    { use ringroute::prelude::Registration; }
    { use ringroute::prelude::Registry; }
    { use ringroute::prelude::Res; }
    { use ringroute::prelude::ResMut; }
    { use ringroute::prelude::Resource; }
    { use ringroute::prelude::Resource; }
    { use ringroute::prelude::Ring; }
    { use ringroute::prelude::RngExt; }
    { use ringroute::prelude::Rounds; }
    { use ringroute::prelude::Scene; }
    { use ringroute::prelude::Shape; }
    { use ringroute::prelude::Shared; }
    { use ringroute::prelude::SliceRandom; }
    { use ringroute::prelude::Stage; }
    { use ringroute::prelude::SystemParam; }
    { use ringroute::prelude::SystemParam; }
    { use ringroute::prelude::Tour; }
    { use ringroute::prelude::TrialInfo; }
    { use ringroute::prelude::Unseen; }
    { use ringroute::prelude::Waypoint; }
    { use ringroute::prelude::Win; }
    { use ringroute::prelude::Winner; }
    { use ringroute::prelude::With; }
    { use ringroute::prelude::Without; }
    { use ringroute::prelude::Witness; }
    { use ringroute::prelude::World; }
    { use ringroute::prelude::bevy_ecs; }
    { use ringroute::scene; }
    { use ringroute::scene::Scene; }
    { fn check(a0: ringroute::scene::Scene, a1: impl IntoIterator<Item = impl Into<PathBuf>>) -> ringroute::scene::Scene { ringroute::scene::Scene::maps(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: ringroute::geometry::Shape) -> ringroute::scene::Scene { ringroute::scene::Scene::area(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: ringroute::geometry::Shape) -> ringroute::scene::Scene { ringroute::scene::Scene::obstacle(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: ringroute::geometry::Shape) -> ringroute::scene::Scene { ringroute::scene::Scene::goal(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: impl Into<String>, a2: ringroute::geometry::Shape) -> ringroute::scene::Scene { ringroute::scene::Scene::named_goal(a0, a1, a2) } }
    { fn check(a0: ringroute::scene::Scene, a1: bool) -> ringroute::scene::Scene { ringroute::scene::Scene::planar(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: f64) -> ringroute::scene::Scene { ringroute::scene::Scene::clearance(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: DVec2) -> ringroute::scene::Scene { ringroute::scene::Scene::start(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: DVec2) -> ringroute::scene::Scene { ringroute::scene::Scene::end(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene) -> ringroute::scene::Scene { ringroute::scene::Scene::open_ended(a0) } }
    { fn check(a0: ringroute::scene::Scene, a1: bool) -> ringroute::scene::Scene { ringroute::scene::Scene::skip_unreachable(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: f64) -> ringroute::scene::Scene { ringroute::scene::Scene::watch(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: f64) -> ringroute::scene::Scene { ringroute::scene::Scene::coverage(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: u64) -> ringroute::scene::Scene { ringroute::scene::Scene::seed(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: usize) -> ringroute::scene::Scene { ringroute::scene::Scene::trials(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: Duration) -> ringroute::scene::Scene { ringroute::scene::Scene::time_limit(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: bool) -> ringroute::scene::Scene { ringroute::scene::Scene::profile(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: ringroute::engine::Monitor) -> ringroute::scene::Scene { ringroute::scene::Scene::monitor(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::scene::Scene) -> ringroute::Result<ringroute::Solution> { ringroute::scene::Scene::solve(a0) } }
    { fn check(a0: &ringroute::engine::Registry) -> ringroute::scene::Scene { ringroute::scene::Scene::new(a0) } }
    { fn check(a0: impl AsRef<Path>, a1: &ringroute::engine::Registry) -> ringroute::Result<ringroute::scene::Scene> { ringroute::scene::Scene::open(a0, a1) } }
    { fn check(a0: &str, a1: &ringroute::engine::Registry) -> ringroute::Result<ringroute::scene::Scene> { ringroute::scene::Scene::parse(a0, a1) } }
    { fn check(a0: ringroute::scene::Scene, a1: &str) -> ringroute::Result<ringroute::scene::Scene> { ringroute::scene::Scene::preset(a0, a1) } }
    { fn has<T: Clone + Debug + Send + Sync + Unpin>() {} let _ = has::<ringroute::scene::Scene>; }
    { use ringroute::tour; }
    { use ringroute::tour::Cooling; }
    { fn check<'this>(a0: &'this mut ringroute::tour::Cooling, a1: f64, a2: f64) { ringroute::tour::Cooling::restart(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::tour::Cooling) -> f64 { ringroute::tour::Cooling::coldness(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Cooling, a1: f64, a2: f64) -> f64 { ringroute::tour::Cooling::between(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Cooling, a1: f64, a2: Option<Duration>) -> f64 { ringroute::tour::Cooling::advance(a0, a1, a2) } }
    { fn has<T: Clone + Component + Copy + Debug + Default + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::tour::Cooling>; }
    { use ringroute::tour::Edit; }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> &'this ringroute::tour::Goals { ringroute::tour::Edit::goals(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> f64 { ringroute::tour::Edit::length(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> f64 { ringroute::tour::Edit::committed_length(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> f64 { ringroute::tour::Edit::best_length(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> f64 { ringroute::tour::Edit::tolerance(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> u64 { ringroute::tour::Edit::work(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> usize { ringroute::tour::Edit::waypoint_count(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> impl Iterator<Item = ringroute::tour::Waypoint> + 'this { ringroute::tour::Edit::waypoints(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: usize) -> Option<ringroute::tour::Waypoint> { ringroute::tour::Edit::waypoint_of(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::holds(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> ringroute::tour::Waypoint { ringroute::tour::Edit::next(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> ringroute::tour::Waypoint { ringroute::tour::Edit::previous(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint, a2: ringroute::tour::Waypoint, a3: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::is_between(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> Option<ringroute::map::Place> { ringroute::tour::Edit::place(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> Option<f64> { ringroute::tour::Edit::leg_length(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint, a2: ringroute::tour::Waypoint, a3: f64) -> Option<f64> { ringroute::tour::Edit::distance_below(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> impl Iterator<Item = ringroute::tour::Waypoint> + 'this { ringroute::tour::Edit::changed(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::has_changed(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::has_new_neighbour(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) { ringroute::tour::Edit::undo(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) -> bool { ringroute::tour::Edit::commit(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) { ringroute::tour::Edit::restore_best(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: &[(usize, ringroute::map::Place)]) { ringroute::tour::Edit::set(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::remove(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint, a2: usize) -> usize { ringroute::tour::Edit::remove_string(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) -> &'this mut [usize] { ringroute::tour::Edit::loose_goals(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> bool { ringroute::tour::Edit::is_complete(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) { ringroute::tour::Edit::repair(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: bool) -> bool { ringroute::tour::Edit::insert_next(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint, a2: usize, a3: f64) -> bool { ringroute::tour::Edit::optimise_jointly(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: DVec2, a2: usize, a3: &mut Vec<ringroute::tour::Waypoint>) { ringroute::tour::Edit::legs_near(a0, a1, a2, a3) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> impl Iterator<Item = ringroute::tour::Waypoint> + use<> { ringroute::tour::Edit::neighbours(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint) -> bool { ringroute::tour::Edit::drop_waypoint(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: ringroute::tour::Waypoint, a2: f64) -> bool { ringroute::tour::Edit::move_waypoint(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: &[[ringroute::tour::Waypoint; 4]]) { ringroute::tour::Edit::exchange(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>, a1: &[[ringroute::tour::Waypoint; 4]], a2: f64) -> bool { ringroute::tour::Edit::try_exchange(a0, a1, a2) } }
    { fn check<'this>(a0: &'this ringroute::tour::Edit<'_>) -> Vec<(usize, ringroute::map::Place)> { ringroute::tour::Edit::stops(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Edit<'_>) -> Vec<ringroute::map::Place> { ringroute::tour::Edit::polyline(a0) } }
    { fn has<T: RefUnwindSafe + Send + Sync + Unpin>() {} let _ = has::<ringroute::tour::Edit<'static>>; }
    { use ringroute::tour::Goal; }
    { fn check<'this>(a0: &'this ringroute::tour::Goal) -> usize { ringroute::tour::Goal::index(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goal) -> &'this ringroute::map::Region { ringroute::tour::Goal::region(a0) } }
    { fn has<T: Component + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::tour::Goal>; }
    { use ringroute::tour::Goals; }
    { fn check<'this>(a0: &'this ringroute::tour::Goals) -> usize { ringroute::tour::Goals::len(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals) -> bool { ringroute::tour::Goals::is_empty(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals, a1: usize) -> Entity { ringroute::tour::Goals::entity(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals, a1: usize) -> &'this ringroute::map::Region { ringroute::tour::Goals::region(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals) -> Option<ringroute::map::Place> { ringroute::tour::Goals::start(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals) -> Option<ringroute::map::Place> { ringroute::tour::Goals::end(a0) } }
    { fn check<'this>(a0: &'this ringroute::tour::Goals) -> bool { ringroute::tour::Goals::closed(a0) } }
    { fn has<T: Component + Debug + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::tour::Goals>; }
    { use ringroute::tour::Navigator; }
    { fn has<T: Component + Deref + DerefMut + RefUnwindSafe + Resource + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::tour::Navigator>; }
    { use ringroute::tour::Tour; }
    { fn check<'this>(a0: &'this ringroute::tour::Tour<'_, '_>) -> &'this ringroute::tour::Goals { ringroute::tour::Tour::goals(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Tour<'_, '_>) -> &'this mut ringroute::map::Paths { ringroute::tour::Tour::paths(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Tour<'_, '_>) -> ringroute::tour::Edit<'this> { ringroute::tour::Tour::edit(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Tour<'_, '_>, a1: &mut Commands<'_, '_>, a2: impl Into<Arc<ringroute::map::Region>>) -> usize { ringroute::tour::Tour::add_goal(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::tour::Tour<'_, '_>, a1: usize) { ringroute::tour::Tour::retire_goal(a0, a1) } }
    { fn has<T: Send + Sync + SystemParam + Unpin>() {} let _ = has::<ringroute::tour::Tour<'static, 'static>>; }
    { use ringroute::tour::Waypoint; }
    { fn check(a0: ringroute::tour::Waypoint) -> Option<usize> { ringroute::tour::Waypoint::goal(a0) } }
    { fn has<T: Clone + Copy + Debug + Eq + Hash + PartialEq + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::tour::Waypoint>; }
    { use ringroute::watch; }
    { use ringroute::watch::Lookout; }
    { fn check<'this>(a0: &'this mut ringroute::watch::Lookout<'_, '_>, a1: &mut ringroute::tour::Tour<'_, '_>) { ringroute::watch::Lookout::look(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>) -> bool { ringroute::watch::Lookout::has_looked(a0) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>) -> impl Iterator<Item = &'this ringroute::watch::Unseen> { ringroute::watch::Lookout::unseen(a0) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>) -> f64 { ringroute::watch::Lookout::allowance(a0) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>) -> f64 { ringroute::watch::Lookout::shortfall(a0) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>) -> f64 { ringroute::watch::Lookout::margin(a0) } }
    { fn check<'this>(a0: &'this mut ringroute::watch::Lookout<'_, '_>, a1: f64) { ringroute::watch::Lookout::set_margin(a0, a1) } }
    { fn check<'this>(a0: &'this ringroute::watch::Lookout<'_, '_>, a1: f64) -> Vec<DVec2> { ringroute::watch::Lookout::propose_witnesses(a0, a1) } }
    { fn check<'this>(a0: &'this mut ringroute::watch::Lookout<'_, '_>, a1: &mut ringroute::tour::Tour<'_, '_>, a2: DVec2) -> Option<usize> { ringroute::watch::Lookout::add_witness(a0, a1, a2) } }
    { fn check<'this>(a0: &'this mut ringroute::watch::Lookout<'_, '_>, a1: &mut ringroute::tour::Tour<'_, '_>, a2: usize) { ringroute::watch::Lookout::retire_witness(a0, a1, a2) } }
    { fn has<T: Send + Sync + SystemParam + Unpin>() {} let _ = has::<ringroute::watch::Lookout<'static, 'static>>; }
    { use ringroute::watch::Unseen; }
    { fn check<'this>(a0: &'this ringroute::watch::Unseen) -> impl Iterator<Item = &'this [DVec2]> { ringroute::watch::Unseen::pieces(a0) } }
    { fn check<'this>(a0: &'this ringroute::watch::Unseen) -> f64 { ringroute::watch::Unseen::area(a0) } }
    { fn has<T: Component + Debug + Default + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::watch::Unseen>; }
    { use ringroute::watch::Witness; }
    { fn check(it: ringroute::watch::Witness) -> DVec2 { it.point } }
    { fn check(it: ringroute::watch::Witness) -> f64 { it.margin } }
    { fn has<T: Clone + Component + Copy + Debug + RefUnwindSafe + Send + Sync + Unpin + UnwindSafe>() {} let _ = has::<ringroute::watch::Witness>; }
}
