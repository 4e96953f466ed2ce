//! Entities, the registry of systems, and the runner.
