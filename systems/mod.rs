//! The built-in systems.
