//! Ctrl-C: the first asks for the best route so far, and the second quits.

use super::console;
use crate::engine::Monitor;
use std::time::{Duration, Instant};

/// Wrappers such as `timeout` deliver one interrupt twice. Two within this time count as one.
const ECHO: Duration = Duration::from_millis(300);
/// What a shell reports for a program that Ctrl-C killed.
const KILLED: i32 = 130;

/// A monitor that Ctrl-C interrupts from now on.
pub(super) fn monitor() -> Monitor {
    let monitor = Monitor::default();
    let (handle, mut first) = (monitor.clone(), None::<Instant>);
    // This fails only if a plug-in has a handler of its own, or no thread can start. The run goes on either way.
    let _ = ctrlc::set_handler(move || match first {
        Some(first) if first.elapsed() > ECHO => std::process::exit(KILLED),
        Some(_) => {}
        None => {
            first = Some(Instant::now());
            handle.interrupt();
            console::interject("Finishing the best route so far. Press Ctrl-C again to quit without it.");
        }
    });
    monitor
}
