//! The systems and presets that are built in.

use crate::engine::Registry;

/// The preset of a scene that names none and gives no schedule.
pub(super) const DEFAULT_PRESET: &str = "best";

/// The `finish` stage of a schedule that lists none.
pub(super) const DEFAULT_FINISH: &str = r#"(finish: [
    "price_points",
    "straighten_runs",
    "drop_points",
    "merge_points",
    "slide_points",
    "limit_points",
    "leave_out_goals",
    "refit_points",
    "anneal_points",
    "spend_allowance",
])"#;

/// The `mend` stage of a watchman route whose schedule lists none.
pub(super) const DEFAULT_MEND: &str = r#"(mend: ["fit_sorties", "complete_route", "stop_when_seen", "witness_gaps"])"#;

/// What comes first when a schedule that was written for goals alone has to watch.
pub(super) const TOUR_THE_COVER: &str = r#"(setup: ["add_convex_cover"])"#;

/// Each preset's name and text.
pub(super) const PRESETS: &[(&str, &str)] = &[
    ("best", include_str!("../../scenes/presets/best.ron")),
    ("fast", include_str!("../../scenes/presets/fast.ron")),
    ("goal-interior", include_str!("../../scenes/presets/goal-interior.ron")),
    ("attraction", include_str!("../../scenes/presets/attraction.ron")),
    ("alternate-goal", include_str!("../../scenes/presets/alternate-goal.ron")),
    ("rings", include_str!("../../scenes/presets/rings.ron")),
    ("growing-ring", include_str!("../../scenes/presets/growing-ring.ron")),
    ("reference", include_str!("../../scenes/presets/reference.ron")),
];

impl Registry {
    /// A registry of ringroute's own systems, to which a plug-in adds.
    pub fn builtin() -> Self {
        let mut registry = Self::default();
        crate::systems::register(&mut registry);
        registry
    }
}
