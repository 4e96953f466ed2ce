//! Entities, the registry of systems, and the runner, which knows stages and nothing of any algorithm.

mod control;
pub(crate) mod fields;
mod registry;
mod resources;
mod schedule;
mod stage;

pub use control::{Clock, Halt, Monitor, Progress};
pub(crate) use registry::Entry;
pub use registry::{Registration, Registry};
pub use resources::{Notes, Order, Random, Rounds, Shared, TrialInfo};
pub(crate) use schedule::{Schedule, Step};
pub use stage::Stage;
