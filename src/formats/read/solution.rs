//! The JSON that `run` and `path` write.

use super::json;
use crate::Result;
use crate::formats::coordinates::Claim;
use crate::formats::layer::{Layer, Role};
use crate::formats::route::{as_line, route_name};
use crate::formats::text::Text;
use crate::problem::Feature;
use crate::solution::PLAN_VERSION;
use glam::DVec2;
use serde::Deserialize;

#[derive(Deserialize)]
struct Stored {
    #[serde(default)]
    version: u32,
    #[serde(default)]
    route: Vec<DVec2>,
    #[serde(default)]
    routes: Vec<StoredSortie>,
    degrees: Option<bool>,
}

#[derive(Deserialize)]
struct StoredSortie {
    vehicle: Option<u32>,
    #[serde(default)]
    sortie: u32,
    route: Vec<DVec2>,
}

pub(super) fn read(text: &Text) -> Result<Layer> {
    let Stored { version, route, mut routes, degrees } = json::parse(text, "a route")?;
    if version > PLAN_VERSION {
        return Err(text.fault(1, format!("the route has format version {version}; update ringroute to read it")));
    }
    // Where both are given, `route` is the one that older programs read and edit.
    if !route.is_empty() {
        routes = vec![StoredSortie { vehicle: None, sortie: 0, route }];
    }
    let mut layer = Layer::claiming(degrees.map(|degrees| Claim::new(degrees, &text.name, "its \"degrees\" member")));
    for StoredSortie { vehicle, sortie, route } in routes {
        let name = vehicle.map(|vehicle| route_name(vehicle as usize, sortie as usize));
        layer.add(Some(Role::Route), Feature::new(name, text.name.clone(), as_line(route)))?;
    }
    Ok(layer)
}
