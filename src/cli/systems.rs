//! `ringroute systems`: what a scene may name.

use super::console;
use crate::Result;
use crate::engine::{Entry, Registry};
use serde_json::{Map, Value, json};

#[derive(clap::Args)]
pub(super) struct Systems {
    /// Print the list as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn systems(args: Systems, registry: &Registry) -> Result<()> {
    let mut entries: Vec<_> = registry.entries().collect();
    entries.sort_by_key(|entry| entry.stages[0]);
    if args.json {
        return console::print_json(&json!({ "systems": entries.into_iter().map(as_json).collect::<Vec<_>>() }));
    }
    let stages = entries.chunk_by(|a, b| a.stages[0] == b.stages[0]);
    let stages = stages
        .map(|group| format!("{}\n{}", group[0].stages[0], group.iter().copied().map(as_text).collect::<String>()));
    console::print(&stages.collect::<Vec<_>>().join("\n"))
}

fn stage_names(entry: &Entry) -> Vec<String> {
    entry.stages.iter().map(ToString::to_string).collect()
}

fn as_json(entry: &Entry) -> Value {
    let defaults: Map<_, _> = entry.defaults.iter().map(|(name, value)| (name.clone(), json!(value))).collect();
    json!({
        "name": entry.name,
        "stages": stage_names(entry),
        "help": entry.help,
        "parameters": defaults,
        "needs": entry.needs,
        "provides": entry.provides,
    })
}

/// The system as a scene would name it with every default, then its help and what it declares.
fn as_text(entry: &Entry) -> String {
    let defaults: Vec<_> = entry.defaults.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    let parameters = if defaults.is_empty() { String::new() } else { format!(" ({})", defaults.join(", ")) };
    let facts = [
        ("needs", entry.needs.join(", ")),
        ("provides", entry.provides.join(", ")),
        ("also in", stage_names(entry)[1..].join(", ")),
    ];
    let facts: Vec<_> =
        facts.iter().filter(|fact| !fact.1.is_empty()).map(|(kind, list)| format!("{kind}: {list}")).collect();
    let facts = if facts.is_empty() { String::new() } else { format!("      {}\n", facts.join("; ")) };
    format!("  {}{parameters}\n      {}\n{facts}", entry.name, entry.help)
}
