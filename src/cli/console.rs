//! Standard output, standard error, and the progress bar.

use crate::report::text::printable;
use crate::{Error, Result};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Writes the result. Unlike `print!`, it does not panic on a closed pipe or a full disk.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).map_err(cannot_print)
}

/// Writes help, the version or a mistake in the arguments, and returns the exit code that goes with it.
pub(super) fn print_usage(usage: &clap::Error) -> Result<u8> {
    let written = usage.print().and_then(|()| io::stdout().flush());
    if usage.use_stderr() { Ok(2) } else { written.map(|()| 0).map_err(cannot_print) }
}

fn cannot_print(error: io::Error) -> Error {
    Error::other(format!("cannot write to standard output: {error}"))
}

/// Writes the result as one line of JSON.
pub(super) fn print_json(value: &impl Serialize) -> Result<()> {
    print(&json(value)?)
}

pub(super) fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value)
        .map(|text| text + "\n")
        .map_err(|error| Error::other(format!("cannot write JSON: {error}")))
}

pub(super) fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| remark("warning", warning));
}

/// Does `work`, and shows its warnings even if it fails, as they may be why.
pub(super) fn with_warnings<T>(work: impl FnOnce(&mut Vec<String>) -> T) -> T {
    let mut warnings = Vec::new();
    let result = work(&mut warnings);
    warn(&warnings);
    result
}

/// Tells someone at a terminal something now, below any progress bar.
pub(super) fn interject(message: &str) {
    if io::stderr().is_terminal() {
        let _ = writeln!(io::stderr(), "\n{message}");
    }
}

/// Writes to standard error. If that fails, there is nobody left to tell.
pub(super) fn remark(kind: &str, message: &str) {
    let lines: Vec<_> = super::flags::spell(message).lines().map(printable).collect();
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

/// Does `work`. If it takes long and standard error is a terminal, shows meanwhile what is being done and, once
/// `progress` is above 0, the share that is done.
pub(super) fn with_progress<T>(doing: &'static str, progress: impl Fn() -> f64 + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (working, done) = mpsc::channel::<()>();
        scope.spawn(move || show_until(&done, doing, progress));
        let result = work();
        drop(working);
        result
    })
}

/// Does a step that may warn, and whose progress is not known.
pub(super) fn step<T>(doing: &'static str, work: impl FnOnce(&mut Vec<String>) -> T) -> T {
    with_warnings(|warnings| with_progress(doing, || 0.0, || work(warnings)))
}

fn show_until(done: &mpsc::Receiver<()>, doing: &'static str, progress: impl Fn() -> f64) {
    const STEPS: u64 = 1000;
    let goes_on_after = |millis| done.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout);
    let style = |template| ProgressStyle::with_template(template).expect("a valid template").progress_chars("━╸─");
    let bar = ProgressBar::new(STEPS).with_message(doing);
    let mut wait = 400;
    while goes_on_after(wait) {
        let share = progress();
        bar.set_style(style(if share > 0.0 {
            "{msg} {bar:32.cyan/dim} {percent:>3}% {elapsed}"
        } else {
            "{msg} {spinner} {elapsed}"
        }));
        bar.set_position((share * STEPS as f64) as u64);
        wait = 100;
    }
    bar.finish_and_clear();
}
