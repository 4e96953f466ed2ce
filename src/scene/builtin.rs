//! The systems and presets that are built in.

use crate::engine::Registry;

impl Registry {
    /// A registry of ringroute's own systems, to which a plug-in adds.
    pub fn builtin() -> Self {
        let mut registry = Self::default();
        crate::systems::register(&mut registry);
        registry
    }
}
