//! A timeline of the run in the Trace Event format, which Perfetto and Chromium's trace viewer open.

use crate::engine::Span;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::time::{Duration, Instant};

/// A step of the whole run, such as loading: its name, when it began, and its seconds.
pub(crate) type Step = (&'static str, Instant, f64);

/// One track for the steps of the run, and one for each thread with its trials and their calls. Time 0 is when the
/// first step began.
pub(crate) fn document(steps: &[Step], spans: &[Span]) -> Value {
    let origin = steps.first().map_or_else(Instant::now, |&(_, began, _)| began);
    let micros = |time: Duration| time.as_nanos() as f64 / 1e3;
    let event = |name: &str, category: &str, track: usize, start: Instant, duration: Duration| {
        let (start, duration) = (micros(start.saturating_duration_since(origin)), micros(duration));
        json!({ "name": name, "cat": category, "ph": "X", "pid": 1, "tid": track, "ts": start, "dur": duration })
    };
    let name = |kind: &str, track: usize, name: &str| {
        let args = json!({ "name": name });
        json!({ "name": kind, "ph": "M", "pid": 1, "tid": track, "args": args })
    };
    let track_of = |thread: usize| thread + 2;

    let mut events = vec![name("process_name", 1, "ringroute"), name("thread_name", 1, "run")];
    let threads: BTreeSet<_> = spans.iter().map(|span| span.thread).collect();
    events.extend(threads.into_iter().map(|thread| name("thread_name", track_of(thread), "thread")));
    events.extend(
        steps.iter().map(|&(name, start, seconds)| event(name, "run", 1, start, Duration::from_secs_f64(seconds))),
    );
    events.extend(spans.iter().map(|span| {
        let (name, category) = match span.stage {
            Some(stage) => (span.name.to_owned(), stage.to_string()),
            None => (format!("trial {}", span.trial), "trial".to_owned()),
        };
        event(&name, &category, track_of(span.thread), span.start, span.duration)
    }));
    json!({ "displayTimeUnit": "ns", "traceEvents": events })
}
