//! The refinement against brute force and against its own predictions, through the public API alone.

mod brute_force;
mod instances;
mod moves;
mod presets;
