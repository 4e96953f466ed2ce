//! The refinement against brute force and against its own predictions, through the public API alone.

mod brute_force;
mod fleets;
mod instances;
mod lanes;
mod moves;
mod points;
mod presets;
