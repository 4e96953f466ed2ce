//! Systems that end the epochs.

mod epochs_done;
mod gain_spent;
mod winners_arrived;
mod work_spent;

pub fn register(registry: &mut ringroute::prelude::Registry) {
    epochs_done::register(registry);
    gain_spent::register(registry);
    winners_arrived::register(registry);
    work_spent::register(registry);
}
