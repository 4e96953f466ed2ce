//! Tells the format of a file: by its extension, or where that says too little, by how it starts.

use super::{json, mission, sections, table, wkt};
use crate::formats::text::Text;
use crate::{Error, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;

/// How many lines, and how much of each, are searched for a sign of the format.
const OPENING: usize = 40;
const OPENING_BYTES: usize = 200;

#[derive(Clone, Copy)]
pub(super) enum Format {
    GeoJson,
    Solution,
    Plan,
    Waypoints,
    Poly,
    Fen,
    Xml,
    Ros,
    Table,
    Wkt,
    Tsplib,
    Cetsp,
    MovingAi,
    Sections,
}

/// The members that tell the JSON formats apart.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with a \"type\"")]
struct Members {
    r#type: Option<IgnoredAny>,
    geo_fence: Option<IgnoredAny>,
    mission: Option<IgnoredAny>,
    planned_home_position: Option<IgnoredAny>,
    route: Option<IgnoredAny>,
    routes: Option<IgnoredAny>,
}

impl Format {
    pub fn of(text: &Text, extension: &str) -> Result<Self> {
        Ok(match extension {
            "geojson" => Self::GeoJson,
            "json" => Self::of_json(text)?,
            "plan" => Self::Plan,
            "waypoints" => Self::Waypoints,
            "poly" => Self::Poly,
            "fen" => Self::Fen,
            "gpx" | "kml" => Self::Xml,
            "yaml" | "yml" => Self::Ros,
            "csv" | "tsv" => Self::Table,
            "wkt" | "ewkt" => Self::Wkt,
            "tsp" => Self::Tsplib,
            "cetsp" => Self::Cetsp,
            "map" => Self::of_opening(text).unwrap_or(Self::MovingAi),
            _ if text.body.trim_start().starts_with('{') => Self::of_json(text)?,
            _ if text.body.trim_start().starts_with('<') => Self::Xml,
            _ if table::has_header(text) => Self::Table,
            _ => Self::of_opening(text).ok_or_else(|| {
                let known = ".geojson, .csv (with a header), .wkt, .kml, .kmz, .shp, .gpx, .yaml, .plan, .waypoints, \
                             .poly, .fen, .tsp, .cetsp, .map and text maps with a [BORDER]";
                Error::input(format!("the format is not recognised; ringroute reads {known}")).at(&text.name)
            })?,
        })
    }

    fn of_json(text: &Text) -> Result<Self> {
        Ok(match json::parse(text, "GeoJSON")? {
            Members { r#type: None, geo_fence: Some(_), .. }
            | Members { r#type: None, mission: Some(_), .. }
            | Members { r#type: None, planned_home_position: Some(_), .. } => Self::Plan,
            Members { r#type: None, route: Some(_), .. } | Members { r#type: None, routes: Some(_), .. } => {
                Self::Solution
            }
            _ => Self::GeoJson,
        })
    }

    fn of_opening(text: &Text) -> Option<Self> {
        text.lines().take(OPENING).find_map(|(_, line)| {
            let line = &line[..line.floor_char_boundary(OPENING_BYTES)];
            let mut words = line.split([' ', '\t', ':']).filter(|word| !word.is_empty()).map(str::to_lowercase);
            match (words.next()?.as_str(), words.next().as_deref()) {
                ("type", Some("octile")) => Some(Self::MovingAi),
                ("node_coord_section" | "edge_weight_type", _) => Some(Self::Tsplib),
                ("free_thresh" | "waypoints", _) if line.contains(':') => Some(Self::Ros),
                _ if mission::is_header(line) => Some(Self::Waypoints),
                // The remark names the program, and only its older name is written into fences.
                _ if mission::is_outline_header(line) && line.contains("APM") => Some(Self::Fen),
                _ if mission::is_outline_header(line) => Some(Self::Poly),
                _ if sections::heading(line).is_some() => Some(Self::Sections),
                _ => wkt::opens_geometry(line).then_some(Self::Wkt),
            }
        })
    }
}
