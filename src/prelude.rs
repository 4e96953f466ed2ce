//! What a system needs, in one import. A plug-in's crate depends only on ringroute and serde.

// The derive macros refer to `bevy_ecs` by name, so the crate itself comes along.
#[doc(no_inline)]
pub use bevy_ecs::{
    self,
    prelude::{
        BevyError, Commands, Component, Entity, InRef, Local, Query, Res, ResMut, Resource, With, Without, World,
    },
    system::SystemParam,
};
#[doc(no_inline)]
pub use glam::DVec2;
#[doc(no_inline)]
pub use rand::{RngExt, seq::IndexedRandom, seq::SliceRandom};

#[doc(no_inline)]
pub use crate::{engine::*, geometry::*, map::*, scene::*, tour::*, track::*, watch::*};

#[cfg(doctest)]
#[doc = include_str!("../docs/writing-a-system.md")]
struct Tutorial;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct Embedding;
