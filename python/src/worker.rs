//! Long work, done without the interpreter's lock and without keeping Ctrl-C waiting.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// How often Python gets to handle its signals.
const PATIENCE: Duration = Duration::from_millis(50);

/// Does `work` on so many threads, or with 0 on one for each core. If a signal's handler raises an exception, that is
/// returned at once, and the work is left to end by itself.
///
/// Each call has a pool of its own: rayon's global one would hang in a process that `multiprocessing` has forked.
pub fn in_background<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    py.detach(|| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
        let (sender, receiver) = mpsc::channel();
        pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(work)))));
        loop {
            match receiver.recv_timeout(PATIENCE) {
                Ok(result) => return Ok(result.unwrap_or_else(|panic| resume_unwind(panic))),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
                Err(RecvTimeoutError::Disconnected) => unreachable!("the work sends its result, or else its panic"),
            }
        }
    })
}
