//! Entities, the registry of systems, and the runner, which knows stages and nothing of any algorithm.

mod cell;
mod control;
pub(crate) mod fields;
mod guard;
mod guide;
mod node;
mod profile;
mod registry;
mod replay;
mod resources;
mod ring;
mod runner;
mod schedule;
mod stage;
mod trial;
mod trials;
mod winner;

pub use cell::{Cell, Cells};
pub use control::{Clock, Halt, Monitor, Progress};
pub use guide::Guide;
pub(crate) use guide::PathKind;
pub use node::{InCell, Inhibited, Node, Position};
pub(crate) use profile::{Profile, Span};
pub(crate) use registry::{Entry, Parameters};
pub use registry::{Registration, Registry};
pub(crate) use replay::{Frame, Phase};
pub use resources::{Notes, Order, Random, Rounds, Shared, TrialInfo};
pub use ring::Ring;
pub(crate) use schedule::{Schedule, Step};
pub use stage::Stage;
pub(crate) use trial::{Algorithm, Demand, Finished, Job, Recording};
pub(crate) use trials::Trials;
pub use winner::{Gain, Presented, Win, Winner};
