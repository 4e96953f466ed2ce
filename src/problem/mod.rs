//! A problem: as given, and prepared for solving.

mod input;

pub(crate) use input::{Feature, Finish, Input, Watch};
